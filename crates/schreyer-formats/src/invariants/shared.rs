//! What the writers of invariants share.

use std::io::{self, Write};
use std::ops::Range;

use schreyer_linalg::parallel;
use schreyer_source::parsing::number::write_real;

use crate::report::write_list;

/// Writes real numbers. `infinity` is the text for an infinite value.
pub(super) fn write_reals(out: &mut impl Write, values: &[f64], infinity: &str) -> io::Result<()> {
    write_list(out, values, ", ", |out, &value| {
        if value.is_finite() { write_real(out, value) } else { out.write_all(infinity.as_bytes()) }
    })
}

type Item<'a> = dyn Fn(&mut Vec<u8>, usize) -> io::Result<()> + Sync + 'a;

/// Writes items in order, with a separator between them. Formatting numbers costs more than
/// computing them, so each thread formats a `block` of items.
pub(super) fn write_in_parallel(
    out: &mut dyn Write,
    count: usize,
    block: usize,
    separator: &str,
    item: &Item<'_>,
) -> io::Result<()> {
    let format_block = |items: Range<usize>| {
        let mut text = Vec::new();
        for index in items {
            text.extend_from_slice(if index > 0 { separator.as_bytes() } else { &[] });
            item(&mut text, index)?;
        }
        Ok::<_, io::Error>(text)
    };
    let batch_size = block * 8 * parallel::thread_count();
    for first in (0..count).step_by(batch_size) {
        let end = count.min(first + batch_size);
        let texts = parallel::try_map((end - first).div_ceil(block), |index| {
            format_block(first + index * block..end.min(first + (index + 1) * block))
        })?;
        texts.iter().try_for_each(|text| out.write_all(text))?;
    }
    Ok(())
}
