//! Writing the summands of a persistence module.

use std::fmt::Display;
use std::io::{self, Write};

use schreyer_invariants::decomposition::{Outline, Summand};
use schreyer_persistence::Cycle;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::{Field, Ring};
use schreyer_source::parsing::json;
use schreyer_source::parsing::number::{write_integer, write_real};
use schreyer_source::parsing::words;

use crate::report::{write_cycles_json, write_list};

/// One summand, ready to be written.
#[derive(Clone, Copy)]
pub struct SummandReport<'a> {
    number: usize,
    outline: &'a Outline,
    relations: &'a dyn Columns,
    cycles: Option<&'a dyn Columns>,
    representatives: &'a [Cycle],
}

impl<'a> SummandReport<'a> {
    /// A summand with its index in the decomposition. Writing it panics if cycles are given, but
    /// fewer than there are generators.
    pub fn new<F: Field>(
        number: usize,
        summand: &'a Summand<F>,
        cycles: Option<&'a GradedColumns<F>>,
    ) -> Self {
        let relations = summand.module().presentation().columns();
        let cycles = cycles.map(|cycles| cycles as &dyn Columns);
        Self { number, outline: summand.outline(), relations, cycles, representatives: &[] }
    }

    /// Adds the cycle of each generator in the rows of the data.
    pub fn with_representatives(self, representatives: &'a [Cycle]) -> Self {
        Self { representatives, ..self }
    }
}

/// The totals of a whole decomposition, which do not depend on which summands are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// The characteristic of the field.
    pub characteristic: u64,
    /// The number of coordinates of a grade.
    pub parameters: usize,
    /// The number of summands.
    pub summands: usize,
    /// How many of them are intervals.
    pub intervals: usize,
    /// How many are not proved to be indecomposable. Over a prime field there are none.
    pub unproved: usize,
}

impl Census {
    /// Counts all summands of a module.
    pub fn new(characteristic: u64, parameters: usize, all: &[&Outline]) -> Self {
        Self {
            characteristic,
            parameters,
            summands: all.len(),
            intervals: all.iter().filter(|summand| summand.is_interval()).count(),
            unproved: all.iter().filter(|summand| !summand.is_proved_indecomposable()).count(),
        }
    }
}

type Visit<'a> = dyn FnMut(usize, &dyn Display) -> io::Result<()> + 'a;

/// A matrix over any ring, so that the writers are compiled once.
trait Columns {
    /// Visits the row and the value of each entry of a column.
    fn visit(&self, column: usize, visit: &mut Visit<'_>) -> io::Result<()>;
}

impl<R: Ring> Columns for GradedColumns<R> {
    fn visit(&self, column: usize, visit: &mut Visit<'_>) -> io::Result<()> {
        for (row, value) in self.scalars().column(column).iter() {
            visit(row as usize, &self.ring().display(value))?;
        }
        Ok(())
    }
}

/// Writes a summary for people: the counts, a line for each summand, and any cycles.
pub fn write_text(
    out: &mut dyn Write,
    census: &Census,
    summands: &[SummandReport<'_>],
) -> io::Result<()> {
    let field = match census.characteristic {
        0 => "Q".into(),
        p => format!("F{p}"),
    };
    write!(out, "{} over {field}, ", counted(census.summands, "summand"))?;
    write!(out, "among them {}", counted(census.intervals, "interval"))?;
    if census.unproved > 0 {
        write!(out, " and {} not proved indecomposable", census.unproved)?;
    }
    writeln!(out)?;
    if summands.is_empty() {
        return Ok(());
    }
    writeln!(out, "summand  mean dimension  kind      Betti numbers   first generator")?;
    for summand in summands {
        let outline = summand.outline;
        let size = match outline.size() {
            small if small < 1e-3 => format!("{small:.2e}"),
            size => format!("{size:.5}"),
        };
        let totals: Vec<_> = outline.betti_table().totals().iter().map(u64::to_string).collect();
        let generators = outline.generators();
        let number = summand.number;
        write!(out, "{number:7}  {size:>14}  {:8}  {:14}  (", kind(outline), totals.join(" "))?;
        write_grade(out, &generators[0], ", ")?;
        writeln!(out, ")")?;
        let Some(cycles) = summand.cycles else { continue };
        for (index, grade) in generators.iter().enumerate() {
            write!(out, "{:9}cycle at (", "")?;
            write_grade(out, grade, ", ")?;
            write!(out, "):")?;
            match summand.representatives.get(index).filter(|cycle| cycle.indices.is_empty()) {
                Some(by_rows) => write!(out, " {by_rows}")?,
                None => write_entries(out, census, cycles, index, 0)?,
            }
            writeln!(out)?;
        }
    }
    match census.summands.saturating_sub(summands.len()) {
        0 => Ok(()),
        others => writeln!(out, "and {others} more"),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn kind(outline: &Outline) -> &'static str {
    if outline.is_interval() {
        "interval"
    } else if outline.is_proved_indecomposable() {
        "other"
    } else {
        "unproved"
    }
}

/// Writes an object with the counts, and with `summands`, each by its minimal presentation.
pub fn write_json(
    mut out: &mut dyn Write,
    census: &Census,
    summands: &[SummandReport<'_>],
) -> io::Result<()> {
    let Census { characteristic, parameters, summands: total, intervals, unproved } = census;
    write!(out, r#"{{"version": {}, "characteristic": {characteristic}"#, json::VERSION)?;
    write!(out, r#", "parameters": {parameters}, "total": {total}"#)?;
    writeln!(out, r#", "intervals": {intervals}, "unproved": {unproved}, "summands":"#)?;
    write!(out, "[")?;
    write_list(&mut out, summands, ",\n ", |out, summand| write_object(out, summand))?;
    writeln!(out, "]}}")
}

fn write_object(mut out: &mut dyn Write, summand: &SummandReport<'_>) -> io::Result<()> {
    let outline = summand.outline;
    write!(out, r#"{{"number": {}, "size": "#, summand.number)?;
    write_real(&mut out, outline.size())?;
    write!(out, r#", "interval": {}"#, outline.is_interval())?;
    write!(out, r#", "proved": {}"#, outline.is_proved_indecomposable())?;
    write!(out, r#", "ranks": {:?}"#, outline.betti_table().totals())?;
    let generators = outline.generators();
    let relations = outline.relations();
    for (key, grades) in [("generators", &generators), ("relations", &relations)] {
        write_lists(out, key, grades.len(), &|out, index| write_grade(out, &grades[index], ", "))?;
    }
    write_columns(out, "matrix", summand.relations, relations.len())?;
    if let Some(cycles) = summand.cycles {
        write_columns(out, "cycles", cycles, generators.len())?;
    }
    if !summand.representatives.is_empty() {
        write!(out, r#", "representatives": "#)?;
        write_cycles_json(out, summand.representatives)?;
    }
    write!(out, "}}")
}

/// Writes a key whose value is a list of lists.
fn write_lists(
    out: &mut dyn Write,
    key: &str,
    count: usize,
    write_inside: &dyn Fn(&mut dyn Write, usize) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, r#", "{key}": ["#)?;
    for index in 0..count {
        out.write_all(if index == 0 { b"[" } else { b", [" })?;
        write_inside(out, index)?;
        out.write_all(b"]")?;
    }
    out.write_all(b"]")
}

fn write_columns(
    out: &mut dyn Write,
    key: &str,
    columns: &dyn Columns,
    count: usize,
) -> io::Result<()> {
    write_lists(out, key, count, &|out, column| {
        let mut separator = "";
        columns.visit(column, &mut |row, value| {
            write!(out, r#"{}[{row}, "{value}"]"#, std::mem::replace(&mut separator, ", "))
        })
    })
}

/// Writes the direct sum of some summands as one presentation in scc2020, block after block. A
/// comment stands above the generators of each, and one above each generator that has a cycle.
pub fn write_scc(
    out: &mut dyn Write,
    census: &Census,
    summands: &[SummandReport<'_>],
) -> io::Result<()> {
    let generators: Vec<_> = summands.iter().map(|summand| summand.outline.generators()).collect();
    let relations: Vec<_> = summands.iter().map(|summand| summand.outline.relations()).collect();
    let total = |lists: &[Vec<Vec<f64>>]| lists.iter().map(Vec::len).sum::<usize>();
    writeln!(out, "scc2020")?;
    write!(out, "{} version={}", words::STAMP, words::VERSION)?;
    writeln!(out, " field={} degree=0\n{}", census.characteristic, census.parameters)?;
    writeln!(out, "{} {} 0", total(&relations), total(&generators))?;
    let mut first_row = 0;
    for (position, summand) in summands.iter().enumerate() {
        for (index, grade) in relations[position].iter().enumerate() {
            write_grade(out, grade, " ")?;
            out.write_all(b" ;")?;
            write_entries(out, census, summand.relations, index, first_row)?;
            out.write_all(b"\n")?;
        }
        first_row += generators[position].len();
    }
    for (summand, grades) in summands.iter().zip(&generators) {
        writeln!(out, "# summand {}: {}", summand.number, kind(summand.outline))?;
        for (index, grade) in grades.iter().enumerate() {
            if let Some(cycles) = summand.cycles {
                out.write_all(b"# cycle:")?;
                write_entries(out, census, cycles, index, 0)?;
                out.write_all(b"\n")?;
            }
            write_grade(out, grade, " ")?;
            out.write_all(b" ;\n")?;
        }
    }
    Ok(())
}

fn write_grade(mut out: &mut dyn Write, grade: &[f64], separator: &str) -> io::Result<()> {
    write_list(&mut out, grade.iter().copied(), separator, write_real)
}

/// Writes ` index:coefficient` for each entry of a column, or ` index` over F2.
fn write_entries(
    mut out: &mut dyn Write,
    census: &Census,
    columns: &dyn Columns,
    column: usize,
    first_row: usize,
) -> io::Result<()> {
    columns.visit(column, &mut |row, value| {
        out.write_all(b" ")?;
        write_integer(&mut out, first_row + row)?;
        if census.characteristic == 2 { Ok(()) } else { write!(out, ":{value}") }
    })
}
