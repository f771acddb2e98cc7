//! The lattice of grades. A grade is a slice of coordinates.

use std::cmp::Ordering;

/// Whether `a ≤ b` on every axis.
#[inline]
pub fn is_below(a: &[i32], b: &[i32]) -> bool {
    match (a, b) {
        ([x, y], [u, v]) => (x <= u) & (y <= v),
        _ => a.iter().zip(b).fold(true, |below, (a, b)| below & (a <= b)),
    }
}

/// The coordinates of the least grade above both `a` and `b`.
#[inline]
pub fn join<'a>(a: &'a [i32], b: &'a [i32]) -> impl Iterator<Item = i32> + 'a {
    a.iter().zip(b).map(|(&a, &b)| a.max(b))
}

/// The colexicographic order, in which the last axis counts most. It refines [`is_below`].
#[inline]
pub fn colex(a: &[i32], b: &[i32]) -> Ordering {
    let key = |x: i32, y: i32| (i64::from(y) << 32) + i64::from(x.abs_diff(i32::MIN));
    match (a, b) {
        (&[x, y], &[u, v]) => key(x, y).cmp(&key(u, v)),
        _ => a.iter().rev().cmp(b.iter().rev()),
    }
}
