//! Pictures of Hilbert functions, Betti numbers, barcodes, landscapes and clusters.
//!
//! Everything is drawn at the resolution of the picture, so its size does not grow with the module.
//! A [`Picture`] also holds its shapes as [`Panel`]s, in the coordinates of the data.

mod axes;
mod barcodes;
mod clusters;
mod dots;
mod error;
mod landscape;
mod layout;
mod module;
mod options;
mod panel;
mod picture;
mod png;
mod projection;
mod regions;
mod shading;
mod signed;
mod summands;
mod svg;
mod table;

pub use self::axes::Axis;
pub use self::error::PlotError;
pub use self::options::{Layer, PlotOptions};
pub use self::panel::{Dots, Panel, Polygon, Segment, Shading};
pub use self::picture::Picture;
