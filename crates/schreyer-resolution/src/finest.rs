//! The finest grading under which given vectors are homogeneous.

use schreyer_poly::{Matrix, Term};
use schreyer_rings::Ring;

/// The search is cubic in the number of variables and positions.
const MAX_UNKNOWNS: usize = 128;

/// One coordinate of the finest grading.
#[derive(Clone, Debug)]
pub struct Axis {
    /// A weight for each variable, and then for each position.
    pub weights: Vec<i64>,
    /// An index of `weights` at which this axis is not zero and all other axes are.
    pub private: usize,
}

impl Axis {
    fn weigh<R: Ring>(&self, term: Term<'_, R>) -> i128 {
        let products = term.exponents.iter().zip(&self.weights);
        let shift = self.weights[term.exponents.len() + term.position];
        products.fold(shift.into(), |sum, (&e, &weight)| sum + i128::from(e) * i128::from(weight))
    }

    /// Replaces the weights by `own · self − other · pivot`, divided by their common factor.
    fn combine(&mut self, own: i128, pivot: &Self, other: i128) -> Option<()> {
        let pairs = self.weights.iter().zip(&pivot.weights);
        let combined: Vec<i128> = pairs
            .map(|(&a, &b)| own.checked_mul(a.into())?.checked_sub(other.checked_mul(b.into())?))
            .collect::<Option<_>>()?;
        let divisor = combined.iter().fold(0, |divisor, weight| num_integer::gcd(divisor, *weight));
        for (weight, combined) in self.weights.iter_mut().zip(combined) {
            *weight = i32::try_from(combined / divisor).ok()?.into();
        }
        Some(())
    }
}

/// A basis of the weights under which each column of a graded matrix is homogeneous. The degree and
/// the shift of all positions are always among those weights, so there are at least two axes.
///
/// Returns `None` if there are too many variables and positions, or if a weight exceeds 2³¹.
pub fn finest_grading<R: Ring>(vectors: &Matrix<R>) -> Option<Vec<Axis>> {
    let count = vectors.ring().variable_count() + vectors.target().rank();
    if count > MAX_UNKNOWNS {
        return None;
    }
    let unit = |private: usize| Axis {
        weights: (0..count).map(|i| i64::from(i == private)).collect(),
        private,
    };
    let mut axes: Vec<_> = (0..count).map(unit).collect();
    for column in vectors.columns() {
        let Some(lead) = column.leading_term() else { continue };
        for term in column.terms().skip(1) {
            if axes.len() <= 2 {
                return Some(axes);
            }
            let excess = |axis: &Axis| axis.weigh(term) - axis.weigh(lead);
            let Some(at) = axes.iter().position(|axis| excess(axis) != 0) else { continue };
            let pivot = axes.swap_remove(at);
            for axis in axes.iter_mut().filter(|axis| excess(axis) != 0) {
                axis.combine(excess(&pivot), &pivot, excess(axis))?;
            }
        }
    }
    Some(axes)
}
