//! Proofs of results over a quotient ring. Each fails with [`Error::Refuted`] if its claim is false.
//!
//! A claim over R = S/I is one over S with I·F among the relations, which the other crates prove.

use schreyer_groebner::{Division, series_of_leading_terms};
use schreyer_linalg::parallel;
use schreyer_poly::{Error, HilbertSeries};
use schreyer_relative::Resolution;
use schreyer_resolution::quotient;
use schreyer_rings::AnyRing;

use crate::engine::{Claim, Engine};
use crate::module::Module;
use crate::ring::{QuotientRing, relative_part};
use crate::values::{Matrix, columns_where, is_graded, no_columns, without_zeros};

/// The Gröbner basis of some columns over a polynomial ring, proved.
fn proved_basis(columns: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
    let basis = engine.basis(columns)?;
    engine.for_step().verify(Claim::Basis(&basis), columns, &no_columns(columns.target())?)?;
    Ok(basis)
}

impl QuotientRing {
    /// The Gröbner basis over S of the columns and I·F, proved.
    fn proved_basis(&self, columns: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
        proved_basis(&self.with_multiples(columns)?, engine)
    }

    /// Proves that `basis` is the [relative basis](Self::relative_basis).
    pub fn verify_basis(
        &self,
        basis: &Matrix,
        generators: &Matrix,
        relations: &Matrix,
        engine: &Engine,
    ) -> Result<(), Error> {
        let whole = self.proved_basis(&generators.concatenate(relations)?, engine)?;
        let proved = relative_part(&whole, &self.proved_basis(relations, engine)?)?;
        Error::require(proved.columns() == basis.columns(), "the columns are not the reduced basis")
    }

    /// Proves that `syzygies` generate the vectors that `generators` sends into the image of `relations`.
    pub fn verify_syzygies(
        &self,
        syzygies: &Matrix,
        generators: &Matrix,
        relations: &Matrix,
        engine: &Engine,
    ) -> Result<(), Error> {
        let all = self.with_multiples(syzygies)?;
        engine.verify(Claim::Syzygies(&all), generators, &self.with_multiples(relations)?)
    }

    /// Proves that `division` is what [`divide`](Self::divide) promises.
    pub fn verify_division(
        &self,
        division: &Division<AnyRing>,
        dividends: &Matrix,
        generators: &Matrix,
        relations: &Matrix,
        engine: &Engine,
    ) -> Result<(), Error> {
        let claim = Claim::Division(dividends, division);
        engine.for_step().verify(claim, generators, &self.with_multiples(relations)?)
    }
}

impl Module {
    /// Proves that `series` is the Hilbert series, by proving the Gröbner bases whose leading terms give it.
    pub fn verify_hilbert_series(
        &self,
        series: &HilbertSeries,
        engine: &Engine,
    ) -> Result<(), Error> {
        let proved = self.series_from(&|columns| {
            series_of_leading_terms(&proved_basis(columns, engine)?, engine.control())
        })?;
        Error::require(proved == *series, "the Hilbert series is not that of the verified bases")
    }

    /// Proves that `resolution` resolves this module up to the length and the degree of the engine, and
    /// that it is minimal if it says so.
    pub fn verify_resolution(
        &self,
        resolution: &Resolution<AnyRing>,
        engine: &Engine,
    ) -> Result<(), Error> {
        let ring = self.ring();
        let options = engine.options();
        let first = &resolution.generators;
        Error::require(
            first.target() == self.ambient()
                && first.columns().len() == resolution.complex.generators().rank(),
            "F0 does not have a basis vector for each generator",
        )?;
        let limit = options.degree_limit.as_deref().unwrap_or_default();
        let span = |generators: &Matrix| {
            let within = columns_where(&without_zeros(generators)?, &|column| {
                column.degree().iter().flatten().zip(limit).all(|(own, most)| own <= most)
            })?;
            ring.proved_basis(&within.concatenate(self.relations())?, engine)
        };
        let generates = span(first)? == span(self.generators())?;
        Error::require(generates, "the generators do not generate the module")?;

        let length = if ring.is_polynomial_ring() {
            options.length.unwrap_or(usize::MAX)
        } else {
            quotient::length(ring.ambient().variable_count(), options)?
        };
        let mut maps = vec![first.clone().with_source(resolution.complex.generators())?];
        maps.extend_from_slice(resolution.complex.differentials());
        maps.push(no_columns(resolution.complex.last())?);
        maps.truncate(length.saturating_add(1));
        parallel::try_map(maps.len(), |level| {
            let map = &maps[level];
            let zero =
                if level == 0 { self.relations().clone() } else { no_columns(map.target())? };
            let at_level = |error: Error| match error {
                Error::Refuted(cause) => Error::Refuted(format!("at F{level}: {cause}")),
                other => other,
            };
            if resolution.is_minimal {
                Error::require(is_graded(map), format!("the map from F{level} is not graded"))?;
                engine
                    .verify(Claim::Minimal, map, &ring.with_multiples(&zero)?)
                    .map_err(at_level)?;
            }
            let exact = |next: &Matrix| ring.verify_syzygies(next, map, &zero, engine);
            maps.get(level + 1).map_or(Ok(()), exact).map_err(at_level)
        })?;
        Ok(())
    }
}
