//! What the Delaunay and the core filtration share: the points, and the axis of the radius.

use super::radii;
use super::sites::MAX_DELAUNAY_DIMENSION;
use crate::{Error, Metric, MetricKind};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cloud {
    pub(super) metric: Metric,
    pub(super) largest_radius: f64,
    pub(super) bins: Vec<usize>,
}

impl Cloud {
    pub(super) fn new(metric: Metric) -> Result<Self, Error> {
        if metric.dimension() == 0 {
            return Err(Error::Invalid(
                "a Delaunay complex needs coordinates, and these are distances: use the Rips complex",
            ));
        } else if metric.kind() != MetricKind::Euclidean {
            return Err(Error::Invalid(
                "a Delaunay complex needs the Euclidean metric: use the Rips complex for any other",
            ));
        } else if metric.is_empty() {
            return Err(Error::Invalid("a Delaunay complex needs at least one point"));
        } else if metric.varying_dimension() > MAX_DELAUNAY_DIMENSION {
            return Err(Error::Limit(
                "a Delaunay complex takes points in at most 6 dimensions: choose fewer columns, project the points, or use the Rips complex",
            ));
        }
        Ok(Self { metric, largest_radius: f64::MAX, bins: Vec::new() })
    }

    pub(super) fn bin_count(&self, axis: usize) -> usize {
        self.bins.get(axis).copied().unwrap_or(0)
    }

    /// The edges of the bins on the axis of the radius, which has these values and ends at `reach`.
    pub(super) fn radius_bins(&self, axis: usize, values: &[f64], reach: f64) -> Vec<f64> {
        let end = reach.min(self.largest_radius);
        radii::bin_edges(values, end, self.bin_count(axis), self.metric.equal_lengths())
    }
}
