//! The front end for Singular: its syntax, its typed declarations, and its notation for rings.

mod lexer;
mod parser;

mod declarations;
mod evaluate;
mod functions;
mod operators;
mod request;
mod ring;
mod run;
mod scope;
mod types;

pub(crate) use run::{declares_a_ring, run};
