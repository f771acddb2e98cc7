//! Clearing: finding the cells that are apparent pivots of boundaries.
//!
//! A corner of a cell that is the pivot of a boundary at the same grade is redundant, and the sweep
//! skips it.

use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use schreyer_linalg::parallel;
use schreyer_poly::fine::grade::colex;
use schreyer_poly::fine::{GradedColumns, Upsets};
use schreyer_rings::Ring;

use super::positions_in;

/// Marks each corner of a face that, at a corner of one of `cells`, is the last in `order` (or by
/// index) of the faces that enter exactly there. Modulo that boundary, it is a combination of faces
/// that come before it.
pub(super) fn apparent_pivots<R: Ring>(
    cells: &GradedColumns<R>,
    faces: &Upsets,
    order: Option<&[u32]>,
) -> Vec<bool> {
    let _span = tracing::info_span!("clearing").entered();
    let positions = order.map(|order| positions_in(order, faces.len()));
    let height =
        |face: u32| positions.as_ref().map_or(Some(face), |positions| positions[face as usize]);
    let marks: Vec<_> = (0..faces.corners().len()).map(|_| AtomicBool::new(false)).collect();
    let mark = |corner: usize| {
        // Most marks are set many times, and a load keeps the cache line shared.
        if !marks[corner].load(Relaxed) {
            marks[corner].store(true, Relaxed);
        }
    };
    let with_one_grade = |block: Range<usize>| {
        for cell in block {
            let grade = cells.upsets().corners().get(cell);
            // Which faces enter with a cell cannot be predicted, so all are compared with no branch.
            let key = |&face: &u32| {
                let is_local = match (faces.corners().get(face as usize), grade) {
                    (&[x, y], &[u, v]) => (x == u) & (y == v),
                    (face_grade, grade) => colex(face_grade, grade).is_eq(),
                };
                let height = height(face).map_or(0, |height| u64::from(height) + 1);
                select_unpredictable(is_local, height << 32 | u64::from(face + 1), 0)
            };
            let last = cells.scalars().column(cell).rows().iter().map(key).fold(0, u64::max);
            if let Some(face) = (last as u32).checked_sub(1) {
                mark(face as usize);
            }
        }
    };
    let with_many_grades = |block: Range<usize>| {
        // For each corner of the cell, the height and the corner of the last face that enters there.
        let mut best = Vec::new();
        for cell in block {
            let cell_corners = cells.upsets().corner_range(cell);
            best.clear();
            best.resize(cell_corners.len(), None);
            for &face in cells.scalars().column(cell).rows() {
                let face_corners = faces.corner_range(face as usize);
                let height = height(face);
                let (mut i, mut j) = (cell_corners.start, face_corners.start);
                while i < cell_corners.end && j < face_corners.end {
                    let order = colex(cells.upsets().corners().get(i), faces.corners().get(j));
                    if order == Ordering::Equal {
                        best[i - cell_corners.start] =
                            best[i - cell_corners.start].max(Some((height, j)));
                    }
                    i += usize::from(order.is_le());
                    j += usize::from(order.is_ge());
                }
            }
            best.iter().flatten().for_each(|&(_, corner)| mark(corner));
        }
    };
    if cells.upsets().is_principal() && faces.is_principal() {
        parallel::map_blocks(cells.len(), 1 << 10, with_one_grade);
    } else {
        parallel::map_blocks(cells.len(), 1 << 10, with_many_grades);
    }
    marks.into_iter().map(AtomicBool::into_inner).collect()
}
