//! Lists and sequences.

use schreyer_rings::{Integer, Integers, Ring};

use super::call::{Call, CallError, CallResult};
use super::comparisons::{are_identical, compare};
use crate::runtime::{Shape, Value};

fn check_lengths(call: &Call, a: &[Value], b: &[Value]) -> Result<(), CallError> {
    if a.len() == b.len() { Ok(()) } else { Err(call.error("the lengths of the lists differ")) }
}

pub(super) fn length(_: &mut Call, arguments: &[Value]) -> CallResult {
    Ok(match arguments {
        [Value::Text(text)] => Some(text.len().into()),
        _ => list_argument(arguments, 1).map(|(_, items, _)| items.len().into()),
    })
}

/// The first argument as a list, and the others. A sequence that is the sole argument has been spread
/// over the arguments, and `count` tells it from a call with several.
fn list_argument(arguments: &[Value], count: usize) -> Option<(Shape, &[Value], &[Value])> {
    match arguments {
        [Value::List(list), others @ ..]
            if others.len() + 1 == count && list.shape != Shape::Option =>
        {
            Some((list.shape, &list.items, others))
        }
        _ => (count == 1 && arguments.len() != 1).then_some((Shape::Sequence, arguments, &[])),
    }
}

/// The item at a fixed index, such as −1 for `last`.
pub(super) fn item_at(call: &mut Call, arguments: &[Value], index: i64) -> CallResult {
    let Some((_, items, _)) = list_argument(arguments, 1) else { return Ok(None) };
    item(call, items, &index.into()).map(Some)
}

pub(super) fn with_shape(call: &mut Call, arguments: &[Value], shape: Shape) -> CallResult {
    let Some((_, items, _)) = list_argument(arguments, 1) else { return Ok(None) };
    Ok(Some(call.list(shape, items.to_vec())?))
}

/// `take` or `drop`, of the first n items, the last −n, or those from one index to another.
pub(super) fn part(call: &mut Call, arguments: &[Value], is_taken: bool) -> CallResult {
    let Some((shape, items, [which])) = list_argument(arguments, 2) else { return Ok(None) };
    let length = items.len() as i64;
    let range = match call.numbers::<i32>(which)?[..] {
        [first, last] => first.into()..i64::from(last) + 1,
        [count] if which.is_integer() && count < 0 => length + i64::from(count)..length,
        [count] if which.is_integer() => 0..count.into(),
        _ => return Ok(None),
    };
    let kept = (0..).zip(items).filter(|(index, _)| range.contains(index) == is_taken);
    Ok(Some(call.list(shape, kept.map(|(_, item)| item.clone()).collect())?))
}

pub(super) fn append(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((shape, items, added)) = list_argument(arguments, 2) else { return Ok(None) };
    Ok(Some(call.list(shape, [items, added].concat())?))
}

pub(super) fn prepend(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [added, Value::List(list)] = arguments else { return Ok(None) };
    Ok(Some(call.list(list.shape, [std::slice::from_ref(added), &list.items].concat())?))
}

pub(super) fn join(call: &mut Call, arguments: &[Value]) -> CallResult {
    let lists: Option<Vec<_>> = arguments.iter().map(Value::as_list).collect();
    let (Some(lists), [Value::List(first), ..]) = (lists, arguments) else { return Ok(None) };
    call.spend(lists.iter().map(|items| items.len()).sum())?;
    Ok(Some(call.list(first.shape, lists.concat())?))
}

pub(super) fn reverse(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((shape, items, _)) = list_argument(arguments, 1) else { return Ok(None) };
    Ok(Some(call.list(shape, items.iter().rev().cloned().collect())?))
}

/// Puts the items of the sequences among the items in their places.
pub(super) fn splice(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((shape, items, _)) = list_argument(arguments, 1) else { return Ok(None) };
    Ok(Some(call.list(shape, items.iter().flat_map(Value::arguments).cloned().collect())?))
}

pub(super) fn sort(call: &mut Call, arguments: &[Value], descends: bool) -> CallResult {
    let Some((shape, items, _)) = list_argument(arguments, 1) else { return Ok(None) };
    // A comparison may fail, which the sorts of the standard library do not allow.
    let mut sorted: Vec<&Value> = Vec::new();
    for item in items {
        let (mut low, mut high) = (0, sorted.len());
        while low < high {
            call.session.step(call.at)?;
            let middle = low.midpoint(high);
            if compare(call, sorted[middle], item)?.is_le() {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        sorted.insert(low, item);
    }
    if descends {
        sorted.reverse();
    }
    Ok(Some(call.list(shape, sorted.into_iter().cloned().collect())?))
}

fn contains(call: &mut Call, items: &[Value], wanted: &Value) -> Result<bool, CallError> {
    for item in items {
        if are_identical(call, item, wanted)? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn is_member(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [wanted, Value::List(list)] = arguments else { return Ok(None) };
    Ok(Some(Value::Boolean(contains(call, &list.items, wanted)?)))
}

pub(super) fn is_subset(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(part), Value::List(whole)] = arguments else { return Ok(None) };
    let mut holds = true;
    for item in &part.items {
        holds = holds && contains(call, &whole.items, item)?;
    }
    Ok(Some(Value::Boolean(holds)))
}

pub(super) fn unique(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((shape, items, _)) = list_argument(arguments, 1) else { return Ok(None) };
    let mut kept = Vec::new();
    for item in items {
        if !contains(call, &kept, item)? {
            kept.push(item.clone());
        }
    }
    Ok(Some(call.list(shape, kept)?))
}

pub(super) fn delete(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [unwanted, Value::List(list)] = arguments else { return Ok(None) };
    let mut kept = Vec::new();
    for item in &list.items {
        if !are_identical(call, item, unwanted)? {
            kept.push(item.clone());
        }
    }
    Ok(Some(call.list(list.shape, kept)?))
}

pub(super) fn transpose(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(list)] = arguments else { return Ok(None) };
    let rows: Option<Vec<_>> = list.items.iter().map(Value::as_list).collect();
    let Some(rows) = rows else { return Ok(None) };
    rows.iter().try_for_each(|row| check_lengths(call, row, rows[0]))?;
    let mut columns = Vec::new();
    for j in 0..rows.first().map_or(0, |row| row.len()) {
        columns.push(call.list(list.shape, rows.iter().map(|row| row[j].clone()).collect())?);
    }
    Ok(Some(call.list(list.shape, columns)?))
}

pub(super) fn sum(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((_, summands, _)) = list_argument(arguments, 1) else { return Ok(None) };
    call.spend(summands.len())?;
    let summands: Vec<_> = summands.iter().map(|summand| (summand.clone(), false)).collect();
    Ok(Some(call.session.sum(&summands, call.at)?))
}

pub(super) fn product(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((_, factors, _)) = list_argument(arguments, 1) else { return Ok(None) };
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
        ("#?", Value::List(list), Value::Integer(_)) => {
            return Ok(Some(Value::Boolean(item(call, &list.items, b).is_ok())));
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
