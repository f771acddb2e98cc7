//! Functions of matrices. Each result keeps the degrees that Macaulay2 gives its rows and columns.

use schreyer_homological::{Engine, Error, Matrix, Vector, matrices};

use super::bases::basis;
use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{MatrixValue, RingId, Shape, Value};

/// The sole argument, if it is a matrix.
pub(super) fn matrix_argument(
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

/// The matrix of a map between modules, on their generators. Any other value stays as it is.
pub(super) fn on_generators(call: &mut Call, value: &Value) -> Result<Value, CallError> {
    let Value::ModuleMap(ring, map) = value else { return Ok(value.clone()) };
    Ok(call.matrix_value(*ring, map.matrix())?.unwrap_or(Value::Null))
}

pub(super) fn entries(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let Value::Matrix(ring, matrix) = on_generators(call, value)? else { return Ok(None) };
    let height = matrix.target.rank();
    call.spend_on_vectors(height.saturating_mul(matrix.columns.len()))?;
    let mut rows = vec![Vec::new(); height];
    for column in &matrix.columns {
        for (row, entry) in rows.iter_mut().zip(call.session.entries(column, height, call.at)) {
            row.push(call.element_value(ring, entry)?);
        }
    }
    let rows =
        rows.into_iter().map(|row| call.list(Shape::Braces, row)).collect::<Result<_, _>>()?;
    Ok(Some(call.list(Shape::Braces, rows)?))
}

/// The number of rows and the number of columns.
pub(super) fn shape(arguments: &[Value]) -> Option<(usize, usize)> {
    match arguments {
        [Value::Matrix(_, matrix)] => Some((matrix.target.rank(), matrix.columns.len())),
        [Value::ModuleMap(_, map)] => {
            Some((map.matrix().target().rank(), map.matrix().columns().len()))
        }
        _ => None,
    }
}

pub(super) fn trace(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    if matrix.target().rank() != matrix.columns().len() {
        return Err(call.error("a trace needs a square matrix"));
    }
    let mut diagonal = matrix.columns().iter().enumerate().map(|(j, column)| column.component(j));
    let zero = matrix.target().zero().component(0);
    call.polynomial_value(ring, diagonal.try_fold(zero, |sum, entry| sum.checked_add(&entry))?)
}

pub(super) fn inverse(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    let is_square = matrix.target().rank() == matrix.columns().len();
    let inverse =
        call.ring(ring)?.lift(&matrix, &Matrix::identity(matrix.target())?, call.engine()?)?;
    let inverse =
        inverse.filter(|_| is_square).ok_or_else(|| call.error("this matrix has no inverse"))?;
    call.matrix_value(ring, &inverse.with_source(matrix.target())?)
}

/// The columns that are not zero.
pub(super) fn compress(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, matrix)) = matrix_argument(call, arguments)? else { return Ok(None) };
    let kept: Vec<_> =
        (0..matrix.columns().len()).filter(|&j| !matrix.columns()[j].is_zero()).collect();
    call.matrix_value(ring, &matrix.select(&kept)?)
}

/// `submatrix(A, rows, columns)` or `submatrix(A, columns)`; either list may be left out. With
/// `are_dropped`, the lists name what is removed.
pub(super) fn submatrix(call: &mut Call, arguments: &[Value], are_dropped: bool) -> CallResult {
    let (matrix, rows, columns) = match arguments {
        [matrix, columns] => (matrix, &Value::Null, columns),
        [matrix, rows, columns] => (matrix, rows, columns),
        _ => return Ok(None),
    };
    let Some((height, width)) = shape(std::slice::from_ref(matrix)) else { return Ok(None) };
    let mut result = matrix.clone();
    for (symbol, listed, count) in [("^", rows, height), ("_", columns, width)] {
        if !matches!(listed, Value::Null) {
            let mut indices: Vec<i64> = call.numbers(listed)?;
            if are_dropped {
                indices = (0..count as i64).filter(|index| !indices.contains(index)).collect();
            }
            let indices = call.integers(Shape::Braces, &indices)?;
            result = call.binary(symbol, &result, &indices)?;
        }
    }
    Ok(Some(result))
}

/// Generators of the vectors that the first matrix sends into the image of the second.
pub(super) fn modulo(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [a @ Value::Matrix(..), b @ Value::Matrix(..)] = arguments else { return Ok(None) };
    let id = call.ring_of(arguments)?;
    let (ring, a, b) = (call.ring(id)?, call.matrix(id, a)?, call.matrix(id, b)?);
    if a.target().rank() != b.target().rank() {
        return Err(call.error("`modulo` needs two matrices with as many rows"));
    }
    let all = ring.preimage(&a, &b.with_target(a.target())?, call.engine()?)?;
    call.matrix_value(id, &ring.trim(&all, &all.select(&[])?, call.engine()?)?)
}

/// A matrix that depends on an index and a matrix, such as an exterior power.
pub(super) fn indexed(
    call: &mut Call,
    arguments: &[Value],
    function: fn(&Matrix, usize, &Engine) -> Result<Matrix, Error>,
) -> CallResult {
    let [index, value @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let result = function(&call.matrix(*ring, value)?, call.number(index)?, call.engine()?)?;
    let reduced = call.ring(*ring)?.reduce(&result, call.engine()?)?;
    call.matrix_value(*ring, &reduced)
}

/// The products of so many entries of a row.
pub(super) fn symmetric_power(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [exponent, value @ Value::Matrix(ring, matrix)] = arguments else { return Ok(None) };
    if matrix.target.rank() != 1 {
        return Err(call.error("the symmetric power of a matrix needs one row"));
    }
    let (_, entries) = call.all_polynomials(std::slice::from_ref(value))?;
    let power = call.binary("^", &Value::Ideal(*ring, entries), exponent)?;
    generators(call, &[power])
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
    let matrix = match value {
        Value::Ring(_) => {
            let relations = call.session.rings[ring].relations.iter().map(|&f| f.into());
            let relations = MatrixValue::row(relations);
            call.columns(call.session.ambient_ring(ring), &relations)?
        }
        _ => call.matrix(ring, value)?,
    };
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
    let ring = call.ring_of([value])?;
    let matrix = match value {
        Value::GroebnerBasis(pending) => basis(call, pending)?.1,
        Value::Ideal(..) => {
            let generators = call.matrix(ring, value)?;
            Matrix::clone(&*call.groebner_basis(ring, &generators)?)
        }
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
