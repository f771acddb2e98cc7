//! Sparse matrices, stored by columns.

use std::fmt;
use std::ops::Range;

use schreyer_control::{Control, Stopped};
use schreyer_rings::{Field, Ring};

use crate::elimination::{OwnedRow, Reducers};
use crate::entries::Entries;
use crate::{Accumulator, Column, SparseVector, parallel};

/// Fewer columns are not worth a task and an accumulator of their own.
const SMALLEST_BLOCK: usize = 256;

/// A list of sparse columns, stored end to end.
///
/// It keeps neither its ring nor a number of rows: methods that need them are given them.
///
/// ```
/// use schreyer_linalg::{Fp, SparseMatrix};
///
/// let f5 = Fp::new(5)?;
/// let mut matrix = SparseMatrix::new();
/// matrix.push_entries(&f5, [(2, 1), (0, 3), (2, 1)]);
/// assert_eq!(matrix.column(0).pivot(), Some((2, &2)));
/// assert_eq!((matrix.len(), matrix.entry_count()), (1, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct SparseMatrix<R: Ring> {
    starts: Vec<usize>,
    entries: Entries<R>,
    row_bound: usize,
}

impl<R: Ring> SparseMatrix<R> {
    /// A matrix with no columns.
    pub fn new() -> Self {
        Self { starts: vec![0], entries: Entries::new(), row_bound: 0 }
    }

    /// The number of columns.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are no columns.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of non-zero entries.
    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// The least number of rows that holds every entry.
    pub fn row_bound(&self) -> usize {
        self.row_bound
    }

    /// The column at an index.
    ///
    /// # Panics
    /// If there is no such column.
    #[inline]
    pub fn column(&self, index: usize) -> Column<'_, R> {
        self.entries.all().slice(self.starts[index]..self.starts[index + 1])
    }

    /// All columns, in order.
    pub fn columns(&self) -> impl DoubleEndedIterator<Item = Column<'_, R>> + ExactSizeIterator {
        (0..self.len()).map(|index| self.column(index))
    }

    /// Appends a column.
    #[inline]
    pub fn push(&mut self, column: Column<'_, R>) {
        self.entries.extend(column);
        self.close_column();
    }

    /// Appends the sum of `entries`, which may come in any order, repeat a row or be zero.
    #[inline(always)]
    pub fn push_entries(&mut self, ring: &R, entries: impl IntoIterator<Item = (u32, R::Element)>) {
        self.entries.push_sum(ring, entries);
        self.close_column();
    }

    #[inline]
    fn close_column(&mut self) {
        if let Some(&last) = self.entries.rows.last() {
            self.row_bound = self.row_bound.max(last as usize + 1);
        }
        self.starts.push(self.entries.len());
    }

    /// Appends some columns of another matrix.
    ///
    /// # Panics
    /// If `other` has no such columns.
    pub fn extend_from(&mut self, other: &Self, columns: Range<usize>) {
        let from = other.starts[columns.start];
        let to = other.starts[columns.end];
        let run = other.entries.all().slice(from..to);
        let base = self.entries.len();
        let bound = if columns.len() == other.len() {
            other.row_bound
        } else {
            run.rows().iter().max().map_or(0, |&row| row as usize + 1)
        };
        self.row_bound = self.row_bound.max(bound);
        self.starts
            .extend(other.starts[columns.start..=columns.end][1..].iter().map(|s| s - from + base));
        self.entries.extend(run);
    }

    /// Makes room for more columns and entries, if the memory can be had.
    pub fn reserve(&mut self, columns: usize, entries: usize) {
        let _ = self.starts.try_reserve_exact(columns);
        let _ = self.entries.rows.try_reserve_exact(entries);
        let _ = self.entries.values.try_reserve_exact(if Entries::<R>::HAS_VALUES {
            entries
        } else {
            0
        });
    }

    /// Removes all columns, and keeps the memory.
    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.entries.truncate(0);
        self.row_bound = 0;
    }

    /// Negates each entry for which `is_negated(column, position in the column)` holds.
    pub fn negate_where(&mut self, ring: &R, is_negated: impl Fn(usize, usize) -> bool) {
        if Entries::<R>::HAS_VALUES {
            for (column, ends) in self.starts.windows(2).enumerate() {
                for (i, value) in self.entries.values[ends[0]..ends[1]].iter_mut().enumerate() {
                    let negated = ring.neg(value);
                    *value = if is_negated(column, i) { negated } else { value.clone() };
                }
            }
        }
    }

    /// The first column `j` of `right` for which `self · right[j]` is not zero.
    ///
    /// # Panics
    /// If `right` has an entry in a row for which `self` has no column.
    pub fn first_nonzero_product(&self, ring: &R, right: &Self) -> Option<usize> {
        if self.row_bound == 0 {
            return None;
        }
        let size = parallel::block_size(right.len(), SMALLEST_BLOCK);
        let search_block = |block: usize| {
            // As long as products are zero, the sum needs no clearing.
            let mut sum = vec![ring.zero(); self.row_bound];
            (block * size..right.len().min((block + 1) * size)).find(|&j| {
                let parts =
                    right.column(j).iter().map(|(i, factor)| (self.column(i as usize), factor));
                let mut nonzero = 0usize;
                for (part, factor) in parts {
                    for (row, value) in part.iter() {
                        let entry = &mut sum[row as usize];
                        nonzero -= usize::from(!ring.is_zero(entry));
                        ring.add_product(entry, factor, value);
                        nonzero += usize::from(!ring.is_zero(entry));
                    }
                }
                nonzero > 0
            })
        };
        parallel::map(right.len().div_ceil(size), search_block).into_iter().flatten().next()
    }

    /// The matrix with row `i` moved to `place(i)`, or dropped if that is `None`.
    pub fn map_rows(&self, ring: &R, place: impl Fn(u32) -> Option<u32>) -> Self {
        let mut result = Self::new();
        for column in self.columns() {
            let moved = column.iter().filter_map(|(row, value)| Some((place(row)?, value.clone())));
            result.push_entries(ring, moved);
        }
        result
    }

    /// The transpose, with a column for each of `rows` rows, or for as many as have entries.
    pub fn transpose(&self, ring: &R, rows: usize) -> Self {
        let mut starts = vec![0; rows.max(self.row_bound) + 1];
        self.entries.rows.iter().for_each(|&row| starts[row as usize + 1] += 1);
        (1..starts.len()).for_each(|row| starts[row] += starts[row - 1]);
        let values = vec![ring.zero(); self.entries.values.len()];
        let mut entries = Entries { rows: vec![0; self.entry_count()], values };
        let mut next = starts.clone();
        for (j, column) in (0..).zip(self.columns()) {
            for (row, value) in column.iter() {
                let at = next[row as usize];
                next[row as usize] += 1;
                entries.rows[at] = j;
                if let Some(slot) = entries.values.get_mut(at) {
                    *slot = value.clone();
                }
            }
        }
        Self {
            starts,
            entries,
            row_bound: self.columns().rposition(|column| !column.is_empty()).map_or(0, |j| j + 1),
        }
    }

    /// The product `self · right`, computed in parallel.
    ///
    /// # Panics
    /// If `right` has an entry in a row for which `self` has no column.
    pub fn multiply(&self, ring: &R, right: &Self) -> Self {
        Self::from_blocks(right.len(), |block, product| {
            let mut sum = Accumulator::new(ring, self.row_bound);
            let mut column = SparseVector::new();
            for j in block {
                right.column(j).iter().for_each(|(i, c)| sum.add(self.column(i as usize), c));
                sum.drain_into(&mut column);
                product.push(column.as_column());
            }
        })
    }

    /// Splits `0..count` into blocks, lets `fill` append the columns of each in parallel, and
    /// joins them in order.
    pub fn from_blocks(count: usize, fill: impl Fn(Range<usize>, &mut Self) + Sync) -> Self {
        Self::join_blocks(count, &fill)
    }

    fn join_blocks(count: usize, fill: &(dyn Fn(Range<usize>, &mut Self) + Sync)) -> Self {
        let size = parallel::block_size(count, SMALLEST_BLOCK);
        let fill_block = |block: usize| {
            let mut part = Self::new();
            fill(block * size..count.min((block + 1) * size), &mut part);
            part
        };
        let parts = parallel::map(count.div_ceil(size), fill_block);
        let mut whole = Self::new();
        parts.into_iter().for_each(|part| whole.extend_from(&part, 0..part.len()));
        whole
    }
}

impl<F: Field> SparseMatrix<F> {
    /// The indices of the columns that are not combinations of earlier ones, ascending.
    pub fn independent_columns(&self, field: &F, control: &Control) -> Result<Vec<usize>, Stopped> {
        let owned: Vec<OwnedRow<F>> = self.columns().map(OwnedRow::from).collect();
        let rows: Vec<_> = owned.iter().map(OwnedRow::as_row).collect();
        Reducers::new(field, self.row_bound).independent(&rows, control)
    }

    /// The dimension of the span of the columns.
    pub fn rank(&self, field: &F, control: &Control) -> Result<usize, Stopped> {
        Ok(self.independent_columns(field, control)?.len())
    }
}

impl<R: Ring> Default for SparseMatrix<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a, R: Ring> FromIterator<Column<'a, R>> for SparseMatrix<R> {
    fn from_iter<I: IntoIterator<Item = Column<'a, R>>>(columns: I) -> Self {
        let mut matrix = Self::new();
        columns.into_iter().for_each(|column| matrix.push(column));
        matrix
    }
}

impl<R: Ring> fmt::Debug for SparseMatrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.columns()).finish()
    }
}
