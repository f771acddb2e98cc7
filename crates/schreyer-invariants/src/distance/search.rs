//! Branch and bound: the regions with the highest bounds are halved until all are low enough.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_persistence::Error;

use super::enclosure::PreparedModule;
use super::estimate::estimate;
use super::region::{Region, Split};
use crate::budget::max_items;

const TOO_MANY: &str =
    "the search for the distance has too many regions to hold in memory: raise --tolerance";

/// The rounding error of a difference of two times is below this share of the greatest extent.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

pub(super) struct Found {
    pub(super) distance: f64,
    pub(super) upper: f64,
    /// The region on whose line the distance is attained.
    pub(super) region: Region,
}

struct OpenRegion {
    bound: f64,
    region: Region,
    split: Split,
}

/// `extents` says how far the grades go on each axis, and `known_bound` is an upper bound or infinity.
pub(super) fn search(
    modules: &[PreparedModule<'_>; 2],
    extents: &[f64],
    known_bound: f64,
    tolerance: f64,
    control: &Control,
) -> Result<Found, Error> {
    let rounding = ROUNDING * extents.iter().copied().fold(0.0, f64::max);
    let goal = |best: f64| (best * (1.0 + tolerance)).max(best + 4.0 * rounding);
    let max_regions = max_items(2 * size_of::<OpenRegion>() + 32 * extents.len(), control);
    // The size of a round does not depend on the threads, so neither does the result.
    let max_width = ((1 << 16) / (modules[0].size() + modules[1].size() + 1)).clamp(8, 512);

    let mut found = Found { distance: 0.0, upper: 0.0, region: Region::whole(0, extents) };
    let mut open = BinaryHeap::<OpenRegion>::new();
    let whole = |leading| (f64::INFINITY, Region::whole(leading, extents));
    let mut round: Vec<_> = (0..extents.len()).map(whole).collect();
    let phase = control.phase("regions of lines", None);
    while !round.is_empty() {
        let best = found.distance;
        let estimates = parallel::try_map(round.len(), |index| {
            estimate(modules, &round[index].1, best, goal(best) - 2.0 * rounding, control)
        })?;
        phase.advance(round.len())?;
        for ((inherited, region), estimate) in round.drain(..).zip(estimates) {
            if let Some(distance) = estimate.attained.filter(|&distance| distance > found.distance)
            {
                found = Found { distance, region: region.clone(), ..found };
            }
            let bound = inherited.min(estimate.bound + rounding);
            match estimate.split {
                Some(split) => open.push(OpenRegion { bound, region, split }),
                None => found.upper = found.upper.max(bound),
            }
        }
        if open.len() > max_regions {
            return Err(schreyer_poly::Error::Limit(TOO_MANY).into());
        }

        let is_too_high = |top: &OpenRegion| top.bound.min(known_bound) > goal(found.distance);
        let width = (open.len() / 4).clamp(2, max_width);
        while round.len() < 2 * width && open.peek().is_some_and(is_too_high) {
            if let Some(OpenRegion { bound, region, split }) = open.pop() {
                round.extend(region.halves(split).map(|half| (bound, half)));
            }
        }
    }
    found.upper = found.upper.max(open.peek().map_or(0.0, |top| top.bound)).min(known_bound);
    found.upper = found.upper.max(found.distance);
    debug_assert!(found.upper <= goal(found.distance));
    Ok(found)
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
