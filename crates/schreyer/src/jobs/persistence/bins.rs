//! Bins for the inputs other than raw data.

use std::sync::Arc;

use schreyer_formats::data::Flags;
use schreyer_persistence::{FilteredComplex, Grid};
use schreyer_rings::Ring;

use super::any_field::{AnyModule, over_any_field};
use super::homology::Given;
use super::interface::PersistenceJobs;
use crate::error::Fault;

/// The complex with its grades rounded up to the bins that the flags ask for.
pub(crate) fn binned_complex<R: Ring>(
    complex: &FilteredComplex<R>,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<FilteredComplex<R>, Fault> {
    Ok(complex.rounded_up(&edges(complex.grid(), flags, notes)?)?)
}

/// The module with the grades of its presentation rounded up to the bins.
pub(crate) fn binned_module(
    module: &AnyModule,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Arc<dyn PersistenceJobs>, Fault> {
    over_any_field!(module, |module| {
        let complex = FilteredComplex::of_presentation_on(module.presentation(), module.grid())?;
        Ok(Arc::new(Given::of_complex(binned_complex(&complex, flags, notes)?, 0)))
    })
}

fn edges(grid: &Grid, flags: &Flags, notes: &mut Vec<String>) -> Result<Vec<Vec<f64>>, Fault> {
    flags.bins_on(grid, notes).ok_or_else(|| {
        Fault::Unsupported(format!("there are only {} axes to bin", grid.parameters()))
    })
}
