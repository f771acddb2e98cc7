//! Shortening a cycle by local moves that keep its class.

use std::collections::{BTreeMap, BTreeSet};

use ahash::AHashMap;
use schreyer_linalg::SparseMatrix;
use schreyer_rings::Ring;

use super::{Chain, SimplicialChain};
use crate::FilteredComplex;

/// Shortens the cycles of one degree of a complex, by adding boundaries.
#[derive(Debug)]
pub struct Shortener<'a, R: Ring> {
    ring: &'a R,
    /// The boundaries of the cofaces, and their transpose.
    matrices: Option<(&'a SparseMatrix<R>, SparseMatrix<R>)>,
}

impl<'a, R: Ring> Shortener<'a, R> {
    /// Lists the cofaces of each cell.
    pub fn new(complex: &'a FilteredComplex<R>, degree: usize) -> Self {
        let ring = complex.ring();
        let cofaces = complex.boundaries(degree.saturating_add(1));
        let matrices =
            cofaces.map(|level| (level.scalars(), level.scalars().transpose(ring, level.rank())));
        Self { ring, matrices }
    }

    /// Adds the boundary of a coface that `exists` for as long as that lowers the number of cells. The
    /// cells of the result ascend.
    ///
    /// # Panics
    /// May panic if there is no such cell.
    pub fn shorten(&self, cycle: &Chain<R>, exists: &dyn Fn(u32) -> bool) -> Chain<R> {
        let ring = self.ring;
        let mut chain: AHashMap<u32, R::Element> = cycle.iter().cloned().collect();
        let mut pending: Vec<u32> = cycle.iter().map(|term| term.0).collect();
        while let Some((boundaries, cofaces)) = &self.matrices
            && let Some(cell) = pending.pop()
        {
            for (coface, sign) in cofaces.column(cell as usize).iter() {
                let Some(value) = chain.get(&cell) else { break };
                let Some(factor) = ring.divide(value, sign).filter(|_| exists(coface)) else {
                    continue;
                };
                let boundary = boundaries.column(coface as usize);
                let mut growth = 0;
                for (face, sign) in boundary.iter() {
                    growth += chain
                        .get(&face)
                        .map_or(1, |old| -i32::from(*old == ring.mul(&factor, sign)));
                }
                if growth >= 0 {
                    continue;
                }
                for (face, sign) in boundary.iter() {
                    let new = ring.sub(
                        &chain.remove(&face).unwrap_or_else(|| ring.zero()),
                        &ring.mul(&factor, sign),
                    );
                    if !ring.is_zero(&new) {
                        chain.insert(face, new);
                        pending.push(face);
                    }
                }
            }
        }
        let mut shortened: Chain<R> = chain.into_iter().collect();
        shortened.sort_unstable_by_key(|term| term.0);
        shortened
    }
}

/// Shortens a cycle of a clique complex, of which only the graph is needed: `are_joined` says whether two
/// vertices of the cycle have an edge.
///
/// A vertex is moved onto a neighbour that is joined to all its other neighbours in the cycle. Each simplex
/// and its image then lie in a common simplex, so the class stays the same.
pub fn contract_edges<R: Ring>(
    ring: &R,
    cycle: SimplicialChain<R>,
    are_joined: &dyn Fn(u32, u32) -> bool,
) -> SimplicialChain<R> {
    let mut stars = Stars::default();
    cycle.iter().for_each(|(simplex, _)| stars.insert(simplex));
    let mut chain: BTreeMap<Vec<u32>, R::Element> = cycle.into_iter().collect();
    let mut pending: BTreeSet<u32> = stars.0.keys().copied().collect();
    while let Some(vertex) = pending.pop_first() {
        let Some((target, star)) = stars.contraction(vertex, are_joined) else { continue };
        for simplex in star {
            stars.remove(&simplex);
            pending.extend(&simplex);
            let (Some(value), Some((image, is_odd))) =
                (chain.remove(&simplex), replace_vertex(&simplex, vertex, target))
            else {
                continue;
            };
            let old = chain.remove(&image).unwrap_or_else(|| ring.zero());
            let new = if is_odd { ring.sub(&old, &value) } else { ring.add(&old, &value) };
            if ring.is_zero(&new) {
                stars.remove(&image);
            } else {
                stars.insert(&image);
                chain.insert(image, new);
            }
        }
    }
    chain.into_iter().collect()
}

/// For each vertex of a chain, its simplices.
#[derive(Default)]
struct Stars(BTreeMap<u32, BTreeSet<Vec<u32>>>);

impl Stars {
    fn insert(&mut self, simplex: &[u32]) {
        for &vertex in simplex {
            self.0.entry(vertex).or_default().insert(simplex.to_vec());
        }
    }

    fn remove(&mut self, simplex: &[u32]) {
        for &vertex in simplex {
            self.0.entry(vertex).or_default().remove(simplex);
        }
    }

    /// A neighbour onto which a vertex can be moved, and the simplices of the vertex.
    fn contraction(
        &self,
        vertex: u32,
        are_joined: &dyn Fn(u32, u32) -> bool,
    ) -> Option<(u32, BTreeSet<Vec<u32>>)> {
        let star = self.0.get(&vertex)?;
        let mut neighbours: BTreeSet<u32> = star.iter().flatten().copied().collect();
        neighbours.remove(&vertex);
        let dominates = |&&target: &&u32| {
            neighbours.iter().all(|&other| other == target || are_joined(target, other))
        };
        Some((*neighbours.iter().find(dominates)?, star.clone()))
    }
}

/// The ascending vertices of a simplex with one of them replaced, and whether sorting them was an odd
/// permutation. `None` if the simplex collapses.
fn replace_vertex(simplex: &[u32], old: u32, new: u32) -> Option<(Vec<u32>, bool)> {
    let mut image = simplex.to_vec();
    let from = image.binary_search(&old).ok()?;
    image.remove(from);
    let to = image.binary_search(&new).err()?;
    image.insert(to, new);
    Some((image, from.abs_diff(to) % 2 == 1))
}
