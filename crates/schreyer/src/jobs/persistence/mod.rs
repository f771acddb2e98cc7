//! Jobs on persistence modules: raw data, filtered complexes and flanges.

mod any_field;
mod data;
mod field;
mod flange;
mod homology;
mod integers;
mod interface;
mod invariants;
mod summands;

pub(crate) use any_field::{AnyModule, KnownField, OverPolynomials};
pub use data::chain_complex;
pub(crate) use data::{RawData, Shape};
pub(crate) use homology::Given;
pub(crate) use interface::PersistenceJobs;
pub use invariants::{ModuleJob, PairJob, PersistenceModule};
pub(crate) use summands::decompose;
