//! Minimal resolutions of the cokernel of a [graded matrix](schreyer_poly::fine::GradedMatrix).

mod elimination;
mod prune;
mod resolve;

#[doc(hidden)]
pub use elimination::{betti_table_by_elimination, eliminate_faces};
pub use prune::{Pruned, prune};
pub use resolve::{Resolution, betti_table, resolve};
