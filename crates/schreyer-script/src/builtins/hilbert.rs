//! The Hilbert series, function and polynomial. An ideal I stands for R/I.

use std::rc::Rc;

use schreyer_homological::{Error, Module, QuotientRing};
use schreyer_poly::Grading;
use schreyer_rings::Integer;

use super::call::{Call, CallError, CallResult};
use super::numbers::choose;
use crate::runtime::{Series, Shape, Value};

fn graded(call: &mut Call, value: &Value) -> Result<Module, CallError> {
    let module = call.subject(value)?;
    match module.check_graded() {
        Err(Error::MixedDegrees(_)) => {
            Err(call.error("a Hilbert series needs a homogeneous ideal or a graded module"))
        }
        result => Ok(result.map(|()| module)?),
    }
}

fn series_value(series: Series) -> CallResult {
    Ok(Some(Value::Series(series.into())))
}

pub(super) fn function(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [degree, value] = arguments else { return Ok(None) };
    let series = graded(call, value)?.hilbert_series(call.engine()?)?;
    Ok(Some(series.coefficient(&call.numbers(degree)?)?.into()))
}

/// With `Order => n`, the result is the polynomial of the terms below degree n.
pub(super) fn series(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((value, options)) = arguments.split_first() else { return Ok(None) };
    let whole = graded(call, value)?.hilbert_series(call.engine()?)?;
    let mut series = Series::new(&whole);
    match options.iter().map(Value::option).collect::<Vec<_>>()[..] {
        [] | [Some(("Reduce", Value::Boolean(false)))] => {}
        [Some(("Reduce", Value::Boolean(true)))] => {
            return reduce(call, &[Value::Series(series.into())]);
        }
        [Some(("Order", order))]
            if series.rank == 1 && whole.grading().rows()[0].iter().all(|&d| d > 0) =>
        {
            let end = i64::from(call.number::<i32>(order)?);
            let start = series.numerator.keys().next().map_or(end, |degree| degree[0]);
            series = Series { numerator: [].into(), denominator: None, rank: 1 };
            for degree in start..end {
                call.spend((degree - start) as usize)?;
                series.numerator.insert(vec![degree], whole.coefficient(&[degree])?);
            }
            series.numerator.retain(|_, coefficient| *coefficient != 0);
        }
        _ => return Ok(None),
    }
    series_value(series)
}

pub(super) fn reduce(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Series(series)] = arguments else { return Ok(None) };
    series_value(
        Series::clone(series)
            .reduced()
            .ok_or_else(|| call.error("the reduced series is too large"))?,
    )
}

pub(super) fn numerator(_: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Series(series)] = arguments else { return Ok(None) };
    series_value(Series::clone(series).without_denominator())
}

pub(super) fn poincare(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    series_value(
        Series::new(&graded(call, value)?.hilbert_series(call.engine()?)?).without_denominator(),
    )
}

/// The coefficients of the Hilbert polynomial on those of the projective spaces of dimension 0, 1, ….
///
/// The series of the space of dimension k is 1/(1 − T)ᵏ⁺¹. So with n variables its coefficient is that of
/// (1 − T)ⁿ⁻¹⁻ᵏ in the numerator.
fn projective_coefficients(call: &mut Call, value: &Value) -> Result<Rc<[Integer]>, CallError> {
    let series = graded(call, value)?.hilbert_series(call.engine()?)?;
    let count = series.grading().rows()[0].len();
    if *series.grading() != Grading::standard(count) {
        return Err(call.error("a Hilbert polynomial needs variables of degree 1"));
    }
    let mut coefficients = Vec::new();
    for power in (0..count as u32).rev() {
        let mut sum = Integer::from(0);
        for (degree, coefficient) in series.numerator() {
            sum += choose(call, &degree[0].into(), power)? * Integer::from(coefficient);
        }
        coefficients.push(if power % 2 == 0 { sum } else { -sum });
    }
    while coefficients.pop_if(|last| *last == 0.into()).is_some() {}
    Ok(coefficients.into())
}

/// With `Projective => false` the result is a polynomial in QQ\[i\].
pub(super) fn polynomial(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((value, options)) = arguments.split_first() else { return Ok(None) };
    match options.iter().map(Value::option).collect::<Vec<_>>()[..] {
        [] | [Some(("Projective", Value::Boolean(true)))] => {
            Ok(Some(Value::HilbertPolynomial(projective_coefficients(call, value)?)))
        }
        [Some(("Projective", Value::Boolean(false)))] => {
            let f = graded(call, value)?.hilbert_polynomial(call.engine()?)?;
            let ring = match call.session.hilbert_ring {
                Some(ring) => ring,
                None => call.declare_ring(&QuotientRing::new(f.ring())?)?,
            };
            call.session.hilbert_ring = Some(ring);
            call.polynomial_value(ring, f)
        }
        _ => Ok(None),
    }
}

/// The value at 0 of the Hilbert polynomial.
pub(super) fn euler_characteristic(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Sheaf(..) | Value::Module(_) | Value::Ring(_))] = arguments else {
        return Ok(None);
    };
    Ok(Some(Value::Integer(sum(&projective_coefficients(call, value)?))))
}

fn sum(numbers: &[Integer]) -> Integer {
    numbers.iter().fold(0.into(), |sum, number| sum + number)
}

/// The arithmetic genus of the sheaf, and those of its successive hyperplane sections.
pub(super) fn genera(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let coefficients = projective_coefficients(call, value)?;
    let genus = |first: usize| {
        let excess = sum(&coefficients[first..]) - Integer::from(1);
        Value::Integer(if (coefficients.len() - first) % 2 == 1 { excess } else { -excess })
    };
    Ok(Some(call.list(Shape::Braces, (0..coefficients.len()).map(genus).collect())?))
}

pub(super) fn genus(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(all) = genera(call, arguments)? else { return Ok(None) };
    let first = all.as_list().and_then(<[Value]>::first).cloned();
    first.map(Some).ok_or_else(|| call.error("the empty set has no genus"))
}

/// The value of a Hilbert polynomial at an integer.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let ("SPACE", Value::HilbertPolynomial(coefficients), Value::Integer(point)) = (symbol, a, b)
    else {
        return Ok(None);
    };
    let mut sum = Integer::from(0);
    for (k, coefficient) in (0..).zip(coefficients.iter()) {
        sum += choose(call, &(point + Integer::from(i64::from(k))), k)? * coefficient;
    }
    Ok(Some(Value::Integer(sum)))
}

/// The dimension and the degree of a variety with this Hilbert polynomial.
pub(super) fn dimension_and_degree(arguments: &[Value]) -> Option<(Value, Value)> {
    let [Value::HilbertPolynomial(coefficients)] = arguments else { return None };
    let degree = coefficients.last().cloned().unwrap_or(0.into());
    Some(((coefficients.len() as i64 - 1).into(), Value::Integer(degree)))
}
