//! Singular's declarations of rings, polynomials, ideals and modules.

mod arithmetic;
mod evaluate;
mod lexer;
pub(crate) mod parser;
mod read;
mod request;
mod ring;
mod scope;

pub(crate) use read::{declares_a_ring, outline};
