//! Hilbert series and their numerators as values.

use std::collections::BTreeMap;

use schreyer_poly::HilbertSeries;

/// A Laurent polynomial in T, perhaps over a product of factors 1 − Tᵈ.
#[derive(Clone, PartialEq)]
pub(crate) struct Series {
    pub numerator: BTreeMap<Vec<i64>, i64>,
    /// The exponent of the factor for each d. `None` stands for a polynomial.
    pub denominator: Option<BTreeMap<Vec<i64>, usize>>,
    /// The number of coordinates of a degree.
    pub rank: usize,
}

impl Series {
    pub(crate) fn new(series: &HilbertSeries) -> Self {
        let mut factors = BTreeMap::new();
        for degree in series.grading().degrees() {
            *factors.entry(degree.into_iter().map(i64::from).collect()).or_default() += 1;
        }
        let numerator = series.numerator().map(|(degree, c)| (degree.to_vec(), c)).collect();
        Self { numerator, denominator: Some(factors), rank: series.grading().rank() }
    }

    pub(crate) fn without_denominator(self) -> Self {
        Self { denominator: None, ..self }
    }

    /// Cancels each factor of the denominator that divides the numerator. Gives `None` if a quotient is too
    /// large.
    pub(crate) fn reduced(mut self) -> Option<Self> {
        let mut factors = self.denominator.take().unwrap_or_default();
        for (degree, exponent) in &mut factors {
            while *exponent > 0 && is_divisible(&self.numerator, degree) {
                self.numerator = quotient(self.numerator, degree)?;
                *exponent -= 1;
            }
        }
        factors.retain(|_, exponent| *exponent > 0);
        Some(Self { denominator: Some(factors), ..self })
    }
}

/// 1 − Tᵈ divides a polynomial if its coefficients add up to zero on each line of the direction d.
fn is_divisible(polynomial: &BTreeMap<Vec<i64>, i64>, d: &[i64]) -> bool {
    let Some(axis) = d.iter().position(|&step| step != 0) else { return false };
    let mut sums = BTreeMap::<Vec<i128>, i128>::new();
    for (degree, &coefficient) in polynomial {
        let steps = i128::from(degree[axis].div_euclid(d[axis]));
        let start = degree.iter().zip(d).map(|(&a, &b)| i128::from(a) - steps * i128::from(b));
        *sums.entry(start.collect()).or_default() += i128::from(coefficient);
    }
    sums.values().all(|&sum| sum == 0)
}

/// The exact quotient by 1 − Tᵈ. Each term passes into it, and is carried to the next degree on its line.
fn quotient(mut rest: BTreeMap<Vec<i64>, i64>, d: &[i64]) -> Option<BTreeMap<Vec<i64>, i64>> {
    const MAX_TERMS: usize = 1 << 20;
    let ascends = d.iter().find(|&&step| step != 0).is_some_and(|&step| step > 0);
    let mut quotient = BTreeMap::new();
    while let Some((degree, coefficient)) = if ascends { rest.pop_first() } else { rest.pop_last() }
    {
        if coefficient != 0 {
            let carried =
                rest.entry(degree.iter().zip(d).map(|(a, b)| a + b).collect()).or_default();
            *carried = carried.checked_add(coefficient)?;
            quotient.insert(degree, coefficient);
        }
        if quotient.len() > MAX_TERMS {
            return None;
        }
    }
    Some(quotient)
}
