//! Readers and writers for filtered complexes, presentations, resolutions and Betti tables.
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

mod error;
pub mod json;
mod number;
mod report;
pub mod scc;
mod source;
pub mod text;

pub use error::{ReadError, ReadErrorKind};
pub use report::{BettiReport, ResolutionReport};
pub use source::{InputFormat, Source};
