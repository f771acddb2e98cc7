//! The edges that homology in degree 1 needs, where every point is present from the start.
//!
//! The *lens* of an edge has the vertices that are joined to both its ends by shorter edges. Each gives a
//! triangle. Two that are joined by a shorter edge too give the same boundary, up to those of earlier
//! triangles, so about one is needed for each component of the lens. If that is a single triangle, which
//! enters together with the edge, and no other that is needed has that edge, the two collapse.
//!
//! What is left has the homology of the whole in degree 1, and so has each complex between the two that
//! has no further edges.

use rayon::prelude::*;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, bits, flip, intersect};
use crate::Error;

/// The edges that remain. They must ascend, and the vertices must be [sorted](Vertices::sort).
pub(super) fn needed_for_loops(
    vertices: &Vertices,
    edges: &[Edge],
    control: &Control,
) -> Result<Vec<Edge>, Error> {
    let count = vertices.scales.len();
    let collapses = collapsing(vertices, edges, control)?;
    let mut shorter = Graph::of(count, edges);
    let mut faces = Graph::new(count);
    let mut lens = Lens::default();
    let mut kept = Vec::new();
    for (edge, collapses) in edges.iter().zip(collapses).rev() {
        let [a, b] = edge.ends.map(|end| end as usize);
        shorter.toggle(a, b);
        if collapses && !faces.has(a, b) {
            continue;
        }
        control.check()?;
        kept.push(*edge);
        for &apex in lens.apexes(vertices, &shorter, edge.ends) {
            for end in [a, b] {
                if !faces.has(end, apex) {
                    faces.toggle(end, apex);
                }
            }
        }
    }
    kept.reverse();
    Ok(kept)
}

/// For each edge, whether it needs a single triangle, which enters together with it.
fn collapsing(vertices: &Vertices, edges: &[Edge], control: &Control) -> Result<Vec<bool>, Error> {
    const EDGES_AT_ONCE: usize = 1 << 10;
    let count = vertices.scales.len();
    let phase = control.phase("collapsing edges", Some(edges.len()));
    // Each share has a graph of its own, and together they take no more memory than the edges.
    let affordable = 8 * size_of_val(edges) / (count * count).max(1);
    let shares = (2 * rayon::current_num_threads()).min(affordable).max(1);
    let size = edges.len().div_ceil(shares).max(EDGES_AT_ONCE);
    let mut collapses = vec![false; edges.len()];
    let shares = collapses.par_chunks_mut(size).enumerate().with_max_len(1);
    shares.try_for_each(|(share, collapses)| {
        let (before, own) = edges.split_at(share * size);
        let mut shorter = Graph::of(count, before);
        let mut lens = Lens::default();
        for (collapses, own) in collapses.chunks_mut(EDGES_AT_ONCE).zip(own.chunks(EDGES_AT_ONCE)) {
            phase.advance(collapses.len())?;
            for (collapses, &Edge { ends, .. }) in collapses.iter_mut().zip(own) {
                let apexes = lens.apexes(vertices, &shorter, ends);
                *collapses = matches!(*apexes, [only] if vertices.is_in_sublevel_set(only, &ends));
                shorter.toggle(ends[0] as usize, ends[1] as usize);
            }
        }
        Ok::<_, Error>(())
    })?;
    Ok(collapses)
}

#[derive(Default)]
struct Lens {
    all: Set,
    /// The boundary of the triangle on each other vertex is spanned by those on the apexes.
    open: Set,
    apexes: Vec<usize>,
}

impl Lens {
    /// The vertices whose triangles with an edge are needed.
    fn apexes(&mut self, vertices: &Vertices, shorter: &Graph, [a, b]: [u32; 2]) -> &[usize] {
        let Self { all, open, apexes } = self;
        intersect(all, shorter.neighbours(a as usize), shorter.neighbours(b as usize));
        open.clone_from(all);
        apexes.clear();
        for word in 0..open.len() {
            while open[word] != 0 {
                let vertex = 64 * word + open[word].trailing_zeros() as usize;
                let sets = all.iter().zip(open.iter()).zip(shorter.neighbours(vertex));
                let closed = sets.map(|((all, open), near)| all & !open & near);
                let cover = bits(closed.take(if apexes.is_empty() { 0 } else { usize::MAX }))
                    .find(|&other| vertices.is_in_sublevel_set(other, &[a, b, vertex as u32]));
                apexes.extend(cover.is_none().then_some(vertex));
                flip(open, vertex);
                // A vertex that enters no later than any open one covers all its neighbours.
                let is_early = |&early: &usize| {
                    vertices.are_in_one_order() || vertices.is_in_sublevel_set(early, &[a, b])
                };
                if let Some(early) = [vertex].into_iter().chain(cover).find(is_early) {
                    let near = &shorter.neighbours(early)[word..];
                    open[word..].iter_mut().zip(near).for_each(|(open, near)| *open &= !near);
                }
            }
        }
        apexes
    }
}
