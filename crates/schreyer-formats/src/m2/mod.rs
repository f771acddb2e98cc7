//! Scripts for Macaulay2. What is written here also reads back with
//! [`ModuleReader`](crate::ModuleReader).

pub(crate) mod read;
mod ring;
mod write;

pub use write::write_polynomials;
