//! Betti tables and matrices as text, for people. The layout may change between releases.

use std::collections::BTreeMap;
use std::fmt;

use schreyer_rings::Ring;

use crate::fine::GradedMatrix;
use crate::{BettiTable, Matrix};

/// Lines of cells, in columns that are aligned to the right. No line break follows the last.
fn write_aligned(f: &mut fmt::Formatter<'_>, lines: &[Vec<String>], gap: &str) -> fmt::Result {
    let mut widths = vec![0; lines.iter().map(Vec::len).max().unwrap_or(0)];
    for (i, cell) in lines.iter().flat_map(|cells| cells.iter().enumerate()) {
        widths[i] = widths[i].max(cell.chars().count());
    }
    for (number, cells) in lines.iter().enumerate() {
        f.write_str(if number == 0 { "" } else { "\n" })?;
        for (i, cell) in cells.iter().enumerate() {
            // Not by `{:width$}`, which panics above 65535.
            let padding = " ".repeat(widths[i] - cell.chars().count());
            write!(f, "{}{padding}{cell}", if i == 0 { "" } else { gap })?;
        }
    }
    Ok(())
}

fn in_brackets(coordinates: &[impl ToString]) -> String {
    format!("({})", coordinates.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}

fn labelled(label: impl Into<String>, cells: impl IntoIterator<Item = String>) -> Vec<String> {
    std::iter::once(label.into()).chain(cells).collect()
}

/// Macaulay2's table if degrees are single numbers: a column for each index, and a row for each
/// degree less its index. Otherwise a line for each number.
impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// In a table that is taller than this, empty rows are left out.
        const MAX_FILLED_ROWS: u128 = 100;

        let totals = self.totals();
        if totals.is_empty() {
            return f.write_str("the zero module");
        }
        if self.grading_rank() != 1 {
            let mut lines = vec![["index", "count", "degree"].map(String::from).to_vec()];
            lines.extend(self.iter().map(|number| {
                vec![number.index.to_string(), number.count.to_string(), in_brackets(number.degree)]
            }));
            return write_aligned(f, &lines, "  ");
        }

        let empty_row = || vec![".".to_owned(); totals.len()];
        let mut rows = BTreeMap::new();
        for number in self.iter() {
            let row = i128::from(number.degree[0]) - number.index as i128;
            rows.entry(row).or_insert_with(empty_row)[number.index] = number.count.to_string();
        }
        if let (Some(&first), Some(&last)) = (rows.keys().next(), rows.keys().next_back())
            && last.abs_diff(first) < MAX_FILLED_ROWS
        {
            for row in first..last {
                rows.entry(row).or_insert_with(empty_row);
            }
        }
        let mut lines = vec![
            labelled("", (0..totals.len()).map(|index| index.to_string())),
            labelled("total:", totals.iter().map(u64::to_string)),
        ];
        lines.extend(rows.into_iter().map(|(row, cells)| labelled(format!("{row}:"), cells)));
        write_aligned(f, &lines, " ")
    }
}

/// Writes a matrix between bars, from its shape and the entries that are not zero.
pub fn write_matrix(
    f: &mut fmt::Formatter<'_>,
    (rows, columns): (usize, usize),
    entries: &mut dyn Iterator<Item = (usize, usize, String)>,
) -> fmt::Result {
    /// A larger matrix is listed entry by entry, because it is usually sparse.
    const MAX_GRID_ENTRIES: usize = 10_000;

    if !(1..=MAX_GRID_ENTRIES).contains(&rows.saturating_mul(columns)) {
        write!(f, "a {rows} x {columns} matrix")?;
        for (row, column, entry) in entries {
            write!(f, "\n({row}, {column}): {entry}")?;
        }
        return Ok(());
    }
    let zeros = std::iter::repeat_n("0".to_owned(), columns);
    let mut lines = vec![labelled("|", zeros.chain(["|".to_owned()])); rows];
    for (row, column, entry) in entries {
        lines[row][column + 1] = entry;
    }
    write_aligned(f, &lines, " ")
}

/// A line for each row. A matrix with over 10,000 entries has a line for each non-zero entry.
impl<R: Ring> fmt::Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries = self.columns().iter().enumerate().flat_map(|(j, column)| {
            column.printed_components().into_iter().map(move |(i, entry)| (i, j, entry))
        });
        write_matrix(f, (self.target().rank(), self.columns().len()), &mut entries)
    }
}

/// The grades of the rows and of the columns, and then the scalars as for a [`Matrix`].
impl<R: Ring> fmt::Display for GradedMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, grades) in [("rows:", self.target()), ("columns:", self.source())] {
            writeln!(f, "{}", labelled(name, grades.iter().map(in_brackets)).join(" "))?;
        }
        let mut entries = self.scalars().columns().enumerate().flat_map(|(j, column)| {
            column.iter().map(move |(i, c)| (i as usize, j, self.ring().display(c).to_string()))
        });
        write_matrix(f, (self.target().len(), self.source().len()), &mut entries)
    }
}
