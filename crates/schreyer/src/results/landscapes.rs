//! Landscapes.

use std::io::Write;
use std::ops::Deref;

use schreyer_formats::invariants as formats;
use schreyer_invariants::landscape::Landscape;

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// The levels of a [`Landscape`], which can be written and drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Landscapes(pub(crate) Landscape);

impl Deref for Landscapes {
    type Target = Landscape;

    fn deref(&self) -> &Landscape {
        &self.0
    }
}

impl Landscapes {
    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(formats::write_landscape(out, self)?),
            Format::Json => Ok(formats::write_landscape_json(out, self)?),
            _ => unsupported("a landscape is written as text or JSON, or drawn"),
        })
    }
}
