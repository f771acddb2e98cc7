//! Theorem C for a filtered complex, with the optimizations that make the result non-canonical.

use std::borrow::Cow;

use schreyer_control::Control;
use schreyer_groebner::fine::{Sweep, View};
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_resolution::internal::eliminate_faces;
use schreyer_rings::{Field, Ring};

use super::chunk::{self, Segment};
use super::{Lift, clearing, positions_in};
use crate::{Error, FilteredComplex, Options};

pub(super) fn present<'a, F: Field>(
    complex: &'a FilteredComplex<F>,
    degree: usize,
    options: &Options,
) -> Result<(GradedMatrix<F>, Lift<'a, F>), Error> {
    let control = &options.control;
    let (mut segment, inclusion) = chunk::reduce(complex, degree, control)?;
    if !options.cycles {
        eliminate_if_large(&mut segment, control)?;
    }
    let (presentation, cycles) = present_segment(segment, options)?;
    let control = control.clone();
    let lift = move |rows: &[usize]| inclusion.apply(cycles.select(rows.iter().copied()), &control);
    Ok((presentation, Box::new(lift)))
}

/// Whether a map is free and in two parameters, with at least `min_columns` columns, and with short columns
/// and rows.
pub(super) fn is_sparse<R: Ring>(map: &GradedColumns<R>, min_columns: usize) -> bool {
    map.parameters() == 2
        && map.upsets().is_principal()
        && (min_columns..=16 * map.rank()).contains(&map.len())
        && map.scalars().entry_count() <= 32 * map.len()
}

/// Eliminates the faces of a large sparse segment. That is faster than the sweep because it
/// computes no cycles. In a small segment the cycles are short, and the sweep is as fast.
pub(super) fn eliminate_if_large<R: Ring>(
    segment: &mut Segment<'_, R>,
    control: &Control,
) -> Result<(), Error> {
    const MIN_COLUMNS: usize = 1 << 8;
    if segment.cells.scalars().entry_count() > 0
        && is_sparse(&segment.cells, MIN_COLUMNS)
        && is_sparse(&segment.cofaces, MIN_COLUMNS)
    {
        let maps = eliminate_faces(&segment.cofaces, &segment.cells, control)?;
        [segment.cofaces, segment.cells] = maps.map(Cow::Owned);
    }
    Ok(())
}

impl<R: Ring> Segment<'_, R> {
    /// Whether every chain is a cycle and the chains are free, so that the cofaces are a presentation.
    pub(super) fn has_only_free_cycles(&self) -> bool {
        self.cells.scalars().entry_count() == 0
            && self.cells.upsets().is_principal()
            && self.cofaces.upsets().is_principal()
    }
}

/// A presentation and, if the options ask for them, its generators as cycles of the segment.
fn present_segment<F: Field>(
    segment: Segment<'_, F>,
    options: &Options,
) -> Result<(GradedMatrix<F>, GradedColumns<F>), Error> {
    let is_presentation = segment.has_only_free_cycles();
    let Segment { faces, cells, cofaces, redundant_cofaces } = segment;
    let identity = GradedColumns::identity(cells.ring(), cells.upsets().clone());
    if is_presentation {
        return Ok((
            GradedMatrix::new(cells.upsets().corners().clone(), cofaces.into_owned())?,
            identity,
        ));
    }
    // In a sparse complex the running time depends on the length of the cycles. They stay short if
    // the sweep follows the axis on which the faces enter, which is that of the function.
    let is_sparse = cofaces.len() <= 8 * cells.len() && cells.upsets().is_principal();
    let guide = if is_sparse && cells.parameters() == 2 { &faces } else { cells.upsets() };
    let sweep = Sweep::suited_to(guide.corners(), &options.control);
    let order = sweep.row_order(cells.upsets());

    // A cell that is the pivot of a boundary is not needed for V relative to U.
    let cleared = clearing::apparent_pivots(&cofaces, cells.upsets(), Some(&order));
    let map = View::from(&*cells).with_rows(&sweep.row_order(&faces))?.skipping(&cleared)?;
    // A cycle is determined by its coefficients off a spanning forest.
    let rows = without_spanning_forest(&cells, &order, &cleared, &options.control)?;

    // V = ker ∂, and U = im ∂ one degree up.
    let (v, cycles) = if options.cycles {
        let cycles = sweep.image_of_kernel(map, &identity)?;
        let positions = positions_in(&rows, cells.len());
        (cycles.map_rows(rows.len(), |cell| positions[cell as usize])?, cycles)
    } else {
        (sweep.image_of_kernel(map, View::from(&identity).with_rows(&rows)?)?, identity)
    };
    let mut u = View::from(&*cofaces).with_rows(&rows)?;
    if let Some(marks) = &redundant_cofaces {
        u = u.skipping(marks)?;
    }
    // The relative basis and its syzygies, in one sweep.
    let relations = sweep.preimage(&v, u)?;
    Ok((GradedMatrix::new(v.upsets().corners().clone(), relations)?, cycles))
}

/// `order` without a maximal set of cells whose boundaries are independent.
fn without_spanning_forest<F: Field>(
    cells: &GradedColumns<F>,
    order: &[u32],
    cleared: &[bool],
    control: &Control,
) -> Result<Vec<u32>, Error> {
    let is_candidate = |&cell: &usize| cleared[cells.upsets().corner_range(cell)].contains(&false);
    let candidates: Vec<_> = order.iter().map(|&cell| cell as usize).filter(is_candidate).collect();
    let scalars = candidates.iter().map(|&cell| cells.scalars().column(cell)).collect();
    let one_grade = Grades::from_coordinates(1, vec![0; candidates.len()])?;
    let ungraded =
        GradedColumns::from_parts(cells.ring(), cells.rank(), scalars, one_grade.into())?;
    let mut in_forest = vec![false; cells.len()];
    for chosen in Sweep::new(1, control).minimal_generators(&ungraded)?.chosen {
        in_forest[candidates[chosen]] = true;
    }
    Ok(order.iter().copied().filter(|&cell| !in_forest[cell as usize]).collect())
}
