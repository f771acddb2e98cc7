#![doc = include_str!("../README.md")]

// `schreyer-formats` parses a script, and runs what only writes polynomials down. This crate extends
// that evaluator. Each of these modules uses only those above it.
mod call;

mod monomial_ideals;

mod comparisons;
mod ideals;
mod lists;
mod matrices;
mod modules;
mod rings;
mod short_notation;

mod table;

mod control;
mod evaluator;

use std::rc::Rc;

use schreyer_formats::{ModuleReader, ReadError, Source, evaluation};
use schreyer_homological::Engine;

use crate::evaluator::Evaluator;

/// Reads any file that [`ModuleReader::new`] reads, and runs it if it is a Macaulay2 script. The
/// operations run on `engine`, whose control also stops loops.
pub fn read(source: Source<'_>, engine: &Engine) -> Result<ModuleReader, ReadError> {
    ModuleReader::with_evaluator(source, &|script| {
        evaluation::outline(script, Some(Rc::new(Evaluator::new(engine))))
    })
}

/// The text of the Macaulay2 package `Schreyer.m2`. It runs `program`, which is a path, or a name on the
/// `PATH`.
pub fn package(program: &str) -> String {
    let quoted = program.replace('\\', "\\\\").replace('"', "\\\"");
    include_str!("Schreyer.m2")
        .replace("\"0.0\"", concat!("\"", env!("CARGO_PKG_VERSION"), "\""))
        .replace("installed = \"schreyer\"", &format!("installed = \"{quoted}\""))
}
