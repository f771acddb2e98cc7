#![doc = include_str!("../README.md")]

mod barcode;
mod builder;
mod cech;
mod cycles;
mod diagram;
mod error;
mod euler;
mod filtered;
mod flange;
#[cfg(feature = "filtrations")]
mod from_filtration;
mod grid;
mod hilbert;
mod homology;
mod labels;
mod module;
mod options;
mod orient;
mod reduction;
mod rounding;
mod slicer;
mod sources;
mod time_order;
mod torsion_free;
mod verify;

pub use barcode::{Bar, Line, barcode, rank};
pub use builder::{Cells, FilteredComplexBuilder};
pub use cech::{CechComplex, Strand};
pub use cycles::{Chain, Cycle, LineHomology, Shortener, SimplicialChain, contract_edges};
pub use diagram::{Diagram, DiagramBuilder};
pub use error::{Cell, Error};
pub use filtered::FilteredComplex;
pub use flange::{Flange, INFINITY};
pub use grid::Grid;
pub use hilbert::HilbertFunction;
pub use homology::{Homology, Resolution};
pub use module::Module;
pub use options::Options;
pub use schreyer_rings::F2;
pub use slicer::{Pairing, Slicer};
pub use sources::{BarSources, CellSource, RowSource};
pub use time_order::by_time;
pub use torsion_free::TorsionFreeComplex;
pub use verify::{verify_barcode, verify_cycles, verify_rank};
