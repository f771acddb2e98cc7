//! Division of one vector at a time.

use std::collections::BinaryHeap;

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Packed, Table, Words};
use schreyer_rings::Field;

use super::Leads;

/// A sum of multiples of vectors. Like terms meet in a hash table, and a heap orders the distinct
/// monomials.
pub(crate) struct Divider<'a, F: Field> {
    field: &'a F,
    layout: &'a Layout,
    monomials: Table,
    values: Vec<F::Element>,
    heap: BinaryHeap<(Words, u32)>,
}

impl<'a, F: Field> Divider<'a, F> {
    pub(crate) fn new(field: &'a F, layout: &'a Layout) -> Self {
        Self {
            field,
            layout,
            monomials: Table::new(layout.len()),
            values: Vec::new(),
            heap: BinaryHeap::new(),
        }
    }

    fn add_terms<'t>(
        &mut self,
        multiplier: &[u64],
        factor: &F::Element,
        terms: impl Iterator<Item = (&'t [u64], &'t F::Element)>,
    ) -> Result<(), Error> {
        let mut product = multiplier.to_vec();
        for (monomial, coefficient) in terms {
            self.layout.multiply(multiplier, monomial, &mut product)?;
            let number = self.monomials.intern(&product)?;
            if number as usize == self.values.len() {
                self.values.push(self.field.zero());
                self.heap.push((self.layout.key(&product).collect(), number));
            }
            self.field.add_product(&mut self.values[number as usize], factor, coefficient);
        }
        Ok(())
    }

    pub(crate) fn add(&mut self, vector: &Packed<F>) -> Result<(), Error> {
        self.add_terms(&vec![0; self.layout.len()], &self.field.one(), vector.terms(self.layout))
    }

    /// Adds a non-zero vector without its leading term.
    pub(crate) fn add_tail(&mut self, vector: &Packed<F>) -> Result<(), Error> {
        let tail = vector.terms(self.layout).take(vector.coefficients.len() - 1);
        self.add_terms(&vec![0; self.layout.len()], &self.field.one(), tail)
    }

    /// Subtracts the multiple of `divisor` that leads with `value · monomial`, a term that is not
    /// in the sum. Gives the multiplier.
    pub(crate) fn cancel(
        &mut self,
        monomial: &[u64],
        value: &F::Element,
        divisor: &Packed<F>,
    ) -> Result<(Words, F::Element), Error> {
        let mut terms = divisor.terms(self.layout);
        let quotient = |(lead, coefficient)| {
            Some((self.layout.quotient(monomial, lead), self.field.divide(value, coefficient)?))
        };
        let (multiplier, factor) =
            terms.next_back().and_then(quotient).ok_or(Error::Hypothesis("a divisor is zero"))?;
        self.add_terms(&multiplier, &self.field.neg(&factor), terms)?;
        Ok((multiplier, factor))
    }

    /// Divides the sum and resets it to zero. Calls `quotient` with the index of the divisor and
    /// the term for each reduction step, and returns the remainder.
    pub(crate) fn divide(
        &mut self,
        divisors: &[Packed<F>],
        leads: &Leads<'_>,
        control: &Control,
        mut quotient: impl FnMut(usize, (Words, F::Element)),
    ) -> Result<Packed<F>, Error> {
        let mut irreducible = Vec::new();
        while let Some((_, number)) = self.heap.pop() {
            let value = std::mem::replace(&mut self.values[number as usize], self.field.zero());
            if self.field.is_zero(&value) {
                continue;
            }
            let monomial = Words::from_slice(self.monomials.get(number));
            match leads.find(&monomial).map(|index| index as usize) {
                Some(index) => quotient(index, self.cancel(&monomial, &value, &divisors[index])?),
                None => irreducible.push((monomial, value)),
            }
            control.check()?;
        }
        self.monomials.clear();
        self.values.clear();
        let mut remainder = Packed::zero();
        for (monomial, value) in irreducible.into_iter().rev() {
            remainder.push(&monomial, value);
        }
        Ok(remainder)
    }
}
