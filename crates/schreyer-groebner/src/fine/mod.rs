//! Gröbner theory on [graded columns](schreyer_poly::fine), for position over term with the
//! highest row leading.
//!
//! A [`Sweep`] does what needs S-pairs: bases, minimal generators and kernels. [`Divisors`] do what
//! needs none: division and Schreyer's syzygies.

mod basis;
mod division;
mod schreyer;
mod sweep;
mod view;

pub use basis::GroebnerBasis;
pub use division::{Division, Divisors};
pub use sweep::{MinimalGenerators, Sweep};
pub use view::View;
