//! Reduction to normal form by monic columns whose tails are kept reduced.
//!
//! Most columns of a filtration reduce to zero. What makes that cheap is that a reducer's tail is
//! itself rewritten whenever it is used and has become reducible at the reducer's own grade, much
//! as a union–find structure compresses its paths.

use schreyer_linalg::Accumulator;
use schreyer_rings::Field;

use super::terms::Terms;

/// The leading terms of the reducers.
pub(super) trait Leads: Copy {
    /// A grade, without the axis of the sweep.
    type Grade: Copy;

    /// The number and the grade of a reducer that divides the term at `row` and `grade`.
    fn find(self, row: u32, grade: Self::Grade) -> Option<(usize, Self::Grade)>;
}

/// The tails of numbered reducers, in one arena.
pub(super) struct Tails<F: Field> {
    slots: Vec<Slot>,
    terms: Terms<F>,
    /// The terms in use; the rest of the arena is garbage.
    live: usize,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    start: usize,
    len: u32,
    capacity: u32,
}

impl<F: Field> Tails<F> {
    #[inline]
    pub(super) fn get(&self, reducer: usize) -> impl Iterator<Item = (u32, &F::Element)> {
        let Slot { start, len, .. } = self.slots[reducer];
        self.terms.get(start..start + len as usize)
    }

    /// Replaces a tail, or adds one just after the last.
    #[inline]
    pub(super) fn set(&mut self, reducer: usize, tail: &Terms<F>) {
        if reducer == self.slots.len() {
            self.slots.push(Slot::default());
        }
        let slot = &mut self.slots[reducer];
        let len = tail.len() as u32;
        self.live = self.live - slot.len as usize + tail.len();
        if len <= slot.capacity {
            slot.len = len;
            self.terms.overwrite(slot.start, tail);
        } else {
            *slot = Slot { start: self.terms.len(), len, capacity: len };
            self.terms.extend_from(tail, 0..tail.len());
            if self.terms.len() > 3 * self.live + 4 * self.slots.len() {
                self.compact();
            }
        }
    }

    #[cold]
    fn compact(&mut self) {
        let old = std::mem::replace(&mut self.terms, Terms::new());
        for slot in &mut self.slots {
            let range = slot.start..slot.start + slot.len as usize;
            *slot = Slot { start: self.terms.len(), len: slot.len, capacity: slot.len };
            self.terms.extend_from(&old, range);
        }
    }

    #[inline]
    fn is_reducible<L: Leads>(&self, leads: L, (reducer, grade): (usize, L::Grade)) -> bool {
        self.get(reducer).fold(false, |found, (row, _)| found | leads.find(row, grade).is_some())
    }
}

pub(super) struct Reducer<F: Field> {
    pub(super) field: F,
    pub(super) tails: Tails<F>,
    /// The column to reduce.
    pub(super) sum: Accumulator<F>,
    /// The remainder of the last reduction.
    pub(super) remainder: Terms<F>,
    /// A tail that is being rewritten.
    new_tail: Accumulator<F>,
}

impl<F: Field> Reducer<F> {
    pub(super) fn new(field: &F, rank: usize, reducers: usize) -> Self {
        Self {
            field: field.clone(),
            tails: Tails { slots: vec![Slot::default(); reducers], terms: Terms::new(), live: 0 },
            sum: Accumulator::new(field, rank),
            remainder: Terms::new(),
            new_tail: Accumulator::new(field, rank),
        }
    }

    /// Moves the normal form of `sum` at `grade` to `remainder`.
    #[inline]
    pub(super) fn reduce<L: Leads>(&mut self, leads: L, grade: L::Grade) {
        while let Some((row, value)) = self.sum.pop_where(|row| leads.find(row, grade).is_some()) {
            let Some(reducer) = leads.find(row, grade) else { continue };
            if self.tails.is_reducible(leads, reducer) {
                self.reduce_tail(leads, reducer, 0);
            }
            self.sum.add_entries(self.tails.get(reducer.0), &self.field.neg(&value));
        }
        self.remainder.clear();
        self.sum.drain(|row, value| self.remainder.push(row, value));
    }

    /// Rewrites each reducible term of a tail once, after doing the same for its reducer.
    fn reduce_tail<L: Leads>(&mut self, leads: L, (reducer, grade): (usize, L::Grade), depth: u32) {
        // Deeper tails are left to later reductions, so the stack stays small.
        const MAX_DEPTH: u32 = 64;
        if depth < MAX_DEPTH {
            for i in 0..self.tails.slots[reducer].len as usize {
                let row = self.tails.terms.rows[self.tails.slots[reducer].start + i];
                if let Some(lower) = leads.find(row, grade)
                    && self.tails.is_reducible(leads, lower)
                {
                    self.reduce_tail(leads, lower, depth + 1);
                }
            }
        }
        for (row, value) in self.tails.get(reducer) {
            match leads.find(row, grade) {
                Some((lower, _)) => {
                    self.new_tail.add_entries(self.tails.get(lower), &self.field.neg(value))
                }
                None => self.new_tail.add_entry(row, value),
            }
        }
        self.remainder.clear();
        self.new_tail.drain(|row, value| self.remainder.push(row, value));
        self.tails.set(reducer, &self.remainder);
    }
}
