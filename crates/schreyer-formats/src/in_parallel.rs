//! Formatting long lists on all threads.

use std::io::{self, Write};

use schreyer_linalg::parallel;

type Writer<'a, T> = dyn Fn(&mut Vec<u8>, T) -> io::Result<()> + Sync + 'a;

/// Writes items in order, with a separator between them. Formatting numbers costs more than
/// computing them, so each thread formats a `block` of items.
pub(crate) fn write_in_parallel<T: Copy + Sync>(
    out: &mut dyn Write,
    mut items: impl Iterator<Item = T>,
    block: usize,
    separator: &str,
    write: &Writer<'_, T>,
) -> io::Result<()> {
    let mut skipped = separator.len();
    loop {
        let batch: Vec<T> = items.by_ref().take(block * 8 * parallel::thread_count()).collect();
        if batch.is_empty() {
            return Ok(());
        }
        let blocks: Vec<&[T]> = batch.chunks(block).collect();
        let texts = parallel::try_map(blocks.len(), |index| {
            let mut text = Vec::new();
            for &item in blocks[index] {
                text.extend_from_slice(separator.as_bytes());
                write(&mut text, item)?;
            }
            Ok::<_, io::Error>(text)
        })?;
        texts.iter().try_for_each(|text| out.write_all(&text[std::mem::take(&mut skipped)..]))?;
    }
}
