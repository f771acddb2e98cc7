//! Ranks, signed barcodes, landscapes and distances.

use std::borrow::Cow;
use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::invariants::distance::Tolerance;
use schreyer::invariants::landscape::grid_of_sizes_with_few_diagonals;
use schreyer::invariants::signed::Shape;
use schreyer::linalg::parallel;
use schreyer::persistence::Grid;
use schreyer::{Control, Error};

use crate::arrays::{Flat, Integers, Reals};
use crate::batch::Batch;
use crate::persistence::PersistenceModule;
use crate::plots::{Plot, Style, plot};
use crate::run::{raise, run};

/// A factor for each axis, or none.
type Scale = Option<Vec<f64>>;

fn scaled<'a>(
    module: &'a schreyer::PersistenceModule,
    scale: &Scale,
    control: &Control,
) -> Result<Cow<'a, schreyer::PersistenceModule>, Error> {
    match scale {
        Some(factors) => module.scaled(factors, control).map(Cow::Owned),
        None => Ok(Cow::Borrowed(module)),
    }
}

pub(crate) fn refused(error: schreyer::persistence::Error) -> Error {
    Error::Unsupported(error.to_string())
}

fn shape(name: &str) -> Result<Shape, Error> {
    match name {
        "rectangles" => Ok(Shape::Rectangles),
        "hooks" => Ok(Shape::Hooks),
        _ => Err(Error::Unsupported(format!("expected rectangles or hooks, found `{name}`"))),
    }
}

#[pyfunction]
pub(crate) fn ranges(module: &PersistenceModule) -> Option<Vec<[f64; 2]>> {
    module.0.ranges()
}

#[pyfunction]
pub(crate) fn landscape_axes(
    py: Python<'_>,
    ranges: Vec<[f64; 2]>,
    sizes: Vec<usize>,
) -> PyResult<Vec<Vec<f64>>> {
    let grid = grid_of_sizes_with_few_diagonals(&ranges, &sizes)
        .map_err(|error| raise(py, refused(error)))?;
    Ok((0..grid.parameters()).map(|axis| grid.axis(axis).to_vec()).collect())
}

#[pyfunction]
pub(crate) fn ranks(
    py: Python<'_>,
    module: &PersistenceModule,
    lower: Reals,
    upper: Reals,
) -> PyResult<Integers> {
    let module = module.0.clone();
    run(py, move |options| {
        let [lower, upper] = [lower, upper].map(|ends| ends.grades(module.parameters()));
        let pairs: Vec<[Vec<f64>; 2]> = lower.into_iter().zip(upper).map(Into::into).collect();
        let ranks = module.ranks(&pairs, &options.control)?;
        Ok(ranks.into_iter().map(|rank| rank as i64).collect())
    })
}

fn shared(modules: Vec<PyRef<'_, PersistenceModule>>) -> Vec<Arc<schreyer::PersistenceModule>> {
    modules.iter().map(|module| module.0.clone()).collect()
}

#[pyfunction]
pub(crate) fn signed_bars(
    py: Python<'_>,
    batch: Batch,
    modules: Vec<PyRef<'_, PersistenceModule>>,
    name: String,
) -> PyResult<Vec<(Reals, Reals, Integers)>> {
    batch.run(py, shared(modules), move |module, options| {
        let mut starts = Reals::default();
        let mut ends = Reals::default();
        let mut counts = Integers::default();
        for bar in module.signed_bars(shape(&name)?, &options.control)?.iter() {
            starts.extend(bar.from.iter().copied());
            ends.extend(bar.to.iter().copied());
            counts.0.push(bar.count);
        }
        Ok((starts, ends, counts))
    })
}

#[pyfunction]
pub(crate) fn plot_signed_bars(
    py: Python<'_>,
    module: &PersistenceModule,
    name: String,
    style: Style,
) -> PyResult<Plot> {
    let module = module.0.clone();
    run(py, move |options| {
        plot(&module.signed_bars(shape(&name)?, &options.control)?.plot_with(&style.options()?)?)
    })
}

#[pyfunction]
pub(crate) fn landscape(
    py: Python<'_>,
    module: &PersistenceModule,
    scale: Scale,
    at: Reals,
    levels: usize,
) -> PyResult<Reals> {
    let module = module.0.clone();
    run(py, move |options| {
        let module = scaled(&module, &scale, &options.control)?;
        let found = module.landscape(&at.grades(module.parameters()), levels, &options.control)?;
        Ok(Flat(found.values().to_vec()))
    })
}

#[pyfunction]
pub(crate) fn landscapes_on_grid(
    py: Python<'_>,
    batch: Batch,
    modules: Vec<PyRef<'_, PersistenceModule>>,
    scale: Scale,
    axes: Vec<Vec<f64>>,
    levels: usize,
) -> PyResult<Vec<Reals>> {
    let grid = Grid::new(axes).map_err(|error| raise(py, refused(error)))?;
    batch.run(py, shared(modules), move |module, options| {
        let module = scaled(&module, &scale, &options.control)?;
        let found = module.landscape_on_grid(&grid, levels, &options.control)?;
        Ok(Flat(found.values().to_vec()))
    })
}

/// The number of values on each axis, or the values themselves.
#[derive(FromPyObject)]
pub(crate) enum SizeOrAxes {
    Size(usize),
    Axes(Vec<Vec<f64>>),
}

#[pyfunction]
pub(crate) fn plot_landscape(
    py: Python<'_>,
    module: &PersistenceModule,
    scale: Scale,
    grid: SizeOrAxes,
    levels: usize,
    style: Style,
) -> PyResult<Plot> {
    let module = module.0.clone();
    run(py, move |options| {
        let (style, control) = (style.options()?, &options.control);
        let module = scaled(&module, &scale, control)?;
        plot(&match grid {
            SizeOrAxes::Size(size) => module.plot_landscape(size, levels, &style, control)?,
            SizeOrAxes::Axes(axes) => {
                let grid = Grid::new(axes).map_err(refused)?;
                module.landscape_on_grid(&grid, levels, control)?.plot_with(&style)?
            }
        })
    })
}

/// The relative tolerance and the absolute one.
type Tolerances = (Option<f64>, Option<f64>);

#[pyfunction]
pub(crate) fn distance(
    py: Python<'_>,
    first: &PersistenceModule,
    second: &PersistenceModule,
    scale: Scale,
    tolerance: Tolerances,
) -> PyResult<(f64, f64, Vec<f64>, Vec<f64>)> {
    let [first, second] = [first, second].map(|module| module.0.clone());
    run(py, move |options| {
        let control = &options.control;
        let second = scaled(&second, &scale, control)?;
        let found = scaled(&first, &scale, control)?.distance_within(
            &second,
            Tolerance::new(tolerance.0, tolerance.1),
            control,
        )?;
        Ok((found.distance, found.upper, found.line.point().into(), found.line.direction().into()))
    })
}

#[pyfunction]
pub(crate) fn distances(
    py: Python<'_>,
    rows: Vec<PyRef<'_, PersistenceModule>>,
    columns: Option<Vec<PyRef<'_, PersistenceModule>>>,
    scale: Scale,
    tolerance: Tolerances,
) -> PyResult<Reals> {
    let tolerance = Tolerance::new(tolerance.0, tolerance.1);
    let rows = shared(rows);
    let columns = columns.map(shared);
    run(py, move |options| {
        let control = &options.control;
        let all_scaled = |modules: Vec<Arc<schreyer::PersistenceModule>>| {
            let each =
                modules.iter().map(|module| scaled(module, &scale, control).map(Cow::into_owned));
            each.collect::<Result<Vec<_>, Error>>()
        };
        let rows = all_scaled(rows)?;
        let entries = match columns.map(all_scaled).transpose()? {
            None => schreyer::PersistenceModule::distances_within(&rows, tolerance, control)?
                .distances()
                .concat(),
            Some(columns) => {
                let control = &control.without_partial_results();
                let prepared = |modules: &[schreyer::PersistenceModule]| {
                    parallel::try_map(modules.len(), |index| {
                        modules[index].prepared_for_distances(control)
                    })
                };
                let (rows, columns) = (prepared(&rows)?, prepared(&columns)?);
                parallel::try_map(rows.len() * columns.len(), |index| {
                    let (row, column) =
                        (&rows[index / columns.len()], &columns[index % columns.len()]);
                    Ok::<_, Error>(row.distance_within(column, tolerance, control)?.distance)
                })?
            }
        };
        Ok(Flat(entries))
    })
}
