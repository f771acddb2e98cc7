//! Presentations and free resolutions of modules over polynomial rings, and of multiparameter
//! persistent homology.
//!
//! An [`Input`] is whatever a file holds, over a field that is chosen at run time. For typed access
//! to the mathematics, use the layers that are re-exported here; each is also a crate of its own.
//!
//! ```
//! use schreyer::{Format, Input, Options, ReadOptions, formats::Source};
//!
//! // Two vertices, and an edge between them that enters at (1, 0) and at (0, 1).
//! let text = "scc2020\n2\n1 2\n1 0 0 1 ; 0 1\n0 0 ;\n0 0 ;\n";
//! let source = Source::new("edge.scc", text.as_bytes());
//! let input = Input::read(source, &ReadOptions::new().with_field(32003))?;
//!
//! let options = Options::new().with_degree(0).with_verify(true);
//! assert_eq!(input.betti(&options)?.totals(), [2, 2, 1]);
//! input.resolve(&options)?.write(Format::Scc, std::io::stdout())?;
//! # Ok::<(), schreyer::Error>(())
//! ```
//!
//! Work runs on [rayon](https://docs.rs/rayon)'s current thread pool. Results are the same for any
//! number of threads.

mod bezout;
mod data;
mod error;
mod filtered;
mod flange;
mod graded;
mod hilbert;
mod input;
mod integral;
mod invariants;
mod involutive;
mod jobs;
mod matrix;
mod module;
mod names;
mod options;
mod outcome;
mod persistence_module;
mod read;
mod results;
mod watch;

pub use error::{Error, ErrorKind};
pub use input::Input;
pub use invariants::{Barcodes, Picture, Values};
pub use matrix::Matrix;
pub use options::{Format, Options, ReadOptions, Strategy};
pub use persistence_module::PersistenceModule;
pub use results::{Betti, BettiEntry, Complex, Flange, Polynomials, Resolution};
pub use schreyer_control::{self as control, Control};
pub use schreyer_formats::Coefficients;
pub use schreyer_groebner::Algorithm;
pub use schreyer_persistence::{Bar, Line};
pub use schreyer_resolving::InvolutiveDivision;
pub use watch::Watch;
pub use {
    schreyer_filtrations as filtrations, schreyer_formats as formats,
    schreyer_groebner as groebner, schreyer_linalg as linalg, schreyer_persistence as persistence,
    schreyer_poly as poly, schreyer_relative as relative, schreyer_resolution as resolution,
    schreyer_resolving as resolving, schreyer_rings as rings,
};
