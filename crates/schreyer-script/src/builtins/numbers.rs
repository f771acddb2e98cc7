//! Functions of integers and fractions.

use std::cmp::Ordering;

use schreyer_rings::{BezoutRing, Fp, Integer, Integers, Rational, Ring};

use super::call::{Call, CallError, CallResult};
use super::comparisons::compare;
use crate::runtime::Value;

/// The binomial coefficient of any integer over a natural number.
pub(super) fn choose(call: &mut Call, top: &Integer, bottom: u32) -> Result<Integer, CallError> {
    let mut result = Integer::from(1);
    for k in 0..i64::from(bottom) {
        call.session.step(call.at)?;
        let product = call.session.integer_product(&result, &(top - Integer::from(k)), call.at)?;
        result = product / Integer::from(k + 1);
    }
    Ok(result)
}

pub(super) fn binomial(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [top, bottom] = arguments else { return Ok(None) };
    let (Some(top), Some(mut bottom)) = (top.integer(), bottom.integer()) else { return Ok(None) };
    if top >= 0.into() {
        bottom = (&top - &bottom).min(bottom);
    }
    if bottom < 0.into() {
        return Ok(Some(Value::Integer(0.into())));
    }
    let bottom = call.number(&Value::Integer(bottom))?;
    Ok(Some(Value::Integer(choose(call, &top, bottom)?)))
}

pub(super) fn factorial(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [number] = arguments else { return Ok(None) };
    let mut product = Integer::from(1);
    for factor in 2..=i64::from(call.number::<u32>(number)?) {
        call.session.step(call.at)?;
        product = call.session.integer_product(&product, &factor.into(), call.at)?;
    }
    Ok(Some(Value::Integer(product)))
}

/// A test of one integer.
pub(super) fn test(arguments: &[Value], holds: fn(&Integer) -> bool) -> CallResult {
    let [number] = arguments else { return Ok(None) };
    Ok(number.integer().map(|number| Value::Boolean(holds(&number))))
}

pub(super) fn is_even(number: &Integer) -> bool {
    number % Integer::from(2) == 0.into()
}

pub(super) fn is_prime(call: &mut Call, arguments: &[Value]) -> CallResult {
    match arguments {
        [number @ Value::Integer(_)] => {
            let number = u64::try_from(call.number::<i64>(number)?);
            Ok(Some(Value::Boolean(number.is_ok_and(|p| Fp::new(p).is_ok()))))
        }
        [Value::Ideal(..)] => {
            Err(call
                .error("`isPrime` of an ideal needs primary decomposition, which is not supported"))
        }
        _ => Ok(None),
    }
}

/// An integer that depends on one integer or fraction.
pub(super) fn integer_of(
    call: &mut Call,
    arguments: &[Value],
    function: fn(&Rational) -> Integer,
) -> CallResult {
    let [number] = arguments else { return Ok(None) };
    Ok(call.rational(number)?.map(|number| Value::Integer(function(&number))))
}

pub(super) fn floor(number: &Rational) -> Integer {
    let rounded = number.trunc();
    if Rational::from(rounded.clone()) > *number { rounded - Integer::from(1) } else { rounded }
}

pub(super) fn absolute_value(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [number] = arguments else { return Ok(None) };
    let Some(value) = call.rational(number)? else { return Ok(None) };
    Ok(Some(call.session.sum(&[(number.clone(), value < 0.into())], call.at)?))
}

/// The items of a sole list, or else the arguments.
fn operands(arguments: &[Value]) -> &[Value] {
    match arguments {
        [list] => list.as_list().unwrap_or(arguments),
        _ => arguments,
    }
}

/// The greatest common divisor of some integers, or their least common multiple.
pub(super) fn common(call: &mut Call, arguments: &[Value], is_multiple: bool) -> CallResult {
    let numbers: Option<Vec<_>> = operands(arguments).iter().map(Value::integer).collect();
    let Some(numbers) = numbers else { return Ok(None) };
    let mut result = Integer::from(i64::from(is_multiple));
    for number in numbers {
        call.session.spend_on_integer(&number, call.at)?;
        let divisor = Integers.bezout(&result, &number).gcd;
        result = if is_multiple && !Integers.is_zero(&divisor) {
            call.session.integer_product(&result, &(number / divisor), call.at)?
        } else {
            divisor
        };
    }
    Ok(Some(Value::Integer((-&result).max(result))))
}

/// The item that compares as `wanted` with all others. For no items it is an infinity.
pub(super) fn extreme(call: &mut Call, arguments: &[Value], wanted: Ordering) -> CallResult {
    let Some((mut best, others)) = operands(arguments).split_first() else {
        return Ok(Some(Value::Infinity { is_negative: wanted == Ordering::Greater }));
    };
    if matches!(arguments, [only] if only.as_list().is_none()) {
        return Ok(None);
    }
    for other in others {
        if compare(call, other, best)? == wanted {
            best = other;
        }
    }
    Ok(Some(best.clone()))
}

/// Infinity plus or times an integer.
pub(super) fn operator(_: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let is_negative = match (symbol, a, b) {
        ("+" | "-", Value::Infinity { is_negative }, Value::Integer(_))
        | ("+", Value::Integer(_), Value::Infinity { is_negative }) => *is_negative,
        ("-", Value::Integer(_), Value::Infinity { is_negative }) => !is_negative,
        ("*", Value::Integer(n), Value::Infinity { is_negative }) if *n != 0.into() => {
            *is_negative != (*n < 0.into())
        }
        _ => return Ok(None),
    };
    Ok(Some(Value::Infinity { is_negative }))
}

/// The least prime that is at least the number.
pub(super) fn next_prime(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [number @ Value::Integer(_)] = arguments else { return Ok(None) };
    let prime =
        (call.number::<i64>(number)?.max(2)..=i64::MAX).find(|&p| Fp::new(p as u64).is_ok());
    Ok(Some(prime.ok_or_else(|| call.error("a prime must be below 2^63"))?.into()))
}
