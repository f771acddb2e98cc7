//! A graph, with the neighbours of each vertex.

use crate::Error;

const MAX_VERTICES: usize = 1 << 26;
const MAX_EDGES: usize = 1 << 27;

/// A graph with no directions, no loops and no parallel edges. Its vertices are numbered from 0, and
/// its edges keep the order in which they were given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    edges: Vec<[u32; 2]>,
    /// Where the neighbours of each vertex start, and where the last ones end.
    starts: Vec<u32>,
    /// Ascending for each vertex.
    neighbours: Vec<u32>,
    /// The index of the edge to each of `neighbours`.
    incident_edges: Vec<u32>,
}

impl Graph {
    /// A graph on `count` vertices. Each edge joins two different vertices, and is listed once, in
    /// either direction.
    pub fn new(count: usize, mut edges: Vec<[u32; 2]>) -> Result<Self, Error> {
        if count > MAX_VERTICES || edges.len() > MAX_EDGES {
            return Err(Error::Limit("a graph has at most 2^26 vertices and 2^27 edges"));
        }
        edges.iter_mut().for_each(|edge| edge.sort_unstable());
        if edges.iter().any(|&[low, high]| low == high || high as usize >= count) {
            return Err(Error::Invalid("an edge must join two different vertices of the graph"));
        }
        let mut arcs = Vec::with_capacity(2 * edges.len());
        let mut starts = vec![0; count + 1];
        for (index, &[low, high]) in (0..).zip(&edges) {
            for (from, to) in [(low, high), (high, low)] {
                arcs.push((u64::from(from) << 32 | u64::from(to), index));
                starts[from as usize + 1] += 1;
            }
        }
        arcs.sort_unstable_by_key(|arc| arc.0);
        if arcs.windows(2).any(|two| two[0].0 == two[1].0) {
            return Err(Error::Invalid("an edge is listed twice"));
        }
        (0..count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let (neighbours, incident_edges) =
            arcs.into_iter().map(|(ends, index)| (ends as u32, index)).unzip();
        Ok(Self { edges, starts, neighbours, incident_edges })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The edges, each with its lower vertex first.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    pub(super) fn vertices(&self) -> std::ops::Range<u32> {
        0..self.vertex_count() as u32
    }

    #[inline]
    fn span(&self, vertex: u32) -> std::ops::Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    #[inline]
    pub(super) fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.span(vertex)]
    }

    #[inline]
    pub(super) fn degree(&self, vertex: u32) -> usize {
        self.span(vertex).len()
    }

    /// The index of the edge between two vertices, if there is one.
    pub(super) fn edge_between(&self, from: u32, to: u32) -> Option<u32> {
        let position = self.neighbours(from).binary_search(&to).ok()?;
        Some(self.incident_edges[self.span(from).start + position])
    }

    /// The ascending vertices from `least` on that are joined to each of `vertices`.
    pub(super) fn common_neighbours(
        &self,
        vertices: &[u32],
        least: u32,
    ) -> impl Iterator<Item = u32> {
        let fewest = vertices.iter().copied().min_by_key(|&vertex| self.degree(vertex));
        let candidates = fewest.map_or(&[][..], |vertex| self.neighbours(vertex));
        let start = candidates.partition_point(|&candidate| candidate < least);
        candidates[start..].iter().copied().filter(move |&candidate| {
            let is_joined = |&vertex: &u32| {
                Some(vertex) == fewest || self.edge_between(vertex, candidate).is_some()
            };
            vertices.iter().all(is_joined)
        })
    }
}
