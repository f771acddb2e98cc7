//! Scripts in the language of Macaulay2.

mod arithmetic;
mod evaluate;
mod functions;
mod lexer;
pub(crate) mod operators;
pub(crate) mod parser;
pub(crate) mod read;
mod request;
mod ring;
pub(crate) mod scope;
mod skip;
pub(crate) mod value;

pub(crate) use read::{outline, ring_alone};
