//! The jobs that only a persistence module has.

use super::Input;
use super::subject::Subject;
use crate::error::{Error, Fault};
use crate::jobs::persistence::{
    PersistenceJobs, PersistenceModule, SourceFiltration, Traced, decompose,
};
use crate::options::{Options, Selection};
use crate::results::{Complex, Flange, Hilbert, Summands};

impl Input {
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
            origin: self.origin(options),
            ..self.clone()
        })
    }

    /// The module, ready to give ranks and barcodes. A polynomial ring must have the fine grading.
    pub fn persistence_module(&self, options: &Options) -> Result<PersistenceModule, Error> {
        let module = self.as_persistence(options, |jobs| jobs.module(options))?;
        let origin = self.origin(options);
        Ok(PersistenceModule { name: self.name.clone(), module, verify: options.verify, origin })
    }

    fn origin(&self, options: &Options) -> Option<SourceFiltration> {
        match &self.subject {
            Subject::Data(data) => SourceFiltration::of(data, options),
            _ => self.origin.clone(),
        }
    }

    /// The indecomposable summands of the persistence module, with [cycles](Options::cycles) on
    /// request.
    pub fn decompose(&self, options: &Options, selection: &Selection) -> Result<Summands, Error> {
        let run = |jobs: &dyn PersistenceJobs, traced: Option<&Traced>| {
            decompose(jobs, traced, &self.name, options, selection)
        };
        // A flange has cycles too, but no cells to write them in.
        let has_cells = match &self.subject {
            Subject::Persistence(jobs) => jobs.given_flange().is_none(),
            subject => !subject.is_polynomial(),
        };
        if options.cycles && has_cells {
            self.as_traced(options, |traced| run(&*traced.jobs, Some(traced)))
        } else {
            self.as_persistence(options, |jobs| run(jobs, None))
        }
    }

    /// The filtered complex. For points or distances it is a reduced complex, valid only in the
    /// requested homology degree, unless [`explicit`](Options::explicit) is set.
    pub fn complex(&self, options: &Options) -> Result<Complex, Error> {
        self.check_degree(options)?;
        let complex = match &self.subject {
            Subject::Data(data) => data.complex(options),
            Subject::Persistence(jobs) => jobs.complex(options, self.sole_degree.is_some()),
            #[cfg(feature = "algebra")]
            Subject::Polynomial(_) => Err(Fault::no_filtration()),
        };
        complex.map_err(|fault| fault.about(&self.name))
    }

    /// The Euler characteristic of the filtered complex at each grade: the alternating sum of its numbers
    /// of cells. No homology is computed. With a `dimension`, only the cells up to it count, which a Rips
    /// or a clique complex usually needs.
    ///
    /// ```
    /// use schreyer::{Input, Options, ReadOptions, formats::Source};
    ///
    /// // A triangle, whose edges enter by their weights.
    /// let text = "--datatype graph\n--function 3\na b 1\nb c 2\na c 3\n";
    /// let input = Input::read(Source::new("triangle.txt", text.as_bytes()), &ReadOptions::new())?;
    /// let measure = input.euler_characteristic(None, &Options::new())?.signed_measure();
    /// assert!(measure.iter().eq([(&[1.0][..], 1), (&[3.0][..], -1)]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn euler_characteristic(
        &self,
        dimension: Option<usize>,
        options: &Options,
    ) -> Result<Hilbert, Error> {
        let dimension = dimension.unwrap_or(usize::MAX);
        let complex = match (&self.subject, self.sole_degree) {
            _ if options.degree.is_some() => Err(Fault::unsupported(
                "the Euler characteristic belongs to the whole complex, and has no degree",
            )),
            (_, Some((_, why))) => Err(Fault::Unsupported(format!(
                "the Euler characteristic needs the whole complex, and {why}"
            ))),
            (Subject::Data(data), _) => data.skeleton(dimension, options),
            (Subject::Persistence(jobs), _) => jobs.complex(options, false),
            #[cfg(feature = "algebra")]
            (Subject::Polynomial(_), _) => Err(Fault::no_filtration()),
        };
        let function = complex.and_then(|complex| complex.euler_characteristic(dimension, options));
        let function = function.map_err(|fault| fault.about(&self.name))?;
        Ok(Hilbert::of_euler_characteristic(function, self.parameters()))
    }

    /// A minimal flat-injective presentation. A polynomial ring must have the fine grading.
    pub fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.as_persistence(options, |jobs| jobs.flange(options))
    }

    pub(super) fn as_persistence<T>(
        &self,
        options: &Options,
        job: impl FnOnce(&dyn PersistenceJobs) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        self.check_degree(options)?;
        let jobs = self.subject.persistence_jobs(options, &self.name)?;
        job(&*jobs).map_err(|fault| fault.about(&self.name))
    }
}
