//! Removing dominated edges, after Alonso, Kerber and Pritam.
//!
//! A vertex dominates an edge if it is joined to both ends and to all their common neighbours. The
//! clique complex then collapses onto that of the graph without the edge. An edge can go if that is
//! so at every grade where it is present.

use ahash::AHashMap;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, flip, in_both, intersect, members};
use crate::Error;

/// The edges that remain. They must ascend, and are taken from the longest down.
pub(super) fn remove_dominated(
    vertices: &Vertices,
    edges: &[Edge],
    control: &Control,
) -> Result<Vec<Edge>, Error> {
    let count = vertices.scales.len();
    let phase = control.phase("removing dominated edges", Some(edges.len()));
    // All edges that are left, with a loop at each vertex.
    let mut all = Graph::new(count);
    edges.iter().for_each(|edge| all.toggle(edge.ends[0] as usize, edge.ends[1] as usize));
    (0..count).for_each(|vertex| all.toggle(vertex, vertex));
    // The longer edges that have been kept: with their places in `edges`, and as a graph.
    let mut kept = AHashMap::new();
    let mut kept_graph = Graph::new(count);
    let mut common = Vec::new();
    let mut candidates = Vec::new();
    let mut critical = Vec::new();
    for (rank, edge) in edges.iter().enumerate().rev() {
        if rank % 1024 == 0 {
            phase.advance(1024.min(edges.len() - rank))?;
        }
        let [a, b] = edge.ends.map(|end| end as usize);
        all.toggle(a, b);
        intersect(&mut common, all.neighbours(a), all.neighbours(b));
        candidates.clear();
        candidates.extend(
            common
                .iter()
                .zip(kept_graph.neighbours(a))
                .zip(kept_graph.neighbours(b))
                .map(|((both, a), b)| both & !(a | b)),
        );
        vertices.critical_grades(&edge.ends, edge.length, &mut critical);
        let rank_of = |a: usize, b: usize| kept.get(&(a.min(b), a.max(b))).copied().unwrap_or(0);
        while !critical.is_empty()
            && let Some(vertex) = { members(&candidates).next() }
        {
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
            } else if in_both(&common, kept_graph.neighbours(vertex))
                .all(|other| rank_of(vertex, other) <= rank_of(a, other).max(rank_of(b, other)))
            {
                vertices.remove_where_present(vertex, &mut critical);
            }
        }
        if !critical.is_empty() {
            all.toggle(a, b);
            kept_graph.toggle(a, b);
            kept.insert((a.min(b), a.max(b)), rank);
        }
    }
    let mut ranks: Vec<usize> = kept.into_values().collect();
    ranks.sort_unstable();
    Ok(ranks.into_iter().map(|rank| edges[rank]).collect())
}
