//! Graphs, the functions that are computed from them, and their filtrations.

mod adjacency;
mod closeness;
mod filtration;
mod functions;
mod heat;
mod ollivier;
mod transport;

pub use self::adjacency::Graph;
pub use self::filtration::{FilteredGraph, GraphValues};
pub use self::functions::GraphFunction;
