//! Writing signed barcodes.

use std::io::{self, Write};

use schreyer_invariants::signed::{Shape, SignedBarcode};
use schreyer_source::parsing::json::VERSION;
use schreyer_source::parsing::number::write_integer;

use super::shared::write_reals;
use crate::in_parallel::write_in_parallel;
use crate::report::write_list;

fn name(shape: Shape) -> &'static str {
    if shape == Shape::Hooks { "hooks" } else { "rectangles" }
}

/// Writes a comment, and then a line for each bar: `from`, `to` and its count, with commas.
pub fn write_signed_bars(out: &mut impl Write, bars: &SignedBarcode) -> io::Result<()> {
    writeln!(out, "# {}: from, to, count", name(bars.shape()))?;
    write_bars(out, bars, "inf", "", ["", ", ", ", ", "\n"])
}

/// Writes `shape`, and `bars`, each with its `from`, `to` and `count`. Infinity is `null`.
pub fn write_signed_bars_json(out: &mut impl Write, bars: &SignedBarcode) -> io::Result<()> {
    write!(out, "{{\"version\": {VERSION}, \"shape\": \"{}\", \"bars\":\n[", name(bars.shape()))?;
    write_bars(out, bars, "null", ",\n ", ["{\"from\": [", "], \"to\": [", "], \"count\": ", "}"])?;
    writeln!(out, "]}}")
}

/// `delimiters` is the text before, between and after the three parts of a bar.
fn write_bars(
    out: &mut dyn Write,
    bars: &SignedBarcode,
    infinity: &str,
    separator: &str,
    delimiters: [&str; 4],
) -> io::Result<()> {
    // There are far more bars than values, so each value is formatted once.
    let mut texts = vec![Vec::new(); bars.parameters()];
    for (axis, texts) in texts.iter_mut().enumerate() {
        for &value in bars.grid().axis(axis).iter().chain(&[f64::INFINITY]) {
            let mut text = Vec::new();
            write_reals(&mut text, &[value], infinity)?;
            texts.push(text);
        }
    }
    write_in_parallel(out, 0..bars.len(), 4096, separator, &|out, index| {
        let (from, to, count) = bars.positions(index);
        for (before, grade) in delimiters.iter().zip([from, to]) {
            out.write_all(before.as_bytes())?;
            write_list(out, texts.iter().zip(grade), ", ", |out, (axis, &position)| {
                out.write_all(&axis[position as usize])
            })?;
        }
        out.write_all(delimiters[2].as_bytes())?;
        write_integer(out, count)?;
        out.write_all(delimiters[3].as_bytes())
    })
}
