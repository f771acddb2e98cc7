//! `==`, `<` and the like.

use std::cmp::Ordering;

use schreyer_homological::Polynomial;

use super::betti;
use super::call::{Call, CallError, CallResult};
use crate::runtime::Value;

pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    if !matches!(symbol, "==" | "!=" | "===" | "=!=" | "<" | "<=" | ">" | ">=") {
        return Ok(None);
    }
    let holds = match (symbol, a, b) {
        (_, skipped @ Value::Skipped(_), _) | (_, _, skipped @ Value::Skipped(_)) => {
            return Ok(Some(skipped.clone()));
        }
        ("==" | "!=", ..) => are_equal(call, a, b)? == (symbol == "=="),
        ("===" | "=!=", ..) => are_identical(call, a, b)? == (symbol == "==="),
        ("<", ..) => compare(call, a, b)?.is_lt(),
        ("<=", ..) => compare(call, a, b)?.is_le(),
        (">", ..) => compare(call, a, b)?.is_gt(),
        _ => compare(call, a, b)?.is_ge(),
    };
    Ok(Some(Value::Boolean(holds)))
}

/// Numbers compare by size, lists lexicographically, and polynomials by their monomials.
pub(super) fn compare(call: &mut Call, a: &Value, b: &Value) -> Result<Ordering, CallError> {
    let side = |value: &Value| match *value {
        Value::Infinity { is_negative } => Some(if is_negative { -1 } else { 1 }),
        _ => value.is_element().then_some(0),
    };
    Ok(match (a, b) {
        _ if let (Some(a), Some(b)) = (a.integer(), b.integer()) => a.cmp(&b),
        (Value::Text(a), Value::Text(b)) => a.cmp(b),
        (Value::List(a), Value::List(b)) if a.shape == b.shape => {
            call.spend(a.items.len().min(b.items.len()))?;
            for (a, b) in a.items.iter().zip(&b.items) {
                let order = compare(call, a, b)?;
                if order.is_ne() {
                    return Ok(order);
                }
            }
            a.items.len().cmp(&b.items.len())
        }
        _ if a.is_element() && b.is_element() => match (call.rational(a)?, call.rational(b)?) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => {
                let ring = call.ring_of([a, b])?;
                compare_monomials(&call.polynomial(ring, a)?, &call.polynomial(ring, b)?)
            }
        },
        _ if let (Some(a), Some(b)) = (side(a), side(b)) => a.cmp(&b),
        _ => return Err(call.error("only numbers, polynomials, strings and lists have an order")),
    })
}

fn compare_monomials(f: &Polynomial, g: &Polynomial) -> Ordering {
    let mut orders =
        f.terms().zip(g.terms()).map(|(a, b)| f.ring().compare(a.exponents, b.exponents));
    orders.find(|order| order.is_ne()).unwrap_or(f.terms().len().cmp(&g.terms().len()))
}

/// Macaulay2's `===`: values of different types or rings differ, and so do other generators of one ideal.
pub(super) fn are_identical(call: &mut Call, a: &Value, b: &Value) -> Result<bool, CallError> {
    call.spend(1)?;
    Ok(match (a, b) {
        (Value::Integer(a), Value::Integer(b)) => a == b,
        (skipped @ Value::Skipped(_), _) | (_, skipped @ Value::Skipped(_)) => {
            return Err(call.wrong_type(skipped, ""));
        }
        (Value::Null, Value::Null) => true,
        (Value::Symbol(a, _), Value::Symbol(b, _)) => a == b,
        (Value::Ring(a), Value::Ring(b)) => a == b,
        (Value::Coefficients(a), Value::Coefficients(b)) => a == b,
        (Value::List(a), Value::List(b)) => {
            let mut is_identical = a.shape == b.shape && a.items.len() == b.items.len();
            for (a, b) in a.items.iter().zip(&b.items) {
                is_identical = is_identical && are_identical(call, a, b)?;
            }
            is_identical
        }
        (
            Value::Variable(..) | Value::Polynomial(..),
            Value::Variable(..) | Value::Polynomial(..),
        ) => call.ring_of([a])? == call.ring_of([b])? && are_equal(call, a, b)?,
        _ if std::mem::discriminant(a) != std::mem::discriminant(b) || a.ring() != b.ring() => {
            false
        }
        (Value::Ideal(ring, _), _) => {
            a.is_monomial_ideal() == b.is_monomial_ideal()
                && call.ideal(*ring, a)? == call.ideal(*ring, b)?
        }
        (Value::Module(module), _) => {
            call.module(module.ring, a)? == call.module(module.ring, b)?
        }
        (Value::Boolean(_) | Value::Text(_) | Value::Infinity { .. }, _)
        | (Value::Matrix(..) | Value::Betti(_) | Value::Series(_), _) => are_equal(call, a, b)?,
        _ => return Err(call.error(format!("`===` is not supported for {}", a.kind()))),
    })
}

pub(super) fn are_equal(call: &mut Call, a: &Value, b: &Value) -> Result<bool, CallError> {
    call.spend(1)?;
    let is_zero = |value: &Value| value.small() == Some(0);
    Ok(match (a, b) {
        _ if let (Some(a), Some(b)) = (a.integer(), b.integer()) => a == b,
        (Value::Boolean(a), Value::Boolean(b)) => a == b,
        (Value::Text(a), Value::Text(b)) => a == b,
        (Value::Series(a), Value::Series(b)) => a == b,
        (Value::HilbertPolynomial(a), Value::HilbertPolynomial(b)) => a == b,
        (Value::Betti(a), Value::Betti(b)) => betti::tally(call, a)? == betti::tally(call, b)?,
        (Value::Infinity { .. }, _) | (_, Value::Infinity { .. }) => compare(call, a, b)?.is_eq(),
        (Value::List(a), Value::List(b)) if a.shape == b.shape => {
            let mut is_equal = a.items.len() == b.items.len();
            for (a, b) in a.items.iter().zip(&b.items) {
                is_equal = is_equal && are_equal(call, a, b)?;
            }
            is_equal
        }
        (Value::Module(module), zero) | (zero, Value::Module(module)) if is_zero(zero) => {
            let value = Value::Module(module.clone());
            if module.is_free() {
                module.columns.target.rank() == 0
            } else {
                call.module(module.ring, &value)?.is_zero(call.engine()?)?
            }
        }
        (Value::Module(_), Value::Module(_) | Value::Ideal(..))
        | (Value::Ideal(..), Value::Module(_)) => {
            let ring = call.ring_of([a, b])?;
            call.module(ring, a)?.equals(&call.module(ring, b)?, call.engine()?)?
        }
        (Value::Ideal(..), _) | (_, Value::Ideal(..)) => {
            let ring = call.ring_of([a, b])?;
            call.ideal(ring, a)?.equals(&call.ideal(ring, b)?, call.engine()?)?
        }
        (Value::ModuleMap(_, map), zero) if is_zero(zero) => {
            map.image(call.engine()?)?.is_zero(call.engine()?)?
        }
        (matrix @ Value::Matrix(ring, _), zero) | (zero, matrix @ Value::Matrix(ring, _))
            if is_zero(zero) =>
        {
            call.matrix(*ring, matrix)?.is_zero()
        }
        (Value::Matrix(..), Value::Matrix(..)) => {
            let ring = call.ring_of([a, b])?;
            call.matrix(ring, a)? == call.matrix(ring, b)?
        }
        (Value::Matrix(..), scalar) if scalar.is_element() => {
            let difference = call.binary("-", a, b)?;
            are_equal(call, &difference, &Value::Integer(0.into()))?
        }
        (scalar, Value::Matrix(..)) if scalar.is_element() => are_equal(call, b, a)?,
        _ if a.is_element() && b.is_element() => {
            let ring = call.ring_of([a, b])?;
            call.polynomial(ring, a)? == call.polynomial(ring, b)?
        }
        _ => {
            return Err(call.error(format!(
                "`==` is not supported for {} and {}",
                a.kind(),
                b.kind()
            )));
        }
    })
}
