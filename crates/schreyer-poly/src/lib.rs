#![doc = include_str!("../README.md")]

mod betti;
mod complex;
mod constructions;
mod display;
mod error;
pub mod fine;
mod free;
mod grading;
mod hilbert;
mod homogenize;
mod matrix;
mod operators;
mod order;
#[doc(hidden)]
pub mod packed;
#[doc(hidden)]
pub mod parse;
mod polynomial;
mod ring;
mod terms;
mod vector;

pub use betti::{BettiNumber, BettiTable};
pub use complex::FreeComplex;
pub use display::write_matrix;
pub use error::Error;
pub use free::FreeModule;
pub use grading::Grading;
pub use hilbert::HilbertSeries;
pub use matrix::Matrix;
pub use order::{Direction, ModuleOrder, MonomialOrder, Stage};
pub use parse::{ParseError, Parser};
pub use polynomial::Polynomial;
pub use ring::{MAX_VARIABLES, PolynomialRing};
pub use terms::{MAX_EXPONENT, Term};
pub use vector::Vector;

// The items of lower crates that a first program needs.
#[doc(no_inline)]
pub use schreyer_rings::{Fp, Rationals};
