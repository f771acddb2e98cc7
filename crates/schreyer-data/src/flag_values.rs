//! The typed values of flags, and their names.

use std::str::FromStr;

use schreyer_filtrations::EqualLengths;
use schreyer_source::parsing::quoted;
use schreyer_source::{ReadError, ReadErrorKind};

/// A column of a table, or a channel of an image.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// By its index, from 0.
    Index(usize),
    /// By its heading. If no column has that heading, a number from 1 also names a column.
    Name(String),
}

impl Column {
    /// The name in messages and labels.
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Index(index) => index.saturating_add(1).to_string(),
            Self::Name(name) => name.clone(),
        }
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

/// What a file or an array holds. It parses from the values of the flag `datatype`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Datatype {
    /// A row for each point.
    Points,
    /// A row of function values, and then the points.
    PointsWithFunction,
    /// A matrix of distances.
    Metric,
    /// A row of function values, and then the distances.
    MetricWithFunction,
    /// Simplices with their grades.
    Bifiltration,
    /// Simplices with grades on their vertices.
    LowerStar,
    /// RIVET's free implicit representation.
    Firep,
    /// Pixels or voxels.
    Image,
    /// A list of edges, or a sparse adjacency matrix.
    Graph,
}

/// The cells that are built on points, an image or a graph. It parses from the values of the flag `complex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Complex {
    /// The Vietoris–Rips complex.
    Rips,
    /// The Delaunay–Čech complex.
    Delaunay,
    /// The Delaunay core bifiltration.
    Core,
    /// The Freudenthal triangulation of an image.
    Freudenthal,
    /// The cubical complex whose vertices are the pixels.
    Cubical,
    /// The cubical complex whose top cells are the pixels.
    CubicalTop,
    /// The clique complex of a graph.
    Clique,
}

impl Complex {
    pub(crate) fn is_for_images(self) -> bool {
        matches!(self, Self::Freudenthal | Self::Cubical | Self::CubicalTop)
    }
}

impl FromStr for Datatype {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        datatype(name.trim()).map_err(|cause| invalid("datatype", cause))
    }
}

impl FromStr for Complex {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        complex(name.trim()).map_err(|cause| invalid("complex", cause))
    }
}

pub(crate) fn datatype(name: &str) -> Result<Datatype, String> {
    const NAMES: &str =
        "points, points_fn, metric, metric_fn, bifiltration, lower-star, firep, image or graph";
    match name {
        "points" => Ok(Datatype::Points),
        "points_fn" => Ok(Datatype::PointsWithFunction),
        "metric" => Ok(Datatype::Metric),
        "metric_fn" => Ok(Datatype::MetricWithFunction),
        "bifiltration" => Ok(Datatype::Bifiltration),
        "lower-star" => Ok(Datatype::LowerStar),
        "firep" => Ok(Datatype::Firep),
        "image" => Ok(Datatype::Image),
        "graph" => Ok(Datatype::Graph),
        _ => Err(expected(NAMES, name)),
    }
}

pub(crate) fn complex(name: &str) -> Result<Complex, String> {
    match name {
        "rips" => Ok(Complex::Rips),
        "delaunay" => Ok(Complex::Delaunay),
        "core" => Ok(Complex::Core),
        "freudenthal" => Ok(Complex::Freudenthal),
        "cubical" => Ok(Complex::Cubical),
        "cubical-top" => Ok(Complex::CubicalTop),
        "clique" => Ok(Complex::Clique),
        _ => {
            Err(expected("rips, delaunay, core, freudenthal, cubical, cubical-top or clique", name))
        }
    }
}

pub(crate) fn equal_lengths(name: &str) -> Result<EqualLengths, String> {
    match name {
        "auto" => Ok(EqualLengths::Auto),
        "double" => Ok(EqualLengths::Double),
        "single" => Ok(EqualLengths::Single),
        "half" => Ok(EqualLengths::Half),
        "off" => Ok(EqualLengths::Off),
        _ => Err(expected("auto, double, single, half or off", name)),
    }
}

pub(crate) fn invalid(flag: &str, cause: String) -> ReadError {
    ReadError::new(&format!("--{flag}"), None, ReadErrorKind::Invalid, cause)
}

pub(crate) fn expected(what: &str, found: &str) -> String {
    format!("expected {what}, found {}", quoted(found.as_bytes()))
}
