//! Graphs as rows of bits.

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) length: f64,
    pub(super) ends: [u32; 2],
}

/// A set of vertices.
pub(super) type Set = Vec<u64>;

fn bits(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(at, word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * at + rest.trailing_zeros() as usize)
    })
}

pub(super) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    bits(set.iter().copied())
}

/// The members of two sets, ascending, without building their intersection.
pub(super) fn in_both<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = usize> + 'a {
    bits(a.iter().zip(b).map(|(a, b)| a & b))
}

pub(super) fn intersect(result: &mut Set, a: &[u64], b: &[u64]) {
    result.clear();
    result.extend(a.iter().zip(b).map(|(a, b)| a & b));
}

pub(super) fn flip(set: &mut [u64], vertex: usize) {
    set[vertex / 64] ^= 1 << (vertex % 64);
}

pub(super) struct Graph {
    width: usize,
    rows: Vec<u64>,
}

impl Graph {
    pub(super) fn new(vertices: usize) -> Self {
        Self { width: vertices.div_ceil(64), rows: vec![0; vertices * vertices.div_ceil(64)] }
    }

    /// The graph in which each edge leads only from its higher end to its lower one.
    pub(super) fn descending(vertices: usize, edges: &[Edge]) -> Self {
        let mut graph = Self::new(vertices);
        for [a, b] in edges.iter().map(|edge| edge.ends.map(|end| end as usize)) {
            flip(&mut graph.rows[a.max(b) * graph.width..], a.min(b));
        }
        graph
    }

    pub(super) fn neighbours(&self, vertex: usize) -> &[u64] {
        &self.rows[vertex * self.width..][..self.width]
    }

    /// Adds an edge or a loop that is missing, or removes one that is there.
    pub(super) fn toggle(&mut self, a: usize, b: usize) {
        flip(&mut self.rows[a * self.width..], b);
        if a != b {
            flip(&mut self.rows[b * self.width..], a);
        }
    }
}
