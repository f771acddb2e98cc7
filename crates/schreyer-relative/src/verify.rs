//! Proofs of results about a subquotient. Each fails with [`Error::Refuted`] if its claim is false.
//!
//! None trusts the engine that found the result: what an engine supplies is multiplied out and divided
//! by code that no engine uses.

use schreyer_groebner::internal::proof::{Prover, is_normal_form, reduces_to_zero, within};
use schreyer_groebner::{Division, Options, verify};
use schreyer_poly::{Error, Matrix};
use schreyer_resolution as resolution;
use schreyer_rings::{Field, Ring};

use crate::subquotient::difference;
use crate::{RelativeBasis, Resolution, Subquotient};

impl<F: Field> Subquotient<F> {
    /// Proves that `basis` is the reduced relative basis, by division and multiplication.
    pub fn verify_basis(&self, basis: &RelativeBasis<F>, options: &Options) -> Result<(), Error> {
        let first = basis.submodule().elements();
        verify(first, &first.select(&[])?, self.relations(), options)?;
        verify(basis.elements(), first, self.generators(), options)
    }

    /// Proves that the columns generate the syzygies of the generators, in the way of
    /// [`schreyer_resolution::verify`]. They need not be minimal.
    pub fn verify_syzygies(&self, syzygies: &Matrix<F>, options: &Options) -> Result<(), Error> {
        resolution::verify_syzygies(syzygies, self.generators(), self.relations(), options)
    }

    /// Proves that `division` is what [`reduce`](Self::reduce) promises for `dividends`.
    pub fn verify_reduction(
        &self,
        dividends: &Matrix<F>,
        division: &Division<F>,
        options: &Options,
    ) -> Result<(), Error> {
        let basis = self.groebner_basis(options)?;
        self.verify_basis(&basis, options)?;
        let of_relations = basis.submodule().elements();
        Error::require(
            is_normal_form(&of_relations.concatenate(basis.elements())?, &division.remainders),
            "the remainder is not the normal form",
        )?;
        let rest = self.division_error(dividends, division)?;
        Error::require(
            reduces_to_zero(of_relations, &rest, &options.control)?,
            "the quotients do not multiply out",
        )
    }

    /// Proves that `result` resolves this module, up to the length and the degree in `options`, and
    /// is minimal if it is graded.
    pub fn verify_resolution(
        &self,
        result: &Resolution<F>,
        options: &resolution::Options,
    ) -> Result<(), Error> {
        Error::require(
            self.check_graded().is_err() || result.generators.check_graded().is_ok(),
            "the map from F0 is not graded",
        )?;
        let prover = Prover::over_field(&options.for_bases());
        let is_within = |vectors: &Matrix<F>, generators: &Matrix<F>| {
            let vectors = within(vectors, options.degree_limit.as_deref())?;
            prover.contains(&generators.concatenate(self.relations())?, &vectors)
        };
        Error::require(
            is_within(&result.generators, self.generators())?
                && is_within(self.generators(), &result.generators)?,
            "the generators do not generate the module",
        )?;
        resolution::verify(&result.complex, &result.generators, self.relations(), options)
    }
}

impl<R: Ring> Subquotient<R> {
    /// `dividends − remainders − generators · quotients`. If the division is correct, its columns
    /// lie in U.
    pub(crate) fn division_error(
        &self,
        dividends: &Matrix<R>,
        division: &Division<R>,
    ) -> Result<Matrix<R>, Error> {
        let count = dividends.columns().len();
        Error::require(
            division.quotients.columns().len() == count
                && division.remainders.columns().len() == count,
            "there is not one quotient and one remainder for each dividend",
        )?;
        let combinations = self.generators().compose(&division.quotients)?;
        difference(&difference(dividends, &division.remainders)?, &combinations)
    }
}
