//! Multiparameter landscapes (Vipond, *Multiparameter persistence landscapes*).

mod diagonals;
mod grid;
mod values;

pub use grid::{grid_of_sizes_with_few_diagonals, grid_with_few_diagonals};
pub use values::Landscape;
