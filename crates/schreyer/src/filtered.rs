//! Jobs on a filtered complex.

use std::sync::Arc;

use schreyer_formats::{PolynomialReport, ResolutionReport, json, scc, text};
use schreyer_persistence::{self as persistence, FilteredComplex, Grid};
use schreyer_poly::{BettiTable, FreeComplex, FreeModule, Grading, PolynomialRing};
use schreyer_rings::Field;

use crate::input::{Jobs, PolynomialJob};
use crate::results::{Buffer, Subject, Writable, write_polynomials};
use crate::{Betti, Error, Format, Options, Polynomials, Resolution, Strategy};

#[derive(Debug)]
pub(crate) struct Filtered<F: Field> {
    pub(crate) name: String,
    pub(crate) complex: FilteredComplex<F>,
    pub(crate) default_degree: usize,
}

impl<F: Field> Filtered<F> {
    /// The degree of the homology, and the options for it.
    fn translate(&self, options: &Options) -> Result<(usize, persistence::Options), Error> {
        if options.strategy != Strategy::Automatic || options.degree_limit.is_some() {
            return Err(self.unsupported("a strategy or a degree limit"));
        }
        let mut translated = persistence::Options::new()
            .with_control(&options.control)
            .with_canonical(options.canonical);
        translated.length = options.length;
        Ok((
            options.degree.unwrap_or(self.default_degree),
            translated.with_cycles(options.cycles || options.verify),
        ))
    }

    fn unsupported(&self, what: &str) -> Error {
        Error::Unsupported(format!(
            "{}: {what} is for ideals and modules, and this is a filtered complex",
            self.name
        ))
    }

    fn blame(&self, error: persistence::Error) -> Error {
        Error::Homology { name: self.name.clone(), error }
    }

    fn betti_of(&self, table: BettiTable, degree: usize) -> Betti {
        let subject = Subject::Homology(self.complex.grid().clone(), degree);
        Betti { subject, characteristic: self.complex.ring().characteristic(), table }
    }
}

impl<F: Field> Jobs for Filtered<F> {
    fn betti(&self, options: &Options) -> Result<Betti, Error> {
        let (degree, wanted) = self.translate(options)?;
        let table = self
            .complex
            .homology(degree)
            .and_then(|homology| homology.betti_table(&wanted))
            .map_err(|e| self.blame(e))?;
        if options.verify
            && !self.resolve(options)?.betti.is_some_and(|verified| verified.table == table)
        {
            return Err(self.blame(persistence::Error::Refuted(
                "the table is not that of the verified resolution".into(),
            )));
        }
        Ok(self.betti_of(table, degree))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let (degree, wanted) = self.translate(options)?;
        let homology = self.complex.homology(degree).map_err(|e| self.blame(e))?;
        let mut resolution = homology.resolve(&wanted).map_err(|e| self.blame(e))?;
        if options.verify {
            homology.verify(&resolution, &wanted).map_err(|e| self.blame(e))?;
        }
        resolution.cycles.take_if(|_| !options.cycles);
        let betti = Some(self.betti_of(resolution.complex.betti_table(), degree));
        Ok(Resolution {
            betti,
            maps: Arc::new(Maps { resolution, grid: self.complex.grid().clone(), degree }),
        })
    }

    fn polynomials(&self, _: PolynomialJob<'_>, _: &Options) -> Result<Polynomials, Error> {
        Err(self.unsupported("this command"))
    }
}

#[derive(Debug)]
struct Maps<F: Field> {
    resolution: persistence::Resolution<F>,
    grid: Grid,
    degree: usize,
}

impl<F: Field> Maps<F> {
    /// The resolution over k[x_0, …], with positions on the grid as degrees.
    fn over_polynomials(&self) -> Result<FreeComplex<F>, schreyer_poly::Error> {
        let (fine, n) = (&self.resolution.complex, self.grid.parameters());
        let ring = PolynomialRing::new(fine.ring(), (0..n).map(|axis| format!("x_{axis}")))?
            .with_grading(Grading::fine(n))?;
        let degrees = fine
            .generators()
            .iter()
            .map(|grade| grade.iter().map(|&c| i64::from(c)).collect::<Vec<_>>());
        let mut complex = FreeComplex::new(&FreeModule::with_degrees(&ring, degrees)?);
        fine.differentials().iter().try_for_each(|map| complex.push(map.to_matrix(&ring)?))?;
        Ok(complex)
    }
}

impl<F: Field> Writable for Maps<F> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = ResolutionReport::of_homology(&self.resolution, &self.grid, self.degree);
        match format {
            Format::Text => Ok(text::write_resolution(out, &report)?),
            Format::Json => Ok(json::write_resolution(out, &report)?),
            Format::Scc => Ok(scc::write_resolution(out, &report)?),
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
