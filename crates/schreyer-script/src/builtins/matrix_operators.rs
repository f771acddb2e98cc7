//! Operators on matrices. Each result keeps the degrees that Macaulay2 gives its rows and columns.

use schreyer_homological::{Error, FreeModule, Matrix, Vector};
use schreyer_rings::Ring;

use super::call::{Call, CallError, CallResult};
use super::matrices::inverse;
use crate::runtime::{RingId, Shape, Value};

pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let is_matrix = |value: &Value| matches!(value, Value::Matrix(..));
    match (symbol, a, b) {
        ("_", Value::Matrix(ring, matrix), _) if b.items(Shape::Sequence).is_some() => {
            match call.numbers::<usize>(b)?[..] {
                [i, j] if i < matrix.target.rank() && j < matrix.columns.len() => {
                    let entry = call.session.entry(&matrix.columns[j], i, call.at);
                    call.element_value(*ring, entry).map(Some)
                }
                _ => Err(call.error("there is no such entry")),
            }
        }
        ("_" | "^", Value::Matrix(ring, _), _) if b.items(Shape::Braces).is_some() => {
            let matrix = call.matrix(*ring, a)?;
            let indices = call.numbers(b)?;
            let selected = match symbol {
                "_" => select(call, &matrix, &indices)?,
                _ => select(call, &matrix.transpose()?, &indices)?.transpose()?,
            };
            call.matrix_value(*ring, &selected)
        }
        ("^", Value::Matrix(..), _) if let Some(exponent @ 1..) = b.small::<u32>() => {
            let mut power = a.clone();
            for _ in 1..exponent {
                call.spend_on_vectors(1)?;
                power = call.binary("*", &power, a)?;
            }
            Ok(Some(power))
        }
        ("^", Value::Matrix(..), _) if b.small() == Some(-1) => {
            inverse(call, std::slice::from_ref(a))
        }
        ("^", Value::Matrix(ring, _), _) if b.small() == Some(0) => {
            let identity = Matrix::identity(call.matrix(*ring, a)?.target())?;
            call.matrix_value(*ring, &identity)
        }
        ("_", Value::Matrix(..), Value::Integer(_)) => {
            Err(call.error("a column as a vector is not supported: write `A_{j}` for a matrix"))
        }
        ("/", Value::Matrix(..), divisor) if divisor.is_element() => {
            let inverse = call.binary("/", &Value::Integer(1.into()), divisor)?;
            operator(call, "*", a, &inverse)
        }
        ("*", factor, matrix) | ("*", matrix, factor)
            if factor.is_element() && is_matrix(matrix) =>
        {
            let ring = call.ring_of([a, b])?;
            let matrix = call.matrix(ring, matrix)?;
            let factor = call.matrix(ring, factor)?;
            let product = tensor(call, &matrix, &factor)?.with_source(matrix.source())?;
            call.matrix_value(ring, &product)
        }
        ("+" | "-" | "*" | "**" | "++" | "|" | "||", ..) if is_matrix(a) || is_matrix(b) => {
            let ring = call.ring_of([a, b])?;
            let Some([a, b]) = operands(call, symbol, ring, [a, b])? else { return Ok(None) };
            let result = combine(call, symbol, &a, &b)?;
            call.matrix_value(ring, &result)
        }
        _ => Ok(None),
    }
}

/// An element stands for a multiple of the identity that fits. Beside `**` a free module stands for its
/// identity.
fn operands(
    call: &mut Call,
    symbol: &str,
    ring: RingId,
    values: [&Value; 2],
) -> Result<Option<[Matrix; 2]>, CallError> {
    let mut operand = |own: &Value, other: &Value| -> Result<_, CallError> {
        Ok(match (symbol, own) {
            (_, Value::Matrix(..)) => Some(call.matrix(ring, own)?),
            ("+" | "-", _) if own.is_element() => {
                let identity = Matrix::identity(call.matrix(ring, other)?.target())?;
                let multiple = identity.tensor(&call.matrix(ring, own)?)?;
                Some(multiple.with_source(call.matrix(ring, other)?.target())?)
            }
            ("**" | "++" | "|" | "||", _) if own.is_element() => {
                let (other, scalar) = (call.matrix(ring, other)?, call.matrix(ring, own)?);
                let side = match symbol {
                    "|" => other.target(),
                    "||" => other.source(),
                    _ => scalar.target(),
                };
                Some(Matrix::identity(side)?.tensor(&scalar)?)
            }
            ("**", Value::Module(module)) if module.is_free() => {
                Some(call.module(ring, own)?.generators().clone())
            }
            _ => None,
        })
    };
    let [a, b] = values;
    Ok(operand(a, b)?.zip(operand(b, a)?).map(<[_; 2]>::from))
}

fn combine(call: &mut Call, symbol: &str, a: &Matrix, b: &Matrix) -> Result<Matrix, CallError> {
    let size = |matrix: &Matrix| (matrix.target().rank(), matrix.source().rank());
    let (height, width) = size(a);
    let (other_height, other_width) = size(b);
    let fits = match symbol {
        "+" | "-" => size(a) == size(b),
        "*" => width == other_height,
        "|" => height == other_height,
        "||" => width == other_width,
        _ => true,
    };
    if !fits {
        return Err(call.error(format!(
            "`{symbol}` does not fit matrices of sizes {height} x {width} and {other_height} x {other_width}"
        )));
    }
    Ok(match symbol {
        "+" => a.checked_add(&b.with_target(a.target())?)?.with_source(a.source())?,
        "-" => a.checked_sub(&b.with_target(a.target())?)?.with_source(a.source())?,
        "*" => {
            let terms = b.columns().iter().flat_map(Vector::terms);
            let pairs = terms.map(|term| a.columns()[term.position].terms().len()).sum();
            check_work(pairs, a, b)?;
            a.compose(&b.with_target(a.source())?)?.with_source(b.source())?
        }
        "**" => tensor(call, a, b)?,
        "++" => a.direct_sum(b)?,
        "|" => beside(a, b)?,
        _ => beside(&a.transpose()?, &b.transpose()?)?.transpose()?,
    })
}

fn beside(a: &Matrix, b: &Matrix) -> Result<Matrix, Error> {
    a.concatenate(&b.with_target(a.target())?)?.with_source(&a.source().direct_sum(b.source())?)
}

fn select(call: &Call, matrix: &Matrix, indices: &[usize]) -> Result<Matrix, CallError> {
    if indices.iter().any(|&index| index >= matrix.columns().len()) {
        return Err(call.error("there is no such row or column"));
    }
    let degrees = indices.iter().map(|&index| matrix.source().degree(index));
    Ok(matrix.select(indices)?.with_source(&FreeModule::with_degrees(matrix.ring(), degrees)?)?)
}

fn tensor(call: &mut Call, a: &Matrix, b: &Matrix) -> Result<Matrix, CallError> {
    let terms = |matrix: &Matrix| matrix.columns().iter().flat_map(Vector::terms).count();
    call.spend_on_vectors(a.target().rank().saturating_mul(b.target().rank()))?;
    call.spend_on_vectors(a.source().rank().saturating_mul(b.source().rank()))?;
    check_work(terms(a).saturating_mul(terms(b)), a, b)?;
    Ok(a.tensor(b)?)
}

/// Applies the size limits of a product of polynomials to a product of matrices that multiplies
/// `pairs` pairs of terms.
fn check_work(pairs: usize, a: &Matrix, b: &Matrix) -> Result<(), Error> {
    let bits = |matrix: &Matrix| {
        let terms = matrix.columns().iter().flat_map(Vector::terms);
        terms.map(|term| matrix.ring().coefficients().bits(term.coefficient)).max().unwrap_or(0)
    };
    let bits = (bits(a) + bits(b)) as usize;
    let words = a.ring().variable_count() + 8 + bits / 16;
    if bits > 1 << 22 || pairs.saturating_mul(words) > 1 << 28 {
        return Err(Error::Limit("this product is too large to expand"));
    }
    Ok(())
}
