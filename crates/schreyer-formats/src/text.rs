//! Plain text, for people. Its layout may change between releases; programs should read JSON.

use std::io::{self, Write};

use schreyer_rings::Field;

use crate::report::{write_entries, write_grade};
use crate::{BettiReport, ResolutionReport};

fn write_title(
    out: &mut impl Write,
    degree: usize,
    characteristic: u64,
    ranks: impl Iterator<Item = u64>,
) -> io::Result<()> {
    let field = if characteristic == 0 { "Q".into() } else { format!("F{characteristic}") };
    let ranks: Vec<_> = ranks.map(|rank| rank.to_string()).collect();
    match ranks.first() {
        Some(first) if first != "0" => {
            writeln!(out, "H{degree} over {field}: ranks {}", ranks.join(" "))
        }
        _ => writeln!(out, "H{degree} over {field}: the zero module"),
    }
}

/// Writes a line for each non-zero Betti number.
pub fn write_betti(out: &mut impl Write, report: &BettiReport<'_>) -> io::Result<()> {
    write_title(out, report.degree, report.characteristic, report.table.totals().into_iter())?;
    if report.table.iter().len() > 0 {
        writeln!(out, "index  count  grade")?;
    }
    for number in report.table.iter() {
        write!(out, "{:5}  {:5}  (", number.index, number.count)?;
        write_grade(out, report.grid, number.degree, ", ")?;
        out.write_all(b")\n")?;
    }
    Ok(())
}

/// Writes each free module as a list of generators, with their grades and their images.
pub fn write_resolution<F: Field>(
    out: &mut impl Write,
    report: &ResolutionReport<'_, F>,
) -> io::Result<()> {
    let (complex, cycles) = (&report.resolution.complex, &report.resolution.cycles);
    let (field, ranks) = (complex.ring(), complex.modules().map(|module| module.len() as u64));
    write_title(out, report.degree, field.characteristic(), ranks)?;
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
