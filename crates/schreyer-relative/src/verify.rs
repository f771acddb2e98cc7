//! Proofs of results about a subquotient. Each fails with [`Error::Refuted`] if its claim is false.

use schreyer_groebner::{Algorithm, Division, GroebnerBasis, Options, preimage, verify};
use schreyer_poly::{Error, Matrix};
use schreyer_resolution as resolution;
use schreyer_rings::Field;

use crate::subquotient::difference;
use crate::{RelativeBasis, Resolution, Subquotient};

impl<F: Field> Subquotient<F> {
    /// Proves that `basis` is the reduced relative basis, by division and multiplication.
    pub fn verify_basis(&self, basis: &RelativeBasis<F>, options: &Options) -> Result<(), Error> {
        let first = basis.submodule().elements();
        verify(first, &first.select(&[])?, self.relations(), options)?;
        verify(basis.elements(), first, self.generators(), options)
    }

    /// Proves that the columns generate the syzygies of the generators, by Buchberger's algorithm.
    pub fn verify_syzygies(&self, syzygies: &Matrix<F>, options: &Options) -> Result<(), Error> {
        let plain = options.clone().with_algorithm(Algorithm::Buchberger);
        let module = syzygies.target().with_reverse_lex_order()?;
        let expected = preimage(self.generators(), self.relations(), &plain)?;
        let [ours, expected] = [syzygies, &expected]
            .map(|matrix| GroebnerBasis::new(&matrix.with_target(&module)?, &plain));
        Error::require(ours? == expected?, "the columns do not generate the syzygies")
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
        let expected = basis.divide(dividends, &options.control)?.remainders;
        Error::require(
            expected.columns() == division.remainders.columns(),
            "the remainder is not the normal form",
        )?;
        let rest = difference(
            &difference(dividends, &expected)?,
            &self.generators().compose(&division.quotients)?,
        )?;
        Error::require(
            basis.submodule().contains(&rest, &options.control)?,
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
        let bases = options.for_bases().with_certain(true);
        // Any order decides equality, and in others exact fractions can swell.
        let module = self.relations().target().with_reverse_lex_order()?;
        let of_relations = GroebnerBasis::new(&self.relations().with_target(&module)?, &bases)?;
        let span = |matrix: &Matrix<F>| of_relations.extend(&matrix.with_target(&module)?, &bases);
        let generates = span(&result.generators)? == span(self.generators())?;
        Error::require(generates, "the generators do not generate the module")?;
        resolution::verify(&result.complex, &result.generators, self.relations(), options)
    }
}
