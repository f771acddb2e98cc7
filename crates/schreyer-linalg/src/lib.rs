#![doc = include_str!("../README.md")]

mod accumulator;
pub mod elimination;
mod entries;
mod matrix;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod sorting;
mod vector;

pub use accumulator::Accumulator;
pub use entries::Column;
pub use matrix::SparseMatrix;
pub use vector::SparseVector;
