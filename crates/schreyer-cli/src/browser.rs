//! Opens the viewer in a browser when there is no output file.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use schreyer::{Error, Format};

use crate::messages::say;

/// A new temporary file, if a page would otherwise be printed on a terminal. It stays after the run,
/// because the browser reads it later.
pub(crate) fn file_for(format: Format, output: Option<&Path>) -> Result<Option<PathBuf>, Error> {
    if format != Format::Html || output.is_some() || !io::stdout().is_terminal() {
        return Ok(None);
    }
    let file = tempfile::Builder::new().prefix("schreyer-").suffix(".html").tempfile()?;
    Ok(Some(file.into_temp_path().keep().map_err(io::Error::from)?))
}

pub(crate) fn open(page: &Path) {
    say("note", format!("wrote the page to {}; use -o to choose the file", page.display()));
    if let Err(error) = open::that_detached(page) {
        say("note", format!("no browser could be started: {error}"));
    }
}
