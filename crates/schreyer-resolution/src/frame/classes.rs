//! The finest grading that a basis admits. A *class* is a degree in that grading, hashed to one
//! number.
//!
//! No matrix of a frame joins two classes, so each matrix splits into blocks that fit the cache.
//! The hash is a linear form modulo a prime. A collision only merges two blocks.

use schreyer_poly::Matrix;
use schreyer_rings::Ring;

use crate::finest::finest_grading;

const PRIME: u64 = (1 << 31) - 1;

/// A weight for each variable and then for each position; none if that would split nothing.
#[derive(Debug, Default)]
pub(super) struct Classes(Vec<u64>);

impl Classes {
    pub(super) fn new<R: Ring>(basis: &Matrix<R>) -> Self {
        let Some(axes) = finest_grading(basis).filter(|axes| axes.len() > 2) else {
            return Self::default();
        };
        let residue = |weight: i64| weight.rem_euclid(PRIME as i64) as u64;
        let combined = |i: usize| {
            axes.iter().fold(0, |sum, axis| (sum * 48_271 + residue(axis.weights[i])) % PRIME)
        };
        Self((0..axes[0].weights.len()).map(combined).collect())
    }

    /// The class of a monomial times a basis vector of F₀.
    pub(super) fn of(&self, exponents: &[u32], position: usize) -> u32 {
        let Some(&shift) = self.0.get(exponents.len() + position) else { return 0 };
        let products =
            exponents.iter().zip(&self.0).map(|(&exponent, weight)| u64::from(exponent) * weight);
        (products.fold(shift, |sum, product| sum + (product & PRIME) + (product >> 31)) % PRIME)
            as u32
    }
}
