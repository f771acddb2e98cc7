#![doc = include_str!("../README.md")]

mod coefficients;
mod conversion;
pub mod data;
mod detect;
pub mod diagram;
mod error;
mod expand;
pub mod flange;
mod gzip;
pub mod invariants;
pub mod json;
mod listed;
pub mod m2;
mod module;
mod module_kind;
mod module_reader;
mod msolve;
mod number;
#[cfg(feature = "pictures")]
pub mod plot;
mod report;
pub mod scc;
#[doc(hidden)]
mod script;
mod script_limits;
mod singular;
mod source;
pub mod summands;
pub mod text;
#[doc(hidden)]
pub mod view;
mod words;

pub use coefficients::Coefficients;
pub use detect::InputFormat;
pub use error::{ReadError, ReadErrorKind};
pub use listed::Listed;
pub use module::Module;
pub use module_kind::ModuleKind;
pub use module_reader::ModuleReader;
pub use report::{BettiReport, FlangeReport, InvolutiveFacts, PolynomialReport, ResolutionReport};
pub use script_limits::{DegreeLimit, ScriptLimits};
pub use source::Source;

/// The state of a running Macaulay2 script, for the crate that extends the language.
#[doc(hidden)]
pub mod evaluation {
    pub use crate::m2::read::outline;
    pub use crate::m2::scope::{Extension, Scope};
    pub use crate::m2::value::{List, PendingBasis, Shape, Value};
    pub use crate::script::budget::Budget;
    pub use crate::script::draft::{Defined, Draft, RingId};
    pub use crate::script::outline::{
        Basis, Column, Generators, MatrixOutline, Outline, RingOutline,
    };
    pub use crate::script::text::Read;
}

/// The grammars of scripts, for the crates that evaluate them.
#[doc(hidden)]
pub mod syntax {
    pub use crate::m2::parser::Statements as Macaulay2;
    pub use crate::script::text::Script;
    pub use crate::script::tree::{Id, Leaf, Link, Links, MAX_HEIGHT, Node, Operator, Tree};
    pub use crate::singular::parser::{Statement, Statements as Singular};
}
