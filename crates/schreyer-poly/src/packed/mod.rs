//! Monomials packed into machine words, for the engines of the other Schreyer crates.
//!
//! A *packed* monomial is a few words that compare as the monomial order does. Its *position key*
//! is the rank of its position in the order of the basis vectors, which decides between equal
//! monomials. A *bare* monomial has the same words with everything but the exponents set to zero.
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
