//! Rings, ideals and modules from text. Errors count the ring as line 1, and each generator or row as
//! a further line.

use pyo3::prelude::*;
use schreyer::formats::{Listed, ModuleKind, ModuleReader};
use schreyer::homological::{self as algebra, Engine, QuotientRing};

use crate::algebra::{Ideal, Matrix, Ring, exception};
use crate::run::{run, warn};

type Rows = Vec<Vec<String>>;
type Parsed = schreyer::formats::Module<schreyer::rings::AnyRing>;

/// Reads the text, and gives `finish` the ring and the matrices, which are not yet in normal form.
fn parse<T: Send + 'static>(
    py: Python<'_>,
    name: String,
    ring: String,
    listed: Listed,
    finish: fn(Ring, &Parsed, &Engine) -> Result<T, algebra::Error>,
) -> PyResult<T> {
    let (result, notes) = run(py, move |options| {
        let reader = ModuleReader::of_listed(&name, &ring, &listed)?;
        let (parsed, relations) = reader.read_over_quotient(&reader.coefficients().ring()?)?;
        let engine = schreyer::engine(&options);
        let mut ring = QuotientRing::new(parsed.columns().ring());
        if !relations.is_empty() {
            ring = ring.and_then(|ambient| ambient.modulo(&relations, &engine));
        }
        Ok((ring.and_then(|ring| finish(Ring(ring), &parsed, &engine)), parsed.notes().to_vec()))
    })?;
    notes.iter().try_for_each(|note| warn(py, note))?;
    result.map_err(exception)
}

#[pyfunction]
pub(crate) fn parse_ideal(
    py: Python<'_>,
    name: String,
    ring: String,
    generators: Vec<String>,
) -> PyResult<(Ring, Ideal)> {
    parse(py, name, ring, Listed::Ideal(generators), |ring, parsed, engine| {
        let ideal = algebra::Ideal::of_row(&ring.0, &ring.0.reduce(parsed.columns(), engine)?)?;
        Ok((ring, Ideal::new(ideal)))
    })
}

#[pyfunction]
pub(crate) fn parse_module(
    py: Python<'_>,
    name: String,
    ring: String,
    generators: Option<Rows>,
    relations: Option<Rows>,
    degrees: Option<Vec<Vec<i64>>>,
) -> PyResult<(Ring, Option<Matrix>, Option<Matrix>)> {
    parse(py, name, ring, Listed::Module { generators, relations, degrees }, |ring, parsed, e| {
        let columns = Some(ring.copy_of(parsed.columns(), e)?);
        let (generators, relations) = match parsed.kind() {
            ModuleKind::Cokernel => (None, columns),
            ModuleKind::Image => (columns, None),
            _ => (columns, Some(ring.copy_of(parsed.relations(), e)?)),
        };
        Ok((ring, generators, relations))
    })
}
