//! Polynomials, orders, gradings, free modules, matrices, complexes and Betti tables.
//!
//! ```
//! use schreyer_poly::{MonomialOrder, PolynomialRing};
//! use schreyer_rings::Rationals;
//!
//! let ring = PolynomialRing::new(&Rationals, ["x", "y"])?.with_order(MonomialOrder::lex())?;
//! let (f, g) = (ring.parse("x + y^2/2")?, ring.parse("x - y^2/2")?);
//! assert_eq!((&f * &g).to_string(), "x^2-1/4*y^4");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Modules that are graded with an axis for each variable have a second, faster form in [`fine`].

mod betti;
mod complex;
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
mod parse;
mod polynomial;
mod ring;
mod terms;
mod vector;

pub use betti::{BettiNumber, BettiTable};
pub use complex::FreeComplex;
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
