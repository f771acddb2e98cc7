//! The bars of H₀ along a line, and the clusters that the longest of them give.

use std::cmp::Ordering;

use disjoint::DisjointSet;
use schreyer_filtrations::SlicedGraph;

/// The label of a point that is in no cluster.
pub const NOISE: i32 = -1;

/// The bar of a cluster, in the parameter t of the line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// When its first point enters.
    pub birth: f64,
    /// When it merges into an older component, or infinity.
    pub death: f64,
    /// When it first meets another cluster, or infinity. The cluster is the component just before this.
    pub end: f64,
}

/// Each vertex starts a bar, most often an empty one. When two components merge, the bar of the younger
/// ends (the elder rule). Of two vertices that enter together, the one with the lower row is the elder.
pub(crate) struct MergeTree {
    pub(crate) rows: Vec<u32>,
    pub(crate) births: Vec<f64>,
    pub(crate) deaths: Vec<f64>,
    /// The eldest vertex of the component that a bar merges into, or the vertex itself if it never does.
    parents: Vec<u32>,
    /// The vertices whose bars end, in the order in which they do. So each comes before its parent.
    merged: Vec<u32>,
    /// The vertices whose bars are not empty, from the longest bar on. Among equal bars the elder is first,
    /// so each comes after its parent.
    by_length: Vec<u32>,
}

/// The clusters of some bars, numbered as those are.
pub(crate) struct Labels {
    pub(crate) of_vertices: Vec<i32>,
    pub(crate) bars: Vec<Bar>,
}

impl MergeTree {
    pub(crate) fn new(graph: SlicedGraph) -> Self {
        let SlicedGraph { rows, births, mut edges, .. } = graph;
        let count = births.len();
        let by_age = |a: u32, b: u32| -> Ordering {
            let [a, b] = [a as usize, b as usize];
            births[a].total_cmp(&births[b]).then(rows[a].cmp(&rows[b]))
        };
        edges.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
        let mut deaths = vec![f64::INFINITY; count];
        let mut parents: Vec<u32> = (0..count as u32).collect();
        let mut merged = Vec::with_capacity(count);
        let mut sets = DisjointSet::with_len(count);
        let mut eldest = parents.clone();
        for (ends, time) in edges {
            let roots = ends.map(|end| sets.root_of(end as usize));
            if sets.join(roots[0], roots[1]) {
                let [a, b] = roots.map(|root| eldest[root]);
                let [elder, younger] = if by_age(a, b).is_lt() { [a, b] } else { [b, a] };
                deaths[younger as usize] = time;
                parents[younger as usize] = elder;
                merged.push(younger);
                roots.iter().for_each(|&root| eldest[root] = elder);
            }
        }
        let length = |vertex: u32| deaths[vertex as usize] - births[vertex as usize];
        let has_bar = |&vertex: &u32| births[vertex as usize] < deaths[vertex as usize];
        let mut by_length: Vec<u32> = (0..count as u32).filter(has_bar).collect();
        by_length.sort_unstable_by(|&a, &b| length(b).total_cmp(&length(a)).then(by_age(a, b)));
        Self { rows, births, deaths, parents, merged, by_length }
    }

    /// The lengths of the bars, in descending order.
    pub(crate) fn lengths(&self) -> Vec<f64> {
        let length = |&vertex: &u32| self.deaths[vertex as usize] - self.births[vertex as usize];
        self.by_length.iter().map(length).collect()
    }

    /// The vertices that start the `count` longest bars, or all.
    pub(crate) fn longest_bars(&self, count: usize) -> &[u32] {
        &self.by_length[..count.min(self.by_length.len())]
    }

    pub(crate) fn count_at_widest_gap(&self) -> usize {
        count_at_widest_gap(&self.lengths())
    }

    /// The component of each of the longest bars, strictly before it meets another of them.
    pub(crate) fn labels(&self, longest: &[u32]) -> Labels {
        let bar = |&vertex: &u32| {
            let (birth, death) = (self.births[vertex as usize], self.deaths[vertex as usize]);
            Bar { birth, death, end: death }
        };
        let mut bars: Vec<Bar> = longest.iter().map(bar).collect();
        let mut labels = vec![NOISE; self.births.len()];
        (0..).zip(longest).for_each(|(label, &vertex)| labels[vertex as usize] = label);
        // The parent of one of these bars is one of them too.
        for &vertex in longest {
            let parent = &mut bars[labels[self.parents[vertex as usize] as usize] as usize];
            parent.end = parent.end.min(self.deaths[vertex as usize]);
        }
        for vertex in self.merged.iter().rev().map(|&vertex| vertex as usize) {
            let label = labels[self.parents[vertex] as usize];
            if labels[vertex] == NOISE
                && label != NOISE
                && self.deaths[vertex] < bars[label as usize].end
            {
                labels[vertex] = label;
            }
        }
        Labels { of_vertices: labels, bars }
    }
}

/// The number of bars above the widest gap between descending lengths, with a length of 0 after the last.
///
/// One bar is always infinite, so the gap below it says nothing, and does not count. Below several infinite
/// bars it does.
pub(crate) fn count_at_widest_gap(lengths: &[f64]) -> usize {
    let infinite = lengths.partition_point(|&length| length == f64::INFINITY);
    if infinite > 1 {
        return infinite;
    }
    let gap = |count: usize| lengths[count - 1] - lengths.get(count).unwrap_or(&0.0);
    let widest = (2..=lengths.len()).rev().max_by(|&a, &b| gap(a).total_cmp(&gap(b)));
    widest.unwrap_or(lengths.len())
}
