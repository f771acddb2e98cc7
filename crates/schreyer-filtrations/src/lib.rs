#![doc = include_str!("../README.md")]

mod blocks;
mod cells;
mod cubical;
mod delaunay;
mod error;
mod filtration;
mod functions;
mod graph;
mod image;
mod kdtree;
mod lengths;
mod metric;
mod neighbours;
mod point_cloud;
mod quantile;
mod ranked;
mod repair;
mod rips;
mod simplices;
mod size;
mod sparse;

pub use cells::Cells;
pub use cubical::Cubical;
pub use delaunay::{Core, Delaunay, MAX_DELAUNAY_DIMENSION};
pub use error::Error;
pub use filtration::Filtration;
pub use functions::Function;
pub use graph::{FilteredGraph, Graph, GraphFunction, GraphValues};
pub use image::Image;
pub use lengths::{EqualLengths, bin_edges};
pub use metric::{MAX_EUCLIDEAN_POINTS, MAX_POINTS, Metric};
pub use point_cloud::{Density, PointCloud};
pub use ranked::{RankedCells, RankedFiltration};
pub use repair::RepairedSimplices;
pub use rips::Rips;
pub use simplices::{Simplices, lower_star};
