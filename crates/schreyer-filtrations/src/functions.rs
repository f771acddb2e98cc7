//! Functions that a metric space carries by itself.

use std::str::FromStr;

use rayon::prelude::*;
use schreyer_control::Control;

use crate::{Error, Metric};

/// A function on the points. It parses from `balldensity[r]`, `gaussian[s]`, `eccentricity[p]` or
/// `knn[k]`, where the brackets may be empty or missing.
///
/// The default r or s is the 20th percentile of the distances that are not zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Function {
    /// The number of points within r, scaled so that the values add up to 1.
    BallDensity(Option<f64>),
    /// The sum of exp(−d²/2s²) over all points, scaled likewise.
    GaussianDensity(Option<f64>),
    /// The p-th root of the mean of dᵖ over all points. The default p is 1.
    Eccentricity(f64),
    /// The mean distance to the k nearest other points. The default k is 10.
    NearestNeighbours(usize),
}

impl Function {
    /// Whether high values are meant to enter first, as they are for all but the distance to neighbours.
    pub fn is_superlevel(&self) -> bool {
        !matches!(self, Self::NearestNeighbours(_))
    }

    /// The value at each point.
    pub fn values(&self, metric: &Metric, control: &Control) -> Result<Vec<f64>, Error> {
        let width = match *self {
            Self::BallDensity(width) | Self::GaussianDensity(width) => {
                width.unwrap_or_else(|| fifth_of_distances(metric))
            }
            Self::Eccentricity(p) => p,
            Self::NearestNeighbours(k) => k as f64,
        };
        if width.is_nan() || width <= 0.0 {
            return Err(Error::Invalid("the parameter of a function must be positive"));
        }
        let phase = control.phase("function values", Some(metric.len()));
        let at = |point: usize| {
            // Sorted, so that points with the same distances get exactly the same sum.
            let mut row: Vec<_> =
                (0..metric.len()).map(|other| metric.distance(point, other)).collect();
            row.sort_unstable_by(f64::total_cmp);
            let mean = |values: &[f64], p: f64| {
                (values.iter().map(|d| d.powf(p)).sum::<f64>() / values.len().max(1) as f64)
                    .powf(1.0 / p)
            };
            phase.advance(1).map(|()| match *self {
                Self::BallDensity(_) => row.partition_point(|&d| d <= width) as f64,
                Self::GaussianDensity(_) => {
                    row.iter().map(|d| (-(d / width).powi(2) / 2.0).exp()).sum()
                }
                Self::Eccentricity(p) => mean(&row, p),
                Self::NearestNeighbours(k) => mean(&row[1..=k.min(row.len() - 1)], 1.0),
            })
        };
        let mut values: Vec<f64> =
            (0..metric.len()).into_par_iter().map(at).collect::<Result<_, _>>()?;
        if matches!(self, Self::BallDensity(_) | Self::GaussianDensity(_)) {
            let total: f64 = values.iter().sum();
            values.iter_mut().for_each(|value| *value /= total);
        }
        crate::check_finite(&values).map(|()| values)
    }
}

/// Above 4096 points, that of an evenly spaced sample of them.
fn fifth_of_distances(metric: &Metric) -> f64 {
    let points = || (0..metric.len()).step_by(metric.len().div_ceil(1 << 12).max(1));
    let pairs = points()
        .flat_map(|a| points().take_while(move |&b| b < a).map(move |b| metric.distance(a, b)));
    let mut distances: Vec<_> = pairs.filter(|&distance| distance > 0.0).collect();
    let place = distances.len() / 5;
    if distances.is_empty() {
        1.0
    } else {
        *distances.select_nth_unstable_by(place, f64::total_cmp).1
    }
}

impl FromStr for Function {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const UNKNOWN: Error =
            Error::Invalid("expected balldensity[r], gaussian[s], eccentricity[p] or knn[k]");
        let (name, rest) = text.split_once('[').unwrap_or((text, "]"));
        let given =
            Some(rest.strip_suffix(']').ok_or(UNKNOWN)?.trim()).filter(|given| !given.is_empty());
        let real = given.map(str::parse).transpose().map_err(|_| UNKNOWN)?;
        match name.trim() {
            "balldensity" => Ok(Self::BallDensity(real)),
            "gaussian" => Ok(Self::GaussianDensity(real)),
            "eccentricity" => Ok(Self::Eccentricity(real.unwrap_or(1.0))),
            "knn" => {
                given.map_or(Ok(10), str::parse).map(Self::NearestNeighbours).map_err(|_| UNKNOWN)
            }
            _ => Err(UNKNOWN),
        }
    }
}
