//! The sweep in one or two parameters, where each row needs only one reducer.
//!
//! A new column that beats the reducer of its pivot takes its place, and their difference goes on
//! at the old reducer's grade. This is the bigraded reduction of Lesnick and Wright, taken one
//! column at a time.

use schreyer_rings::Field;

use super::interface::{KnownGrades, NEVER, NormalForm};
use super::reducer::{Leads, Reducer};

pub(super) struct Plane {
    /// For each row, the coordinate from which its reducer applies.
    since: Vec<i32>,
}

impl Leads for &[i32] {
    type Grade = i32;

    #[inline]
    fn find(self, row: u32, grade: i32) -> Option<(usize, i32)> {
        let since = self[row as usize];
        (since <= grade).then_some((row as usize, since))
    }
}

impl Plane {
    pub(super) fn new(rank: usize) -> Self {
        Self { since: vec![NEVER; rank] }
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
            reducer.reduce(self.since.as_slice(), at);
            let Reducer { field, tails, sum, remainder: tail, .. } = reducer;
            let pivot = tail.split_pivot(field, floor);
            report(NormalForm { grade: &[at][..grade.len()], from, pivot, tail });
            let Some(row) = pivot.map(|row| row as usize) else { return };
            let displaced = std::mem::replace(&mut self.since[row], at);
            debug_assert!(displaced > at, "a remainder has no reducer at its own grade");
            let goes_on = displaced != NEVER && displaced < *known_from;
            if goes_on {
                sum.add_entries(tail.iter(), &field.one());
                sum.add_entries(tails.get(row), &field.integer(-1));
            }
            tails.set(row, tail);
            if !goes_on {
                return;
            }
            (at, from) = (displaced, pivot);
        }
    }
}
