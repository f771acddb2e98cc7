//! From a recipe to an input.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::PyList;
use schreyer::filtrations::{self, Filtration, RepairedSimplices, Simplices};
use schreyer::formats::data::{Array, Column, Flags, Network, Subject};
use schreyer::formats::{Listed, ModuleReader, ReadError, Source};
use schreyer::{Coefficients, Control, Error, Options, ReadOptions};

use crate::algebra::{Ideal, Matrix, Module};
use crate::arrays::{Flat, Reals};
use crate::batch::Batch;
use crate::input::Input;
use crate::run::run;

/// `schreyer._recipe.Recipe`, without its data.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Reading {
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
    #[pyo3(default)]
    repair: bool,
    #[pyo3(default)]
    neighbours: Option<usize>,
    #[pyo3(default)]
    metric: Option<String>,
    #[pyo3(default)]
    for_clusters: bool,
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
        self.neighbours.iter().for_each(|&count| flags.set_neighbours(count));
        self.metric.iter().try_for_each(|name| flags.set("metric", name))?;
        if self.for_clusters {
            flags.set_for_clusters();
        }
        if self.repair {
            flags.set("repair", "")?;
        }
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

    fn read(self, contents: Contents, options: &Options) -> Result<Input, Error> {
        let options = self.options(options)?;
        let (name, flags, control) = (&self.name, &options.data, &options.control);
        let data = match contents {
            Contents::File(content) => {
                return schreyer::Input::read(Source::new(name, &*content), &options).map(Input);
            }
            Contents::Array(array) => array.read(name, flags, control)?,
            Contents::Graph(network) => network.read(name, flags, control)?,
            Contents::Simplices(simplices) => {
                Subject::Complex(simplices.filtration(name, self.options.repair, control)?).into()
            }
        };
        schreyer::Input::of_data(self.name, data, &options).map(Input)
    }
}

/// The data of a recipe.
enum Contents {
    File(PyBackedBytes),
    Array(Array),
    Graph(Network),
    Simplices(ListedSimplices),
}

type Functions = Vec<(String, Reals)>;

impl Contents {
    fn of(recipe: &Bound<'_, PyAny>) -> PyResult<Self> {
        let parts = recipe.get_item("parts")?.cast_into::<PyList>()?.to_tuple();
        let with_functions = |array: Array, functions: Functions| {
            let add =
                |array: Array, (name, values): (String, Reals)| array.with_function(name, values.0);
            Self::Array(functions.into_iter().fold(array, add))
        };
        Ok(match &*recipe.get_item("kind")?.extract::<PyBackedStr>()? {
            "file" => Self::File(parts.get_item(0)?.extract()?),
            "array" => {
                let (shape, values, functions): (_, Reals, _) = parts.get_slice(0, 3).extract()?;
                let names = parts.iter().nth(3).map(|names| names.extract()).transpose()?;
                let array =
                    Array::new(shape, values.0).with_column_names(names.unwrap_or_default());
                with_functions(array, functions)
            }
            "pairs" => {
                let (count, pairs, distances, functions): (_, Flat<u32>, Reals, _) =
                    parts.extract()?;
                let entries = pairs.0.as_chunks().0.iter().copied().zip(distances.0);
                with_functions(Array::of_pairs(count, entries), functions)
            }
            "graph" => Self::Graph(network(parts.extract()?)),
            "simplices" => Self::Simplices(parts.extract()?),
            kind => {
                return Err(PyValueError::new_err(format!(
                    "a recipe of the kind {kind} has no data"
                )));
            }
        })
    }
}

/// The number of vertices, the ends of the edges, the attributes of each, and the row of each vertex.
type GraphParts = (usize, Flat<u32>, Functions, Functions, Option<Vec<u32>>);

fn network((count, ends, on_vertices, on_edges, rows): GraphParts) -> Network {
    let mut network = Network::new(count, ends.0.as_chunks().0.into());
    for (name, values) in on_vertices {
        network = network.with_vertex_attribute(name, values.0);
    }
    for (name, values) in on_edges {
        network = network.with_edge_attribute(name, values.0);
    }
    rows.into_iter().fold(network, Network::with_rows)
}

/// The number of parameters; for each simplex, how many vertices and how many numbers it takes; the
/// vertices; and the numbers of the grades.
#[derive(FromPyObject)]
struct ListedSimplices(usize, Flat<u32>, Flat<u32>, Reals);

impl ListedSimplices {
    fn filtration(
        &self,
        name: &str,
        repairs: bool,
        control: &Control,
    ) -> Result<Filtration, Error> {
        let Self(parameters, sizes, vertices, grades) = self;
        let mut vertices = &vertices.0[..];
        let mut grades = &grades.0[..];
        let mut listed = Vec::new();
        for &[vertex_count, number_count] in sizes.0.as_chunks().0 {
            let own = vertices.split_off(..vertex_count as usize).unwrap_or_default();
            listed.push((own, grades.split_off(..number_count as usize).unwrap_or_default()));
        }
        listed.sort_by_key(|(vertices, _)| vertices.len());
        let fault = |place: &str, error: filtrations::Error| {
            let is_repairable = matches!(
                error,
                filtrations::Error::MissingFace(_) | filtrations::Error::BeforeItsFace(_)
            );
            let advice = if is_repairable {
                "; simplices(..., repair=True) adds faces and delays simplices"
            } else {
                ""
            };
            Error::Unsupported(format!("{place}: {error}{advice}"))
        };
        type Push<'a> = &'a mut dyn FnMut(&[u32], &[f64]) -> Result<(), filtrations::Error>;
        let push_all = |push: Push<'_>| {
            listed.iter().try_for_each(|(vertices, grades)| {
                control.check()?;
                push(vertices, grades)
                    .map_err(|error| fault(&format!("the simplex {vertices:?}"), error))
            })
        };
        if repairs {
            let mut complex =
                RepairedSimplices::new(*parameters).map_err(|error| fault(name, error))?;
            push_all(&mut |vertices, grades| complex.push(vertices, grades))?;
            complex.finish(control).map_err(|error| fault(name, error))
        } else {
            let mut complex = Simplices::new(*parameters).map_err(|error| fault(name, error))?;
            push_all(&mut |vertices, grades| complex.push(vertices, grades))?;
            Ok(complex.finish())
        }
    }
}

/// The input of each of some recipes for files or raw data.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    batch: Batch,
    recipes: Vec<Bound<'_, PyAny>>,
) -> PyResult<Vec<Input>> {
    let items =
        recipes.iter().map(|recipe| Ok((recipe.extract::<Reading>()?, Contents::of(recipe)?)));
    batch.run(py, items.collect::<PyResult<_>>()?, |(reading, contents), options| {
        reading.read(contents, options)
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
