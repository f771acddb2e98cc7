//! Sparse linear algebra over exact rings.
//!
//! Vectors list their non-zero entries by ascending row, and the last one is the *pivot*. Over F2
//! only the rows are stored. Sums are formed in an [`Accumulator`].
//!
//! ```
//! use schreyer_linalg::{SparseMatrix, SparseVector};
//! use schreyer_rings::Fp;
//!
//! let f5 = Fp::new(5).unwrap();
//! let mut a = SparseMatrix::new();
//! a.push(SparseVector::from_integers(&f5, [(0, 1), (1, 2)]).as_column());
//! a.push(SparseVector::from_integers(&f5, [(0, 4)]).as_column());
//! let square = a.multiply(&f5, &a);
//! assert_eq!(square.column(0).iter().collect::<Vec<_>>(), [(0, &4), (1, &2)]);
//! ```

mod accumulator;
pub mod elimination;
mod entries;
mod matrix;
mod vector;

pub use accumulator::Accumulator;
pub use entries::Column;
pub use matrix::SparseMatrix;
pub use vector::SparseVector;
