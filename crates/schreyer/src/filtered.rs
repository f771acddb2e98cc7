//! Jobs on a filtered complex or a flange.

use std::sync::Arc;

use schreyer_formats::{PolynomialReport, ResolutionReport, json, scc, text};
use schreyer_persistence::{self as persistence, FilteredComplex, Grid, Homology};
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::{BettiTable, FreeComplex, FreeModule, Grading, PolynomialRing};
use schreyer_rings::{Field, Ring};

use crate::input::{Jobs, PolynomialJob};
use crate::invariants::Presented;
use crate::module::Algebraic;
use crate::results::{Buffer, Subject, Writable, write_polynomials};
use crate::{Betti, Complex, Error, Flange, Format, Options, Polynomials, Resolution, Strategy};

#[derive(Debug)]
pub(crate) struct Filtered<F: Field> {
    pub(crate) name: String,
    pub(crate) given: Given<F>,
}

#[derive(Debug)]
pub(crate) enum Given<F: Field> {
    /// With the degree that is taken by default.
    Complex(FilteredComplex<F>, usize),
    Flange(persistence::Flange<F>, Grid),
}

impl<F: Field> Filtered<F> {
    pub(crate) fn of_presentation(
        name: String,
        presentation: &GradedMatrix<F>,
    ) -> Result<Self, Error> {
        match FilteredComplex::of_presentation(presentation) {
            Ok(complex) => Ok(Self { name, given: Given::Complex(complex, 0) }),
            Err(error) => Err(Error::Homology { name, error }),
        }
    }

    pub(crate) fn grid(&self) -> &Grid {
        match &self.given {
            Given::Complex(complex, _) => complex.grid(),
            Given::Flange(_, grid) => grid,
        }
    }

    pub(crate) fn module(&self, degree: usize) -> Result<Homology<'_, F>, Error> {
        match &self.given {
            Given::Complex(complex, _) => complex.homology(degree).map_err(|e| self.blame(e)),
            Given::Flange(flange, _) => Ok(flange.image()),
        }
    }

    /// The degree of the homology, and the options for it.
    pub(crate) fn translate(
        &self,
        options: &Options,
    ) -> Result<(usize, persistence::Options), Error> {
        let degree = match (&self.given, options.degree) {
            (Given::Complex(_, default), degree) => degree.unwrap_or(*default),
            (Given::Flange(..), None | Some(0)) => 0,
            (Given::Flange(..), _) => {
                return Err(Error::Unsupported(format!(
                    "{}: a flange is one module, in degree 0",
                    self.name
                )));
            }
        };
        Ok((degree, translate(&self.name, options)?))
    }

    pub(crate) fn blame(&self, error: persistence::Error) -> Error {
        Error::Homology { name: self.name.clone(), error }
    }

    fn betti_of(&self, table: BettiTable, degree: usize, options: &Options) -> Betti {
        let subject = Subject::Homology(self.grid().clone(), degree);
        let field = match &self.given {
            Given::Complex(complex, _) => complex.ring(),
            Given::Flange(flange, _) => flange.columns().ring(),
        };
        Betti {
            subject,
            characteristic: field.characteristic(),
            table,
            is_whole: options.length.is_none(),
            notes: Vec::new(),
        }
    }
}

impl<F: Field> Jobs for Filtered<F> {
    fn betti(&self, options: &Options) -> Result<Betti, Error> {
        let (degree, wanted) = self.translate(options)?;
        let table = self.module(degree)?.betti_table(&wanted).map_err(|e| self.blame(e))?;
        if options.verify
            && !self.resolve(options)?.betti.is_some_and(|verified| verified.table == table)
        {
            return Err(self.blame(persistence::Error::Refuted(
                "the table is not that of the verified resolution".into(),
            )));
        }
        Ok(self.betti_of(table, degree, options))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let (degree, wanted) = self.translate(options)?;
        let homology = self.module(degree)?;
        let mut resolution = homology.resolve(&wanted).map_err(|e| self.blame(e))?;
        if options.verify {
            homology.verify(&resolution, &wanted).map_err(|e| self.blame(e))?;
        }
        resolution.cycles.take_if(|_| !options.cycles);
        let betti = Some(self.betti_of(resolution.complex.betti_table(), degree, options));
        Ok(Resolution {
            betti,
            notes: Vec::new(),
            maps: Arc::new(Maps { resolution, grid: self.grid().clone(), degree }),
        })
    }

    fn presented(&self, options: &Options) -> Result<Box<dyn Presented>, Error> {
        let (degree, wanted) = self.translate(&options.clone().with_length(1))?;
        let present = |homology: Homology<'_, F>| {
            let resolution = homology.resolve(&wanted)?;
            options.verify.then(|| homology.verify(&resolution, &wanted)).transpose()?;
            Ok(resolution.complex.presentation()?)
        };
        Ok(Box::new((
            present(self.module(degree)?).map_err(|e| self.blame(e))?,
            self.grid().clone(),
        )))
    }

    fn complex(&self, options: &Options) -> Result<Complex, Error> {
        match &self.given {
            Given::Complex(complex, _) => {
                Ok(Complex(Arc::new(Chains(complex.clone(), self.translate(options)?.0))))
            }
            Given::Flange(..) => Err(crate::input::no_complex()),
        }
    }

    fn flange(&self, options: &Options) -> Result<Flange, Error> {
        crate::flange::minimal(self, options)
    }

    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error> {
        let Given::Flange(flange, grid) = &self.given else {
            return Err(unsupported(&self.name, "this command"));
        };
        let module = crate::flange::as_module(flange, grid).map_err(|e| self.blame(e))?;
        Algebraic { name: self.name.clone(), module }.polynomials(job, options)
    }
}

pub(crate) fn translate(name: &str, options: &Options) -> Result<persistence::Options, Error> {
    if options.strategy != Strategy::Automatic
        || options.degree_limit.is_some()
        || options.entry.is_some()
    {
        return Err(unsupported(name, "a strategy, a degree limit or a single entry"));
    }
    let mut translated = persistence::Options::new()
        .with_control(&options.control)
        .with_canonical(options.canonical);
    translated.length = options.length;
    Ok(translated.with_cycles(options.cycles || options.verify))
}

pub(crate) fn unsupported(name: &str, what: &str) -> Error {
    Error::Unsupported(format!(
        "{name}: {what} is for ideals and modules, and this is a persistence module"
    ))
}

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
pub(crate) struct Chains<R: Ring>(pub(crate) FilteredComplex<R>, pub(crate) usize);

impl<R: Ring> Writable for Chains<R> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        match format {
            Format::Scc => Ok(scc::write_complex(out, &self.0, self.1)?),
            Format::Firep => Ok(scc::write_firep(out, &self.0, self.1)?),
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
