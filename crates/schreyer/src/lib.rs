#![doc = include_str!("../README.md")]

#[cfg(not(any(feature = "algebra", feature = "persistence")))]
compile_error!("with `default-features = false`, add the feature `algebra`, `persistence` or both");

// Each of these uses only those above it.
mod error;

mod options;
#[cfg(feature = "persistence")]
mod shape;
mod watch;

mod choice;

mod results;

mod jobs;

mod input;

pub use error::{Error, ErrorKind};
pub use input::Input;
pub use options::{Format, Options, ReadOptions, Strategy};
pub use results::{Betti, BettiEntry, Hilbert, Matrix, Resolution, Values};
pub use schreyer_control::{self as control, Control};
pub use schreyer_formats::{Coefficients, Invariants};
pub use schreyer_groebner::Algorithm;
pub use schreyer_persistence::{Bar, Line};
pub use watch::Watch;
#[cfg(feature = "pictures")]
pub use {
    results::Picture,
    schreyer_formats::plot::{Layer, PlotOptions},
};
pub use {
    schreyer_formats as formats, schreyer_groebner as groebner, schreyer_linalg as linalg,
    schreyer_persistence as persistence, schreyer_poly as poly, schreyer_relative as relative,
    schreyer_resolution as resolution, schreyer_rings as rings,
};

#[cfg(feature = "algebra")]
pub use {
    choice::engine::engine,
    results::{Cohomology, CohomologyTable, Polynomials},
    schreyer_betti as betti, schreyer_homological as homological, schreyer_resolving as resolving,
    schreyer_resolving::InvolutiveDivision,
    schreyer_script as script,
};

#[cfg(feature = "persistence")]
pub use {
    jobs::persistence::{ModuleJob, PairJob, PersistenceModule, chain_complex},
    options::{BarOptions, Selection, ViewOptions},
    results::{Barcodes, Complex, Distance, Distances, Flange, Landscapes, Page, SignedBars},
    results::{Clusters, Summand, Summands},
    schreyer_clusters::{self as clusters, Options as ClusterOptions},
    schreyer_filtrations as filtrations, schreyer_invariants as invariants,
    schreyer_invariants::window::{Extent, Window},
    schreyer_persistence::{BarSources, Cycle, RowSource},
};
