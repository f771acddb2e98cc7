//! Results, in the form in which they cross to Python.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::Values;
use schreyer::formats::{BettiReport, text};
use schreyer::poly::BettiTable;

use crate::arrays::{Integers, Reals};
use crate::plots::{Plot, Style, plot};
use crate::run::run;

fn numbers(values: &Values) -> Integers {
    values.iter().map(|(_, number)| number).collect()
}

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct Betti(pub(crate) Arc<schreyer::Betti>);

#[pymethods]
impl Betti {
    #[getter]
    fn notes(&self) -> Vec<&str> {
        self.0.notes().collect()
    }

    fn arrays(&self, py: Python<'_>) -> (Integers, Reals, Integers) {
        let table = self.0.table();
        py.detach(|| {
            let indices = table.iter().map(|number| number.index as i64);
            let counts = table.iter().map(|number| number.count as i64);
            let degrees = self.0.iter().flat_map(|entry| entry.degree);
            (indices.collect(), degrees.collect(), counts.collect())
        })
    }

    fn hilbert(&self, py: Python<'_>) -> PyResult<Hilbert> {
        let betti = self.0.clone();
        run(py, move |_| Ok(Hilbert(schreyer::Hilbert::of_table(&betti)?.into())))
    }

    fn plot(&self, py: Python<'_>, style: Style) -> PyResult<Plot> {
        let betti = self.0.clone();
        run(py, move |_| plot(&betti.plot_with(&style.options()?)?))
    }
}

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct Hilbert(pub(crate) Arc<schreyer::Hilbert>);

#[pymethods]
impl Hilbert {
    fn at(&self, py: Python<'_>, grades: Reals) -> PyResult<Integers> {
        let hilbert = self.0.clone();
        run(py, move |options| {
            Ok(numbers(&hilbert.at(&grades.grades(hilbert.parameters()), &options.control)?))
        })
    }

    fn signed_measure(&self, py: Python<'_>) -> (Reals, Integers) {
        py.detach(|| {
            let measure = self.0.signed_measure();
            (measure.iter().flat_map(|(grade, _)| grade).copied().collect(), numbers(&measure))
        })
    }
}

#[pyfunction]
pub(crate) fn betti_text(entries: Vec<(u16, i64, u64)>) -> PyResult<String> {
    let entries =
        entries.into_iter().map(|(index, degree, count)| (index.into(), vec![degree], count));
    let mut out = Vec::new();
    text::write_betti(
        &mut out,
        &BettiReport::of_module(&BettiTable::from_entries(1, entries), None, 0),
    )?;
    Ok(String::from_utf8_lossy(&out).trim_end().into())
}
