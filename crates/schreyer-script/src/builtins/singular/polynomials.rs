//! Degrees of polynomials, and their parts.

use schreyer_homological::{Matrix, Vector, matrices};

use super::integers::int;
use crate::builtins::call::{Call, CallError, CallResult};
use crate::builtins::invariants::has_homogeneous_columns;
use crate::builtins::on_generators::columns;
use crate::runtime::{Exactness, RingId, Shape, Value};

/// Under these orderings, Singular's degree is not that of the ring's grading.
fn check_grading(call: &Call, ring: RingId) -> Result<(), CallError> {
    match call.session.rings[ring]
        .written_order
        .iter()
        .find(|block| matches!(&*block.name, "a" | "M"))
    {
        Some(block) => {
            Err(call
                .error(format!("degrees are not supported under the ordering `{}`", block.name)))
        }
        None => Ok(()),
    }
}

/// The highest degree of a term, or −1 for zero.
pub(in crate::builtins) fn degree(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    call.session.check_exact(value, call.at)?;
    let (ring, matrix) = columns(call, value)?;
    check_grading(call, ring)?;
    let terms = matrix.columns().iter().flat_map(Vector::terms);
    Ok(Some(int(terms
        .flat_map(|term| matrix.ring().grading().degree_of(term.exponents))
        .max()
        .unwrap_or(-1))))
}

/// With one argument it tests whether all generators are homogeneous. With a variable it makes each so.
pub(in crate::builtins) fn homogeneous(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([value] | [value, _]) = arguments else { return Ok(None) };
    let (ring, matrix) = columns(call, value)?;
    check_grading(call, ring)?;
    let Some(variable) = arguments.get(1) else {
        return Ok(Some(Value::Boolean(has_homogeneous_columns(
            &super::graded_columns(call, value)?.1,
        ))));
    };
    call.session.check_exact(value, call.at)?;
    let result = matrices::homogenize(&matrix, call.variable(ring, variable)?)?;
    Ok(call.value_like(ring, value, &result)?.map(|result| result.with_exactness(Exactness::Exact)))
}

/// The terms up to a degree, in which each variable counts 1.
pub(in crate::builtins) fn jet(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, highest] = arguments else { return Ok(None) };
    call.session.check_exact(value, call.at)?;
    let (highest, (ring, matrix)): (i64, _) = (call.number(highest)?, columns(call, value)?);
    let truncated = matrix.columns().iter().map(|column| {
        let kept = column
            .terms()
            .filter(|t| t.exponents.iter().copied().map(i64::from).sum::<i64>() <= highest);
        matrix
            .target()
            .vector_from_terms(kept.map(|t| (t.coefficient.clone(), t.exponents, t.position)))
    });
    let result = Matrix::new(matrix.target(), truncated.collect::<Result<_, _>>()?)?;
    Ok(call.value_like(ring, value, &result)?.map(|result| result.with_exactness(Exactness::Exact)))
}

/// For a vector, its component comes last.
pub(in crate::builtins) fn leading_exponents(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Vector(..) | Value::Polynomial(..) | Value::Variable(..))] = arguments
    else {
        return Ok(None);
    };
    let (_, matrix) = columns(call, value)?;
    let lead = matrix.columns()[0].leading_term();
    let mut numbers: Vec<_> = (0..matrix.ring().variable_count())
        .map(|i| lead.as_ref().map_or(0, |t| t.exponents[i].into()))
        .collect();
    if let Value::Vector(..) = value {
        numbers.push(lead.map_or(0, |lead| lead.position as i64 + 1));
    }
    Ok(Some(call.list(Shape::Array, numbers.into_iter().map(int).collect())?))
}

/// `f / g`. A monomial divides the terms that it can, and the others are dropped.
pub(in crate::builtins) fn quotient(
    call: &mut Call,
    dividend: &Value,
    divisor: &Value,
) -> Result<Value, CallError> {
    if call.rational(divisor)?.is_some() {
        return Ok(call.binary("/", dividend, divisor)?);
    }
    let ring = call.session.require_ring(call.at)?;
    let remainder = call.binary("%", dividend, divisor)?;
    let is_exact = call.polynomial(ring, divisor)?.terms().len() == 1
        || call.matrix(ring, &remainder)?.is_zero();
    if !is_exact || call.session.rings[ring].parent.is_some() {
        return Err(call.error("`/` by a polynomial is supported only if it is a monomial or leaves no remainder, and outside a `qring`"));
    }
    Ok(call.binary("//", dividend, divisor)?)
}
