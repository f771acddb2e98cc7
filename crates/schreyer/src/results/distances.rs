//! Matching distances.

use std::io::Write;
use std::ops::Deref;

use schreyer_formats::invariants::{self as formats, DistanceMatrix};
use schreyer_invariants::distance::MatchingDistance;

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// A [`MatchingDistance`] that can be written.
#[derive(Clone, Debug, PartialEq)]
pub struct Distance(pub(crate) MatchingDistance);

impl Deref for Distance {
    type Target = MatchingDistance;

    fn deref(&self) -> &MatchingDistance {
        &self.0
    }
}

impl Distance {
    /// Writes it as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(formats::write_distance(out, self)?),
            Format::Json => Ok(formats::write_distance_json(out, self)?),
            _ => unsupported("one distance is written as text or JSON"),
        })
    }
}

/// The distances of all pairs of some modules.
#[derive(Clone, Debug, PartialEq)]
pub struct Distances {
    pub(crate) names: Vec<String>,
    pub(crate) distances: Vec<Vec<f64>>,
    pub(crate) upper: Vec<Vec<f64>>,
}

impl Distances {
    /// The symmetric matrix of the distances, by rows.
    pub fn distances(&self) -> &[Vec<f64>] {
        &self.distances
    }

    /// The matrix of upper bounds on the distances, by rows.
    pub fn upper(&self) -> &[Vec<f64>] {
        &self.upper
    }

    /// Writes them as JSON, or as CSV, which is also their text.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        let matrix = DistanceMatrix::new(&self.names, &self.distances, &self.upper);
        buffered(&mut out, |out| match format {
            Format::Text | Format::Csv => Ok(matrix.write_csv(out)?),
            Format::Json => Ok(matrix.write_json(out)?),
            _ => unsupported("a matrix of distances is written as CSV or JSON"),
        })
    }
}
