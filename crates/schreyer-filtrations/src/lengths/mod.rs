//! The rule for equal lengths. [`EqualLengths`] states it.
//!
//! A builder of filtrations asks [`Numbers`] what its coordinates are, computes each length or
//! radius as an [`Estimate`] with its own error, and hands them all to [`merge`].

mod bins;
mod merge;
mod numbers;
mod rule;

pub use self::bins::bin_edges;
pub(crate) use self::merge::{Estimate, merge, merge_sorted};
pub(crate) use self::numbers::Numbers;
pub use self::rule::EqualLengths;
