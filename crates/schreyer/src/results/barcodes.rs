//! Barcodes.

use std::io::Write;

use schreyer_formats::invariants as formats;
use schreyer_persistence::{Bar, Line};

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// The barcodes of a module along some lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Barcodes(pub(crate) Vec<(Line, Vec<Bar>)>);

impl Barcodes {
    /// Each line with its bars.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Line, &[Bar])> {
        self.0.iter().map(|(line, bars)| (line, &bars[..]))
    }

    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(formats::write_barcodes(out, &self.0)?),
            Format::Json => Ok(formats::write_barcodes_json(out, &self.0)?),
            _ => unsupported("barcodes are written as text or JSON; `plot` draws them"),
        })
    }
}
