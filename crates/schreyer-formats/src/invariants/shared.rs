//! What the writers of invariants share.

use std::io::{self, Write};

use schreyer_source::parsing::number::write_real;

use crate::report::write_list;

/// Writes real numbers. `infinity` is the text for an infinite value.
pub(super) fn write_reals(out: &mut impl Write, values: &[f64], infinity: &str) -> io::Result<()> {
    write_list(out, values, ", ", |out, &value| {
        if value.is_finite() { write_real(out, value) } else { out.write_all(infinity.as_bytes()) }
    })
}
