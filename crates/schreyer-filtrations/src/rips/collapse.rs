//! Removing dominated edges, after Alonso, Kerber and Pritam.
//!
//! A vertex dominates an edge if it is joined to both ends and to all their common neighbours. The
//! clique complex then collapses onto that of the graph without the edge. An edge can go if that is
//! so at every grade where it is present.

use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, contains, flip, intersect, members};
use super::outlines::Outlines;
use crate::Error;

/// Returns the edges that are not dominated. `edges` must be sorted by length, and are visited from
/// the longest down.
pub(super) fn remove_dominated(
    vertices: &Vertices,
    edges: &[Edge],
    control: &Control,
) -> Result<Vec<Edge>, Error> {
    let count = vertices.scales.len();
    let phase = control.phase("removing dominated edges", Some(edges.len()));
    // All edges that are left, with a loop at each vertex.
    let mut all = Graph::of(count, edges);
    (0..count).for_each(|vertex| all.toggle(vertex, vertex));
    let mut longer = KeptEdges::new(count);
    let mut common = Vec::new();
    let mut candidates = Vec::new();
    let mut remaining = Undominated::new(vertices);
    let mut kept = Vec::new();
    for (rank, edge) in edges.iter().enumerate().rev() {
        if rank % 1024 == 0 {
            phase.advance(1024.min(edges.len() - rank))?;
        }
        let [a, b] = edge.ends.map(|end| end as usize);
        all.toggle(a, b);
        intersect(&mut common, all.neighbours(a), all.neighbours(b));
        candidates.clear();
        let far = longer.graph.neighbours(a).iter().zip(longer.graph.neighbours(b));
        candidates.extend(common.iter().zip(far).map(|(both, (a, b))| both & !(a | b)));
        remaining.reset();
        let mut is_dominated = false;
        while !is_dominated && let Some(vertex) = { members(&candidates).next() } {
            flip(&mut candidates, vertex);
            if !vertices.is_in_sublevel_set(vertex, &edge.ends) {
                continue;
            }
            let mut missing = common
                .iter()
                .zip(all.neighbours(vertex))
                .map(|(both, own)| both & !own)
                .enumerate();
            if let Some((at, word)) = missing.find(|&(_, word)| word != 0) {
                // Any other vertex that dominates must be joined to this neighbour too.
                let neighbours = all.neighbours(64 * at + word.trailing_zeros() as usize);
                candidates
                    .iter_mut()
                    .zip(neighbours)
                    .for_each(|(candidates, joined)| *candidates &= joined);
            } else if longer.joins_in_time(vertex, [a, b], &common) {
                is_dominated = remaining.remove_where_present(vertex, edge);
            }
        }
        if !(is_dominated || remaining.is_empty(edge)) {
            all.toggle(a, b);
            longer.insert([a, b], rank);
            kept.push(*edge);
        }
    }
    kept.reverse();
    Ok(kept)
}

/// The degrees at which one edge enters before all the dominating vertices that have been found. As a rule, the
/// [`Outlines`] of a few vertices show that there are none, and their scales are never read.
struct Undominated<'a> {
    vertices: &'a Vertices,
    outlines: Outlines,
    /// The ranges of degrees that are still in doubt.
    ranges: u64,
    /// No degree below this one is in doubt.
    lowest: usize,
    /// The scales of the dominating vertices.
    dominating: Vec<&'a [f64]>,
}

impl<'a> Undominated<'a> {
    fn new(vertices: &'a Vertices) -> Self {
        let outlines = Outlines::new(vertices);
        Self { vertices, outlines, ranges: u64::MAX, lowest: 0, dominating: Vec::new() }
    }

    /// Starts on another edge.
    fn reset(&mut self) {
        (self.ranges, self.lowest) = (u64::MAX, 0);
        self.dominating.clear();
    }

    /// Takes one more dominating vertex. Returns true if it is known that no degree is left.
    fn remove_where_present(&mut self, vertex: usize, edge: &Edge) -> bool {
        const OUTLINES_TRIED_FIRST: usize = 3;
        self.ranges &= self.outlines.in_doubt(vertex, edge);
        self.dominating.push(&self.vertices.scales[vertex]);
        self.ranges == 0 || self.dominating.len() >= OUTLINES_TRIED_FIRST && self.is_empty(edge)
    }

    fn is_empty(&mut self, edge: &Edge) -> bool {
        let [a, b] = edge.ends.map(|end| &self.vertices.scales[end as usize]);
        while self.ranges != 0 {
            let range = self.outlines.degrees(self.ranges.trailing_zeros());
            for degree in self.lowest.max(range.start)..range.end.min(a.len()).min(b.len()) {
                let scale = edge.length.max(a[degree]).max(b[degree]);
                let is_present = |own: &&[f64]| own.get(degree).is_some_and(|&own| own <= scale);
                if !self.dominating.iter().any(is_present) {
                    self.lowest = degree;
                    return false;
                }
            }
            self.ranges &= self.ranges - 1;
        }
        true
    }
}

/// The edges that have been kept, which are longer than the one at hand.
struct KeptEdges {
    graph: Graph,
    /// For each vertex the other end of each edge, and its place among all edges.
    lists: Vec<Vec<(u32, u32)>>,
    /// For one edge, the place of the later of the two that join each vertex to its ends, if either has
    /// been kept.
    deadlines: Vec<u32>,
    deadlines_of: Option<[usize; 2]>,
}

impl KeptEdges {
    fn new(count: usize) -> Self {
        let lists = vec![Vec::new(); count];
        Self { graph: Graph::new(count), lists, deadlines: vec![0; count], deadlines_of: None }
    }

    fn insert(&mut self, [a, b]: [usize; 2], rank: usize) {
        self.graph.toggle(a, b);
        self.lists[a].push((b as u32, rank as u32));
        self.lists[b].push((a as u32, rank as u32));
    }

    /// Whether a vertex is joined to each common neighbour of an edge as soon as both ends are.
    fn joins_in_time(&mut self, vertex: usize, ends: [usize; 2], common: &[u64]) -> bool {
        let [own, a, b] = [vertex, ends[0], ends[1]].map(|vertex| self.graph.neighbours(vertex));
        let (mut late, mut too_late) = (0, 0);
        for ((both, own), (a, b)) in common.iter().zip(own).zip(a.iter().zip(b)) {
            late |= both & own;
            too_late |= both & own & !(a | b);
        }
        if late == 0 || too_late != 0 {
            return late == 0;
        }
        if self.deadlines_of.replace(ends) != Some(ends) {
            // Only those of the vertices in these lists are read.
            let [a, b] = ends.map(|end| &self.lists[end]);
            b.iter().for_each(|&(other, _)| self.deadlines[other as usize] = 0);
            a.iter().for_each(|&(other, rank)| self.deadlines[other as usize] = rank);
            for &(other, rank) in b {
                self.deadlines[other as usize] = self.deadlines[other as usize].max(rank);
            }
        }
        self.lists[vertex].iter().all(|&(other, rank)| {
            !contains(common, other as usize) | (rank <= self.deadlines[other as usize])
        })
    }
}
