//! The box of grades that a picture shows, and in which the size of a summand is measured.

mod outliers;

use std::fmt;

use schreyer_persistence::{Error, Grid};
use schreyer_poly::{BettiTable, Error as Algebra};

/// The fraction by which a box extends past its last grade, so that generators born there count too.
const MARGIN: f64 = 0.1;

/// The choice of a box of grades.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Window {
    /// The grades of the module without the outliers: grades beyond a wide gap, and the thin tail of
    /// a large module. The end of a feature that is wide on the other axes is not an outlier.
    #[default]
    WithoutOutliers,
    /// All grades of the module.
    All,
    /// The box from the first grade to the second, with no margin.
    Between(Vec<f64>, Vec<f64>),
}

/// The box that a [`Window`] gives for one module. It displays as `FROM:TO`.
#[derive(Clone, Debug, PartialEq)]
pub struct Extent {
    ranges: Vec<[f64; 2]>,
    inner: Vec<[f64; 2]>,
    whole: Vec<[f64; 2]>,
    is_given: bool,
}

/// A grade with its weight in the Hilbert signed measure.
type Weighted<'a> = (&'a [f64], i64);

impl Extent {
    /// The box for a direct sum of modules, each given by its Betti table on a grid.
    pub fn of_tables<'a>(
        window: &Window,
        parameters: usize,
        tables: impl IntoIterator<Item = (&'a BettiTable, &'a Grid)>,
    ) -> Result<Self, Error> {
        let (mut coordinates, mut weights) = (Vec::new(), Vec::new());
        for (table, grid) in tables {
            for number in table.iter() {
                coordinates.extend(grid.values(number.degree));
                weights.push(number.count as i64 * if number.index % 2 == 0 { 1 } else { -1 });
            }
        }
        Self::of_measure(window, parameters, &coordinates, &weights)
    }

    /// The box for a module whose dimension at a grade is the sum of the weights at or below that
    /// grade. `coordinates` has one grade for each weight. Grades at infinity are ignored.
    pub fn of_measure(
        window: &Window,
        parameters: usize,
        coordinates: &[f64],
        weights: &[i64],
    ) -> Result<Self, Error> {
        if parameters.checked_mul(weights.len()) != Some(coordinates.len()) {
            return Err(Algebra::Mismatch("numbers of grades and weights").into());
        }
        window.check(parameters)?;
        let grades = coordinates.chunks(parameters.max(1)).zip(weights.iter().copied());
        let measure: Vec<Weighted<'_>> =
            grades.filter(|(grade, _)| grade.iter().all(|value| value.is_finite())).collect();
        let whole = bounding_box(&measure, parameters);
        let inner = match window {
            Window::WithoutOutliers => outliers::box_without_outliers(&measure, parameters),
            Window::All => whole.clone(),
            Window::Between(from, to) => from.iter().zip(to).map(|(&a, &b)| [a, b]).collect(),
        };
        let is_given = matches!(window, Window::Between(..));
        let margin = if is_given { 0.0 } else { MARGIN };
        let ranges = inner.iter().map(|&range| [range[0], beyond(range, margin)]).collect();
        Ok(Self { ranges, inner, whole, is_given })
    }

    /// The lower and the upper end of each axis. Unless the box was given, the upper end lies past
    /// the last grade by a tenth of the range.
    pub fn ranges(&self) -> &[[f64; 2]] {
        &self.ranges
    }

    /// The [ranges](Self::ranges) without that tenth.
    pub fn ranges_without_margin(&self) -> &[[f64; 2]] {
        &self.inner
    }

    /// Whether the box comes from [`Window::Between`].
    pub fn is_given(&self) -> bool {
        self.is_given
    }

    /// Each axis on which outliers lie outside the box, with the farthest of their values. An axis
    /// with outliers at both ends comes twice. It is empty if the box was given.
    pub fn outliers(&self) -> Vec<(usize, f64)> {
        let mut outliers = Vec::new();
        for (axis, ([low, high], whole)) in self.ranges.iter().zip(&self.whole).enumerate() {
            let outside = whole.iter().filter(|&end| !self.is_given && (end < low || end > high));
            outliers.extend(outside.map(|&end| (axis, end)));
        }
        outliers
    }

    /// The fraction of the box that lies at or above a grade. An axis with one value is a point.
    pub(crate) fn share_above(&self, grade: impl Iterator<Item = f64>) -> f64 {
        let share = |(value, &[low, high]): (f64, &[f64; 2])| {
            // Halves cannot overflow.
            let half = high / 2.0 - low / 2.0;
            if half > 0.0 {
                ((high / 2.0 - value / 2.0) / half).clamp(0.0, 1.0)
            } else {
                f64::from(value <= high)
            }
        };
        grade.zip(&self.ranges).map(share).product()
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let corner = |end: usize| {
            Vec::from_iter(self.ranges.iter().map(|range| range[end].to_string())).join(",")
        };
        write!(f, "{}:{}", corner(0), corner(1))
    }
}

impl Window {
    /// Fails unless the window suits a module with this many parameters.
    pub fn check(&self, parameters: usize) -> Result<(), Error> {
        let Self::Between(from, to) = self else { return Ok(()) };
        let cause = if from.len() != parameters || to.len() != parameters {
            "each corner of a window needs one coordinate for each parameter"
        } else if !from.iter().zip(to).all(|(low, high)| low < high && (high - low).is_finite()) {
            "a window must be finite, with its first corner below its second on every axis"
        } else {
            return Ok(());
        };
        Err(Algebra::Hypothesis(cause).into())
    }
}

/// The value that lies past the end of a range by a multiple of its length.
fn beyond([low, high]: [f64; 2], multiple: f64) -> f64 {
    (high + (high / 2.0 - low / 2.0) * (2.0 * multiple)).min(f64::MAX)
}

/// With no grades, it is the origin.
fn bounding_box(measure: &[Weighted<'_>], parameters: usize) -> Vec<[f64; 2]> {
    let range = |axis: usize| {
        let values = || measure.iter().map(|(grade, _)| grade[axis]);
        [values().reduce(f64::min), values().reduce(f64::max)].map(Option::unwrap_or_default)
    };
    (0..parameters).map(range).collect()
}
