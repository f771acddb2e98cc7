//! Monomials packed into machine words, for the engines of the other Schreyer crates.
//!
//! This module is not part of the stable interface.

mod layout;
mod lists;
mod pool;
mod sort;
mod table;
mod vectors;

pub use layout::Layout;
pub use pool::Pool;
pub use table::Table;
pub use vectors::{Packed, Packing};

/// One packed monomial.
pub type Words = smallvec::SmallVec<[u64; 4]>;
