//! Writing the Hilbert function and ranks, as text or as JSON.

use std::io::{self, Write};

use schreyer_source::parsing::json::VERSION;

use super::shared::write_reals;
use crate::report::write_list;

/// What a list of grades with numbers stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The Hilbert function: the JSON keys are `hilbert` and `dimension`.
    Dimension,
    /// Its signed measure: `signed_measure` and `weight`.
    Weight,
    /// The Euler characteristic: `euler` and `characteristic`.
    EulerCharacteristic,
}

/// Writes a line for each grade: its coordinates and then its number, with commas.
pub fn write_values(out: &mut impl Write, values: &[(Vec<f64>, i64)]) -> io::Result<()> {
    values.iter().try_for_each(|(grade, value)| {
        write_reals(out, grade, "inf").and_then(|()| writeln!(out, ", {value}"))
    })
}

/// Writes the grades and their numbers as JSON, where an infinite coordinate is `null`.
pub fn write_values_json(
    out: &mut impl Write,
    values: &[(Vec<f64>, i64)],
    quantity: Quantity,
) -> io::Result<()> {
    let (list, key) = match quantity {
        Quantity::Dimension => ("hilbert", "dimension"),
        Quantity::Weight => ("signed_measure", "weight"),
        Quantity::EulerCharacteristic => ("euler", "characteristic"),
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

/// Writes an object with the list `ranks`.
pub fn write_ranks_json(out: &mut impl Write, ranks: &[usize]) -> io::Result<()> {
    writeln!(out, "{{\"version\": {VERSION}, \"ranks\": {ranks:?}}}")
}
