//! Finite metric spaces.

use crate::{Error, check_finite};

/// The most points that a metric space may have.
pub const MAX_POINTS: usize = 1 << 16;

/// Up to 2¹⁶ points with a distance between each two. The triangle inequality need not hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Metric {
    count: usize,
    /// 0 if the numbers are the distances themselves.
    dimension: usize,
    numbers: Vec<f64>,
}

impl Metric {
    /// Points of Euclidean space, end to end.
    pub fn euclidean(dimension: usize, coordinates: Vec<f64>) -> Result<Self, Error> {
        if dimension == 0 || !coordinates.len().is_multiple_of(dimension) {
            return Err(Error::Invalid(
                "each point needs the same number of coordinates, and at least one",
            ));
        } else if coordinates.iter().any(|&c| c.abs() > 1e150) {
            return Err(Error::Invalid("a coordinate must be at most 1e150 in size"));
        }
        check_finite(&coordinates)?;
        Self::checked(coordinates.len() / dimension, dimension, coordinates)
    }

    /// Distances, as the strict upper triangle of their matrix by rows. Points at an infinite
    /// distance are never joined.
    pub fn from_upper_triangle(count: usize, distances: Vec<f64>) -> Result<Self, Error> {
        if count.checked_mul(count.saturating_sub(1)) != Some(2 * distances.len()) {
            return Err(Error::Invalid("there must be one distance for each pair of points"));
        } else if !distances.iter().all(|&distance| distance >= 0.0) {
            return Err(Error::Invalid("a distance is negative or not a number"));
        }
        Self::checked(count, 0, distances)
    }

    fn checked(count: usize, dimension: usize, numbers: Vec<f64>) -> Result<Self, Error> {
        if count <= MAX_POINTS {
            Ok(Self { count, dimension, numbers })
        } else {
            Err(Error::Limit("there may be at most 65536 points"))
        }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.count
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The distance between two points.
    ///
    /// # Panics
    /// It may, if there is no such point.
    #[inline]
    pub fn distance(&self, a: usize, b: usize) -> f64 {
        let (low, high, point) =
            (a.min(b), a.max(b), |i: usize| &self.numbers[i * self.dimension..][..self.dimension]);
        match self.dimension {
            _ if a == b => 0.0,
            0 => self.numbers[low * (2 * self.count - low - 1) / 2 + high - low - 1],
            _ => {
                let steps = point(a).iter().zip(point(b)).map(|(x, y)| x - y);
                let square: f64 = steps.clone().map(|step| step * step).sum();
                // Tiny squares underflow, which the slower `hypot` avoids.
                if square < 1e-280 { steps.fold(0.0, f64::hypot) } else { square.sqrt() }
            }
        }
    }
}
