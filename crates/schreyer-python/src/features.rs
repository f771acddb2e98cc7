//! From features back to the data: cycles, sources and nearest neighbours.

use pyo3::prelude::*;
use schreyer::filtrations::Metric;
use schreyer::{BarOptions, Error, Line, RowSource};

use crate::arrays::{CellsAndCoefficients, Integers, Lists, Reals, cells_and_coefficients, lists};
use crate::input::{Input, Job};
use crate::run::run;

/// The birth and the death of each bar, the axes and the rows of the finite ones, and the cycles.
type Bars = (Reals, Integers, Lists, Vec<CellsAndCoefficients>);

#[pyfunction]
pub(crate) fn prepared(py: Python<'_>, input: &Input, job: Job) -> PyResult<Input> {
    input.run(py, job, |input, options| input.prepared(options).map(Input))
}

#[pyfunction]
pub(crate) fn bars(
    py: Python<'_>,
    input: &Input,
    job: Job,
    line: (Vec<f64>, Vec<f64>),
    top: Option<usize>,
    cycles: bool,
) -> PyResult<Bars> {
    let mut wanted = BarOptions::new().with_cycles(cycles).with_sources(true);
    wanted.top = top;
    input.run(py, job, move |input, options| {
        let line =
            Line::new(line.0, line.1).map_err(|error| Error::Unsupported(error.to_string()))?;
        let found = input.barcodes(&[line], &wanted, options)?;
        let bars = found.iter().flat_map(|(_, bars)| bars);
        let ends = found.sources(0).unwrap_or_default().iter();
        let sources: Vec<&RowSource> =
            ends.flat_map(|(birth, death)| [birth].into_iter().chain(death)).collect();
        Ok((
            bars.flat_map(|bar| [bar.birth, bar.death]).collect(),
            sources.iter().map(|source| source.axis as i64).collect(),
            lists(sources.iter().map(|source| &source.rows)),
            found.cycles(0).unwrap_or_default().iter().map(cells_and_coefficients).collect(),
        ))
    })
}

#[pyfunction]
pub(crate) fn sources(py: Python<'_>, input: &Input, job: Job, grades: Reals) -> PyResult<Lists> {
    input.run(py, job, move |input, options| {
        Ok(lists(input.sources(&grades.grades(input.parameters()), options)?.iter().flatten()))
    })
}

#[pyfunction]
pub(crate) fn nearest(
    py: Python<'_>,
    dimension: usize,
    coordinates: Reals,
    count: usize,
) -> PyResult<Integers> {
    run(py, move |options| {
        let nearest = Metric::euclidean(dimension, coordinates.0)
            .and_then(|metric| metric.nearest_points(count, &options.control))
            .map_err(|error| Error::Unsupported(error.to_string()))?;
        Ok(nearest.into_iter().flatten().map(i64::from).collect())
    })
}
