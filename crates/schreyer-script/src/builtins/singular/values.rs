//! The types and sizes of values, and lists. An `intvec` is an array, and an `intmat` an array of its rows.

use super::integers::int;
use super::resolutions;
use crate::builtins::call::{Call, CallResult};
use crate::builtins::lists;
use crate::builtins::on_generators::columns;
use crate::runtime::{Shape, Value};

/// The rows of an `intmat`.
pub(crate) fn integer_rows(value: &Value) -> Option<Vec<&[Value]>> {
    value
        .items(Shape::Array)
        .filter(|rows| !rows.is_empty())?
        .iter()
        .map(|row| row.items(Shape::Array))
        .collect()
}

/// The name of the type of a value. A `number` is a `poly` here.
pub(crate) fn type_name(value: &Value) -> &'static str {
    match value {
        Value::Null => "none",
        Value::Int(_) => "int",
        Value::Integer(_) => "bigint",
        Value::Text(_) => "string",
        Value::Variable(..) | Value::Polynomial(..) => "poly",
        Value::Vector(..) => "vector",
        Value::Ideal(..) => "ideal",
        Value::Module(_) => "module",
        Value::Matrix(..) => "matrix",
        Value::Ring(_) => "ring",
        Value::Substitution(_) => "map",
        Value::Complex(..) => "resolution",
        Value::Closure(_) => "proc",
        Value::Betti(_) => "intmat",
        _ if integer_rows(value).is_some() => "intmat",
        _ if value.items(Shape::Array).is_some() => "intvec",
        Value::List(_) | Value::Differential(..) => "list",
        _ => "def",
    }
}

pub(in crate::builtins) fn type_of(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    if matches!(value, Value::Polynomial(..)) && call.rational(value)?.is_some() {
        return Err(call.error(
            "`typeof` is not supported for a constant, which may be a `number` or a `poly`",
        ));
    }
    Ok(Some(Value::Text(type_name(value).into())))
}

/// It counts the generators that are not zero, the terms, the entries or the items.
pub(in crate::builtins) fn size(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    call.session.check_exact(value, call.at)?;
    let size = match value {
        Value::Text(text) => text.len(),
        _ if let Some(rows) = integer_rows(value) => rows.len() * rows[0].len(),
        Value::List(list) => list.items.len(),
        Value::Int(number) => usize::from(*number != 0),
        Value::Matrix(_, matrix) => matrix.target.rank() * matrix.columns.len(),
        Value::Ideal(..) | Value::Module(_) => {
            columns(call, value)?.1.columns().iter().filter(|c| !c.is_zero()).count()
        }
        Value::Variable(..) | Value::Polynomial(..) | Value::Vector(..) => {
            columns(call, value)?.1.columns()[0].terms().len()
        }
        Value::Complex(_, complex) | Value::Differential(_, complex) => {
            call.note("the size of a resolution is its minimal length here; Singular may count further maps");
            resolutions::length(call, complex)? as usize
        }
        _ => return Ok(None),
    };
    Ok(Some(int(size as i64)))
}

/// `nrows` or `ncols`.
pub(in crate::builtins) fn side(
    call: &mut Call,
    arguments: &[Value],
    is_height: bool,
) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (height, width) = match value {
        _ if let Some(rows) = integer_rows(value) => (rows.len(), rows[0].len()),
        Value::List(list) => (list.items.len(), 1),
        Value::Matrix(_, matrix) => (matrix.target.rank(), matrix.columns.len()),
        Value::Module(module) => (module.columns.target.rank(), module.columns.columns.len()),
        Value::Ideal(_, generators) => (1, generators.len()),
        Value::Vector(..) => {
            let (_, column) = columns(call, value)?;
            (column.columns()[0].terms().map(|term| term.position + 1).max().unwrap_or(0), 1)
        }
        _ => return Ok(None),
    };
    if !is_height {
        call.session.check_exact(value, call.at)?;
    }
    Ok(Some(int(if is_height { height } else { width } as i64)))
}

pub(in crate::builtins) fn transpose(call: &mut Call, arguments: &[Value]) -> CallResult {
    match arguments {
        [matrix] if integer_rows(matrix).is_some() => lists::transpose(call, arguments),
        [vector] if vector.items(Shape::Array).is_some() => {
            Ok(Some(call.list(Shape::Array, vec![vector.clone()])?))
        }
        _ => Ok(None),
    }
}

/// `insert(L, x)` puts x first, and `insert(L, x, i)` after the item i.
pub(in crate::builtins) fn insert(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([list, item] | [list, item, _]) = arguments else { return Ok(None) };
    let Some(items) = list.items(Shape::Braces) else { return Ok(None) };
    let position = arguments.get(2).map_or(Ok(0), |position| call.number(position))?;
    let (before, after) =
        items.split_at_checked(position).ok_or_else(|| call.error("there is no such entry"))?;
    Ok(Some(call.list(Shape::Braces, [before, std::slice::from_ref(item), after].concat())?))
}

pub(in crate::builtins) fn delete(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(list), position] = arguments else { return Ok(None) };
    let (mut items, index) = (list.items.clone(), call.session.index_from_one(position, call.at)?);
    if index >= items.len() {
        return Err(call.error("there is no such entry"));
    }
    items.remove(index);
    Ok(Some(call.list(list.shape, items)?))
}

/// `random(a, b)` is an integer between them, and `random(m, r, c)` an `intmat` with entries from −m to m.
pub(in crate::builtins) fn random(call: &mut Call, arguments: &[Value]) -> CallResult {
    match *arguments {
        [Value::Int(low), Value::Int(high)] => {
            Ok(Some(int(call.session.random.integer(low.into(), high.into())?)))
        }
        [Value::Int(bound), Value::Int(height @ 1..), Value::Int(width @ 1..)] => {
            call.spend((height as usize).saturating_mul(width as usize))?;
            let mut rows = Vec::new();
            for _ in 0..height {
                let row = (0..width)
                    .map(|_| call.session.random.integer(-i64::from(bound), bound.into()).map(int));
                let row = row.collect::<Result<_, _>>()?;
                rows.push(call.list(Shape::Array, row)?);
            }
            Ok(Some(call.list(Shape::Array, rows)?))
        }
        _ => Ok(None),
    }
}
