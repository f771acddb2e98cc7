//! Minimal resolutions of the cokernel of a [graded matrix](schreyer_poly::fine::GradedMatrix).

pub(crate) mod elimination;
mod prune;
mod resolve;

pub use prune::{Pruned, prune};
pub use resolve::{Resolution, betti_table, resolve};
