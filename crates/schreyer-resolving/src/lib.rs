#![doc = include_str!("../README.md")]

mod axioms;
mod completion;
mod cone;
mod coordinates;
mod decomposition;
mod graph;
mod invariants;
mod involutive;
mod morse;
mod standard;
mod tree;

pub use axioms::{Axiom, Error, Violation};
pub use cone::Cone;
pub use coordinates::{CoordinateChange, is_quasi_stable, is_stable};
pub use decomposition::Decomposition;
pub use invariants::Invariants;
pub use involutive::{InvolutiveBasis, InvolutiveDivision};

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_control::Control;
#[doc(no_inline)]
pub use schreyer_poly::{Matrix, PolynomialRing};
#[doc(no_inline)]
pub use schreyer_rings::{Fp, Rationals};
