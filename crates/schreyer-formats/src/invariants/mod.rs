//! Writing the invariants of a persistence module, and reading the lines and grades to take them at.

mod barcodes;
mod distances;
#[cfg(feature = "data")]
mod grade_pairs;
mod landscape;
mod shared;
mod signed;
mod values;

pub use barcodes::{write_barcodes, write_barcodes_json};
pub use distances::{DistanceMatrix, write_distance, write_distance_json};
#[cfg(feature = "data")]
pub use grade_pairs::{read_grade_pairs, read_lines};
pub use landscape::{write_landscape, write_landscape_json};
pub use signed::{write_signed_bars, write_signed_bars_json};
pub use values::{Quantity, write_rank_json, write_ranks_json, write_values, write_values_json};
