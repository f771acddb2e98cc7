//! An interactive page.

use std::io::Write;

use schreyer_render::view::Document;

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// The interactive viewer: one self-contained HTML file that shows persistence modules.
#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    pub(crate) document: Document,
    pub(crate) notes: Vec<String>,
}

impl Page {
    /// Notes on what was binned or left out to keep the page fast. The page shows them too.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// Writes the page as HTML, or its data as JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Html => Ok(self.document.write_html(out)?),
            Format::Json => Ok(self.document.write_json(out)?),
            _ => unsupported("a page is written as HTML or JSON; `plot` draws a picture"),
        })
    }
}
