//! Elements that a boundary makes redundant at first sight.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;
use schreyer_poly::fine::grade::colex;
use schreyer_poly::fine::{GradedColumns, Upsets};
use schreyer_rings::Ring;

use super::places;

/// Marks each corner of a face that, at a corner of one of `cells`, is the last in `order` (or by
/// index) of the faces that enter exactly there. Modulo that boundary, it is a combination of faces
/// that come before it.
pub(super) fn apparent_pivots<R: Ring>(
    cells: &GradedColumns<R>,
    faces: &Upsets,
    order: Option<&[u32]>,
) -> Vec<bool> {
    let _span = tracing::info_span!("clearing").entered();
    let places = order.map(|order| places(order, faces.len()));
    let height = |face: u32| places.as_ref().map_or(Some(face), |places| places[face as usize]);
    let marks: Vec<_> = (0..faces.corners().len()).map(|_| AtomicBool::new(false)).collect();
    let mark = |corner: usize| {
        // Most marks are set many times, and a load keeps the cache line shared.
        if !marks[corner].load(Relaxed) {
            marks[corner].store(true, Relaxed);
        }
    };
    let indices = (0..cells.len()).into_par_iter().with_min_len(1 << 10);
    if cells.upsets().is_principal() && faces.is_principal() {
        indices.for_each(|cell| {
            let grade = cells.upsets().corners().get(cell);
            let boundary = cells.scalars().column(cell).rows().iter().copied();
            let local =
                boundary.filter(|&face| colex(faces.corners().get(face as usize), grade).is_eq());
            local.max_by_key(|&face| height(face)).into_iter().for_each(|face| mark(face as usize));
        });
    } else {
        indices.for_each_init(Vec::new, |best, cell| {
            let own = cells.upsets().corner_range(cell);
            best.clear();
            best.resize(own.len(), None);
            for &face in cells.scalars().column(cell).rows() {
                let (theirs, height) = (faces.corner_range(face as usize), height(face));
                let (mut i, mut j) = (own.start, theirs.start);
                while i < own.end && j < theirs.end {
                    let order = colex(cells.upsets().corners().get(i), faces.corners().get(j));
                    if order == Ordering::Equal {
                        best[i - own.start] = best[i - own.start].max(Some((height, j)));
                    }
                    i += usize::from(order.is_le());
                    j += usize::from(order.is_ge());
                }
            }
            best.iter().flatten().for_each(|&(_, corner)| mark(corner));
        });
    }
    marks.into_iter().map(AtomicBool::into_inner).collect()
}
