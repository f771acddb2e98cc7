//! Rows of numbers, as people and spreadsheets save them.

use std::borrow::Cow;

use schreyer_linalg::parallel;
use schreyer_source::parsing::quoted;

use crate::failure::ParseError;
use crate::headings::{Headings, ROW_NAMES, numbered_columns_note};
use crate::syntax::{Content, Delimiter, Line, Syntax};

/// Rows whose cells are read on demand, after any title and header.
pub(crate) struct Table<'a> {
    pub(crate) syntax: Syntax,
    pub(crate) headings: Headings,
    pub(crate) rows: &'a [Line<'a>],
}

/// A column that has no number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unused {
    pub(crate) column: usize,
    pub(crate) has_text: bool,
    has_malformed: bool,
}

impl<'a> Table<'a> {
    /// `wanted` has the names by which the flags ask for columns.
    pub(crate) fn new(
        lines: &'a [Line<'a>],
        has_rivet_header: bool,
        wanted: &[String],
        notes: &mut Vec<String>,
    ) -> Result<Self, ParseError> {
        let syntax = Syntax::of(lines, has_rivet_header);
        let headings = Headings::read(lines, &syntax, wanted, notes)?;
        Ok(Self { syntax, rows: &lines[headings.lines..], headings })
    }

    /// Takes the first line of numbers from some lines, and reads it by its own delimiter.
    pub(crate) fn take_values(lines: &mut &[Line<'_>]) -> Result<(u64, Vec<f64>), ParseError> {
        while let Some(line) = lines.split_off_first() {
            let rows = std::slice::from_ref(line);
            let syntax = Syntax::of(rows, true);
            let cells = syntax.filled_cells(line.text);
            if cells.iter().any(|cell| !cell.is_empty() && !syntax.is_name(cell)) {
                let table = Table { syntax, headings: Headings::default(), rows };
                let read = |column| table.number(line.number, &cells, column, false);
                return Ok((line.number, (0..cells.len()).map(read).collect::<Result<_, _>>()?));
            }
        }
        Err(ParseError::new("the line of function values is missing"))
    }

    /// The cells of a row, without the row's name.
    pub(crate) fn cells<'l>(&self, row: &Line<'l>) -> Vec<Cow<'l, str>> {
        let mut cells = self.syntax.cells(row.text);
        if self.headings.has_row_names && !cells.is_empty() {
            cells.remove(0);
        }
        cells
    }

    /// The number of columns.
    pub(crate) fn width(&self) -> Result<usize, ParseError> {
        let Some(first) = self.rows.first() else { return Ok(0) };
        let count = self.cells(first).len();
        if count < self.headings.names.len() {
            return Err(self.ragged_row_error(first.number, count, self.headings.names.len()));
        }
        Ok(count)
    }

    /// The columns with no number. Cells such as `5%` count as numbers, unless text is among them.
    pub(crate) fn unused_columns(&self, width: usize) -> Vec<Unused> {
        let blank = |column| Unused { column, has_text: false, has_malformed: false };
        let mut unused: Vec<_> = (0..width).map(blank).collect();
        for row in self.rows {
            if unused.is_empty() {
                break;
            }
            let cells = self.cells(row);
            unused.retain_mut(|candidate| {
                let content = self.syntax.content(cells.get(candidate.column).map_or("", |c| c));
                candidate.has_text |= content == Content::Text;
                candidate.has_malformed |= content == Content::Malformed;
                content != Content::Number
            });
        }
        unused.retain(|candidate| candidate.has_text || !candidate.has_malformed);
        unused
    }

    fn ragged_row_error(&self, line: u64, count: usize, width: usize) -> ParseError {
        let hint = if self.headings.names.is_empty() && width + 1 == self.rows.len() {
            "; a first line of function values needs --datatype points_fn"
        } else if count.abs_diff(width) == 1 {
            "; a triangle needs --datatype metric"
        } else {
            ""
        };
        ParseError::at(
            line,
            format!("this row has {count} values and not {width}: the table is ragged{hint}"),
        )
    }

    /// Parses one cell. Only distances may be infinite.
    fn number(
        &self,
        line: u64,
        cells: &[Cow<'_, str>],
        column: usize,
        is_distance: bool,
    ) -> Result<f64, ParseError> {
        let cell = cells.get(column).map_or("", |cell| cell);
        let shown = || quoted(cell.as_bytes());
        let cause = match self.syntax.number(cell) {
            Some(value) if value.is_finite() => return Ok(value),
            Some(f64::INFINITY) if is_distance => return Ok(f64::INFINITY),
            Some(_) => format!("{}, which is not a finite number", shown()),
            None if cell.is_empty() => "an empty cell".into(),
            None if cell.contains(',') && !cell.contains(char::is_alphabetic) => format!(
                "{}: remove thousands separators, and use decimal commas only with `;` or tabs \
                 between the cells",
                shown()
            ),
            None if is_distance => format!("{}, which is not a number", shown()),
            None => {
                format!("{}, which is not a number; --columns chooses the columns to read", shown())
            }
        };
        Err(ParseError::at(line, format!("column {} has {cause}", column + 1)))
    }

    /// Reads the rows in parallel, and reports the error of the first row that has one.
    fn read_rows(
        &self,
        read: impl Fn(usize, &Line<'_>) -> Result<Vec<f64>, ParseError> + Sync,
    ) -> Result<Vec<Vec<f64>>, ParseError> {
        parallel::map(self.rows.len(), |index| read(index, &self.rows[index])).into_iter().collect()
    }

    /// The numbers in some columns. A row has at most `width` cells, and lacks only unused ones.
    pub(crate) fn numbers(
        &self,
        columns: &[usize],
        width: usize,
        unused: &[Unused],
    ) -> Result<Vec<Vec<f64>>, ParseError> {
        let at_the_end = unused.iter().rev().zip((0..width).rev());
        let needed =
            width - at_the_end.take_while(|(unused, column)| unused.column == *column).count();
        self.read_rows(|_, row| {
            let cells = self.cells(row);
            if cells.len() < needed || cells.iter().skip(width).any(|cell| !cell.is_empty()) {
                return Err(self.ragged_row_error(row.number, cells.len(), width));
            }
            columns.iter().map(|&column| self.number(row.number, &cells, column, false)).collect()
        })
    }

    /// The rows of a matrix or a triangle, which may start with their names.
    pub(crate) fn distances(
        &mut self,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Vec<f64>>, ParseError> {
        if !self.headings.has_row_names
            && self.unused_columns(1).first().is_some_and(|first| first.has_text)
        {
            self.headings.has_row_names = true;
            notes.push(ROW_NAMES.into());
        }
        if self.has_numbered_header() {
            notes.push(numbered_columns_note(&self.rows[0]));
            self.rows = &self.rows[1..];
        }
        let indent = self.indent_of_triangle();
        self.read_rows(|index, row| {
            let mut cells = self.cells(row);
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            let start = indent.map_or(0, |first| first + index);
            (start..cells.len())
                .map(|column| self.number(row.number, &cells, column, true))
                .collect()
        })
    }

    /// Whether the first row counts the columns from 0 or 1, above as many rows as there are columns.
    pub(crate) fn has_numbered_header(&self) -> bool {
        let [first, later @ ..] = self.rows else { return false };
        let cells = self.cells(first);
        let counts_from =
            |start: usize| (start..).zip(&cells).all(|(n, cell)| cell.parse() == Ok(n));
        self.headings.names.is_empty()
            && later.len() > 1
            && later.len() == cells.len()
            && later.iter().all(|row| self.cells(row).len() == cells.len())
            && (counts_from(0) || counts_from(1))
    }

    /// In a spreadsheet each row of an upper triangle starts with one more empty cell than the last.
    /// This is their number in the first row.
    fn indent_of_triangle(&self) -> Option<usize> {
        let indent = |row| self.cells(row).iter().take_while(|cell| cell.is_empty()).count();
        let first = indent(self.rows.first()?);
        let is_stepped = (first..).zip(self.rows).all(|(count, row)| indent(row) == count);
        (first <= 1 && is_stepped).then_some(first)
    }

    /// Whether any number has a decimal comma. A table that also has decimal points may not have
    /// `1,234` or `1.234`: one of the two marks must then be a thousands separator.
    pub(crate) fn has_decimal_commas(
        &self,
        is_read: &dyn Fn(usize) -> bool,
    ) -> Result<bool, ParseError> {
        if self.syntax.delimiter == Delimiter::Comma
            || !self.rows.iter().any(|row| row.text.contains(','))
        {
            return Ok(false);
        }
        let mut has_commas = false;
        let mut has_points = false;
        let mut ambiguous = None;
        for row in self.rows {
            for (_, cell) in self.cells(row).iter().enumerate().filter(|cell| is_read(cell.0)) {
                has_commas |= cell.contains(',');
                has_points |= cell.contains('.');
                if ambiguous.is_none() && may_be_thousands(cell) {
                    ambiguous = Some((row.number, quoted(cell.as_bytes())));
                }
            }
        }
        match ambiguous {
            Some((line, cell)) if has_commas && has_points => {
                let cause = "the table has both commas and points in its numbers: write them with \
                             one decimal mark, and no thousands separator";
                Err(ParseError::at(line, format!("{cell} is ambiguous, because {cause}")))
            }
            _ => Ok(has_commas),
        }
    }
}

fn may_be_thousands(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '−']).split_once([',', '.']).is_some_and(|(high, low)| {
        (1..=3).contains(&high.len()) && !high.starts_with('0') && low.len() == 3
    })
}
