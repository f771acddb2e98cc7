//! Parallel loops that are compiled once. rayon would build its scheduler anew under each closure.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::Error;

fn try_for_each(
    count: usize,
    body: &(dyn Fn(usize) -> Result<(), Error> + Sync),
) -> Result<(), Error> {
    (0..count).into_par_iter().with_max_len(1).try_for_each(body)
}

/// Fills a block, given the range of its items.
type Fill<'a, T> = dyn Fn(Range<usize>, &mut [T]) -> Result<(), Error> + Sync + 'a;

/// Splits `output`, which has `width` entries for each item, into blocks of `size` items. Calls
/// `fill` on each block in parallel, with the range of its items.
pub(crate) fn fill<T: Send>(
    output: &mut [T],
    width: usize,
    size: usize,
    fill: &Fill<'_, T>,
) -> Result<(), Error> {
    let blocks: Vec<_> = output.chunks_mut((width * size).max(1)).map(Mutex::new).collect();
    try_for_each(blocks.len(), &|index| {
        let mut block = blocks[index].lock().unwrap_or_else(PoisonError::into_inner);
        fill(index * size..index * size + block.len() / width, &mut block)
    })
}

/// Splits `0..count` into blocks of `size`, maps them in parallel, and returns the results in
/// order.
pub(crate) fn map<T: Send + Default>(
    count: usize,
    size: usize,
    image: &(dyn Fn(Range<usize>) -> Result<T, Error> + Sync),
) -> Result<Vec<T>, Error> {
    let mut images = Vec::new();
    images.resize_with(count.div_ceil(size), T::default);
    fill(&mut images, 1, 1, &|block, slot| {
        slot[0] = image(block.start * size..count.min(block.end * size))?;
        Ok(())
    })?;
    Ok(images)
}
