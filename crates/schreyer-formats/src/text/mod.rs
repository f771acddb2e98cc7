//! Plain text, for people. Its layout may change between releases; programs should read JSON.

#[cfg(feature = "scripts")]
mod polynomials;

use std::io::{self, Write};

use schreyer_rings::Ring;
use schreyer_source::Coefficients;

#[cfg(feature = "scripts")]
pub use self::polynomials::write_polynomials;
use crate::report::{BettiReport, ResolutionReport, Subject, write_entries, write_grade};

fn write_title(
    out: &mut impl Write,
    degree: usize,
    ring: &str,
    ranks: impl Iterator<Item = u64>,
) -> io::Result<()> {
    let field = ring.replace("QQ", "Q").replace("ZZ/", "F").replace("ZZ", "Z");
    let ranks: Vec<_> = ranks.map(|rank| rank.to_string()).collect();
    match ranks.first() {
        Some(first) if first != "0" => {
            writeln!(out, "H{degree} over {field}: ranks {}", ranks.join(" "))
        }
        _ => writeln!(out, "H{degree} over {field}: the zero module"),
    }
}

/// Writes Macaulay2's table for a module whose degrees are single numbers, and otherwise a line for
/// each non-zero Betti number.
pub fn write_betti(out: &mut impl Write, report: &BettiReport<'_>) -> io::Result<()> {
    let table = report.table;
    match report.subject {
        Subject::Entry => {
            return writeln!(out, "{}", table.iter().map(|number| number.count).sum::<u64>());
        }
        Subject::Homology(_, degree) => write_title(
            out,
            degree,
            &Coefficients::Field(report.characteristic).to_string(),
            table.totals().into_iter(),
        )?,
        Subject::Module(_) if table.iter().len() == 0 => writeln!(out, "the zero module")?,
        Subject::Module(_) if table.grading_rank() == 1 => return writeln!(out, "{table}"),
        Subject::Module(_) => writeln!(
            out,
            "ranks {}",
            table.totals().iter().map(u64::to_string).collect::<Vec<_>>().join(" ")
        )?,
    }
    if table.iter().len() > 0 {
        writeln!(
            out,
            "index  count  grade{}",
            report.sources.map_or("", |_| ", and the rows for each axis")
        )?;
    }
    report.write_entries(out, "", &|out, line| {
        write!(out, "{:5}  {:5}  (", line.number.index, line.number.count)?;
        line.write_degree(out)?;
        out.write_all(b")")?;
        line.sources.into_iter().flatten().try_for_each(|rows| write!(out, "  {rows:?}"))?;
        out.write_all(b"\n")
    })
}

/// Writes each free module as a list of generators, with their grades and their images.
pub fn write_resolution<R: Ring>(
    out: &mut impl Write,
    report: &ResolutionReport<'_, R>,
) -> io::Result<()> {
    let complex = &report.resolution.complex;
    let cycles = &report.resolution.cycles;
    let field = complex.ring();
    let ranks = complex.modules().map(|module| module.len() as u64);
    write_title(out, report.degree, &field.to_string(), ranks)?;
    let images = complex.differentials().iter().map(|map| Some(map.scalars()));
    let images = std::iter::once(cycles.as_ref().map(|cycles| cycles.scalars())).chain(images);
    for (index, (module, images)) in complex.modules().zip(images).enumerate() {
        match (index, images) {
            _ if module.is_empty() => {}
            (0, None) => writeln!(out, "F0")?,
            (0, Some(_)) => writeln!(out, "F0 -> cells of degree {}", report.degree)?,
            _ => writeln!(out, "F{index} -> F{}", index - 1)?,
        }
        for (generator, grade) in module.iter().enumerate() {
            write!(out, "{generator:5}  (")?;
            write_grade(out, report.grid, grade, ", ")?;
            out.write_all(b")")?;
            if let Some(images) = images {
                out.write_all(b" ->")?;
                write_entries(out, field, images.column(generator))?;
            }
            out.write_all(b"\n")?;
        }
    }
    Ok(())
}
