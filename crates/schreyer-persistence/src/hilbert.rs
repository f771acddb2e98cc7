//! The Hilbert function of a persistence module.

use schreyer_control::Control;
use schreyer_poly::BettiTable;

use crate::error::check_grade_length;
use crate::{Error, Grid};

/// The dimension of a module at each grade, or an alternating sum of such functions, as the
/// [Euler characteristic](crate::FilteredComplex::euler_characteristic) is.
///
/// It is kept as its signed measure: the alternating sum of the Betti numbers at each grade. The
/// dimension at a grade is the sum of the weights below it.
#[derive(Clone, Debug, PartialEq)]
pub struct HilbertFunction {
    parameters: usize,
    /// The grades of the measure, end to end and in lexicographic order.
    grades: Vec<f64>,
    /// No weight is zero.
    weights: Vec<i64>,
}

impl HilbertFunction {
    /// The Hilbert function of a module with this Betti table, which must be complete.
    ///
    /// # Panics
    /// If the degrees of the table are not on the grid.
    pub fn new(table: &BettiTable, grid: &Grid) -> Self {
        let mut points = Vec::with_capacity(table.iter().len());
        for number in table.iter() {
            let sign = if number.index % 2 == 0 { 1 } else { -1 };
            points.push((number.degree, sign * number.count as i64));
        }
        // The degrees ascend for each index, and this sort merges such runs.
        points.sort_by_key(|&(degree, _)| degree);
        Self::of_sorted(points.into_iter(), grid)
    }

    /// The function of a measure whose grades are on a grid, in lexicographic order and perhaps repeated.
    pub(crate) fn of_sorted<'a, C: Copy + Eq + Into<i64> + 'a>(
        points: impl Iterator<Item = (&'a [C], i64)>,
        grid: &Grid,
    ) -> Self {
        let (mut grades, mut weights) = (Vec::new(), Vec::new());
        let mut points = points.peekable();
        while let Some((grade, mut weight)) = points.next() {
            while let Some((_, more)) = points.next_if(|(next, _)| next.iter().eq(grade)) {
                weight += more;
            }
            if weight != 0 {
                grades.extend(grid.values(grade));
                weights.push(weight);
            }
        }
        Self { parameters: grid.parameters(), grades, weights }
    }

    /// The grades whose weight is not zero, lexicographically, each with its weight.
    pub fn signed_measure(&self) -> impl ExactSizeIterator<Item = (&[f64], i64)> {
        self.grades.chunks(self.parameters).zip(self.weights.iter().copied())
    }

    /// The dimension at a grade. Along an axis whose coordinate is infinite it is the limit.
    pub fn at(&self, grade: &[f64]) -> Result<i64, Error> {
        self.check_grade(grade)?;
        let is_below = |other: &[f64]| other.iter().zip(grade).all(|(a, b)| a <= b);
        let below = self.signed_measure().filter(|(other, _)| is_below(other));
        Ok(below.map(|(_, weight)| weight).sum())
    }

    /// The dimension at each of the grades. This is far faster than calling [`at`](Self::at) for
    /// each.
    pub fn at_each(&self, grades: &[Vec<f64>], control: &Control) -> Result<Vec<i64>, Error> {
        for grade in grades {
            self.check_grade(grade)?;
        }
        let mut weights: Vec<Weighted<'_>> = self.signed_measure().collect();
        let mut queries: Vec<Query<'_>> = grades
            .iter()
            .enumerate()
            .map(|(index, grade)| Query { grade, index, sum: 0 })
            .collect();
        add_weights_below(&mut weights, &mut queries, 0, control)?;
        let mut dimensions = vec![0; grades.len()];
        queries.iter().for_each(|query| dimensions[query.index] = query.sum);
        Ok(dimensions)
    }

    /// The dimension at each grade of a grid of at most 2²⁸ grades. The last axis runs fastest.
    pub fn on_grid(&self, grid: &Grid) -> Result<Vec<i64>, Error> {
        check_grade_length(grid.parameters(), self.parameters)?;
        let axes: Vec<_> = (0..self.parameters).map(|axis| grid.axis(axis)).collect();
        let count = axes.iter().fold(1usize, |count, axis| count.saturating_mul(axis.len()));
        if count > 1 << 28 {
            return Err(schreyer_poly::Error::Limit("a grid has at most 2^28 grades").into());
        }

        // Each weight goes to the first grade above it, and is then summed along one axis at a time.
        let mut dimensions = vec![0; count];
        for (grade, weight) in self.signed_measure() {
            let index = axes.iter().zip(grade).try_fold(0, |index, (axis, value)| {
                let position = axis.partition_point(|other| other < value);
                (position < axis.len()).then_some(index * axis.len() + position)
            });
            if let Some(index) = index {
                dimensions[index] += weight;
            }
        }
        let mut stride = 1;
        for axis in axes.iter().rev().filter(|_| count > 0) {
            for block in dimensions.chunks_mut(stride * axis.len()) {
                for index in stride..block.len() {
                    block[index] += block[index - stride];
                }
            }
            stride *= axis.len();
        }
        Ok(dimensions)
    }

    fn check_grade(&self, grade: &[f64]) -> Result<(), Error> {
        check_grade_length(grade.len(), self.parameters)?;
        if grade.iter().any(|value| value.is_nan()) { Err(Error::NotANumber) } else { Ok(()) }
    }
}

type Weighted<'a> = (&'a [f64], i64);

/// A grade, its index in the input, and the sum of the weights found below it so far.
struct Query<'a> {
    grade: &'a [f64],
    index: usize,
    sum: i64,
}

/// Adds each weight to the queries above it, by Bentley's multidimensional divide and conquer. On the
/// axes before `axis`, every weight is known to be below every query.
fn add_weights_below(
    weights: &mut [Weighted<'_>],
    queries: &mut [Query<'_>],
    axis: usize,
    control: &Control,
) -> Result<(), Error> {
    const BRUTE_FORCE_SIZE: usize = 8;
    if weights.is_empty() || queries.is_empty() {
        return Ok(());
    } else if axis == weights[0].0.len() {
        let total: i64 = weights.iter().map(|weight| weight.1).sum();
        queries.iter_mut().for_each(|query| query.sum += total);
        return Ok(());
    } else if weights.len().min(queries.len()) <= BRUTE_FORCE_SIZE {
        for query in queries {
            let is_below =
                |other: &[f64]| other[axis..].iter().zip(&query.grade[axis..]).all(|(a, b)| a <= b);
            let below = weights.iter().filter(|(grade, _)| is_below(grade));
            query.sum += below.map(|(_, weight)| weight).sum::<i64>();
        }
        return Ok(());
    }
    control.check()?;
    let middle = weights.len() / 2;
    weights.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let median = weights[middle].0[axis];
    let (low_weights, high_weights) = weights.split_at_mut(middle);
    let mut low_count = 0;
    for index in 0..queries.len() {
        if queries[index].grade[axis] < median {
            queries.swap(low_count, index);
            low_count += 1;
        }
    }
    let (low_queries, high_queries) = queries.split_at_mut(low_count);
    add_weights_below(low_weights, low_queries, axis, control)?;
    add_weights_below(low_weights, high_queries, axis + 1, control)?;
    add_weights_below(high_weights, high_queries, axis, control)
}
