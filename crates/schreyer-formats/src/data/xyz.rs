//! The XYZ files of chemistry: the number of atoms, a comment, and `element x y z` for each atom.
//!
//! The XYZ files of scanners are plain tables.

use super::array::Array;
use super::failure::Fault;
use crate::error::quoted;

/// Whether a text starts as such a file does. Where the first column may hold atomic numbers, the
/// count must fit too.
pub(crate) fn is_xyz(text: &str) -> bool {
    let mut lines = text.lines();
    let Some(count) = lines.next().and_then(|line| line.trim().parse::<usize>().ok()) else {
        return false;
    };
    let cells: Vec<&str> = lines.nth(1).unwrap_or("").split_whitespace().take(4).collect();
    let [element, coordinates @ ..] = &cells[..] else { return false };
    let is_numbered = || {
        element.parse::<u8>().is_ok()
            && lines.filter(|line| !line.trim().is_empty()).count() + 1 == count
    };
    coordinates.len() == 3
        && coordinates.iter().all(|cell| cell.parse::<f64>().is_ok())
        && (element.starts_with(char::is_alphabetic) || is_numbered())
}

/// A row for each atom. Any columns after the fourth are named by their numbers.
pub(super) fn read(text: &str) -> Result<Array, Fault> {
    let mut lines = (1..).zip(text.lines());
    let count: usize = lines.next().and_then(|line| line.1.trim().parse().ok()).unwrap_or(0);
    let mut rows = 0;
    let mut width = None;
    let mut values = Vec::new();
    for (number, line) in lines.skip(1).filter(|line| !line.1.trim().is_empty()) {
        let cells: Vec<&str> = line.split_whitespace().collect();
        let width = *width.get_or_insert(cells.len());
        if rows == count {
            let cause = format!("the {count} atoms end above this line: keep only one frame");
            return Err((number, cause));
        } else if cells.len() != width {
            return Err((number, format!("this atom has {} values and not {width}", cells.len())));
        }
        for (column, cell) in cells.into_iter().enumerate() {
            let value = fast_float2::parse(cell).unwrap_or(f64::NAN);
            if (1..4).contains(&column) && !value.is_finite() {
                return Err((number, format!("{} is no coordinate", quoted(cell.as_bytes()))));
            }
            values.push(value);
        }
        rows += 1;
    }
    if rows < count {
        return Err((1, format!("this line counts {count} atoms, but there are {rows}")));
    }
    let further = (5..=width.unwrap_or(4)).map(|column| column.to_string());
    let names = ["element", "x", "y", "z"].map(String::from).into_iter().chain(further).collect();
    Array::of_named_columns(names, rows, values).map_err(|cause| (0, cause.into()))
}
