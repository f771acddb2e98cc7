//! The working vector of a reduction.

use std::collections::BinaryHeap;

use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Packed, Table, Words};
use schreyer_rings::Ring;

/// Terms in descending order, with their monomials numbered by a [`Sum`].
#[derive(Clone, Debug)]
pub(super) struct Terms<R: Ring> {
    pub(super) monomials: Vec<u32>,
    pub(super) coefficients: Vec<R::Element>,
}

impl<R: Ring> Terms<R> {
    pub(super) fn zero() -> Self {
        Self { monomials: Vec::new(), coefficients: Vec::new() }
    }

    pub(super) fn push(&mut self, monomial: u32, coefficient: R::Element) {
        self.monomials.push(monomial);
        self.coefficients.push(coefficient);
    }
}

/// A dense vector indexed by all monomials seen so far. [`Self::pop`] removes its highest term.
pub(super) struct Sum<'a, R: Ring> {
    pub(super) ring: &'a R,
    pub(super) layout: &'a Layout,
    pub(super) monomials: Table,
    values: Vec<R::Element>,
    is_queued: Vec<bool>,
    queue: BinaryHeap<(Words, u32)>,
}

impl<'a, R: Ring> Sum<'a, R> {
    pub(super) fn new(ring: &'a R, layout: &'a Layout) -> Self {
        Self {
            ring,
            layout,
            monomials: Table::new(layout.len()),
            values: Vec::new(),
            is_queued: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    pub(super) fn number(&mut self, vector: &Packed<R>) -> Result<Terms<R>, Error> {
        let monomials =
            vector.terms(self.layout).rev().map(|(monomial, _)| self.monomials.intern(monomial));
        Ok(Terms {
            monomials: monomials.collect::<Result<_, _>>()?,
            coefficients: vector.coefficients.iter().rev().cloned().collect(),
        })
    }

    pub(super) fn to_packed(&self, terms: &Terms<R>) -> Packed<R> {
        let mut packed = Packed::zero();
        for (&m, c) in terms.monomials.iter().zip(&terms.coefficients).rev() {
            packed.push(self.monomials.get(m), c.clone());
        }
        packed
    }

    /// The monomials of the multiple of a vector that leads with `lead`.
    pub(super) fn shifted(&mut self, terms: &Terms<R>, lead: u32) -> Result<Vec<u32>, Error> {
        if terms.monomials[0] == lead {
            return Ok(terms.monomials.clone());
        }
        let factor =
            self.layout.quotient(self.monomials.get(lead), self.monomials.get(terms.monomials[0]));
        let mut product = factor.clone();
        let shift = |&monomial: &u32| {
            self.layout.multiply(&factor, self.monomials.get(monomial), &mut product)?;
            self.monomials.intern(&product)
        };
        terms.monomials.iter().map(shift).collect()
    }

    pub(super) fn add(
        &mut self,
        monomials: &[u32],
        coefficients: &[R::Element],
        factor: &R::Element,
    ) {
        if self.values.len() < self.monomials.len() {
            self.values.resize(self.monomials.len(), self.ring.zero());
            self.is_queued.resize(self.monomials.len(), false);
        }
        for (&monomial, coefficient) in monomials.iter().zip(coefficients) {
            self.ring.add_product(&mut self.values[monomial as usize], factor, coefficient);
            if !std::mem::replace(&mut self.is_queued[monomial as usize], true) {
                self.queue
                    .push((self.layout.key(self.monomials.get(monomial)).collect(), monomial));
            }
        }
    }

    pub(super) fn pop(&mut self) -> Option<(u32, R::Element)> {
        loop {
            let (_, monomial) = self.queue.pop()?;
            self.is_queued[monomial as usize] = false;
            let value = std::mem::replace(&mut self.values[monomial as usize], self.ring.zero());
            if !self.ring.is_zero(&value) {
                return Some((monomial, value));
            }
        }
    }

    pub(super) fn drain(&mut self) -> Terms<R> {
        let mut terms = Terms::zero();
        while let Some((monomial, value)) = self.pop() {
            terms.push(monomial, value);
        }
        terms
    }

    /// Whether one monomial divides another, in the same position.
    pub(super) fn divides(&self, a: u32, b: u32) -> bool {
        let (a, b) = (self.monomials.get(a), self.monomials.get(b));
        self.layout.divides(a, b) && self.layout.position_key(a) == self.layout.position_key(b)
    }
}
