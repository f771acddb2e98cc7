//! Owned sparse vectors.

use std::fmt;

use schreyer_rings::{Field, Ring};

use crate::Column;
use crate::entries::Entries;

/// A sparse vector: non-zero entries by ascending row.
#[derive(Clone, PartialEq)]
pub struct SparseVector<R: Ring>(pub(crate) Entries<R>);

impl<R: Ring> SparseVector<R> {
    /// The zero vector.
    pub fn new() -> Self {
        Self(Entries::new())
    }

    /// The sum of `entries`, which may come in any order, repeat a row or be zero.
    pub fn from_entries(ring: &R, entries: impl IntoIterator<Item = (u32, R::Element)>) -> Self {
        let mut vector = Self::new();
        vector.0.push_sum(ring, entries);
        vector
    }

    /// Like [`from_entries`](Self::from_entries), with integers for coefficients.
    pub fn from_integers(ring: &R, entries: impl IntoIterator<Item = (u32, i64)>) -> Self {
        Self::from_entries(ring, entries.into_iter().map(|(row, n)| (row, ring.integer(n))))
    }

    /// The entries.
    #[inline]
    pub fn as_column(&self) -> Column<'_, R> {
        self.0.all()
    }
}

impl<F: Field> SparseVector<F> {
    /// Scales the vector so that its pivot is 1. The zero vector stays as it is.
    #[inline]
    pub fn make_monic(&mut self, field: &F) {
        if let Some(pivot) = self.0.values.last()
            && !field.is_one(pivot)
            && let Some(inverse) = field.inverse(pivot)
        {
            self.0.values.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
        }
    }
}

impl<R: Ring> Default for SparseVector<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<R: Ring> From<Column<'_, R>> for SparseVector<R> {
    fn from(column: Column<'_, R>) -> Self {
        let mut vector = Self::new();
        vector.0.extend(column);
        vector
    }
}

impl<R: Ring> fmt::Debug for SparseVector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_column().fmt(f)
    }
}
