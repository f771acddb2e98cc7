//! What the writers of all results share.

use std::fmt;
use std::io::{BufWriter, Write};

use crate::error::Error;

/// One type of sink, so that each writer is compiled once.
pub(super) type Buffer<'a> = BufWriter<&'a mut dyn Write>;

pub(super) fn buffered(
    out: &mut dyn Write,
    write: impl FnOnce(&mut Buffer<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    Ok(out.flush()?)
}

/// Shows what a result writes as text, without the last line break.
pub(super) fn display(
    f: &mut fmt::Formatter<'_>,
    write: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>,
) -> fmt::Result {
    let mut text = Vec::new();
    write(&mut text).map_err(|_| fmt::Error)?;
    f.write_str(String::from_utf8_lossy(&text).trim_end())
}
