//! Seeded inputs for the benchmarks.

mod delaunay;
pub mod filtrations;
mod points;
mod simplicial;

pub use simplicial::Filtration;
