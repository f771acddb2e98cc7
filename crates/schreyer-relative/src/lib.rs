//! Subquotients V/U and their relative Gröbner bases, after Grimpen, Orth and Stefanou,
//! *Relative Gröbner bases of modules and applications in persistence theory* (arXiv:2603.27149).
//!
//! [`fine`] has the same operations on graded columns.
//!
//! ```
//! use schreyer_groebner::Options;
//! use schreyer_poly::{Matrix, PolynomialRing};
//! use schreyer_relative::Subquotient;
//! use schreyer_rings::Rationals;
//!
//! // (x) / (x²) has the generator x, with the one relation x.
//! let ring = PolynomialRing::new(&Rationals, ["x"])?;
//! let ideal = |text| Matrix::from_generators(&ring, &[ring.parse(text).unwrap()]);
//! let basis = Subquotient::new(ideal("x + x^2")?, ideal("x^2")?)?.groebner_basis(&Options::new())?;
//! assert_eq!(format!("{:?}", basis.elements()), "[{x}]");
//! assert_eq!(format!("{:?}", basis.syzygies(&Options::new())?), "[{x}]");
//! # Ok::<(), schreyer_poly::Error>(())
//! ```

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
