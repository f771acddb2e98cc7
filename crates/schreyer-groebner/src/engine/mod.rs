//! The parts of F4 and of Buchberger's algorithm, on packed monomials.
//!
//! This module serves the other Schreyer crates, and is not part of the stable interface.

mod degrees;
mod divider;
mod f4;
mod leads;
mod list;
mod multiples;
mod pairs;
mod preprocessing;
mod primes;
mod sieve;
mod step;
mod store;

pub use degrees::Degrees;
pub(crate) use divider::Divider;
pub use f4::F4;
pub(crate) use leads::Leads;
pub(crate) use list::minimal_lcms;
pub use pairs::Pair;
pub(crate) use pairs::Pairs;
pub use primes::{modular_images, module_over_rationals, over_rationals};
pub(crate) use step::Trace;
pub(crate) use store::Store;
