#![doc = include_str!("../README.md")]

mod basis;
pub mod bezout;
mod division;
mod engine;
mod fglm;
pub mod fine;
mod graph;
mod hilbert;
mod hints;
mod job;
mod normal_forms;
mod operations;
mod options;
mod proof;
mod schreyer;
mod verify;

pub use basis::GroebnerBasis;
pub use division::{Division, divide, divide_after};
pub use graph::{lift, preimage};
pub use hilbert::of_leading_terms as series_of_leading_terms;
pub use normal_forms::normal_forms;
pub use operations::{eliminate, intersection, kernel, minimal_generators, quotient};
pub use options::{Algorithm, Options};
pub use schreyer::{syzygies, syzygies_after};
pub use verify::verify;

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_control::Control;
#[doc(no_inline)]
pub use schreyer_poly::{Matrix, MonomialOrder, PolynomialRing};
#[doc(no_inline)]
pub use schreyer_rings::{Fp, Rationals};

/// Parts of the engines that the other Schreyer crates build on. They are not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::engine::*;
    pub use crate::job::modular::{ModuloPrime, lift_vectors};

    pub mod bezout_sweep {
        pub use crate::bezout::fine::*;
    }
    pub mod proof {
        pub use crate::proof::*;
    }
}
