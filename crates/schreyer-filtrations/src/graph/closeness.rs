//! Closeness centrality, by breadth-first searches from 64 vertices at once.

use std::ops::Range;

use schreyer_control::Control;

use super::adjacency::Graph;
use crate::{Error, blocks};

/// One search for each bit of a word.
const SEARCHES: usize = u64::BITS as usize;

/// (r / s) · (r / (n − 1)) at a vertex that reaches r others, at distances with the sum s. The second
/// factor is that of Wasserman and Faust, and is 1 in a connected graph.
pub(super) fn closeness(graph: &Graph, control: &Control) -> Result<Vec<f64>, Error> {
    let phase = control.phase("closeness", Some(graph.vertex_count()));
    let found = blocks::map(graph.vertex_count(), SEARCHES, &|sources| {
        phase.advance(sources.len())?;
        Ok(from_sources(graph, sources))
    })?;
    Ok(found.concat())
}

fn from_sources(graph: &Graph, sources: Range<usize>) -> Vec<f64> {
    let count = graph.vertex_count();
    // For each vertex, a bit for each search that has seen it, and for each that arrives next.
    let mut seen = vec![0u64; count];
    let mut arriving = vec![0u64; count];
    let mut frontier: Vec<(u32, u64)> =
        sources.clone().enumerate().map(|(bit, source)| (source as u32, 1 << bit)).collect();
    frontier.iter().for_each(|&(source, search)| seen[source as usize] = search);
    let mut reached = [0u64; SEARCHES];
    let mut sums = [0u64; SEARCHES];
    let mut next = Vec::new();
    let mut distance = 0;
    while !frontier.is_empty() {
        distance += 1;
        for (vertex, searches) in frontier.drain(..) {
            for &neighbour in graph.neighbours(vertex) {
                let new = searches & !seen[neighbour as usize];
                if new != 0 && arriving[neighbour as usize] == 0 {
                    next.push(neighbour);
                }
                arriving[neighbour as usize] |= new;
            }
        }
        for vertex in next.drain(..) {
            let mut searches = std::mem::take(&mut arriving[vertex as usize]);
            seen[vertex as usize] |= searches;
            frontier.push((vertex, searches));
            while searches != 0 {
                let search = searches.trailing_zeros() as usize;
                reached[search] += 1;
                sums[search] += distance;
                searches &= searches - 1;
            }
        }
    }
    // One division, so that equal fractions give equal numbers.
    let value = |(reached, sum): (u64, u64)| match sum {
        0 => 0.0,
        _ => (reached * reached) as f64 / (sum as f64 * (count - 1) as f64),
    };
    reached.into_iter().zip(sums).take(sources.len()).map(value).collect()
}
