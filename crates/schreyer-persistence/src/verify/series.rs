//! Hilbert series in the fine grading.

use std::ops::Sub;

use ahash::AHashMap;
use schreyer_poly::fine::Grades;
use schreyer_poly::fine::grade::{colex, is_below, join};

/// The numerator of a Hilbert series over ∏(1 − tᵢ), with no zero coefficient.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Series(AHashMap<Box<[i32]>, i64>);

impl Series {
    pub(super) fn of_free(generators: &Grades) -> Self {
        let mut series = Self::default();
        generators.iter().for_each(|grade| series.add_term(grade, 1));
        series
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn add_term(&mut self, grade: &[i32], count: i64) {
        let sum = self.0.remove(grade).unwrap_or(0) + count;
        if sum != 0 {
            self.0.insert(grade.into(), sum);
        }
    }

    /// Adds `sign` times the series of the monomial ideal whose generators are an antichain in
    /// colexicographic order: each generator, less its overlap with those before it.
    pub(super) fn add_ideal(&mut self, generators: &[Vec<i32>], sign: i64) {
        debug_assert!(
            generators.is_sorted_by(|a, b| colex(a, b).is_lt() && !is_below(a, b)),
            "the generators are an antichain in colexicographic order"
        );
        for (i, grade) in generators.iter().enumerate() {
            self.add_term(grade, sign);
            let overlap = minimal_joins(grade, generators[..i].iter().map(Vec::as_slice));
            self.add_ideal(&overlap, -sign);
        }
    }
}

/// The minimal ones among the joins of `grade` with `others`, in colexicographic order.
pub(super) fn minimal_joins<'a>(
    grade: &[i32],
    others: impl Iterator<Item = &'a [i32]>,
) -> Vec<Vec<i32>> {
    let mut joins: Vec<Vec<i32>> = others.map(|other| join(grade, other).collect()).collect();
    joins.sort_by(|a, b| colex(a, b));
    let mut minimal: Vec<Vec<i32>> = Vec::new();
    for join in joins {
        if !minimal.iter().any(|lower| is_below(lower, &join)) {
            minimal.push(join);
        }
    }
    minimal
}

impl Sub<&Series> for Series {
    type Output = Self;

    fn sub(mut self, other: &Self) -> Self {
        other.0.iter().for_each(|(grade, count)| self.add_term(grade, -count));
        self
    }
}
