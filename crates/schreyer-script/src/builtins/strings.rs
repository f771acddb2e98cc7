//! Strings, and text in two dimensions.

use super::call::{Call, CallResult};
use super::printing::{net, one_line};
use crate::net::Net;
use crate::runtime::{Shape, Value};

/// Several arguments are one sequence.
fn sole_argument(call: &mut Call, arguments: &[Value]) -> crate::text::ReadResult<Value> {
    match arguments {
        [only] => Ok(only.clone()),
        _ => call.list(Shape::Sequence, arguments.to_vec()),
    }
}

pub(super) fn to_string(call: &mut Call, arguments: &[Value]) -> CallResult {
    let value = sole_argument(call, arguments)?;
    let text = one_line(call, &value)?;
    Ok(Some(call.session.text(text, call.at)?))
}

pub(super) fn to_net(call: &mut Call, arguments: &[Value]) -> CallResult {
    let value = sole_argument(call, arguments)?;
    Ok(Some(Value::Net(net(call, &value)?.into())))
}

/// Joins the strings in any lists. An integer stands for that many spaces.
pub(super) fn concatenate(call: &mut Call, arguments: &[Value]) -> CallResult {
    let mut parts = Vec::new();
    arguments.iter().for_each(|argument| argument.leaves(&mut parts));
    let mut text = String::new();
    for part in parts {
        match part {
            Value::Text(part) | Value::Symbol(part, _) => text += part,
            Value::Integer(_) => text += &" ".repeat(call.number::<u16>(part)?.into()),
            Value::Null => {}
            _ => return Ok(None),
        }
        call.spend(text.len() / 1024)?;
    }
    Ok(Some(call.session.text(text, call.at)?))
}

/// A table with lines around its cells. Each item of the list is a row.
pub(super) fn net_list(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(list)] = arguments else { return Ok(None) };
    let (mut rows, mut widths) = (Vec::new(), Vec::<usize>::new());
    for row in &list.items {
        let cells = row.items(Shape::Braces).unwrap_or(std::slice::from_ref(row));
        let cells = cells.iter().map(|cell| net(call, cell)).collect::<Result<Vec<_>, _>>()?;
        widths.resize(widths.len().max(cells.len()), 0);
        widths.iter_mut().zip(&cells).for_each(|(width, cell)| *width = cell.width().max(*width));
        rows.push(cells);
    }
    let rule = widths.iter().fold(Net::from("+"), |rule, &width| rule + "-".repeat(width) + "+");
    let (mut lines, mut height) = (vec![rule.clone()], None);
    for mut cells in rows {
        cells.resize(widths.len(), "".into());
        let whole = Net::join(cells.iter().cloned(), "");
        call.spend(whole.row_count() * rule.width() / 64)?;
        let bar = Net::stack(vec![Net::from("|"); whole.row_count()]).with_height(whole.height());
        height.get_or_insert(1 + whole.height());
        let padded = cells.into_iter().zip(&widths).map(|(cell, width)| {
            let padding = " ".repeat(width - cell.width());
            cell + padding + bar.clone()
        });
        lines.extend([bar.clone() + Net::join(padded, ""), rule.clone()]);
    }
    Ok(Some(Value::Net(Net::stack(lines).with_height(height.unwrap_or(1)).into())))
}

/// `|` puts text side by side, and `||` one below the other.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let is_text = |value: &Value| matches!(value, Value::Text(_) | Value::Net(_));
    let is_part = |value: &Value| is_text(value) || value.is_integer();
    if !matches!(symbol, "|" | "||") || !is_part(a) || !is_part(b) || !(is_text(a) || is_text(b)) {
        return Ok(None);
    }
    Ok(Some(match (symbol, a, b) {
        ("||", ..) => Value::Net(Net::stack([net(call, a)?, net(call, b)?]).into()),
        (_, Value::Net(_), _) | (_, _, Value::Net(_)) => {
            Value::Net((net(call, a)? + net(call, b)?).into())
        }
        _ => {
            let text = one_line(call, a)? + &one_line(call, b)?;
            call.session.text(text, call.at)?
        }
    }))
}

/// Shows how often each item occurs. The result can only be printed.
pub(super) fn tally(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(sorted) = super::lists::sort(call, arguments, false)? else { return Ok(None) };
    let items = sorted.as_list().unwrap_or_default().iter().map(|item| net(call, item));
    let items = items.collect::<Result<Vec<_>, _>>()?;
    let rows =
        items.chunk_by(|a, b| a == b).map(|run| run[0].clone() + format!(" => {}", run.len()));
    Ok(Some(Value::Net((Net::from("Tally{") + Net::stack(rows) + "}").into())))
}
