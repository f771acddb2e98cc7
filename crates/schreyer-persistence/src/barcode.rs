//! Ranks and barcodes, from a presentation with real grades.

use std::fmt;

use schreyer_control::Control;
use schreyer_linalg::sorting::sorted_indices;
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

use crate::error::check_grade_length;
use crate::slicer::Slicer;
use crate::{Error, Grid};

/// The grades `point + t·direction`, where the direction is not zero and has no negative coordinate.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    point: Vec<f64>,
    direction: Vec<f64>,
}

/// A half-open interval [birth, death) of the parameter t of a [`Line`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// The first value of t in the bar.
    pub birth: f64,
    /// The first value of t after the bar, or infinity.
    pub death: f64,
}

impl Bar {
    /// The indices of the `count` longest of some bars, in ascending order. Of two equally long bars, the
    /// first is preferred.
    pub fn longest(bars: &[Self], count: usize) -> Vec<usize> {
        let length = |index: usize| bars[index].death - bars[index].birth;
        let mut indices =
            sorted_indices(bars.len(), &|a, b| length(b).total_cmp(&length(a)).then(a.cmp(&b)));
        indices.truncate(count);
        indices.sort_unstable();
        indices
    }
}

impl Line {
    /// The line through a point.
    pub fn new(point: Vec<f64>, direction: Vec<f64>) -> Result<Self, Error> {
        let is_valid = point.len() == direction.len()
            && point.iter().chain(&direction).all(|c| c.is_finite())
            && direction.iter().all(|&c| c >= 0.0)
            && direction.iter().any(|&c| c > 0.0);
        let cause = "a line needs a point and a direction with the same number of coordinates, and the direction must be non-negative and not zero";
        if is_valid {
            Ok(Self { point, direction })
        } else {
            Err(schreyer_poly::Error::Hypothesis(cause).into())
        }
    }

    /// The grade at t = 0.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The step from t to t + 1.
    pub fn direction(&self) -> &[f64] {
        &self.direction
    }

    /// The least t at which the line is above a grade, or infinity.
    pub(crate) fn entry_time(&self, grade: impl Iterator<Item = f64>) -> f64 {
        let axes = self.point.iter().zip(&self.direction);
        let times =
            grade.zip(axes).map(|(value, (point, step))| entry_time_on_axis(value - point, *step));
        times.fold(f64::NEG_INFINITY, f64::max)
    }

    /// The least t at which one coordinate of the line reaches a value.
    pub(crate) fn time_on_axis(&self, axis: usize, value: f64) -> f64 {
        entry_time_on_axis(value - self.point[axis], self.direction[axis])
    }

    /// Like [`entry_time`](Self::entry_time), for many grades, which are given axis by axis.
    fn entry_times(&self, axes: &[Vec<f64>]) -> Vec<f64> {
        let mut times = vec![f64::NEG_INFINITY; axes[0].len()];
        for ((values, point), &step) in axes.iter().zip(&self.point).zip(&self.direction) {
            for (time, value) in times.iter_mut().zip(values) {
                let on_axis = entry_time_on_axis(value - point, step);
                *time = if on_axis > *time { on_axis } else { *time };
            }
        }
        times
    }
}

/// The least t with `t · step ≥ gap`.
#[inline]
fn entry_time_on_axis(gap: f64, step: f64) -> f64 {
    if step > 0.0 {
        gap / step + 0.0
    } else if gap > 0.0 {
        f64::INFINITY
    } else {
        f64::NEG_INFINITY
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed =
            |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
        write!(f, "({}) + t ({})", listed(&self.point), listed(&self.direction))
    }
}

/// The barcode of the cokernel along a line, sorted by birth and then by death.
///
/// # Panics
/// If the grades are not on the grid.
pub fn barcode<F: Field>(
    presentation: &GradedMatrix<F>,
    grid: &Grid,
    line: &Line,
    control: &Control,
) -> Result<Vec<Bar>, Error> {
    Slicer::new(presentation, grid).barcode(line, control)
}

/// The rank of the cokernel's map between two grades, of which the first must be below the second.
///
/// # Panics
/// If the grades of the presentation are not on the grid.
pub fn rank<F: Field>(
    presentation: &GradedMatrix<F>,
    grid: &Grid,
    from: &[f64],
    to: &[f64],
    control: &Control,
) -> Result<usize, Error> {
    Slicer::new(presentation, grid).rank(from, to, control)
}

impl Slicer<'_> {
    /// The barcode along a line, sorted by birth and then by death.
    pub fn barcode(&self, line: &Line, control: &Control) -> Result<Vec<Bar>, Error> {
        check_grade_length(line.point.len(), self.parameters())?;
        let births = line.entry_times(&self.generators);
        let deaths = line.entry_times(&self.relations);
        let is_at_birth = |&[relation, generator]: &[u32; 2]| {
            deaths[relation as usize] <= births[generator as usize]
        };
        let kills_at_birth: Vec<bool> = self.monomials.iter().map(is_at_birth).collect();
        let needed = self.needed([&deaths, &deaths], &kills_at_birth);
        let pairing = self.pairing(&births, &deaths, &needed, control)?;
        let mut bars = Vec::with_capacity(pairing.generators.len());
        for (&generator, killer) in pairing.generators.iter().zip(pairing.killers) {
            let birth = births[generator as usize];
            let death = killer.map_or(f64::INFINITY, |relation| deaths[relation as usize]);
            if birth < death {
                bars.push(Bar { birth, death });
            }
        }
        for run in bars.chunk_by_mut(|a, b| a.birth == b.birth).filter(|run| run.len() > 1) {
            run.sort_unstable_by(|a, b| a.death.total_cmp(&b.death));
        }
        bars.shrink_to_fit();
        Ok(bars)
    }

    /// The rank of the map from one grade to one above it.
    pub fn rank(&self, from: &[f64], to: &[f64], control: &Control) -> Result<usize, Error> {
        check_grade_length(from.len(), self.parameters())?;
        check_grade_length(to.len(), self.parameters())?;
        if !from.iter().zip(to).all(|(a, b)| a <= b) {
            let cause = "the first grade must be below the second on every axis";
            return Err(schreyer_poly::Error::Hypothesis(cause).into());
        }
        // Use a path with two steps: grades below `from` enter at time 0, and the other grades
        // below `to` at time 1.
        let times_of = |axes: &[Vec<f64>]| {
            let mut times = vec![0.0f64; axes[0].len()];
            for ((values, from), to) in axes.iter().zip(from).zip(to) {
                for (time, value) in times.iter_mut().zip(values) {
                    let step = if value > to { f64::INFINITY } else { f64::from(value > from) };
                    *time = time.max(step);
                }
            }
            times
        };
        let births = times_of(&self.generators);
        let deaths = times_of(&self.relations);
        // A generator that is zero at `to` adds nothing to the rank, so treat it as dead from
        // birth.
        let is_reached = |&[relation, _]: &[u32; 2]| deaths[relation as usize] < f64::INFINITY;
        let kills: Vec<bool> = self.monomials.iter().map(is_reached).collect();
        let needed = self.needed([&deaths, &deaths], &kills);
        let pairing = self.pairing(&births, &deaths, &needed, control)?;
        let survivors = pairing.generators.iter().zip(pairing.killers);
        Ok(survivors
            .filter(|&(&row, killer)| births[row as usize] == 0.0 && killer.is_none())
            .count())
    }
}
