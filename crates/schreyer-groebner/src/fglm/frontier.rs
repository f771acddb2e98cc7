//! The monomials of the new order, from the least up.

use std::cmp::Ordering;

use super::staircase::{Monomial, MonomialModule};

pub(super) struct Candidate {
    pub(super) monomial: Monomial,
    /// A variable, and the number of the monomial that it multiplies. A basis vector has none.
    pub(super) origin: Option<(usize, usize)>,
}

pub(super) struct Frontier<'a> {
    compare: &'a dyn Fn(&Monomial, &Monomial) -> Ordering,
    is_wanted: &'a dyn Fn(&[u32]) -> bool,
    /// From the least up, so that most monomials are reached by the least.
    variables: Vec<usize>,
    /// From the greatest down.
    candidates: Vec<Candidate>,
    /// The leading monomials of the new basis so far. Their multiples are skipped.
    pub(super) leads: MonomialModule,
}

impl<'a> Frontier<'a> {
    /// The basis vectors. Each divisor of a monomial that is wanted must be wanted too.
    pub(super) fn new(
        variable_count: usize,
        rank: usize,
        compare: &'a dyn Fn(&Monomial, &Monomial) -> Ordering,
        is_wanted: &'a dyn Fn(&[u32]) -> bool,
    ) -> Self {
        let one = Monomial::basis_vector(variable_count, 0);
        let mut variables: Vec<_> = (0..variable_count).collect();
        variables.sort_by(|&a, &b| compare(&one.times(a), &one.times(b)));
        let leads = MonomialModule::zero(rank);
        let mut frontier = Self { compare, is_wanted, variables, candidates: Vec::new(), leads };
        for position in 0..rank {
            let monomial = Monomial::basis_vector(variable_count, position);
            frontier.insert(Candidate { monomial, origin: None });
        }
        frontier
    }

    /// The least candidate that no leading monomial divides.
    pub(super) fn pop(&mut self) -> Option<Candidate> {
        std::iter::from_fn(|| self.candidates.pop()).find(|c| !self.leads.contains(&c.monomial))
    }

    /// Adds the multiples that are reached from a monomial with this number.
    pub(super) fn branch(&mut self, monomial: &Monomial, number: usize) {
        for variable in monomial.branches(&self.variables).to_vec() {
            let monomial = monomial.times(variable);
            if (self.is_wanted)(monomial.exponents()) {
                self.insert(Candidate { monomial, origin: Some((variable, number)) });
            }
        }
    }

    fn insert(&mut self, candidate: Candidate) {
        let is_greater =
            |other: &Candidate| (self.compare)(&other.monomial, &candidate.monomial).is_gt();
        let index = self.candidates.partition_point(is_greater);
        self.candidates.insert(index, candidate);
    }
}
