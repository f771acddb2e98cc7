//! Writing barcodes.

use std::io::{self, Write};

use schreyer_persistence::{Bar, Line};
use schreyer_source::parsing::json::VERSION;
use serde_json::json;

use super::shared::write_in_parallel;
use crate::report::write_list;

/// The number of lines in a block, so that a block has about 4096 bars.
fn block_size(barcodes: &[(Line, Vec<Bar>)]) -> usize {
    let items: usize = barcodes.iter().map(|(_, bars)| bars.len() + 1).sum();
    (barcodes.len() * 4096 / items.max(1)).max(1)
}

/// Writes a comment for each line, and under it each bar's birth and death.
pub fn write_barcodes(out: &mut impl Write, barcodes: &[(Line, Vec<Bar>)]) -> io::Result<()> {
    write_in_parallel(out, barcodes.len(), block_size(barcodes), "", &|out, index| {
        let (line, bars) = &barcodes[index];
        writeln!(out, "# {line}")?;
        bars.iter().try_for_each(|bar| writeln!(out, "{}, {}", bar.birth, bar.death))
    })
}

/// Writes `barcodes`, each with its `point`, `direction` and `bars`. A bar that never dies has `null`.
pub fn write_barcodes_json(out: &mut impl Write, barcodes: &[(Line, Vec<Bar>)]) -> io::Result<()> {
    write!(out, "{{\"version\": {VERSION}, \"barcodes\":\n[")?;
    write_in_parallel(out, barcodes.len(), block_size(barcodes), ",\n ", &|out, index| {
        write_barcode_json(out, &barcodes[index].0, &barcodes[index].1)
    })?;
    writeln!(out, "]}}")
}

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
    write!(out, "],\"direction\":{},\"point\":{}}}", json!(line.direction()), json!(line.point()))
}
