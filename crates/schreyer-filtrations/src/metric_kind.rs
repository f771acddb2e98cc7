//! The ways to measure the distance between two points.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// How the distance between two points follows from their coordinates. It parses from its name in lower
/// case, and from `l2`, `l1`, `cityblock` and `linf`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MetricKind {
    /// The root of the sum of the squared differences.
    #[default]
    Euclidean,
    /// The sum of the absolute differences.
    Manhattan,
    /// The greatest absolute difference.
    Chebyshev,
    /// One minus the cosine of the angle at the origin.
    Cosine,
}

impl MetricKind {
    /// The distance between two points. For the cosine they must have length 1.
    #[inline]
    pub(crate) fn distance(self, a: &[f64], b: &[f64]) -> f64 {
        let steps = a.iter().zip(b).map(|(x, y)| x - y);
        let square = || steps.clone().map(|step| step * step).sum::<f64>();
        match self {
            Self::Euclidean => match square() {
                // Tiny squares underflow, which the slower `hypot` avoids.
                ..1e-280 => steps.fold(0.0, f64::hypot),
                square => square.sqrt(),
            },
            Self::Manhattan => steps.map(f64::abs).sum(),
            Self::Chebyshev => steps.map(f64::abs).fold(0.0, f64::max),
            // This equals 1 − a·b, and loses no digits at small angles.
            Self::Cosine => square() / 2.0,
        }
    }

    /// The distance between points with integer coordinates, rounded only at the end.
    #[inline]
    pub(crate) fn exact_distance(self, a: &[f64], b: &[f64]) -> f64 {
        const EXACT_BELOW: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
        if self != Self::Euclidean {
            return self.distance(a, b);
        }
        let steps = a.iter().zip(b).map(|(x, y)| x - y);
        let square: f64 = steps.clone().map(|step| step * step).sum();
        if square < EXACT_BELOW {
            return square.sqrt();
        }
        // A step is at most 10¹², so the sum is far from overflow.
        (steps.map(|step| i128::from(step as i64).pow(2)).sum::<i128>() as f64).sqrt()
    }
}

impl FromStr for MetricKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "euclidean" | "l2" => Ok(Self::Euclidean),
            "manhattan" | "cityblock" | "l1" => Ok(Self::Manhattan),
            "chebyshev" | "linf" => Ok(Self::Chebyshev),
            "cosine" => Ok(Self::Cosine),
            _ => Err(Error::Invalid("expected euclidean, manhattan, chebyshev or cosine")),
        }
    }
}

impl fmt::Display for MetricKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Euclidean => "euclidean",
            Self::Manhattan => "manhattan",
            Self::Chebyshev => "chebyshev",
            Self::Cosine => "cosine",
        })
    }
}
