//! Writing JSON. It holds only numbers, so it is streamed with no tree and no escaping.

use std::io::{self, Write};

use schreyer_linalg::SparseMatrix;
use schreyer_rings::Field;

use super::VERSION;
use crate::number::write_integer;
use crate::report::{write_grade, write_list};
use crate::{BettiReport, ResolutionReport};

fn write_opening(
    out: &mut impl Write,
    characteristic: u64,
    parameters: usize,
    degree: usize,
) -> io::Result<()> {
    write!(out, r#"{{"version": {VERSION}, "characteristic": {characteristic}, "#)?;
    write!(out, r#""parameters": {parameters}, "homology": {degree}"#)
}

fn write_array<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    write_list(out, items, separator, write)?;
    out.write_all(b"]")
}

/// Writes an object whose `betti` lists each non-zero number with its `index`, `degree` and `count`.
pub fn write_betti(out: &mut impl Write, report: &BettiReport<'_>) -> io::Result<()> {
    write_opening(out, report.characteristic, report.grid.parameters(), report.degree)?;
    out.write_all(b", \"betti\":\n")?;
    write_array(out, report.table.iter(), ",\n ", |out, number| {
        out.write_all(br#"{"index": "#)?;
        write_integer(out, number.index)?;
        out.write_all(br#", "degree": ["#)?;
        write_grade(out, report.grid, number.degree, ", ")?;
        out.write_all(br#"], "count": "#)?;
        write_integer(out, number.count)?;
        out.write_all(b"}")
    })?;
    out.write_all(b"}\n")
}

/// Writes an object with `modules`, `differentials` and, if there are any, `cycles`.
pub fn write_resolution<F: Field>(
    out: &mut impl Write,
    report: &ResolutionReport<'_, F>,
) -> io::Result<()> {
    let (complex, grid) = (&report.resolution.complex, report.grid);
    let field = complex.ring();
    write_opening(out, field.characteristic(), grid.parameters(), report.degree)?;
    out.write_all(b",\n\"modules\":\n")?;
    write_array(out, complex.modules(), ",\n ", |out, module| {
        write_array(out, module.iter(), ",\n  ", |out, grade| {
            write_array(out, [grade], "", |out, grade| write_grade(out, grid, grade, ", "))
        })
    })?;
    out.write_all(b",\n\"differentials\":\n")?;
    write_array(out, complex.differentials(), ",\n ", |out, map| {
        write_matrix(out, field, map.scalars())
    })?;
    if let Some(cycles) = &report.resolution.cycles {
        out.write_all(b",\n\"cycles\":\n ")?;
        write_matrix(out, field, cycles.scalars())?;
    }
    out.write_all(b"}\n")
}

fn write_matrix<F: Field>(
    out: &mut impl Write,
    field: &F,
    matrix: &SparseMatrix<F>,
) -> io::Result<()> {
    write_array(out, matrix.columns(), ",\n  ", |out, column| {
        write_array(out, column.iter(), ", ", |out, (row, value)| {
            write!(out, "[{row}, \"{}\"]", field.display(value))
        })
    })
}
