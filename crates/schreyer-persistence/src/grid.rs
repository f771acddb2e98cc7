//! The real values behind integer grades.

use rayon::prelude::*;
use schreyer_poly::fine::Grades;

use crate::Error;
use crate::error::check_grade_length;
use crate::labels::Labels;

/// The values that occur on each axis, in ascending order. A grade holds positions in these lists,
/// so the algebra never sees a real number and never walks the grid.
///
/// ```
/// use schreyer_persistence::Grid;
///
/// let grid = Grid::new(vec![vec![0.0, 2.5], vec![-1.0, 4.0]])?;
/// assert!(grid.values(&[1, 0]).eq([2.5, -1.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    axes: Vec<Vec<f64>>,
}

impl Grid {
    /// The grid with these values, which must be finite and ascend on each axis.
    pub fn new(axes: Vec<Vec<f64>>) -> Result<Self, Error> {
        let ascends = |axis: &Vec<f64>| {
            axis.is_sorted_by(|a, b| a < b) && axis.iter().all(|value| value.is_finite())
        };
        if axes.iter().all(ascends) {
            Ok(Self { axes })
        } else {
            Err(schreyer_poly::Error::Hypothesis("the values of a grid must be finite and ascend")
                .into())
        }
    }

    /// Whether all values are integers with absolute value below 2³⁰ − 1.
    pub fn is_integral(&self) -> bool {
        self.axes
            .iter()
            .flatten()
            .all(|value| value.fract() == 0.0 && value.abs() < f64::from(crate::flange::BOUND - 1))
    }

    /// Truncates the grid just past `top`, and also returns the position of `top` on the new grid.
    /// The last value is the next integer on a grid of integers, and otherwise the next
    /// floating-point number.
    pub fn cut_off(&self, top: &[f64]) -> Result<(Self, Vec<i32>), Error> {
        check_grade_length(top.len(), self.parameters())?;
        let is_integral = self.is_integral();
        let cut = |(axis, &top): (&Vec<f64>, &f64)| {
            let count = axis.partition_point(|&value| value <= top);
            let past = if is_integral { top.floor() + 1.0 } else { top.next_up() };
            ([&axis[..count], &[past]].concat(), count as i32 - 1)
        };
        let (axes, positions) = self.axes.iter().zip(top).map(cut).unzip();
        Ok((Self::new(axes)?, positions))
    }

    /// The number of axes.
    pub fn parameters(&self) -> usize {
        self.axes.len()
    }

    /// The values on one axis.
    ///
    /// # Panics
    /// If there is no such axis.
    pub fn axis(&self, axis: usize) -> &[f64] {
        &self.axes[axis]
    }

    /// The real coordinates of a grade, or of a degree in a Betti table.
    ///
    /// # Panics
    /// If the grade is not on the grid.
    pub fn values<'a, C: Copy + Into<i64>>(&'a self, grade: &'a [C]) -> impl Iterator<Item = f64> {
        self.axes.iter().zip(grade).map(|(axis, &position)| axis[position.into() as usize])
    }

    /// The grid with the values of both.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        if self.parameters() != other.parameters() {
            return Err(schreyer_poly::Error::Mismatch("numbers of parameters").into());
        }
        let merged = |(first, second): (&Vec<f64>, &Vec<f64>)| {
            let mut all = [&first[..], second].concat();
            all.sort_unstable_by(f64::total_cmp);
            all.dedup();
            all
        };
        Ok(Self { axes: self.axes.iter().zip(&other.axes).map(merged).collect() })
    }

    /// Fails unless every grade is a valid position on this grid.
    pub fn check_holds(&self, grades: &Grades) -> Result<(), Error> {
        let is_on = |(axis, &position): (&Vec<f64>, &i32)| {
            usize::try_from(position).is_ok_and(|position| position < axis.len())
        };
        let holds = grades.parameters() == self.parameters()
            && grades.iter().all(|grade| self.axes.iter().zip(grade).all(is_on));
        if holds {
            Ok(())
        } else {
            Err(schreyer_poly::Error::Mismatch("grades and the grid").into())
        }
    }

    /// The grid of the values that some grades on this one use.
    pub(crate) fn restricted_to(&self, lists: &[&Grades]) -> Self {
        let used_on = |(axis, values): (usize, &Vec<f64>)| {
            let mut is_used = vec![false; values.len()];
            for grade in lists.iter().flat_map(|grades| grades.iter()) {
                is_used[grade[axis] as usize] = true;
            }
            values.iter().zip(is_used).filter_map(|(&value, used)| used.then_some(value)).collect()
        };
        Self { axes: self.axes.iter().enumerate().map(used_on).collect() }
    }

    /// Grades on this grid, as positions on another that has their values.
    pub(crate) fn move_to(&self, other: &Self, grades: &Grades) -> Grades {
        let position_in_other = |(own, theirs): (&Vec<f64>, &Vec<f64>)| -> Vec<i32> {
            let mut position = 0;
            let advance = |value: &f64| {
                position += theirs[position..].iter().take_while(|known| *known < value).count();
                position as i32
            };
            own.iter().map(advance).collect()
        };
        // A table pays unless the grades are few.
        if self.axes.iter().any(|values| values.len() > 16 * grades.len()) {
            return grades.map(|axis, position| {
                let value = self.axes[axis][position as usize];
                other.axes[axis].partition_point(|&known| known < value) as i32
            });
        }
        let tables: Vec<Vec<i32>> =
            self.axes.iter().zip(&other.axes).map(position_in_other).collect();
        grades.map(|axis, position| tables[axis][position as usize])
    }

    /// The grid of the values seen, and for each axis the position of each label.
    pub(crate) fn from_labels(labels: Vec<Labels>) -> (Self, Vec<Vec<i32>>) {
        let (axes, positions) = labels.into_par_iter().map(Labels::sorted).unzip();
        (Self { axes }, positions)
    }
}
