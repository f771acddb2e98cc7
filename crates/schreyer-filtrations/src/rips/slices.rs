//! The part of degree-Rips that homology in degree 1 needs.
//!
//! An edge has a corner at most degrees, and as a rule it [collapses](super::lenses) there. So each degree
//! is taken as a filtration of its own, a *slice*, and an edge gets a corner only in the slices that
//! keep it. It is then present in all lower slices too, where it must not add a loop. That holds if it
//! is also kept in the next slice below each one in which it does not collapse: the triangle that it
//! has there is present wherever the edge is.

use std::collections::BTreeMap;
use std::ops::Range;

use ahash::AHashMap;
use rayon::prelude::*;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, bits, contains, flip, in_both, members};
use crate::filtration::{MAX_NUMBERS, TOO_LARGE};
use crate::{Error, Filtration, Simplices};

/// The edges whose slices are examined in parallel.
const EDGES_AT_ONCE: usize = 128;

/// A simplex with its grades, end to end. They come from the highest degree down.
struct Simplex {
    vertices: Vec<u32>,
    grades: Vec<f64>,
}

impl Simplex {
    fn new(mut vertices: Vec<u32>) -> Self {
        vertices.sort_unstable();
        Self { vertices, grades: Vec::new() }
    }

    fn enter(&mut self, degree: usize, scale: f64) {
        if self.grades.last().is_none_or(|&last| scale < last) {
            self.grades.extend([0.0 - degree as f64, scale]);
        }
    }
}

/// The edges and triangles found so far, each before its faces.
#[derive(Default)]
struct Pending {
    simplices: Vec<Simplex>,
    /// The number of their coordinates and facets, which a [`Filtration`] limits.
    numbers: usize,
}

impl Pending {
    #[inline]
    fn push(&mut self, simplex: Simplex) -> Result<(), Error> {
        self.numbers += simplex.grades.len() + simplex.vertices.len();
        if self.numbers > MAX_NUMBERS {
            return Err(TOO_LARGE);
        }
        self.simplices.push(simplex);
        Ok(())
    }
}

/// Builds a complex with the H₁ of degree-Rips. The vertices must have no functions, and `edges` must
/// be sorted by length.
pub(super) fn for_loops(
    vertices: &Vertices,
    edges: &[Edge],
    control: &Control,
) -> Result<Filtration, Error> {
    let phase = control.phase("collapsing edges", Some(edges.len()));
    let count = vertices.scales.len();
    let mut shorter = Graph::of(count, edges);
    // For each edge, the slices in which it is a face of a kept triangle.
    let mut faces = AHashMap::<[u32; 2], Set>::new();
    let key = |a: u32, b: u32| [a.min(b), a.max(b)];
    let mut pending = Pending::default();
    for batch in edges.rchunks(EDGES_AT_ONCE) {
        phase.advance(batch.len())?;
        let lens = |edge: &Edge| {
            shorter.toggle(edge.ends[0] as usize, edge.ends[1] as usize);
            (*edge, Lens::new(&shorter, edge))
        };
        let lenses: Vec<(Edge, Lens)> = batch.iter().rev().map(lens).collect();
        let sliced = lenses
            .into_par_iter()
            .map(|(edge, lens)| SlicedLens::new(vertices, lens, &edge).into_runs());
        for (edge, (lens, runs)) in batch.iter().rev().zip(sliced.collect::<Vec<_>>()) {
            let [a, b] = edge.ends;
            let as_a_face = faces.remove(&key(a, b)).unwrap_or_default();
            let mut own = Simplex::new(vec![a, b]);
            let mut triangles = BTreeMap::<usize, (Simplex, Set)>::new();
            let mut collapses_above = true;
            for Run { degrees, apexes, collapses } in &runs {
                for degree in degrees.clone().rev() {
                    let is_a_face = degree / 64 < as_a_face.len() && contains(&as_a_face, degree);
                    if !collapses || !collapses_above || is_a_face {
                        own.enter(degree, lens.scales[degree]);
                        for &apex in apexes {
                            let (triangle, slices) = triangles.entry(apex).or_insert_with(|| {
                                (
                                    Simplex::new(vec![a, b, lens.vertices[apex]]),
                                    vec![0; lens.scales.len().div_ceil(64)],
                                )
                            });
                            triangle.enter(degree, lens.scale_of(apex, degree));
                            flip(slices, degree);
                        }
                    }
                    collapses_above = *collapses;
                }
            }

            for (apex, (triangle, slices)) in triangles {
                for end in [a, b] {
                    let known = faces.entry(key(end, lens.vertices[apex])).or_default();
                    known.resize(known.len().max(slices.len()), 0);
                    known.iter_mut().zip(&slices).for_each(|(known, new)| *known |= new);
                }
                pending.push(triangle)?;
            }
            if !own.grades.is_empty() {
                pending.push(own)?;
            }
        }
    }

    let mut complex = Simplices::new(2)?;
    for (vertex, scales) in (0..).zip(&vertices.scales) {
        let mut own = Simplex::new(vec![vertex]);
        scales.iter().enumerate().rev().for_each(|(degree, &scale)| own.enter(degree, scale));
        complex.append(&own.vertices, &own.grades, true)?;
    }
    for Simplex { vertices, grades } in pending.simplices.into_iter().rev() {
        control.check()?;
        complex.append(&vertices, &grades, vertices.len() < 3)?;
    }
    Ok(complex.finish())
}

/// The vertices of a lens, and the graph on their indices.
struct Lens {
    vertices: Vec<usize>,
    graph: Graph,
}

impl Lens {
    fn new(shorter: &Graph, edge: &Edge) -> Self {
        let [a, b] = edge.ends.map(|end| end as usize);
        let vertices: Vec<usize> = in_both(shorter.neighbours(a), shorter.neighbours(b)).collect();
        let mut graph = Graph::new(vertices.len());
        for (i, &one) in vertices.iter().enumerate() {
            (0..i).filter(|&j| shorter.has(one, vertices[j])).for_each(|j| graph.toggle(i, j));
        }
        Self { vertices, graph }
    }
}

/// Consecutive slices in which an edge has the same apexes.
struct Run {
    degrees: Range<usize>,
    apexes: Vec<usize>,
    collapses: bool,
}

/// Sets a bit in the word of each slice in which a vertex is present when an edge enters.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn mark_present(words: &mut [u64], bit: usize, vertex: &[f64], edge: &[f64]) {
    for ((word, own), edge) in words.iter_mut().zip(vertex).zip(edge) {
        *word |= if own <= edge { 1 << bit } else { 0 };
    }
}

/// The lens of one edge, in all slices. A vertex is named by its index in `vertices`.
struct SlicedLens<'a> {
    vertices: Vec<u32>,
    /// The scale at which each vertex reaches each degree.
    vertex_scales: Vec<&'a [f64]>,
    graph: Graph,
    /// The scale of the edge in each slice.
    scales: Vec<f64>,
    /// For each slice, the set of the vertices that are present when the edge enters.
    present: Vec<u64>,
    /// The slice that was visited last. The next three fields describe that slice.
    last: Option<usize>,
    /// The vertices whose triangles are needed.
    apexes: Vec<usize>,
    /// The number of components of the present vertices. Their apexes come first in `apexes`.
    components: usize,
    /// The vertices that are neither present nor joined to a present vertex.
    remote: Set,
    /// A buffer for the search for components.
    unvisited: Set,
}

impl<'a> SlicedLens<'a> {
    fn new(all: &'a Vertices, Lens { vertices, graph }: Lens, edge: &Edge) -> Self {
        let [a, b] = edge.ends.map(|end| end as usize);
        let ends = all.scales[a].iter().zip(&all.scales[b]);
        let scales: Vec<f64> = ends.map(|(&a, &b)| edge.length.max(a.max(b))).collect();
        let vertex_scales: Vec<&[f64]> = vertices.iter().map(|&v| &all.scales[v][..]).collect();
        let mut present = vec![0; scales.len() * vertices.len().div_ceil(64)];
        for (words, some) in present.chunks_mut(scales.len()).zip(vertex_scales.chunks(64)) {
            some.iter().enumerate().for_each(|(bit, own)| mark_present(words, bit, own, &scales));
        }
        Self {
            vertices: vertices.into_iter().map(|vertex| vertex as u32).collect(),
            vertex_scales,
            graph,
            scales,
            present,
            last: None,
            apexes: Vec::new(),
            components: 0,
            remote: Set::new(),
            unvisited: Set::new(),
        }
    }

    /// The apexes in all slices, from the highest down.
    fn into_runs(mut self) -> (Self, Vec<Run>) {
        let mut runs: Vec<Run> = Vec::new();
        for degree in (0..self.scales.len()).rev() {
            let collapses = self.find_apexes(degree);
            match runs.last_mut() {
                Some(run) if run.collapses == collapses && run.apexes.iter().eq(&self.apexes) => {
                    run.degrees.start = degree
                }
                _ => runs.push(Run {
                    degrees: degree..degree + 1,
                    apexes: self.apexes.clone(),
                    collapses,
                }),
            }
        }
        self.present = Vec::new();
        (self, runs)
    }

    fn present_in(&self, degree: usize) -> impl Iterator<Item = u64> {
        self.present.chunks_exact(self.scales.len()).map(move |words| words[degree])
    }

    /// The scale of the triangle on a vertex, or infinity if the vertex never reaches the degree.
    fn scale_of(&self, vertex: usize, degree: usize) -> f64 {
        self.vertex_scales[vertex]
            .get(degree)
            .map_or(f64::INFINITY, |own| own.max(self.scales[degree]))
    }

    /// Sets the apexes of a slice, and says whether the edge collapses there.
    fn find_apexes(&mut self, degree: usize) -> bool {
        let last = self.last.replace(degree);
        if last.is_none_or(|last| self.present_in(last).ne(self.present_in(degree))) {
            self.find_components(degree);
        }
        // A vertex that enters later starts a component unless a neighbour comes before it.
        let mut apexes = std::mem::take(&mut self.apexes);
        apexes.truncate(self.components);
        let key = |vertex: usize| (self.scale_of(vertex, degree), vertex);
        apexes.extend(members(&self.remote).filter(|&vertex| {
            let own = key(vertex);
            own.0.is_finite()
                && members(self.graph.neighbours(vertex)).all(|other| own < key(other))
        }));
        self.apexes = apexes;
        self.components == 1 && self.apexes.len() == 1
    }

    /// Takes the first vertex of each component of the present vertices as an apex.
    fn find_components(&mut self, degree: usize) {
        let mut remote = std::mem::take(&mut self.remote);
        remote.clear();
        remote.resize(self.vertices.len().div_ceil(64), u64::MAX);
        if let Some(last) = remote.last_mut() {
            *last >>= self.vertices.len().wrapping_neg() % 64;
        }
        let mut unvisited = std::mem::take(&mut self.unvisited);
        unvisited.clear();
        unvisited.extend(self.present_in(degree));
        self.apexes.clear();
        while let Some(first) = { members(&unvisited).next() } {
            self.apexes.push(first);
            flip(&mut remote, first);
            let mut reached = Some(first);
            while let Some(vertex) = reached {
                flip(&mut unvisited, vertex);
                let near = self.graph.neighbours(vertex);
                remote.iter_mut().zip(near).for_each(|(remote, near)| *remote &= !near);
                reached = bits(
                    unvisited.iter().zip(&remote).map(|(unvisited, remote)| unvisited & !remote),
                )
                .next();
            }
        }
        self.components = self.apexes.len();
        self.remote = remote;
        self.unvisited = unvisited;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pending_simplices_are_refused_once_they_pass_the_limit() {
        let edge = || Simplex { vertices: vec![0, 1], grades: vec![0.0, 1.0] };
        let mut pending = Pending { simplices: Vec::new(), numbers: MAX_NUMBERS - 4 };
        assert_eq!(pending.push(edge()), Ok(()));
        assert_eq!(pending.push(edge()), Err(TOO_LARGE));
    }
}
