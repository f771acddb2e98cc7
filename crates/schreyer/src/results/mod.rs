//! Result types. Each hides its coefficient ring, and has a typed value for callers who name the
//! ring.

mod barcodes;
mod betti;
mod complex;
mod distances;
mod flange;
mod hilbert;
mod landscapes;
mod matrix;
mod output;
mod page;
#[cfg(feature = "pictures")]
mod picture;
mod polynomials;
mod quotient;
mod resolution;
mod signed;
mod summands;
mod typed;

pub use barcodes::Barcodes;
pub use betti::{Betti, BettiEntry};
pub use complex::Complex;
pub use distances::{Distance, Distances};
pub use flange::Flange;
pub use hilbert::{Hilbert, Values};
pub use landscapes::Landscapes;
pub use matrix::Matrix;
pub use page::Page;
#[cfg(feature = "pictures")]
pub use picture::Picture;
pub use polynomials::Polynomials;
pub(crate) use polynomials::TypedPolynomials;
pub(crate) use quotient::RingRelations;
pub use resolution::Resolution;
pub(crate) use resolution::{Generators, OfHomology, OfModule, fine_ring};
pub use signed::SignedBars;
pub(crate) use summands::Whole;
pub use summands::{Summand, Summands};
