//! The jobs on an input.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::{Coefficients, Error, Format, Options, Selection, Strategy};

use crate::algebra::{self, Polynomial, Ring, exception};
use crate::arrays::{Entries, Reals, entries};
use crate::blocks::Scheduler;
use crate::persistence::PersistenceModule;
use crate::plots::{Corners, window};
use crate::results::{Betti, Hilbert};
use crate::run::run;
use crate::summands::Summands;
use crate::typed;

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct Input(pub(crate) schreyer::Input);

/// Degrees, differentials, generators and notes.
type Resolution = (Vec<Reals>, Vec<Map>, Option<Map>, Vec<String>);

#[derive(IntoPyObject)]
enum Map {
    Numbers(Entries),
    Polynomials(algebra::Matrix),
}

/// Each column in full, with its entries as text.
fn columns(matrix: &schreyer::Matrix) -> Vec<Vec<String>> {
    let (height, width) = matrix.shape();
    let mut columns = vec![vec!["0".into(); height]; width];
    matrix.entries().for_each(|(row, column, text)| columns[column][row] = text.into());
    columns
}

/// `schreyer._module.state.Job`.
#[derive(FromPyObject)]
pub(crate) struct Job {
    degree: Option<usize>,
    length: Option<usize>,
    cycles: bool,
    strategy: Option<String>,
    degree_limit: Option<Vec<i64>>,
    entry: Option<(usize, Vec<i64>)>,
    row: Option<i64>,
    checkpoint: Option<PathBuf>,
    cut_off: Option<Vec<f64>>,
    explicit: bool,
}

impl Job {
    fn options(self, mut options: Options) -> Result<Options, Error> {
        options.degree = self.degree;
        options.length = self.length;
        options.cycles = self.cycles;
        options.explicit = self.explicit;
        options.degree_limit = self.degree_limit;
        options.entry = self.entry;
        options.row = self.row;
        options.checkpoint = self.checkpoint;
        options.cut_off = self.cut_off;
        Ok(options
            .with_strategy(self.strategy.map_or(Ok(Strategy::Automatic), |name| name.parse())?))
    }
}

impl Input {
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: Job,
        work: impl FnOnce(&schreyer::Input, &Options) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let input = self.0.clone();
        run(py, move |options| work(&input, &job.options(options)?))
    }
}

#[pymethods]
impl Input {
    #[getter]
    fn is_polynomial(&self) -> bool {
        self.0.is_polynomial()
    }

    #[getter]
    fn is_over_quotient_ring(&self) -> bool {
        self.0.is_over_quotient_ring()
    }

    #[getter]
    fn field(&self) -> String {
        match self.0.coefficients() {
            Coefficients::Field(characteristic) => characteristic.to_string(),
            ring => ring.to_string(),
        }
    }

    #[getter]
    fn default_degree(&self) -> Option<usize> {
        self.0.default_degree()
    }

    #[getter]
    fn labels(&self) -> &[String] {
        self.0.labels()
    }

    #[getter]
    fn summary(&self) -> Option<&str> {
        self.0.summary()
    }

    #[getter]
    fn largest_scale(&self) -> Option<(usize, f64)> {
        self.0.largest_scale()
    }

    fn note_on_degree(&self, degree: usize) -> Option<String> {
        self.0.note_on_degree(degree)
    }

    #[getter]
    fn notes(&self) -> Vec<&str> {
        self.0.notes().collect()
    }

    fn minimized(&self, py: Python<'_>, job: Job) -> PyResult<Self> {
        self.run(py, job, |input, options| input.minimized(options).map(Self))
    }

    fn betti(&self, py: Python<'_>, job: Job) -> PyResult<Betti> {
        self.run(py, job, |input, options| input.betti(options).map(|betti| Betti(betti.into())))
    }

    fn hilbert(&self, py: Python<'_>, job: Job) -> PyResult<Hilbert> {
        self.run(py, job, |input, options| Ok(Hilbert(input.hilbert(options)?.into())))
    }

    fn euler_characteristic(&self, py: Python<'_>, dimension: Option<usize>) -> PyResult<Hilbert> {
        let input = self.0.clone();
        run(py, move |options| Ok(Hilbert(input.euler_characteristic(dimension, &options)?.into())))
    }

    /// The first degree, the rows and the text.
    fn cohomology(
        &self,
        py: Python<'_>,
        job: Job,
        ends: Option<(i64, i64)>,
        is_local: bool,
    ) -> PyResult<(i64, Vec<Vec<i64>>, String)> {
        self.run(py, job, move |input, options| {
            let (cohomology, degrees) =
                (input.cohomology(options)?, ends.map(|(low, high)| low..=high));
            let table =
                if is_local { cohomology.local(degrees)? } else { cohomology.of_sheaf(degrees)? };
            Ok((*table.degrees().start(), table.rows().to_vec(), table.to_string()))
        })
    }

    fn betti_on_workers(&self, py: Python<'_>, job: Job, schedule: Py<PyAny>) -> PyResult<Betti> {
        let scheduler = Arc::new(Scheduler::new(schedule));
        let workers = scheduler.clone();
        let betti = self.run(py, job, move |input, options| {
            let mut options = options.clone();
            options.workers = Some(workers);
            Ok(Betti(input.betti(&options)?.into()))
        });
        betti.map_err(|error| scheduler.failure().unwrap_or(error))
    }

    fn resolve(&self, py: Python<'_>, job: Job) -> PyResult<Resolution> {
        self.run(py, job, |input, options| {
            let resolution = input.resolve(options)?;
            let degrees = resolution.degrees().iter().map(|own| Reals::of_grades(own)).collect();
            let notes = resolution.notes().map(Into::into).collect();
            if !input.is_polynomial() {
                let map = |matrix| Map::Numbers(entries(&matrix));
                let maps = resolution.differentials().into_iter().map(map).collect();
                return Ok(Ok((degrees, maps, resolution.generators().map(map), notes)));
            }
            Ok(typed::maps(&resolution, &schreyer::engine(options)).map(|(maps, generators)| {
                let maps = maps.into_iter().map(Map::Polynomials).collect();
                (degrees, maps, generators.map(Map::Polynomials), notes)
            }))
        })?
        .map_err(exception)
    }

    fn flange(&self, py: Python<'_>, job: Job) -> PyResult<(Reals, Reals, Entries)> {
        self.run(py, job, |input, options| {
            let flange = input.flange(options)?;
            let births = Reals::of_grades(&flange.births());
            Ok((births, Reals::of_grades(&flange.deaths()), entries(&flange.matrix())))
        })
    }

    fn decompose(
        &self,
        py: Python<'_>,
        job: Job,
        top: Option<usize>,
        min_size: Option<f64>,
        corners: Corners,
    ) -> PyResult<Summands> {
        let mut selection = Selection::all().with_window(window(corners));
        selection.top = top;
        selection.min_size = min_size;
        self.run(py, job, move |input, options| {
            Ok(Summands(input.decompose(options, &selection)?.into()))
        })
    }

    fn groebner(&self, py: Python<'_>, job: Job) -> PyResult<Vec<Vec<String>>> {
        self.run(py, job, |input, options| Ok(columns(&input.groebner(options)?.columns())))
    }

    fn groebner_of_ideal(&self, py: Python<'_>, job: Job, ring: Ring) -> PyResult<Vec<Polynomial>> {
        let row =
            self.run(py, job, |input, options| Ok(typed::basis(&input.groebner(options)?)))?;
        Ok(Polynomial::of_row(&ring.0, &row.map_err(exception)?))
    }

    fn syzygies(&self, py: Python<'_>, job: Job) -> PyResult<Vec<Vec<String>>> {
        self.run(py, job, |input, options| Ok(columns(&input.syzygies(options)?.columns())))
    }

    fn reduce(&self, py: Python<'_>, job: Job, element: String) -> PyResult<[Vec<String>; 2]> {
        self.run(py, job, move |input, options| {
            let result = input.reduce(&element, options)?;
            let parts = [result.columns(), result.quotients().unwrap_or_default()];
            Ok(parts.map(|matrix| columns(&matrix).concat()))
        })
    }

    fn persistence_module(&self, py: Python<'_>, job: Job) -> PyResult<PersistenceModule> {
        self.run(py, job, |input, options| {
            Ok(PersistenceModule(input.persistence_module(options)?.into()))
        })
    }

    fn write(
        &self,
        py: Python<'_>,
        job: Job,
        what: String,
        format: Option<String>,
    ) -> PyResult<Vec<u8>> {
        self.run(py, job, move |input, options| {
            let format = format.map(|name| name.parse()).transpose()?;
            let mut out = Vec::new();
            match what.as_str() {
                "presentation" => {
                    input.present(options)?.write(format.unwrap_or(input.format()), &mut out)
                }
                "resolution" => {
                    input.resolve(options)?.write(format.unwrap_or(input.format()), &mut out)
                }
                "filtration" => {
                    input.complex(options)?.write(format.unwrap_or(Format::Scc), &mut out)
                }
                "flange" => {
                    input.flange(options)?.write(format.unwrap_or(Format::Flange), &mut out)
                }
                _ => Err(Error::Unsupported(format!(
                    "expected presentation, resolution, filtration or flange, found `{what}`"
                ))),
            }
            .map(|()| out)
        })
    }

    #[getter]
    fn parameters(&self) -> usize {
        self.0.parameters()
    }
}
