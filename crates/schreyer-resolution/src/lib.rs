//! Minimal presentations, minimal free resolutions and Betti numbers.
//!
//! A module is given as the cokernel of a [`Matrix`](schreyer_poly::Matrix). [`fine`] has the same
//! operations on graded columns, and [`bezout`] has resolutions over Z, Z/N and other rings.
//!
//! ```
//! use schreyer_poly::{Matrix, PolynomialRing};
//! use schreyer_resolution::{Options, betti_table};
//! use schreyer_rings::Fp;
//!
//! // The twisted cubic.
//! let ring = PolynomialRing::new(&Fp::new(32003)?, ["x", "y", "z", "w"])?;
//! let quadrics = ["x*z - y^2", "y*w - z^2", "x*w - y*z"].map(|text| ring.parse(text).unwrap());
//! let table = betti_table(&Matrix::from_generators(&ring, &quadrics)?, &Options::new())?;
//! assert_eq!((table.totals(), table.regularity(), table.depth(4)), (vec![1, 3, 2], Some(1), Some(2)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod bezout;
mod columns;
pub mod fine;
mod frame;
pub mod idealization;
mod koszul;
mod options;
mod packed;
mod prune;
mod resolve;
mod schreyer;
mod strategies;
mod verify;

pub use options::{Options, Strategy};
pub use prune::prune;
#[doc(hidden)]
pub use resolve::betti_table_unless;
pub use resolve::{Resolution, betti_table, resolve};
pub use schreyer::iterate_syzygies;
pub use verify::verify;
