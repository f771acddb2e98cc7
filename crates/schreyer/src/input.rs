//! An input, and the jobs that can be run on it.

use std::sync::Arc;

use crate::jobs::{Jobs, PolynomialJob};
use crate::{
    Betti, Coefficients, Complex, Error, Flange, Format, InvolutiveDivision, Options,
    PersistenceModule, Polynomials, Resolution,
};

/// What a file holds, checked and ready for any number of jobs. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) name: String,
    pub(crate) jobs: Arc<dyn Jobs>,
    pub(crate) format: Format,
    pub(crate) default_degree: Option<usize>,
    /// The one degree that has a meaning, and why.
    pub(crate) sole_degree: Option<(usize, &'static str)>,
    pub(crate) coefficients: Coefficients,
    pub(crate) labels: Vec<String>,
    pub(crate) notes: Vec<String>,
}

impl Input {
    fn jobs(&self, options: &Options) -> Result<&dyn Jobs, Error> {
        match (self.sole_degree, options.degree) {
            (Some((sole, why)), Some(degree)) if degree != sole => {
                Err(Error::Unsupported(format!("{}: {why}, in degree {sole}", self.name)))
            }
            _ => Ok(&*self.jobs),
        }
    }

    /// The ring of the coefficients.
    pub fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// The format in which presentations and resolutions of this input are best written, to be read back.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The number of coordinates of a grade or a degree.
    pub fn parameters(&self) -> usize {
        self.jobs.parameters()
    }

    /// Whether it is an ideal or a module over a polynomial ring, and not a complex or a flange.
    pub fn is_polynomial(&self) -> bool {
        self.format == Format::Macaulay2
    }

    /// The degree of the homology that is taken if none is asked for, if the input is a complex.
    pub fn default_degree(&self) -> Option<usize> {
        self.default_degree
    }

    /// A label for each axis, if the input is raw data.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// What a user should know about how the input was understood.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// The graded Betti numbers. An ideal stands for the ring modulo that ideal.
    pub fn betti(&self, options: &Options) -> Result<Betti, Error> {
        self.jobs(options)?.betti(options)
    }

    /// Each index and degree at which a Betti number may be non-zero, from a Janet basis. Each
    /// [`entry`](Options::entry) can then be computed on its own.
    pub fn possible_entries(&self, options: &Options) -> Result<Vec<(usize, Vec<i64>)>, Error> {
        self.jobs(options)?.possible_entries(options)
    }

    /// The homology in one degree as an input of its own, by its presentation and so in degree 0.
    /// Further jobs on it repeat none of the work on the complex. A polynomial input stays as it is.
    pub fn minimized(&self, options: &Options) -> Result<Self, Error> {
        Ok(match self.jobs(options)?.minimized(options)? {
            Some(jobs) => Self {
                jobs,
                default_degree: Some(0),
                sole_degree: Some((0, "a minimized input is one module")),
                ..self.clone()
            },
            None => self.clone(),
        })
    }

    /// A presentation: the resolution up to its first differential.
    pub fn present(&self, options: &Options) -> Result<Resolution, Error> {
        self.resolve(&options.clone().with_length(1))
    }

    /// A free resolution: the minimal one if the input is graded and over a field.
    pub fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        self.jobs(options)?.resolve(options)
    }

    /// The module, ready to give ranks and barcodes. A polynomial ring must have the fine grading.
    pub fn persistence_module(&self, options: &Options) -> Result<PersistenceModule, Error> {
        Ok(PersistenceModule {
            name: self.name.clone(),
            presented: self.jobs(options)?.presented(options)?,
            verify: options.verify,
        })
    }

    /// The filtered complex. For points or distances it has the homology of the Rips complex in the
    /// one degree that is asked for, unless it is [`explicit`](Options::explicit).
    pub fn complex(&self, options: &Options) -> Result<Complex, Error> {
        self.jobs(options)?.complex(options, self.sole_degree.is_some())
    }

    /// A minimal flat-injective presentation. A polynomial ring must have the fine grading.
    pub fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.jobs(options)?.flange(options)
    }

    /// The reduced Gröbner basis of the columns that define an ideal or a module; for a subquotient,
    /// relative to its relations. Over a ring that is no field it is strong.
    pub fn groebner(&self, options: &Options) -> Result<Polynomials, Error> {
        self.jobs(options)?.polynomials(PolynomialJob::Basis, options)
    }

    /// The involutive basis of those columns and any relations, with what follows from its shape.
    pub fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Error> {
        self.jobs(options)?.polynomials(PolynomialJob::Involutive(division), options)
    }

    /// The syzygies of those columns.
    pub fn syzygies(&self, options: &Options) -> Result<Polynomials, Error> {
        self.jobs(options)?.polynomials(PolynomialJob::Syzygies, options)
    }

    /// The normal form of an element modulo those columns, and its quotients by them. The element is
    /// a polynomial, or a list of components in braces.
    pub fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Error> {
        if options.degree_limit.is_some() {
            return Err(Error::Unsupported(
                "a normal form needs the whole basis, and takes no degree limit".into(),
            ));
        }
        self.jobs(options)?.polynomials(PolynomialJob::Reduce(element), options)
    }
}
