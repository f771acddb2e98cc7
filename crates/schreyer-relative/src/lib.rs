#![doc = include_str!("../README.md")]

mod basis;
pub mod bezout;
pub mod fine;
mod homomorphism;
mod monomialization;
mod subquotient;
mod verify;

pub use basis::RelativeBasis;
pub use homomorphism::Homomorphism;
pub use monomialization::{demonomialize, monomialize};
pub use subquotient::{Resolution, Subquotient};

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_groebner::Options;
#[doc(no_inline)]
pub use schreyer_poly::{Matrix, PolynomialRing};
#[doc(no_inline)]
pub use schreyer_rings::{Fp, Rationals};
