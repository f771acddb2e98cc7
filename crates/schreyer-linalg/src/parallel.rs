//! Parallel loops that are compiled once.
//!
//! rayon builds its whole scheduler anew under each closure, and so for each ring. These functions
//! reach it through `dyn`, at the price of an indirect call and a lock for each item.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

/// Calls `body` with each of `0..count`.
pub fn for_each(count: usize, body: &(dyn Fn(usize) + Sync)) {
    // Items may differ much in cost, so a thread never holds on to more than a small share.
    let share = count.div_ceil(256).max(1);
    (0..count).into_par_iter().with_max_len(share).for_each(body);
}

/// The image of each of `0..count`, in order.
pub fn map<T: Send>(count: usize, image: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let slots = Slots::empty(count);
    for_each(count, &|index| slots.put(index, image(index)));
    slots.into_values()
}

/// The images of consecutive blocks that make up `0..count`, for items that cost too little to be
/// handed out singly. Each block but the last has at least `least` of them.
pub fn map_blocks<T: Send>(
    count: usize,
    least: usize,
    image: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    let size = count.div_ceil(256).max(least).max(1);
    map(count.div_ceil(size), |block| image(block * size..count.min((block + 1) * size)))
}

/// Like [`map`]. After an error no further item is begun.
pub fn try_map<T: Send, E: Send>(
    count: usize,
    image: impl Fn(usize) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let slots = Slots::empty(count);
    let errors = Slots::empty(1);
    let has_failed = AtomicBool::new(false);
    for_each(count, &|index| {
        if !has_failed.load(Relaxed) {
            match image(index) {
                Ok(value) => slots.put(index, value),
                Err(error) if !has_failed.swap(true, Relaxed) => errors.put(0, error),
                Err(_) => {}
            }
        }
    });
    errors.take(0).map_or_else(|| Ok(slots.into_values()), Err)
}

/// Like [`try_map`], for items that are passed by value, such as `&mut` references.
pub fn try_map_items<I: Send, T: Send, E: Send>(
    items: impl IntoIterator<Item = I>,
    image: impl Fn(I) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let items = Slots(items.into_iter().map(|item| Mutex::new(Some(item))).collect());
    try_map(items.0.len(), |index| image(items.take(index).expect("each index comes once")))
}

/// Splits `0..count` into blocks of at least `least`, and joins in order what `image` gives for each.
///
/// There are a few blocks for each thread: enough to balance the load, and few enough that each can
/// afford a workspace of its own. It suits items that are too cheap for a lock each.
pub fn try_map_blocks<T: Send, E: Send>(
    count: usize,
    least: usize,
    image: &(dyn Fn(Range<usize>) -> Result<Vec<T>, E> + Sync),
) -> Result<Vec<T>, E> {
    let size = block_size(count, least);
    if count <= size {
        return image(0..count);
    }
    let blocks =
        try_map(count.div_ceil(size), |block| image(block * size..count.min((block + 1) * size)))?;
    let mut all = Vec::with_capacity(blocks.iter().map(Vec::len).sum());
    for mut block in blocks {
        all.append(&mut block);
    }
    Ok(all)
}

pub(crate) fn block_size(count: usize, least: usize) -> usize {
    count.div_ceil(8 * thread_count()).max(least).max(1)
}

/// The number of threads that a loop is shared among.
pub fn thread_count() -> usize {
    rayon::current_num_threads()
}

/// Runs two tasks, in parallel if a thread is available.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[inline(never)]
    fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        rayon::join(first, second);
    }
    let (mut first, mut second) = (Some(first), Some(second));
    let (mut a, mut b) = (None, None);
    both(&mut || a = first.take().map(|task| task()), &mut || b = second.take().map(|task| task()));
    a.zip(b).expect("both tasks have run")
}

/// One slot for each item of a parallel loop. Only the thread that runs an item uses its slot.
struct Slots<T>(Vec<Mutex<Option<T>>>);

impl<T> Slots<T> {
    fn empty(count: usize) -> Self {
        let mut slots = Vec::new();
        slots.resize_with(count, Mutex::default);
        Self(slots)
    }

    fn lock(&self, index: usize) -> MutexGuard<'_, Option<T>> {
        self.0[index].lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn put(&self, index: usize, value: T) {
        *self.lock(index) = Some(value);
    }

    fn take(&self, index: usize) -> Option<T> {
        self.lock(index).take()
    }

    fn into_values(self) -> Vec<T> {
        let mut values = Vec::with_capacity(self.0.len());
        for slot in self.0 {
            if let Ok(Some(value)) = slot.into_inner() {
                values.push(value);
            }
        }
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_and_an_error_is_passed_on() {
        assert!(map(1000, |i| i * i).into_iter().eq((0..1000).map(|i| i * i)));
        assert_eq!(try_map(1000, |i| if i == 700 { Err(i) } else { Ok(i) }), Err(700));
        assert!(map_blocks(1000, 7, |block| block).into_iter().flatten().eq(0..1000));
        let mut numbers = [1, 2, 3];
        let old = try_map_items(&mut numbers, |n| Ok::<_, ()>(std::mem::replace(n, 0)));
        assert_eq!((old, numbers), (Ok(vec![1, 2, 3]), [0; 3]));
        assert_eq!(
            try_map_blocks(1000, 7, &|block| Ok::<_, ()>(block.collect())),
            Ok((0..1000).collect())
        );
        assert_eq!(join(|| 1, || "two"), (1, "two"));
    }
}
