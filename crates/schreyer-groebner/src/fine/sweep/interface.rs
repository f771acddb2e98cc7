//! The input and the output of a sweep for one column.

use schreyer_rings::Field;

use super::terms::Terms;

/// Above every coordinate that a sweep accepts.
pub(super) const NEVER: i32 = i32::MAX;

/// Grades, end to end, above which a column is already in the module.
pub(super) type KnownGrades = smallvec::SmallVec<[i32; 4]>;

/// The normal form of a column at one grade.
pub(super) struct NormalForm<'a, F: Field> {
    /// The grade, without the axis of the sweep.
    pub(super) grade: &'a [i32],
    /// The pivot that was cancelled to get here; `None` at the column's own grade.
    pub(super) from: Option<u32>,
    /// The pivot of a new monic element; `None` if only rows below the floor are left.
    pub(super) pivot: Option<u32>,
    /// The other terms.
    pub(super) tail: &'a Terms<F>,
}
