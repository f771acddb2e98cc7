//! Ranks and barcodes, from a presentation with real grades.

use std::fmt;

use schreyer_control::Control;
use schreyer_linalg::{Accumulator, SparseVector};
use schreyer_poly::fine::{GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::{Error, Grid};

/// The grades `point + t·direction`, where the direction is not zero and has no negative coordinate.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    point: Vec<f64>,
    direction: Vec<f64>,
}

/// The values of t from its birth up to, but not including, its death.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// Where it starts.
    pub birth: f64,
    /// Where it has ended, or infinity.
    pub death: f64,
}

impl Line {
    /// The line through a point.
    pub fn new(point: Vec<f64>, direction: Vec<f64>) -> Result<Self, Error> {
        let is_valid = point.len() == direction.len()
            && point.iter().chain(&direction).all(|c| c.is_finite())
            && direction.iter().all(|&c| c >= 0.0)
            && direction.iter().any(|&c| c > 0.0);
        let cause = "a line needs a point and a direction of one length, and the direction must be non-negative and not zero";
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
    pub(crate) fn reaches(&self, grade: impl Iterator<Item = f64>) -> f64 {
        let on_axis = |(value, (point, step)): (f64, (&f64, &f64))| match value - point {
            gap if *step > 0.0 => gap / step + 0.0,
            gap if gap > 0.0 => f64::INFINITY,
            _ => f64::NEG_INFINITY,
        };
        grade
            .zip(self.point.iter().zip(&self.direction))
            .map(on_axis)
            .fold(f64::NEG_INFINITY, f64::max)
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed =
            |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
        write!(f, "({}) + t ({})", listed(&self.point), listed(&self.direction))
    }
}

/// The barcode of the cokernel along a line, by birth and then by death.
///
/// # Panics
/// If the grades are not on the grid.
pub fn barcode<F: Field>(
    presentation: &GradedMatrix<F>,
    grid: &Grid,
    line: &Line,
    control: &Control,
) -> Result<Vec<Bar>, Error> {
    check(grid, &line.point)?;
    persistence(presentation, &|grade| line.reaches(grid.values(grade)), control)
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
    check(grid, from).and(check(grid, to))?;
    if !from.iter().zip(to).all(|(a, b)| a <= b) {
        return Err(schreyer_poly::Error::Hypothesis(
            "the first grade must be below the second on every axis",
        )
        .into());
    }
    let is_below = |grade: &[i32], top: &[f64]| grid.values(grade).zip(top).all(|(a, b)| a <= *b);
    let time = |grade: &[i32]| {
        [from, to]
            .iter()
            .position(|top| is_below(grade, top))
            .map_or(f64::INFINITY, |step| step as f64)
    };
    Ok(persistence(presentation, &time, control)?
        .iter()
        .filter(|bar| bar.birth == 0.0 && bar.death > 1.0)
        .count())
}

pub(crate) fn check(grid: &Grid, grade: &[f64]) -> Result<(), Error> {
    if grade.len() == grid.parameters() {
        Ok(())
    } else {
        Err(Error::GradeCount { numbers: grade.len(), parameters: grid.parameters() })
    }
}

/// The standard reduction, with the time that a monotone function gives to each grade.
fn persistence<F: Field>(
    presentation: &GradedMatrix<F>,
    time: &dyn Fn(&[i32]) -> f64,
    control: &Control,
) -> Result<Vec<Bar>, Error> {
    let field = presentation.ring();
    let rows = by_time(presentation.target(), time);
    let mut places = vec![0; presentation.target().len()];
    for (place, &(_, row)) in (0..).zip(&rows) {
        places[row as usize] = place;
    }
    let mut bars: Vec<_> =
        rows.iter().map(|&(birth, _)| Bar { birth, death: f64::INFINITY }).collect();
    // For each row that has died, the older rows that it equals from then on.
    let mut rewrites = vec![None::<SparseVector<F>>; rows.len()];
    let mut sum = Accumulator::new(field, rows.len());
    for (death, column) in by_time(presentation.source(), time) {
        control.check()?;
        for (row, value) in presentation.scalars().column(column as usize).iter() {
            sum.add_entry(places[row as usize], value);
        }
        while let Some((row, value)) = sum.pop_where(|row| rewrites[row as usize].is_some()) {
            rewrites[row as usize].iter().for_each(|rewrite| sum.add(rewrite.as_column(), &value));
        }
        let mut rest = SparseVector::new();
        sum.drain_into(&mut rest);
        let rest = rest.as_column();
        if let Some((youngest, value)) = rest.pivot()
            && let Some(factor) = field.inverse(&field.neg(value))
        {
            let older = rest.iter().filter(|&(row, _)| row != youngest);
            let older = older.map(|(row, value)| (row, field.mul(value, &factor)));
            rewrites[youngest as usize] = Some(SparseVector::from_entries(field, older));
            bars[youngest as usize].death = death;
        }
    }
    Ok(in_order(bars))
}

/// The grades that are ever reached, each as its time and its index, earliest first.
fn by_time(grades: &Grades, time: &dyn Fn(&[i32]) -> f64) -> Vec<(f64, u32)> {
    let mut timed: Vec<_> =
        grades.iter().map(time).zip(0..).filter(|&(time, _)| time < f64::INFINITY).collect();
    timed.sort_by(|a, b| a.0.total_cmp(&b.0));
    timed
}

/// The bars that are not empty, by birth and then by death.
pub(crate) fn in_order(mut bars: Vec<Bar>) -> Vec<Bar> {
    bars.retain(|bar| bar.birth < bar.death);
    bars.sort_by(|a, b| a.birth.total_cmp(&b.birth).then(a.death.total_cmp(&b.death)));
    bars
}
