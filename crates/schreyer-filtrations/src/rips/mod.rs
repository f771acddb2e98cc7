//! Rips filtrations with further parameters.

mod cliques;
mod collapse;
mod grades;
mod graph;
mod size;

use rayon::prelude::*;
use schreyer_control::Control;

use self::grades::Vertices;
use crate::{Error, Filtration, Metric, bin_edges, check_finite};

/// The Rips complexes of a metric space, on the points that are low in each of some functions and,
/// for degree-Rips, have enough neighbours. Nothing is built until it is asked for.
///
/// A grade is (f₁, …, scale), or for degree-Rips (−degree, scale, f₁, …). A point is no neighbour
/// of itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Rips {
    metric: Metric,
    functions: Vec<Vec<f64>>,
    has_degree_axis: bool,
    largest_scale: f64,
    bins: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Edge {
    length: f64,
    ends: [u32; 2],
}

impl Rips {
    /// The filtration by scale alone.
    pub fn new(metric: Metric) -> Self {
        Self {
            metric,
            functions: Vec::new(),
            has_degree_axis: false,
            largest_scale: f64::MAX,
            bins: Vec::new(),
        }
    }

    /// Adds an axis for the sublevel sets of a function, which has a value for each point.
    pub fn with_function(mut self, values: Vec<f64>) -> Result<Self, Error> {
        check_finite(&values)?;
        if values.len() != self.metric.len() {
            return Err(Error::Invalid("a function needs one value for each point"));
        }
        self.functions.push(values);
        Ok(self)
    }

    /// Adds the axis of degree-Rips.
    pub fn with_degree_axis(self) -> Self {
        Self { has_degree_axis: true, ..self }
    }

    /// Leaves out all edges that are longer than this.
    pub fn with_largest_scale(self, scale: f64) -> Self {
        Self { largest_scale: scale.min(f64::MAX), ..self }
    }

    /// Rounds each axis in turn up to so many [bins](bin_edges).
    pub fn with_bins(self, bins: Vec<usize>) -> Self {
        Self { bins, ..self }
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        1 + self.functions.len() + usize::from(self.has_degree_axis)
    }

    /// Every simplex up to a dimension. Its vertices are the points in their order.
    pub fn explicit(&self, dimension: usize, control: &Control) -> Result<Filtration, Error> {
        self.build(dimension, false, control)
    }

    /// A far smaller filtration with the same homology in one degree, over any ring. It has no
    /// dominated edge, and only the simplices of the top dimension that the boundaries need.
    pub fn for_homology(&self, degree: usize, control: &Control) -> Result<Filtration, Error> {
        self.build(degree.saturating_add(1), true, control)
    }

    fn edges(&self, control: &Control) -> Result<Vec<Edge>, Error> {
        size::check_edges(&self.metric, self.largest_scale, self.has_degree_axis, control)?;
        let phase = control.phase("edges", Some(self.metric.len()));
        let (count, mut edges) = (self.metric.len() as u32, Vec::new());
        for start in (0..count).step_by(256) {
            phase.advance(256.min(count - start) as usize)?;
            let from = |a: u32| {
                (0..a).map(move |b| Edge {
                    length: self.metric.distance(a as usize, b as usize) + 0.0,
                    ends: [b, a],
                })
            };
            edges.par_extend(
                (start..count.min(start + 256))
                    .into_par_iter()
                    .flat_map_iter(from)
                    .filter(|edge| edge.length <= self.largest_scale),
            );
        }
        edges.par_sort_unstable_by_key(|edge| (edge.length.to_bits(), edge.ends));
        Ok(edges)
    }

    fn build(&self, top: usize, is_reduced: bool, control: &Control) -> Result<Filtration, Error> {
        let (count, mut edges) = (self.metric.len(), self.edges(control)?);
        let functions = (0..count)
            .map(|point| self.functions.iter().map(|values| values[point]).collect())
            .collect();
        let mut vertices = Vertices {
            functions,
            scales: vec![vec![0.0]; count],
            has_degree_axis: self.has_degree_axis,
        };
        for edge in edges.iter().filter(|_| self.has_degree_axis) {
            edge.ends.iter().for_each(|&end| vertices.scales[end as usize].push(edge.length));
        }

        let scale_axis = if self.has_degree_axis { 1 } else { self.functions.len() };
        let values = |axis: usize| match axis {
            _ if axis == scale_axis => edges.iter().map(|edge| edge.length).chain([0.0]).collect(),
            0 if self.has_degree_axis => {
                (0..vertices.scales.iter().map(Vec::len).max().unwrap_or(0))
                    .map(|degree| 0.0 - degree as f64)
                    .collect()
            }
            _ => self.functions[if self.has_degree_axis { axis - 2 } else { axis }].clone(),
        };
        let binned = self
            .bins
            .iter()
            .enumerate()
            .filter(|&(axis, &bins)| bins > 0 && axis < self.parameters());
        let bins: Vec<_> =
            binned.map(|(axis, &bins)| (axis, bin_edges(values(axis), bins))).collect();

        if is_reduced {
            vertices.sort(&mut edges);
            if top > 1 {
                edges = collapse::remove_dominated(&vertices, &edges, control)?;
            }
        }
        // Few of the top simplices of a reduced complex are kept, and they cannot be counted ahead.
        let last = if is_reduced { top - 1 } else { top };
        size::check_cliques(count, &edges, self.parameters(), [last, top], control)?;
        let mut filtration =
            cliques::expand(&vertices, &edges, self.parameters(), top, is_reduced, control)?;
        bins.iter().for_each(|(axis, edges)| filtration.round_up(*axis, edges));
        Ok(filtration)
    }
}
