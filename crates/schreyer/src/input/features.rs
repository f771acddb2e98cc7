//! From the features of a persistence module back to the data: cycles and sources.

use std::sync::Arc;

use schreyer_persistence::Line;
use schreyer_poly::Error as Algebra;

use super::Input;
use super::subject::Subject;
use crate::error::{Error, Fault};
use crate::jobs::persistence::Traced;
use crate::options::{BarOptions, Options};
use crate::results::{Barcodes, Betti};

const TIES: &str = "some values occur in several places of the data; their source is one of those places, and need not lie on the feature, unlike the source of a bar";

impl Input {
    /// Builds the complex of raw data, and keeps it for all later jobs in the degrees up to that of
    /// `options`, which becomes the default. Any other input is returned as it is.
    pub fn prepared(&self, options: &Options) -> Result<Self, Error> {
        let Subject::Data(data) = &self.subject else { return Ok(self.clone()) };
        let data = data.prepared(options).map_err(|fault| fault.about(&self.name))?;
        let default_degree = options.degree.or(self.default_degree);
        Ok(Self { subject: Subject::Data(Arc::new(data)), default_degree, ..self.clone() })
    }

    /// The barcode along each line; on request only its longest bars, and their cycles and sources.
    ///
    /// ```
    /// use schreyer::{BarOptions, Input, Line, Options, ReadOptions, formats::Source};
    ///
    /// // The corners of a square, in degree-Rips at degree 0.
    /// let table = Source::new("square.csv", "x,y\n0,0\n1,0\n1,1\n0,1\n".as_bytes());
    /// let input = Input::read(table, &ReadOptions::new())?;
    /// let line = Line::new(vec![0.0, 0.0], vec![0.0, 1.0])?;
    /// let wanted = BarOptions::new().with_cycles(true);
    /// let barcodes = input.barcodes(&[line], &wanted, &Options::new().with_degree(1))?;
    /// assert_eq!(barcodes.cycles(0).unwrap()[0].cells, [[0, 1], [0, 3], [1, 2], [2, 3]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn barcodes(
        &self,
        lines: &[Line],
        wanted: &BarOptions,
        options: &Options,
    ) -> Result<Barcodes, Error> {
        let of_module = || {
            let mut barcodes =
                self.persistence_module(options)?.barcodes(lines, &options.control)?;
            if let Some(top) = wanted.top {
                barcodes.keep_longest(top);
            }
            Ok::<_, Error>(barcodes)
        };
        if !wanted.cycles && !wanted.sources {
            return of_module();
        }
        let proved = options.verify.then(of_module).transpose()?;
        self.as_traced(options, |traced| {
            let found = traced.barcodes(lines, wanted, options)?;
            let agrees = proved.is_none_or(|proved| proved.iter().eq(found.iter()));
            Algebra::require(agrees, "the complex and the module have different barcodes")?;
            Ok(found)
        })
    }

    /// The Betti numbers of raw data, with their [sources](Betti::sources).
    pub fn betti_with_sources(&self, options: &Options) -> Result<Betti, Error> {
        self.as_traced(options, |traced| {
            let mut betti = traced.jobs.betti(options)?;
            let grades: Vec<_> = betti.iter().map(|entry| entry.degree).collect();
            let (sources, has_ties) = traced.betti_sources(&grades, &options.control)?;
            betti.sources = Some(sources);
            let notes = betti.notes().chain(has_ties.then_some(TIES)).map(String::from).collect();
            Ok(betti.with_notes(notes))
        })
    }

    /// For each of some Betti grades of raw data and each axis, the ascending rows that determine that
    /// coordinate: the point or the pixel with the value of a function, the ends of a Rips edge, or the
    /// points on the smallest ball around a Delaunay simplex. A count of neighbours has no rows. Where
    /// a value occurs in several places, the source is one of them, and need not lie on the feature.
    pub fn sources(
        &self,
        grades: &[Vec<f64>],
        options: &Options,
    ) -> Result<Vec<Vec<Vec<u32>>>, Error> {
        self.as_traced(options, |traced| Ok(traced.betti_sources(grades, &options.control)?.0))
    }

    pub(super) fn as_traced<T>(
        &self,
        options: &Options,
        job: impl FnOnce(&Traced) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        self.check_degree(options)?;
        let traced = match &self.subject {
            Subject::Data(data) => Traced::of_data(data, options),
            Subject::Persistence(jobs) => Traced::of_complex(jobs.clone(), options),
            #[cfg(feature = "algebra")]
            Subject::Polynomial(_) => Err(Fault::no_filtration()),
        };
        traced.and_then(|traced| job(&traced)).map_err(|fault| fault.about(&self.name))
    }
}
