//! Seeded inputs for the benchmarks.

mod delaunay;
pub mod filtrations;
pub mod geometry;
pub mod graphs;
pub mod ideals;
mod points;
pub mod shapes;
mod simplicial;

pub use simplicial::Filtration;
