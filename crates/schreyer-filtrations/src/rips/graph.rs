//! Graphs as rows of bits.

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) length: f64,
    pub(super) ends: [u32; 2],
}

/// A set of vertices.
pub(super) type Set = Vec<u64>;

/// The members of a set that is given word by word, ascending.
#[inline]
pub(super) fn bits(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    let mut words = words.fuse().enumerate();
    let (mut at, mut rest) = (0, 0u64);
    std::iter::from_fn(move || {
        while rest == 0 {
            (at, rest) = words.next()?;
        }
        let member = 64 * at + rest.trailing_zeros() as usize;
        rest &= rest - 1;
        Some(member)
    })
}

#[inline]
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

#[inline]
pub(super) fn contains(set: &[u64], vertex: usize) -> bool {
    set[vertex / 64] >> (vertex % 64) & 1 == 1
}

#[inline]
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

    pub(super) fn of(vertices: usize, edges: &[Edge]) -> Self {
        let mut graph = Self::new(vertices);
        edges.iter().for_each(|edge| graph.toggle(edge.ends[0] as usize, edge.ends[1] as usize));
        graph
    }

    /// The graph in which each edge leads only from its higher end to its lower one.
    pub(super) fn descending(vertices: usize, edges: &[Edge]) -> Self {
        let mut graph = Self::new(vertices);
        for [a, b] in edges.iter().map(|edge| edge.ends.map(|end| end as usize)) {
            flip(&mut graph.rows[a.max(b) * graph.width..], a.min(b));
        }
        graph
    }

    #[inline]
    pub(super) fn neighbours(&self, vertex: usize) -> &[u64] {
        &self.rows[vertex * self.width..][..self.width]
    }

    pub(super) fn has(&self, a: usize, b: usize) -> bool {
        contains(self.neighbours(a), b)
    }

    /// Adds an edge or a loop that is missing, or removes one that is there.
    pub(super) fn toggle(&mut self, a: usize, b: usize) {
        flip(&mut self.rows[a * self.width..], b);
        if a != b {
            flip(&mut self.rows[b * self.width..], a);
        }
    }
}
