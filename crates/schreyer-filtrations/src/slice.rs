//! Restricting the vertices and edges of a filtration to a line or to one grade.

use crate::{Error, Filtration};

/// The grades `point + t·direction`. A cell enters a slice at the least time t at which it is present.
///
/// A single grade is a slice with no direction. The cells that are present there enter at −∞.
#[derive(Clone, Debug, PartialEq)]
pub struct Slice {
    point: Vec<f64>,
    direction: Vec<f64>,
}

impl Slice {
    /// A line. The direction must not be zero, and must have no negative coordinate.
    pub fn line(point: Vec<f64>, direction: Vec<f64>) -> Result<Self, Error> {
        let is_valid = point.len() == direction.len()
            && point.iter().chain(&direction).all(|x| x.is_finite())
            && direction.iter().all(|&x| x >= 0.0)
            && direction.iter().any(|&x| x > 0.0);
        if !is_valid {
            return Err(Error::Invalid(
                "a line needs a point and a direction with the same number of coordinates, and the direction must be non-negative and not zero",
            ));
        }
        Ok(Self { point, direction })
    }

    /// One grade, whose coordinates may be infinite.
    pub fn grade(grade: Vec<f64>) -> Result<Self, Error> {
        if grade.iter().any(|x| x.is_nan()) {
            return Err(Error::Invalid("a coordinate of the grade is not a number"));
        }
        Ok(Self { direction: vec![0.0; grade.len()], point: grade })
    }

    /// The grade at t = 0.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The step from t to t + 1.
    pub fn direction(&self) -> &[f64] {
        &self.direction
    }

    /// Whether this is a single grade.
    pub fn is_grade(&self) -> bool {
        self.direction.iter().all(|&step| step == 0.0)
    }

    pub(crate) fn check_parameters(&self, parameters: usize) -> Result<(), Error> {
        if self.point.len() == parameters {
            return Ok(());
        }
        Err(Error::Coordinates { given: self.point.len(), parameters })
    }

    /// The least t at which one coordinate reaches a value. It may be infinite.
    #[inline]
    pub(crate) fn time_on_axis(&self, axis: usize, value: f64) -> f64 {
        let (start, step) = (self.point[axis], self.direction[axis]);
        if step > 0.0 {
            (value - start) / step + 0.0
        } else if value > start {
            f64::INFINITY
        } else {
            f64::NEG_INFINITY
        }
    }

    /// The least t at which the slice is above one of some grades, which are concatenated.
    fn entry_time(&self, grades: &[f64]) -> f64 {
        let above = |grade: &[f64]| {
            let times = grade.iter().enumerate().map(|(axis, &x)| self.time_on_axis(axis, x));
            times.fold(f64::NEG_INFINITY, f64::max)
        };
        grades.chunks(self.point.len()).map(above).fold(f64::INFINITY, f64::min)
    }
}

/// A graph whose vertices and edges enter over time. At each time, it has the components of a filtration
/// at that point of a [`Slice`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SlicedGraph {
    /// For each vertex, the [row](Filtration::rows) of the data that it stands for.
    pub rows: Vec<u32>,
    /// For each vertex, when it enters, or infinity.
    pub births: Vec<f64>,
    /// The ends of each edge, and when it enters. That is never before its ends, and never at infinity.
    pub edges: Vec<([u32; 2], f64)>,
}

impl Filtration {
    /// The vertices and the edges along a slice. Each edge must have two ends, or be a loop with none.
    pub fn slice(&self, slice: &Slice) -> Result<SlicedGraph, Error> {
        slice.check_parameters(self.parameters())?;
        let mut edges = Vec::new();
        for (index, (grades, facets)) in self.cells(1).enumerate() {
            let signs = self.boundary(1, index).map(|(_, sign)| i64::from(sign));
            let ends = match *facets {
                [] => continue,
                [a, b] if signs.sum::<i64>() == 0 => [a, b],
                _ => {
                    return Err(Error::Invalid(
                        "components need edges that each join two vertices",
                    ));
                }
            };
            let time = slice.entry_time(grades);
            if time < f64::INFINITY {
                edges.push((ends, time));
            }
        }
        let births = self.cells(0).map(|(grades, _)| slice.entry_time(grades)).collect();
        Ok(SlicedGraph { rows: self.rows.clone(), births, edges })
    }
}
