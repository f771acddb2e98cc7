//! Writing the Hilbert function, ranks and barcodes, as text or as JSON.

use std::io::{self, Write};

use schreyer_persistence::{Bar, Line};
use serde_json::json;

use crate::json::VERSION;
use crate::number::write_real;
use crate::report::write_list;

/// What a list of grades with numbers stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The Hilbert function: the JSON keys are `hilbert` and `dimension`.
    Dimension,
    /// Its signed measure: `signed_measure` and `weight`.
    Weight,
}

/// `infinity` is how to spell that value.
fn write_reals(out: &mut impl Write, values: &[f64], infinity: &str) -> io::Result<()> {
    write_list(out, values, ", ", |out, &value| {
        if value.is_finite() { write_real(out, value) } else { out.write_all(infinity.as_bytes()) }
    })
}

/// Writes a line for each grade: its coordinates and then its number, with commas.
pub fn write_values(out: &mut impl Write, values: &[(Vec<f64>, i64)]) -> io::Result<()> {
    values.iter().try_for_each(|(grade, value)| {
        write_reals(out, grade, "inf").and_then(|()| writeln!(out, ", {value}"))
    })
}

/// Writes the same as JSON, where an infinite coordinate is `null`.
pub fn write_values_json(
    out: &mut impl Write,
    values: &[(Vec<f64>, i64)],
    quantity: Quantity,
) -> io::Result<()> {
    let (list, key) = if quantity == Quantity::Dimension {
        ("hilbert", "dimension")
    } else {
        ("signed_measure", "weight")
    };
    write!(out, "{{\"version\": {VERSION}, \"{list}\":\n[")?;
    write_list(out, values, ",\n ", |out, (grade, value)| {
        out.write_all(b"{\"degree\": [")?;
        write_reals(out, grade, "null")?;
        write!(out, "], \"{key}\": {value}}}")
    })?;
    writeln!(out, "]}}")
}

/// Writes an object with `rank`.
pub fn write_rank_json(out: &mut impl Write, rank: usize) -> io::Result<()> {
    writeln!(out, "{{\"version\": {VERSION}, \"rank\": {rank}}}")
}

/// Writes a comment for each line, and under it each bar's birth and death.
pub fn write_barcodes(out: &mut impl Write, barcodes: &[(Line, Vec<Bar>)]) -> io::Result<()> {
    barcodes.iter().try_for_each(|(line, bars)| {
        writeln!(out, "# {line}")?;
        bars.iter().try_for_each(|bar| writeln!(out, "{}, {}", bar.birth, bar.death))
    })
}

/// Writes `barcodes`, each with its `point`, `direction` and `bars`. A bar that never dies has `null`.
pub fn write_barcodes_json(out: &mut impl Write, barcodes: &[(Line, Vec<Bar>)]) -> io::Result<()> {
    write!(out, "{{\"version\": {VERSION}, \"barcodes\":\n[")?;
    write_list(out, barcodes, ",\n ", |out, (line, bars)| {
        let bars: Vec<_> = bars.iter().map(|bar| [bar.birth, bar.death]).collect();
        write!(
            out,
            "{}",
            json!({"point": line.point(), "direction": line.direction(), "bars": bars})
        )
    })?;
    writeln!(out, "]}}")
}
