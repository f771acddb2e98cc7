//! The working column of a reduction.

use std::collections::BinaryHeap;

use schreyer_rings::Ring;

use crate::{Column, SparseVector};

/// A dense vector that remembers which rows were touched, so that adding a sparse column and
/// reading the sum both take time proportional to the entries.
///
/// Adding an entry in a row outside the range given to [`new`](Self::new) panics.
///
/// ```
/// use schreyer_linalg::{Accumulator, Fp, SparseVector};
///
/// let f5 = Fp::new(5)?;
/// let mut vector = SparseVector::from_integers(&f5, [(0, 1), (2, 1)]);
/// let mut sum = Accumulator::new(&f5, 3);
/// sum.add(vector.as_column(), &2);
/// sum.add_entry(2, &3);
/// sum.drain_into(&mut vector);
/// assert_eq!(vector.as_column().iter().collect::<Vec<_>>(), [(0, &2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Accumulator<R: Ring> {
    ring: R,
    values: Vec<R::Element>,
    /// Every row that is not zero, perhaps more than once.
    touched: Vec<u32>,
    /// Candidates for `pop_where`, drawn from the first `queued` of `touched`.
    queue: BinaryHeap<u32>,
    queued: usize,
}

impl<R: Ring> Accumulator<R> {
    /// The zero vector with rows `0..rows`.
    pub fn new(ring: &R, rows: usize) -> Self {
        let values = vec![ring.zero(); rows];
        let queue = BinaryHeap::new();
        Self { ring: ring.clone(), values, touched: Vec::new(), queue, queued: 0 }
    }

    /// Adds `value` in one row.
    #[inline]
    pub fn add_entry(&mut self, row: u32, value: &R::Element) {
        let sum = &mut self.values[row as usize];
        *sum = self.ring.add(sum, value);
        self.touched.push(row);
    }

    /// Adds `factor` times some entries, which may come in any order.
    #[inline]
    pub fn add_entries<'a>(
        &mut self,
        entries: impl Iterator<Item = (u32, &'a R::Element)>,
        factor: &R::Element,
    ) {
        let ring = &self.ring;
        let values = self.values.as_mut_slice();
        self.touched.extend(entries.map(|(row, value)| {
            ring.add_product(&mut values[row as usize], factor, value);
            row
        }));
    }

    /// Adds `factor · column`.
    #[inline]
    pub fn add(&mut self, column: Column<'_, R>, factor: &R::Element) {
        self.add_entries(column.iter(), factor);
    }

    /// Subtracts `factor · column`.
    #[inline]
    pub fn subtract(&mut self, column: Column<'_, R>, factor: &R::Element) {
        self.add(column, &self.ring.neg(factor));
    }

    /// Multiplies the sum.
    pub(crate) fn scale(&mut self, factor: &R::Element) {
        let mut entries = Vec::new();
        self.drain(|row, value| entries.push((row, value)));
        self.add_entries(entries.iter().map(|(row, value)| (*row, value)), factor);
    }

    /// Removes and returns the highest non-zero entry among the rows that `is_wanted`. The test
    /// must stay the same until the next drain.
    ///
    /// Only wanted rows are ever ordered, so a reduction pays nothing for its remainder.
    #[inline]
    pub fn pop_where(&mut self, is_wanted: impl Fn(u32) -> bool) -> Option<(u32, R::Element)> {
        for &row in &self.touched[self.queued..] {
            if !self.ring.is_zero(&self.values[row as usize]) & is_wanted(row) {
                self.queue.push(row);
            }
        }
        self.queued = self.touched.len();
        loop {
            let row = self.queue.pop()?;
            let value = std::mem::replace(&mut self.values[row as usize], self.ring.zero());
            if !self.ring.is_zero(&value) {
                return Some((row, value));
            }
        }
    }

    /// Calls `take` with each non-zero entry, in no particular order, and resets the vector to
    /// zero.
    #[inline]
    pub fn drain(&mut self, mut take: impl FnMut(u32, R::Element)) {
        if let Some(one) = R::SOLE_NONZERO {
            // Which entries have cancelled is hard to predict, so they are filtered out without a
            // branch.
            let rows = self.touched.as_mut_slice();
            let mut kept = 0;
            for i in 0..rows.len() {
                let value = std::mem::replace(&mut self.values[rows[i] as usize], self.ring.zero());
                rows[kept] = rows[i];
                kept += usize::from(!self.ring.is_zero(&value));
            }
            rows[..kept].iter().for_each(|&row| take(row, one.clone()));
        } else {
            for &row in &self.touched {
                let value = std::mem::replace(&mut self.values[row as usize], self.ring.zero());
                if !self.ring.is_zero(&value) {
                    take(row, value);
                }
            }
        }
        self.touched.clear();
        self.queue.clear();
        self.queued = 0;
    }

    /// Replaces the contents of `result` by the entries, and resets the accumulator to zero.
    #[inline]
    pub fn drain_into(&mut self, result: &mut SparseVector<R>) {
        result.0.truncate(0);
        self.drain(|row, value| result.0.push(row, value));
        result.0.sort_from(0);
    }
}
