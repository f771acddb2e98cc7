#![doc = include_str!("../README.md")]

mod basis;
pub mod bezout;
mod division;
#[doc(hidden)]
pub mod engine;
pub mod fine;
mod hilbert;
mod job;
mod operations;
mod options;
mod schreyer;
mod verify;

pub use basis::GroebnerBasis;
pub use division::{Division, divide, divide_after};
pub use operations::{
    eliminate, intersection, kernel, lift, minimal_generators, preimage, quotient,
};
pub use options::{Algorithm, Options};
pub use schreyer::{syzygies, syzygies_after};
pub use verify::verify;
