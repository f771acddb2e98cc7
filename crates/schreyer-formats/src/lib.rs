#![doc = include_str!("../README.md")]

#[cfg(feature = "clusters")]
pub mod clusters;
pub mod diagram;
pub mod flange;
mod in_parallel;
pub mod invariants;
pub mod json;
#[cfg(feature = "scripts")]
pub mod m2;
#[cfg(feature = "scripts")]
mod polynomial_report;
mod report;
pub mod scc;
#[cfg(any(feature = "clusters", feature = "invariants"))]
mod spreadsheet;
#[cfg(feature = "invariants")]
pub mod summands;
pub mod text;

#[cfg(feature = "scripts")]
pub use polynomial_report::{InvolutiveFacts, PolynomialReport};
pub use report::{BettiReport, FlangeReport, Invariants, ResolutionReport};
#[cfg(feature = "data")]
pub use schreyer_data as data;
#[cfg(feature = "pictures")]
pub use schreyer_render::plot;
pub use schreyer_rings::F2;
#[cfg(feature = "scripts")]
pub use schreyer_script::{DegreeLimit, Listed, Module, ModuleKind, ModuleReader, ScriptLimits};
pub use schreyer_source::{Coefficients, InputFormat, ReadError, ReadErrorKind, Source};
