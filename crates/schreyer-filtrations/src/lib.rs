#![doc = include_str!("../README.md")]

mod cells;
mod error;
mod filtration;
mod functions;
mod image;
mod lengths;
mod metric;
mod quantile;
mod rips;
mod simplices;

pub use cells::Cells;
pub use error::Error;
pub use filtration::Filtration;
pub use functions::Function;
pub use image::Image;
pub use lengths::{EqualLengths, bin_edges};
pub use metric::{MAX_POINTS, Metric};
pub use rips::Rips;
pub use simplices::{Simplices, lower_star};
