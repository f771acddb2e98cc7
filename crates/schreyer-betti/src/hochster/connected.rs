//! A search tree for the connected sets of variables that contain a given one.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use super::ideal::Ideal;
use crate::bits::{self, members};

/// A node of the search: a monomial with a connected support, and the variables still to be decided.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Node {
    /// The vertices of the monomial.
    pub(super) set: u64,
    /// Its packed degree.
    pub(super) degree: u64,
    /// The undecided variables that are neighbours of its support.
    pub(super) frontier: u64,
    /// The other undecided variables.
    pub(super) outside: u64,
}

impl Node {
    /// The roots for the monomials in `variables` that contain the last of them.
    pub(super) fn roots(ideal: &Ideal, variables: u64) -> impl Iterator<Item = Self> {
        let last = bits::last(variables);
        let start = Self { set: 0, degree: 0, frontier: 1 << last, outside: variables ^ 1 << last };
        start.children(ideal, last).skip(1)
    }

    /// The last variable of the frontier that has a neighbour outside. If there is none, every choice on
    /// the frontier gives a connected set, and leaves the same variables outside.
    pub(super) fn branching_variable(self, ideal: &Ideal) -> Option<usize> {
        let candidates = self.frontier & ideal.neighbours(self.outside);
        (candidates != 0).then(|| bits::last(candidates))
    }

    /// The node without a variable of the frontier, and then the node with each power of it.
    pub(super) fn children(self, ideal: &Ideal, variable: usize) -> impl Iterator<Item = Self> {
        let own = &ideal.variables[variable];
        let without = Self { frontier: self.frontier ^ 1 << variable, ..self };
        let with = own.powers.iter().map(move |&(set, degree)| Self {
            set: self.set | set,
            degree: self.degree + degree,
            frontier: without.frontier | self.outside & own.neighbours,
            outside: self.outside & !own.neighbours,
        });
        [without].into_iter().chain(with)
    }

    /// An estimate of the number of monomials beneath the node, from random paths (Knuth).
    pub(super) fn estimated_size(self, ideal: &Ideal) -> f64 {
        const PATHS: u32 = 16;
        let mut random = ChaCha8Rng::seed_from_u64(self.set);
        let path = |_| {
            let mut node = self;
            let mut weight = 1.0;
            while let Some(variable) = node.branching_variable(ideal) {
                let choices = ideal.variables[variable].powers.len() + 1;
                let choice = random.random_range(0..choices as u32) as usize;
                node = node.children(ideal, variable).nth(choice).unwrap_or(node);
                weight *= choices as f64;
            }
            weight * ideal.monomial_count(node.frontier)
        };
        (0..PATHS).map(path).sum::<f64>() / f64::from(PATHS)
    }

    /// Splits the node until each part is estimated to have at most `size` monomials.
    pub(super) fn split(self, ideal: &Ideal, size: f64, parts: &mut Vec<(Self, f64)>) {
        let estimate = self.estimated_size(ideal);
        if estimate <= size || self.frontier == 0 {
            return parts.push((self, estimate));
        }
        let variable = self.branching_variable(ideal).or(members(self.frontier).last());
        for child in variable.into_iter().flat_map(|variable| self.children(ideal, variable)) {
            child.split(ideal, size, parts);
        }
    }
}
