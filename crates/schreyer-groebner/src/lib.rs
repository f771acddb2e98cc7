#![doc = include_str!("../README.md")]

mod basis;
pub mod bezout;
mod division;
#[doc(hidden)]
pub mod engine;
mod fglm;
pub mod fine;
mod graph;
mod hilbert;
mod hints;
mod job;
mod normal_forms;
mod operations;
mod options;
#[doc(hidden)]
pub mod proof;
mod schreyer;
mod verify;

pub use basis::GroebnerBasis;
pub use division::{Division, divide, divide_after};
pub use graph::{lift, preimage};
#[doc(hidden)]
pub use hilbert::of_leading_terms as series_of_leading_terms;
#[doc(hidden)]
pub use job::modular::{ModuloPrime, lift_vectors};
#[doc(hidden)]
pub use normal_forms::normal_forms;
pub use operations::{eliminate, intersection, kernel, minimal_generators, quotient};
pub use options::{Algorithm, Options};
pub use schreyer::{syzygies, syzygies_after};
pub use verify::verify;
