//! The leading terms of the sweep in three or more parameters.

use schreyer_poly::fine::grade::{is_below, join};
use smallvec::SmallVec;

use super::reducer::Leads;

/// A grade, without the axis of the sweep.
pub(super) type Grade = SmallVec<[i32; 4]>;

/// For each row an antichain of reducers in lexicographic order.
///
/// On two axes the first coordinates then ascend and the second descend, so a divisor is found by
/// bisection. On more it is a scan.
pub(super) struct Staircases {
    axes: usize,
    /// For each row its reducers end to end, each as its grade followed by its number.
    steps: Vec<SmallVec<[i32; 6]>>,
}

impl<'a> Leads for &'a Staircases {
    type Grade = &'a [i32];

    #[inline]
    fn find(self, row: u32, grade: &[i32]) -> Option<(usize, &'a [i32])> {
        let steps = &self.steps[row as usize];
        let d = self.axes;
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
    pub(super) fn new(axes: usize, rank: usize) -> Self {
        Self { axes, steps: vec![SmallVec::new(); rank] }
    }

    /// Reports each minimal grade above `grade` at which `row` has a reducer.
    pub(super) fn minimal_joins(&self, row: u32, grade: &[i32], mut take: impl FnMut(Grade)) {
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

    /// Adds a reducer whose leading term no other divides, and reports the numbers of the reducers
    /// that it supersedes.
    pub(super) fn insert(
        &mut self,
        row: u32,
        grade: &[i32],
        reducer: usize,
        mut displaced: impl FnMut(usize),
    ) {
        debug_assert!(
            (&*self).find(row, grade).is_none(),
            "the reducers of a row are an antichain"
        );
        let steps = &mut self.steps[row as usize];
        let d = self.axes;
        let start =
            steps.chunks_exact(d + 1).take_while(|step| step[..d] < *grade).count() * (d + 1);
        let mut kept = start;
        for at in (start..steps.len()).step_by(d + 1) {
            if is_below(grade, &steps[at..at + d]) {
                displaced(steps[at + d] as u32 as usize);
            } else {
                steps.copy_within(at..=at + d, kept);
                kept += d + 1;
            }
        }
        steps.truncate(kept);
        steps.insert_from_slice(start, grade);
        steps.insert(start + d, reducer as i32);
    }
}
