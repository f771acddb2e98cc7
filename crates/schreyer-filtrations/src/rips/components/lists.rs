//! The edges that the components of degree-Rips need, up to a greatest degree K.
//!
//! They are the edges from each point to its K nearest neighbours, and a minimum spanning forest at the
//! degree K. Any other edge is at least as long as the scale at which both its ends reach that degree. So it
//! enters at its length at all degrees, and the forest has joined its ends by then.

use ahash::AHashMap;
use schreyer_control::Control;

use crate::Error;
use crate::kdtree::Reachability;
use crate::neighbours::Neighbours;
use crate::rips::edges::Pairs;
use crate::rips::graph::Edge;

/// Points are named by their positions in a k-d tree, so that neighbours are close in memory.
pub(in crate::rips) struct Lists {
    /// The index in the input of each point.
    pub(super) points: Vec<u32>,
    /// K, the length of each list.
    pub(super) width: usize,
    /// For each point, its neighbours from the nearest on.
    others: Vec<u32>,
    /// Their distances. A neighbour that is missing or too far away is at infinity.
    lengths: Vec<f64>,
    /// The spanning forest at the degree K.
    pub(super) forest: Vec<Edge>,
}

impl Lists {
    pub(in crate::rips) fn new(
        pairs: &Pairs<'_>,
        width: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        let neighbours = Neighbours::new(pairs.metric);
        let count = pairs.metric.len();
        let limit = neighbours.key_beyond(pairs.largest_scale);
        let length = |a: usize, b: u32| {
            let length = neighbours.estimate(a, b);
            if length.is_within(pairs.largest_scale) { length.value } else { f64::INFINITY }
        };

        // Each list is followed by the key of its last neighbour.
        let mut rows = vec![(f64::INFINITY, 0); count * (width + 1)];
        neighbours.fill_from_nearest(
            &mut rows,
            (width, limit),
            control,
            &|position, found, row| {
                for (slot, other) in row.iter_mut().zip(&*found) {
                    *slot = (length(position, other.position), other.position);
                }
                row[..width].sort_unstable_by_key(|&(length, other)| (length.to_bits(), other));
                if row[..width].last().is_none_or(|last| last.0 < f64::INFINITY) {
                    row[width].0 = found.last().map_or(0.0, |last| last.key);
                }
            },
        )?;
        let cores = rows.chunks(width + 1).map(|row| row[width].0).collect();
        let (lengths, others) =
            rows.chunks(width + 1).flat_map(|row| &row[..width]).copied().unzip();
        drop(rows);

        let graph = Reachability { cores, limit, weighs_keys: true };
        let edge = |ends: [u32; 2]| Edge { length: length(ends[0] as usize, ends[1]), ends };
        let forest =
            neighbours.tree.spanning_forest(&graph, control)?.into_iter().map(edge).collect();
        let mut lists =
            Self { points: neighbours.tree.order().into(), width, others, lengths, forest };
        if pairs.metric.needs_merging() {
            lists.merge_lengths(pairs);
        }
        Ok(lists)
    }

    /// The first `count` neighbours of a point, or all, with their distances.
    #[inline]
    pub(super) fn nearest(&self, point: usize, count: usize) -> (&[u32], &[f64]) {
        let span = point * self.width..point * self.width + count.min(self.width);
        (&self.others[span.clone()], &self.lengths[span])
    }

    /// The scale at which a point reaches a degree, or infinity.
    #[inline]
    pub(super) fn scale(&self, point: usize, degree: usize) -> f64 {
        self.nearest(point, degree).1.last().copied().unwrap_or(0.0)
    }

    /// The greatest degree that a point reaches.
    pub(in crate::rips) fn greatest_degree(&self) -> usize {
        let reached = |point| self.nearest(point, self.width).1.partition_point(|x| x.is_finite());
        (0..self.points.len()).map(reached).max().unwrap_or(0)
    }

    /// Each edge once, by ascending length, with its ends as indices in the input.
    pub(in crate::rips) fn edges(&self) -> Vec<Edge> {
        let listed =
            self.lengths.iter().zip(&self.others).enumerate().map(|(slot, (&length, &other))| {
                Edge { length, ends: [(slot / self.width) as u32, other] }
            });
        let in_input = |Edge { length, ends }| {
            let [a, b] = ends.map(|end| self.points[end as usize]);
            Edge { length, ends: [a.min(b), a.max(b)] }
        };
        let all = listed.chain(self.forest.iter().copied());
        let mut edges: Vec<Edge> =
            all.filter(|edge| edge.length.is_finite()).map(in_input).collect();
        Edge::sort(&mut edges);
        edges.dedup_by_key(|edge| edge.ends);
        edges
    }

    fn merge_lengths(&mut self, pairs: &Pairs<'_>) {
        let mut edges = self.edges();
        let before: Vec<f64> = edges.iter().map(|edge| edge.length).collect();
        pairs.merge_lengths(&mut edges);
        let changes = before.iter().zip(&edges).filter(|(old, edge)| **old != edge.length);
        let changes: AHashMap<u64, f64> =
            changes.map(|(old, edge)| (old.to_bits(), edge.length)).collect();
        for length in
            self.lengths.iter_mut().chain(self.forest.iter_mut().map(|edge| &mut edge.length))
        {
            *length = changes.get(&length.to_bits()).copied().unwrap_or(*length);
        }
    }
}
