//! Scripts mean what they mean in their own system, or are refused.

mod meaning;
mod peers;

use schreyer_rings::Ring;
use schreyer_script::{Module, ModuleReader, ReadError, Source};

fn read<R: Ring>(text: &str, ring: &R) -> Result<Module<R>, ReadError> {
    ModuleReader::new(Source::new("in", text.as_bytes()))?.read(ring)
}
