//! Writing flange matrices.

use std::io::{self, Write};

use schreyer_persistence::INFINITY;
use schreyer_rings::Ring;
use schreyer_source::parsing::number::{write_integer, write_real};
use schreyer_source::parsing::words::{STAMP, VERSION, setting};

use crate::FlangeReport;
use crate::report::{write_entries, write_list};

/// How grades are written: as the grid's own values if those are all integers, and otherwise as
/// positions among the values that are used.
pub(crate) struct Coordinates {
    /// For each axis, the positions on the grid that are used, and their values.
    used: Vec<Vec<i32>>,
    pub(crate) values: Vec<Vec<f64>>,
    pub(crate) are_integers: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum GradeKind {
    Generator,
    Cogenerator,
}

impl Coordinates {
    pub(crate) fn new<R: Ring>(report: &FlangeReport<'_, R>) -> Self {
        let used = report.flange.critical_coordinates();
        let grid = report.grid;
        let values = used
            .iter()
            .enumerate()
            .map(|(axis, used)| used.iter().map(|&i| grid.axis(axis)[i as usize]).collect());
        Self { values: values.collect(), used, are_integers: grid.is_integral() }
    }

    pub(crate) fn write(
        &self,
        out: &mut impl Write,
        grade: &[i32],
        kind: GradeKind,
        separator: &str,
        infinity: &str,
    ) -> io::Result<()> {
        // A cogenerator lies one step before the coordinate at which it dies.
        let step = i32::from(kind == GradeKind::Cogenerator);
        write_list(out, grade.iter().enumerate(), separator, |out, (axis, &coordinate)| {
            if coordinate == INFINITY {
                return out.write_all(infinity.as_bytes());
            }
            let position = self.used[axis].partition_point(|&other| other < coordinate + step);
            let value = if self.are_integers {
                self.values[axis][position] as i32
            } else {
                position as i32
            };
            write_integer(out, value - step)
        })
    }
}

/// Writes a flange file. The field goes in a comment.
pub fn write_flange<R: Ring>(out: &mut impl Write, report: &FlangeReport<'_, R>) -> io::Result<()> {
    let columns = report.flange.columns();
    let coordinates = Coordinates::new(report);
    writeln!(out, "flange\n{STAMP} version={VERSION} {}", setting(columns.ring()))?;
    writeln!(out, "{}\n{} {}", columns.parameters(), columns.len(), columns.rank())?;
    for (axis, values) in (1..).zip(&coordinates.values).filter(|_| !coordinates.are_integers) {
        write!(out, "--axis {axis} ")?;
        write_list(out, values.iter().copied(), " ", write_real)?;
        out.write_all(b"\n")?;
    }
    for (grade, column) in columns.elements() {
        coordinates.write(out, grade, GradeKind::Generator, " ", "inf")?;
        out.write_all(b" ;")?;
        write_entries(out, columns.ring(), column)?;
        out.write_all(b"\n")?;
    }
    report.flange.cogenerators().iter().try_for_each(|grade| {
        coordinates.write(out, grade, GradeKind::Cogenerator, " ", "inf")?;
        out.write_all(b"\n")
    })
}
