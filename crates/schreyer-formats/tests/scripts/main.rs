//! Scripts mean what they mean in their own system, or are refused.

mod meaning;
mod peers;

use schreyer_formats::{Module, ModuleReader, ReadError, Source};
use schreyer_rings::Ring;

fn read<R: Ring>(text: &str, ring: &R) -> Result<Module<R>, ReadError> {
    ModuleReader::new(Source::new("in", text.as_bytes()))?.read(ring)
}
