//! Scripts for Macaulay2. What is written here also reads back with
//! [`ModuleReader`](crate::ModuleReader).

mod arithmetic;
mod evaluate;
mod functions;
mod lexer;
mod operators;
pub(crate) mod parser;
mod read;
mod ring;
mod scope;
mod value;
mod write;

pub(crate) use read::{outline, ring_alone};
pub use write::write_polynomials;
