//! Rings, ideals and modules, as opaque values and one function that operates on them.

mod operations;
mod value;

use pyo3::prelude::*;
use schreyer::formats::{Listed, ModuleReader};
use schreyer::homological::{Error as Algebra, QuotientRing};
use schreyer::{Error, Options};

use self::operations::Failure;
pub(crate) use self::value::Object;
use self::value::Value;
use crate::input::Input;
use crate::run::{InputError, LimitError, raise, run};

fn explain(failure: Failure) -> PyErr {
    match failure {
        Failure::Algebra(
            error @ (Algebra::Limit(_) | Algebra::ExponentOverflow | Algebra::Stopped(_)),
        ) => LimitError::new_err(error.to_string()),
        Failure::Algebra(error) => InputError::new_err(error.to_string()),
        Failure::Input(cause) => InputError::new_err(cause),
    }
}

#[pyfunction]
pub(crate) fn of_ring(py: Python<'_>, text: String) -> PyResult<Value> {
    let ambient = run(py, move |_| {
        let reader = ModuleReader::of_listed("<ring>", &text, &Listed::Ideal(Vec::new()))?;
        Ok(reader.read(&reader.coefficients().ring()?)?.columns().ring().clone())
    })?;
    QuotientRing::new(&ambient).map(Value::Ring).map_err(|error| explain(error.into()))
}

#[pyfunction]
pub(crate) fn operate(py: Python<'_>, name: String, operands: Vec<Value>) -> PyResult<Value> {
    let is_quick = operations::is_quick(&name, &operands);
    let work = move |options: Options| -> Result<_, Error> {
        Ok(operations::apply(&name, &operands, &schreyer::engine(&options)))
    };
    let result = if is_quick { work(Options::new()).map_err(raise) } else { run(py, work) };
    result?.map_err(explain)
}

#[pyfunction]
pub(crate) fn of_object(value: Value) -> PyResult<Input> {
    let input = match value {
        Value::Ideal(ideal) => schreyer::Input::try_from(ideal),
        Value::Module(module) => schreyer::Input::try_from(module),
        _ => return Err(InputError::new_err("this is neither an ideal nor a module")),
    };
    input.map(Input).map_err(raise)
}
