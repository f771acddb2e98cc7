//! When the search for a distance may end.

use schreyer_poly::Error;

/// How far the upper bound may be from the distance. The search ends as soon as either part is met.
///
/// A number converts to a relative tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tolerance {
    /// The upper bound may be `1 + relative` times the distance.
    pub relative: f64,
    /// The upper bound may exceed the distance by this.
    pub absolute: f64,
}

impl Tolerance {
    /// The relative tolerance if neither part is given.
    pub(super) const DEFAULT: f64 = 0.01;

    /// A part that is not given does not end the search. With neither, the relative tolerance is
    /// [the default](super::MatchingDistance::DEFAULT_TOLERANCE).
    pub fn new(relative: Option<f64>, absolute: Option<f64>) -> Self {
        let default = if absolute.is_some() { 0.0 } else { Self::DEFAULT };
        Self { relative: relative.unwrap_or(default), absolute: absolute.unwrap_or(0.0) }
    }

    pub(super) fn check(self) -> Result<(), Error> {
        let parts = [self.relative, self.absolute];
        if parts.iter().all(|part| (0.0..f64::INFINITY).contains(part)) && parts != [0.0; 2] {
            return Ok(());
        }
        Err(Error::Hypothesis("the tolerance must be a positive number"))
    }
}

impl From<f64> for Tolerance {
    fn from(relative: f64) -> Self {
        Self::new(Some(relative), None)
    }
}

/// The upper bound that ends a search, as a function of the greatest distance found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    tolerance: Tolerance,
    /// The error of a difference of two times.
    pub(super) rounding: f64,
    /// Any bound below this is good enough.
    floor: f64,
}

impl Goal {
    /// `extents` says how far the grades go on each axis.
    pub(super) fn new(tolerance: Tolerance, extents: &[f64]) -> Self {
        let rounding = 16.0 * f64::EPSILON * extents.iter().copied().fold(0.0, f64::max);
        Self { tolerance, rounding, floor: 0.0 }
    }

    pub(super) fn at(&self, best: f64) -> f64 {
        let Tolerance { relative, absolute } = self.tolerance;
        let slack = (absolute - self.rounding).max(4.0 * self.rounding);
        (best * (1.0 + relative)).max(best + slack).max(self.floor)
    }

    /// The goal for a part of two modules whose distance is at least `best`. It has half the tolerance, so a
    /// part that is nearly as far apart as the whole meets the goal of the whole.
    pub(super) fn for_part(&self, best: f64) -> Self {
        let Tolerance { relative, absolute } = self.tolerance;
        let tolerance = Tolerance { relative: relative / 2.0, absolute: absolute / 2.0 };
        Self { tolerance, floor: self.at(best), ..*self }
    }
}
