//! Gröbner bases as values, and division by them.

use std::rc::Rc;

use schreyer_homological::{Matrix, Vector};

use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{PendingBasis, RingId, Value};

/// The elements of the `gb` of an ideal or a module.
pub(super) fn basis(
    call: &mut Call,
    pending: &PendingBasis,
) -> Result<(RingId, Matrix), CallError> {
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
        // The basis of a quotient is that of its generators and its relations together.
        Value::Module(_) => {
            let module = call.module(ring, subject)?;
            module.generators().concatenate(module.relations())?
        }
        _ => call.matrix(ring, subject)?,
    };
    let Some(limit) = *degree_limit else {
        return Ok((ring, Rc::unwrap_or_clone(call.groebner_basis(ring, &generators)?)));
    };
    let columns = Matrix::new(generators.target(), generators.columns().to_vec())?;
    if columns.check_graded().and(call.ring(ring)?.relations().check_graded()).is_err() {
        return Err(call.error("`DegreeLimit` is supported only for homogeneous generators"));
    }
    let basis = call.groebner_basis(ring, &generators)?;
    let is_within = |&j: &usize| basis.source().degree(j)[0] <= limit;
    let within: Vec<_> = (0..basis.columns().len()).filter(is_within).collect();
    Ok((ring, basis.select(&within)?))
}

pub(super) fn minimal_generators(call: &mut Call, arguments: &[Value]) -> CallResult {
    match arguments {
        [Value::GroebnerBasis(pending)]
            if pending.degree_limit.is_none() && pending.stop.is_none() =>
        {
            call.named("mingens", std::slice::from_ref(&pending.subject)).map(Some)
        }
        _ => Ok(None),
    }
}

/// The columns that lie in the subring that the first parts of the monomial order eliminate.
pub(super) fn select_in_subring(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [count, value @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let parts = call.session.rings[*ring].order_parts.iter().take(call.number(count)?);
    let eliminated: Vec<_> = parts.flatten().copied().collect();
    let matrix = call.matrix(*ring, value)?;
    let lies_in_subring = |column: &Vector| {
        column.leading_term().is_none_or(|lead| eliminated.iter().all(|&i| lead.exponents[i] == 0))
    };
    let kept: Vec<_> =
        (0..matrix.columns().len()).filter(|&j| lies_in_subring(&matrix.columns()[j])).collect();
    call.matrix_value(*ring, &matrix.select(&kept)?)
}

/// The columns that a value divides by, in the target of the dividends. An ideal or a polynomial divides
/// each entry, and has a column for each generator and row.
fn divisors(
    call: &mut Call,
    ring: RingId,
    value: &Value,
    dividends: &Matrix,
) -> Result<Matrix, CallError> {
    let columns = match value {
        Value::GroebnerBasis(pending)
            if pending.degree_limit.is_some() || pending.stop.is_some() =>
        {
            return Err(call.error("division by a `gb` that an option stops is not supported"));
        }
        Value::GroebnerBasis(pending) => return divisors(call, ring, &pending.subject, dividends),
        Value::Module(module) if module.kind == ModuleKind::Image => {
            call.columns(ring, &module.columns)?
        }
        Value::Matrix(..) => call.matrix(ring, value)?,
        Value::Module(_) => {
            return Err(call.error("division by a quotient module is not supported"));
        }
        _ => Matrix::identity(dividends.target())?.tensor(&call.matrix(ring, value)?)?,
    };
    if columns.target().rank() != dividends.target().rank() {
        return Err(call.error("a division needs two matrices with as many rows"));
    }
    Ok(columns.with_target(dividends.target())?)
}

/// The normal forms of some columns modulo the span of others.
pub(super) fn remainders(
    call: &mut Call,
    ring: RingId,
    dividends: &Matrix,
    divisors: &Matrix,
) -> Result<Matrix, CallError> {
    let basis = call.groebner_basis(ring, divisors)?;
    let found = call.ring(ring)?.remainders(dividends, &basis, call.engine()?)?;
    Ok(found.with_source(dividends.source())?)
}

/// `%` and `//`, of a polynomial or a matrix by a polynomial, a matrix, an ideal, a submodule or a `gb`.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let is_dividend = a.is_element() || matches!(a, Value::Matrix(..));
    if !matches!(symbol, "%" | "//") || !is_dividend || (a.is_integer() && b.is_integer()) {
        return Ok(None);
    }
    let ring = call.ring_of([a, b])?;
    let dividends = call.matrix(ring, a)?;
    let divisors = divisors(call, ring, b, &dividends)?;
    let remainders = remainders(call, ring, &dividends, &divisors)?;
    if symbol == "%" {
        return call.value_like(ring, a, &remainders);
    }
    let multiples = dividends.checked_sub(&remainders)?;
    let Some(quotients) = call.ring(ring)?.lift(&divisors, &multiples, call.engine()?)? else {
        return Err(call.error("a normal form is not a remainder"));
    };
    let quotients = quotients.with_source(dividends.source())?;
    if b.is_element() {
        call.value_like(ring, a, &quotients.with_target(dividends.target())?)
    } else {
        call.matrix_value(ring, &quotients)
    }
}
