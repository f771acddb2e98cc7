//! The edges of a Rips complex. Lengths that differ only by rounding are merged.

use rayon::prelude::*;
use schreyer_control::Control;

use super::graph::Edge;
use super::size;
use crate::lengths::{Estimate, merge_sorted};
use crate::neighbours::Neighbours;
use crate::{Error, Metric};

/// The rows of distances between two checks for cancellation.
const ROWS_AT_ONCE: usize = 256;

impl Edge {
    pub(super) fn estimate(&self, metric: &Metric) -> Estimate {
        let [a, b] = self.ends.map(|end| end as usize);
        Estimate { value: self.length, error: metric.error(a, b, self.length) }
    }

    /// Sorts by length, and then by the ends.
    pub(super) fn sort(edges: &mut [Self]) {
        sort(edges, rayon::current_num_threads());
    }
}

/// The standard sort is about twice as fast as rayon's.
fn sort(edges: &mut [Edge], threads: usize) {
    let key = |&Edge { length, ends: [a, b] }: &Edge| {
        u128::from(length.to_bits()) << 64 | u128::from(a) << 32 | u128::from(b)
    };
    if threads < 2 || edges.len() < 1 << 14 {
        return edges.sort_unstable_by_key(key);
    }
    let (shorter, _, longer) = edges.select_nth_unstable_by_key(edges.len() / 2, key);
    rayon::join(|| sort(shorter, threads / 2), || sort(longer, threads.div_ceil(2)));
}

/// The pairs of points that are at most the largest scale apart.
pub(super) struct Pairs<'a> {
    pub(super) metric: &'a Metric,
    pub(super) largest_scale: f64,
    /// Degree-Rips needs more memory for each.
    pub(super) has_degree_axis: bool,
}

impl Pairs<'_> {
    /// The edges from a point to those before it, up to the largest scale.
    fn edges_at(&self, a: usize) -> impl Iterator<Item = Edge> {
        self.metric.points_before(a).filter_map(move |b| {
            let length = self.metric.estimate(a, b);
            let edge = Edge { length: length.value, ends: [b as u32, a as u32] };
            length.is_within(self.largest_scale).then_some(edge)
        })
    }

    /// The edges among the first points, by ascending length.
    pub(super) fn edges(&self, points: usize, control: &Control) -> Result<Vec<Edge>, Error> {
        size::check_edges(self.metric, points, self.largest_scale, self.has_degree_axis, control)?;
        let phase = control.phase("edges", Some(points));
        let mut edges = Vec::new();
        for start in (0..points).step_by(ROWS_AT_ONCE) {
            let rows = start..points.min(start + ROWS_AT_ONCE);
            phase.advance(rows.len())?;
            edges.par_extend(rows.into_par_iter().flat_map_iter(|a| self.edges_at(a)));
        }
        Edge::sort(&mut edges);
        if self.metric.needs_merging() {
            self.merge_lengths(&mut edges);
        }
        Ok(edges)
    }

    /// Lengths are merged with one another, and with both ends of the scale.
    pub(super) fn merge_lengths(&self, edges: &mut [Edge]) {
        merge_sorted(edges, |edge| edge.estimate(self.metric), |edge, value| edge.length = value);
        for class in edges.chunk_by_mut(|a, b| a.length == b.length) {
            if class.iter().any(|edge| edge.length > edge.estimate(self.metric).error) {
                break;
            }
            class.iter_mut().for_each(|edge| edge.length = 0.0);
        }
        for edge in edges.iter_mut().rev().take_while(|edge| edge.length > self.largest_scale) {
            edge.length = self.largest_scale;
        }
    }

    pub(super) fn longest_edge(&self, control: &Control) -> Result<f64, Error> {
        if !self.metric.is_sparse() {
            return Neighbours::new(self.metric).longest_within(self.largest_scale, control);
        }
        let mut longest = 0.0;
        for a in 0..self.metric.len() {
            control.check()?;
            longest = self.edges_at(a).map(|edge| edge.length).fold(longest, f64::max);
        }
        Ok(longest)
    }
}
