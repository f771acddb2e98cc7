//! A table with two grades in each row. A colon may stand between them, as in `0,0:1,1`.

use schreyer_source::parsing::quoted;

use crate::failure::ParseError;
use crate::lines::{lines_of, unspaced_comments, with_quoted_cells_joined};
use crate::points::note_unused;
use crate::syntax::{Line, Syntax};
use crate::table::Table;
use crate::warnings::comment_note;

/// The number of a line, and the two grades on it.
pub(crate) type NumberedPair = (u64, [Vec<f64>; 2]);

/// Reads grades of `parameters` numbers each. `form` is for messages, such as `FROM:TO`.
pub(crate) fn read_pairs_of_grades(
    original: &str,
    parameters: usize,
    form: &str,
    notes: &mut Vec<String>,
) -> Result<Vec<NumberedPair>, ParseError> {
    let original = with_quoted_cells_joined(original);
    let original: Vec<&str> = original.lines().collect();
    let text: String = original.iter().map(|line| without_colon(line) + "\n").collect();
    let lines: Vec<Line<'_>> = lines_of(&text).collect();
    let table = Table::new(&lines, false, &[], notes)?;
    if table.rows.is_empty() {
        let found =
            lines.first().map(|line| quoted(original[line.number as usize - 1].trim().as_bytes()));
        let cause = format!("expected {form}, found {}", found.as_deref().unwrap_or("nothing"));
        return Err(ParseError::at(lines.first().map_or(1, |line| line.number), cause));
    }
    notes.extend(comment_note(&table, &unspaced_comments(&text)));

    // Columns of labels may stand before and after the numbers, but not among them.
    let width = table.width()?;
    let mut unused = table.unused_columns(width);
    let has_numbers = |column: &usize| unused.iter().all(|unused| unused.column != *column);
    let first_used = (0..width).find(has_numbers).unwrap_or(0);
    let last_used = (0..width).rfind(has_numbers).unwrap_or(width);
    unused.retain(|unused| !(first_used..=last_used).contains(&unused.column));
    let is_used = |column: usize| unused.iter().all(|unused| unused.column != column);
    note_unused(&unused, last_used, &table.headings.names, notes);
    table.has_decimal_commas(&is_used)?;

    let read_row = |row: &Line<'_>| {
        let mut cells = table.cells(row);
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let mut numbers = Vec::new();
        for (_, cell) in cells.iter().enumerate().filter(|&(column, _)| is_used(column)) {
            let number = table.syntax.number(cell).filter(|number| !number.is_nan());
            let cause = || format!("expected a number, found {}", quoted(cell.as_bytes()));
            numbers.push(number.ok_or_else(cause)?);
        }
        let before_colon =
            original[row.number as usize - 1].split('#').next().unwrap_or("").split_once(':');
        let first_size = match before_colon {
            Some((first, _)) if first_used == 0 => {
                count_cells(first, &table.syntax) - usize::from(table.headings.has_row_names)
            }
            _ if numbers.len() == 2 * parameters => parameters,
            _ => {
                let found = numbers.len();
                return Err(format!(
                    "expected {form}, of {parameters} numbers each, found {found}"
                ));
            }
        };
        let second = numbers.split_off(first_size.min(numbers.len()));
        match [numbers.len(), second.len()].into_iter().find(|&size| size != parameters) {
            Some(size) => {
                Err(format!("a grade needs {parameters} numbers, and this one has {size}"))
            }
            None => Ok([numbers, second]),
        }
    };
    table
        .rows
        .iter()
        .map(|row| {
            Ok((row.number, read_row(row).map_err(|cause| ParseError::at(row.number, cause))?))
        })
        .collect()
}

/// The delimiter of a line that has a colon.
fn delimiter(line: &str) -> char {
    [';', '\t', ','].into_iter().find(|&mark| line.contains(mark)).unwrap_or(' ')
}

/// The line as a plain row. A spreadsheet that keeps `0,0:1,1` in one cell puts it in quotes.
fn without_colon(line: &str) -> String {
    let (content, comment) = line.split_at(line.find(" #").unwrap_or(line.len()));
    if !content.contains(':') {
        return line.to_owned();
    }
    let bare = content.replace('"', "");
    let bare = bare.trim_end_matches([';', '\t', ',', ' ']);
    bare.replacen(':', &delimiter(bare).to_string(), 1) + comment
}

/// The number of cells before the colon, at least 1.
fn count_cells(text: &str, syntax: &Syntax) -> usize {
    let bare = text.replace('"', "");
    if syntax.number(bare.trim()).is_some() { 1 } else { syntax.cells(&bare).len().max(1) }
}
