//! Upsets of grades by their corners, which are kept in lexicographic order.

use std::ops::Range;

use schreyer_poly::fine::grade::{is_below, join};
use smallvec::SmallVec;

pub(super) type Grade = SmallVec<[i32; 4]>;

/// The corners whose joins with `grade` may be minimal. In two parameters they run from the last
/// one on its left to the first one beneath it.
fn neighbours(corners: &[Grade], grade: &[i32]) -> Range<usize> {
    let &[x, y] = grade else { return 0..corners.len() };
    let first = corners.partition_point(|corner| corner[0] <= x).saturating_sub(1);
    let last = first + corners[first..].partition_point(|corner| corner[1] > y);
    first..corners.len().min(last + 1)
}

/// The corners of the part of the upset that is above `grade`, each with the index of a corner
/// below it. If the upset holds `grade`, that is the only one.
pub(super) fn corners_above(corners: &[Grade], grade: &[i32]) -> Vec<(Grade, usize)> {
    let joined = |index: usize| (join(&corners[index], grade).collect::<Grade>(), index);
    let mut joins: Vec<_> = neighbours(corners, grade).map(joined).collect();
    if grade.len() != 2 {
        joins.sort_unstable();
        let mut kept = 0;
        for index in 0..joins.len() {
            if !joins[..kept].iter().any(|(earlier, _)| is_below(earlier, &joins[index].0)) {
                joins.swap(kept, index);
                kept += 1;
            }
        }
        joins.truncate(kept);
    }
    joins
}

/// The index of a corner below `grade`, if the upset holds it.
pub(super) fn corner_below(corners: &[Grade], grade: &[i32]) -> Option<usize> {
    let left = corners.partition_point(|corner| corner[0] <= grade[0]);
    let first = if grade.len() == 2 { left.saturating_sub(1) } else { 0 };
    (first..left).rev().find(|&index| is_below(&corners[index], grade))
}

/// Gives the weights whose sum below each grade is `sign` on what `grade` adds to an upset, and 0
/// elsewhere. `overlap` is what [`corners_above`] gives for the two.
pub(super) fn weights_of_addition(
    grade: &Grade,
    overlap: &[Grade],
    sign: i64,
    weights: &mut Vec<(Grade, i64)>,
) {
    weights.push((grade.clone(), sign));
    for (index, corner) in overlap.iter().enumerate() {
        let shared = corners_above(&overlap[..index], corner);
        let shared: Vec<Grade> = shared.into_iter().map(|(corner, _)| corner).collect();
        weights_of_addition(corner, &shared, -sign, weights);
    }
}
