//! The finest grading that a basis admits. A *class* is a degree in that grading, hashed to one
//! number.
//!
//! No matrix of a frame joins two classes, so each matrix splits into blocks that fit the cache.
//! The hash is a linear form modulo a prime. A collision only merges two blocks.

use schreyer_poly::{Matrix, Term};
use schreyer_rings::{Field, Fp, Ring};

const PRIME: u64 = (1 << 31) - 1;
/// The search is cubic in the number of variables and positions.
const MAX_UNKNOWNS: usize = 128;

/// A weight for each variable and then for each position; none if that would split nothing.
#[derive(Debug, Default)]
pub(super) struct Classes(Vec<u64>);

impl Classes {
    pub(super) fn new<R: Ring>(basis: &Matrix<R>) -> Self {
        Self::find(basis).unwrap_or_default()
    }

    fn find<R: Ring>(basis: &Matrix<R>) -> Option<Self> {
        let field = Fp::new(PRIME).ok()?;
        let count = basis.ring().variable_count() + basis.target().rank();
        if count > MAX_UNKNOWNS {
            return None;
        }
        let unit = |i: usize| Self((0..count).map(|j| u64::from(i == j)).collect());
        // A basis of the forms under which the columns so far are homogeneous.
        let mut forms: Vec<_> = (0..count).map(unit).collect();
        for column in basis.columns() {
            let lead = column.leading_term()?;
            for term in column.terms().skip(1) {
                let weigh =
                    |form: &Self, term: Term<'_, R>| form.of(term.exponents, term.position).into();
                let difference = |form: &Self| field.sub(&weigh(form, term), &weigh(form, lead));
                let Some(at) = forms.iter().position(|form| difference(form) != 0) else {
                    continue;
                };
                let pivot = forms.swap_remove(at);
                let scale = field.inverse(&field.neg(&difference(&pivot)))?;
                for form in &mut forms {
                    let factor = field.mul(&difference(form), &scale);
                    for (own, other) in form.0.iter_mut().zip(&pivot.0) {
                        field.add_product(own, &factor, other);
                    }
                }
                // The degree and the shift of all positions always remain.
                if forms.len() <= 2 {
                    return None;
                }
            }
        }
        let combined =
            |i: usize| forms.iter().fold(0, |sum, form| (sum * 48_271 + form.0[i]) % PRIME);
        Some(Self((0..count).map(combined).collect()))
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
