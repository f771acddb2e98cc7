//! Flange matrices.
//!
//! ```text
//! flange
//! 2            # parameters
//! 2 2          # generators, cogenerators
//! 1 0 ; 0 1    # a generator's degree ; its entries, as index or index:coefficient
//! 0 1 ; 1
//! 1 1          # a cogenerator's degree
//! 2 inf
//! ```
//!
//! Degrees are integers. After the sizes there may be a line `--axis i v₀ v₁ …` for each axis, from
//! 1, which makes them positions in those lists of values. A cogenerator at position j then lasts
//! until just before the value at j + 1.

mod read;
mod write;

pub use read::Reader;
pub use write::write_flange;
pub(crate) use write::{Coordinates, GradeKind};
