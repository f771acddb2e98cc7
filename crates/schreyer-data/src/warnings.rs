//! Warnings about ambiguous lines and columns in a table of points.

use crate::columns::{Columns, name_of};
use crate::phrases::counted;
use crate::syntax::{Content, Line};
use crate::table::Table;

/// A first row that may be a header of numbers, or the values of a function.
pub(crate) fn first_row_note(table: &Table<'_>) -> Option<String> {
    let [first, second, ..] = table.rows else { return None };
    if !table.headings.names.is_empty() {
        return None;
    }
    let syntax = &table.syntax;
    let cells = table.cells(first);
    let numbers: Vec<f64> = cells.iter().filter_map(|cell| syntax.number(cell)).collect();
    // pandas heads its columns 0, 1, 2, …, and writes a point in each float.
    let counts_columns = cells.iter().enumerate().all(|(index, cell)| cell.parse() == Ok(index))
        && table.rows[1..].iter().all(|row| row.text.contains('.'));
    // Such as `country,2019,2020`.
    let may_be_years = syntax.content(&cells[0]) == Content::Text
        && (numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b));
    let advice = if syntax.delimiter_of(first.text) != syntax.delimiter_of(second.text) {
        "if it holds the values of a function, give --datatype points_fn"
    } else if numbers.len() > 1 && (counts_columns || may_be_years) {
        "if it is a header, start it with #"
    } else {
        return None;
    };
    Some(format!("line {} is taken for a point; {advice}", first.number))
}

/// A first column that counts the rows under such a name is seldom meant as a coordinate.
pub(crate) fn index_note(
    rows: &[Vec<f64>],
    columns: &Columns,
    header: &[String],
) -> Option<String> {
    let name = header.get(columns.coordinates[0])?;
    let is_index = ["id", "index", "idx", "no", "nr", "row"].contains(&&name.to_lowercase()[..]);
    let counts = rows.len() > 1 && rows.windows(2).all(|pair| pair[1][0] == pair[0][0] + 1.0);
    (is_index && counts).then(|| {
        format!(
            "column {name} counts the rows, but is used as a coordinate; --columns can leave it out"
        )
    })
}

/// The option that keeps only x, y and z, if the coordinates are those and further columns.
pub(crate) fn extra_columns_advice(columns: &Columns, header: &[String]) -> Option<String> {
    let names = columns.coordinates.iter().map(|&column| name_of(column, header));
    let is_axis = |name: &String| ["x", "y", "z"].contains(&&name.to_lowercase()[..]);
    let (axes, others): (Vec<String>, Vec<String>) = names.partition(is_axis);
    let has_others = others.iter().any(|name| !name.eq_ignore_ascii_case("w"));
    (axes.len() > 1 && has_others)
        .then(|| format!("--columns {} leaves out the other columns", axes.join(",")))
}

/// A last row that a spreadsheet has added up from the others.
pub(crate) fn total_note(table: &Table<'_>) -> Option<String> {
    const NAMES: [&str; 7] = ["total", "totals", "grand total", "sum", "mean", "average", "all"];
    let Line { number: line, text } = table.rows.last()?;
    let cells = table.syntax.cells(text);
    let name = cells.iter().find(|cell| NAMES.contains(&&cell.to_lowercase()[..]))?;
    Some(format!(
        "line {line}, `{name}`, is taken for a point; if it is not a point, start it with #"
    ))
}

/// Comments that would fit the table, such as rows that are named `#1` or `#ff0000`.
pub(crate) fn comment_note(table: &Table<'_>, comments: &[Line<'_>]) -> Option<String> {
    let syntax = &table.syntax;
    let are_numbers = |line: &str| -> Vec<bool> {
        let cells = syntax.filled_cells(line);
        cells.iter().skip(1).map(|cell| syntax.content(cell) == Content::Number).collect()
    };
    let pattern = are_numbers(table.rows.first()?.text);
    let fits = |line: &&Line<'_>| pattern.contains(&true) && are_numbers(line.text) == pattern;
    let mut fitting = comments.iter().filter(fits);
    let first = fitting.next()?.number;
    Some(format!(
        "left out as comments: {} with # in front, from line {first} on",
        counted(1 + fitting.count(), "row")
    ))
}
