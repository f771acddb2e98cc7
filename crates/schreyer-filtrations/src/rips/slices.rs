//! The part of degree-Rips that homology in degree 1 needs.
//!
//! An edge has a corner at most degrees, and as a rule it [collapses](super::lenses) there. So each degree
//! is taken as a filtration of its own, a *slice*, and an edge gets a corner only in the slices that
//! keep it. It is then present in all lower slices too, where it must not add a loop. That holds if it
//! is also kept in the next slice below each one in which it does not collapse: the triangle that it
//! has there is present wherever the edge is.

use ahash::AHashMap;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, bits, contains, flip, in_both, members};
use crate::filtration::{MAX_NUMBERS, TOO_LARGE};
use crate::{Error, Filtration, Simplices};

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
    for edge in edges.iter().rev() {
        phase.advance(1)?;
        let [a, b] = edge.ends;
        shorter.toggle(a as usize, b as usize);
        let mut lens = SlicedLens::new(vertices, &shorter, edge);
        let no_slices = vec![0; lens.scales.len().div_ceil(64)];
        let as_a_face = faces.remove(&key(a, b)).unwrap_or_default();
        let mut own = Simplex::new(vec![a, b]);
        let triangle = |&apex: &u32| (Simplex::new(vec![a, b, apex]), no_slices.clone());
        let mut triangles: Vec<_> = lens.vertices.iter().map(triangle).collect();

        let mut collapses_above = true;
        for degree in (0..lens.scales.len()).rev() {
            let collapses = lens.find_apexes(degree);
            let is_a_face = degree / 64 < as_a_face.len() && contains(&as_a_face, degree);
            if !collapses || !collapses_above || is_a_face {
                own.enter(degree, lens.scales[degree]);
                for &apex in &lens.apexes {
                    let (triangle, slices) = &mut triangles[apex];
                    triangle.enter(degree, lens.scale_of(apex, degree));
                    flip(slices, degree);
                }
            }
            collapses_above = collapses;
        }

        for (&apex, (triangle, slices)) in lens.vertices.iter().zip(triangles) {
            if !triangle.grades.is_empty() {
                for end in [a, b] {
                    let known = faces.entry(key(end, apex)).or_default();
                    known.resize(known.len().max(slices.len()), 0);
                    known.iter_mut().zip(&slices).for_each(|(known, new)| *known |= new);
                }
                pending.push(triangle)?;
            }
        }
        if !own.grades.is_empty() {
            pending.push(own)?;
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
    fn new(all: &'a Vertices, shorter: &Graph, edge: &Edge) -> Self {
        let [a, b] = edge.ends.map(|end| end as usize);
        let vertices: Vec<usize> = in_both(shorter.neighbours(a), shorter.neighbours(b)).collect();
        let mut graph = Graph::new(vertices.len());
        for (i, &one) in vertices.iter().enumerate() {
            (0..i).filter(|&j| shorter.has(one, vertices[j])).for_each(|j| graph.toggle(i, j));
        }
        let ends = all.scales[a].iter().zip(&all.scales[b]);
        let scales: Vec<f64> = ends.map(|(&a, &b)| edge.length.max(a.max(b))).collect();
        let vertex_scales: Vec<&[f64]> = vertices.iter().map(|&v| &all.scales[v][..]).collect();
        let mut present = vec![0; scales.len() * vertices.len().div_ceil(64)];
        for (words, some) in present.chunks_mut(scales.len()).zip(vertex_scales.chunks(64)) {
            for (bit, own) in some.iter().enumerate() {
                for ((word, own), edge) in words.iter_mut().zip(*own).zip(&scales) {
                    *word |= if own <= edge { 1 << bit } else { 0 };
                }
            }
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
