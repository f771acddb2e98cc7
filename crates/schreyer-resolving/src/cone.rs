//! Head terms with their multiplicative variables.

use schreyer_poly::Error;

/// A set of variables, with a bit for each.
pub(crate) type Variables = u128;

pub(crate) fn all_variables(count: usize) -> Result<Variables, Error> {
    match Variables::BITS.checked_sub(count.try_into().unwrap_or(u32::MAX)) {
        Some(unused_bits) => Ok(Variables::MAX.checked_shr(unused_bits).unwrap_or(0)),
        None => Err(Error::Limit("a resolving decomposition has at most 128 variables")),
    }
}

/// The members of a set, ascending.
pub(crate) fn members(mut set: Variables) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

pub(crate) fn support(exponents: impl IntoIterator<Item = u32>) -> Variables {
    exponents.into_iter().enumerate().fold(0, |set, (i, e)| set | Variables::from(e > 0) << i)
}

/// The variables before this one.
pub(crate) fn before(variable: usize) -> Variables {
    (1 << variable) - 1
}

pub(crate) fn raised(exponents: &[u32], variable: usize) -> Vec<u32> {
    let mut raised = exponents.to_vec();
    raised[variable] += 1;
    raised
}

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The multiples of a head term by monomials in its multiplicative variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cone {
    pub(crate) head: Vec<u32>,
    pub(crate) position: usize,
    /// The variables that are not multiplicative.
    pub(crate) non_multiplicative: Variables,
}

impl Cone {
    /// The cone at the monomial `head` times the basis vector at `position`.
    pub fn new(
        head: &[u32],
        position: usize,
        multiplicative: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut non_multiplicative = all_variables(head.len())?;
        for variable in multiplicative {
            if variable >= head.len() {
                return Err(Error::Hypothesis("there is no such variable"));
            }
            non_multiplicative &= !(1 << variable);
        }
        Ok(Self { head: head.to_vec(), position, non_multiplicative })
    }

    /// The cone of the Pommaret division: the last variable of the head, and all later ones.
    pub fn pommaret(head: &[u32], position: usize) -> Result<Self, Error> {
        Self::new(head, position, head.iter().rposition(|&e| e > 0).unwrap_or(0)..head.len())
    }

    /// The exponents of the head term.
    pub fn head(&self) -> &[u32] {
        &self.head
    }

    /// The position of the head term.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The multiplicative variables, ascending.
    pub fn multiplicative_variables(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.head.len()).filter(|&variable| self.is_multiplicative(variable))
    }

    /// The other variables, ascending.
    pub fn non_multiplicative_variables(&self) -> impl Iterator<Item = usize> + Clone {
        members(self.non_multiplicative)
    }

    /// Whether a monomial times a basis vector lies in the cone.
    pub fn contains(&self, exponents: &[u32], position: usize) -> bool {
        let fits =
            |(i, (own, e)): (usize, (&u32, &u32))| own == e || own < e && self.is_multiplicative(i);
        position == self.position
            && exponents.len() == self.head.len()
            && self.head.iter().zip(exponents).enumerate().all(fits)
    }

    pub(crate) fn is_multiplicative(&self, variable: usize) -> bool {
        self.non_multiplicative >> variable & 1 == 0
    }

    /// The least multiple of a monomial that lies in the cone. All others are its multiples within it.
    pub(crate) fn least_multiple(&self, exponents: &[u32], position: usize) -> Option<Vec<u32>> {
        let is_possible = position == self.position
            && members(self.non_multiplicative).all(|i| exponents[i] <= self.head[i]);
        is_possible.then(|| self.head.iter().zip(exponents).map(|(a, b)| *a.max(b)).collect())
    }
}
