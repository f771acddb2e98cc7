//! A result over a polynomial ring, until it is written.

use schreyer_formats::{InvolutiveFacts, Module, PolynomialReport};
use schreyer_groebner::Division;
use schreyer_poly::{FreeComplex, Matrix};
use schreyer_rings::Ring;

use crate::results::{Buffer, Matrices, Writable, write_polynomials};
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

impl<R: Ring> Matrices for Outcome<R> {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        let Self::Resolution(complex, ..) = self else { return Vec::new() };
        let reals = |degree: &[i64]| degree.iter().map(|&coordinate| coordinate as f64).collect();
        complex.modules().map(|module| module.degrees().map(reals).collect()).collect()
    }

    fn maps(&self) -> Vec<crate::Matrix> {
        let maps = match self {
            Self::Basis(module) | Self::Involutive(module, _) => {
                std::slice::from_ref(module.columns())
            }
            Self::Syzygies(matrix) | Self::Reduction(Division { remainders: matrix, .. }) => {
                std::slice::from_ref(matrix)
            }
            Self::Resolution(complex, ..) => complex.differentials(),
        };
        maps.iter().map(crate::Matrix::of_polynomials).collect()
    }

    fn companion(&self) -> Option<crate::Matrix> {
        match self {
            Self::Reduction(Division { quotients: matrix, .. })
            | Self::Resolution(_, Some(matrix), _) => Some(crate::Matrix::of_polynomials(matrix)),
            _ => None,
        }
    }
}
