#![doc = include_str!("../README.md")]

pub mod bezout;
mod columns;
pub mod fine;
mod finest;
mod frame;
pub mod idealization;
mod koszul;
mod monic;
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
pub use schreyer::iterate_syzygies;
pub use verify::{verify, verify_syzygies};

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_poly::{Matrix, PolynomialRing};
#[doc(no_inline)]
pub use schreyer_rings::{Fp, Rationals};

/// Steps that the other Schreyer crates build on. They are not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub mod over_integers {
        pub use crate::bezout::fine::*;
    }
    pub use crate::fine::elimination::{betti_table_by_elimination, eliminate_faces};
    pub use crate::finest::{Axis, finest_grading};
    pub mod monic {
        pub use crate::monic::*;
    }
    pub use crate::resolve::{betti_table_unless, by_primes, without_units};
}
