//! Resolutions. A `list` that holds one is the list of its maps.

use std::rc::Rc;

use super::integers::{int, narrowed};
use crate::builtins::call::{Call, CallError, CallResult};
use crate::builtins::{betti, complexes};
use crate::runtime::{BettiSource, BettiValue, ComplexValue, Exactness, RingId, Shape, Value};

fn resolution(arguments: &[Value]) -> Option<(RingId, &Rc<ComplexValue>)> {
    match arguments {
        [Value::Complex(ring, complex) | Value::Differential(ring, complex)] => {
            Some((*ring, complex))
        }
        _ => None,
    }
}

/// The minimal table of a resolution, or the table of the generators of an ideal or a module.
pub(in crate::builtins) fn betti(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (ring, source) = match arguments {
        _ if let Some((ring, complex)) = resolution(arguments) => {
            (ring, BettiSource::Minimized(complex.clone()))
        }
        [value @ (Value::Ideal(..) | Value::Module(_))] => {
            call.session.check_exact(value, call.at)?;
            let (ring, given) = super::graded_columns(call, value)?;
            if given.check_graded().is_err() || given.has_constant_entry() {
                return Err(
                    call.error("`betti` needs homogeneous generators with no constant entry")
                );
            }
            let nonzero: Vec<_> =
                (0..given.columns().len()).filter(|&j| !given.columns()[j].is_zero()).collect();
            let given = given.select(&nonzero)?;
            (
                ring,
                BettiSource::Known(betti::of_modules([(0, given.target()), (1, given.source())])),
            )
        }
        _ => return Ok(None),
    };
    Ok(Some(Value::Betti(betti::value(call, ring, source))))
}

/// The number of the first row of a table, and its rows.
pub(in crate::builtins) fn rows(
    call: &mut Call,
    table: &BettiValue,
) -> Result<(i64, Vec<Vec<u64>>), CallError> {
    let tally = betti::tally(call, table)?;
    let row_of = |(index, degree): &(i64, Vec<i64>)| degree[0] - index;
    let first = tally.keys().map(row_of).min().unwrap_or(0);
    let height = (tally.keys().map(row_of).max().unwrap_or(0) - first + 1) as usize;
    let width = tally.keys().map(|key| key.0 as usize + 1).max().unwrap_or(1);
    call.spend(height.saturating_mul(width))?;
    let mut rows = vec![vec![0; width]; height];
    for (key, count) in &tally {
        rows[(row_of(key) - first) as usize][key.0 as usize] = *count;
    }
    Ok((first, rows))
}

/// A table as the `intmat` that it is in Singular.
pub(in crate::builtins) fn as_matrix(
    call: &mut Call,
    table: &BettiValue,
) -> Result<Value, CallError> {
    let mut all = Vec::new();
    for row in rows(call, table)?.1 {
        let entries = row.into_iter().map(|count| betti::count_value(call, count).map(narrowed));
        let entries = entries.collect::<Result<_, _>>()?;
        all.push(call.list(Shape::Array, entries)?);
    }
    Ok(call.list(Shape::Array, all)?)
}

/// All resolutions are minimal here.
pub(in crate::builtins) fn minimize(_: &mut Call, arguments: &[Value]) -> CallResult {
    Ok(resolution(arguments).map(|_| arguments[0].clone()))
}

/// It is one more than the last row of the table.
pub(in crate::builtins) fn regularity(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (Some(_), Some(Value::Betti(table))) = (resolution(arguments), betti(call, arguments)?)
    else {
        return Ok(None);
    };
    let (first, rows) = rows(call, &table)?;
    Ok(Some(int(first + rows.len() as i64)))
}

/// The number of maps that are not zero.
pub(in crate::builtins) fn length(
    call: &mut Call,
    complex: &ComplexValue,
) -> Result<i64, CallError> {
    Ok(complexes::ranks(call, complex)?.last_key_value().map_or(0, |(index, _)| *index))
}

/// The image of one map, counted from 1. The first is an ideal if its target has rank 1.
pub(in crate::builtins) fn image(
    call: &mut Call,
    ring: RingId,
    complex: &ComplexValue,
    index: i64,
) -> Result<Value, CallError> {
    let map = complexes::maps(call, complex)?.differential(index)?;
    let first_row = map.columns().iter().map(|column| column.component(0));
    let image = match index {
        1 if map.target().rank() == 1 => {
            call.ideal_value(ring, first_row.collect())?.unwrap_or(Value::Null)
        }
        _ => call.submodule_value(ring, &map)?,
    };
    call.note("the maps of a resolution may differ from Singular's by a change of bases");
    Ok(image.with_exactness(Exactness::Exact))
}
