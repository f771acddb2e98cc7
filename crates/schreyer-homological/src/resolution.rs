//! Resolutions of a cokernel over a quotient ring or a Galois field.

use schreyer_linalg::sorting::sort_by;
use schreyer_poly::{Error, FreeComplex};
use schreyer_resolution::{Strategy, quotient};

use crate::engine::{Engine, Resolved};
use crate::ring::QuotientRing;
use crate::values::{FreeModule, Matrix, Vector, is_graded, no_columns};

impl QuotientRing {
    /// Whether the cokernel has a minimal graded resolution.
    pub(crate) fn resolves_minimally(&self, presentation: &Matrix) -> bool {
        self.is_over_field() && is_graded(self.relations()) && is_graded(presentation)
    }

    pub(crate) fn resolve(
        &self,
        presentation: &Matrix,
        engine: &Engine,
    ) -> Result<Resolved, Error> {
        let options = engine.options();
        if !self.is_polynomial_ring() {
            let found = engine.run(&[presentation, self.relations()], &|algorithms, _| {
                algorithms.resolve_over_quotient(presentation, self.relations(), options)
            })?;
            if let Some(found) = found {
                return Ok(found);
            }
        }
        if !matches!(options.strategy, Strategy::Automatic | Strategy::Vertical)
            || options.degree_limit.is_some()
        {
            return Err(Error::Hypothesis(
                "this module is resolved one kernel after another, with no other strategy than the vertical one and no degree limit",
            ));
        }
        let length = if self.is_polynomial_ring() {
            options.length.unwrap_or(usize::MAX)
        } else {
            quotient::length(self.ambient().variable_count(), options)?
        };
        if self.is_polynomial_ring() && !self.resolves_minimally(presentation) {
            schreyer_resolution(presentation, length, engine)
        } else {
            self.kernels(presentation, length, engine)
        }
    }

    /// Minimal generators of each kernel in turn.
    fn kernels(
        &self,
        presentation: &Matrix,
        length: usize,
        engine: &Engine,
    ) -> Result<Resolved, Error> {
        let basis = Matrix::identity(presentation.target())?;
        let rows = self.needed_columns(&basis, presentation, engine)?;
        let relations = if rows.len() == basis.columns().len() {
            presentation.clone()
        } else {
            self.preimage(&basis.select(&rows)?, presentation, engine)?
        };
        let mut complex = FreeComplex::new(relations.target());
        let phase = engine.control().phase("kernels", None);
        while complex.differentials().len() < length {
            let map = match complex.differentials().last() {
                None => self.minimal(&relations, engine)?,
                Some(last) => self.syzygies(last, engine)?,
            };
            if map.columns().is_empty() {
                break;
            }
            complex.push(map)?;
            phase.advance(1)?;
        }
        Ok((rows, complex))
    }
}

/// Without a grading, kernels of any generators need not come to an end. Those of Gröbner bases in
/// Schreyer's orders do, if the leading monomials descend lexicographically: those of each level then
/// lack one more variable.
fn schreyer_resolution(
    presentation: &Matrix,
    length: usize,
    engine: &Engine,
) -> Result<Resolved, Error> {
    let ring = presentation.ring();
    let mut complex = FreeComplex::new(presentation.target());
    let mut kernel = presentation.with_target(&presentation.target().with_reverse_lex_order()?)?;
    while complex.differentials().len() < length && !kernel.is_zero() {
        let mut basis = engine.basis(&kernel)?.into_columns();
        let lead = |v: &Vector| v.leading_term().map(|lead| lead.exponents.to_vec());
        sort_by(&mut basis, &|a, b| lead(b).cmp(&lead(a)));
        let map = Matrix::new(kernel.target(), basis)?.with_schreyer_source()?;
        kernel = engine.preimage(&map, &no_columns(map.target())?)?;
        let source = FreeModule::with_degrees(ring, map.source().degrees())?;
        complex.push(map.with_target(complex.last())?.with_source(&source)?)?;
    }
    Ok(((0..presentation.target().rank()).collect(), complex))
}
