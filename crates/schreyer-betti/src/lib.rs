#![doc = include_str!("../README.md")]

// Each of these uses only those above it.
mod bits;
mod multidegree;
mod rank;
mod sealed;

mod bases;
mod leads;
mod module;

mod frame_size;
mod regular;
mod symmetry;

mod plan;

mod hochster;
mod koszul;
mod morse;

mod task;

mod checkpoint;
mod options;

mod choice;
mod runner;

mod solve;

mod table;

pub use options::{Entries, Method, Options};
pub use table::{Computed, betti_table};
pub use task::{Block, Task, Workers};

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_control::Control;
#[doc(no_inline)]
pub use schreyer_poly::{BettiTable, Error, Matrix, PolynomialRing};
#[doc(no_inline)]
pub use schreyer_rings::{Fp, Rationals};
