#![doc = include_str!("../README.md")]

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
