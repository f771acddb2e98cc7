//! Seeded inputs for the benchmarks.

pub mod blobs;
mod delaunay;
pub mod filtrations;
pub mod geometry;
pub mod graphs;
pub mod ideals;
mod points;
pub mod shapes;
mod simplicial;

pub use simplicial::Filtration;
