//! Lists and sequences.

use crate::evaluation::{Shape, Value};

use super::call::{Call, Fault, Outcome, is_element, items};

/// What a function runs over: a list, a sequence, or the numbers below an integer.
fn range(call: &mut Call, value: &Value) -> Result<(Shape, Vec<Value>), Fault> {
    match value {
        Value::List(list) if list.shape != Shape::Option => Ok((list.shape, list.items.clone())),
        Value::Integer(_) => {
            let count: u32 = call.number(value)?;
            call.scope.draft.budget.spend(count as usize, call.at)?;
            Ok((Shape::Braces, (0..count).map(|i| Value::Integer(i64::from(i).into())).collect()))
        }
        _ => Err(call.misfit(value, "a list")),
    }
}

fn mapped(call: &mut Call, function: &Value, items: Vec<Value>) -> Result<Vec<Value>, Fault> {
    let mut images = Vec::new();
    for item in items {
        images.push(call.scope.apply(function, &item, call.at)?);
    }
    Ok(images)
}

fn pair(call: &mut Call, a: &Value, b: &Value) -> Result<Value, Fault> {
    Ok(call.list(Shape::Sequence, vec![a.clone(), b.clone()])?)
}

fn check_lengths(call: &Call, a: &[Value], b: &[Value]) -> Result<(), Fault> {
    if a.len() == b.len() { Ok(()) } else { Err(call.fault("the lengths of the lists differ")) }
}

pub(crate) fn apply(call: &mut Call, arguments: &[Value]) -> Outcome {
    let (shape, images) = match arguments {
        [list, function] => {
            let (shape, items) = range(call, list)?;
            (shape, mapped(call, function, items)?)
        }
        [Value::List(a), Value::List(b), function] => {
            check_lengths(call, &a.items, &b.items)?;
            let pairs = a.items.iter().zip(&b.items).map(|(a, b)| pair(call, a, b));
            let pairs = pairs.collect::<Result<_, _>>()?;
            let shape = if a.shape == b.shape { a.shape } else { Shape::Braces };
            (shape, mapped(call, function, pairs)?)
        }
        _ => return Ok(None),
    };
    Ok(Some(call.list(shape, images)?))
}

pub(crate) fn table(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [rows, columns, function] = arguments else { return Ok(None) };
    let (outer, rows) = range(call, rows)?;
    let (inner, columns) = range(call, columns)?;
    let mut table = Vec::new();
    for row in &rows {
        let pairs =
            columns.iter().map(|column| pair(call, row, column)).collect::<Result<_, _>>()?;
        let entries = mapped(call, function, pairs)?;
        table.push(call.list(inner, entries)?);
    }
    Ok(Some(call.list(outer, table)?))
}

/// The items of `sum L`, or the values of `sum(L, f)`.
fn operands(call: &mut Call, arguments: &[Value]) -> Result<Option<Vec<Value>>, Fault> {
    let list = match arguments {
        [list] => Some(list.clone()),
        _ => apply(call, arguments)?,
    };
    Ok(list.as_ref().and_then(items).map(Vec::from))
}

pub(crate) fn sum(call: &mut Call, arguments: &[Value]) -> Outcome {
    let Some(summands) = operands(call, arguments)? else { return Ok(None) };
    call.scope.draft.budget.spend(summands.len(), call.at)?;
    let summands: Vec<_> = summands.into_iter().map(|summand| (summand, false)).collect();
    Ok(Some(call.scope.sum(&summands, call.at)?))
}

pub(crate) fn product(call: &mut Call, arguments: &[Value]) -> Outcome {
    let Some(factors) = operands(call, arguments)? else { return Ok(None) };
    call.reserve(factors.len())?;
    let mut factors = factors.into_iter();
    let mut product = factors.next().unwrap_or(Value::Integer(1.into()));
    for factor in factors {
        product = call.binary("*", &product, &factor)?;
    }
    Ok(Some(product))
}

/// In colexicographic order, which is that of the binary numbers that mark their items.
pub(crate) fn subsets(call: &mut Call, arguments: &[Value]) -> Outcome {
    let (set, size) = match arguments {
        [set] => (set, None),
        [set, size] => (set, Some(call.number::<usize>(size)?)),
        _ => return Ok(None),
    };
    let (_, set) = range(call, set)?;
    let mut all = Vec::new();
    let mut chosen: Vec<usize> = (0..size.unwrap_or(0).min(set.len() + 1)).collect();
    while chosen.last().is_none_or(|&last| last < set.len()) {
        all.push(call.list(Shape::Braces, chosen.iter().map(|&i| set[i].clone()).collect())?);
        if size.is_none() {
            // Adding 1 to a binary number clears its lowest run of ones, and sets the next bit.
            let run = (0..).zip(&chosen).take_while(|(place, item)| place == *item).count();
            chosen.splice(..run, [run]);
        } else {
            let can_rise = |&i: &usize| chosen.get(i + 1).is_none_or(|&next| chosen[i] + 1 < next);
            let Some(place) = (0..chosen.len()).find(can_rise) else { break };
            chosen[place] += 1;
            chosen.splice(..place, 0..place);
        }
    }
    Ok(Some(call.list(Shape::Braces, all)?))
}

/// Only lists in braces are opened, and only one level of them.
pub(crate) fn flatten(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [Value::List(list)] = arguments else { return Ok(None) };
    let mut flat = Vec::new();
    for item in &list.items {
        flat.extend_from_slice(item.items(Shape::Braces).unwrap_or(std::slice::from_ref(item)));
    }
    Ok(Some(call.list(list.shape, flat)?))
}

pub(crate) fn to_list(_: &mut Call, arguments: &[Value]) -> Outcome {
    Ok(match arguments {
        [list] if list.items(Shape::Braces).is_some() => Some(list.clone()),
        _ => None,
    })
}

/// A negative index counts from the end.
fn item(call: &Call, items: &[Value], index: &Value) -> Result<Value, Fault> {
    let index: isize = call.number(index)?;
    let place =
        if index < 0 { items.len().checked_add_signed(index) } else { Some(index as usize) };
    let item = place.and_then(|place| items.get(place));
    item.cloned().ok_or_else(|| call.fault("there is no such entry"))
}

pub(crate) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> Outcome {
    let (shape, items): (_, Result<Vec<_>, Fault>) = match (symbol, a, b) {
        ("/", Value::List(_), function) => return apply(call, &[a.clone(), function.clone()]),
        ("\\", function, Value::List(_)) => return apply(call, &[b.clone(), function.clone()]),
        ("..<", Value::Integer(_), Value::Integer(end)) => {
            let last = Value::Integer(end - schreyer_rings::Integer::from(1));
            return Ok(Some(call.binary("..", a, &last)?));
        }
        ("_" | "#", Value::List(list), Value::Integer(_)) => {
            return item(call, &list.items, b).map(Some);
        }
        ("_", Value::List(list), Value::List(indices)) if indices.shape == Shape::Braces => {
            let indices = indices.items.iter().flat_map(Value::arguments);
            (list.shape, indices.map(|index| item(call, &list.items, index)).collect())
        }
        ("|", Value::List(a), Value::List(b)) if a.shape == b.shape => {
            (a.shape, Ok([&a.items[..], &b.items].concat()))
        }
        ("+" | "-", Value::List(a), Value::List(b)) => {
            check_lengths(call, &a.items, &b.items)?;
            let pairs = a.items.iter().zip(&b.items);
            (a.shape, pairs.map(|(a, b)| Ok(call.binary(symbol, a, b)?)).collect())
        }
        ("*", factor, Value::List(list)) if is_element(factor) => (
            list.shape,
            list.items.iter().map(|item| Ok(call.binary("*", factor, item)?)).collect(),
        ),
        _ => return Ok(None),
    };
    Ok(Some(call.list(shape, items?)?))
}
