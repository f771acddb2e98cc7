//! The indices of simplices in the explicit Rips complex, found by counting.
//!
//! [`cliques`](super::cliques) lists the simplices of a dimension by their longest edge, and then by
//! their other vertices, taken in descending order and compared lexicographically.

use ahash::AHashMap;
use schreyer_control::Control;

use super::graph::{Edge, Graph, contains, intersect, members};
use crate::Error;

const NOT_A_SIMPLEX: Error = Error::Invalid("these points are not a simplex of that dimension");
const TOO_MANY: Error = Error::Limit(
    "the Rips complex has over 2^32 simplices of this dimension, too many to number: lower the largest scale",
);

/// The index of each simplex, and the number of all simplices of the dimension. `edges` must be sorted by
/// length.
pub(super) fn indices(
    points: usize,
    edges: &[Edge],
    dimension: usize,
    simplices: &[&[u32]],
    control: &Control,
) -> Result<(Vec<u32>, usize), Error> {
    let is_valid = |simplex: &&[u32]| {
        simplex.len().checked_sub(1) == Some(dimension)
            && simplex.iter().all(|&point| (point as usize) < points)
    };
    if !simplices.iter().all(is_valid) {
        return Err(NOT_A_SIMPLEX);
    } else if dimension == 0 {
        return Ok((simplices.iter().map(|vertex| vertex[0]).collect(), points));
    }
    let mut waiting = by_longest_edge(edges, simplices)?.into_iter().peekable();
    let phase = control.phase("numbering simplices", Some(edges.len()));
    let mut indices = vec![0; simplices.len()];
    // An edge has no further vertices, so it needs no graph.
    let mut shorter = Graph::new(if dimension > 1 { points } else { 0 });
    let mut lens = Vec::new();
    let mut total = 0;
    for (rank, edge) in edges.iter().enumerate() {
        phase.advance(1)?;
        if dimension > 1 {
            let [a, b] = edge.ends.map(|end| end as usize);
            intersect(&mut lens, shorter.neighbours(a), shorter.neighbours(b));
            shorter.toggle(a, b);
        }
        while let Some((_, simplex)) = waiting.next_if(|&(longest, _)| longest == rank) {
            let mut others = simplices[simplex].to_vec();
            others.retain(|point| !edge.ends.contains(point));
            others.sort_unstable_by(|a, b| b.cmp(a));
            indices[simplex] = (total + cliques_before(&shorter, &lens, &others)) as u32;
        }
        total += count_cliques(&shorter, &lens, dimension - 1, points);
        if total > u64::from(u32::MAX) {
            return Err(TOO_MANY);
        }
    }
    Ok((indices, total as usize))
}

/// For each simplex, the rank of its longest edge and its own position, in ascending order.
fn by_longest_edge(edges: &[Edge], simplices: &[&[u32]]) -> Result<Vec<(usize, usize)>, Error> {
    fn edges_of(simplex: &[u32]) -> impl Iterator<Item = [u32; 2]> {
        simplex
            .iter()
            .enumerate()
            .flat_map(move |(i, &a)| simplex[..i].iter().map(move |&b| [a.min(b), a.max(b)]))
    }
    let mut ranks: AHashMap<[u32; 2], Option<usize>> =
        simplices.iter().flat_map(|simplex| edges_of(simplex)).map(|ends| (ends, None)).collect();
    for (rank, edge) in edges.iter().enumerate() {
        if let Some(slot) = ranks.get_mut(&edge.ends) {
            *slot = Some(rank);
        }
    }
    let mut longest = Vec::new();
    for (position, simplex) in simplices.iter().enumerate() {
        let rank = edges_of(simplex).try_fold(0, |max, ends| Some(ranks[&ends]?.max(max)));
        longest.push((rank.ok_or(NOT_A_SIMPLEX)?, position));
    }
    longest.sort_unstable();
    Ok(longest)
}

/// The number of cliques among `candidates` that have the size of a descending `clique`, and come before it.
fn cliques_before(graph: &Graph, candidates: &[u64], clique: &[u32]) -> u64 {
    let Some((&first, rest)) = clique.split_first() else { return 0 };
    debug_assert!(contains(candidates, first as usize));
    let mut common = Vec::new();
    intersect(&mut common, candidates, graph.neighbours(first as usize));
    count_cliques(graph, candidates, clique.len(), first as usize)
        + cliques_before(graph, &common, rest)
}

/// The number of cliques with `size` vertices among the `candidates` that are below `bound`.
fn count_cliques(graph: &Graph, candidates: &[u64], size: usize, bound: usize) -> u64 {
    let allowed = members(candidates).take_while(|&vertex| vertex < bound);
    match size {
        0 => 1,
        1 => allowed.count() as u64,
        _ => {
            let mut common = Vec::new();
            let with_highest = |vertex: usize| {
                intersect(&mut common, candidates, graph.neighbours(vertex));
                count_cliques(graph, &common, size - 1, vertex)
            };
            allowed.map(with_highest).sum()
        }
    }
}
