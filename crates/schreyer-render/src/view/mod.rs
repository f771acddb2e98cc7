//! An interactive page: one HTML file that holds some modules and the script that shows them.
//!
//! The script computes the barcodes itself, from the presentations. Its source is in `script/`.
//! This serves the other Schreyer crates; `schreyer::Input::view` makes a page.

mod cycles;
mod document;
mod html;

pub use self::cycles::CycleStore;
pub use self::document::{Block, Document, Kind, PointComplex, Sheet};
