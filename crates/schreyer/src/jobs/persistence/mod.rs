//! Jobs on persistence modules: raw data, filtered complexes and flanges.

mod any_field;
mod bars;
mod bins;
mod data;
mod distance;
mod field;
mod flange;
mod generators;
mod homology;
mod integers;
mod interface;
mod invariants;
mod page_cycles;
mod ranks;
mod source_filtration;
mod summands;
mod traced;
mod view;
mod window;

#[cfg(feature = "algebra")]
pub(crate) use any_field::{AnyFlange, with_ones};
pub(crate) use any_field::{AnyModule, KnownField};
pub(crate) use bins::{binned_complex, binned_module};
pub(crate) use data::RawData;
pub use data::chain_complex;
pub(crate) use homology::Given;
pub(crate) use interface::{InDefaultDegree, PersistenceJobs};
pub use invariants::{ModuleJob, PairJob, PersistenceModule};
pub(crate) use source_filtration::SourceFiltration;
pub(crate) use summands::decompose;
pub(crate) use traced::Traced;
pub(crate) use view::{SheetJob, show_points};
