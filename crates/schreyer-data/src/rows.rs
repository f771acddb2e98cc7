//! The rows of a table as the user wrote them.

use std::borrow::Cow;

use crate::syntax::{Delimiter, Syntax};
use crate::table::Table;

/// The rows of a table of points, with all their cells, so that they can be written again with a result
/// beside each. Titles, comments and a row of units are left out.
#[derive(Clone, Debug)]
pub struct Rows {
    syntax: Syntax,
    header: Vec<String>,
    coordinates: Vec<String>,
    /// The number of cells in a row, with its name.
    width: usize,
    /// One row on each line.
    text: String,
}

impl Rows {
    /// Neither `width` nor the columns of the `coordinates` count the name of a row.
    pub(crate) fn of(table: &Table<'_>, width: usize, coordinates: &[usize]) -> Self {
        let heading = |&column: &usize| table.headings.names.get(column).cloned();
        let coordinates = coordinates.iter().map_while(heading).collect();
        let has_row_names = table.headings.has_row_names;
        let width = width + usize::from(has_row_names);
        let mut header = table.headings.names.clone();
        if !header.is_empty() {
            if has_row_names {
                header.insert(0, String::new());
            }
            header.resize(width, String::new());
        }
        let text = table.rows.iter().flat_map(|row| [row.text, "\n"]).collect();
        Self { syntax: table.syntax, header, coordinates, width, text }
    }

    /// The headings of the columns that are the coordinates, or none.
    pub fn coordinates(&self) -> &[String] {
        &self.coordinates
    }

    /// A heading for each column, or none.
    pub fn header(&self) -> &[String] {
        &self.header
    }

    /// The separator between the cells. For a table with only spaces between them it is a comma, or a tab if there may be
    /// decimal commas.
    pub fn separator(&self) -> u8 {
        match self.syntax.delimiter {
            Delimiter::Semicolon => b';',
            Delimiter::Spaces if !self.text.contains(',') => b',',
            Delimiter::Tab | Delimiter::Spaces => b'\t',
            Delimiter::Comma => b',',
        }
    }

    /// The cells of each row. All rows have equally many.
    pub fn iter(&self) -> impl Iterator<Item = Vec<Cow<'_, str>>> {
        self.text.lines().map(|line| {
            let mut cells = self.syntax.cells(line);
            cells.resize(self.width, Cow::Borrowed(""));
            cells
        })
    }
}
