//! Persistence in one parameter, by the elder rule: a relation, written in the generators that are still
//! alive, kills the youngest of them.

use schreyer_linalg::{Accumulator, Column};
use schreyer_rings::Field;

/// The position of a generator that is left out, and so is taken as zero.
pub(crate) const ABSENT: u32 = u32::MAX;

/// Generators, numbered from the oldest, modulo the relations so far.
pub(crate) struct Reduction<'a, F: Field> {
    substitutions: Substitutions<'a, F>,
    sum: Accumulator<F>,
    /// The last normal form.
    alive: Vec<(u32, F::Element)>,
}

impl<'a, F: Field> Reduction<'a, F> {
    pub(crate) fn new(field: &'a F, generators: usize) -> Self {
        Self {
            substitutions: Substitutions::new(field, generators),
            sum: Accumulator::new(field, generators),
            alive: Vec::new(),
        }
    }

    /// Adds a relation, with each row moved to its entry of `positions`. Returns the position of the
    /// generator that it kills.
    #[inline(always)]
    pub(crate) fn add_relation(
        &mut self,
        relation: Column<'_, F>,
        positions: &[u32],
    ) -> Option<u32> {
        self.normal_form(relation.iter().map(|(row, value)| (positions[row as usize], value)));
        let alive = &mut self.alive;
        let youngest = (0..alive.len()).max_by_key(|&index| alive[index].0)?;
        let (row, value) = alive.swap_remove(youngest);
        self.substitutions.solve_for(row, &value, alive);
        Some(row)
    }

    /// Writes a combination of generators in those that are alive. The terms come in no particular order.
    #[inline(always)]
    pub(crate) fn normal_form<'b>(
        &mut self,
        terms: impl Iterator<Item = (u32, &'b F::Element)>,
    ) -> &[(u32, F::Element)] {
        let Self { substitutions, sum, alive } = self;
        let mut is_reduced = true;
        alive.clear();
        for (position, value) in terms {
            if position != ABSENT
                && let Some((row, value)) = substitutions.follow(position, value.clone())
            {
                is_reduced &= substitutions.is_alive(row);
                alive.push((row, value));
            }
        }
        is_reduced &= alive.len() < 2 || (alive.len() == 2 && alive[0].0 != alive[1].0);
        if !is_reduced {
            alive.drain(..).for_each(|(row, value)| sum.add_entry(row, &value));
            while let Some((row, value)) = sum.pop_where(|row| !substitutions.is_alive(row)) {
                sum.add_entries(substitutions.of(row).iter().map(|(row, c)| (*row, c)), &value);
            }
            sum.drain(|row, value| alive.push((row, value)));
        }
        alive
    }
}

/// For each row that has died, the combination of older rows that it equals from then on.
struct Substitutions<'a, F: Field> {
    field: &'a F,
    /// The start of each row's entries, and their number.
    spans: Vec<(usize, u32)>,
    entries: Vec<(u32, F::Element)>,
}

/// The number of entries of a row that is alive.
const ALIVE: u32 = u32::MAX;

impl<'a, F: Field> Substitutions<'a, F> {
    fn new(field: &'a F, rows: usize) -> Self {
        Self { field, spans: vec![(0, ALIVE); rows], entries: Vec::with_capacity(rows) }
    }

    #[inline]
    fn is_alive(&self, row: u32) -> bool {
        self.spans[row as usize].1 == ALIVE
    }

    fn of(&self, row: u32) -> &[(u32, F::Element)] {
        let (start, count) = self.spans[row as usize];
        &self.entries[start..][..count as usize]
    }

    /// Rewrites a term for as long as it stays one term, and gives `None` if it becomes zero. The
    /// path is halved on the way, as in union-find.
    #[inline]
    fn follow(&mut self, mut row: u32, mut value: F::Element) -> Option<(u32, F::Element)> {
        loop {
            match self.spans[row as usize] {
                (_, 0) => return None,
                (start, 1) => {
                    if let (next, 1) = self.spans[self.entries[start].0 as usize] {
                        let product = self.field.mul(&self.entries[start].1, &self.entries[next].1);
                        self.entries[start] = (self.entries[next].0, product);
                    }
                    row = self.entries[start].0;
                    value = self.field.mul(&value, &self.entries[start].1);
                }
                _ => return Some((row, value)),
            }
        }
    }

    /// Records that `value · row + others = 0`.
    #[inline]
    fn solve_for(&mut self, row: u32, value: &F::Element, others: &[(u32, F::Element)]) {
        self.spans[row as usize] = (self.entries.len(), others.len() as u32);
        if !others.is_empty() {
            let factor = self.field.inverse(&self.field.neg(value)).expect("an entry is not zero");
            for (other, value) in others {
                self.entries.push((*other, self.field.mul(value, &factor)));
            }
        }
    }
}
