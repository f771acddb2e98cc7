//! Scripts for Macaulay2. What is written here also reads back with
//! [`ModuleReader`](crate::ModuleReader).

mod arithmetic;
mod evaluate;
mod functions;
mod lexer;
mod operators;
pub(crate) mod parser;
pub(crate) mod read;
mod request;
mod ring;
#[doc(hidden)]
pub(crate) mod scope;
mod skip;
#[doc(hidden)]
pub(crate) mod value;
mod write;

pub(crate) use read::{outline, ring_alone};
pub use write::write_polynomials;
