//! Writing matching distances.

use std::io::{self, Write};

use schreyer_invariants::distance::MatchingDistance;
use schreyer_source::parsing::json::VERSION;
use serde_json::json;

use super::shared::write_reals;
use crate::report::write_list;

/// Writes the distance, its upper bound and its line, one on each row. The line is in the syntax of
/// `--line`.
pub fn write_distance(out: &mut impl Write, found: &MatchingDistance) -> io::Result<()> {
    let listed = |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
    writeln!(out, "distance {}\nupper    {}", found.distance, found.upper)?;
    writeln!(out, "line     {}:{}", listed(found.line.point()), listed(found.line.direction()))
}

/// Writes `distance`, `upper`, and `line` with its `point` and `direction`. Infinity is `null`.
pub fn write_distance_json(out: &mut impl Write, found: &MatchingDistance) -> io::Result<()> {
    let line = json!({"point": found.line.point(), "direction": found.line.direction()});
    let [distance, upper] = [found.distance, found.upper].map(|value| json!(value));
    writeln!(
        out,
        "{{\"version\": {VERSION}, \"distance\": {distance}, \"upper\": {upper}, \"line\": {line}}}"
    )
}

/// The distances of all pairs of some modules, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct DistanceMatrix<'a> {
    names: &'a [String],
    distances: &'a [Vec<f64>],
    upper: &'a [Vec<f64>],
}

impl<'a> DistanceMatrix<'a> {
    /// Each matrix has a row for each name.
    pub fn new(names: &'a [String], distances: &'a [Vec<f64>], upper: &'a [Vec<f64>]) -> Self {
        Self { names, distances, upper }
    }

    /// Writes the distances as CSV, with the names in the first row and the first column.
    pub fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let as_text = |name: &String| crate::spreadsheet::as_text(name).into_owned();
        let mut table = csv::Writer::from_writer(Vec::new());
        table
            .write_record(["file".to_owned()].into_iter().chain(self.names.iter().map(as_text)))?;
        for (name, row) in self.names.iter().zip(self.distances) {
            table
                .write_record([as_text(name)].into_iter().chain(row.iter().map(f64::to_string)))?;
        }
        out.write_all(&table.into_inner().map_err(|error| error.into_error())?)
    }

    /// Writes `files`, and the matrices `distances` and `upper` by rows. Infinity is `null`.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{\"version\": {VERSION}, \"files\": {}", json!(self.names))?;
        for (key, matrix) in [("distances", self.distances), ("upper", self.upper)] {
            write!(out, ", \"{key}\":\n[")?;
            write_list(out, matrix, ",\n ", |out, row| {
                out.write_all(b"[")?;
                write_reals(out, row, "null")?;
                out.write_all(b"]")
            })?;
            out.write_all(b"]")?;
        }
        writeln!(out, "}}")
    }
}
