//! Jobs on a filtered complex or a flange.

use std::sync::Arc;

use schreyer_persistence::{self as persistence, FilteredComplex, Grid, Homology};
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::{BettiTable, Error as Algebra};
use schreyer_rings::Field;

use crate::graded::{Chains, Maps};
use crate::jobs::{Jobs, PolynomialJob};
use crate::module::Algebraic;
use crate::persistence_module::Presented;
use crate::results::Subject;
use crate::{Betti, Complex, Error, Flange, Options, Polynomials, Resolution, Strategy};

#[derive(Debug)]
pub(crate) struct Filtered<F: Field> {
    pub(crate) name: String,
    pub(crate) given: Given<F>,
    /// The Betti numbers in the default degree, if they came with the input.
    known: Option<Betti>,
}

#[derive(Debug)]
pub(crate) enum Given<F: Field> {
    /// With the degree that is taken by default.
    Complex(FilteredComplex<F>, usize),
    Flange(persistence::Flange<F>, Grid),
}

impl<F: Field> Filtered<F> {
    pub(crate) fn new(name: String, given: Given<F>) -> Self {
        Self { name, given, known: None }
    }

    pub(crate) fn of_presentation(
        name: String,
        presentation: &GradedMatrix<F>,
    ) -> Result<Self, Error> {
        match FilteredComplex::of_presentation(presentation) {
            Ok(complex) => Ok(Self::new(name, Given::Complex(complex, 0))),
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
        let degree = match &self.given {
            Given::Complex(_, default) => options.degree.unwrap_or(*default),
            Given::Flange(..) => 0,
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
    fn parameters(&self) -> usize {
        self.grid().parameters()
    }

    fn betti(&self, options: &Options) -> Result<Betti, Error> {
        let (degree, wanted) = self.translate(options)?;
        if let Some(known) = self
            .known
            .as_ref()
            .filter(|_| degree == 0 && options.length.is_none() && !options.verify)
        {
            return Ok(known.clone());
        }
        let table = self.module(degree)?.betti_table(&wanted).map_err(|e| self.blame(e))?;
        if options.verify {
            let is_right =
                self.resolve(options)?.betti.is_some_and(|verified| verified.table == table);
            Algebra::require(is_right, "the table is not that of the verified resolution")
                .map_err(|e| self.blame(e.into()))?;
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

    fn minimized(&self, options: &Options) -> Result<Option<Arc<dyn Jobs>>, Error> {
        let (degree, wanted) = self.translate(&Options { length: None, ..options.clone() })?;
        let minimize = |homology: Homology<'_, F>| {
            let on_grid = |presentation: &GradedMatrix<F>| {
                FilteredComplex::of_presentation_on(presentation, self.grid())
            };
            if options.verify || options.canonical {
                let resolution = homology.resolve(&wanted)?;
                options.verify.then(|| homology.verify(&resolution, &wanted)).transpose()?;
                return Ok((
                    on_grid(&resolution.complex.presentation()?)?,
                    Some(resolution.complex.betti_table()),
                ));
            }
            let pruned = homology.minimal_presentation(&wanted)?;
            let (complex, is_free) =
                (on_grid(&pruned.presentation)?, self.grid().parameters() <= 2);
            Ok((complex, is_free.then(|| pruned.betti_table(&Default::default())).transpose()?))
        };
        let (complex, table) = minimize(self.module(degree)?).map_err(|e| self.blame(e))?;
        let known = table.map(|table| self.betti_of(table, 0, &Options::new()));
        Ok(Some(Arc::new(Self {
            name: self.name.clone(),
            given: Given::Complex(complex, 0),
            known,
        })))
    }

    fn complex(&self, options: &Options, is_reduced: bool) -> Result<Complex, Error> {
        match &self.given {
            Given::Complex(complex, _) => {
                let degree = self.translate(options)?.0;
                Ok(Complex(Arc::new(Chains { complex: complex.clone(), degree, is_reduced })))
            }
            Given::Flange(..) => Err(crate::jobs::no_complex()),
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
