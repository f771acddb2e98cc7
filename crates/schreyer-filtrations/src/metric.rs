//! Finite metric spaces.

use std::borrow::Cow;

use crate::error::check_finite;
use crate::lengths::{Estimate, Numbers};
use crate::sparse::SparsePairs;
use crate::{EqualLengths, Error};

/// The maximum number of points where all pairs are visited, as in a Rips complex or a distance
/// matrix.
pub const MAX_POINTS: usize = 1 << 16;
/// The maximum number of points that are given by coordinates.
pub const MAX_EUCLIDEAN_POINTS: usize = 1 << 24;

const TOO_MANY_DISTANCES: Error =
    Error::Limit("a matrix of distances may have at most 65536 points");

/// A finite metric space, given by coordinates or by distances. The triangle inequality need not
/// hold.
///
/// ```
/// use schreyer_filtrations::Metric;
///
/// let points = Metric::euclidean(2, vec![0.0, 0.0, 3.0, 4.0])?;
/// assert_eq!(points.distance(0, 1), 5.0);
/// let distances = Metric::from_upper_triangle(3, vec![1.0, 2.0, 2.5])?;
/// assert_eq!(distances.distance(1, 2), 2.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Metric {
    count: usize,
    /// 0 if the numbers are the distances themselves.
    dimension: usize,
    numbers: Vec<f64>,
    /// The pairs that the numbers belong to, if only some pairs have a distance.
    sparse: Option<SparsePairs>,
    precision: EqualLengths,
    arithmetic: Arithmetic,
    /// The part of the error of a distance that grows with the distance.
    relative_error: f64,
}

/// How a distance comes from the numbers.
#[derive(Clone, Debug, PartialEq)]
enum Arithmetic {
    /// The distance is given, or is computed with no error bound.
    Plain,
    /// The coordinates are these integers over a power of ten.
    Exact { integers: Vec<f64>, scale: f64 },
    /// Each point is only known up to an error.
    Rounded { point_errors: Vec<f64> },
}

impl Metric {
    /// Points of Euclidean space, with the coordinates of each point in turn.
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
        }
        Self::checked(count, 0, distances)
    }

    /// The distances of some pairs among `count` points. Each pair is listed at most once, in either
    /// order. All other pairs are never joined, and take no memory.
    pub fn from_pairs(count: usize, distances: Vec<([u32; 2], f64)>) -> Result<Self, Error> {
        if count > MAX_POINTS {
            return Err(TOO_MANY_DISTANCES);
        }
        let (pairs, distances) = SparsePairs::new(count, distances)?;
        Ok(Self { sparse: Some(pairs), ..Self::checked(count, 0, distances)? })
    }

    fn checked(count: usize, dimension: usize, numbers: Vec<f64>) -> Result<Self, Error> {
        if dimension == 0 && count > MAX_POINTS {
            return Err(TOO_MANY_DISTANCES);
        } else if dimension == 0 && !numbers.iter().all(|&distance| distance >= 0.0) {
            return Err(Error::Invalid("a distance is negative or not a number"));
        } else if count > MAX_EUCLIDEAN_POINTS {
            return Err(Error::Limit("there may be at most 2^24 points"));
        }
        let plain = Self {
            count,
            dimension,
            numbers,
            sparse: None,
            precision: EqualLengths::Off,
            arithmetic: Arithmetic::Plain,
            relative_error: 0.0,
        };
        Ok(plain.with_equal_lengths(EqualLengths::Auto))
    }

    /// Chooses how lengths are compared. The default is [`Auto`](EqualLengths::Auto).
    pub fn with_equal_lengths(mut self, rule: EqualLengths) -> Self {
        let varying = without_constant_columns(&self.numbers, self.dimension);
        let numbers = Numbers::of(&varying, self.dimension.max(1), rule);
        self.precision = numbers.precision;
        self.arithmetic = Arithmetic::Plain;
        self.relative_error = 0.0;
        if rule == EqualLengths::Off {
            return self;
        }
        if self.dimension == 0 {
            // A limit such as the largest scale has 64 bits, so only distances with fewer bits need
            // a tolerance against it.
            if numbers.precision != EqualLengths::Double {
                self.relative_error = numbers.unit_roundoff();
            }
        } else if let Some(scale) = numbers.scale {
            let integers = varying.iter().map(|number| (number * scale).round()).collect();
            self.arithmetic = Arithmetic::Exact { integers, scale };
            self.relative_error = f64::EPSILON;
        } else {
            let point_errors = numbers.point_errors(&varying, self.dimension);
            self.arithmetic = Arithmetic::Rounded { point_errors };
            self.relative_error = (1.0 + self.dimension as f64 / 4.0) * f64::EPSILON;
        }
        self
    }

    /// The rule that is in force. [`Auto`](EqualLengths::Auto) is replaced by the rule that it
    /// chose.
    pub fn equal_lengths(&self) -> EqualLengths {
        self.precision
    }

    /// The relative tolerance within which the distances between neighbouring points are treated as
    /// equal. It is the median over a sample, and 0 if nothing is merged.
    ///
    /// The tolerance is tiny unless the coordinates are large for their spacing, as longitudes and
    /// latitudes in 32 bits are. Merging can then remove real features.
    pub fn relative_tolerance(&self) -> f64 {
        const SAMPLE_SIZE: usize = 15;
        if !self.needs_merging() {
            return 0.0;
        }
        let tolerance_at = |point: usize| {
            let distances = (0..self.count).map(|other| (self.distance(point, other), other));
            let (distance, nearest) =
                distances.filter(|pair| pair.0 > 0.0).min_by(|a, b| a.0.total_cmp(&b.0))?;
            Some(2.0 * self.error(point, nearest, distance) / distance)
        };
        let mut tolerances: Vec<f64> =
            self.sampled_points(SAMPLE_SIZE).filter_map(tolerance_at).collect();
        tolerances.sort_unstable_by(f64::total_cmp);
        tolerances.get(tolerances.len() / 2).copied().unwrap_or(0.0)
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.count
    }

    /// The number of coordinates of a point, or 0 if only distances are known.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of coordinates that are not the same in all points.
    pub fn varying_dimension(&self) -> usize {
        (0..self.dimension)
            .filter(|&axis| !is_constant(&self.numbers, self.dimension, axis))
            .count()
    }

    /// Whether these are points in at most 4 dimensions, where a Delaunay complex stays small.
    pub fn suits_delaunay(&self) -> bool {
        (1..=4).contains(&self.dimension)
    }

    /// The points end to end, as they were given. There are none if only distances are known.
    pub(crate) fn coordinates(&self) -> &[f64] {
        if self.dimension == 0 { &[] } else { &self.numbers }
    }

    /// The coordinates; or, if they are short decimals, integers and the power of ten that made them.
    pub(crate) fn scaled_coordinates(&self) -> (&[f64], Option<f64>) {
        match &self.arithmetic {
            Arithmetic::Exact { integers, scale } => (integers, Some(*scale)),
            _ => (&self.numbers, None),
        }
    }

    /// The rounding error of each point, or `None` if the coordinates are taken as exact.
    pub(crate) fn point_errors(&self) -> Option<&[f64]> {
        match &self.arithmetic {
            Arithmetic::Rounded { point_errors } => Some(point_errors),
            _ => None,
        }
    }

    /// Indices of points, at steps of the golden ratio around their list. Equal steps could line up
    /// with the rows of a grid.
    fn sampled_points(&self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).map(|step| {
            let fraction = (step as f64 * std::f64::consts::GOLDEN_RATIO).fract();
            (fraction * self.count as f64) as usize
        })
    }

    /// A fixed sample of `count` points of Euclidean space.
    pub(crate) fn sample(&self, count: usize) -> Self {
        let mut numbers = Vec::with_capacity(count * self.dimension);
        for point in self.sampled_points(count) {
            numbers.extend_from_slice(&self.numbers[point * self.dimension..][..self.dimension]);
        }
        let arithmetic = Arithmetic::Plain;
        Self { count, numbers, arithmetic, sparse: None, ..*self }
            .with_equal_lengths(self.precision)
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The distance between two points. Close distances are not yet [merged](EqualLengths).
    ///
    /// # Panics
    /// May panic if there is no such point.
    #[inline]
    pub fn distance(&self, a: usize, b: usize) -> f64 {
        if a == b {
            return 0.0;
        }
        if self.dimension == 0 {
            let low = a.min(b);
            let high = a.max(b);
            let position = match &self.sparse {
                Some(pairs) => pairs.position(low, high),
                None => Some(low * (2 * self.count - low - 1) / 2 + high - low - 1),
            };
            // Adding zero turns −0 into 0.
            return position.map_or(f64::INFINITY, |position| self.numbers[position] + 0.0);
        }
        let point = |index: usize| index * self.dimension..(index + 1) * self.dimension;
        match &self.arithmetic {
            Arithmetic::Exact { integers, scale } => {
                exact_square(&integers[point(a)], &integers[point(b)]).sqrt() / scale
            }
            _ => rounded_distance(&self.numbers[point(a)], &self.numbers[point(b)]),
        }
    }

    /// The points before a point, in ascending order, without those that have no distance to it.
    #[inline]
    pub(crate) fn points_before(&self, point: usize) -> impl Iterator<Item = usize> {
        let listed = self.sparse.as_ref().map(|pairs| pairs.row(point));
        (0..listed.map_or(point, <[u32]>::len))
            .map(move |index| listed.map_or(index, |row| row[index] as usize))
    }

    /// The distance between two points, with its error.
    #[inline]
    pub(crate) fn estimate(&self, a: usize, b: usize) -> Estimate {
        let value = self.distance(a, b);
        Estimate { value, error: self.error(a, b, value) }
    }

    /// The error of the distance between two points, which is known already.
    #[inline]
    pub(crate) fn error(&self, a: usize, b: usize, distance: f64) -> f64 {
        let proportional = self.relative_error * distance.min(f64::MAX);
        match &self.arithmetic {
            Arithmetic::Rounded { point_errors } if a != b => {
                proportional + point_errors[a] + point_errors[b]
            }
            _ => proportional,
        }
    }

    /// Whether equal distances may have come out different because of rounding.
    pub(crate) fn needs_merging(&self) -> bool {
        matches!(self.arithmetic, Arithmetic::Rounded { .. })
    }
}

/// Whether all points have the same coordinate on an axis.
fn is_constant(coordinates: &[f64], dimension: usize, axis: usize) -> bool {
    coordinates.iter().skip(axis).step_by(dimension).all(|&x| x == coordinates[axis])
}

/// The points, with 0 for each coordinate that is the same in all of them. Such a coordinate changes
/// no distance, so its size must not count towards the rounding error.
pub(crate) fn without_constant_columns(coordinates: &[f64], dimension: usize) -> Cow<'_, [f64]> {
    let mut varying = Cow::Borrowed(coordinates);
    for (axis, &first) in coordinates.iter().enumerate().take(dimension) {
        if first != 0.0 && is_constant(coordinates, dimension, axis) {
            varying.to_mut()[axis..].iter_mut().step_by(dimension).for_each(|x| *x = 0.0);
        }
    }
    varying
}

/// The square of the distance between points with integer coordinates, rounded only at the end.
#[inline]
fn exact_square(a: &[f64], b: &[f64]) -> f64 {
    const EXACT_BELOW: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    let steps = a.iter().zip(b).map(|(x, y)| x - y);
    let square: f64 = steps.clone().map(|step| step * step).sum();
    if square < EXACT_BELOW {
        return square;
    }
    // A step is at most 10¹², so the sum is far from overflow.
    steps.map(|step| i128::from(step as i64).pow(2)).sum::<i128>() as f64
}

#[inline]
fn rounded_distance(a: &[f64], b: &[f64]) -> f64 {
    let steps = a.iter().zip(b).map(|(x, y)| x - y);
    let square: f64 = steps.clone().map(|step| step * step).sum();
    // Tiny squares underflow, which the slower `hypot` avoids.
    if square < 1e-280 { steps.fold(0.0, f64::hypot) } else { square.sqrt() }
}
