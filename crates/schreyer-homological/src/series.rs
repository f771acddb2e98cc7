//! The numerator of a Hilbert series, and its behaviour at 1.

use schreyer_poly::{Error, HilbertSeries};
use schreyer_rings::Rational;

pub(crate) fn difference(a: &HilbertSeries, b: &HilbertSeries) -> Result<HilbertSeries, Error> {
    let mut series = a.clone();
    for (degree, coefficient) in b.numerator() {
        series.add_term(degree, -coefficient)?;
    }
    Ok(series)
}

/// A Laurent polynomial in one variable, by its exponents and coefficients.
#[derive(Debug)]
pub(crate) struct Numerator(pub(crate) Vec<(i64, i64)>);

impl Numerator {
    /// The numerator of the difference of two singly graded series.
    pub(crate) fn of_difference(a: &HilbertSeries, b: &HilbertSeries) -> Result<Self, Error> {
        let series = difference(a, b)?;
        Ok(Self(series.numerator().map(|(degree, coefficient)| (degree[0], coefficient)).collect()))
    }

    /// The c for which this is (1 − T)ᶜ · h(T) with h(1) ≠ 0, and h(1). `None` stands for zero.
    pub(crate) fn order_at_one(&self) -> Option<(usize, Rational)> {
        // In powers of 1 − T, the coefficients of Tᵈ are the binomials of d, with alternating signs.
        let mut parts: Vec<Rational> = self.0.iter().map(|&(_, c)| c.into()).collect();
        for order in 0..self.0.len() as i64 {
            let sum = parts.iter().fold(Rational::from(0), |sum, part| sum + part);
            if sum != 0.into() {
                return Some((order as usize, sum));
            }
            for (part, &(exponent, _)) in parts.iter_mut().zip(&self.0) {
                *part = &*part * Rational::from(order - exponent) / Rational::from(order + 1);
            }
        }
        None
    }
}
