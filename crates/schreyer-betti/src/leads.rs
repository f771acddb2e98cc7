//! Finding the leading terms that divide a monomial.

use crate::bits::members;

/// A monomial times a basis vector.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Monomial {
    pub(crate) position: usize,
    pub(crate) exponents: Vec<u32>,
}

impl Monomial {
    pub(crate) fn times(&self, variable: usize) -> Self {
        let mut product = self.clone();
        product.exponents[variable] += 1;
        product
    }

    /// The last variable that occurs. For a basis vector it is the first variable.
    pub(crate) fn last_variable(&self) -> usize {
        self.exponents.iter().rposition(|&exponent| exponent > 0).unwrap_or(0)
    }
}

/// Sets of leading terms, as bitsets. The divisors of a monomial are an intersection of them.
pub(crate) struct Divisors {
    in_position: Vec<Vec<u64>>,
    /// For a variable and an exponent, the terms that have at most this exponent. The list for a
    /// variable ends before its highest exponent.
    at_most: Vec<Vec<Vec<u64>>>,
}

impl Divisors {
    pub(crate) fn new(leads: &[Monomial], positions: usize, variables: usize) -> Self {
        let set = |is_member: &dyn Fn(&Monomial) -> bool| -> Vec<u64> {
            let word = |leads: &[Monomial]| {
                leads.iter().rev().fold(0, |word, lead| word << 1 | u64::from(is_member(lead)))
            };
            leads.chunks(64).map(word).collect()
        };
        let sets_of = |variable: usize| {
            let highest = leads.iter().map(|lead| lead.exponents[variable]).max().unwrap_or(0);
            (0..highest).map(|most| set(&|lead| lead.exponents[variable] <= most)).collect()
        };
        Self {
            in_position: (0..positions).map(|own| set(&|lead| lead.position == own)).collect(),
            at_most: (0..variables).map(sets_of).collect(),
        }
    }

    /// The indices of the divisors, ascending. `buffer` is overwritten.
    #[inline]
    pub(crate) fn of<'a>(
        &self,
        position: usize,
        exponents: impl Iterator<Item = usize>,
        buffer: &'a mut Vec<u64>,
    ) -> impl Iterator<Item = usize> + 'a {
        buffer.clone_from(&self.in_position[position]);
        for set in self.at_most.iter().zip(exponents).filter_map(|(sets, e)| sets.get(e)) {
            buffer.iter_mut().zip(set).for_each(|(word, other)| *word &= other);
        }
        let words = buffer.iter().enumerate();
        words.flat_map(|(index, &word)| members(word).map(move |bit| 64 * index + bit))
    }

    /// Whether no leading term divides the monomial.
    pub(crate) fn is_standard(&self, monomial: &Monomial) -> bool {
        let exponents = monomial.exponents.iter().map(|&exponent| exponent as usize);
        self.of(monomial.position, exponents, &mut Vec::new()).next().is_none()
    }
}
