//! From a recipe to an input.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use schreyer::filtrations::{self, Simplices};
use schreyer::formats::data::{Array, Column, Flags, Subject};
use schreyer::formats::{Listed, ModuleReader, ReadError, Source};
use schreyer::{Coefficients, Error, Options, ReadOptions};

use crate::algebra::{Ideal, Matrix, Module};
use crate::arrays::{Flat, Reals};
use crate::input::Input;
use crate::run::run;

/// `schreyer._recipe.Recipe`, without its data.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Reading {
    name: String,
    field: Option<NumberOrName>,
    as_written: bool,
    options: DataOptions,
    /// The options in the command's spelling, which only pickles of version 1 have.
    flags: Vec<(String, String)>,
}

#[derive(FromPyObject)]
enum NumberOrName {
    Number(u64),
    Name(String),
}

impl NumberOrName {
    fn column(&self) -> Column {
        match self {
            Self::Number(index) => Column::Index(usize::try_from(*index).unwrap_or(usize::MAX)),
            Self::Name(name) => Column::from(name.trim()),
        }
    }
}

/// `schreyer._recipe.DataOptions`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct DataOptions {
    datatype: Option<String>,
    complex: Option<String>,
    equal_lengths: Option<String>,
    functions: Vec<NumberOrName>,
    columns: Vec<NumberOrName>,
    ks: Option<Vec<usize>>,
    beta: Option<f64>,
    max_scale: Option<f64>,
    by_degree: Option<bool>,
    reverse: Vec<usize>,
    bins: Vec<u32>,
}

impl DataOptions {
    fn flags(&self) -> Result<Flags, ReadError> {
        let mut flags = Flags::new();
        if let Some(name) = &self.datatype {
            flags.set_datatype(name.parse()?);
        }
        if let Some(name) = &self.complex {
            flags.set_complex(name.parse()?);
        }
        self.equal_lengths.iter().try_for_each(|name| flags.set("equal-lengths", name))?;
        flags.set_functions(self.functions.iter().map(NumberOrName::column).collect());
        flags.set_columns(self.columns.iter().map(NumberOrName::column).collect());
        self.ks.iter().try_for_each(|ks| flags.set_ks(ks.clone()))?;
        self.beta.iter().try_for_each(|&beta| flags.set_beta(beta))?;
        self.max_scale.iter().try_for_each(|&scale| flags.set_largest_scale(scale))?;
        self.by_degree.iter().for_each(|&by_degree| flags.set_by_degree(by_degree));
        flags.set_reversed(self.reverse.clone());
        flags.set_bins(&self.bins);
        Ok(flags)
    }
}

impl Reading {
    fn options(&self, options: &Options) -> Result<ReadOptions, Error> {
        let mut reading =
            ReadOptions::new().with_as_written(self.as_written).with_control(&options.control);
        reading.certain = options.certain || options.verify;
        let ring = |field: &NumberOrName| match field {
            NumberOrName::Number(characteristic) => Ok(Coefficients::Field(*characteristic)),
            NumberOrName::Name(name) => {
                name.parse().map(Coefficients::Field).or_else(|_| name.parse())
            }
        };
        reading.ring = self.field.as_ref().map(ring).transpose()?;
        reading.data = self.options.flags()?;
        self.flags.iter().try_for_each(|(flag, value)| reading.data.set(flag, value))?;
        Ok(reading)
    }

    fn read(
        self,
        mut array: Array,
        functions: Vec<(String, Reals)>,
        options: &Options,
    ) -> Result<Input, Error> {
        for (name, values) in functions {
            array = array.with_function(name, values.0);
        }
        let options = self.options(options)?;
        let data = array.read(&self.name, &options.data, &options.control)?;
        schreyer::Input::of_data(self.name, data, &options).map(Input)
    }
}

#[pyfunction]
pub(crate) fn of_file(py: Python<'_>, reading: Reading, content: PyBackedBytes) -> PyResult<Input> {
    run(py, move |options| {
        schreyer::Input::read(Source::new(&reading.name, &*content), &reading.options(&options)?)
            .map(Input)
    })
}

#[pyfunction]
#[pyo3(signature = (reading, shape, values, functions, columns = Vec::new()))]
pub(crate) fn of_array(
    py: Python<'_>,
    reading: Reading,
    shape: Vec<usize>,
    values: Reals,
    functions: Vec<(String, Reals)>,
    columns: Vec<String>,
) -> PyResult<Input> {
    run(py, move |options| {
        reading.read(Array::new(shape, values.0).with_column_names(columns), functions, &options)
    })
}

#[pyfunction]
pub(crate) fn of_pairs(
    py: Python<'_>,
    reading: Reading,
    count: usize,
    pairs: Flat<u32>,
    distances: Reals,
    functions: Vec<(String, Reals)>,
) -> PyResult<Input> {
    run(py, move |options| {
        let entries = pairs.0.as_chunks().0.iter().copied().zip(distances.0);
        reading.read(Array::of_pairs(count, entries), functions, &options)
    })
}

#[pyfunction]
pub(crate) fn of_simplices(
    py: Python<'_>,
    reading: Reading,
    parameters: usize,
    sizes: Flat<u32>,
    vertices: Flat<u32>,
    grades: Reals,
) -> PyResult<Input> {
    run(py, move |options| {
        let fault = |place: &str, error: filtrations::Error| {
            Error::Unsupported(format!("{place}: {error}"))
        };
        let mut vertices = &vertices.0[..];
        let mut grades = &grades.0[..];
        let mut listed = Vec::new();
        for &[vertex_count, number_count] in sizes.0.as_chunks().0 {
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

#[derive(FromPyObject)]
pub(crate) enum Object {
    Ideal(Ideal),
    Module(Module),
}

#[pyfunction]
pub(crate) fn of_object(py: Python<'_>, name: String, value: Object) -> PyResult<Input> {
    run(py, move |_| {
        let input = match value {
            Object::Ideal(ideal) => schreyer::Input::try_from((*ideal.0).clone()),
            Object::Module(module) => schreyer::Input::try_from((*module.0).clone()),
        };
        Ok(Input(input?.with_name(name)))
    })
}

/// The text of a ring also says how the rows of a vector are ordered, which decides Gröbner bases.
/// So this reads a module with no columns over that ring, and puts the given columns into it.
#[pyfunction]
pub(crate) fn of_matrices(
    py: Python<'_>,
    name: String,
    ring: String,
    generators: Option<Matrix>,
    relations: Option<Matrix>,
) -> PyResult<Input> {
    run(py, move |_| {
        let Some(first) = generators.as_ref().or(relations.as_ref()) else {
            return Err(Error::Unsupported("give generators, relations or both".into()));
        };
        let target = first.value.target();
        let empty_rows = |_| vec![Vec::new(); target.rank()];
        let listed = Listed::Module {
            generators: generators.as_ref().map(empty_rows),
            relations: relations.as_ref().map(empty_rows),
            degrees: Some(target.degrees().map(Into::into).collect()),
        };
        let reader = ModuleReader::of_listed(&name, &ring, &listed)?;
        let (empty, _) = reader.read_over_quotient(target.ring().coefficients())?;
        let module = empty.map_matrices(&|part| {
            let is_columns = std::ptr::eq(part, empty.columns());
            let given =
                if is_columns { Some(first) } else { generators.as_ref().and(relations.as_ref()) };
            given.map_or_else(|| Ok(part.clone()), |given| given.value.with_target(part.target()))
        });
        let module = module.map_err(|error| Error::Unsupported(error.to_string()))?;
        Ok(Input(schreyer::Input::try_from((module, first.ring.clone()))?.with_name(name)))
    })
}
