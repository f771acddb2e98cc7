//! Finite metric spaces.

use std::borrow::Cow;

use crate::error::check_finite;
use crate::lengths::{Estimate, Numbers};
use crate::sparse::SparsePairs;
use crate::{EqualLengths, Error, MetricKind};

/// The maximum number of points where all pairs are listed, as in a distance matrix and in most Rips
/// complexes.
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
    kind: MetricKind,
    /// For the cosine, the points scaled to length 1. Otherwise this is empty.
    directions: Vec<f64>,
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
    /// Each point is only known up to an error. The least of those errors is that of half of the points.
    Rounded { point_errors: Vec<f64>, least_error: f64 },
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

    /// Measures the distances between points in another way. The cosine needs that no point is the
    /// origin.
    ///
    /// ```
    /// use schreyer_filtrations::{Metric, MetricKind};
    ///
    /// let points = Metric::euclidean(2, vec![0.0, 0.0, 3.0, 4.0])?;
    /// assert_eq!(points.with_kind(MetricKind::Manhattan)?.distance(0, 1), 7.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_kind(mut self, kind: MetricKind) -> Result<Self, Error> {
        if self.dimension == 0 {
            return Err(Error::Invalid("a metric is chosen for points, and these are distances"));
        }
        self.kind = kind;
        self.directions.clear();
        if kind == MetricKind::Cosine {
            for (row, point) in self.numbers.chunks(self.dimension).enumerate() {
                let largest = point.iter().fold(0.0, |max, x| x.abs().max(max));
                if largest == 0.0 {
                    return Err(Error::NoDirection { row });
                }
                let shrunk = point.iter().map(|x| x / largest);
                let length = shrunk.clone().map(|x| x * x).sum::<f64>().sqrt();
                self.directions.extend(shrunk.map(|x| x / length));
            }
        }
        let rule = self.precision;
        Ok(self.with_equal_lengths(rule))
    }

    /// How the distance between two points follows from their coordinates.
    pub fn kind(&self) -> MetricKind {
        self.kind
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
            kind: MetricKind::Euclidean,
            directions: Vec::new(),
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
        } else if self.kind == MetricKind::Cosine {
            // Short decimals are exact, so only scaling them to length 1 rounds.
            let given = if numbers.scale.is_some() { 0.0 } else { numbers.relative_error() };
            self.relative_error = (1.0 + self.dimension as f64 / 2.0) * f64::EPSILON;
            let least_error = given + self.relative_error;
            let point_errors = vec![least_error; self.count];
            self.arithmetic = Arithmetic::Rounded { point_errors, least_error };
        } else if let Some(scale) = numbers.scale {
            let integers = varying.iter().map(|number| (number * scale).round()).collect();
            self.arithmetic = Arithmetic::Exact { integers, scale };
            self.relative_error = f64::EPSILON;
        } else {
            let point_errors = numbers.point_errors(&varying, self.dimension);
            let least_error = point_errors.iter().copied().reduce(f64::min).unwrap_or(0.0);
            self.arithmetic = Arithmetic::Rounded { point_errors, least_error };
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

    /// Whether these are Euclidean points in at most 4 dimensions, where a Delaunay complex stays small.
    pub fn suits_delaunay(&self) -> bool {
        (1..=4).contains(&self.dimension) && self.kind == MetricKind::Euclidean
    }

    /// Whether only some pairs have a distance.
    pub(crate) fn is_sparse(&self) -> bool {
        self.sparse.is_some()
    }

    /// The points end to end, as they were given. There are none if only distances are known.
    pub(crate) fn coordinates(&self) -> &[f64] {
        if self.dimension == 0 { &[] } else { &self.numbers }
    }

    /// The coordinates from which distances are computed. Short decimals are integers, and come with the
    /// power of ten that made them so.
    #[inline]
    pub(crate) fn scaled_coordinates(&self) -> (&[f64], Option<f64>) {
        match &self.arithmetic {
            _ if self.kind == MetricKind::Cosine => (&self.directions, None),
            Arithmetic::Exact { integers, scale } => (integers, Some(*scale)),
            _ => (&self.numbers, None),
        }
    }

    /// The rounding error of each point, or `None` if the coordinates are taken as exact.
    pub(crate) fn point_errors(&self) -> Option<&[f64]> {
        match &self.arithmetic {
            Arithmetic::Rounded { point_errors, .. } => Some(point_errors),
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

    /// A fixed sample of `count` points that have coordinates.
    pub(crate) fn sample(&self, count: usize) -> Self {
        let sampled = |table: &[f64]| {
            let rows =
                self.sampled_points(count).map(|point| table.chunks(self.dimension).nth(point));
            rows.flatten().flatten().copied().collect()
        };
        let (numbers, directions) = (sampled(&self.numbers), sampled(&self.directions));
        Self { count, numbers, directions, arithmetic: Arithmetic::Plain, sparse: None, ..*self }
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
        match self.scaled_coordinates() {
            (integers, Some(scale)) => {
                self.kind.exact_distance(&integers[point(a)], &integers[point(b)]) / scale
            }
            (reals, None) => self.kind.distance(&reals[point(a)], &reals[point(b)]),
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
        let errors = self.point_errors().filter(|_| a != b);
        self.error_from(errors.map_or(0.0, |errors| errors[a] + errors[b]), distance)
    }

    /// The error of a distance between two points that are no farther from the origin than most.
    pub(crate) fn typical_error(&self, distance: f64) -> f64 {
        match self.arithmetic {
            Arithmetic::Rounded { least_error, .. } => self.error_from(2.0 * least_error, distance),
            _ => self.error_from(0.0, distance),
        }
    }

    /// The error of a distance, if its ends together may be off by a Euclidean length of `shift`.
    #[inline]
    pub(crate) fn error_from(&self, shift: f64, distance: f64) -> f64 {
        let distance = distance.min(f64::MAX);
        let from_ends = match self.kind {
            MetricKind::Euclidean | MetricKind::Chebyshev => shift,
            MetricKind::Manhattan => shift * (self.dimension as f64).sqrt(),
            MetricKind::Cosine => shift * ((2.0 * distance.min(2.0)).sqrt() + shift),
        };
        self.relative_error * distance + from_ends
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
