//! Result types. Each hides its coefficient ring, and has a typed value for callers who name the
//! ring.

mod betti;
mod hilbert;
mod matrix;
mod output;
mod resolution;

#[cfg(feature = "algebra")]
mod cohomology;
#[cfg(feature = "algebra")]
mod of_module;
#[cfg(feature = "algebra")]
mod polynomials;
#[cfg(feature = "algebra")]
mod quotient;
#[cfg(feature = "algebra")]
mod typed;

#[cfg(feature = "persistence")]
mod barcodes;
#[cfg(feature = "persistence")]
mod clusters;
#[cfg(feature = "persistence")]
mod complex;
#[cfg(feature = "persistence")]
mod distances;
#[cfg(feature = "persistence")]
mod flange;
#[cfg(feature = "persistence")]
mod landscapes;
#[cfg(feature = "persistence")]
mod of_homology;
#[cfg(feature = "persistence")]
mod page;
#[cfg(feature = "persistence")]
mod signed;
#[cfg(feature = "persistence")]
mod summands;

#[cfg(feature = "pictures")]
mod picture;

pub use betti::{Betti, BettiEntry};
pub use hilbert::{Hilbert, Values};
pub use matrix::Matrix;
#[cfg(feature = "pictures")]
pub use picture::Picture;
pub use resolution::Resolution;

#[cfg(feature = "algebra")]
pub use {
    cohomology::{Cohomology, CohomologyTable},
    polynomials::Polynomials,
};
#[cfg(feature = "algebra")]
pub(crate) use {
    of_module::{Generators, OfModule},
    polynomials::TypedPolynomials,
    quotient::RingRelations,
};

#[cfg(feature = "persistence")]
pub use {
    barcodes::Barcodes,
    clusters::Clusters,
    complex::Complex,
    distances::{Distance, Distances},
    flange::Flange,
    landscapes::Landscapes,
    page::Page,
    signed::SignedBars,
    summands::{Summand, Summands},
};
#[cfg(feature = "persistence")]
pub(crate) use {of_homology::OfHomology, summands::Whole};

#[cfg(all(feature = "algebra", feature = "persistence"))]
pub(crate) use of_homology::fine_ring;
