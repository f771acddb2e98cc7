#![doc = include_str!("../README.md")]

mod accumulator;
pub mod elimination;
mod entries;
mod matrix;
mod vector;

pub use accumulator::Accumulator;
pub use entries::Column;
pub use matrix::SparseMatrix;
pub use vector::SparseVector;
