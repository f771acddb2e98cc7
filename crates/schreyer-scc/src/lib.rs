#![doc = include_str!("../README.md")]

mod degrees;
mod header;
mod lines;
mod read;

pub use degrees::Degrees;
pub use read::{Contents, ReadOptions, Reader};
pub use schreyer_rings::F2;
pub use schreyer_source::{Coefficients, ReadError, Source};
