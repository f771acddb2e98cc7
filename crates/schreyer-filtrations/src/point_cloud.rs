//! The data needed to draw a filtration of points at a grade.

use crate::{Metric, MetricKind};

/// Points, and the rule by which they enter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PointCloud<'a> {
    /// The number of coordinates of a point, or 0 if only distances are known.
    pub dimension: usize,
    /// The points, end to end.
    pub coordinates: &'a [f64],
    /// How distances are measured.
    pub metric: MetricKind,
    /// For each function, its axis and its value at each point.
    pub functions: Vec<(usize, &'a [f64])>,
    /// The axis of the distance or the radius.
    pub scale_axis: usize,
    /// The scale past which nothing enters.
    pub largest_scale: f64,
    /// The radius of the balls that meet when their points are joined, as a multiple of the scale.
    pub radius: f64,
    /// How points enter on the first axis, if that axis counts neighbours.
    pub density: Option<Density<'a>>,
}

/// At −k, a point enters once it has k neighbours.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Density<'a> {
    /// The values of k, descending. Empty means every k.
    pub ks: &'a [usize],
    /// Where `ks` is empty, the greatest k. Any k above it gives the empty complex.
    pub max_k: Option<usize>,
    /// How far a neighbour may be, as a multiple of the scale.
    pub reach: f64,
    /// Whether a point is a neighbour of itself.
    pub counts_itself: bool,
}

impl<'a> PointCloud<'a> {
    /// Balls around some points, with a function on each axis before that of the radius.
    pub(crate) fn new(metric: &'a Metric, functions: &'a [Vec<f64>], largest_scale: f64) -> Self {
        Self {
            dimension: metric.dimension(),
            coordinates: metric.coordinates(),
            metric: metric.kind(),
            functions: functions.iter().map(Vec::as_slice).enumerate().collect(),
            scale_axis: functions.len(),
            largest_scale,
            radius: 1.0,
            density: None,
        }
    }
}
