//! Results, with what a writer needs to print them in the input's own terms.

use std::io::{self, Write};

use schreyer_linalg::Column;
use schreyer_persistence::{Grid, Resolution};
use schreyer_poly::BettiTable;
use schreyer_rings::{Field, Ring};

use crate::number::{write_integer, write_real};

/// Betti numbers, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct BettiReport<'a> {
    pub(crate) table: &'a BettiTable,
    pub(crate) grid: &'a Grid,
    pub(crate) degree: usize,
    pub(crate) characteristic: u64,
}

impl<'a> BettiReport<'a> {
    /// The table of the homology in `degree`, over the prime field of `characteristic`. Writing it
    /// panics if its degrees are not on `grid`.
    pub fn of_homology(
        table: &'a BettiTable,
        grid: &'a Grid,
        degree: usize,
        characteristic: u64,
    ) -> Self {
        Self { table, grid, degree, characteristic }
    }
}

/// A presentation or a resolution, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct ResolutionReport<'a, F: Field> {
    pub(crate) resolution: &'a Resolution<F>,
    pub(crate) grid: &'a Grid,
    pub(crate) degree: usize,
}

impl<'a, F: Field> ResolutionReport<'a, F> {
    /// The resolution of the homology in `degree`. Writing it panics if its grades are not on
    /// `grid`.
    pub fn of_homology(resolution: &'a Resolution<F>, grid: &'a Grid, degree: usize) -> Self {
        Self { resolution, grid, degree }
    }
}

/// Writes `items` with `separator` between them.
pub(crate) fn write_list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write(out, item)?;
    }
    Ok(())
}

pub(crate) fn write_grade(
    out: &mut impl Write,
    grid: &Grid,
    grade: &[impl Copy + Into<i64>],
    separator: &str,
) -> io::Result<()> {
    write_list(out, grid.values(grade), separator, write_real)
}

/// Writes ` index:coefficient` for each entry, or ` index` over F2.
pub(crate) fn write_entries<R: Ring>(
    out: &mut impl Write,
    ring: &R,
    column: Column<'_, R>,
) -> io::Result<()> {
    let is_binary = ring.is_zero(&ring.integer(2));
    column.iter().try_for_each(|(row, value)| {
        out.write_all(b" ")?;
        write_integer(out, row)?;
        if is_binary && ring.is_one(value) {
            Ok(())
        } else {
            write!(out, ":{}", ring.display(value))
        }
    })
}
