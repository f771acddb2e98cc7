//! Degrees in the finest grading of a module.

use std::array::from_fn;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// The first coordinate is the *weight*, which is positive on every variable. The coordinates of the
/// user's grading follow, and then those of the finest grading, as far as there is room.
///
/// Arithmetic does not overflow, because each method first checks that its degrees stay within
/// [`LIMIT`](Self::LIMIT).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Multidegree(pub(crate) [i16; Multidegree::RANK]);

impl Multidegree {
    pub(crate) const RANK: usize = 16;
    /// Three degrees of at most this size can be added.
    pub(crate) const LIMIT: i64 = 1 << 13;

    /// Pads the coordinates with zeros. Returns `None` if they are too many or too large.
    pub(crate) fn new(coordinates: impl IntoIterator<Item = i64>) -> Option<Self> {
        let mut degree = Self::default();
        for (axis, coordinate) in coordinates.into_iter().enumerate() {
            let is_small = coordinate.unsigned_abs() <= Self::LIMIT as u64;
            *degree.0.get_mut(axis)? = is_small.then_some(coordinate as i16)?;
        }
        Some(degree)
    }

    pub(crate) fn weight(self) -> i64 {
        self.0[0].into()
    }

    pub(crate) fn coordinates(self) -> impl Iterator<Item = i64> {
        self.0.into_iter().map(i64::from)
    }

    #[inline]
    pub(crate) fn times(self, factor: u32) -> Self {
        Self(self.0.map(|coordinate| coordinate * factor as i16))
    }
}

impl Add for Multidegree {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(from_fn(|axis| self.0[axis] + other.0[axis]))
    }
}

impl Sub for Multidegree {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|axis| self.0[axis] - other.0[axis]))
    }
}

/// Two wide words hash faster than a slice.
impl Hash for Multidegree {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        for half in self.0.as_chunks::<8>().0 {
            state.write_u128(u128::from_le_bytes(from_fn(|i| half[i / 2].to_le_bytes()[i % 2])));
        }
    }
}
