//! The front end for Macaulay2: its syntax, its scoping, and its notation for rings.

mod lexer;
pub(crate) mod operators;
mod parser;

mod control;
mod evaluate;
mod functions;
mod iteration;
mod locals;
mod output;
mod ranges;
mod request;
mod ring;
mod run;
mod scope;
mod short_notation;
mod skip;

pub(crate) use run::{answer, input, ring_alone};
