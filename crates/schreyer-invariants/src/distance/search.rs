//! Branch and bound: the regions with the highest bounds are halved until all are low enough.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_persistence::Error;

use super::enclosure::PreparedModule;
use super::estimate::estimate;
use super::region::{Region, Split};
use super::tolerance::Goal;
use crate::budget::max_items;

const TOO_MANY: &str =
    "the search for the distance has too many regions to hold in memory: raise --tolerance";

#[derive(Clone)]
pub(super) struct Found {
    pub(super) distance: f64,
    pub(super) upper: f64,
    /// The region on whose representative line the distance is attained.
    pub(super) line: Region,
}

struct OpenRegion {
    bound: f64,
    /// Boxed, so that the heap moves little.
    parent: Box<(Region, Split)>,
}

pub(super) struct Search<'a> {
    modules: &'a [PreparedModule<'a>; 2],
    goal: Goal,
    /// Its upper bound is that of the regions that need no split.
    settled: Found,
    /// An upper bound that was proved in another way, or infinity.
    known_bound: f64,
    open: BinaryHeap<OpenRegion>,
    /// The regions of the next step, each with the bound of its parent.
    round: Vec<(f64, Region)>,
    /// The number of regions so far.
    pub(super) visited: usize,
}

impl<'a> Search<'a> {
    /// `extents` says how far the grades go on each axis.
    pub(super) fn new(modules: &'a [PreparedModule<'a>; 2], extents: &[f64], goal: Goal) -> Self {
        let whole = |leading| (f64::INFINITY, Region::whole(leading, extents));
        Self {
            modules,
            goal,
            settled: Found { distance: 0.0, upper: 0.0, line: Region::whole(0, extents) },
            known_bound: f64::INFINITY,
            open: BinaryHeap::new(),
            round: (0..extents.len()).map(whole).collect(),
            visited: 0,
        }
    }

    /// Records the distance on a line, and returns the greatest so far.
    pub(super) fn raise(&mut self, distance: f64, line: &Region) -> f64 {
        if distance > self.settled.distance {
            self.settled.distance = distance;
            self.settled.line = line.clone();
        }
        self.settled.distance
    }

    /// Records an upper bound on all lines.
    pub(super) fn lower(&mut self, bound: f64) {
        self.known_bound = self.known_bound.min(bound);
    }

    /// The steps of work so far.
    pub(super) fn work(&self) -> usize {
        self.visited * (self.modules[0].size() + self.modules[1].size())
    }

    /// The upper bound that the regions alone prove.
    pub(super) fn bound_of_regions(&self) -> f64 {
        let unsettled =
            self.round.iter().map(|own| own.0).chain(self.open.peek().map(|top| top.bound));
        unsettled.fold(self.settled.upper, f64::max)
    }

    /// The bounds so far.
    pub(super) fn found(&self) -> Found {
        let upper = self.bound_of_regions().min(self.known_bound);
        Found { upper: upper.max(self.settled.distance), ..self.settled.clone() }
    }

    /// Bounds some more regions. Returns whether the goal is still not met. `signal` is the modules
    /// [without noise](super::pruning) that costs at most the distance so far.
    pub(super) fn step(
        &mut self,
        signal: Option<&[PreparedModule<'_>; 2]>,
        control: &Control,
    ) -> Result<bool, Error> {
        let Self { modules, goal, .. } = *self;
        let size = modules[0].size() + modules[1].size() + 1;
        let round = std::mem::take(&mut self.round);
        control.spend(round.len() * size)?;
        self.visited += round.len();
        let best = self.settled.distance;
        let estimates = parallel::try_map(round.len(), |index| {
            let of = |modules| {
                estimate(
                    modules,
                    &round[index].1,
                    best,
                    goal.at(best) - 2.0 * goal.rounding,
                    control,
                )
            };
            match signal.map(of).transpose()? {
                Some(estimate) if estimate.attained.is_none() => Ok(estimate),
                // A distance that the signal alone attains may be less with the noise.
                _ => of(modules),
            }
        })?;
        let mut max_regions = usize::MAX;
        for ((inherited, region), estimate) in round.into_iter().zip(estimates) {
            max_regions = max_items(
                2 * size_of::<(OpenRegion, Region, Split)>() + region.heap_size(),
                control,
            );
            self.raise(estimate.attained.unwrap_or(0.0), &region);
            let bound = inherited.min(estimate.bound + goal.rounding);
            match estimate.split {
                Some(split) => {
                    self.open.push(OpenRegion { bound, parent: Box::new((region, split)) })
                }
                None => self.settled.upper = self.settled.upper.max(bound),
            }
        }
        if self.open.len() > max_regions {
            return Err(schreyer_poly::Error::Limit(TOO_MANY).into());
        }

        // The size of a round does not depend on the threads, so neither does the result.
        let width = (self.open.len() / 4).clamp(2, ((1 << 16) / size).clamp(8, 512));
        let is_too_high =
            |top: &OpenRegion| top.bound.min(self.known_bound) > goal.at(self.settled.distance);
        while self.round.len() < 2 * width && self.open.peek().is_some_and(is_too_high) {
            if let Some(OpenRegion { bound, parent }) = self.open.pop() {
                let (region, split) = *parent;
                self.round.extend(region.parts(split).map(|part| (bound, part)));
            }
        }
        Ok(!self.round.is_empty())
    }
}

impl Ord for OpenRegion {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}

impl PartialOrd for OpenRegion {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for OpenRegion {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for OpenRegion {}
