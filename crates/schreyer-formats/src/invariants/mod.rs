//! Writing the invariants of a persistence module, and reading the lines and grades to take them at.

mod barcodes;
#[cfg(feature = "invariants")]
mod distances;
#[cfg(feature = "data")]
mod grade_pairs;
#[cfg(feature = "invariants")]
mod landscape;
mod shared;
#[cfg(feature = "invariants")]
mod signed;
mod values;

pub use barcodes::{
    BarDetails, write_barcodes, write_barcodes_json, write_detailed_barcodes,
    write_detailed_barcodes_json,
};
#[cfg(feature = "invariants")]
pub use distances::{DistanceMatrix, write_distance, write_distance_json};
#[cfg(feature = "data")]
pub use grade_pairs::{read_grade_pairs, read_lines};
#[cfg(feature = "invariants")]
pub use landscape::{write_landscape, write_landscape_json};
#[cfg(feature = "invariants")]
pub use signed::{write_signed_bars, write_signed_bars_json};
pub use values::{Quantity, write_rank_json, write_ranks_json, write_values, write_values_json};
