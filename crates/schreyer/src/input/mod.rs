//! An input, and the jobs that can be run on it.

mod algebra;
mod limits;
mod read;
mod saved_resolution;
mod subject;
mod typed;
mod view;

use schreyer_formats::{Coefficients, scc};
use schreyer_resolving::InvolutiveDivision;

use self::limits::Limits;
use self::subject::Subject;
use crate::error::{Error, Fault, unsupported};
use crate::jobs::persistence::{PersistenceJobs, PersistenceModule, decompose};
use crate::jobs::polynomial::PolynomialInput;
use crate::options::{Format, Options, Selection, Strategy};
use crate::results::{Betti, Complex, Flange, Hilbert, Polynomials, Resolution, Summands};

/// An ideal, a module, a complex or raw data, validated and ready for any number of computations.
/// Clones are cheap.
///
/// ```
/// use schreyer::{Input, Options, ReadOptions, formats::Source};
///
/// let script = "R = QQ[x, y]\nI = ideal(x, y)\n";
/// let input = Input::read(Source::new("ideal.m2", script.as_bytes()), &ReadOptions::new())?;
/// assert!(input.is_polynomial());
/// assert_eq!(input.betti(&Options::new())?.totals(), [1, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [Read](Self::read) an input from a file, or convert it from [a typed value](crate#typed-values).
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    subject: Subject,
    coefficients: Coefficients,
    format: Format,
    default_degree: Option<usize>,
    /// The only valid homology degree, if there is just one, and the reason for the error message.
    sole_degree: Option<(usize, &'static str)>,
    labels: Vec<String>,
    /// For each label, whether its axis is reversed.
    reversed: Vec<bool>,
    summary: Option<String>,
    notes: Vec<String>,
    /// The limits that a script sets, such as `LengthLimit`.
    limits: Limits,
    /// How the blocks of an scc2020 file are numbered.
    blocks: Option<scc::Degrees>,
    /// The degree of its module, if such a file turned out to be a minimal free resolution.
    resolved_degree: Option<usize>,
    /// The axis of the scale, and the value at which the filtration was cut off.
    largest_scale: Option<(usize, f64)>,
}

impl Input {
    fn new(name: impl Into<String>, subject: Subject, coefficients: Coefficients) -> Self {
        let is_polynomial = matches!(subject, Subject::Polynomial(_));
        Self {
            name: name.into(),
            subject,
            coefficients,
            format: if is_polynomial { Format::Macaulay2 } else { Format::Scc },
            default_degree: None,
            sole_degree: None,
            labels: Vec::new(),
            reversed: Vec::new(),
            summary: None,
            notes: Vec::new(),
            limits: Limits::default(),
            blocks: None,
            resolved_degree: None,
            largest_scale: None,
        }
    }

    /// Renames the input. Error messages start with this name.
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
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
        self.subject.parameters()
    }

    /// Whether it is an ideal or a module over a polynomial ring, and not a complex or a flange.
    pub fn is_polynomial(&self) -> bool {
        matches!(self.subject, Subject::Polynomial(_))
    }

    /// Whether the input is an ideal or a module over a quotient ring S/I with I ≠ 0.
    pub fn is_over_quotient_ring(&self) -> bool {
        matches!(&self.subject, Subject::Polynomial(jobs) if jobs.is_over_quotient_ring())
    }

    /// The default homology degree, if the input is a complex.
    pub fn default_degree(&self) -> Option<usize> {
        self.default_degree
    }

    /// A label for each axis, if the input is raw data.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// What was read, in one line, if the input is raw data.
    pub fn summary(&self) -> Option<&str> {
        self.summary.as_deref()
    }

    /// A warning that suggests another homology degree, if `degree` looks like a mistake for this
    /// file.
    pub fn note_on_degree(&self, degree: usize) -> Option<String> {
        match self.resolved_degree {
            Some(own) => (own != degree).then(|| {
                format!(
                    "the file is a minimal free resolution, so its module is not in degree {degree}: \
                     it is the homology in degree {own}"
                )
            }),
            None => self.blocks.as_ref()?.note(degree),
        }
    }

    /// The index of the scale axis and the maximum scale (`--maxdist`), if one was set for points
    /// or distances. The filtration stops there, so results at larger scales do not reflect the
    /// full data.
    pub fn largest_scale(&self) -> Option<(usize, f64)> {
        self.largest_scale
    }

    /// Notes and warnings from parsing, such as what was guessed or skipped.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// The graded Betti numbers. An ideal stands for the ring modulo that ideal.
    ///
    /// Here and in [`resolve`](Self::resolve) and [`groebner`](Self::groebner), a length or a degree limit
    /// that the options do not give is taken from the script, as from `res(I, LengthLimit => 3)`.
    pub fn betti(&self, options: &Options) -> Result<Betti, Error> {
        if self.is_polynomial() {
            self.as_polynomial(options, |jobs| self.limits.betti(jobs, options))
        } else {
            self.as_persistence(options, |jobs| jobs.betti(options))
        }
    }

    /// The Betti numbers over the polynomial ring, which give the [Hilbert
    /// function](Betti::hilbert). They differ from [`betti`](Self::betti) only for a module over a
    /// quotient ring.
    pub fn betti_over_polynomial_ring(&self, options: &Options) -> Result<Betti, Error> {
        if self.is_polynomial() {
            self.as_polynomial(options, |jobs| jobs.betti_over_polynomial_ring(options))
        } else {
            self.betti(options)
        }
    }

    /// The Hilbert function. For an ideal or a module it comes from the leading terms of a Gröbner basis,
    /// and no resolution is computed unless a [`strategy`](Options::strategy) asks for one.
    pub fn hilbert(&self, options: &Options) -> Result<Hilbert, Error> {
        if options.length.is_some() || options.degree_limit.is_some() || options.entry.is_some() {
            return unsupported(
                "the Hilbert function needs the whole module, with no limit on length or degree",
            );
        }
        if self.is_polynomial() && options.strategy == Strategy::Automatic {
            self.as_polynomial(options, |jobs| jobs.hilbert_series(options)).map(Hilbert::of_series)
        } else {
            Hilbert::of_table(&self.betti_over_polynomial_ring(options)?)
        }
    }

    /// Each index and degree at which a Betti number may be non-zero, from a Janet basis. Each
    /// [`entry`](Options::entry) can then be computed on its own.
    pub fn possible_entries(&self, options: &Options) -> Result<Vec<(usize, Vec<i64>)>, Error> {
        if !self.is_polynomial() {
            return unsupported("single Betti numbers are for ideals and modules over a field");
        }
        self.as_polynomial(options, |jobs| jobs.possible_entries(options))
    }

    /// Computes a presentation of the homology and returns it as a new input, whose module is in
    /// degree 0. Use it to run several computations without reducing the complex again. An ideal or
    /// a polynomial module is returned unchanged.
    pub fn minimized(&self, options: &Options) -> Result<Self, Error> {
        if self.is_polynomial() {
            return Ok(self.clone());
        }
        Ok(Self {
            subject: Subject::Persistence(
                self.as_persistence(options, |jobs| jobs.minimized(options))?,
            ),
            default_degree: Some(0),
            sole_degree: Some((0, "a minimized input is a single module")),
            blocks: None,
            resolved_degree: None,
            ..self.clone()
        })
    }

    /// A presentation: the resolution up to its first differential.
    pub fn present(&self, options: &Options) -> Result<Resolution, Error> {
        self.resolve(&options.clone().with_length(1))
    }

    /// A free resolution: the minimal one if the input is graded and over a field.
    pub fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        if self.is_polynomial() {
            self.as_polynomial(options, |jobs| self.limits.resolve(jobs, options))
        } else {
            self.as_persistence(options, |jobs| jobs.resolve(options))
        }
    }

    /// The module, ready to give ranks and barcodes. A polynomial ring must have the fine grading.
    pub fn persistence_module(&self, options: &Options) -> Result<PersistenceModule, Error> {
        let module = self.as_persistence(options, |jobs| jobs.module(options))?;
        Ok(PersistenceModule { name: self.name.clone(), module, verify: options.verify })
    }

    /// The indecomposable summands of the persistence module, with [cycles](Options::cycles) on
    /// request.
    pub fn decompose(&self, options: &Options, selection: &Selection) -> Result<Summands, Error> {
        self.as_persistence(options, |jobs| decompose(jobs, &self.name, options, selection))
    }

    /// The filtered complex. For points or distances it is a reduced complex, valid only in the
    /// requested homology degree, unless [`explicit`](Options::explicit) is set.
    pub fn complex(&self, options: &Options) -> Result<Complex, Error> {
        self.check_degree(options)?;
        let complex = match &self.subject {
            Subject::Data(data) => data.complex(options),
            Subject::Persistence(jobs) => jobs.complex(options, self.sole_degree.is_some()),
            Subject::Polynomial(_) => Err(Fault::no_filtration()),
        };
        complex.map_err(|fault| fault.about(&self.name))
    }

    /// A minimal flat-injective presentation. A polynomial ring must have the fine grading.
    pub fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.as_persistence(options, |jobs| jobs.flange(options))
    }

    /// The reduced Gröbner basis of the columns that define an ideal or a module; for a subquotient,
    /// relative to its relations. Over a ring that is no field it is strong.
    pub fn groebner(&self, options: &Options) -> Result<Polynomials, Error> {
        self.as_polynomial(options, |jobs| self.limits.groebner(jobs, options))
    }

    /// The involutive basis of the input's generators and relations, with the invariants it
    /// determines.
    pub fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Error> {
        self.as_polynomial(options, |jobs| jobs.involutive(division, options))
    }

    /// The syzygies of the columns that define an ideal or a module.
    pub fn syzygies(&self, options: &Options) -> Result<Polynomials, Error> {
        self.as_polynomial(options, |jobs| jobs.syzygies(options))
    }

    /// The normal form of an element modulo the columns that define the input, and its quotients by
    /// those columns. The element is a polynomial, or a list of components in braces.
    pub fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Error> {
        if options.degree_limit.is_some() {
            return unsupported("a normal form needs the whole basis, and takes no degree limit");
        }
        self.as_polynomial(options, |jobs| jobs.reduce(element, options))
    }

    fn as_persistence<T>(
        &self,
        options: &Options,
        job: impl FnOnce(&dyn PersistenceJobs) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        self.check_degree(options)?;
        let jobs = self.subject.persistence_jobs(options, &self.name)?;
        job(&*jobs).map_err(|fault| fault.about(&self.name))
    }

    fn as_polynomial<T>(
        &self,
        options: &Options,
        job: impl FnOnce(&PolynomialInput) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        self.check_degree(options)?;
        let jobs = self.subject.polynomial_jobs().map_err(|fault| fault.about(&self.name))?;
        job(&jobs).map_err(|fault| jobs.explain(fault, &self.name))
    }

    fn check_degree(&self, options: &Options) -> Result<(), Error> {
        match (self.sole_degree, options.degree) {
            (Some((sole, why)), Some(degree)) if degree != sole => {
                unsupported(&format!("{}: {why}, in degree {sole}", self.name))
            }
            _ => Ok(()),
        }
    }
}
