//! Writing landscapes.

use std::io::{self, Write};

use schreyer_invariants::landscape::Landscape;
use schreyer_source::parsing::json::VERSION;

use super::shared::write_reals;
use crate::report::write_list;

/// Writes a line for each grade: its coordinates and then its values, with commas.
pub fn write_landscape(out: &mut impl Write, landscape: &Landscape) -> io::Result<()> {
    landscape.iter().try_for_each(|(grade, values)| {
        write_reals(out, &[grade, values].concat(), "inf").and_then(|()| writeln!(out))
    })
}

/// Writes `landscape`: each grade as `degree`, with its `values`.
pub fn write_landscape_json(out: &mut impl Write, landscape: &Landscape) -> io::Result<()> {
    write!(out, "{{\"version\": {VERSION}, \"landscape\":\n[")?;
    write_list(out, landscape.iter(), ",\n ", |out, (grade, values)| {
        out.write_all(b"{\"degree\": [")?;
        write_reals(out, grade, "null")?;
        out.write_all(b"], \"values\": [")?;
        write_reals(out, values, "null")?;
        out.write_all(b"]}")
    })?;
    writeln!(out, "]}}")
}
