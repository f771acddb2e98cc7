//! The working column of a reduction.

use schreyer_rings::Ring;

use crate::bit_tree::BitTree;
use crate::entries::Entries;
use crate::{Column, SparseVector};

/// A dense vector that adds a sparse column in time proportional to that column, and gives up its
/// entries from the highest row down.
///
/// Adding an entry in a row that it was not made for may panic.
#[derive(Clone, Debug)]
pub struct Accumulator<R: Ring> {
    ring: R,
    /// The rows that may be non-zero; over F2, those that are.
    support: BitTree,
    values: Vec<R::Element>,
}

impl<R: Ring> Accumulator<R> {
    /// The zero vector with rows `0..rows`.
    pub fn new(ring: &R, rows: usize) -> Self {
        let values = vec![ring.zero(); if Entries::<R>::HAS_VALUES { rows } else { 0 }];
        Self { ring: ring.clone(), support: BitTree::new(rows), values }
    }

    /// Adds `value` in one row.
    #[inline]
    pub fn add_entry(&mut self, row: u32, value: &R::Element) {
        if Entries::<R>::HAS_VALUES {
            self.support.insert(row);
            let sum = &mut self.values[row as usize];
            *sum = self.ring.add(sum, value);
        } else if !self.ring.is_zero(value) {
            self.support.toggle(row);
        }
    }

    /// Adds `factor · column`.
    #[inline]
    pub fn add(&mut self, column: Column<'_, R>, factor: &R::Element) {
        if Entries::<R>::HAS_VALUES {
            for (row, value) in column.iter() {
                self.support.insert(row);
                self.ring.add_product(&mut self.values[row as usize], factor, value);
            }
        } else if !self.ring.is_zero(factor) {
            column.rows().iter().for_each(|&row| self.support.toggle(row));
        }
    }

    /// Subtracts `factor · column`.
    #[inline]
    pub fn subtract(&mut self, column: Column<'_, R>, factor: &R::Element) {
        self.add(column, &self.ring.neg(factor));
    }

    /// Removes and returns the non-zero entry in the highest row.
    #[inline]
    pub fn pop(&mut self) -> Option<(u32, R::Element)> {
        loop {
            let row = self.support.pop()?;
            if let Some(one) = R::SOLE_NONZERO {
                return Some((row, one.clone()));
            }
            let value = std::mem::replace(&mut self.values[row as usize], self.ring.zero());
            if !self.ring.is_zero(&value) {
                return Some((row, value));
            }
        }
    }

    /// Moves all entries to `result`, in place of what it held.
    #[inline]
    pub fn drain_into(&mut self, result: &mut SparseVector<R>) {
        self.reduce_into(result, |_, _, _| false);
    }

    /// Offers each entry, from the highest row down, to `rewrite`, which either declines with
    /// `false` or replaces it by adding entries in lower rows. Those declined go to `result`, in
    /// place of what it held.
    #[inline]
    pub fn reduce_into(
        &mut self,
        result: &mut SparseVector<R>,
        mut rewrite: impl FnMut(&mut Self, u32, &R::Element) -> bool,
    ) {
        result.0.truncate(0);
        while let Some((row, value)) = self.pop() {
            if !rewrite(self, row, &value) {
                result.0.push(row, value);
            }
        }
        result.0.reverse();
        debug_assert!(result.0.rows.is_sorted_by(|a, b| a < b), "a rewrite added a higher row");
    }
}
