//! Pictures of Hilbert functions, Betti numbers and barcodes.
//!
//! Everything is drawn at the resolution of the picture, so its size does not grow with the module.

mod axes;
mod barcodes;
mod module;
mod picture;
mod png;
mod shading;
mod svg;
mod table;

pub use self::picture::Picture;
