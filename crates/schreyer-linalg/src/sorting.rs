//! A stable sort that is compiled once for each type of item.
//!
//! The standard one is compiled anew under each closure, and so for each ring. Use these where
//! sorting is not the bottleneck.

use std::cmp::Ordering;

/// Sorts `items` stably.
#[inline(never)]
pub fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    items.sort_by(compare);
}

/// The indices `0..count`, sorted stably by `compare`.
pub fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}
