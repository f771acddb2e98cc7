//! Lists and sequences.

use schreyer_rings::{Integer, Integers, Ring};

use super::call::{Call, CallError, CallResult};
use crate::runtime::{Shape, Value};

fn check_lengths(call: &Call, a: &[Value], b: &[Value]) -> Result<(), CallError> {
    if a.len() == b.len() { Ok(()) } else { Err(call.error("the lengths of the lists differ")) }
}

pub(super) fn length(_: &mut Call, arguments: &[Value]) -> CallResult {
    let [list] = arguments else { return Ok(None) };
    Ok(list.as_list().map(|items| Value::Integer((items.len() as i64).into())))
}

pub(super) fn sum(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [list] = arguments else { return Ok(None) };
    let Some(summands) = list.as_list() else { return Ok(None) };
    call.spend(summands.len())?;
    let summands: Vec<_> = summands.iter().map(|summand| (summand.clone(), false)).collect();
    Ok(Some(call.session.sum(&summands, call.at)?))
}

pub(super) fn product(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [list] = arguments else { return Ok(None) };
    let Some(factors) = list.as_list() else { return Ok(None) };
    call.spend_on_vectors(factors.len())?;
    let mut product = factors.first().cloned().unwrap_or(Value::Integer(1.into()));
    for factor in factors.iter().skip(1) {
        product = call.binary("*", &product, factor)?;
    }
    Ok(Some(product))
}

/// In colexicographic order, which is that of the binary numbers that mark their items.
pub(super) fn subsets(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (set, size) = match arguments {
        [set] => (set, None),
        [set, size] => (set, Some(call.number::<usize>(size)?)),
        _ => return Ok(None),
    };
    let (_, set) = call.session.iterable(set, call.at)?;
    let mut all = Vec::new();
    let mut chosen: Vec<usize> = (0..size.unwrap_or(0).min(set.len() + 1)).collect();
    while chosen.last().is_none_or(|&last| last < set.len()) {
        all.push(call.list(Shape::Braces, chosen.iter().map(|&i| set[i].clone()).collect())?);
        if size.is_none() {
            // Adding 1 to a binary number clears its lowest run of ones, and sets the next bit.
            let run = (0..).zip(&chosen).take_while(|(i, item)| i == *item).count();
            chosen.splice(..run, [run]);
        } else {
            let can_rise = |&i: &usize| chosen.get(i + 1).is_none_or(|&next| chosen[i] + 1 < next);
            let Some(position) = (0..chosen.len()).find(can_rise) else { break };
            chosen[position] += 1;
            chosen.splice(..position, 0..position);
        }
    }
    Ok(Some(call.list(Shape::Braces, all)?))
}

/// Only lists in braces are opened, and only one level of them.
pub(super) fn flatten(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(list)] = arguments else { return Ok(None) };
    let mut flat = Vec::new();
    for item in &list.items {
        flat.extend_from_slice(item.items(Shape::Braces).unwrap_or(std::slice::from_ref(item)));
    }
    Ok(Some(call.list(list.shape, flat)?))
}

/// A negative index counts from the end.
fn item(call: &Call, items: &[Value], index: &Value) -> Result<Value, CallError> {
    let index: isize = call.number(index)?;
    let position =
        if index < 0 { items.len().checked_add_signed(index) } else { Some(index as usize) };
    let item = position.and_then(|position| items.get(position));
    item.cloned().ok_or_else(|| call.error("there is no such entry"))
}

/// `count:item`.
fn copies(call: &mut Call, count: usize, item: &Value) -> Result<Vec<Value>, CallError> {
    if count.saturating_mul(item.size()) > 1 << 24 {
        let cause = "a list has more than 2^24 numbers";
        return Err(call.session.script.too_large(call.at, cause).into());
    }
    let bytes = item.integer().map_or(0, |number| Integers.bits(&number) / 8);
    call.spend(count.saturating_mul(1 + bytes as usize))?;
    Ok(vec![item.clone(); count])
}

pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let (shape, items): (_, Result<Vec<_>, CallError>) = match (symbol, a, b) {
        (":", Value::Integer(_), _) => (Shape::Sequence, copies(call, call.number(a)?, b)),
        ("..", ..) => {
            let (Some(first), Some(last)) = (a.small::<i32>(), b.small::<i32>()) else {
                return Err(call.error("a range is of integers or of variables"));
            };
            call.spend(last.abs_diff(first) as usize)?;
            let numbers = (first..=last).map(|number| Value::Integer(i64::from(number).into()));
            (Shape::Sequence, Ok(numbers.collect()))
        }
        ("..<", Value::Integer(_), Value::Integer(end)) => {
            let last = Value::Integer(end - Integer::from(1));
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
        ("*", factor, Value::List(list)) if factor.is_element() => (
            list.shape,
            list.items.iter().map(|item| Ok(call.binary("*", factor, item)?)).collect(),
        ),
        _ => return Ok(None),
    };
    Ok(Some(call.list(shape, items?)?))
}
