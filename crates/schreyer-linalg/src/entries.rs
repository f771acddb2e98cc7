//! Lists of (row, coefficient) pairs. Over F2 only the rows are stored, and this module hides that.

use std::fmt;
use std::ops::Range;

use schreyer_rings::Ring;

/// A borrowed sparse vector: non-zero entries by ascending row.
pub struct Column<'a, R: Ring> {
    rows: &'a [u32],
    values: &'a [R::Element],
}

impl<'a, R: Ring> Column<'a, R> {
    /// The rows of the entries.
    #[inline]
    pub fn rows(self) -> &'a [u32] {
        self.rows
    }

    /// The number of entries.
    #[inline]
    pub fn len(self) -> usize {
        self.rows.len()
    }

    /// Whether this is the zero vector.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.rows.is_empty()
    }

    /// The entries, as rows and coefficients.
    #[inline]
    pub fn iter(
        self,
    ) -> impl DoubleEndedIterator<Item = (u32, &'a R::Element)> + ExactSizeIterator + Clone {
        self.rows.iter().enumerate().map(move |(i, &row)| (row, self.value(i)))
    }

    /// The entry in the highest row.
    #[inline]
    pub fn pivot(self) -> Option<(u32, &'a R::Element)> {
        self.iter().next_back()
    }

    /// The entries below the pivot.
    #[inline]
    pub fn tail(self) -> Self {
        self.slice(0..self.len().saturating_sub(1))
    }

    #[inline]
    pub(crate) fn value(self, i: usize) -> &'a R::Element {
        R::SOLE_NONZERO.unwrap_or_else(|| &self.values[i])
    }

    #[inline]
    pub(crate) fn slice(self, range: Range<usize>) -> Self {
        let values = if Entries::<R>::HAS_VALUES { &self.values[range.clone()] } else { &[] };
        Self { rows: &self.rows[range], values }
    }
}

impl<R: Ring> Clone for Column<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Ring> Copy for Column<'_, R> {}

impl<R: Ring> PartialEq for Column<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows && self.values == other.values
    }
}

impl<R: Ring> fmt::Debug for Column<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// A growing run of entries, which may hold many columns end to end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entries<R: Ring> {
    pub(crate) rows: Vec<u32>,
    pub(crate) values: Vec<R::Element>,
}

impl<R: Ring> Entries<R> {
    pub(crate) const HAS_VALUES: bool = R::SOLE_NONZERO.is_none();

    pub(crate) fn new() -> Self {
        Self { rows: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub(crate) fn all(&self) -> Column<'_, R> {
        Column { rows: &self.rows, values: &self.values }
    }

    #[inline]
    pub(crate) fn push(&mut self, row: u32, value: R::Element) {
        self.rows.push(row);
        if Self::HAS_VALUES {
            self.values.push(value);
        }
    }

    #[inline]
    pub(crate) fn extend(&mut self, column: Column<'_, R>) {
        self.rows.extend_from_slice(column.rows);
        if Self::HAS_VALUES {
            self.values.extend_from_slice(column.values);
        }
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.rows.truncate(len);
        if Self::HAS_VALUES {
            self.values.truncate(len);
        }
    }

    /// Appends the sum of `entries` as one column.
    #[inline(always)]
    pub(crate) fn push_sum(
        &mut self,
        ring: &R,
        entries: impl IntoIterator<Item = (u32, R::Element)>,
    ) {
        let start = self.len();
        let mut next_row = 0;
        let mut is_ascending = true;
        for (row, value) in entries {
            if !ring.is_zero(&value) {
                is_ascending &= next_row <= u64::from(row);
                next_row = u64::from(row) + 1;
                self.push(row, value);
            }
        }
        if !is_ascending {
            self.sort_and_merge_from(ring, start);
        }
    }

    #[inline(never)]
    fn sort_and_merge_from(&mut self, ring: &R, start: usize) {
        self.sort_from(start);
        if self.rows[start..].windows(2).any(|pair| pair[0] == pair[1]) {
            self.merge_from(ring, start);
        }
    }

    pub(crate) fn sort_from(&mut self, start: usize) {
        let rows = &mut self.rows[start..];
        if !Self::HAS_VALUES {
            rows.sort_unstable();
        } else if rows.len() <= 16 {
            let values = &mut self.values[start..];
            for i in 1..rows.len() {
                let mut j = i;
                while j > 0 && rows[j - 1] > rows[j] {
                    rows.swap(j - 1, j);
                    values.swap(j - 1, j);
                    j -= 1;
                }
            }
        } else {
            let mut pairs = self.take_from(start);
            pairs.sort_unstable_by_key(|&(row, _)| row);
            pairs.into_iter().for_each(|(row, value)| self.push(row, value));
        }
    }

    #[cold]
    fn merge_from(&mut self, ring: &R, start: usize) {
        for run in self.take_from(start).chunk_by(|a, b| a.0 == b.0) {
            let sum = run.iter().fold(ring.zero(), |sum, (_, value)| ring.add(&sum, value));
            if !ring.is_zero(&sum) {
                self.push(run[0].0, sum);
            }
        }
    }

    fn take_from(&mut self, start: usize) -> Vec<(u32, R::Element)> {
        let run = self.all().slice(start..self.len());
        let pairs = run.iter().map(|(row, value)| (row, value.clone())).collect();
        self.truncate(start);
        pairs
    }
}
