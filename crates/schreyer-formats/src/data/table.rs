//! Rows of numbers, as people and spreadsheets save them.

use std::borrow::Cow;

use rayon::prelude::*;

use super::{Fault, Line};
use crate::error::quoted;

/// Rows whose cells are read on demand, after any title and header.
pub(super) struct Table<'a> {
    /// `None` stands for spaces.
    delimiter: Option<char>,
    pub(super) header: Vec<String>,
    pub(super) rows: &'a [Line<'a>],
    /// Whether the first column has an empty heading, and so holds the names of the rows.
    has_row_names: bool,
}

/// Whether a text starts with a spreadsheet's error value, which is no comment.
pub(super) fn is_error_value(text: &str) -> bool {
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"]
        .iter()
        .any(|value| text.starts_with(value))
}

/// Such a cell makes its row data with a fault, and not a header.
fn is_missing_value(cell: &str) -> bool {
    is_error_value(cell) || ["NA", "N/A", "n/a", "null", "NULL", "None"].contains(&cell)
}

fn split(line: &str, delimiter: Option<char>) -> Vec<Cow<'_, str>> {
    match delimiter {
        _ if line.contains('"') => {
            let mut reader = csv::ReaderBuilder::new();
            reader
                .has_headers(false)
                .buffer_capacity(256)
                .delimiter(delimiter.unwrap_or(' ') as u8);
            let record = reader
                .from_reader(line.as_bytes())
                .into_records()
                .next()
                .and_then(Result::ok)
                .unwrap_or_default();
            let cells = record.iter().filter(|cell| delimiter.is_some() || !cell.is_empty());
            cells.map(|cell| cell.trim().trim_matches('"').to_owned().into()).collect()
        }
        Some(delimiter) => line.split(delimiter).map(|cell| cell.trim().into()).collect(),
        None => line.split_whitespace().map(Into::into).collect(),
    }
}

impl<'a> Table<'a> {
    pub(super) fn new(lines: &'a [Line<'a>]) -> Self {
        // Titles and headers may hold anything, so the delimiter is that of the last rows.
        let outside_quotes = |line: &Line<'_>, mark: char| {
            line.1.trim().split('"').step_by(2).any(|part| part.contains(mark))
        };
        let is_plain = |line: &&Line<'_>| {
            line.0 != lines[0].0
                || lines.len() == 1
                || !line.1.contains(|c: char| c.is_alphabetic() && !"eE".contains(c))
        };
        let last = || lines.iter().rev().take(3).filter(is_plain);
        let has_tabs_alone = last().all(|line| {
            !line
                .1
                .split('\t')
                .any(|cell| cell.trim().contains(' ') && !cell.contains(char::is_alphabetic))
        });
        let delimiter = [';', '\t', ','].into_iter().find(|&mark| {
            last().any(|line| outside_quotes(line, mark)) && (mark != '\t' || has_tabs_alone)
        });
        let mut table = Self { delimiter, header: Vec::new(), rows: lines, has_row_names: false };
        let is_text = |line: &Line<'_>| {
            let cells = split(line.1, delimiter);
            cells.iter().all(|cell| table.number(cell).is_none() && !is_missing_value(cell))
                || cells.len() > 1
                    && cells[0].is_empty()
                    && line.0 == lines[0].0
                    && Self::counts_up(&cells[1..])
        };
        let (above, rows) = lines.split_at(lines.iter().take_while(|line| is_text(line)).count());
        let header = above.last().map_or_else(Vec::new, |line| split(line.1, delimiter));
        table.rows = rows;
        if rows.first().is_some_and(|row| table.cells(row).len() <= header.len()) {
            table.has_row_names = header.len() > 1 && header[0].is_empty();
            table.header =
                header.into_iter().skip(usize::from(table.has_row_names)).map(Into::into).collect();
            table.header.truncate(
                table.header.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1),
            );
        }
        table
    }

    /// The headings that pandas gives to columns with no names.
    fn counts_up(cells: &[Cow<'_, str>]) -> bool {
        cells.iter().enumerate().all(|(index, cell)| cell.parse() == Ok(index))
    }

    /// The cells of a row, less its name and any empty ones at its end.
    pub(super) fn cells<'l>(&self, line: &Line<'l>) -> Vec<Cow<'l, str>> {
        let mut cells = split(line.1, self.delimiter);
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells.drain(..usize::from(self.has_row_names).min(cells.len()));
        cells
    }

    /// Where commas do not part the cells, one may be the decimal mark.
    fn number(&self, cell: &str) -> Option<f64> {
        let respelled = || {
            cell.replace('−', "-").replacen(
                ',',
                if self.delimiter == Some(',') { "," } else { "." },
                1,
            )
        };
        fast_float2::parse(cell).or_else(|_| fast_float2::parse(respelled())).ok()
    }

    /// The numbers in some columns of a row, or in all of them. Only distances may be infinite.
    pub(super) fn numbers(
        &self,
        line: &Line<'_>,
        columns: Option<&[usize]>,
        are_distances: bool,
    ) -> Result<Vec<f64>, Fault> {
        let cells = self.cells(line);
        let read = |column: usize| {
            let cell = cells.get(column).map_or("", |cell| cell);
            let cause = match self.number(cell) {
                Some(value) if are_distances && value < 0.0 => "a negative distance".into(),
                Some(value) if value.is_finite() || are_distances && value > 0.0 => {
                    return Ok(value);
                }
                Some(_) => format!("{}, which is not a finite number", quoted(cell.as_bytes())),
                None if cell.is_empty() => "an empty cell".into(),
                None if cell.contains(',') => format!(
                    "{}: decimal commas need `;` or tabs between the cells",
                    quoted(cell.as_bytes())
                ),
                None => format!(
                    "{}, which is not a number; --columns chooses the columns to read",
                    quoted(cell.as_bytes())
                ),
            };
            Err((line.0, format!("column {} has {cause}", column + 1)))
        };
        columns.map_or_else(
            || (0..cells.len()).map(read).collect(),
            |columns| columns.iter().copied().map(read).collect(),
        )
    }

    /// [`numbers`](Self::numbers) of each row. The first fault is the one that is reported.
    pub(super) fn all_numbers(
        &self,
        rows: &[Line<'_>],
        columns: Option<&[usize]>,
        are_distances: bool,
    ) -> Result<Vec<Vec<f64>>, Fault> {
        let read: Vec<_> =
            rows.par_iter().map(|row| self.numbers(row, columns, are_distances)).collect();
        read.into_iter().collect()
    }

    /// The number of cells in a row, which must be the same in all.
    pub(super) fn width(&self, rows: &[Line<'_>]) -> Result<usize, Fault> {
        let width = rows.first().map_or(0, |row| self.cells(row).len()).max(self.header.len());
        match rows.iter().map(|row| (row.0, self.cells(row).len())).find(|row| row.1 != width) {
            Some((line, count)) => Err((
                line,
                format!(
                    "this row has {count} values and not {width}: it is ragged, or has an empty cell"
                ),
            )),
            None if width == 0 => {
                Err((rows.first().map_or(0, |row| row.0), "this row has no values".into()))
            }
            None => Ok(width),
        }
    }
}
