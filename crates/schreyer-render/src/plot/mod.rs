//! Pictures of Hilbert functions, Betti numbers, barcodes and landscapes.
//!
//! Everything is drawn at the resolution of the picture, so its size does not grow with the module.

mod axes;
mod barcodes;
mod landscape;
mod module;
mod picture;
mod png;
mod shading;
mod signed;
mod summands;
mod svg;
mod table;

pub use self::picture::Picture;
