//! Arithmetic on one column of many rows at once.
//!
//! Most operations are plain loops over a fixed array, which the compiler turns into the vector
//! instructions of whichever function they are inlined into.

mod bits;
mod interface;
mod long;
mod narrow;
mod tiles;
mod wide;

pub(super) use bits::Bits;
pub(super) use interface::{Elimination, Lanes, Scaled};
pub(super) use long::Long;
pub(super) use narrow::Narrow;
pub(super) use wide::Wide;
