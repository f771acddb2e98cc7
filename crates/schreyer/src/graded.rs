//! A result on graded columns, until it is written.

use schreyer_formats::{PolynomialReport, ResolutionReport, json, scc, text};
use schreyer_persistence::{self as persistence, FilteredComplex, Grid};
use schreyer_poly::{FreeComplex, FreeModule, Grading, PolynomialRing};
use schreyer_rings::Ring;

use crate::results::{Buffer, Matrices, Writable, write_polynomials};
use crate::{Error, Format, Matrix};

/// k[x_0, …] in the fine grading.
pub(crate) fn fine_ring<R: Ring>(
    field: &R,
    parameters: usize,
) -> Result<PolynomialRing<R>, schreyer_poly::Error> {
    PolynomialRing::new(field, (0..parameters).map(|axis| format!("x_{axis}")))?
        .with_grading(Grading::fine(parameters))
}

/// A complex, and the degree that it is written for.
#[derive(Debug)]
pub(crate) struct Chains<R: Ring> {
    pub(crate) complex: FilteredComplex<R>,
    pub(crate) degree: usize,
    /// Whether its homology in other degrees means nothing.
    pub(crate) is_reduced: bool,
}

impl<R: Ring> Writable for Chains<R> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        match format {
            Format::Scc if self.is_reduced => {
                Ok(scc::write_reduced_complex(out, &self.complex, self.degree)?)
            }
            Format::Scc => Ok(scc::write_complex(out, &self.complex, self.degree)?),
            Format::Firep => Ok(scc::write_firep(out, &self.complex, self.degree)?),
            _ => Err(Error::Unsupported("a complex is written as scc or firep".into())),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Maps<R: Ring> {
    pub(crate) resolution: persistence::Resolution<R>,
    pub(crate) grid: Grid,
    pub(crate) degree: usize,
}

impl<R: Ring> Maps<R> {
    /// The resolution over k[x_0, …], with positions on the grid as degrees.
    fn over_polynomials(&self) -> Result<FreeComplex<R>, schreyer_poly::Error> {
        let fine = &self.resolution.complex;
        let ring = fine_ring(fine.ring(), self.grid.parameters())?;
        let degrees = fine
            .generators()
            .iter()
            .map(|grade| grade.iter().map(|&c| i64::from(c)).collect::<Vec<_>>());
        let mut complex = FreeComplex::new(&FreeModule::with_degrees(&ring, degrees)?);
        fine.differentials().iter().try_for_each(|map| complex.push(map.to_matrix(&ring)?))?;
        Ok(complex)
    }
}

impl<R: Ring> Writable for Maps<R> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = ResolutionReport::of_homology(&self.resolution, &self.grid, self.degree);
        match format {
            Format::Text => Ok(text::write_resolution(out, &report)?),
            Format::Json => Ok(json::write_resolution(out, &report)?),
            Format::Scc => Ok(scc::write_resolution(out, &report)?),
            Format::Flange | Format::Firep | Format::Svg | Format::Png => {
                Err(Error::Unsupported("a resolution is written as text, JSON, scc or m2".into()))
            }
            Format::Macaulay2 if self.resolution.cycles.is_some() => {
                Err(Error::Unsupported("cycles are written as text, JSON or scc".into()))
            }
            Format::Macaulay2 => {
                let complex = self
                    .over_polynomials()
                    .map_err(|error| Error::Unsupported(error.to_string()))?;
                write_polynomials(PolynomialReport::resolution(&complex, None), format, out)
            }
        }
    }
}

impl<R: Ring> Matrices for Maps<R> {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        let modules = self.resolution.complex.modules();
        modules
            .map(|module| module.iter().map(|grade| self.grid.values(grade).collect()).collect())
            .collect()
    }

    fn maps(&self) -> Vec<Matrix> {
        self.resolution
            .complex
            .differentials()
            .iter()
            .map(|map| Matrix::of_scalars(map.columns()))
            .collect()
    }

    fn companion(&self) -> Option<Matrix> {
        self.resolution.cycles.as_ref().map(Matrix::of_scalars)
    }
}
