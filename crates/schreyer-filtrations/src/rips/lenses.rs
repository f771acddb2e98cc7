//! Removes the edges of a function-Rips complex that homology in degree 1 does not need.
//!
//! **Problem.** n points have about n²/2 edges, and most of them close a loop that a triangle fills
//! at the same grade. Find such edges without listing the triangles. There is no degree axis here;
//! [`slices`](super::slices) handles degree-Rips.
//!
//! The *lens* of an edge ab is the set of vertices that shorter edges join to both a and b. Each
//! vertex v of the lens gives a triangle abv. If a shorter edge joins v to another vertex w of the
//! lens, then abv and abw have the same boundary, modulo the boundaries of the earlier triangles avw
//! and bvw. So w *covers* v if abw is present wherever abv is. The vertices that nothing covers are
//! the *apexes*, about one for each component of the lens, and only their triangles are needed.
//!
//! **Invariant.** The edges are visited from the longest to the shortest. The kept and the unvisited
//! edges, with their needed triangles, form a complex that has the H₁ of the whole Rips complex at
//! every grade. Adding further triangles on those edges does not change H₁.
//!
//! **Step.** Suppose that the edge has a single apex, whose triangle enters together with the edge,
//! and that the edge is a face of no kept triangle. Then removing the edge and its triangle is an
//! elementary collapse. Otherwise keep the edge, and mark the other two edges of each of its needed
//! triangles as faces.
//!
//! **Example.** In a unit square abcd with no function, let the diagonal ac come before bd. The lens
//! of bd is {a, c}, and a covers c, so bd collapses. The lens of ac is {b, d}, which no shorter edge
//! joins. So ac has two apexes, and is kept.

use rayon::prelude::*;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, bits, flip, intersect};
use crate::Error;

/// Returns the edges that H₁ needs. `edges` must be sorted by length, and the vertices must be
/// [sorted](Vertices::sort).
pub(super) fn needed_for_loops(
    vertices: &Vertices,
    edges: &[Edge],
    control: &Control,
) -> Result<Vec<Edge>, Error> {
    let count = vertices.scales.len();
    let collapsible = classify(count, edges, control, &|| {
        let mut search = ApexSearch::default();
        // The edge needs a single triangle, which enters together with it.
        Box::new(
            move |shorter, ends| matches!(*search.apexes(vertices, shorter, ends), [only] if vertices.is_in_sublevel_set(only, &ends)),
        )
    })?;
    let mut shorter = Graph::of(count, edges);
    let mut faces = Faces(Graph::new(count));
    let mut search = ApexSearch::default();
    let mut kept = Vec::new();
    for (edge, is_collapsible) in edges.iter().zip(collapsible).rev() {
        let [a, b] = edge.ends.map(|end| end as usize);
        shorter.toggle(a, b);
        if is_collapsible && !faces.contains(a, b) {
            continue;
        }
        control.check()?;
        kept.push(*edge);
        for &apex in search.apexes(vertices, &shorter, edge.ends) {
            faces.insert(a, apex);
            faces.insert(b, apex);
        }
    }
    kept.reverse();
    Ok(kept)
}

/// The edges that are faces of kept triangles.
struct Faces(Graph);

impl Faces {
    #[inline]
    fn contains(&self, a: usize, b: usize) -> bool {
        self.0.has(a, b)
    }

    #[inline]
    fn insert(&mut self, a: usize, b: usize) {
        if !self.contains(a, b) {
            self.0.toggle(a, b);
        }
    }
}

/// A test of an edge, given the graph of the shorter edges.
pub(super) type EdgeTest<'a> = Box<dyn FnMut(&Graph, [u32; 2]) -> bool + 'a>;

/// Tests each edge among `count` points, in parallel. Each task gets a test of its own.
pub(super) fn classify<'a>(
    count: usize,
    edges: &[Edge],
    control: &Control,
    new_test: &(dyn Fn() -> EdgeTest<'a> + Sync),
) -> Result<Vec<bool>, Error> {
    const EDGES_AT_ONCE: usize = 1 << 10;
    let phase = control.phase("collapsing edges", Some(edges.len()));
    // Each task builds its own graph. Together the graphs take no more memory than the edges.
    let max_tasks = 8 * size_of_val(edges) / (count * count).max(1);
    let task_count = (2 * rayon::current_num_threads()).min(max_tasks).max(1);
    let size = edges.len().div_ceil(task_count).max(EDGES_AT_ONCE);
    let mut results = vec![false; edges.len()];
    let tasks = results.par_chunks_mut(size).enumerate().with_max_len(1);
    tasks.try_for_each(|(task, results)| {
        let (before, own) = edges.split_at(task * size);
        let mut shorter = Graph::of(count, before);
        let mut test = new_test();
        for (results, own) in results.chunks_mut(EDGES_AT_ONCE).zip(own.chunks(EDGES_AT_ONCE)) {
            phase.advance(results.len())?;
            for (result, &Edge { ends, .. }) in results.iter_mut().zip(own) {
                *result = test(&shorter, ends);
                shorter.toggle(ends[0] as usize, ends[1] as usize);
            }
        }
        Ok::<_, Error>(())
    })?;
    Ok(results)
}

/// Finds the apexes of one lens after another, and reuses its buffers.
#[derive(Default)]
struct ApexSearch {
    lens: Set,
    /// The vertices of the lens that are not yet known to be apexes or to be covered.
    undecided: Set,
    apexes: Vec<usize>,
}

impl ApexSearch {
    /// Returns the vertices whose triangles with the edge ab are needed.
    fn apexes(&mut self, vertices: &Vertices, shorter: &Graph, [a, b]: [u32; 2]) -> &[usize] {
        let Self { lens, undecided, apexes } = self;
        intersect(lens, shorter.neighbours(a as usize), shorter.neighbours(b as usize));
        undecided.clone_from(lens);
        apexes.clear();
        for word in 0..undecided.len() {
            while undecided[word] != 0 {
                let vertex = 64 * word + undecided[word].trailing_zeros() as usize;
                let cover = if apexes.is_empty() {
                    // Nothing is decided yet, so nothing covers the first vertex.
                    None
                } else {
                    let sets = lens.iter().zip(undecided.iter()).zip(shorter.neighbours(vertex));
                    let decided = sets.map(|((lens, undecided), near)| lens & !undecided & near);
                    bits(decided)
                        .find(|&other| vertices.is_in_sublevel_set(other, &[a, b, vertex as u32]))
                };
                if cover.is_none() {
                    apexes.push(vertex);
                }
                flip(undecided, vertex);
                // A vertex that enters no later than any undecided one covers all its neighbours.
                let is_early = |&early: &usize| {
                    vertices.are_totally_ordered() || vertices.is_in_sublevel_set(early, &[a, b])
                };
                if let Some(early) = [vertex].into_iter().chain(cover).find(is_early) {
                    let near = &shorter.neighbours(early)[word..];
                    undecided[word..].iter_mut().zip(near).for_each(|(rest, near)| *rest &= !near);
                }
            }
        }
        apexes
    }
}
