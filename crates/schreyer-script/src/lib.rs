#![doc = include_str!("../README.md")]

mod builtins;
mod conversion;
mod expand;
mod json;
mod listed;
mod m2;
mod module;
mod module_kind;
mod module_reader;
mod msolve;
mod script;
mod script_limits;
mod singular;

use std::rc::Rc;

use schreyer_homological::Engine;
pub use schreyer_source::{ReadError, Source};

use crate::builtins::Evaluator;
pub use crate::listed::Listed;
pub use crate::module::Module;
pub use crate::module_kind::ModuleKind;
pub use crate::module_reader::ModuleReader;
pub use crate::script_limits::{DegreeLimit, ScriptLimits};

/// How scripts spell names and orders, for the writers in `schreyer-formats`.
#[doc(hidden)]
pub mod spelling {
    pub use crate::m2::operators::is_keyword;
    pub use crate::script::names::split as split_name;
    pub use crate::script::order::{Part, parts};
}

/// The state of a running Macaulay2 script, for the built-in functions.
mod evaluation {
    pub(crate) use crate::m2::read::outline;
    pub(crate) use crate::m2::scope::{Extension, Scope};
    pub(crate) use crate::m2::value::{PendingBasis, Shape, Value};
    pub(crate) use crate::script::draft::{Defined, RingId};
    pub(crate) use crate::script::outline::{Basis, Column, MatrixOutline};
    pub(crate) use crate::script::text::Read;
}

/// The grammars of scripts.
#[doc(hidden)]
pub mod syntax {
    pub use crate::m2::parser::Statements as Macaulay2;
    pub use crate::script::text::Script;
    pub use crate::script::tree::{Id, Leaf, Link, Links, MAX_HEIGHT, Node, Operator, Tree};
    pub use crate::singular::parser::{Statement, Statements as Singular};
}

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
