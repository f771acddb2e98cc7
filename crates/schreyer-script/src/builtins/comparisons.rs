//! `==`, `<` and the like.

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
        ("===", Value::Integer(a), Value::Integer(b)) => a == b,
        ("=!=", Value::Integer(a), Value::Integer(b)) => a != b,
        ("<", Value::Integer(a), Value::Integer(b)) => a < b,
        ("<=", Value::Integer(a), Value::Integer(b)) => a <= b,
        (">", Value::Integer(a), Value::Integer(b)) => a > b,
        (">=", Value::Integer(a), Value::Integer(b)) => a >= b,
        _ => return Err(call.error(format!("`{symbol}` is supported for integers only"))),
    };
    Ok(Some(Value::Boolean(holds)))
}

fn are_equal(call: &mut Call, a: &Value, b: &Value) -> Result<bool, CallError> {
    call.spend(1)?;
    let is_zero = |value: &Value| value.small() == Some(0);
    Ok(match (a, b) {
        (Value::Integer(a), Value::Integer(b)) => a == b,
        (Value::Boolean(a), Value::Boolean(b)) => a == b,
        (Value::List(a), Value::List(b)) if a.shape == b.shape => {
            let mut is_equal = a.items.len() == b.items.len();
            for (a, b) in a.items.iter().zip(&b.items) {
                is_equal = is_equal && are_equal(call, a, b)?;
            }
            is_equal
        }
        (Value::Ideal(..), _) | (_, Value::Ideal(..)) => {
            let ring = call.ring_of([a, b])?;
            call.ideal(ring, a)?.equals(&call.ideal(ring, b)?, call.engine()?)?
        }
        (Value::Matrix(ring, _), zero) if is_zero(zero) => call.matrix(*ring, a)?.is_zero(),
        (Value::Module(module), zero) if is_zero(zero) => {
            call.module(module.ring, a)?.is_zero(call.engine()?)?
        }
        (Value::Module(module), Value::Module(_)) => {
            call.module(module.ring, a)?.equals(&call.module(module.ring, b)?, call.engine()?)?
        }
        _ if a.is_element() && b.is_element() => {
            let ring = call.ring_of([a, b])?;
            call.polynomial(ring, a)? == call.polynomial(ring, b)?
        }
        _ => return Err(call.error("`==` is not supported for these values")),
    })
}
