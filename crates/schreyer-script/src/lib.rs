#![doc = include_str!("../README.md")]

// Each group uses only those above it.
mod answer;
mod language;
mod module_kind;
mod net;
mod script_limits;
mod text;

mod budget;
mod module;
mod syntax;

mod unexpanded;

mod runtime;

mod builtins;

mod macaulay2;
mod singular;

mod plain;

mod module_reader;
mod run;

use schreyer_homological::Engine;
pub use schreyer_source::{ReadError, Source};

pub use crate::answer::{Answer, AnswerValue};
pub use crate::language::Language;
pub use crate::module::Module;
pub use crate::module_kind::ModuleKind;
pub use crate::module_reader::ModuleReader;
pub use crate::plain::listed::Listed;
pub use crate::run::run;
pub use crate::script_limits::{DegreeLimit, ScriptLimits};

/// How scripts spell names and orders, for the writers in `schreyer-formats`.
#[doc(hidden)]
pub mod spelling {
    pub use crate::macaulay2::operators::is_keyword;
    pub use crate::syntax::names::split as split_name;
    pub use crate::unexpanded::order::{Part, parts};
}

/// Reads a Macaulay2, Singular, msolve or JSON file, and finds the ideal or the module that it defines.
/// The operations of a script run on `engine`, whose control also stops loops.
pub fn read(source: Source<'_>, engine: &Engine) -> Result<ModuleReader, ReadError> {
    ModuleReader::with_engine(source, engine)
}

/// The text of the Macaulay2 package `Schreyer.m2`. It runs `program`, which is a path, or a name on the
/// `PATH`.
pub fn package(program: &str) -> String {
    let quoted = program.replace('\\', "\\\\").replace('"', "\\\"");
    include_str!("Schreyer.m2")
        .replace("\"0.0\"", concat!("\"", env!("CARGO_PKG_VERSION"), "\""))
        .replace("installed = \"schreyer\"", &format!("installed = \"{quoted}\""))
}
