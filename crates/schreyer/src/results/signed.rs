//! Signed barcodes.

use std::io::Write;
use std::ops::Deref;

use schreyer_formats::invariants as formats;
use schreyer_invariants::signed::SignedBarcode;

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// A [`SignedBarcode`] that can be written and drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct SignedBars(pub(crate) SignedBarcode);

impl Deref for SignedBars {
    type Target = SignedBarcode;

    fn deref(&self) -> &SignedBarcode {
        &self.0
    }
}

impl SignedBars {
    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(formats::write_signed_bars(out, self)?),
            Format::Json => Ok(formats::write_signed_bars_json(out, self)?),
            _ => unsupported("signed bars are written as text or JSON; `plot` draws them"),
        })
    }
}
