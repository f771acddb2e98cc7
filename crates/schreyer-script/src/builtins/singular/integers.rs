//! Singular's `int`, which has 32 bits.

use schreyer_rings::Integer;

use crate::runtime::Value;

/// An `int`, or a `bigint` if it is too large for that.
pub(super) fn int(number: impl Into<Integer>) -> Value {
    narrowed(Value::Integer(number.into()))
}

pub(super) fn narrowed(value: Value) -> Value {
    value.small().map_or(value, Value::Int)
}
