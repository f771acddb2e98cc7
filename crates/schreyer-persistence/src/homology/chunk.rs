//! Chunk reduction: cancelling cells against faces that are present at exactly the same grades.
//!
//! A cell is matched with the last of its faces that has its upset, if that entry is a unit.
//! That is an acyclic matching, so the unmatched cells form a filtered complex with the same homology (algebraic Morse theory).
//! Its boundaries come from the [flow](super::flow).
//!
//! For the homology in degree k, the *faces*, *cells* and *cofaces* are the cells of the degrees k
//! − 1, k and k + 1. A [`Segment`] holds all three, with the two boundary maps between them.

use std::borrow::Cow;
use std::cmp::Ordering;

use rayon::prelude::*;
use schreyer_control::Control;
use schreyer_groebner::fine::Divisors;
use schreyer_linalg::{SparseMatrix, parallel};
use schreyer_poly::fine::grade::colex;
use schreyer_poly::fine::{GradedColumns, Grades, Upset, Upsets};
use schreyer_rings::{Field, Ring};

use super::flow::{self, Role};
use super::{clearing, positions_in};
use crate::{Error, FilteredComplex};

/// A degree is not matched if it has more than this many cells for each cell one degree down, as in
/// a Rips complex. Nearly all of its cells would remain, with longer boundaries.
const MAX_GROWTH: usize = 8;

/// The part of a complex that the homology in one degree depends on.
pub(super) struct Segment<'a, R: Ring> {
    pub(super) faces: Cow<'a, Upsets>,
    pub(super) cells: Cow<'a, GradedColumns<R>>,
    pub(super) cofaces: Cow<'a, GradedColumns<R>>,
    /// Marks on corners of the cofaces whose boundaries are combinations of the others.
    pub(super) redundant_cofaces: Option<Vec<bool>>,
}

/// Takes cycles of a segment to cycles of the complex that it came from.
pub(super) struct Inclusion<'a, R: Ring> {
    complex: &'a FilteredComplex<R>,
    degree: usize,
    /// The roles of the faces and of the cells in the matching. `None` if the reduction was
    /// skipped.
    roles: Option<[Vec<Role>; 2]>,
}

pub(super) fn reduce<'a, R: Ring>(
    complex: &'a FilteredComplex<R>,
    degree: usize,
    control: &Control,
) -> Result<(Segment<'a, R>, Inclusion<'a, R>), Error> {
    let _span = tracing::info_span!("chunk reduction").entered();
    let [cells, cofaces, top] = [0, 1, 2].map(|above| complex.level(degree + above));
    let below = |steps: usize| complex.boundaries(degree.checked_sub(steps)?);
    let no_faces = || Cow::Owned(Upsets::new(cells.parameters()));
    let faces = below(1).map_or_else(no_faces, |faces| Cow::Borrowed(faces.upsets()));
    let top = Some(top).filter(|top| !top.is_empty() && top.len() <= MAX_GROWTH * cofaces.len());
    let mut inclusion = Inclusion { complex, degree, roles: None };

    // Cells with several grades rarely share all of them, so they are cleared corner by corner.
    if cofaces.len() > MAX_GROWTH * cells.len() || !cofaces.upsets().is_principal() {
        let redundant_cofaces =
            top.map(|top| clearing::apparent_pivots(&top, cofaces.upsets(), None));
        return Ok((Segment { faces, cells, cofaces, redundant_cofaces }, inclusion));
    }

    let unmatched = |count: usize| vec![Role::CRITICAL; count];
    let [mut face_roles, mut cell_roles, mut coface_roles] =
        [faces.len(), cells.len(), cofaces.len()].map(unmatched);
    if let Some(top) = top {
        match_level(&top, cofaces.upsets(), &mut unmatched(top.len()), &mut coface_roles);
    }
    match_level(&cofaces, cells.upsets(), &mut coface_roles, &mut cell_roles);
    if !faces.is_empty() {
        match_level(&cells, &faces, &mut cell_roles, &mut face_roles);
    }
    if let (Some(faces), Some(lowest)) = (below(1), below(2)) {
        match_level(faces, lowest.upsets(), &mut face_roles, &mut unmatched(lowest.len()));
    }
    control.check()?;

    let (reduced_cofaces, reduced_cells) = parallel::join(
        || flow::boundaries(&cofaces, &coface_roles, &cell_roles, control),
        || flow::boundaries(&cells, &cell_roles, &face_roles, control),
    );
    let reduced_cofaces = reduced_cofaces?;
    let nonzero =
        (0..reduced_cofaces.len()).filter(|&j| !reduced_cofaces.scalars().column(j).is_empty());
    let segment = Segment {
        faces: Cow::Owned(faces.select(Role::critical(&face_roles))),
        cells: Cow::Owned(reduced_cells?),
        cofaces: Cow::Owned(reduced_cofaces.select(nonzero)),
        redundant_cofaces: None,
    };
    tracing::info!(
        faces = segment.faces.len(),
        cells = segment.cells.len(),
        cofaces = segment.cofaces.len(),
        "left"
    );
    inclusion.roles = Some([face_roles, cell_roles]);
    Ok((segment, inclusion))
}

/// Matches each unmatched cell with its last face that has the same upset, if that face is
/// unmatched.
fn match_level<R: Ring>(
    cells: &GradedColumns<R>,
    faces: &Upsets,
    cell_roles: &mut [Role],
    face_roles: &mut [Role],
) {
    const NONE: u32 = u32::MAX;
    let is_plane = faces.parameters() == 2 && faces.is_principal() && cells.upsets().is_principal();
    let last_local_face = |cell: usize| {
        if cell_roles[cell] != Role::CRITICAL {
            return NONE;
        }
        let ring = cells.ring();
        let upset = cells.upsets().get(cell);
        let boundary = cells.scalars().column(cell);
        let last = match upset.corners().next() {
            Some(&[x, y]) if is_plane => boundary.iter().fold(None, |last, entry| {
                // Branches on the matching face would be mispredicted, so compare all faces without
                // branching.
                let face = faces.corners().get(entry.0 as usize);
                std::hint::select_unpredictable((face[0] == x) & (face[1] == y), Some(entry), last)
            }),
            _ => boundary.iter().rfind(|&(face, _)| faces.get(face as usize) == upset),
        };
        let is_unit = |value| {
            ring.is_one(value)
                || ring.is_one(&ring.neg(value))
                || ring.divide(&ring.one(), value).is_some()
        };
        last.filter(|&(_, value)| is_unit(value)).map_or(NONE, |(face, _)| face)
    };
    let candidates = parallel::map_blocks(cell_roles.len(), 1 << 13, |block| {
        block.map(last_local_face).collect::<Vec<u32>>()
    });
    for (cell, &face) in candidates.iter().flatten().enumerate() {
        if let Some(role @ &mut Role::CRITICAL) = face_roles.get_mut(face as usize) {
            *role = Role::matched_with(cell);
            cell_roles[cell] = Role::MATCHED_WITH_A_FACE;
        }
    }
}

impl<F: Field> Inclusion<'_, F> {
    /// Adds to each chain the cells, matched with faces, that clear those faces from its boundary.
    pub(super) fn apply(
        &self,
        chains: GradedColumns<F>,
        control: &Control,
    ) -> Result<GradedColumns<F>, Error> {
        let Some([face_roles, cell_roles]) = &self.roles else { return Ok(chains) };
        let cells = self.complex.level(self.degree);
        let field = self.complex.ring();
        let critical: Vec<_> = Role::critical(cell_roles).collect();
        let chains = chains.map_rows(cells.len(), |row| Some(critical[row as usize] as u32))?;
        let Some(faces) =
            self.degree.checked_sub(1).and_then(|degree| self.complex.boundaries(degree))
        else {
            return Ok(chains);
        };

        // In this order each matched face is the pivot of its partner, so this is a division.
        let (matched, partners) = matched_faces(faces.upsets(), face_roles);
        let positions = positions_in(&matched, faces.len());
        let on_matched_faces = |boundaries: SparseMatrix<F>| {
            let one_grade = Grades::from_coordinates(1, vec![0; boundaries.len()])?;
            let scalars = boundaries.map_rows(field, |face| positions[face as usize]);
            GradedColumns::from_parts(field, matched.len(), scalars, one_grade.into())
        };
        let divisors =
            on_matched_faces(partners.iter().map(|&cell| cells.scalars().column(cell)).collect())?;
        let dividends = on_matched_faces(cells.scalars().multiply(field, chains.scalars()))?;
        let quotients = Divisors::new(divisors)?.divide(&dividends, control)?.quotients;

        let mut cycles = SparseMatrix::new();
        for (chain, quotient) in chains.scalars().columns().zip(quotients.scalars().columns()) {
            let added =
                quotient.iter().map(|(i, value)| (partners[i as usize] as u32, field.neg(value)));
            cycles.push_entries(
                field,
                chain.iter().map(|(cell, value)| (cell, value.clone())).chain(added),
            );
        }
        Ok(GradedColumns::from_parts(field, cells.len(), cycles, chains.into_parts().1)?)
    }
}

/// The faces that are matched with cells, and those cells, with the larger upsets first.
fn matched_faces(faces: &Upsets, roles: &[Role]) -> (Vec<u32>, Vec<usize>) {
    let pairs = (0..).zip(roles).filter_map(|(face, role)| Some((face, role.partner()?)));
    let mut pairs: Vec<(u32, usize)> = pairs.collect();
    pairs.par_sort_by(|a, b| larger_first(faces.get(a.0 as usize), faces.get(b.0 as usize)));
    pairs.into_iter().unzip()
}

/// A total order in which an upset comes before those that it properly contains.
fn larger_first(a: Upset<'_>, b: Upset<'_>) -> Ordering {
    let differing =
        a.corners().zip(b.corners()).map(|(a, b)| colex(a, b)).find(|order| order.is_ne());
    differing.unwrap_or(b.corners().len().cmp(&a.corners().len()))
}
