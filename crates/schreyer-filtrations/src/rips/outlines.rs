//! Coarse bounds on the staircases of the vertices, which settle most comparisons without reading them.
//!
//! The degrees are cut into at most 64 *ranges* of equal length, and a set of ranges is one word.

use std::ops::Range;

use super::grades::Vertices;
use super::graph::Edge;

pub(super) struct Outlines {
    degrees_in_range: usize,
    ranges: usize,
    /// For each vertex and range, a scale before which the vertex has reached none of those degrees.
    earliest: Vec<f32>,
    /// For each vertex and range, a scale by which the vertex has reached all of those degrees.
    latest: Vec<f32>,
}

fn rounded_down(scale: f64) -> f32 {
    let nearest = scale as f32;
    if f64::from(nearest) > scale { nearest.next_down() } else { nearest }
}

impl Outlines {
    pub(super) fn new(vertices: &Vertices) -> Self {
        let degrees = vertices.scales.iter().map(Vec::len).max().unwrap_or(1);
        let degrees_in_range = degrees.div_ceil(64);
        let ranges = degrees.div_ceil(degrees_in_range);
        let (mut earliest, mut latest) = (Vec::new(), Vec::new());
        for scales in &vertices.scales {
            let at = |degree: usize| scales.get(degree).copied().unwrap_or(f64::INFINITY);
            for first in (0..degrees).step_by(degrees_in_range) {
                earliest.push(rounded_down(at(first)));
                let last = -rounded_down(-at(degrees.min(first + degrees_in_range) - 1));
                latest.push(last);
            }
        }
        Self { degrees_in_range, ranges, earliest, latest }
    }

    /// The ranges in which a vertex may be absent when an edge enters.
    pub(super) fn in_doubt(&self, vertex: usize, edge: &Edge) -> u64 {
        let ranges_of = |vertex: usize| vertex * self.ranges..(vertex + 1) * self.ranges;
        let [a, b] = edge.ends.map(|end| &self.earliest[ranges_of(end as usize)]);
        later_than_all(&self.latest[ranges_of(vertex)], a, b, rounded_down(edge.length))
    }

    /// The degrees of a range.
    pub(super) fn degrees(&self, range: u32) -> Range<usize> {
        range as usize * self.degrees_in_range..(range as usize + 1) * self.degrees_in_range
    }
}

/// Sets a bit for each position in which `own` exceeds `a`, `b` and `length`.
#[multiversion::multiversion(targets("x86_64+avx2"))]
fn later_than_all(own: &[f32], a: &[f32], b: &[f32], length: f32) -> u64 {
    let mut set = 0;
    for (bit, (&own, (&a, &b))) in own.iter().zip(a.iter().zip(b)).enumerate() {
        set |= u64::from((own > a) & (own > b) & (own > length)) << (bit % 64);
    }
    set
}
