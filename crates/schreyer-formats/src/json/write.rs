//! Writing JSON. Results can be large, so they are streamed and no tree is built.

use std::io::{self, Write};

use schreyer_linalg::SparseMatrix;
use schreyer_poly::{BettiTable, Grading};
use schreyer_rings::Ring;
use schreyer_source::Coefficients;
use schreyer_source::parsing::json::VERSION;
use schreyer_source::parsing::number::write_integer;
use serde_json::json;

use crate::flange::{Coordinates, GradeKind};
use crate::report::{Subject, write_grade, write_list};
use crate::{BettiReport, FlangeReport, Invariants, ResolutionReport};

/// A prime field or Q is named by its characteristic, and any other ring as in a script.
pub(super) fn write_version(out: &mut impl Write, ring: &impl Ring) -> io::Result<()> {
    match Coefficients::of(ring) {
        Some(Coefficients::Field(p)) => write_version_over_field(out, p),
        _ => write!(out, r#"{{"version": {VERSION}, "ring": {}"#, json!(ring.to_string())),
    }
}

fn write_version_over_field(out: &mut impl Write, characteristic: u64) -> io::Result<()> {
    write!(out, r#"{{"version": {VERSION}, "characteristic": {characteristic}"#)
}

fn write_invariants(out: &mut impl Write, table: &BettiTable, grading: &Grading) -> io::Result<()> {
    let found = Invariants::new(table, grading);
    [
        ("projective_dimension", json!(found.projective_dimension)),
        ("depth", json!(found.depth)),
        ("regularity", json!(found.regularity)),
        ("hilbert_series", json!(found.hilbert_series.map(|series| series.to_string()))),
        ("dimension", json!(found.dimension)),
        ("cohen_macaulay", json!(found.is_cohen_macaulay)),
        ("gorenstein", json!(found.is_gorenstein)),
    ]
    .iter()
    .try_for_each(|(key, value)| write!(out, r#", "{key}": {value}"#))
}

fn write_homology_keys(out: &mut impl Write, parameters: usize, degree: usize) -> io::Result<()> {
    write!(out, r#", "parameters": {parameters}, "homology": {degree}"#)
}

pub(super) fn write_array<W: Write, T>(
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
    write_version_over_field(out, report.characteristic)?;
    match report.subject {
        Subject::Homology(grid, degree) => write_homology_keys(out, grid.parameters(), degree)?,
        Subject::Entry => {}
        Subject::Module(grading) => {
            grading.map_or(Ok(()), |grading| write_invariants(out, report.table, grading))?;
        }
    }
    out.write_all(b", \"betti\":\n")?;
    out.write_all(b"[")?;
    report.write_entries(out, ",\n ", &|out, line| {
        out.write_all(br#"{"index": "#)?;
        write_integer(out, line.number.index)?;
        out.write_all(br#", "degree": ["#)?;
        line.write_degree(out)?;
        out.write_all(br#"], "count": "#)?;
        write_integer(out, line.number.count)?;
        if let Some(sources) = line.sources {
            write!(out, r#", "sources": {sources:?}"#)?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"]}\n")
}

/// Writes an object with `modules`, `differentials` and, if there are any, `cycles`.
pub fn write_resolution<R: Ring>(
    out: &mut impl Write,
    report: &ResolutionReport<'_, R>,
) -> io::Result<()> {
    let complex = &report.resolution.complex;
    let grid = report.grid;
    let field = complex.ring();
    write_version(out, field)?;
    write_homology_keys(out, grid.parameters(), report.degree)?;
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

/// Writes an object with `generators`, `cogenerators` and `columns`, and with `axes` if degrees are
/// positions in lists of values. Infinity is `null`.
pub fn write_flange<R: Ring>(out: &mut impl Write, report: &FlangeReport<'_, R>) -> io::Result<()> {
    let flange = report.flange;
    let coordinates = Coordinates::new(report);
    write_version(out, flange.columns().ring())?;
    write!(out, r#", "parameters": {}"#, flange.columns().parameters())?;
    if !coordinates.are_integers {
        write!(out, ",\n\"axes\": {}", json!(coordinates.values))?;
    }
    for (key, grades, kind) in [
        ("generators", flange.generators(), GradeKind::Generator),
        ("cogenerators", flange.cogenerators(), GradeKind::Cogenerator),
    ] {
        write!(out, ",\n\"{key}\":\n")?;
        write_array(out, grades.iter(), ",\n ", |out, grade| {
            write_array(out, [grade], "", |out, grade| {
                coordinates.write(out, grade, kind, ", ", "null")
            })
        })?;
    }
    out.write_all(b",\n\"columns\":\n ")?;
    write_matrix(out, flange.columns().ring(), flange.columns().scalars())?;
    out.write_all(b"}\n")
}

fn write_matrix<R: Ring>(
    out: &mut impl Write,
    field: &R,
    matrix: &SparseMatrix<R>,
) -> io::Result<()> {
    write_array(out, matrix.columns(), ",\n  ", |out, column| {
        write_array(out, column.iter(), ", ", |out, (row, value)| {
            write!(out, "[{row}, \"{}\"]", field.display(value))
        })
    })
}
