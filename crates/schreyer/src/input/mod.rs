//! An input, and the jobs that can be run on it.

mod read;
mod subject;

#[cfg(feature = "algebra")]
mod algebra;
#[cfg(feature = "algebra")]
mod limits;
#[cfg(feature = "algebra")]
mod polynomial_jobs;

#[cfg(feature = "persistence")]
mod clusters;
#[cfg(feature = "persistence")]
mod features;
#[cfg(feature = "persistence")]
mod persistence;
#[cfg(feature = "persistence")]
mod persistence_file;
#[cfg(feature = "persistence")]
mod persistence_jobs;
#[cfg(feature = "persistence")]
mod saved_resolution;
#[cfg(feature = "persistence")]
mod view;

use schreyer_formats::{Coefficients, scc};
use schreyer_rings::Ring;

use self::subject::Subject;
use crate::error::{Error, Fault, unsupported};
use crate::options::{Format, Options};
use crate::results::{Betti, Hilbert, Resolution};

/// The name of an input that was converted from a typed value.
const NAME: &str = "the input";

/// Implements `TryFrom<Value<R>> for Input` for each listed ring. None of these is generic, so a caller
/// uses the jobs that are compiled in this crate, and does not compile them again.
macro_rules! conversions {
    ($([$($ring:ty),*] $alias:ident => $value:ty = $function:expr;)*) => {$($(
        const _: () = {
            type $alias = $ring;

            impl TryFrom<$value> for Input {
                type Error = Error;

                fn try_from(value: $value) -> Result<Self, Error> {
                    $function(value).map_err(|fault: Fault| fault.about(NAME))
                }
            }
        };
    )*)*};
}

use conversions;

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
    #[cfg(feature = "persistence")]
    reversed: Vec<bool>,
    summary: Option<String>,
    notes: Vec<String>,
    /// The limits that a script sets, such as `LengthLimit`.
    #[cfg(feature = "algebra")]
    limits: limits::Limits,
    /// How the blocks of an scc2020 file are numbered.
    blocks: Option<scc::Degrees>,
    /// The degree of its module, if such a file turned out to be a minimal free resolution.
    resolved_degree: Option<usize>,
    /// The axis of the scale, and the value at which the filtration was cut off.
    largest_scale: Option<(usize, f64)>,
    /// The data that a minimized input comes from.
    #[cfg(feature = "persistence")]
    origin: Option<crate::jobs::persistence::SourceFiltration>,
}

impl Input {
    fn new(name: impl Into<String>, subject: Subject, coefficients: Coefficients) -> Self {
        let is_polynomial = subject.is_polynomial();
        Self {
            name: name.into(),
            subject,
            coefficients,
            format: if is_polynomial { Format::Macaulay2 } else { Format::Scc },
            default_degree: None,
            sole_degree: None,
            labels: Vec::new(),
            #[cfg(feature = "persistence")]
            reversed: Vec::new(),
            summary: None,
            notes: Vec::new(),
            #[cfg(feature = "algebra")]
            limits: limits::Limits::default(),
            blocks: None,
            resolved_degree: None,
            largest_scale: None,
            #[cfg(feature = "persistence")]
            origin: None,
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
        self.subject.is_polynomial()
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
        match &self.subject {
            #[cfg(feature = "algebra")]
            Subject::Polynomial(_) => {
                self.as_polynomial(options, |jobs| self.limits.betti(jobs, options))
            }
            #[cfg(feature = "persistence")]
            Subject::Data(_) | Subject::Persistence(_) => {
                self.as_persistence(options, |jobs| jobs.betti(options))
            }
        }
    }

    /// The Betti numbers over the polynomial ring, which give the [Hilbert
    /// function](Betti::hilbert). They differ from [`betti`](Self::betti) only for a module over a
    /// quotient ring.
    pub fn betti_over_polynomial_ring(&self, options: &Options) -> Result<Betti, Error> {
        match &self.subject {
            #[cfg(feature = "algebra")]
            Subject::Polynomial(_) => {
                self.as_polynomial(options, |jobs| jobs.betti_over_polynomial_ring(options))
            }
            #[cfg(feature = "persistence")]
            Subject::Data(_) | Subject::Persistence(_) => self.betti(options),
        }
    }

    /// The Hilbert function. For an ideal or a module it comes from the leading terms of a Gröbner basis,
    /// and no resolution is computed unless a [`strategy`](Options::strategy) asks for one.
    pub fn hilbert(&self, options: &Options) -> Result<Hilbert, Error> {
        if options.length.is_some()
            || options.degree_limit.is_some()
            || options.is_for_betti_table()
        {
            return unsupported(
                "the Hilbert function needs the whole module, with no limit on length or degree",
            );
        }
        #[cfg(feature = "algebra")]
        if self.is_polynomial() && options.strategy == crate::Strategy::Automatic {
            return self
                .as_polynomial(options, |jobs| jobs.hilbert_series(options))
                .map(Hilbert::of_series);
        }
        Hilbert::of_table(&self.betti_over_polynomial_ring(options)?)
    }

    /// A presentation: the resolution up to its first differential.
    pub fn present(&self, options: &Options) -> Result<Resolution, Error> {
        self.resolve(&options.clone().with_length(1))
    }

    /// A free resolution: the minimal one if the input is graded and over a field.
    pub fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        match &self.subject {
            #[cfg(feature = "algebra")]
            Subject::Polynomial(_) => {
                self.as_polynomial(options, |jobs| self.limits.resolve(jobs, options))
            }
            #[cfg(feature = "persistence")]
            Subject::Data(data) if options.cycles => {
                data.resolve(options).map_err(|fault| fault.about(&self.name))
            }
            #[cfg(feature = "persistence")]
            Subject::Data(_) | Subject::Persistence(_) => {
                self.as_persistence(options, |jobs| jobs.resolve(options))
            }
        }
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

fn name_of(ring: &impl Ring) -> Result<Coefficients, Fault> {
    Coefficients::of(ring)
        .ok_or_else(|| Fault::Unsupported(format!("coefficients in {ring} are not supported")))
}
