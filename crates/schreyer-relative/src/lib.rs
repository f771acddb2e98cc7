#![doc = include_str!("../README.md")]

mod basis;
pub mod bezout;
pub mod fine;
mod homomorphism;
mod monomialization;
mod subquotient;
mod verify;

pub use basis::RelativeBasis;
pub use homomorphism::Homomorphism;
pub use monomialization::{demonomialize, monomialize};
pub use subquotient::{Resolution, Subquotient};
