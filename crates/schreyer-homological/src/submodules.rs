//! Intersections and colons, on the generators of submodules of a free module.

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::ring::QuotientRing;
use crate::values::{FreeModule, Matrix, no_columns, without_zeros};

impl QuotientRing {
    /// The columns, without those that the others generate.
    pub(crate) fn minimal(&self, columns: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
        self.trim(columns, &no_columns(columns.target())?, engine)
    }

    pub(crate) fn intersection(
        &self,
        a: &Matrix,
        b: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        // The syzygies have a row for each column of the first.
        let [few, many] = if a.columns().len() <= b.columns().len() { [a, b] } else { [b, a] };
        let few = without_zeros(few)?;
        let factors = self.minimal(&self.preimage(&few, many, engine)?, engine)?;
        self.minimal(&few.compose(&factors)?, engine)
    }

    /// The vectors v of `within` with g ⊗ v in `submodule` for each column g of `by`. Either `by` has one
    /// row, and this is the colon by an ideal; or `within` has, and it is an ideal.
    ///
    /// Each column restricts the result of the earlier columns, so no intersection is needed.
    pub(crate) fn colon(
        &self,
        submodule: &Matrix,
        by: &Matrix,
        within: &FreeModule,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        let basis = self.reverse_lex_basis(submodule, engine)?;
        let mut kept = Matrix::identity(within)?;
        let phase = engine.control().phase("colon", Some(by.columns().len()));
        for j in 0..by.columns().len() {
            let products = by.select(&[j])?.tensor(&kept)?.with_target(basis.target())?;
            let remainders = engine.normal_forms(&basis, &products)?;
            if !remainders.is_zero() {
                let remainders = remainders.with_target(submodule.target())?;
                let factors = self.preimage(&remainders, submodule, engine)?;
                kept = kept.compose(&factors)?;
                if self.ambient().coefficients().field_characteristic() == Some(0) {
                    // Fractions would grow with each step. Those of a reduced basis depend on the module alone.
                    kept = self.reverse_lex_basis(&kept, engine)?.with_target(within)?;
                }
                kept = self.minimal(&kept, engine)?;
            }
            phase.advance(1)?;
        }
        Ok(kept)
    }
}
