#![doc = include_str!("../README.md")]

mod blocks;
mod budget;
pub mod decomposition;
pub mod distance;
pub mod landscape;
pub mod signed;
pub mod sliced;
pub mod smoothing;
pub mod window;

pub use schreyer_control::Control;
pub use schreyer_persistence::{FilteredComplex, Module};
pub use schreyer_rings::F2;
