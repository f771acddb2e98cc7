//! The rank of a small sparse matrix, one row at a time and with no setup.

use schreyer_rings::{Field, Fp, Ring};

/// An echelon form, in which the pivot of a row is its last column.
pub(crate) struct Echelon<'a> {
    field: &'a Fp,
    /// For each column with a pivot, the range of `entries` that holds the rest of its row, divided by
    /// minus the pivot.
    tails: Vec<Option<(usize, usize)>>,
    entries: Vec<(usize, u64)>,
    /// A dense row that is zero between calls, and the set of its columns that may not be.
    values: Vec<u64>,
    support: Vec<u64>,
    rank: usize,
}

impl<'a> Echelon<'a> {
    pub(crate) fn new(field: &'a Fp, columns: usize) -> Self {
        Self {
            field,
            tails: vec![None; columns],
            entries: Vec::new(),
            values: vec![0; columns],
            support: vec![0; columns.div_ceil(64)],
            rank: 0,
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.rank
    }

    /// Adds a row whose columns are distinct.
    pub(crate) fn insert(&mut self, row: impl Iterator<Item = (usize, u64)>) {
        let Self { field, tails, entries, values, support, .. } = self;
        for (column, value) in row {
            values[column] = value;
            support[column / 64] |= 1 << (column % 64);
        }
        // The column and minus the inverse of the new pivot, once there is one.
        let mut pivot = None;
        let start = entries.len();
        for word in (0..support.len()).rev() {
            while let Some(bit) = support[word].checked_ilog2() {
                support[word] ^= 1 << bit;
                let column = 64 * word + bit as usize;
                let value = std::mem::take(&mut values[column]);
                match (tails[column], pivot) {
                    _ if value == 0 => {}
                    (Some((first, end)), _) => {
                        for &(lower, own) in &entries[first..end] {
                            field.add_product(&mut values[lower], &value, &own);
                            support[lower / 64] |= 1 << (lower % 64);
                        }
                    }
                    (None, Some((_, scale))) => entries.push((column, field.mul(&value, &scale))),
                    (None, None) => pivot = field.inverse(&field.neg(&value)).map(|x| (column, x)),
                }
            }
        }
        if let Some((column, _)) = pivot {
            tails[column] = Some((start, entries.len()));
            self.rank += 1;
        }
    }
}
