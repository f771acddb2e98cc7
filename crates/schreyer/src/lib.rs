#![doc = include_str!("../README.md")]

// Each of these uses only those above it.
mod error;

mod options;
mod watch;

mod choice;

mod results;

mod jobs;

mod input;

pub use choice::engine::engine;
pub use error::{Error, ErrorKind};
pub use input::Input;
pub use jobs::persistence::{ModuleJob, PairJob, PersistenceModule, chain_complex};
pub use options::{Format, Options, ReadOptions, Selection, Strategy, ViewOptions};
#[cfg(feature = "pictures")]
pub use results::Picture;
pub use results::{
    Barcodes, Betti, BettiEntry, Complex, Flange, Hilbert, Matrix, Polynomials, Resolution, Values,
};
pub use results::{Distance, Distances, Landscapes, SignedBars};
pub use results::{Page, Summand, Summands};
pub use schreyer_control::{self as control, Control};
pub use schreyer_formats::Coefficients;
pub use schreyer_groebner::Algorithm;
pub use schreyer_persistence::{Bar, Line};
pub use schreyer_resolving::InvolutiveDivision;
pub use watch::Watch;
pub use {
    schreyer_filtrations as filtrations, schreyer_formats as formats,
    schreyer_groebner as groebner, schreyer_homological as homological,
    schreyer_invariants as invariants, schreyer_linalg as linalg,
    schreyer_persistence as persistence, schreyer_poly as poly, schreyer_relative as relative,
    schreyer_resolution as resolution, schreyer_resolving as resolving, schreyer_rings as rings,
    schreyer_script as script,
};
