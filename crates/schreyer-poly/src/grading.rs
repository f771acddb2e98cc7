//! Gradings by an integer matrix.

use crate::Error;

/// A degree in Zᵐ for each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading {
    /// For each of the m coordinates, its value on each variable.
    rows: Vec<Vec<i32>>,
    /// A linear form on degrees, and its positive value on each variable.
    heft: Option<(Vec<i64>, Vec<i32>)>,
}

impl Grading {
    /// The standard grading, in which each variable has degree 1.
    pub fn standard(variables: usize) -> Self {
        Self { rows: vec![vec![1; variables]], heft: Some((vec![1], vec![1; variables])) }
    }

    /// The fine grading by Zⁿ, in which the degree of the i-th variable is the i-th unit vector.
    pub fn fine(variables: usize) -> Self {
        let rows =
            (0..variables).map(|axis| (0..variables).map(|i| i32::from(i == axis)).collect());
        Self { rows: rows.collect(), heft: Some((vec![1; variables], vec![1; variables])) }
    }

    /// The grading in which the `i`-th variable has the `i`-th of `degrees`.
    pub fn new(degrees: &[Vec<i32>]) -> Result<Self, Error> {
        let rank = degrees.first().map_or(1, Vec::len);
        Error::unless_equal(
            rank > 0 && degrees.iter().all(|d| d.len() == rank),
            true,
            "lengths of the degrees",
        )?;
        let rows: Vec<Vec<i32>> =
            (0..rank).map(|axis| degrees.iter().map(|d| d[axis]).collect()).collect();
        if !rows.iter().all(|row| is_small(row.iter().map(|&entry| entry.into()))) {
            return Err(Error::Limit("the degrees of the variables must sum to less than 2^31"));
        }
        Ok(Self { rows, heft: find_heft(degrees, rank) })
    }

    /// The number of coordinates of a degree.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// For each coordinate, its value on each variable.
    pub fn rows(&self) -> &[Vec<i32>] {
        &self.rows
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> impl Iterator<Item = Vec<i32>> {
        let variables = self.rows.first().map_or(0, Vec::len);
        (0..variables).map(|variable| self.rows.iter().map(|row| row[variable]).collect())
    }

    /// The coordinates of the degree of a monomial.
    #[inline]
    pub fn degree_of<'a>(&'a self, exponents: &'a [u32]) -> impl Iterator<Item = i64> + 'a {
        self.rows.iter().map(|row| weigh(row, exponents))
    }

    /// Positive weights for the variables that depend linearly on their degrees. They exist if the
    /// grading is positive, which is what gives a module finite Betti numbers.
    pub fn heft(&self) -> Option<&[i32]> {
        self.heft.as_ref().map(|(_, weights)| weights.as_slice())
    }

    /// The linear form on degrees that gives the [`heft`](Self::heft).
    pub fn heft_vector(&self) -> Option<&[i64]> {
        self.heft.as_ref().map(|(form, _)| form.as_slice())
    }

    /// The weight that [`heft`](Self::heft) gives to a degree, if it is below 2⁶¹ in size.
    pub fn heft_of(&self, degree: &[i64]) -> Option<i64> {
        let mut terms =
            self.heft.as_ref()?.0.iter().zip(degree).map(|(&a, &b)| i128::from(a) * i128::from(b));
        let weight = terms.try_fold(0i128, i128::checked_add)?;
        (weight.unsigned_abs() >> 61 == 0).then_some(weight as i64)
    }
}

/// The weight of a monomial. The weights sum to less than 2³¹, so it does not overflow.
#[inline]
pub(crate) fn weigh(weights: &[i32], exponents: &[u32]) -> i64 {
    weights
        .iter()
        .zip(exponents)
        .map(|(&weight, &exponent)| i64::from(weight) * i64::from(exponent))
        .sum()
}

fn is_small(entries: impl Iterator<Item = i128>) -> bool {
    entries.map(i128::unsigned_abs).fold(0, u128::saturating_add) >> 31 == 0
}

fn find_heft(degrees: &[Vec<i32>], rank: usize) -> Option<(Vec<i64>, Vec<i32>)> {
    const MAX_STEPS: usize = 1 << 24;
    let value = |form: &[i64], degree: &[i32]| -> i128 {
        form.iter().zip(degree).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
    };
    let accept = |form: Vec<i64>| {
        let weights = degrees.iter().map(|degree| value(&form, degree));
        let is_good = weights.clone().all(|weight| weight > 0) && is_small(weights.clone());
        is_good.then(|| (form.clone(), weights.map(|weight| weight as i32).collect()))
    };
    let axes = (0..rank).map(|axis| (0..rank).map(|i| i64::from(i == axis)).collect());
    // Gives each axis, from the last to the first, a weight large enough to dominate the later
    // axes. This works if all degrees are lexicographically positive.
    let lexicographic = || {
        let mut form = vec![0; rank];
        for axis in (0..rank).rev() {
            let lower_bounds = degrees
                .iter()
                .filter(|d| d[axis] > 0)
                .map(|d| (-value(&form, d)).div_euclid(d[axis].into()) + 1);
            form[axis] = lower_bounds.max().unwrap_or(0).clamp(0, i32::MAX.into()) as i64;
        }
        accept(form)
    };
    // The perceptron algorithm finds a form whenever there is one, given enough steps. If there is
    // none it cycles, which Brent's method detects.
    let perceptron = || {
        let mut form = vec![0; rank];
        let mut earlier = form.clone();
        for step in 1..=MAX_STEPS / (degrees.len() * rank).max(1) {
            let Some(violated) = degrees.iter().find(|degree| value(&form, degree) <= 0) else {
                break;
            };
            form.iter_mut().zip(violated).for_each(|(a, &b)| *a += i64::from(b));
            if form == earlier {
                return None;
            } else if step.is_power_of_two() {
                earlier.clone_from(&form);
            }
        }
        accept(form)
    };
    axes.chain([vec![1; rank]]).find_map(accept).or_else(lexicographic).or_else(perceptron)
}
