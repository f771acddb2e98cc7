//! From the bytes of a recipe to an input.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes as Bytes;
use schreyer::filtrations::{self, Simplices};
use schreyer::formats::data::{Array, Subject};
use schreyer::formats::{Listed, ModuleReader, Source};
use schreyer::{Coefficients, Error, Options, ReadOptions};

use crate::input::Input;
use crate::packing::{naturals, reals};
use crate::run::run;

/// What all recipes have.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Reading {
    name: String,
    field: Option<String>,
    as_written: bool,
    flags: Vec<(String, String)>,
}

impl Reading {
    fn options(&self, options: &Options) -> Result<ReadOptions, Error> {
        let mut reading =
            ReadOptions::new().with_as_written(self.as_written).with_control(&options.control);
        reading.certain = options.certain || options.verify;
        let ring = |text: &str| text.parse().map(Coefficients::Field).or_else(|_| text.parse());
        reading.ring = self.field.as_deref().map(ring).transpose()?;
        self.flags.iter().try_for_each(|(flag, value)| reading.data.set(flag, value))?;
        Ok(reading)
    }
}

#[pyfunction]
pub(crate) fn of_file(py: Python<'_>, reading: Reading, content: Bytes) -> PyResult<Input> {
    run(py, move |options| {
        schreyer::Input::read(Source::new(&reading.name, &*content), &reading.options(&options)?)
            .map(Input)
    })
}

#[pyfunction]
pub(crate) fn of_array(
    py: Python<'_>,
    reading: Reading,
    shape: Vec<usize>,
    values: Bytes,
    functions: Vec<(String, Bytes)>,
) -> PyResult<Input> {
    run(py, move |options| {
        let mut array = Array::new(shape, reals(&values));
        for (name, values) in &functions {
            array = array.with_function(name, reals(values));
        }
        let options = reading.options(&options)?;
        let data = array.read(&reading.name, &options.data, &options.control)?;
        schreyer::Input::of_data(reading.name, data, &options).map(Input)
    })
}

#[pyfunction]
pub(crate) fn of_simplices(
    py: Python<'_>,
    reading: Reading,
    parameters: usize,
    sizes: Bytes,
    vertices: Bytes,
    grades: Bytes,
) -> PyResult<Input> {
    run(py, move |options| {
        let fault = |place: &str, error: filtrations::Error| {
            Error::Unsupported(format!("{place}: {error}"))
        };
        let mut vertices = &naturals(&vertices)[..];
        let mut grades = &reals(&grades)[..];
        let mut listed = Vec::new();
        for &[vertex_count, number_count] in naturals(&sizes).as_chunks().0 {
            let own = vertices.split_off(..vertex_count as usize).unwrap_or_default();
            listed.push((own, grades.split_off(..number_count as usize).unwrap_or_default()));
        }
        listed.sort_by_key(|(vertices, _)| vertices.len());
        let mut complex =
            Simplices::new(parameters).map_err(|error| fault(&reading.name, error))?;
        for (vertices, grades) in listed {
            let pushed = options
                .control
                .check()
                .map_err(Into::into)
                .and_then(|()| complex.push(vertices, grades));
            pushed.map_err(|error| fault(&format!("the simplex {vertices:?}"), error))?;
        }
        let data = Subject::Complex(complex.finish()).into();
        schreyer::Input::of_data(&reading.name, data, &reading.options(&options)?).map(Input)
    })
}

#[pyfunction]
pub(crate) fn of_ideal(
    py: Python<'_>,
    reading: Reading,
    ring: String,
    generators: Vec<String>,
) -> PyResult<Input> {
    of_listed(py, reading, ring, Listed::Ideal(generators))
}

#[pyfunction]
pub(crate) fn of_module(
    py: Python<'_>,
    reading: Reading,
    ring: String,
    generators: Option<Vec<Vec<String>>>,
    relations: Option<Vec<Vec<String>>>,
    degrees: Option<Vec<Vec<i64>>>,
) -> PyResult<Input> {
    of_listed(py, reading, ring, Listed::Module { generators, relations, degrees })
}

fn of_listed(py: Python<'_>, reading: Reading, ring: String, listed: Listed) -> PyResult<Input> {
    run(py, move |_| {
        let reader = ModuleReader::of_listed(&reading.name, &ring, &listed)?;
        schreyer::Input::try_from(reader).map(Input)
    })
}
