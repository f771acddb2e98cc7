//! Gröbner bases of ideals and modules over a field, and what follows from them.
//!
//! A submodule is given by the columns of a [`Matrix`](schreyer_poly::Matrix), and an ideal by a
//! matrix with one row. [`fine`] has the same operations for modules in the fine grading, where no
//! polynomial is ever built, and [`bezout`] has them over Z, Z/N and other rings.
//!
//! ```
//! use schreyer_groebner::{GroebnerBasis, Options};
//! use schreyer_poly::{Matrix, MonomialOrder, PolynomialRing};
//! use schreyer_rings::Rationals;
//!
//! let ring = PolynomialRing::new(&Rationals, ["x", "y"])?.with_order(MonomialOrder::lex())?;
//! let ideal = Matrix::from_generators(&ring, &[ring.parse("x^2 + y^2 - 1")?, ring.parse("x - y")?])?;
//! let basis = GroebnerBasis::new(&ideal, &Options::new())?;
//! assert_eq!(format!("{:?}", basis.elements()), "[{y^2-1/2}, {x-y}]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
