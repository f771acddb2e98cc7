//! The summands of a module, in the form in which they cross to Python.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::{Error, Extent, Format};

use crate::arrays::{CellsAndCoefficients, Entries, Reals, cells_and_coefficients, entries};
use crate::plots::{Plot, Style, plot};
use crate::run::run;

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct Summands(pub(crate) Arc<schreyer::Summands>);

/// It crosses as a dictionary.
#[derive(IntoPyObject)]
struct Summand {
    number: usize,
    size: f64,
    window: Vec<[f64; 2]>,
    is_interval: bool,
    is_proved: bool,
    generators: Reals,
    relations: Reals,
    cycles: Option<Entries>,
    representatives: Option<Vec<CellsAndCoefficients>>,
    scc: Vec<u8>,
}

impl Summand {
    fn new(summand: &schreyer::Summand, extent: &Extent) -> Result<Self, Error> {
        let mut scc = Vec::new();
        summand.write(Format::Scc, &mut scc)?;
        Ok(Self {
            number: summand.number(),
            size: summand.size(),
            window: extent.ranges().into(),
            is_interval: summand.is_interval(),
            is_proved: summand.is_proved_indecomposable(),
            generators: Reals::of_grades(&summand.generators()),
            relations: Reals::of_grades(&summand.relations()),
            cycles: summand.cycles().map(|cycles| entries(&cycles)),
            representatives: summand
                .representatives()
                .map(|cycles| cycles.iter().map(cells_and_coefficients).collect()),
            scc,
        })
    }
}

#[pymethods]
impl Summands {
    fn listed(&self, py: Python<'_>) -> PyResult<Vec<Summand>> {
        let summands = self.0.clone();
        run(py, move |_| summands.iter().map(|one| Summand::new(one, summands.extent())).collect())
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    fn plot(&self, py: Python<'_>, style: Style) -> PyResult<Plot> {
        let summands = self.0.clone();
        run(py, move |_| plot(&summands.plot_with(&style.options()?)?))
    }
}
