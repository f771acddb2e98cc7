//! Writing scc2020.

use std::io::{self, Write};

use schreyer_rings::Ring;
use schreyer_source::parsing::words::{STAMP, VERSION, setting};

use crate::ResolutionReport;
use crate::report::{write_entries, write_grade};

/// Writes the complex of free modules, whose homology in degree 0 is the module. The field goes in
/// a comment, and so does each generator's cycle, on the line above it.
pub fn write_resolution<R: Ring>(
    out: &mut impl Write,
    report: &ResolutionReport<'_, R>,
) -> io::Result<()> {
    let complex = &report.resolution.complex;
    let grid = report.grid;
    let field = complex.ring();
    writeln!(out, "scc2020")?;
    writeln!(out, "{STAMP} version={VERSION} {} degree=0", setting(field))?;
    writeln!(out, "{}", grid.parameters())?;
    // Other tools expect a block of relations, and an empty block after the generators.
    if complex.differentials().is_empty() {
        write!(out, "0 ")?;
    }
    complex.modules().rev().try_for_each(|module| write!(out, "{} ", module.len()))?;
    writeln!(out, "0")?;
    for (grade, column) in
        complex.differentials().iter().rev().flat_map(|map| map.columns().elements())
    {
        write_grade(out, grid, grade, " ")?;
        out.write_all(b" ;")?;
        write_entries(out, field, column)?;
        out.write_all(b"\n")?;
    }
    for (generator, grade) in complex.generators().iter().enumerate() {
        // multipers takes comments only on lines of their own.
        if let Some(cycles) = &report.resolution.cycles {
            out.write_all(b"# cycle:")?;
            write_entries(out, field, cycles.scalars().column(generator))?;
            out.write_all(b"\n")?;
        }
        write_grade(out, grid, grade, " ")?;
        out.write_all(b" ;\n")?;
    }
    Ok(())
}
