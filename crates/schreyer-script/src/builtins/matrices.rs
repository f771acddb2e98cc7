//! Functions of matrices. Each result keeps the degrees that Macaulay2 gives its rows and columns.

use schreyer_homological::{Error, Matrix, Vector, matrices};

use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{PendingBasis, RingId, Shape, Value};

/// The sole argument, if it is a matrix.
fn matrix_argument(
    call: &mut Call,
    arguments: &[Value],
) -> Result<Option<(RingId, Matrix)>, CallError> {
    let [value @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    Ok(Some((*ring, call.matrix(*ring, value)?)))
}

pub(super) fn transpose(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    call.matrix_value(ring, &matrix.transpose()?)
}

pub(super) fn determinant(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    call.polynomial_value(ring, matrices::determinant(&matrix, call.engine()?.control())?)
}

pub(super) fn syzygies(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    let syzygies = call.ring(ring)?.syzygies(&matrix, call.engine()?)?;
    call.matrix_value(ring, &syzygies)
}

/// All columns, from the top down, in one row.
pub(super) fn flatten(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    let height = matrix.target().rank();
    call.spend_on_vectors(height.saturating_mul(matrix.columns().len()))?;
    let entries =
        |column: &Vector| (0..height).map(|row| column.component(row)).collect::<Vec<_>>();
    let entries: Vec<_> = matrix.columns().iter().flat_map(entries).collect();
    let source = matrix.source().tensor(&matrix.target().dual()?)?;
    call.matrix_value(
        ring,
        &Matrix::from_generators(matrix.ring(), &entries)?.with_source(&source)?,
    )
}

pub(super) fn entries(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Matrix(ring, matrix)] = arguments else { return Ok(None) };
    let height = matrix.target.rank();
    call.spend_on_vectors(height.saturating_mul(matrix.columns.len()))?;
    let mut rows = Vec::new();
    for i in 0..height {
        let entry = |column: &Vec<_>| {
            Value::Polynomial(Some(*ring), call.session.entry(column, i, call.at))
        };
        let row = matrix.columns.iter().map(entry).collect();
        rows.push(call.list(Shape::Braces, row)?);
    }
    Ok(Some(call.list(Shape::Braces, rows)?))
}

/// The number of entries, with the zeros.
fn area(matrix: &Matrix) -> usize {
    matrix.target().rank().max(1).saturating_mul(matrix.source().rank().max(1))
}

/// Each entry of `operators` applied to each of `matrix`, laid out as a tensor product.
pub(super) fn derivatives(
    call: &mut Call,
    operators: &Matrix,
    matrix: &Matrix,
) -> Result<Matrix, CallError> {
    call.spend_on_vectors(area(operators).saturating_mul(area(matrix)))?;
    let target = operators.target().dual()?.tensor(matrix.target())?;
    let source = operators.source().dual()?.tensor(matrix.source())?;
    let mut columns = Vec::new();
    for left in operators.columns() {
        for right in matrix.columns() {
            let mut column = Vec::new();
            for i in 0..operators.target().rank() {
                call.engine()?.control().check().map_err(Error::from)?;
                for k in 0..matrix.target().rank() {
                    column.push(matrices::differentiate(&left.component(i), &right.component(k))?);
                }
            }
            columns.push(target.vector(&column)?);
        }
    }
    Ok(Matrix::new(&target, columns)?.with_source(&source)?)
}

fn is_element_or_matrix(value: &Value) -> bool {
    value.is_element() || matches!(value, Value::Matrix(..))
}

pub(super) fn diff(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [by, value] = arguments else { return Ok(None) };
    if !is_element_or_matrix(by) || !is_element_or_matrix(value) {
        return Ok(None);
    }
    let ring = call.ring_of([by, value])?;
    let operators = call.matrix(ring, by)?;
    let matrix = call.matrix(ring, value)?;
    let result = derivatives(call, &operators, &matrix)?;
    call.value_like(ring, if by.is_element() { value } else { by }, &result)
}

pub(super) fn jacobian(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let matrix = call.matrix(ring, value)?;
    let variables = Matrix::from_generators(matrix.ring(), &matrix.ring().variables())?;
    let result = derivatives(call, &variables.transpose()?, &matrix)?;
    call.matrix_value(ring, &result)
}

/// An ideal is homogenized through its Gröbner basis.
pub(super) fn homogenize(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, variable] = arguments else { return Ok(None) };
    let ring = call.ring_of([value, variable])?;
    let matrix = match value {
        Value::Ideal(..) => call.ideal(ring, value)?.groebner_basis(call.engine()?)?,
        _ => call.matrix(ring, value)?,
    };
    let result = matrices::homogenize(&matrix, call.variable(ring, variable)?)?;
    call.value_like(ring, value, &result)
}

/// The elements of the `gb` of an ideal or a module.
fn basis(call: &mut Call, pending: &PendingBasis) -> Result<(RingId, Matrix), CallError> {
    let PendingBasis { subject, degree_limit, stop } = pending;
    if let Some(option) = stop {
        let cause = format!("using the elements of a `gb` with `{option}` is not supported");
        return Err(call.error(cause));
    }
    let ring = call.ring_of([subject])?;
    let generators = match subject {
        Value::Module(module) if module.kind == ModuleKind::Image => {
            call.columns(ring, &module.columns)?
        }
        Value::Module(_) => {
            return Err(call.error("the `gb` of a quotient module is not supported"));
        }
        _ => call.matrix(ring, subject)?,
    };
    call.check_order(ring, &generators)?;
    let quotient = call.ring(ring)?;
    let basis = quotient.groebner_basis(&generators, call.engine()?)?;
    let Some(limit) = *degree_limit else { return Ok((ring, basis)) };
    let columns = Matrix::new(generators.target(), generators.columns().to_vec())?;
    if columns.check_graded().and(quotient.relations().check_graded()).is_err() {
        return Err(call.error("`DegreeLimit` is supported only for homogeneous generators"));
    }
    let is_within = |&j: &usize| basis.source().degree(j)[0] <= limit;
    let within: Vec<_> = (0..basis.columns().len()).filter(is_within).collect();
    Ok((ring, basis.select(&within)?))
}

/// The generators of an ideal or a module, or the elements of a Gröbner basis, as columns.
pub(super) fn generators(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (ring, matrix) = match arguments {
        [skipped @ Value::Skipped(_)] => return Ok(Some(skipped.clone())),
        [Value::Ideal(ring, generators)] => {
            call.spend_on_vectors(generators.len() + 1)?;
            return Ok(Some(Value::Matrix(*ring, generators.row().into())));
        }
        [Value::Module(module)] if module.kind != ModuleKind::Cokernel => {
            return Ok(Some(Value::Matrix(module.ring, call.copy(&module.columns)?.into())));
        }
        [Value::GroebnerBasis(pending)] => basis(call, pending)?,
        [value @ Value::Module(module)] => {
            (module.ring, call.module(module.ring, value)?.generators().clone())
        }
        _ => return Ok(None),
    };
    call.matrix_value(ring, &matrix)
}

/// For an ideal, the result is the matrix of the leading terms of its Gröbner basis.
pub(super) fn leading_term(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let ring = call.ring_of([if let Value::GroebnerBasis(pending) = value {
        &pending.subject
    } else {
        value
    }])?;
    let matrix = match value {
        Value::GroebnerBasis(pending) => basis(call, pending)?.1,
        Value::Ideal(..) => call.ideal(ring, value)?.groebner_basis(call.engine()?)?,
        _ => call.matrix(ring, value)?,
    };
    call.check_order(ring, &matrix)?;
    let leading = matrices::leading_terms(&matrix)?;
    if value.is_element() {
        call.value_like(ring, value, &leading)
    } else {
        call.matrix_value(ring, &leading)
    }
}
