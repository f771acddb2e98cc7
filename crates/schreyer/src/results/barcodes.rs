//! Barcodes.

use std::io::Write;

use schreyer_formats::invariants::{self as formats, BarDetails};
use schreyer_persistence::{Bar, BarSources, Cycle, Line};

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// The barcodes of a module along some lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Barcodes(pub(crate) Vec<(Line, Vec<Bar>)>, pub(crate) Vec<BarDetails>);

impl Barcodes {
    /// Each line with its bars.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Line, &[Bar])> {
        self.0.iter().map(|(line, bars)| (line, &bars[..]))
    }

    /// The cycle of each bar of the line with this index, if [cycles](crate::BarOptions::cycles) were asked
    /// for.
    pub fn cycles(&self, line: usize) -> Option<&[Cycle]> {
        self.1.get(line)?.cycles.as_deref()
    }

    /// The sources of each bar of the line with this index, if [sources](crate::BarOptions::sources) were
    /// asked for.
    pub fn sources(&self, line: usize) -> Option<&[BarSources]> {
        self.1.get(line)?.sources.as_deref()
    }

    /// Keeps only the `count` longest bars of each line. For barcodes that have no details.
    pub(crate) fn keep_longest(&mut self, count: usize) {
        for (_, bars) in &mut self.0 {
            *bars = Bar::longest(bars, count).into_iter().map(|index| bars[index]).collect();
        }
    }

    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(formats::write_detailed_barcodes(out, &self.0, &self.1)?),
            Format::Json => Ok(formats::write_detailed_barcodes_json(out, &self.0, &self.1)?),
            _ => unsupported("barcodes are written as text or JSON; `plot` draws them"),
        })
    }
}
