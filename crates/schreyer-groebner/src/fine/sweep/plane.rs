//! The sweep in one or two parameters, where each row needs only one reducer.
//!
//! A new column whose grade is lower than that of the reducer at its pivot replaces that reducer.
//! Their difference is then reduced at the old reducer's grade. This is the bigraded reduction of
//! Lesnick and Wright, taken one column at a time.

use schreyer_rings::Field;

use super::interface::{KnownGrades, NEVER, NormalForm};
use super::reducer::{Leads, Reducer};

pub(super) struct Plane {
    /// For each row, the coordinate from which its reducer applies.
    reducer_grades: Vec<i32>,
}

impl Leads for &[i32] {
    type Grade = i32;

    #[inline]
    fn find(self, row: u32, grade: i32) -> Option<(usize, i32)> {
        let reducer_grades = self[row as usize];
        (reducer_grades <= grade).then_some((row as usize, reducer_grades))
    }
}

impl Plane {
    pub(super) fn new(rank: usize) -> Self {
        Self { reducer_grades: vec![NEVER; rank] }
    }

    #[inline]
    pub(super) fn insert<F: Field>(
        &mut self,
        reducer: &mut Reducer<F>,
        floor: u32,
        grade: &[i32],
        known: impl FnOnce() -> KnownGrades,
        mut report: impl FnMut(NormalForm<'_, F>),
    ) {
        let known_from = std::cell::LazyCell::new(|| known().into_iter().min().unwrap_or(NEVER));
        let mut at = grade.first().copied().unwrap_or(0);
        let mut from = None;
        loop {
            reducer.reduce(self.reducer_grades.as_slice(), at);
            let Reducer { field, tails, sum, remainder: tail, .. } = reducer;
            let pivot = tail.split_pivot(field, floor);
            report(NormalForm { grade: &[at][..grade.len()], from, pivot, tail });
            let Some(row) = pivot.map(|row| row as usize) else { return };
            let displaced = std::mem::replace(&mut self.reducer_grades[row], at);
            debug_assert!(displaced > at, "a remainder has no reducer at its own grade");
            let continues = displaced != NEVER && displaced < *known_from;
            if continues {
                sum.add_entries(tail.iter(), &field.one());
                sum.add_entries(tails.get(row), &field.integer(-1));
            }
            tails.set(row, tail);
            if !continues {
                return;
            }
            (at, from) = (displaced, pivot);
        }
    }
}
