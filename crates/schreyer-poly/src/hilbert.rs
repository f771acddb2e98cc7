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

    /// The series of a module with these Betti numbers, none of them left out.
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
            f.write_str([["(", "(-"], [" + ", " - "]][i.min(1)][usize::from(coefficient < 0)])?;
            match (coefficient.unsigned_abs(), monomial(degree)) {
                (size, monomial) if monomial.is_empty() => write!(f, "{size}")?,
                (1, monomial) => write!(f, "{monomial}")?,
                (size, monomial) => write!(f, "{size}*{monomial}")?,
            }
        }
        let (rows, mut factors) = (self.grading.rows(), BTreeMap::<Vec<i64>, usize>::new());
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
