//! A result over a polynomial ring, until it is written.

use schreyer_formats::{InvolutiveFacts, Module, PolynomialReport};
use schreyer_groebner::Division;
use schreyer_poly::{FreeComplex, Matrix};
use schreyer_rings::Ring;

use crate::results::{Buffer, Writable, write_polynomials};
use crate::{Error, Format};

/// Where the tail of a resolution starts, and its two patterns.
type Tail<R> = (usize, [Vec<<R as Ring>::Element>; 2]);

#[derive(Debug)]
pub(crate) enum Outcome<R: Ring> {
    Basis(Module<R>),
    Involutive(Module<R>, InvolutiveFacts),
    Syzygies(Matrix<R>),
    Reduction(Division<R>),
    Resolution(FreeComplex<R>, Option<Matrix<R>>, Option<Tail<R>>),
}

impl<R: Ring> Writable for Outcome<R> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = match self {
            Self::Basis(module) => PolynomialReport::basis(module),
            Self::Involutive(module, facts) => PolynomialReport::involutive_basis(module, facts),
            Self::Syzygies(matrix) => PolynomialReport::syzygies(matrix),
            Self::Reduction(division) => PolynomialReport::reduction(
                &division.remainders.columns()[0],
                &division.quotients.columns()[0],
            ),
            Self::Resolution(complex, generators, tail) => {
                let report = PolynomialReport::resolution(complex, generators.as_ref());
                match tail {
                    Some((start, annihilators)) => report.with_tail(*start, annihilators),
                    None => report,
                }
            }
        };
        write_polynomials(report, format, out)
    }
}
