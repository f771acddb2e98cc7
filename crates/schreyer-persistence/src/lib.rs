//! Multiparameter persistent homology: from a filtered chain complex, in any number of parameters
//! and over any field, to the minimal free resolution of its homology.
//!
//! A cell may enter at several grades, and is stored once all the same. More generally, the chain
//! modules may be any torsion-free modules: see [`TorsionFreeComplex`]. A module can also be given,
//! or be turned into, a [`Flange`] matrix or a [`Diagram`] of vector spaces.
//!
//! ```
//! use schreyer_persistence::{FilteredComplex, Options};
//! use schreyer_rings::F2;
//!
//! // Two vertices, and an edge between them that enters at (1, 0) and at (0, 1).
//! let mut builder = FilteredComplex::builder(&F2, 2)?;
//! builder.push(0, &[0.0, 0.0], [])?;
//! builder.push(0, &[0.0, 0.0], [])?;
//! builder.push(1, &[1.0, 0.0, 0.0, 1.0], [(0, true), (1, true)])?;
//! let complex = builder.build()?;
//!
//! let table = complex.homology(0)?.betti_table(&Options::new())?;
//! assert_eq!(table.totals(), [2, 2, 1]);
//! let syzygy = table.iter().last().unwrap();
//! assert!(complex.grid().values(syzygy.degree).eq([1.0, 1.0]));
//! # Ok::<(), schreyer_persistence::Error>(())
//! ```

mod builder;
mod cech;
mod diagram;
mod error;
mod filtered;
mod flange;
mod grid;
mod homology;
mod invariants;
mod options;
mod orient;
mod torsion_free;
mod verify;

pub use builder::{Cells, FilteredComplexBuilder};
pub use cech::{CechComplex, Strand};
pub use diagram::{Diagram, DiagramBuilder};
pub use error::{Cell, Error};
pub use filtered::FilteredComplex;
pub use flange::{Flange, INFINITY};
pub use grid::Grid;
pub use homology::{Homology, Resolution};
pub use invariants::{Bar, Line, barcode, rank};
pub use options::Options;
pub use torsion_free::TorsionFreeComplex;
pub use verify::{verify_barcode, verify_rank};
