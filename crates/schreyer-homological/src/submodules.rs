//! Intersections, colons and elimination, on the generators of submodules of a free module.

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::ring::QuotientRing;
use crate::values::{
    FreeModule, Matrix, columns_where, map_exponents, no_columns, weighted_ring, without_zeros,
};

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
    /// Each column cuts down what the earlier ones left, so no intersection is needed.
    pub(crate) fn colon(
        &self,
        submodule: &Matrix,
        by: &Matrix,
        within: &FreeModule,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        let basis = self.quick_basis(submodule, engine)?;
        let mut kept = Matrix::identity(within)?;
        let phase = engine.control().phase("colon", Some(by.columns().len()));
        for j in 0..by.columns().len() {
            let products = by.select(&[j])?.tensor(&kept)?.with_target(basis.target())?;
            let rests = engine.normal_forms(&basis, &products)?;
            if !rests.is_zero() {
                let rests = rests.with_target(submodule.target())?;
                let factors = self.preimage(&rests, submodule, engine)?;
                kept = self.minimal(&kept.compose(&factors)?, engine)?;
            }
            phase.advance(1)?;
        }
        Ok(kept)
    }
}

/// The Gröbner basis of the part of the image in which none of some variables occurs. The ring of the
/// columns must have an order that eliminates them.
pub(crate) fn free_of(
    generators: &Matrix,
    variables: &[usize],
    engine: &Engine,
) -> Result<Matrix, Error> {
    columns_where(&engine.basis(generators)?, &|element| {
        element.terms().all(|term| variables.iter().all(|&v| term.exponents[v] == 0))
    })
}

/// Generators of the polynomials of an ideal of S in which none of some variables occurs.
pub(crate) fn eliminate(
    ideal: &Matrix,
    variables: &[usize],
    engine: &Engine,
) -> Result<Matrix, Error> {
    let ring = ideal.ring();
    if variables.iter().any(|&variable| variable >= ring.variable_count()) {
        return Err(Error::Hypothesis("the ring has no such variable"));
    }
    let ordered = weighted_ring(ring.coefficients(), &ideal.target().weights().0, variables)?;
    let copy = |old: &[u32], new: &mut [u32]| new.copy_from_slice(old);
    let generators = map_exponents(ideal, &FreeModule::new(&ordered, 1)?, &copy)?;
    map_exponents(&free_of(&generators, variables, engine)?, ideal.target(), &copy)
}
