//! Gaussian elimination of many rows against a sparse triangular matrix, as F4 and Schreyer frames
//! need it.
//!
//! The pivot of a row is its highest column. Long rows over a prime field are reduced many at a
//! time: below 2³¹, in vector registers that are chosen at run time. Everything else is reduced one
//! sparse row at a time. Results are the same either way, and for any number of threads.
//!
//! ```
//! use schreyer_control::Control;
//! use schreyer_linalg::elimination::{Reducers, Row};
//! use schreyer_rings::Fp;
//!
//! let rows = [Row::new(&[0, 1], &[1, 2]), Row::new(&[0, 1], &[3, 1])];
//! let rank = |p| Reducers::new(&Fp::new(p).unwrap(), 2).independent(&rows, &Control::new());
//! assert_eq!((rank(5)?.len(), rank(7)?.len()), (1, 2));
//! # Ok::<(), schreyer_control::Stopped>(())
//! ```

// A *block* is several dense rows, stored by columns. One row is a SIMD *lane*, and the entries of all
// lanes in one column are a *pack*. A *bundle* is a group of reducers that have the same columns and
// are subtracted together. A *tile* is some columns of a bundle, laid out for SIMD instructions.
mod block;
mod blocks;
mod bundles;
mod combinations;
mod dispatch;
mod echelon;
mod lanczos;
mod lanes;
mod packs;
mod products;
mod scaled;
mod sparse;
mod transposed;

use schreyer_control::{Control, Stopped};
use schreyer_rings::{Field, Ring};

use self::blocks::Blocks;
pub use self::combinations::Combinations;
pub use self::lanczos::{rank_by_lanczos, suits_lanczos};
use self::lanes::{Bits, Long, Narrow, Wide};
use crate::Column;

/// A borrowed row. Its columns are distinct, in any order, and its values may be zero.
#[derive(Debug)]
pub struct Row<'a, R: Ring> {
    unit: Option<u32>,
    columns: &'a [u32],
    values: &'a [R::Element],
}

impl<'a, R: Ring> Row<'a, R> {
    /// The row with these values in these columns. If the slices differ in length, the longer is
    /// truncated.
    pub fn new(columns: &'a [u32], values: &'a [R::Element]) -> Self {
        let len = columns.len().min(values.len());
        Self { unit: None, columns: &columns[..len], values: &values[..len] }
    }

    /// The row with a 1 in one more column.
    pub fn with_unit(self, column: u32) -> Self {
        Self { unit: Some(column), ..self }
    }

    fn entries(self) -> impl Iterator<Item = (u32, &'a R::Element)> {
        self.columns.iter().copied().zip(self.values)
    }
}

impl<R: Ring> Clone for Row<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Ring> Copy for Row<'_, R> {}

/// An owned row, as elimination returns it: non-zero values, by ascending column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OwnedRow<R: Ring> {
    /// The columns.
    pub columns: Vec<u32>,
    /// The values.
    pub values: Vec<R::Element>,
}

impl<R: Ring> OwnedRow<R> {
    /// The row, borrowed.
    pub fn as_row(&self) -> Row<'_, R> {
        Row::new(&self.columns, &self.values)
    }

    fn with_capacity(len: usize) -> Self {
        Self { columns: Vec::with_capacity(len), values: Vec::with_capacity(len) }
    }

    #[inline]
    fn push(&mut self, column: u32, value: R::Element) {
        self.columns.push(column);
        self.values.push(value);
    }

    fn tail(&self) -> Row<'_, R> {
        Row::new(&self.columns[..self.columns.len() - 1], &self.values)
    }
}

impl<R: Ring> Default for OwnedRow<R> {
    fn default() -> Self {
        Self { columns: Vec::new(), values: Vec::new() }
    }
}

impl<R: Ring> FromIterator<(u32, R::Element)> for OwnedRow<R> {
    fn from_iter<I: IntoIterator<Item = (u32, R::Element)>>(entries: I) -> Self {
        let (columns, values) = entries.into_iter().unzip();
        Self { columns, values }
    }
}

/// Copies the entries, so that the columns of a [`SparseMatrix`](crate::SparseMatrix) can be
/// eliminated.
impl<R: Ring> From<Column<'_, R>> for OwnedRow<R> {
    fn from(column: Column<'_, R>) -> Self {
        column.iter().map(|(row, value)| (row, value.clone())).collect()
    }
}

/// The echelon form of some rows modulo the reducers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Echelon<F: Field> {
    /// The reduced echelon form, by ascending pivot, with no entry at a reducer's pivot.
    pub rows: Vec<OwnedRow<F>>,
    /// The given rows that are not combinations of earlier ones. `None` after a randomized run.
    pub independent: Option<Vec<usize>>,
}

/// Monic rows with distinct pivots, to reduce by.
///
/// A column outside the matrix panics. A pivot that is used twice, or a tail that reaches its own
/// pivot, gives no useful result.
#[derive(Clone, Debug)]
pub struct Reducers<'a, F: Field> {
    field: &'a F,
    tails: Vec<Option<Row<'a, F>>>,
    count: usize,
    entries: usize,
}

/// The part of a reduction that is returned.
#[derive(Clone, Copy, PartialEq)]
enum Output {
    Remainder,
    Quotient,
}

/// An elimination algorithm.
trait Method<F: Field> {
    fn reduce(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        output: Output,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped>;

    /// The rows that are not combinations of the reducers and of earlier rows.
    fn independent(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<usize>, Stopped> {
        Ok(self.triangulate(reducers, rows, false, control)?.independent.unwrap_or_default())
    }

    /// The dimension of the span of the rows modulo the reducers.
    fn rank(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<usize, Stopped> {
        Ok(self.triangulate(reducers, rows, randomized, control)?.rows.len())
    }

    /// An echelon form that need not be reduced.
    fn triangulate(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped>;

    /// Reduces an echelon form whose pivots ascend.
    fn substitute(
        &self,
        field: &F,
        width: usize,
        rows: Vec<OwnedRow<F>>,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped>;
}

impl<'a, F: Field> Reducers<'a, F> {
    /// No reducers yet, in a matrix with `columns` columns.
    pub fn new(field: &'a F, columns: usize) -> Self {
        Self { field, tails: vec![None; columns], count: 0, entries: 0 }
    }

    /// Adds the row with a 1 at `pivot`, and `tail` in lower columns.
    pub fn insert(&mut self, pivot: u32, tail: Row<'a, F>) {
        debug_assert!(self.tails[pivot as usize].is_none(), "two reducers have one pivot");
        debug_assert!(
            tail.columns.iter().all(|&column| column < pivot),
            "a tail reaches its pivot"
        );
        self.count += 1;
        self.entries += tail.columns.len();
        self.tails[pivot as usize] = Some(tail);
    }

    /// The remainder of each row after reduction. It has entries only in columns with no reducer.
    pub fn remainders(
        &self,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        self.method(rows).reduce(self, rows, Output::Remainder, control)
    }

    /// The quotient of each row. Its entry at a pivot is the multiple of that pivot's reducer that
    /// the reduction subtracts.
    pub fn quotients(
        &self,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        self.method(rows).reduce(self, rows, Output::Quotient, control)
    }

    /// The rows that are not combinations of the reducers and of earlier rows.
    pub fn independent(
        &self,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<usize>, Stopped> {
        self.method(rows).independent(self, rows, control)
    }

    /// The rank of the remainders. `randomized` is as for [`echelon`](Self::echelon).
    pub fn rank(
        &self,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<usize, Stopped> {
        self.method(rows).rank(self, rows, randomized, control)
    }

    /// A basis of the span of the remainders, whose rows are monic and have distinct pivots. It is
    /// cheaper than the [reduced form](Self::echelon).
    pub fn triangular_basis(
        &self,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        Ok(self.method(rows).triangulate(self, rows, false, control)?.rows)
    }

    /// The reduced echelon form of the remainders.
    ///
    /// If `randomized`, random combinations of the rows may be reduced in their place until enough
    /// give nothing new. That misses a row with a probability below 2⁻⁶⁰.
    pub fn echelon(
        &self,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped> {
        // Combining sparse rows would join parts of the matrix that have nothing in common.
        const LONG_ENOUGH_TO_COMBINE: usize = 48;
        let method = self.method(rows);
        let randomized = randomized && self.mean_length(rows) >= LONG_ENOUGH_TO_COMBINE;
        let mut echelon = method.triangulate(self, rows, randomized, control)?;
        echelon.rows.sort_unstable_by_key(|row| row.columns.last().copied());
        debug_assert!(
            echelon.rows.is_sorted_by(|a, b| a.columns.last() < b.columns.last()),
            "the pivots of an echelon form are distinct"
        );
        echelon.rows = method.substitute(self.field, self.tails.len(), echelon.rows, control)?;
        Ok(echelon)
    }

    fn mean_length(&self, rows: &[Row<'_, F>]) -> usize {
        let entries = self.entries + rows.iter().map(|row| row.columns.len()).sum::<usize>();
        entries / (self.count + rows.len()).max(1)
    }

    fn method(&self, rows: &[Row<'_, F>]) -> Box<dyn Method<F>> {
        const LONG_ENOUGH_FOR_LANES: usize = 8;
        if F::IS_PRIME && self.mean_length(rows) >= LONG_ENOUGH_FOR_LANES {
            // Known at compile time, so that the other kernels are not built for F2.
            if const { F::SOLE_NONZERO.is_some() } {
                return Box::new(Blocks::new(Bits));
            }
            match self.field.characteristic() {
                2 => return Box::new(Blocks::new(Bits)),
                p @ ..0x8000 => return Box::new(Blocks::new(Narrow::new(p as u16))),
                p @ ..0x8000_0000 => return Box::new(Blocks::new(Wide::new(p as u32))),
                p => return Box::new(Blocks::new(Long::new(p))),
            }
        }
        Box::new(sparse::Sparse)
    }
}

#[cfg(test)]
mod tests;
