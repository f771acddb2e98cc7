//! Minimal flanges.

use schreyer_control::fault_injection::corrupt;
use schreyer_persistence::{Flange, Grid};
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

use crate::choice::homology::for_homology;
use crate::error::Fault;
use crate::options::Options;
use crate::results;

/// A minimal flange of the module that another stands for.
pub(super) fn minimize<F: Field>(given: &Flange<F>, options: &Options) -> Result<Flange<F>, Fault> {
    let control = &for_homology(options)?.control;
    let minimal =
        if options.canonical { given.canonical(control)? } else { given.minimize(control)? };
    let minimal = corrupt("flange", minimal, drop_a_generator);
    if options.verify {
        minimal.verify_minimal_form_of(given, control)?;
    }
    Ok(minimal)
}

/// A minimal flange of the module with this minimal presentation.
pub(super) fn of_cokernel<F: Field>(
    presentation: &GradedMatrix<F>,
    options: &Options,
) -> Result<Flange<F>, Fault> {
    let flange = Flange::of_cokernel(presentation, &options.control)?;
    let flange = corrupt("flange", flange, drop_a_generator);
    if options.verify {
        flange.verify(presentation, &options.control)?;
    }
    Ok(flange)
}

fn drop_a_generator<F: Field>(flange: &mut Flange<F>) {
    let columns = flange.columns().select(1..flange.columns().len());
    if let Ok(smaller) = Flange::new(columns, flange.cogenerators().clone()) {
        *flange = smaller;
    }
}

/// The result: a minimal flange, cut off above a grade if the options say so.
pub(super) fn cut_off<F: Field>(
    flange: Flange<F>,
    grid: &Grid,
    options: &Options,
) -> Result<results::Flange, Fault> {
    let top = match &options.cut_off {
        None => return Ok(results::Flange::new(flange, grid.clone())),
        Some(top) if top.is_empty() => {
            let last_on = |axis: usize| grid.axis(axis).last().copied().unwrap_or(0.0);
            (0..grid.parameters()).map(last_on).collect()
        }
        Some(top) => top.clone(),
    };
    let (grid, position) = grid.cut_off(&top)?;
    let minimal = minimize(&flange.cut_off(&position)?, &options.clone().with_canonical(false))?;
    Ok(results::Flange::new(minimal, grid))
}
