//! The sweep in three or more parameters, where each row has a staircase of reducers.
//!
//! # The problem
//!
//! The columns c₁, c₂, … come in order along the axis of the sweep, so only the other axes matter:
//! a *grade* here has two or more coordinates. Let M be the module of the columns before c.
//!
//! **Invariant.** Between two columns the reducers are a minimal Gröbner basis of M: a row is the
//! pivot of an element of M at a grade exactly if its staircase has a reducer at or below that grade.
//!
//! At each grade g above its own, c has a normal form modulo M(g). Its pivot p(g) is the one new
//! pivot that c adds at g, and p(g) can only fall as g rises, until the normal form is zero. So the
//! basis of M + ⟨c⟩ needs the normal form at the grades where p falls, and at no others. These
//! normal forms are the *versions* of c. In two parameters they form a chain; here they branch.
//!
//! # The step
//!
//! 1. The first version is the normal form at the column's own grade.
//! 2. A version with pivot p at g becomes reducible where p has a reducer. The least such grades are
//!    the minimal joins of g with the staircase of p: its S-pairs. They go into a queue.
//! 3. Grades leave the queue in lexicographic order, so all versions below one are known by then.
//!    Modulo M they are all multiples of c, and only the one with the lowest pivot matters. If that
//!    is zero, or its pivot has no reducer here, p does not fall. Otherwise its normal form is a new
//!    version, which goes through step 2.
//! 4. The versions that are not zero join the staircases.
//!
//! This is a signature algorithm in which c is the signature. Two versions need no S-pair, since
//! their difference lies in M. By step 3, a version is zero only at a minimal grade at which c lies
//! in M, and those are the leading terms of the syzygies. A column with several grades is inserted
//! at each; the ones already passed count as versions that are zero.
//!
//! # An example
//!
//! Over F2, M has a = e₂ + e₀ at (2, 0) and b = e₂ + e₁ at (0, 2), and so a + b at (2, 2), with pivot 1. The
//! column e₂ at (0, 0) is irreducible, and queues (0, 2) and (2, 0). Its versions there are e₁ and e₀.
//! The first of these meets a + b at (2, 2). But the lowest version below (2, 2) is e₀, which has no
//! reducer, so nothing is reduced there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_poly::fine::grade::is_below;
use schreyer_rings::Field;

use super::interface::{KnownGrades, NormalForm};
use super::reducer::{Leads, Reducer};
use super::staircases::{Grade, Staircases};
use super::terms::Terms;

pub(super) struct Space<F: Field> {
    staircases: Staircases,
    /// The numbers given to reducers so far, and those that are free again.
    numbered: usize,
    free: Vec<usize>,
    /// The new column's versions: grades end to end, and for each its pivot and reducer's number,
    /// or `None` where it is zero.
    grades: Vec<i32>,
    versions: Vec<Option<(u32, usize)>>,
    /// The grades of the S-pairs that are still to be looked at.
    queue: BinaryHeap<Reverse<Grade>>,
    empty_tail: Terms<F>,
}

impl<F: Field> Space<F> {
    pub(super) fn new(axes: usize, rank: usize) -> Self {
        Self {
            staircases: Staircases::new(axes, rank),
            numbered: 0,
            free: Vec::new(),
            grades: Vec::new(),
            versions: Vec::new(),
            queue: BinaryHeap::new(),
            empty_tail: Terms::new(),
        }
    }

    /// Adds the column in the sum of `reducer`, by the steps above.
    pub(super) fn insert(
        &mut self,
        reducer: &mut Reducer<F>,
        floor: u32,
        grade: &[i32],
        known: &dyn Fn() -> KnownGrades,
        report: &mut dyn FnMut(NormalForm<'_, F>),
    ) {
        self.grades.clear();
        self.versions.clear();
        self.add_version(reducer, floor, grade, None, report);
        if !self.queue.is_empty() {
            self.grades.extend(known());
            self.versions.resize(self.grades.len() / grade.len(), None);
        }
        while let Some(Reverse(at)) = self.queue.pop() {
            let versions = self.grades.chunks_exact(grade.len()).zip(&self.versions);
            let below =
                versions.filter(|(grade, _)| is_below(grade, &at)).map(|(_, version)| *version);
            // Zero is `None`, which is lower than any pivot.
            if let Some(Some((pivot, number))) = below.min()
                && (&self.staircases).find(pivot, &at).is_some()
            {
                let one = reducer.field.one();
                reducer.sum.add_entry(pivot, &one);
                reducer.sum.add_entries(reducer.tails.get(number), &one);
                self.add_version(reducer, floor, &at, Some(pivot), report);
            }
        }
        // Only now may they reduce: within one signature they would cancel the column itself.
        for (grade, version) in self.grades.chunks_exact(grade.len()).zip(&self.versions) {
            if let Some((pivot, number)) = *version {
                self.staircases.insert(pivot, grade, number, |displaced| {
                    reducer.tails.set(displaced, &self.empty_tail);
                    self.free.push(displaced);
                });
            }
        }
    }

    /// Makes the normal form of the sum a version, and queues its S-pairs.
    fn add_version(
        &mut self,
        reducer: &mut Reducer<F>,
        floor: u32,
        grade: &[i32],
        from: Option<u32>,
        report: &mut dyn FnMut(NormalForm<'_, F>),
    ) {
        reducer.reduce(&self.staircases, grade);
        let pivot = reducer.remainder.split_pivot(&reducer.field, floor);
        debug_assert!(from.is_none() || pivot < from, "the pivot falls from version to version");
        report(NormalForm { grade, from, pivot, tail: &reducer.remainder });
        self.grades.extend_from_slice(grade);
        self.versions.push(pivot.map(|pivot| {
            let number = self.free.pop().unwrap_or(self.numbered);
            self.numbered = self.numbered.max(number + 1);
            reducer.tails.set(number, &reducer.remainder);
            self.staircases.minimal_joins(pivot, grade, |join| {
                debug_assert!(*join > *grade, "grades leave the queue in ascending order");
                self.queue.push(Reverse(join));
            });
            (pivot, number)
        }));
    }
}
