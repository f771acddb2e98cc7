//! What the transformers compute on many modules at once.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::invariants::sliced::SlicedWasserstein;
use schreyer::invariants::smoothing::{SmoothedAxis, Smoothing};
use schreyer::{Hilbert, Options};

use crate::arrays::{Flat, Integers, Reals};
use crate::batch::Batch;
use crate::input::Input;
use crate::invariants::refused;
use crate::persistence::PersistenceModule;
use crate::run::{raise, run};

/// An input, and the degree of its homology.
type Subject<'py> = (PyRef<'py, Input>, Option<usize>);

/// The least and the greatest value on each axis, or none for a zero module; the grades; their weights.
type Measure = (Reals, Reals, Integers);

fn in_degree(options: &Options, degree: Option<usize>) -> Options {
    let mut options = options.clone();
    options.degree = degree;
    options
}

fn owned<T>(subjects: Vec<(PyRef<'_, Input>, T)>) -> Vec<(schreyer::Input, T)> {
    subjects.into_iter().map(|(input, rest)| (input.0.clone(), rest)).collect()
}

/// The minimal presentations of each input in some degrees, which share one complex.
#[pyfunction]
pub(crate) fn minimized(
    py: Python<'_>,
    batch: Batch,
    subjects: Vec<(PyRef<'_, Input>, Vec<Option<usize>>)>,
) -> PyResult<Vec<Vec<Input>>> {
    batch.run(py, owned(subjects), |(mut input, degrees), options| {
        if degrees.len() > 1 {
            input = input.prepared(&in_degree(options, degrees.iter().copied().max().flatten()))?;
        }
        let minimized = |degree| input.minimized(&in_degree(options, degree)).map(Input);
        degrees.into_iter().map(minimized).collect()
    })
}

#[pyfunction]
pub(crate) fn persistence_modules(
    py: Python<'_>,
    batch: Batch,
    subjects: Vec<Subject<'_>>,
) -> PyResult<Vec<PersistenceModule>> {
    batch.run(py, owned(subjects), |(input, degree), options| {
        Ok(PersistenceModule(Arc::new(input.persistence_module(&in_degree(options, degree))?)))
    })
}

/// The ranges are those of the Betti degrees, some of which may cancel in the measure.
#[pyfunction]
pub(crate) fn hilbert_measures(
    py: Python<'_>,
    batch: Batch,
    subjects: Vec<Subject<'_>>,
) -> PyResult<Vec<Measure>> {
    batch.run(py, owned(subjects), |(input, degree), options| {
        Ok(measure(&input.hilbert(&in_degree(options, degree))?))
    })
}

#[pyfunction]
pub(crate) fn euler_measures(
    py: Python<'_>,
    batch: Batch,
    subjects: Vec<Subject<'_>>,
) -> PyResult<Vec<Measure>> {
    batch.run(py, owned(subjects), |(input, dimension), options| {
        Ok(measure(&input.euler_characteristic(dimension, options)?))
    })
}

fn measure(function: &Hilbert) -> Measure {
    let measure = function.signed_measure();
    (
        Flat(function.ranges().unwrap_or_default().concat()),
        measure.iter().flat_map(|(grade, _)| grade).copied().collect(),
        measure.iter().map(|(_, weight)| weight).collect(),
    )
}

/// Each axis has its range, its size and the deviation of the Gaussians.
#[pyfunction]
pub(crate) fn smoothed(
    py: Python<'_>,
    batch: Batch,
    measures: Vec<(Reals, Integers)>,
    axes: Vec<([f64; 2], usize, f64)>,
) -> PyResult<Vec<Reals>> {
    let dimension = axes.len();
    let axes =
        axes.into_iter().map(|(range, size, deviation)| SmoothedAxis::new(range, size, deviation));
    let smoothing = axes
        .collect::<Result<_, _>>()
        .and_then(Smoothing::new)
        .map_err(|error| raise(py, refused(error)))?;
    batch.run(py, measures, move |(points, weights), options| {
        let values = smoothing.values(points.0.chunks(dimension).zip(weights.0), &options.control);
        options.control.check()?;
        values.map(Flat).map_err(refused)
    })
}

#[pyfunction]
pub(crate) fn sliced_wasserstein(
    py: Python<'_>,
    ranges: Vec<[f64; 2]>,
    directions: usize,
    rows: Vec<(Reals, Integers)>,
    columns: Option<Vec<(Reals, Integers)>>,
) -> PyResult<Reals> {
    run(py, move |options| {
        let distances = || {
            let metric = SlicedWasserstein::new(&ranges, directions)?;
            let boxed = |measures: Vec<(Reals, Integers)>| {
                let each = measures.into_iter().map(|(grades, weights)| {
                    options.control.check()?;
                    metric.measure(grades.0.chunks(ranges.len()).zip(weights.0))
                });
                each.collect::<Result<Vec<_>, _>>()
            };
            metric.distances(
                &boxed(rows)?,
                columns.map(boxed).transpose()?.as_deref(),
                &options.control,
            )
        };
        let distances = distances();
        options.control.check()?;
        Ok(Flat(distances.map_err(refused)?.concat()))
    })
}
