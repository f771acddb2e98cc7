//! Exterior and symmetric powers of modules.
//!
//! If G → F presents M, then the p-th power of M is the cokernel of the multiplication from G times the
//! (p − 1)-th power of F to the p-th power of F (Eisenbud, *Commutative algebra*, Proposition A2.2).

use std::collections::HashMap;

use schreyer_poly::Error;
use schreyer_rings::Ring;

use crate::engine::Engine;
use crate::matrices::{products_of_basis, subsets};
use crate::module::Module;
use crate::values::{Matrix, check_count};

/// The basis of a power of a free module, given its rank and the exponent. Each element is an ascending
/// list of positions.
type Basis = fn(usize, usize) -> Result<Vec<Vec<usize>>, Error>;

impl Module {
    /// The exterior power, as a cokernel with a row for each set of generators, in colexicographic order.
    pub fn exterior_power(&self, exponent: usize, engine: &Engine) -> Result<Self, Error> {
        self.power(exponent, subsets, true, engine)
    }

    /// The symmetric power, as a cokernel with a row for each monomial in the generators, in lexicographic
    /// order.
    pub fn symmetric_power(&self, exponent: usize, engine: &Engine) -> Result<Self, Error> {
        self.power(exponent, multisets, false, engine)
    }

    fn power(
        &self,
        exponent: usize,
        basis: Basis,
        is_alternating: bool,
        engine: &Engine,
    ) -> Result<Self, Error> {
        let presentation = self.presentation(engine)?;
        let rank = presentation.target().rank();
        let products = basis(rank, exponent)?;
        let position: HashMap<_, usize> = products.iter().zip(0..).collect();
        let target = products_of_basis(presentation.target(), &products)?;
        let lower = exponent.checked_sub(1).map_or(Ok(Vec::new()), |lower| basis(rank, lower))?;
        check_count(lower.len().saturating_mul(presentation.columns().len()))?;
        let scalars = self.ring().ambient().coefficients();
        let mut columns = Vec::new();
        for relation in presentation.columns() {
            for factors in &lower {
                engine.control().check()?;
                let terms = relation.terms().filter_map(|term| {
                    let before = factors.partition_point(|&other| other < term.position);
                    let product =
                        [&factors[..before], &[term.position], &factors[before..]].concat();
                    // A product with a repeated factor is not in the basis of an exterior power.
                    let row = *position.get(&product)?;
                    let coefficient = if is_alternating && before % 2 == 1 {
                        scalars.neg(term.coefficient)
                    } else {
                        term.coefficient.clone()
                    };
                    Some((coefficient, term.exponents, row))
                });
                columns.push(target.vector_from_terms(terms)?);
            }
        }
        columns.retain(|column| !column.is_zero());
        Self::cokernel(self.ring(), &Matrix::new(&target, columns)?)
    }
}

/// The ascending lists of `size` numbers below `count`, with repetitions, in lexicographic order.
fn multisets(count: usize, size: usize) -> Result<Vec<Vec<usize>>, Error> {
    check_count(size)?;
    let mut all = Vec::new();
    if count == 0 && size > 0 {
        return Ok(all);
    }
    let mut list = vec![0; size];
    loop {
        all.push(list.clone());
        check_count(all.len().saturating_mul(1 + size / 16))?;
        let Some(i) = list.iter().rposition(|&item| item + 1 < count) else { return Ok(all) };
        let next = list[i] + 1;
        list[i..].fill(next);
    }
}
