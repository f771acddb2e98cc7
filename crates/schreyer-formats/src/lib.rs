#![doc = include_str!("../README.md")]

mod budget;
mod coefficients;
pub mod data;
mod detect;
pub mod diagram;
mod error;
pub mod flange;
mod gzip;
pub mod invariants;
pub mod json;
pub mod m2;
mod module;
mod msolve;
mod number;
#[cfg(feature = "pictures")]
pub mod plot;
mod report;
pub mod scc;
mod script;
mod singular;
mod source;
pub mod summands;
pub mod text;
mod words;

pub use coefficients::Coefficients;
pub use detect::InputFormat;
pub use error::{ReadError, ReadErrorKind};
pub use module::{Module, ModuleKind, ModuleReader};
pub use report::{BettiReport, FlangeReport, InvolutiveFacts, PolynomialReport, ResolutionReport};
pub use source::Source;
