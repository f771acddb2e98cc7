//! Running a script for its answers.

use std::ops::ControlFlow;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use schreyer::formats::Source;
use schreyer::script::{self, AnswerValue, Language};

use super::ideal::Ideal;
use super::matrix::Matrix;
use super::module::Module;
use super::polynomial::Polynomial;
use super::ring::Ring;
use crate::run::run;

/// The line, the text, the whole output and the value.
type Answer = (u64, String, String, Option<Py<PyAny>>);

/// Gives the answers and the notes.
#[pyfunction]
pub(crate) fn run_script(
    py: Python<'_>,
    name: String,
    content: Vec<u8>,
    is_singular: Option<bool>,
) -> PyResult<(Vec<Answer>, Vec<String>)> {
    let language = is_singular
        .map(|is_singular| if is_singular { Language::Singular } else { Language::Macaulay2 });
    let (answers, notes) = run(py, move |options| {
        let mut answers = Vec::new();
        let notes = script::run(
            Source::new(name, &content[..]),
            language,
            &schreyer::engine(&options),
            &mut |answer| {
                answers.push(answer);
                ControlFlow::Continue(())
            },
        )?;
        Ok((answers, notes))
    })?;
    let answers = answers.into_iter().map(|answer| {
        Ok((
            answer.line,
            answer.text,
            answer.output,
            answer.value.map(|value| tagged(py, value)).transpose()?,
        ))
    });
    Ok((answers.collect::<PyResult<_>>()?, notes))
}

/// A tuple of the name of a type and the parts of the value. An integer is in decimal digits, since it
/// may have any size.
fn tagged(py: Python<'_>, value: AnswerValue) -> PyResult<Py<PyAny>> {
    match value {
        AnswerValue::Integer(number) => ("integer", number.to_string()).into_py_any(py),
        AnswerValue::Fraction(number) => {
            ("fraction", number.numerator().to_string(), number.denominator().to_string())
                .into_py_any(py)
        }
        AnswerValue::Infinity => ("plain", f64::INFINITY).into_py_any(py),
        AnswerValue::NegativeInfinity => ("plain", f64::NEG_INFINITY).into_py_any(py),
        AnswerValue::Boolean(holds) => ("plain", holds).into_py_any(py),
        AnswerValue::Text(text) => ("plain", text).into_py_any(py),
        AnswerValue::List(items) => {
            ("list", items.into_iter().map(|item| tagged(py, item)).collect::<PyResult<Vec<_>>>()?)
                .into_py_any(py)
        }
        AnswerValue::Betti { table, first_index } => {
            let entries =
                table.iter().map(|b| (b.index as i64 + first_index, b.degree.to_vec(), b.count));
            ("betti", entries.collect::<Vec<_>>(), table.grading_rank()).into_py_any(py)
        }
        AnswerValue::Polynomial(ring, f) => {
            ("polynomial", Ring(ring.clone()), Polynomial::new(&ring, f)).into_py_any(py)
        }
        AnswerValue::Matrix(ring, matrix) => {
            ("matrix", Ring(ring.clone()), Matrix::new(&ring, matrix)).into_py_any(py)
        }
        AnswerValue::Ideal(ideal) => {
            ("ideal", Ring(ideal.ring().clone()), Ideal::new(ideal)).into_py_any(py)
        }
        AnswerValue::Module(module) => {
            ("module", Ring(module.ring().clone()), Module::new(module)).into_py_any(py)
        }
        _ => ("plain", py.None()).into_py_any(py),
    }
}
