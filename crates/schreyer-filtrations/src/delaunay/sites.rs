//! The points of a triangulation, inside a bounding simplex that is too large to affect the
//! homology.
//!
//! Let R be at least the radius of a ball around all points. The corners of the outer simplex are
//! more than 2R from them, so up to the radius R their balls meet no other. From R on, the union of
//! the balls around any of the points is contractible. So the simplices that use no corner have the
//! right homology at every radius, and neither the convex hull nor a flat set is a special case.

use crate::Metric;

/// The maximum number of coordinates in which the points of a Delaunay complex may vary.
pub const MAX_DELAUNAY_DIMENSION: usize = 6;

/// The corners of the outer simplex, and then the points in the order of their insertion.
pub(super) struct Sites {
    pub(super) dimension: usize,
    coordinates: Vec<f64>,
    /// The factor by which the lengths of the input were multiplied.
    pub(super) scale: f64,
    /// Whether all coordinates are integers.
    pub(super) are_integers: bool,
    /// For each site, how far it may be from the point that was meant. Empty if all are exact.
    errors: Vec<f64>,
}

/// The bounding box of the points, on the axes along which they differ.
pub(super) struct Extent {
    /// Each such axis, with the least and the greatest coordinate.
    axes: Vec<(usize, f64, f64)>,
    /// Half of the diagonal, in the units of the input. No smallest enclosing ball is larger.
    pub(super) radius: f64,
}

impl Extent {
    pub(super) fn of(metric: &Metric) -> Self {
        let (coordinates, scale) = metric.scaled_coordinates();
        let mut axes = Vec::new();
        let mut diagonal = 0.0;
        for axis in 0..metric.dimension() {
            let values = coordinates.iter().copied().skip(axis).step_by(metric.dimension());
            let low = values.clone().fold(f64::MAX, f64::min);
            let high = values.fold(f64::MIN, f64::max);
            if low < high {
                axes.push((axis, low, high));
                diagonal = f64::hypot(diagonal, high - low);
            }
        }
        Self { axes, radius: diagonal / 2.0 / scale.unwrap_or(1.0) }
    }

    pub(super) fn dimension(&self) -> usize {
        self.axes.len()
    }
}

impl Sites {
    /// The points in `order`. `reach` is the R above.
    pub(super) fn new(metric: &Metric, order: &[u32], reach: f64) -> Self {
        let extent = Extent::of(metric);
        let (given, decimal_scale) = metric.scaled_coordinates();
        // A power of two changes no digit, and keeps determinants far from overflow and underflow.
        let factor = match decimal_scale {
            None if extent.radius > 0.0 => 2f64.powi(-(extent.radius.log2() as i32).max(-1000)),
            _ => 1.0,
        };
        let scale = decimal_scale.unwrap_or(factor);
        let dimension = extent.dimension().max(1);

        // Far from the origin, a narrower margin would be lost to rounding.
        let farthest = extent.axes.iter().fold(0.0, |max, &(_, low, _)| low.abs().max(max));
        let margin = 8.0 * (reach * scale).max(farthest * factor * 1e-15).max(1.0).ceil();
        let mut coordinates = Vec::with_capacity((order.len() + dimension + 1) * dimension);
        for corner in 0..=dimension {
            for axis in 0..dimension {
                let low = extent.axes.get(axis).map_or(0.0, |&(_, low, _)| low * factor);
                let step = if corner == axis + 1 { 2.0 * dimension as f64 } else { -1.0 };
                coordinates.push(low + step * margin);
            }
        }
        for &point in order {
            let point = &given[point as usize * metric.dimension()..];
            coordinates.extend(extent.axes.iter().map(|&(axis, ..)| point[axis] * factor));
        }
        // Points that are all equal have no axis of their own.
        coordinates.resize((order.len() + dimension + 1) * dimension, 0.0);

        let mut errors = Vec::new();
        if let Some(point_errors) = metric.point_errors() {
            errors.resize(dimension + 1, 0.0);
            errors.extend(order.iter().map(|&point| point_errors[point as usize]));
        }
        Self { dimension, coordinates, scale, are_integers: decimal_scale.is_some(), errors }
    }

    /// The number of sites, the corners included.
    pub(super) fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

    /// The first site that is not a corner.
    #[inline]
    pub(super) fn first_point(&self) -> u32 {
        self.dimension as u32 + 1
    }

    #[inline]
    pub(super) fn point(&self, site: u32) -> &[f64] {
        &self.coordinates[site as usize * self.dimension..][..self.dimension]
    }

    /// Like [`point`](Self::point), where the dimension is known to be `D`.
    #[inline]
    pub(super) fn array<const D: usize>(&self, site: u32) -> [f64; D] {
        self.coordinates.as_chunks().0[site as usize]
    }

    #[inline]
    pub(super) fn squared_distance(&self, a: u32, b: u32) -> f64 {
        self.point(a).iter().zip(self.point(b)).map(|(x, y)| (x - y) * (x - y)).sum()
    }

    /// The greatest error among some sites, in the units of the input.
    #[inline]
    pub(super) fn error(&self, sites: &[u32]) -> f64 {
        let errors = sites.iter().filter_map(|&site| self.errors.get(site as usize));
        errors.copied().fold(0.0, f64::max)
    }
}
