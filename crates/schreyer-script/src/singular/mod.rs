//! The front end for Singular: its syntax, its typed declarations, and its notation for rings.

mod lexer;
mod parser;
mod statements;

mod control;
mod declarations;
mod entries;
mod evaluate;
mod functions;
mod integer_matrices;
mod operators;
mod output;
mod request;
mod ring;
mod run;
mod scope;
mod types;

pub(crate) use run::{answer, declares_a_ring, has_a_declaration, input};
