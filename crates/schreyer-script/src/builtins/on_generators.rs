//! Functions that treat the generators of an ideal or a submodule as the columns of a matrix, as
//! Singular's do. Their results depend on the generators, so these must be [exact](Exactness::Exact).

use schreyer_homological::{Matrix, matrices};

use super::call::{Call, CallError, CallResult};
use super::matrices::derivatives;
use crate::runtime::{Exactness, MatrixValue, Mode, RingId, Value};
use crate::unexpanded::Basis;

/// The columns of a matrix, the generators of an ideal or a submodule, or an element or a vector alone.
pub(super) fn columns(call: &mut Call, value: &Value) -> Result<(RingId, Matrix), CallError> {
    let ring = if value.is_element() && value.ring().is_none() {
        call.session.require_ring(call.at)?
    } else {
        call.ring_of([value])?
    };
    let matrix = match value {
        Value::Matrix(_, matrix) => call.columns(ring, matrix)?,
        Value::Module(module) => call.columns(ring, &module.columns)?,
        Value::Vector(_, column) => {
            call.columns(ring, &MatrixValue::new(Basis::Inferred(1), vec![column.to_vec()]))?
        }
        _ => call.matrix(ring, value)?,
    };
    Ok((ring, matrix))
}

fn exact_columns(call: &mut Call, value: &Value) -> Result<(RingId, Matrix), CallError> {
    call.session.check_exact(value, call.at)?;
    columns(call, value)
}

pub(super) fn minors(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, size] = arguments else { return Ok(None) };
    let (ring, matrix) = exact_columns(call, value)?;
    call.ideal_value(ring, matrices::minors(&matrix, call.number(size)?, call.engine()?.control())?)
}

/// The transpose of a submodule is a submodule. That of an ideal is a matrix.
pub(super) fn transpose(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Ideal(..) | Value::Module(_) | Value::Matrix(..))] = arguments else {
        return Ok(None);
    };
    let (ring, matrix) = exact_columns(call, value)?;
    match value {
        Value::Module(_) => call.submodule_value(ring, &matrix.transpose()?).map(Some),
        _ => call.matrix_value(ring, &matrix.transpose()?),
    }
}

/// The submodule of the syzygies.
pub(super) fn syzygies(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (ring, matrix) = exact_columns(call, value)?;
    let syzygies = call.ring(ring)?.syzygies(&matrix, call.engine()?)?;
    Ok(Some(call.submodule_value(ring, &syzygies)?.with_exactness(Exactness::SameSpan)))
}

/// The ideal of the derivatives of a polynomial, or the matrix with a row for each generator of an ideal.
pub(super) fn jacobian(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    if !value.is_element() && !matches!(value, Value::Ideal(..)) {
        return Ok(None);
    }
    let (ring, row) = exact_columns(call, value)?;
    let variables = Matrix::from_generators(row.ring(), &row.ring().variables())?;
    let jacobian = derivatives(call, &variables, &row.transpose()?)?;
    if !value.is_element() {
        return call.matrix_value(ring, &jacobian);
    }
    let gradient = jacobian.columns().iter().map(|column| column.component(0)).collect();
    Ok(call.ideal_value(ring, gradient)?.map(|ideal| ideal.with_exactness(Exactness::Exact)))
}

/// The derivative of each entry by one variable.
pub(super) fn derivative(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, variable @ Value::Variable(..)] = arguments else { return Ok(None) };
    let (ring, matrix) = exact_columns(call, value)?;
    let variable = call.matrix(ring, variable)?;
    let derivative = derivatives(call, &variable, &matrix)?;
    Ok(call
        .value_like(ring, value, &derivative)?
        .map(|result| result.with_exactness(Exactness::Exact)))
}

/// The leading term of each generator. Those of a standard basis generate the initial ideal or module.
pub(super) fn leading_terms(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    if matches!(value, Value::Matrix(..)) {
        return Ok(None);
    }
    let is_basis = value.exactness() == Exactness::StandardBasis;
    let (ring, mut matrix) =
        if is_basis { columns(call, value)? } else { exact_columns(call, value)? };
    call.check_order(ring, &matrix)?;
    if is_basis && call.session.mode == Mode::Skipping {
        matrix = call.ring(ring)?.groebner_basis(&matrix, call.engine()?)?;
    }
    call.value_like(ring, value, &matrices::leading_terms(&matrix)?)
}

/// The matrix of the generators.
pub(super) fn matrix(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (ring, matrix) = exact_columns(call, value)?;
    call.matrix_value(ring, &matrix)
}

/// The columns of two values in one free module. The result depends on the generators of the first.
fn pair(
    call: &mut Call,
    first: &Value,
    second: &Value,
) -> Result<(RingId, Matrix, Matrix), CallError> {
    let ((ring, a), (_, b)) = (exact_columns(call, first)?, columns(call, second)?);
    let target = if a.target().rank() < b.target().rank() { b.target() } else { a.target() };
    Ok((ring, a.map_rows(target, Some)?, b.map_rows(target, Some)?))
}

/// The combinations of the first generators that lie in the span of the second.
pub(super) fn modulo(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [first, second] = arguments else { return Ok(None) };
    let (id, a, b) = pair(call, first, second)?;
    let ring = call.ring(id)?;
    let all = ring.preimage(&a, &b, call.engine()?)?;
    let trimmed = ring.trim(&all, &all.select(&[])?, call.engine()?)?;
    Ok(Some(call.submodule_value(id, &trimmed)?.with_exactness(Exactness::SameSpan)))
}

/// A matrix that expresses the second generators in the first.
pub(super) fn lift(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [first, second] = arguments else { return Ok(None) };
    call.session.check_exact(second, call.at)?;
    let (ring, a, b) = pair(call, first, second)?;
    let factors = call.ring(ring)?.lift(&a, &b, call.engine()?)?;
    let factors = factors
        .ok_or_else(|| call.error("the second argument of `lift` does not lie in the first"))?;
    call.matrix_value(ring, &factors)
}
