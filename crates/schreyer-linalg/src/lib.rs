#![doc = include_str!("../README.md")]

mod accumulator;
pub mod dense;
pub mod editable;
pub mod elimination;
mod entries;
mod matrix;
pub mod parallel;
pub mod sorting;
mod vector;

pub use accumulator::Accumulator;
pub use entries::Column;
pub use matrix::SparseMatrix;
pub use vector::SparseVector;

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_rings::Fp;
