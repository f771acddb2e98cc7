//! The components of a Rips filtration along a line, without listing all pairs.
//!
//! Along a line, each point has a time at which it enters, and an edge enters once both its ends have and
//! the scale has reached its length. That is the mutual reachability distance of HDBSCAN, which Rolle and
//! Scoccola extend to sloped lines (arXiv 2005.09048). A minimum spanning forest under it has the
//! components of the whole complex at each time.

use schreyer_control::Control;

use super::Rips;
use crate::kdtree::{Neighbour, Reachability};
use crate::lengths::{Estimate, merge};
use crate::neighbours::Neighbours;
use crate::{Error, Slice, SlicedGraph, blocks};

/// A vertex enters once the scale has reached a length, and no sooner than the other axes allow.
#[derive(Clone, Copy, Debug)]
struct Entry {
    length: f64,
    earliest: f64,
}

const NEVER: Entry = Entry { length: 0.0, earliest: f64::INFINITY };

/// The times at which a slice reaches the degrees and the lengths of a Rips filtration.
struct Clock<'a> {
    rips: &'a Rips,
    slice: &'a Slice,
    /// The greatest length that ever enters.
    largest_scale: f64,
    /// Whether the scale changes along the slice.
    scale_grows: bool,
}

impl<'a> Clock<'a> {
    fn new(rips: &'a Rips, slice: &'a Slice) -> Result<Self, Error> {
        slice.check_parameters(rips.parameters())?;
        let scale_grows = slice.direction()[rips.scale_axis()] > 0.0;
        let fixed = if scale_grows { f64::MAX } else { slice.point()[rips.scale_axis()] };
        let mut largest_scale = rips.largest_scale.min(fixed);
        if largest_scale >= 0.0 {
            let error = rips.metric.typical_error(largest_scale);
            largest_scale = (largest_scale + 2.0 * error).min(f64::MAX);
        }
        Ok(Self { rips, slice, largest_scale, scale_grows })
    }

    #[inline]
    fn of_length(&self, length: f64) -> f64 {
        if length > self.largest_scale {
            f64::INFINITY
        } else if self.scale_grows {
            self.slice.time_on_axis(self.rips.scale_axis(), length.min(self.rips.largest_scale))
        } else {
            f64::NEG_INFINITY
        }
    }

    /// From this time on, a point needs no more than `degree` neighbours.
    #[inline]
    fn of_degree(&self, degree: usize) -> f64 {
        if self.rips.has_degree_axis {
            self.slice.time_on_axis(0, 0.0 - degree as f64)
        } else {
            f64::NEG_INFINITY
        }
    }

    fn of_functions(&self, point: usize) -> f64 {
        let axes = if self.rips.has_degree_axis { 2.. } else { 0.. };
        let on_axis =
            |(axis, values): (usize, &Vec<f64>)| self.slice.time_on_axis(axis, values[point]);
        axes.zip(&self.rips.functions).map(on_axis).fold(f64::NEG_INFINITY, f64::max)
    }

    #[inline]
    fn of_entry(&self, entry: Entry) -> f64 {
        entry.earliest.max(self.of_length(entry.length))
    }

    /// The least degree that is enough at a time, or one more than the greatest.
    fn degree_at(&self, time: f64) -> usize {
        let (mut low, mut high) = (0, self.rips.max_degree() + 1);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) =
                if self.of_degree(middle) <= time { (low, middle) } else { (middle + 1, high) };
        }
        low
    }

    /// The number of neighbours that can make a point enter sooner.
    fn useful_neighbours(&self) -> usize {
        let start = self.of_length(0.0).max(self.of_degree(self.rips.max_degree()));
        if start == f64::INFINITY { 0 } else { self.degree_at(start.min(f64::MAX)) }
    }

    /// The least key whose length enters after a time, or never.
    #[inline]
    fn first_key_after(&self, time: f64, neighbours: &Neighbours<'_>) -> f64 {
        let axis = self.rips.scale_axis();
        let time = time.min(f64::MAX);
        let reached = self.slice.point()[axis] + time * self.slice.direction()[axis];
        let threshold = if self.scale_grows { reached } else { f64::MAX }.min(self.largest_scale);
        neighbours.tree.first_key_failing(threshold, |length| self.of_length(length) <= time)
    }

    /// The greatest key that the scale has reached at a time. It grows past the largest scale, since points
    /// still enter there, and their order matters.
    #[inline]
    fn key_at(&self, time: f64, neighbours: &Neighbours<'_>) -> f64 {
        let axis = self.rips.scale_axis();
        let reached = self.slice.point()[axis] + time * self.slice.direction()[axis];
        let is_reached = |length| self.slice.time_on_axis(axis, length) <= time;
        neighbours.tree.first_key_failing(reached, is_reached).next_down()
    }

    /// The entry of a point that waits for a degree, given the length at which it reaches it.
    fn entry(&self, point: usize, degree: usize, length: f64) -> Entry {
        Entry { length, earliest: self.of_degree(degree).max(self.of_functions(point)) }
    }

    /// The degree at which a point enters first. `nearest` has all its useful neighbours.
    ///
    /// A higher degree is asked for sooner and is reached later, so the best is where the two times cross.
    /// The neighbours are sorted from `sorted_from` on, and only as far as is needed.
    fn best_degree(
        &self,
        neighbours: &Neighbours<'_>,
        nearest: &mut [Neighbour],
        sorted_from: &mut usize,
    ) -> usize {
        let mut sort_from = |nearest: &mut [Neighbour], start: usize| {
            if start < *sorted_from {
                let unsorted = &mut nearest[..*sorted_from];
                unsorted
                    .select_nth_unstable_by_key(start, Neighbour::rank)
                    .2
                    .sort_unstable_by_key(Neighbour::rank);
                *sorted_from = start;
            }
        };
        let highest = nearest.len();
        let time = |nearest: &[Neighbour], degree: usize| {
            let length =
                degree.checked_sub(1).map_or(0.0, |at| neighbours.tree.length(nearest[at].key));
            self.of_length(length).max(self.of_degree(degree))
        };
        // No degree is better if it is asked for after the highest is reached.
        let lowest = self.degree_at(time(nearest, highest).min(f64::MAX)).min(highest);
        sort_from(nearest, lowest.saturating_sub(1));
        let mut best = (f64::INFINITY, highest);
        for degree in lowest..=highest {
            let own = time(nearest, degree);
            if own < best.0 {
                best = (own, degree);
            }
            // From here on it is the length that decides, and lengths only grow.
            if own > self.of_degree(degree) || own == f64::NEG_INFINITY {
                break;
            }
        }
        best.1
    }

    /// The graph on the points in the order of the input. Each edge is given with its length.
    fn graph(&self, mut entries: Vec<Entry>, mut edges: Vec<([u32; 2], f64)>) -> SlicedGraph {
        if self.scale_grows && self.rips.metric.needs_merging() {
            self.merge_lengths(&mut entries, &mut edges);
        }
        let births: Vec<f64> = entries.into_iter().map(|entry| self.of_entry(entry)).collect();
        for ([a, b], value) in &mut edges {
            *value = self.of_length(*value).max(births[*a as usize]).max(births[*b as usize]);
        }
        edges.retain(|edge| edge.1 < f64::INFINITY);
        SlicedGraph { rows: (0..births.len() as u32).collect(), births, edges }
    }

    /// Merges the lengths that decide a time and differ only by rounding. Any minimum spanning forest has
    /// the same such lengths. The others cannot matter, and are set to 0.
    fn merge_lengths(&self, entries: &mut [Entry], edges: &mut [([u32; 2], f64)]) {
        for (ends, length) in edges.iter_mut() {
            let births = ends.map(|end| self.of_entry(entries[end as usize]));
            if self.of_length(*length) <= births[0].max(births[1]) {
                *length = 0.0;
            }
        }
        for entry in
            entries.iter_mut().filter(|entry| self.of_length(entry.length) < entry.earliest)
        {
            entry.length = 0.0;
        }
        let of_vertices = entries.iter_mut().map(|entry| &mut entry.length);
        let mut lengths: Vec<&mut f64> =
            of_vertices.chain(edges.iter_mut().map(|edge| &mut edge.1)).collect();
        lengths.retain(|length| **length > 0.0 && **length <= self.largest_scale);
        lengths.sort_unstable_by(|a, b| a.total_cmp(b));
        let estimate = |equal: &[&mut f64]| Estimate {
            value: *equal[0],
            error: self.rips.metric.typical_error(*equal[0]),
        };
        let distinct: Vec<Estimate> = lengths.chunk_by(|a, b| a == b).map(estimate).collect();
        let merged = distinct.iter().zip(merge(&distinct));
        for (equal, (estimate, value)) in lengths.chunk_by_mut(|a, b| a == b).zip(merged) {
            let value = if value <= estimate.error { 0.0 } else { value.min(self.largest_scale) };
            equal.iter_mut().for_each(|length| **length = value);
        }
    }
}

impl Rips {
    /// Calls `visit` with the components along each of some slices in turn, as a spanning forest.
    ///
    /// This needs one search for neighbours and a spanning tree for each slice, so memory is linear in the
    /// points and there may be millions. Only a filtration with bins or with sparse distances is built
    /// first, by [`for_homology`](Self::for_homology).
    pub fn for_each_slice(
        &self,
        slices: &[Slice],
        control: &Control,
        visit: &mut dyn FnMut(SlicedGraph),
    ) -> Result<(), Error> {
        let clocks = slices.iter().map(|slice| Clock::new(self, slice));
        let clocks: Vec<Clock<'_>> = clocks.collect::<Result<_, _>>()?;
        if self.is_binned() || self.metric.is_sparse() {
            let filtration = self.for_homology(0, control)?;
            return slices.iter().try_for_each(|slice| filtration.slice(slice).map(&mut *visit));
        }
        let neighbours = Neighbours::new(&self.metric);
        let entries = entries(&neighbours, &clocks, control)?;
        for (index, clock) in clocks.iter().enumerate() {
            let own: Vec<Entry> =
                entries.iter().skip(index).step_by(clocks.len()).copied().collect();
            let forest = neighbours
                .tree
                .spanning_forest(&reachability(&neighbours, clock, &own)?, control)?;
            let edge = |[a, b]: [u32; 2]| {
                let ends = [a, b].map(|end| neighbours.point(end as usize) as u32);
                (ends, neighbours.estimate(a as usize, b).value)
            };
            let mut by_point = vec![NEVER; own.len()];
            own.into_iter()
                .enumerate()
                .for_each(|(at, entry)| by_point[neighbours.point(at)] = entry);
            visit(clock.graph(by_point, forest.into_iter().map(edge).collect()));
        }
        Ok(())
    }

    /// The components along a slice by the plain definition, as a check on
    /// [`for_each_slice`](Self::for_each_slice). It computes all distances twice, with no tree, and the
    /// forest by Prim's algorithm.
    pub fn slice_by_all_pairs(
        &self,
        slice: &Slice,
        control: &Control,
    ) -> Result<SlicedGraph, Error> {
        let clock = Clock::new(self, slice)?;
        if self.is_binned() || self.metric.is_sparse() {
            return self.explicit(1, control)?.slice(slice);
        }
        let count = self.metric.len();
        let phase = control.phase("verifying on all pairs", Some(2 * count));
        let useful = clock.useful_neighbours();
        let mut entries = vec![NEVER; count];
        blocks::fill(&mut entries, 1, 16, &|points, entries| {
            for (point, entry) in points.zip(entries) {
                phase.advance(1)?;
                let mut row: Vec<f64> =
                    (0..count).map(|other| self.metric.distance(point, other)).collect();
                row.select_nth_unstable_by(useful, f64::total_cmp)
                    .0
                    .sort_unstable_by(f64::total_cmp);
                let candidates = (0..=useful).map(|degree| clock.entry(point, degree, row[degree]));
                let by_time =
                    |a: &Entry, b: &Entry| clock.of_entry(*a).total_cmp(&clock.of_entry(*b));
                *entry = candidates.min_by(by_time).unwrap_or(NEVER);
            }
            Ok(())
        })?;

        let births: Vec<f64> = entries.iter().map(|&entry| clock.of_entry(entry)).collect();
        // For each point outside the forest, its earliest edge into the forest and the other end of that.
        let mut outside: Vec<(usize, f64, usize)> =
            (0..count).map(|point| (point, f64::INFINITY, 0)).collect();
        let mut edges = Vec::new();
        while let Some(next) =
            (0..outside.len()).min_by(|&a, &b| outside[a].1.total_cmp(&outside[b].1))
        {
            phase.advance(1)?;
            let (point, time, other) = outside.swap_remove(next);
            if time < f64::INFINITY {
                edges.push(([point as u32, other as u32], self.metric.distance(point, other)));
            }
            for (own, earliest, partner) in &mut outside {
                let time = clock
                    .of_length(self.metric.distance(point, *own))
                    .max(births[point])
                    .max(births[*own]);
                if time < *earliest {
                    (*earliest, *partner) = (time, point);
                }
            }
        }
        Ok(clock.graph(entries, edges))
    }
}

/// For each position of the tree and each slice, how that point enters.
fn entries(
    neighbours: &Neighbours<'_>,
    clocks: &[Clock<'_>],
    control: &Control,
) -> Result<Vec<Entry>, Error> {
    let useful: Vec<usize> = clocks.iter().map(Clock::useful_neighbours).collect();
    // A neighbour is of no use if it arrives after the time from which none is needed.
    let limits = clocks.iter().map(|clock| clock.first_key_after(clock.of_degree(0), neighbours));
    let wanted = (useful.iter().copied().max().unwrap_or(0), limits.fold(0.0, f64::max));
    let mut entries = vec![NEVER; neighbours.metric.len() * clocks.len()];
    neighbours.fill_from_nearest(
        &mut entries,
        wanted,
        control,
        &|position, nearest, entries| {
            let mut sorted_from = nearest.len().saturating_sub(1);
            if clocks.len() > 1 {
                nearest.sort_unstable_by_key(Neighbour::rank);
                sorted_from = 0;
            }
            for ((clock, &useful), entry) in clocks.iter().zip(&useful).zip(entries) {
                let known = useful.min(nearest.len());
                let degree = clock.best_degree(neighbours, &mut nearest[..known], &mut sorted_from);
                let last = degree.checked_sub(1).map_or(position as u32, |at| nearest[at].position);
                let length = neighbours.estimate(position, last).value;
                *entry = clock.entry(neighbours.point(position), degree, length);
            }
        },
    )?;
    Ok(entries)
}

/// Weights that order the edges as their times do. Where the scale grows, the core of a point is the
/// greatest key that enters no later than the point.
fn reachability(
    neighbours: &Neighbours<'_>,
    clock: &Clock<'_>,
    entries: &[Entry],
) -> Result<Reachability, Error> {
    let mut cores = vec![0.0; entries.len()];
    blocks::fill(&mut cores, 1, 1 << 12, &|block, cores| {
        for (core, &entry) in cores.iter_mut().zip(&entries[block]) {
            *core = clock.of_entry(entry);
            if clock.scale_grows && *core < f64::INFINITY {
                *core = clock.key_at(*core, neighbours);
            }
        }
        Ok(())
    })?;
    let limit = clock.first_key_after(f64::MAX, neighbours);
    Ok(Reachability { cores, limit, weighs_keys: clock.scale_grows })
}
