//! Writing barcodes.

use std::io::{self, Write};

use schreyer_persistence::{Bar, BarSources, Cycle, Line, RowSource};
use schreyer_source::parsing::json::VERSION;
use serde_json::json;

use crate::in_parallel::write_in_parallel;
use crate::report::{write_cycles_json, write_list};

/// The number of lines in a block, so that a block has about 4096 bars.
fn block_size(barcodes: &[(Line, Vec<Bar>)]) -> usize {
    let items: usize = barcodes.iter().map(|(_, bars)| bars.len() + 1).sum();
    (barcodes.len() * 4096 / items.max(1)).max(1)
}

/// What ties the bars of one line to the data. Each list has an item for each bar.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BarDetails {
    /// The cycles, if they were asked for.
    pub cycles: Option<Vec<Cycle>>,
    /// The sources of the births and the deaths, if they were asked for.
    pub sources: Option<Vec<BarSources>>,
}

/// Writes a comment for each line, and under it each bar's birth and death.
pub fn write_barcodes(out: &mut impl Write, barcodes: &[(Line, Vec<Bar>)]) -> io::Result<()> {
    write_detailed_barcodes(out, barcodes, &[])
}

/// Writes `barcodes`, each with its `point`, `direction` and `bars`. A bar that never dies has `null`.
pub fn write_barcodes_json(out: &mut impl Write, barcodes: &[(Line, Vec<Bar>)]) -> io::Result<()> {
    write_detailed_barcodes_json(out, barcodes, &[])
}

/// Like [`write_barcodes`], with the details of each bar in comments under it. `details` has an item for
/// each line, or none.
pub fn write_detailed_barcodes(
    out: &mut dyn Write,
    barcodes: &[(Line, Vec<Bar>)],
    details: &[BarDetails],
) -> io::Result<()> {
    write_in_parallel(out, 0..barcodes.len(), block_size(barcodes), "", &|out, index| {
        let (line, bars) = &barcodes[index];
        writeln!(out, "# {line}")?;
        for (number, bar) in bars.iter().enumerate() {
            writeln!(out, "{}, {}", bar.birth, bar.death)?;
            details.get(index).map_or(Ok(()), |details| write_details(out, details, number))?;
        }
        Ok(())
    })
}

/// Like [`write_barcodes_json`], with `cycles` and `sources` beside `bars`. `details` has an item for each
/// line, or none.
pub fn write_detailed_barcodes_json(
    out: &mut dyn Write,
    barcodes: &[(Line, Vec<Bar>)],
    details: &[BarDetails],
) -> io::Result<()> {
    write!(out, "{{\"version\": {VERSION}, \"barcodes\":\n[")?;
    write_in_parallel(out, 0..barcodes.len(), block_size(barcodes), ",\n ", &|out, index| {
        write_barcode_json(out, &barcodes[index].0, &barcodes[index].1)?;
        details.get(index).map_or(Ok(()), |details| write_details_json(out, details))?;
        out.write_all(b"}")
    })?;
    writeln!(out, "]}}")
}

fn write_details(out: &mut Vec<u8>, details: &BarDetails, bar: usize) -> io::Result<()> {
    if let Some((birth, death)) = details.sources.as_ref().and_then(|all| all.get(bar)) {
        for (end, source) in [("birth", Some(birth)), ("death", death.as_ref())] {
            if let Some(RowSource { axis, rows, .. }) = source {
                writeln!(out, "#   {end}: parameter {}, rows {rows:?}", axis + 1)?;
            }
        }
    }
    if let Some(cycle) = details.cycles.as_ref().and_then(|all| all.get(bar)) {
        writeln!(out, "#   cycle: {cycle}")?;
    }
    Ok(())
}

fn write_details_json(out: &mut Vec<u8>, details: &BarDetails) -> io::Result<()> {
    if let Some(cycles) = &details.cycles {
        out.write_all(b",\n  \"cycles\":")?;
        write_cycles_json(out, cycles)?;
    }
    if let Some(sources) = &details.sources {
        let source = |source: &RowSource| json!({"axis": source.axis, "rows": source.rows});
        out.write_all(b",\n  \"sources\":[")?;
        write_list(out, sources, ",\n   ", |out, (birth, death)| {
            write!(out, "{}", json!({"birth": source(birth), "death": death.as_ref().map(source)}))
        })?;
        out.write_all(b"]")?;
    }
    Ok(())
}

/// Writes all but the closing brace.
fn write_barcode_json(out: &mut Vec<u8>, line: &Line, bars: &[Bar]) -> io::Result<()> {
    let mut buffer = ryu::Buffer::new();
    out.reserve(48 * bars.len());
    out.extend_from_slice(b"{\"bars\":[");
    write_list(out, bars, ",", |out, bar| {
        for (before, end) in [(b'[', bar.birth), (b',', bar.death)] {
            out.push(before);
            let text = if end.is_finite() { buffer.format_finite(end) } else { "null" };
            out.extend_from_slice(text.as_bytes());
        }
        out.write_all(b"]")
    })?;
    write!(out, "],\"direction\":{},\"point\":{}", json!(line.direction()), json!(line.point()))
}
