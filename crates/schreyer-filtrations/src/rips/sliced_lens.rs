//! The triangles that one edge of degree-Rips needs in each [slice](super::slices).
//!
//! The *lens* of an edge has the vertices that shorter edges join to both its ends. In one slice, the edge needs a
//! triangle for each component that appears in the lens. The third vertex of such a triangle is an *apex*.

use std::ops::Range;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, bits, flip, members};

/// Consecutive slices in which an edge has the same apexes.
pub(super) struct Run {
    pub(super) degrees: Range<usize>,
    pub(super) apexes: Vec<usize>,
    /// Whether there is only one apex, and it is present when the edge enters.
    pub(super) collapses: bool,
}

/// The degrees at which a vertex has a corner.
pub(super) fn corners_of(scales: &[f64]) -> Set {
    let mut corners = vec![0; scales.len().div_ceil(64)];
    let is_corner = |&degree: &usize| scales.get(degree + 1) != Some(&scales[degree]);
    (0..scales.len()).filter(is_corner).for_each(|degree| flip(&mut corners, degree));
    corners
}

/// The lens of one edge, in all slices. A vertex is named by its index in `vertices`.
pub(super) struct SlicedLens<'a> {
    /// The scale at which each vertex of the complex reaches each degree.
    scales: &'a [Vec<f64>],
    shorter: &'a Graph,
    edge: Edge,
    vertices: Vec<usize>,
    /// The neighbours of each vertex in the lens. A set is empty until it is needed, which few of a large lens are.
    neighbours: Vec<Set>,
    /// The apexes in the slice that was visited last.
    apexes: Vec<usize>,
    /// Connected vertices, one of which is the only apex, whose neighbours are the whole lens. It may be empty.
    /// While they are all present, the edge collapses.
    cover: Vec<usize>,
    /// Buffers for the search for components.
    remote: Set,
    unvisited: Set,
}

impl<'a> SlicedLens<'a> {
    /// `shorter` must have no edge that comes after this one.
    pub(super) fn new(
        all: &'a Vertices,
        shorter: &'a Graph,
        edge: &Edge,
        vertices: Vec<usize>,
    ) -> Self {
        Self {
            scales: &all.scales,
            shorter,
            edge: *edge,
            neighbours: vec![Set::new(); vertices.len()],
            vertices,
            apexes: Vec::new(),
            cover: Vec::new(),
            remote: Set::new(),
            unvisited: Set::new(),
        }
    }

    /// The number of a vertex in the complex.
    pub(super) fn vertex(&self, vertex: usize) -> u32 {
        self.vertices[vertex] as u32
    }

    /// The number of slices that have the edge.
    pub(super) fn slices(&self) -> usize {
        let [a, b] = self.edge.ends.map(|end| self.scales[end as usize].len());
        a.min(b)
    }

    /// The scale of the edge in a slice.
    pub(super) fn scale(&self, degree: usize) -> f64 {
        let [a, b] = self.edge.ends.map(|end| self.scales[end as usize][degree]);
        self.edge.length.max(a).max(b)
    }

    /// The scale of the triangle on a vertex, or infinity if the vertex never reaches the degree.
    pub(super) fn scale_of(&self, vertex: usize, degree: usize) -> f64 {
        self.own_scale(vertex, degree).max(self.scale(degree))
    }

    fn own_scale(&self, vertex: usize, degree: usize) -> f64 {
        self.scales[self.vertices[vertex]].get(degree).copied().unwrap_or(f64::INFINITY)
    }

    /// The apexes in all slices, from the highest down. They can change only at the `corners` of a vertex.
    pub(super) fn runs(&mut self, corners: &[Set]) -> Vec<Run> {
        let slices = self.slices();
        let mut changes = vec![0; slices.div_ceil(64)];
        for &vertex in self.vertices.iter().chain(&self.edge.ends.map(|end| end as usize)) {
            changes.iter_mut().zip(&corners[vertex]).for_each(|(all, own)| *all |= own);
        }
        let changes: Vec<usize> = members(&changes).take_while(|&degree| degree < slices).collect();
        let mut runs: Vec<Run> = Vec::new();
        for (index, &degree) in changes.iter().enumerate().rev() {
            let lowest = changes[..index].last().map_or(0, |below| below + 1);
            let collapses = self.find_apexes(degree);
            match runs.last_mut() {
                Some(run) if run.collapses == collapses && run.apexes.iter().eq(&self.apexes) => {
                    run.degrees.start = lowest;
                }
                _ => runs.push(Run {
                    degrees: lowest..degree + 1,
                    apexes: self.apexes.clone(),
                    collapses,
                }),
            }
        }
        self.neighbours = Vec::new();
        runs
    }

    /// Sets the apexes of a slice, and returns whether the edge collapses there.
    fn find_apexes(&mut self, degree: usize) -> bool {
        let scale = self.scale(degree);
        let is_present = |&vertex: &usize| self.own_scale(vertex, degree) <= scale;
        if !self.cover.is_empty() && self.cover.iter().all(is_present) {
            return true;
        }
        self.find_components(degree, scale);
        let components = self.apexes.len();
        if components > 1 || members(&self.remote).next().is_some() {
            self.cover.clear();
        }
        // A vertex that enters later starts a component unless a neighbour comes before it.
        let remote = std::mem::take(&mut self.remote);
        for vertex in members(&remote) {
            self.find_neighbours(vertex);
            let key = |vertex: usize| (self.own_scale(vertex, degree), vertex);
            let own = key(vertex);
            if own.0.is_finite() && members(&self.neighbours[vertex]).all(|other| own < key(other))
            {
                self.apexes.push(vertex);
            }
        }
        self.remote = remote;
        components == 1 && self.apexes.len() == 1
    }

    /// Takes the first vertex of each component of the present vertices as an apex. Leaves in `cover` the vertices
    /// that reached others, and in `remote` those that are neither present nor joined to a present vertex.
    fn find_components(&mut self, degree: usize, scale: f64) {
        self.remote.clear();
        self.remote.resize(self.vertices.len().div_ceil(64), u64::MAX);
        if let Some(last) = self.remote.last_mut() {
            *last >>= self.vertices.len().wrapping_neg() % 64;
        }
        self.unvisited.clone_from(&self.remote);
        self.apexes.clear();
        self.cover.clear();
        while members(&self.remote).next().is_some() {
            let both = self.unvisited.iter().zip(&self.remote);
            let reached = bits(both.map(|(unvisited, remote)| unvisited & !remote)).next();
            let Some(vertex) = reached.or_else(|| members(&self.unvisited).next()) else { return };
            flip(&mut self.unvisited, vertex);
            if self.own_scale(vertex, degree) > scale {
                continue;
            }
            if reached.is_none() {
                self.apexes.push(vertex);
                flip(&mut self.remote, vertex);
            }
            self.find_neighbours(vertex);
            let mut newly_reached = 0;
            for (remote, near) in self.remote.iter_mut().zip(&self.neighbours[vertex]) {
                newly_reached |= *remote & near;
                *remote &= !near;
            }
            if reached.is_none() || newly_reached != 0 {
                self.cover.push(vertex);
            }
        }
    }

    fn find_neighbours(&mut self, vertex: usize) {
        if self.neighbours[vertex].is_empty() {
            let is_near =
                |&other: &usize| u64::from(self.shorter.has(self.vertices[vertex], other));
            let word =
                |some: &[usize]| some.iter().rev().fold(0, |word, other| 2 * word + is_near(other));
            self.neighbours[vertex] = self.vertices.chunks(64).map(word).collect();
        }
    }
}
