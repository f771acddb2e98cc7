//! The part of degree-Rips that homology in degree 1 needs.
//!
//! An edge has a corner at most degrees, and as a rule it [collapses](super::lenses) there. So each degree
//! is taken as a filtration of its own, a *slice*, and an edge gets a corner only in the slices that
//! keep it. It is then present in all lower slices too, where it must not add a loop. That holds if it
//! is also kept in the next slice below each one in which it does not collapse: the triangle that it
//! has there is present wherever the edge is.

use std::collections::BTreeMap;

use ahash::AHashMap;
use rayon::prelude::*;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, contains, flip, in_both};
use super::sliced_lens::{Run, SlicedLens, corners_of};
use crate::filtration::{MAX_NUMBERS, TOO_LARGE};
use crate::{Error, Filtration, Simplices};

/// The most edges whose slices are examined in parallel.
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
    let corners: Vec<Set> = vertices.scales.iter().map(|scales| corners_of(scales)).collect();
    let mut pending = Pending::default();
    // The lenses are examined without the edges of their batch, so a batch is a small share of all edges.
    for batch in edges.rchunks(EDGES_AT_ONCE.min(1 + edges.len() / 64)) {
        phase.advance(batch.len())?;
        let remove = |edge: &Edge| {
            let [a, b] = edge.ends.map(|end| end as usize);
            shorter.toggle(a, b);
            (*edge, in_both(shorter.neighbours(a), shorter.neighbours(b)).collect())
        };
        let lenses: Vec<(Edge, Vec<usize>)> = batch.iter().rev().map(remove).collect();
        // The graph now lacks the whole batch. A missing edge can only add an apex that is not needed.
        let sliced = lenses.into_par_iter().map(|(edge, members)| {
            let mut lens = SlicedLens::new(vertices, &shorter, &edge, members);
            (lens.runs(&corners), lens)
        });
        for (edge, (runs, lens)) in batch.iter().rev().zip(sliced.collect::<Vec<_>>()) {
            let [a, b] = edge.ends;
            let as_a_face = faces.remove(&key(a, b)).unwrap_or_default();
            let mut own = Simplex::new(vec![a, b]);
            let mut triangles = BTreeMap::<usize, (Simplex, Set)>::new();
            let mut collapses_above = true;
            for Run { degrees, apexes, collapses } in &runs {
                // An edge that is not a face is needed at most in the first slice of a run in which it collapses.
                let count = if *collapses && as_a_face.is_empty() { 1 } else { degrees.len() };
                for degree in degrees.clone().rev().take(count) {
                    let is_a_face = degree / 64 < as_a_face.len() && contains(&as_a_face, degree);
                    if !collapses || !collapses_above || is_a_face {
                        own.enter(degree, lens.scale(degree));
                        for &apex in apexes {
                            let (triangle, slices) = triangles.entry(apex).or_insert_with(|| {
                                (
                                    Simplex::new(vec![a, b, lens.vertex(apex)]),
                                    vec![0; lens.slices().div_ceil(64)],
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
                    let known = faces.entry(key(end, lens.vertex(apex))).or_default();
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
