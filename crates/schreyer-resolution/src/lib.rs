#![doc = include_str!("../README.md")]

pub mod bezout;
mod columns;
pub mod fine;
mod frame;
pub mod idealization;
mod koszul;
#[doc(hidden)]
pub mod monic;
mod options;
mod packed;
mod prune;
pub mod quotient;
mod resolution;
mod resolve;
mod schreyer;
mod strategies;
mod verify;

pub use options::{Options, Strategy};
pub use prune::prune;
pub use resolution::Resolution;
pub use resolve::{betti_table, resolve};
#[doc(hidden)]
pub use resolve::{betti_table_unless, by_primes};
pub use schreyer::iterate_syzygies;
pub use verify::verify;
#[doc(hidden)]
pub use verify::verify_syzygies;
