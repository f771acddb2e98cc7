//! The degree by which work is ordered, and the limit beyond which it is dropped.

use schreyer_poly::{Error, FreeModule, Matrix, Vector};
use schreyer_rings::Ring;

/// Weights for the monomials of a free module.
#[derive(Clone, Debug)]
pub struct Degrees<'a, R: Ring> {
    module: &'a FreeModule<R>,
    of_variables: Vec<i32>,
    of_basis: Vec<i64>,
    limit: Option<&'a [i64]>,
}

impl<'a, R: Ring> Degrees<'a, R> {
    /// The weights of the grading of the target, with a limit that must suit the matrix.
    pub fn new(matrix: &'a Matrix<R>, limit: Option<&'a [i64]>) -> Result<Self, Error> {
        if let Some(limit) = limit {
            let rows = matrix.ring().grading().rows();
            matrix.check_graded()?;
            if limit.len() != rows.len() {
                return Err(Error::Hypothesis(
                    "a degree limit needs a number for each coordinate of the grading",
                ));
            } else if rows.iter().flatten().any(|&entry| entry < 0) {
                return Err(Error::Hypothesis(
                    "a degree limit needs variables with no negative degree",
                ));
            }
        }
        let (of_variables, of_basis) = matrix.target().weights();
        Ok(Self { module: matrix.target(), of_variables, of_basis, limit })
    }

    /// The weights by which the order compares first, if it has such.
    pub(crate) fn of_order(module: &'a FreeModule<R>) -> Option<Self> {
        module.order_weights().map(|(of_variables, of_basis)| Self {
            module,
            of_variables,
            of_basis,
            limit: None,
        })
    }

    fn weight(&self, exponents: &[u32], position: usize) -> i64 {
        let terms =
            self.of_variables.iter().zip(exponents).map(|(&w, &e)| i64::from(w) * i64::from(e));
        terms.sum::<i64>().saturating_add(self.of_basis[position])
    }

    /// The weight of a monomial, unless it is beyond the limit.
    pub fn of(&self, exponents: &[u32], position: usize) -> Option<i64> {
        let is_within = |limit: &[i64]| {
            self.module.degree_of(exponents, position).zip(limit).all(|(d, &most)| d <= most)
        };
        self.limit.is_none_or(is_within).then(|| self.weight(exponents, position))
    }

    /// The weight of the leading term, unless there is none or it is beyond the limit.
    pub fn of_vector(&self, vector: &Vector<R>) -> Option<i64> {
        vector.leading_term().and_then(|lead| self.of(lead.exponents, lead.position))
    }

    /// The exponents of the power of the last variable that has this weight.
    pub(crate) fn last_power(&self, weight: i64) -> Option<Vec<u32>> {
        let own = i64::from(*self.of_variables.last()?);
        let mut exponents = vec![0; self.of_variables.len() - 1];
        exponents.push(u32::try_from(weight / own).ok().filter(|_| weight % own == 0)?);
        Some(exponents)
    }

    pub(crate) fn is_homogeneous(&self, vector: &Vector<R>) -> bool {
        let mut weights = vector.terms().map(|term| self.weight(term.exponents, term.position));
        weights.next().is_none_or(|first| weights.all(|weight| weight == first))
    }
}
