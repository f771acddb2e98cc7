//! Functions that are computed from the metric alone, such as densities.

use std::str::FromStr;

use schreyer_control::Control;

use crate::error::check_finite;
use crate::lengths::{Estimate, merge};
use crate::neighbours::Neighbours;
use crate::quantile::default_radius;
use crate::{EqualLengths, Error, Metric, blocks};

/// A function on the points. It parses from `balldensity[r]`, `gaussian[s]`, `eccentricity[p]`,
/// `knn[k]` or `dtm[k]`, where the brackets may be empty or missing.
///
/// The default r or s is RIVET's: position ⌊(N + 1)/5⌋, from 0, among the N sorted distances and
/// one more zero. Among more than 65536 points, it is that of a fixed sample of 4096.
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
    /// The distance to measure: the root of the mean of d² over the k nearest points, counting the
    /// point itself. The default k is 10.
    DistanceToMeasure(usize),
}

impl Function {
    /// Whether high values enter first. This is true for all functions but `knn` and `dtm`.
    pub fn is_superlevel(&self) -> bool {
        !matches!(self, Self::NearestNeighbours(_) | Self::DistanceToMeasure(_))
    }

    /// The value at each point. Values that differ only by floating-point rounding are [made
    /// equal](EqualLengths).
    pub fn values(&self, metric: &Metric, control: &Control) -> Result<Vec<f64>, Error> {
        let parameter = self.parameter(metric, control)?;
        let neighbours = Neighbours::new(metric);
        let mut estimates = neighbours.by_point(match *self {
            Self::NearestNeighbours(k) => mean_of_nearest(&neighbours, k, false, 1.0, control)?,
            Self::DistanceToMeasure(k) => mean_of_nearest(&neighbours, k - 1, true, 2.0, control)?,
            _ => self.over_balls(&neighbours, parameter, control)?,
        });
        if matches!(self, Self::BallDensity(_) | Self::GaussianDensity(_)) {
            let total: f64 = estimates.iter().map(|estimate| estimate.value).sum();
            for estimate in &mut estimates {
                estimate.value /= total;
                estimate.error /= total;
            }
        }
        let values: Vec<f64> = estimates.iter().map(|estimate| estimate.value).collect();
        check_finite(&values)?;
        Ok(if metric.equal_lengths() == EqualLengths::Off { values } else { merge(&estimates) })
    }

    /// r, s, p or k.
    fn parameter(&self, metric: &Metric, control: &Control) -> Result<f64, Error> {
        let given = match *self {
            Self::BallDensity(None) | Self::GaussianDensity(None) => {
                return default_radius(metric, control);
            }
            Self::BallDensity(Some(given))
            | Self::GaussianDensity(Some(given))
            | Self::Eccentricity(given) => given,
            Self::NearestNeighbours(k) | Self::DistanceToMeasure(k) => k as f64,
        };
        if given > 0.0 {
            Ok(given)
        } else {
            Err(Error::Invalid("the parameter of a function must be positive"))
        }
    }

    /// The radius within which every distance is needed.
    fn listed_radius(&self, parameter: f64) -> Option<f64> {
        match self {
            Self::Eccentricity(_) => Some(f64::INFINITY),
            // Beyond ten deviations a term is below 2⁻⁷², beside the 1 of the point itself.
            Self::GaussianDensity(_) if parameter > 0.0 => Some(10.0 * parameter),
            _ => None,
        }
    }

    /// The value at each position of the tree, for a function of the points within a radius.
    fn over_balls(
        &self,
        neighbours: &Neighbours<'_>,
        parameter: f64,
        control: &Control,
    ) -> Result<Vec<Estimate>, Error> {
        if let Some(radius) = self.listed_radius(parameter) {
            neighbours.check_pair_count(radius)?;
        }
        let mut values = vec![Estimate::default(); neighbours.metric.len()];
        let phase = control.phase("function values", Some(values.len()));
        blocks::fill(&mut values, 1, 64, &|block, values| {
            for (position, value) in block.zip(values) {
                phase.advance(1)?;
                *value = self.at(neighbours, position, parameter);
            }
            Ok(())
        })?;
        Ok(values)
    }

    /// The value at one point, before a density is scaled. Distances are added in ascending order, so
    /// that points with the same distances get exactly the same sum.
    fn at(&self, neighbours: &Neighbours<'_>, position: usize, parameter: f64) -> Estimate {
        match (*self, self.listed_radius(parameter)) {
            (Self::Eccentricity(p), Some(radius)) => {
                power_mean(&neighbours.within(position, radius), p)
            }
            (_, Some(radius)) => gaussian_sum(&neighbours.within(position, radius), parameter),
            // The default s can be 0, and a narrowing Gaussian tends to the ball of radius 0.
            (_, None) => {
                Estimate { value: neighbours.count(position, parameter) as f64, error: 0.0 }
            }
        }
    }
}

/// For each position of the tree, the power mean of the distances to some nearest other points, and perhaps
/// to the point itself.
fn mean_of_nearest(
    neighbours: &Neighbours<'_>,
    others: usize,
    counts_itself: bool,
    power: f64,
    control: &Control,
) -> Result<Vec<Estimate>, Error> {
    let mut means = vec![Estimate::default(); neighbours.metric.len()];
    let others = others.min(means.len().saturating_sub(1));
    neighbours.fill_from_nearest(
        &mut means,
        (others, f64::INFINITY),
        control,
        &|at, found, mean| {
            let mut distances = neighbours.distances(at, found);
            distances.resize(others, Estimate { value: f64::INFINITY, error: 0.0 });
            distances.extend(counts_itself.then(Estimate::default));
            mean[0] = power_mean(&distances, power);
        },
    )?;
    Ok(means)
}

fn gaussian_sum(distances: &[Estimate], deviation: f64) -> Estimate {
    sum(distances, |distance| {
        let square = (distance / deviation).powi(2);
        ((-square / 2.0).exp(), square)
    })
}

/// The p-th root of the mean of the p-th powers.
fn power_mean(distances: &[Estimate], p: f64) -> Estimate {
    let powers = sum(distances, |distance| (distance.powf(p), p));
    let value = (powers.value / distances.len().max(1) as f64).powf(1.0 / p);
    let relative_error = if powers.value > 0.0 { powers.error / powers.value / p } else { 0.0 };
    Estimate { value, error: value * relative_error }
}

/// Adds a term for each distance. `term` also gives its condition number: the factor by which it
/// magnifies a relative error.
fn sum(distances: &[Estimate], term: impl Fn(f64) -> (f64, f64)) -> Estimate {
    let mut value = 0.0;
    let mut error = 0.0;
    for distance in distances {
        let (term, condition) = term(distance.value);
        value += term;
        if term > 0.0 && distance.value > 0.0 {
            error += term * condition * (distance.error / distance.value + f64::EPSILON);
        }
    }
    // The roundings of a long sum mostly cancel.
    error += value * (2.0 + (distances.len() as f64).sqrt()) * f64::EPSILON;
    Estimate { value, error }
}

impl FromStr for Function {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const UNKNOWN: Error = Error::Invalid(
            "expected balldensity[r], gaussian[s], eccentricity[p], knn[k] or dtm[k]",
        );
        let (name, given) = name_and_parameter(text).ok_or(UNKNOWN)?;
        let real = given.map(str::parse).transpose().map_err(|_| UNKNOWN)?;
        let count = given.map_or(Ok(10), str::parse).map_err(|_| UNKNOWN);
        match name {
            "balldensity" => Ok(Self::BallDensity(real)),
            "gaussian" => Ok(Self::GaussianDensity(real)),
            "eccentricity" => Ok(Self::Eccentricity(real.unwrap_or(1.0))),
            "knn" => count.map(Self::NearestNeighbours),
            "dtm" => count.map(Self::DistanceToMeasure),
            _ => Err(UNKNOWN),
        }
    }
}

/// Splits `name[parameter]`, where the brackets may be empty or missing.
pub(crate) fn name_and_parameter(text: &str) -> Option<(&str, Option<&str>)> {
    let (name, rest) = text.split_once('[').unwrap_or((text, "]"));
    let inside = rest.strip_suffix(']')?.trim();
    Some((name.trim(), (!inside.is_empty()).then_some(inside)))
}
