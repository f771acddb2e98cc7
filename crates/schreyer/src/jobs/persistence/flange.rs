//! Minimal flanges, and a flange as a module over polynomials.

use schreyer_formats::{Module, ModuleKind};
use schreyer_persistence::{Flange, Grid};
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::choice::strategy;
use crate::error::Fault;
use crate::jobs::fault_injection::spoil;
use crate::options::Options;
use crate::results::{self, fine_ring};

/// A minimal flange of the module that another stands for.
pub(super) fn minimize<F: Field>(given: &Flange<F>, options: &Options) -> Result<Flange<F>, Fault> {
    let control = &strategy::for_homology(options)?.control;
    let minimal =
        if options.canonical { given.canonical(control)? } else { given.minimize(control)? };
    let minimal = spoil("flange", minimal, drop_a_generator);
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
    let flange = spoil("flange", flange, drop_a_generator);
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

/// The columns modulo the cofree relations, over k[x_0, …]. The degrees are the grid's values if
/// those are integers, and else positions on it.
pub(super) fn as_subquotient<F: Field>(
    flange: &Flange<F>,
    grid: &Grid,
) -> Result<Module<F>, Fault> {
    let field = flange.columns().ring();
    let rank = flange.columns().rank();
    let n = grid.parameters();
    let is_integral = grid.is_integral();
    let degree = |axis: usize, position: i32| match grid.axis(axis).get(position.max(0) as usize) {
        Some(&value) if is_integral => value as i32,
        _ => position.max(0),
    };
    let ring = fine_ring(field, n)?;
    let bottom = Grades::from_coordinates(n, vec![0; n * rank])?.map(degree);
    let spell_out = |columns: &GradedColumns<F>| {
        let degrees = columns.upsets().corners().map(degree).into();
        let columns = GradedColumns::from_parts(field, rank, columns.scalars().clone(), degrees)?;
        GradedMatrix::new(bottom.clone(), columns)?.to_matrix(&ring)
    };
    let generators = spell_out(flange.columns())?;
    let relations = spell_out(&flange.cofree_relations()?)?;
    Ok(Module::new(ModuleKind::Subquotient, generators, Some(relations))?)
}
