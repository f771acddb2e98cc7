//! The resolution of a persistence module.

use std::sync::Arc;

use schreyer_formats::{ResolutionReport, json, scc, text};
use schreyer_persistence::{self as persistence, Grid};
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;
#[cfg(feature = "algebra")]
use {
    schreyer_formats::{PolynomialReport, m2},
    schreyer_poly::{self as poly, FreeComplex, FreeModule, Grading, PolynomialRing},
};

use super::matrix::Matrix;
use super::output::Buffer;
use super::resolution::{Maps, Resolution};
use crate::error::{Error, Fault, unsupported};
use crate::options::Format;

impl Resolution {
    /// Replaces the cycles of a resolution over `R` by their image, which is given the grid too.
    pub(crate) fn map_cycles<R: Ring>(
        mut self,
        image: impl FnOnce(&GradedColumns<R>, &Grid) -> Result<GradedColumns<R>, Fault>,
    ) -> Result<Self, Fault> {
        if let Some(maps) = self.downcast::<OfHomology<R>>()
            && let Some(cycles) = &maps.resolution.cycles
        {
            let mut changed = maps.clone();
            changed.resolution.cycles = Some(image(cycles, &maps.grid)?);
            self.maps = Arc::new(changed);
        }
        Ok(self)
    }

    /// For a complex or a flange, the resolution over `R` and the grid that its grades index.
    pub fn typed_on_grid<R: Ring>(&self) -> Option<(&persistence::Resolution<R>, &Grid)> {
        self.downcast().map(|maps: &OfHomology<R>| (&maps.resolution, &maps.grid))
    }
}

/// The resolution of the homology in one degree.
#[derive(Clone, Debug)]
pub(crate) struct OfHomology<R: Ring> {
    pub(crate) resolution: persistence::Resolution<R>,
    pub(crate) grid: Grid,
    pub(crate) degree: usize,
}

/// k[x_0, …] in the fine grading.
#[cfg(feature = "algebra")]
pub(crate) fn fine_ring<R: Ring>(
    k: &R,
    parameters: usize,
) -> Result<PolynomialRing<R>, poly::Error> {
    let names = (0..parameters).map(|axis| format!("x_{axis}"));
    PolynomialRing::new(k, names)?.with_grading(Grading::fine(parameters))
}

#[cfg(feature = "algebra")]
impl<R: Ring> OfHomology<R> {
    /// The resolution over k[x_0, …], with positions on the grid as degrees.
    fn over_polynomials(&self) -> Result<FreeComplex<R>, poly::Error> {
        let fine = &self.resolution.complex;
        let ring = fine_ring(fine.ring(), self.grid.parameters())?;
        let degree = |grade: &[i32]| grade.iter().map(|&c| i64::from(c)).collect::<Vec<_>>();
        let generators = FreeModule::with_degrees(&ring, fine.generators().iter().map(degree))?;
        let mut complex = FreeComplex::new(&generators);
        for map in fine.differentials() {
            complex.push(map.to_matrix(&ring)?)?;
        }
        Ok(complex)
    }
}

impl<R: Ring> Maps for OfHomology<R> {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        let reals = |grade: &[i32]| self.grid.values(grade).collect();
        self.resolution.complex.modules().map(|module| module.iter().map(reals).collect()).collect()
    }

    fn differentials(&self) -> Vec<Matrix> {
        let maps = self.resolution.complex.differentials();
        maps.iter().map(|map| Matrix::of_scalars(map.columns())).collect()
    }

    fn generators(&self) -> Option<Matrix> {
        self.resolution.cycles.as_ref().map(Matrix::of_scalars)
    }

    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = ResolutionReport::of_homology(&self.resolution, &self.grid, self.degree);
        match format {
            Format::Text => Ok(text::write_resolution(out, &report)?),
            Format::Json => Ok(json::write_resolution(out, &report)?),
            Format::Scc => Ok(scc::write_resolution(out, &report)?),
            Format::Macaulay2 if self.resolution.cycles.is_some() => {
                unsupported("cycles are written as text, JSON or scc")
            }
            #[cfg(feature = "algebra")]
            Format::Macaulay2 => match self.over_polynomials() {
                Ok(complex) => {
                    Ok(m2::write_polynomials(out, &PolynomialReport::resolution(&complex, None))?)
                }
                Err(error) => unsupported(&error.to_string()),
            },
            #[cfg(not(feature = "algebra"))]
            Format::Macaulay2 => Err(Fault::needs_feature("a script", "algebra").about("m2")),
            _ => unsupported("a resolution is written as text, JSON, scc or m2"),
        }
    }
}
