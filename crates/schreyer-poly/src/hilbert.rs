//! Hilbert series.

use std::collections::BTreeMap;
use std::fmt;

use crate::{BettiTable, Error, Grading};

/// The Hilbert series of a graded module: a Laurent polynomial over the product of 1 − T^d for the
/// degrees d of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    grading: Grading,
    numerator: BTreeMap<Vec<i64>, i64>,
}

impl HilbertSeries {
    /// The series of the zero module.
    pub fn zero(grading: &Grading) -> Self {
        Self { grading: grading.clone(), numerator: BTreeMap::new() }
    }

    /// The Hilbert series of a module, from its complete Betti table.
    pub fn from_betti_table(grading: &Grading, table: &BettiTable) -> Result<Self, Error> {
        let mut series = Self::zero(grading);
        for number in table.iter() {
            let count = i64::try_from(number.count).map_err(|_| TOO_LARGE)?;
            series.add_term(number.degree, if number.index % 2 == 0 { count } else { -count })?;
        }
        Ok(series)
    }

    /// Adds a term to the numerator.
    pub fn add_term(&mut self, degree: &[i64], coefficient: i64) -> Result<(), Error> {
        Error::unless_equal(degree.len(), self.grading.rank(), "lengths of the degrees")?;
        let sum =
            self.numerator.remove(degree).unwrap_or(0).checked_add(coefficient).ok_or(TOO_LARGE)?;
        if sum != 0 {
            self.numerator.insert(degree.to_vec(), sum);
        }
        Ok(())
    }

    /// The grading, whose degrees give the denominator.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The terms of the numerator, as degrees and coefficients, in lexicographic order.
    pub fn numerator(&self) -> impl ExactSizeIterator<Item = (&[i64], i64)> {
        self.numerator.iter().map(|(degree, &coefficient)| (degree.as_slice(), coefficient))
    }

    /// The coefficient at a degree: the dimension of the module there. The grading must be positive,
    /// and the series may have at most 2²² terms up to that degree.
    pub fn coefficient(&self, degree: &[i64]) -> Result<i64, Error> {
        const TOO_HIGH: Error = Error::Limit(
            "this degree is too high: the dimension must be below 2^63, with at most 2^22 degrees beneath it",
        );
        Error::unless_equal(degree.len(), self.grading.rank(), "lengths of the degrees")?;
        let weights = self.grading.heft().ok_or(Error::NotPositive)?;
        let top = self.grading.heft_of(degree).ok_or(TOO_HIGH)?;

        // Terms are keyed by their heft first, so that the lowest comes first.
        let mut series = BTreeMap::new();
        for (own, coefficient) in self.numerator() {
            series.insert((self.grading.heft_of(own).ok_or(TOO_HIGH)?, own.to_vec()), coefficient);
        }
        // Dividing by 1 − T^d adds each coefficient to the one at d further on, from the lowest up.
        for (variable, &weight) in weights.iter().enumerate() {
            let mut pending = std::mem::take(&mut series);
            while let Some(((heft, own), coefficient)) = pending.pop_first()
                && heft <= top
            {
                let step = self.grading.rows().iter().map(|row| i64::from(row[variable]));
                let next = own.iter().zip(step).map(|(a, b)| a + b).collect();
                let sum = pending.entry((heft + i64::from(weight), next)).or_insert(0);
                *sum = coefficient.checked_add(*sum).ok_or(TOO_HIGH)?;
                series.insert((heft, own), coefficient);
                if series.len() > 1 << 22 {
                    return Err(TOO_HIGH);
                }
            }
        }
        Ok(series.get(&(top, degree.to_vec())).copied().unwrap_or(0))
    }
}

const TOO_LARGE: Error =
    Error::Limit("a coefficient of a Hilbert series must be below 2^63 in size");

/// As in `(1 - 3*T^2 + 2*T^3) / (1 - T)^4`, with `T_0`, `T_1`, … for several coordinates.
impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let monomial = |degree: &[i64]| {
            let name =
                |axis: usize| if degree.len() == 1 { "T".to_owned() } else { format!("T_{axis}") };
            let power = |(axis, &e): (usize, &i64)| {
                if e == 1 { name(axis) } else { format!("{}^{e}", name(axis)) }
            };
            degree
                .iter()
                .enumerate()
                .filter(|(_, e)| **e != 0)
                .map(power)
                .collect::<Vec<_>>()
                .join("*")
        };
        if self.numerator.is_empty() {
            return f.write_str("0");
        }
        for (i, (degree, coefficient)) in self.numerator().enumerate() {
            f.write_str(match (i, coefficient < 0) {
                (0, false) => "(",
                (0, true) => "(-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            match (coefficient.unsigned_abs(), monomial(degree)) {
                (size, monomial) if monomial.is_empty() => write!(f, "{size}")?,
                (1, monomial) => write!(f, "{monomial}")?,
                (size, monomial) => write!(f, "{size}*{monomial}")?,
            }
        }
        let rows = self.grading.rows();
        let mut factors = BTreeMap::<Vec<i64>, usize>::new();
        for variable in 0..rows.first().map_or(0, Vec::len) {
            *factors.entry(rows.iter().map(|row| row[variable].into()).collect()).or_default() += 1;
        }
        f.write_str(")")?;
        factors.iter().try_for_each(|(degree, &count)| {
            write!(f, " / (1 - {})", monomial(degree))?;
            if count > 1 { write!(f, "^{count}") } else { Ok(()) }
        })
    }
}
