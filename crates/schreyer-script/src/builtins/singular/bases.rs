//! Standard bases, and reduction by them.

use schreyer_homological::{Matrix, Vector, matrices};
use schreyer_rings::Ring;

use crate::builtins::call::{Call, CallError, CallResult};
use crate::builtins::on_generators::columns;
use crate::runtime::{Exactness, Mode, RingId, Value};

pub(in crate::builtins) fn standard_basis(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (ring, generators) = columns(call, value)?;
    let basis = call.groebner_basis(ring, &generators)?;
    Ok(call
        .value_like(ring, value, &basis)?
        .map(|basis| basis.with_exactness(Exactness::StandardBasis)))
}

/// The vector with the leading coefficient 1, if that coefficient is a unit.
pub(super) fn monic(vector: &Vector) -> Vector {
    let scalars = vector.ring().coefficients();
    let inverse =
        vector.leading_term().and_then(|lead| scalars.divide(&scalars.one(), lead.coefficient));
    inverse.map_or_else(|| vector.clone(), |inverse| vector.scale(&inverse))
}

/// Whether the leading monomial of one vector divides that of another.
pub(super) fn lead_divides(divisor: &Vector, multiple: &Vector) -> bool {
    divisor.leading_term().zip(multiple.leading_term()).is_some_and(|(a, b)| {
        a.position == b.position && a.exponents.iter().zip(b.exponents).all(|(a, b)| a <= b)
    })
}

/// The elements of an argument that must be a standard basis. Singular would only warn about any other, and
/// give an answer that depends on its generators.
pub(super) fn basis_argument(
    call: &mut Call,
    value: &Value,
) -> Result<(RingId, Matrix), CallError> {
    let (ring, given) = columns(call, value)?;
    if value.exactness() == Exactness::StandardBasis && call.session.mode != Mode::Skipping {
        return Ok((ring, given));
    }
    let basis = call.groebner_basis(ring, &given)?;
    let is_reached = |element| given.columns().iter().any(|own| lead_divides(own, element));
    match value.exactness() {
        Exactness::SameSpan => {
            call.note("the argument is not the result of `std`, so a standard basis of it is used")
        }
        Exactness::Exact if !basis.columns().iter().all(is_reached) => {
            return Err(call.error("the argument is no standard basis: write `std(…)` around it"));
        }
        _ => {}
    }
    Ok((ring, Matrix::clone(&basis)))
}

pub(in crate::builtins) fn reduce(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, divisors] = arguments else { return Ok(None) };
    let (ring, mut basis) = basis_argument(call, divisors)?;
    let (_, mut dividends) = columns(call, value)?;
    if matches!(divisors, Value::Ideal(..)) {
        basis = Matrix::identity(dividends.target())?.tensor(&basis)?;
    } else if basis.target().rank() > dividends.target().rank() {
        dividends = dividends.map_rows(basis.target(), Some)?;
    }
    let basis = basis.map_rows(dividends.target(), Some)?;
    let remainders = call.ring(ring)?.remainders(&dividends, &basis, call.engine()?)?;
    let exactness = if value.exactness() == Exactness::SameSpan {
        Exactness::SameSpan
    } else {
        Exactness::Exact
    };
    Ok(call.value_like(ring, value, &remainders)?.map(|found| found.with_exactness(exactness)))
}

/// Generators of which none has a leading monomial that another's divides. While questions are skipped, the
/// given ones are kept.
pub(in crate::builtins) fn interreduce(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Ideal(..) | Value::Module(_))] = arguments else { return Ok(None) };
    if call.session.mode == Mode::Skipping {
        return Ok(Some(value.clone().with_exactness(Exactness::SameSpan)));
    }
    let (id, given) = columns(call, value)?;
    let ring = call.ring(id)?;
    if !ring.ambient().coefficients().is_field() {
        return Err(call.error("`interred` needs coefficients in a field"));
    }
    let mut waiting = ring.reduce(&given, call.engine()?)?.into_columns();
    let mut kept: Vec<Vector> = Vec::new();
    while let Some(mut next) = waiting.pop() {
        while let Some(divisor) = kept.iter().find(|divisor| lead_divides(divisor, &next)) {
            call.session.step(call.at)?;
            next = cancel_lead(&next, divisor)?;
        }
        if !next.is_zero() {
            waiting.extend(kept.extract_if(.., |other| lead_divides(&next, other)));
            kept.push(next);
        }
    }
    kept.sort_by(|a, b| match a.leading_term().zip(b.leading_term()) {
        Some((a, b)) => ring.ambient().compare(a.exponents, b.exponents),
        None => std::cmp::Ordering::Equal,
    });
    let result = call.value_like(id, value, &Matrix::new(given.target(), kept)?)?;
    Ok(result.map(|result| result.with_exactness(Exactness::SameSpan)))
}

/// A combination of two vectors in which the leading term of the first is gone.
fn cancel_lead(multiple: &Vector, divisor: &Vector) -> Result<Vector, CallError> {
    let Some((a, b)) = multiple.leading_term().zip(divisor.leading_term()) else {
        return Ok(multiple.clone());
    };
    let exponents: Vec<_> = a.exponents.iter().zip(b.exponents).map(|(a, b)| a - b).collect();
    let factor = multiple.ring().polynomial([(a.coefficient.clone(), exponents)])?;
    let difference = multiple.scale(b.coefficient).checked_sub(&divisor.checked_mul(&factor)?)?;
    Ok(monic(&difference))
}

/// The leading terms of a standard basis, with those of the relations of the ring.
pub(super) fn leading_terms(call: &mut Call, value: &Value) -> Result<(RingId, Matrix), CallError> {
    let (ring, basis) = basis_argument(call, value)?;
    let all = basis.concatenate(&call.ring(ring)?.multiples(basis.target())?)?;
    Ok((ring, matrices::leading_terms(&all)?))
}
