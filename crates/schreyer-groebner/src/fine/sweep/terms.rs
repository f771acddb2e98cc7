//! Unsorted runs of terms. A sweep needs only the pivot of a column, so it never sorts one.

use std::ops::Range;

use schreyer_rings::{Field, Ring};

#[derive(Clone, Debug)]
pub(super) struct Terms<R: Ring> {
    pub(super) rows: Vec<u32>,
    /// Empty over F2.
    values: Vec<R::Element>,
}

impl<R: Ring> Terms<R> {
    pub(super) fn new() -> Self {
        Self { rows: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.rows.clear();
        self.values.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, row: u32, value: R::Element) {
        self.rows.push(row);
        if R::SOLE_NONZERO.is_none() {
            self.values.push(value);
        }
    }

    #[inline]
    pub(super) fn get(&self, range: Range<usize>) -> impl Iterator<Item = (u32, &R::Element)> {
        let values = if R::SOLE_NONZERO.is_none() { &self.values[range.clone()] } else { &[] };
        let value = move |i: usize| R::SOLE_NONZERO.unwrap_or_else(|| &values[i]);
        self.rows[range].iter().enumerate().map(move |(i, &row)| (row, value(i)))
    }

    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, &R::Element)> {
        self.get(0..self.len())
    }

    #[inline]
    pub(super) fn extend_from(&mut self, other: &Self, range: Range<usize>) {
        self.rows.extend_from_slice(&other.rows[range.clone()]);
        if R::SOLE_NONZERO.is_none() {
            self.values.extend_from_slice(&other.values[range]);
        }
    }

    #[inline]
    pub(super) fn overwrite(&mut self, start: usize, other: &Self) {
        self.rows[start..][..other.len()].copy_from_slice(&other.rows);
        if R::SOLE_NONZERO.is_none() {
            self.values[start..][..other.len()].clone_from_slice(&other.values);
        }
    }
}

impl<F: Field> Terms<F> {
    /// If the highest row is `floor` or above, removes and returns it, and scales the rest to be
    /// the tail of a monic column.
    #[inline]
    pub(super) fn split_pivot(&mut self, field: &F, floor: u32) -> Option<u32> {
        let pivot = self.rows.iter().copied().max().filter(|&row| row >= floor)?;
        let at = self.rows.iter().position(|&row| row == pivot)?;
        self.rows.swap_remove(at);
        if F::SOLE_NONZERO.is_none() {
            let lead = self.values.swap_remove(at);
            if !field.is_one(&lead) {
                let inverse = field.inverse(&lead)?;
                self.values.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
            }
        }
        Some(pivot)
    }
}
