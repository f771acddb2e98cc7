//! The sweep in three or more parameters, where each row has a staircase of reducers.
//!
//! The versions of a new column are found in lexicographic order of their grades. At each grade
//! the version with the lowest pivot among those below it is reduced further, if it can be.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_poly::fine::grade::{is_below, join};
use schreyer_rings::Field;
use smallvec::SmallVec;

use super::engine::{Known, Outcome};
use super::reducer::{Leads, Reducer};
use super::terms::Terms;

type Grade = SmallVec<[i32; 4]>;

/// For each row an antichain of reducers in lexicographic order, each as its grade and its number.
struct Staircases {
    axes: usize,
    steps: Vec<SmallVec<[i32; 6]>>,
}

impl<'a> Leads for &'a Staircases {
    type Grade = &'a [i32];

    #[inline]
    fn find(self, row: u32, grade: &[i32]) -> Option<(usize, &'a [i32])> {
        let (steps, d) = (&self.steps[row as usize], self.axes);
        let step: &[i32] = if let [x, y] = *grade {
            let (steps, _) = steps.as_chunks::<3>();
            let last = steps.partition_point(|step| step[0] <= x).checked_sub(1)?;
            Some(&steps[last]).filter(|step| step[1] <= y)?
        } else {
            steps.rchunks_exact(d + 1).find(|step| is_below(&step[..d], grade))?
        };
        Some((step[d] as u32 as usize, &step[..d]))
    }
}

impl Staircases {
    /// Hands over the least grades above `grade` at which `row` has a reducer.
    fn minimal_joins(&self, row: u32, grade: &[i32], mut take: impl FnMut(Grade)) {
        let steps = &self.steps[row as usize];
        if let [x, y] = *grade {
            let (steps, _) = steps.as_chunks::<3>();
            let first = steps.partition_point(|step| step[0] <= x).saturating_sub(1);
            let last = steps.partition_point(|step| step[1] > y);
            let between = steps.iter().take(last + 1).skip(first);
            return between.for_each(|step| take(join(step, grade).collect()));
        }
        let mut joins: Vec<Grade> =
            steps.chunks_exact(self.axes + 1).map(|step| join(step, grade).collect()).collect();
        joins.sort_unstable();
        let mut minimal: Vec<Grade> = Vec::new();
        for join in joins {
            if !minimal.iter().any(|lower| is_below(lower, &join)) {
                minimal.push(join);
            }
        }
        minimal.into_iter().for_each(take);
    }

    /// Adds a reducer, and hands over the numbers of those that it covers.
    fn insert(&mut self, row: u32, grade: &[i32], reducer: usize, mut covered: impl FnMut(usize)) {
        let (steps, d) = (&mut self.steps[row as usize], self.axes);
        let place =
            steps.chunks_exact(d + 1).take_while(|step| step[..d] < *grade).count() * (d + 1);
        let mut kept = place;
        for at in (place..steps.len()).step_by(d + 1) {
            if is_below(grade, &steps[at..at + d]) {
                covered(steps[at + d] as u32 as usize);
            } else {
                steps.copy_within(at..=at + d, kept);
                kept += d + 1;
            }
        }
        steps.truncate(kept);
        steps.insert_from_slice(place, grade);
        steps.insert(place + d, reducer as i32);
    }
}

pub(super) struct Space<F: Field> {
    staircases: Staircases,
    /// The numbers given to reducers so far, and those that are free again.
    numbered: usize,
    free: Vec<usize>,
    /// The new column's versions: grades end to end, and for each its pivot and reducer's number,
    /// or `None` where it is zero.
    grades: Vec<i32>,
    versions: Vec<Option<(u32, usize)>>,
    queue: BinaryHeap<Reverse<Grade>>,
    nothing: Terms<F>,
}

impl<F: Field> Space<F> {
    pub(super) fn new(axes: usize, rank: usize) -> Self {
        Self {
            staircases: Staircases { axes, steps: vec![SmallVec::new(); rank] },
            numbered: 0,
            free: Vec::new(),
            grades: Vec::new(),
            versions: Vec::new(),
            queue: BinaryHeap::new(),
            nothing: Terms::new(),
        }
    }

    pub(super) fn insert(
        &mut self,
        reducer: &mut Reducer<F>,
        floor: u32,
        grade: &[i32],
        known: impl FnOnce() -> Known,
        mut report: impl FnMut(Outcome<'_, F>),
    ) {
        self.grades.clear();
        self.versions.clear();
        self.add_version(reducer, floor, grade, None, &mut report);
        if !self.queue.is_empty() {
            self.grades.extend(known());
            self.versions.resize(self.grades.len() / grade.len(), None);
        }
        while let Some(Reverse(at)) = self.queue.pop() {
            let versions = self.grades.chunks_exact(grade.len()).zip(&self.versions);
            let below =
                versions.filter(|(grade, _)| is_below(grade, &at)).map(|(_, version)| *version);
            if let Some(Some((pivot, number))) = below.min()
                && (&self.staircases).find(pivot, &at).is_some()
            {
                let one = reducer.field.one();
                reducer.sum.add_entry(pivot, &one);
                reducer.sum.add_entries(reducer.tails.get(number), &one);
                self.add_version(reducer, floor, &at, Some(pivot), &mut report);
            }
        }
        // Only now may they reduce: within one signature they would cancel the column itself.
        for (grade, version) in self.grades.chunks_exact(grade.len()).zip(&self.versions) {
            if let Some((pivot, number)) = *version {
                self.staircases.insert(pivot, grade, number, |covered| {
                    reducer.tails.set(covered, &self.nothing);
                    self.free.push(covered);
                });
            }
        }
    }

    fn add_version(
        &mut self,
        reducer: &mut Reducer<F>,
        floor: u32,
        grade: &[i32],
        from: Option<u32>,
        report: &mut impl FnMut(Outcome<'_, F>),
    ) {
        reducer.reduce(&self.staircases, grade);
        let pivot = reducer.remainder.split_pivot(&reducer.field, floor);
        report(Outcome { grade, from, pivot, tail: &reducer.remainder });
        self.grades.extend_from_slice(grade);
        self.versions.push(pivot.map(|pivot| {
            let number = self.free.pop().unwrap_or(self.numbered);
            self.numbered = self.numbered.max(number + 1);
            reducer.tails.set(number, &reducer.remainder);
            self.staircases.minimal_joins(pivot, grade, |join| self.queue.push(Reverse(join)));
            (pivot, number)
        }));
    }
}
