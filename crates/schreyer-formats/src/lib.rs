//! Readers and writers for raw data, filtered complexes, ideals and modules, resolutions and Betti
//! tables, and their pictures.
//!
//! ```
//! use schreyer_formats::{Source, scc};
//! use schreyer_rings::F2;
//!
//! let text = "scc2020\n2\n1 2\n1 0 0 1 ; 0 1\n0 0 ;\n0 0 ;\n";
//! let reader = scc::Reader::new(Source::new("edge.scc", text.as_bytes()))?;
//! let complex = reader.read(&F2, &Default::default())?.complex;
//! assert_eq!(complex.boundaries(1).unwrap().upsets().corners().len(), 2);
//!
//! let wrong = scc::Reader::new(Source::new("edge.scc", "scc2020\ntwo\n".as_bytes()));
//! assert_eq!(wrong.unwrap_err().line(), Some(2));
//! # Ok::<(), schreyer_formats::ReadError>(())
//! ```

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
pub mod plot;
mod report;
pub mod scc;
mod script;
mod singular;
mod source;
pub mod text;
mod words;

pub use coefficients::Coefficients;
pub use detect::InputFormat;
pub use error::{ReadError, ReadErrorKind};
pub use module::{Module, ModuleKind, ModuleReader};
pub use report::{BettiReport, FlangeReport, InvolutiveFacts, PolynomialReport, ResolutionReport};
pub use source::Source;
