//! From a file to an [`Input`], by the format of its content.

use std::path::Path;

use schreyer_formats::{InputFormat, Source, json};

use super::Input;
#[cfg(feature = "algebra")]
use super::algebra::read_polynomials;
#[cfg(feature = "persistence")]
use super::persistence_file::read_persistence;
use crate::error::{Error, Fault};
use crate::options::ReadOptions;

impl Input {
    /// Reads a file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        Self::read(Source::open(path)?, options)
    }

    /// Reads from any source. The format is detected from the content.
    pub fn read(source: Source<'_>, options: &ReadOptions) -> Result<Self, Error> {
        let name = source.name().to_owned();
        of_source(&name, source, options).map_err(|fault| fault.about(&name))
    }
}

fn of_source(name: &str, mut source: Source<'_>, options: &ReadOptions) -> Result<Input, Fault> {
    #[cfg(feature = "persistence")]
    if options.data.has_datatype() {
        return read_persistence(name, source, InputFormat::Data, None, options);
    }
    let format = source.format()?;
    #[cfg(feature = "persistence")]
    super::persistence_file::check_flags(format, options)?;
    let contents =
        (format == InputFormat::Json).then(|| json::contents(&mut source)).transpose()?;
    let is_polynomial = match format {
        InputFormat::Json => contents == Some(json::Contents::Polynomials),
        InputFormat::Data | InputFormat::Scc | InputFormat::Flange | InputFormat::Diagram => false,
        _ => true,
    };
    if !is_polynomial {
        return read_persistence(name, source, format, contents, options);
    }
    let input = read_polynomials(name, source, options)?;
    #[cfg(feature = "persistence")]
    let input = super::persistence_file::with_bins(input, options)?;
    Ok(input)
}

#[cfg(not(feature = "algebra"))]
fn read_polynomials(_: &str, _: Source<'_>, _: &ReadOptions) -> Result<Input, Fault> {
    Err(Fault::needs_feature("an ideal or a module", "algebra"))
}

#[cfg(not(feature = "persistence"))]
fn read_persistence(
    _: &str,
    _: Source<'_>,
    _: InputFormat,
    _: Option<json::Contents>,
    _: &ReadOptions,
) -> Result<Input, Fault> {
    Err(Fault::needs_feature("a complex, a flange or raw data", "persistence"))
}
