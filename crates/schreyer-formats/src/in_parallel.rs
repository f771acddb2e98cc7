//! Formatting long lists on all threads.

use std::io::{self, Write};

use schreyer_linalg::parallel;

type Writer<'a, T> = dyn Fn(&mut Vec<u8>, T) -> io::Result<()> + Sync + 'a;

/// Writes items in order, with a separator between them. Formatting numbers costs more than
/// computing them, so each thread formats a `block` of items.
pub(crate) fn write_in_parallel<T: Copy + Sync>(
    out: &mut dyn Write,
    items: impl Iterator<Item = T>,
    block: usize,
    separator: &str,
    write: &Writer<'_, T>,
) -> io::Result<()> {
    write_blocks_in_parallel(out, items, block, separator, &|text, items| {
        items.iter().try_for_each(|&item| {
            text.extend_from_slice(separator.as_bytes());
            write(text, item)
        })
    })
}

type BlockWriter<'a, T> = dyn Fn(&mut Vec<u8>, &[T]) -> io::Result<()> + Sync + 'a;

/// Like [`write_in_parallel`], but `write` takes a whole block, and puts the separator before each item.
pub(crate) fn write_blocks_in_parallel<T: Sync>(
    out: &mut dyn Write,
    mut items: impl Iterator<Item = T>,
    block: usize,
    separator: &str,
    write: &BlockWriter<'_, T>,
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
            write(&mut text, blocks[index]).map(|()| text)
        })?;
        texts.iter().try_for_each(|text| out.write_all(&text[std::mem::take(&mut skipped)..]))?;
    }
}
