//! The error type.

/// Why a filtration could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is invalid. The text gives the reason.
    #[error("{0}")]
    Invalid(&'static str),
    /// The input or the complex exceeds a limit. The text states the limit.
    #[error("{0}")]
    Limit(&'static str),
    /// A Rips complex would exceed a limit or the memory budget, and was not built.
    #[error(
        "the Rips complex cannot fit: it has over {most} simplices of dimension {dimension}, which need over {} MiB",
        bytes >> 20
    )]
    #[non_exhaustive]
    DoesNotFit {
        /// The lowest dimension with too many simplices.
        dimension: usize,
        /// The number of simplices of that dimension that would fit.
        most: u64,
        /// A lower bound on the memory that `most` simplices need.
        bytes: u64,
        /// Whether the points [suit a Delaunay complex](crate::Metric::suits_delaunay).
        suits_delaunay: bool,
    },
    /// A complex other than Rips exceeds a limit or the memory budget, or is predicted to from its
    /// growth so far.
    #[error(
        "the {complex} complex cannot fit: it needs about {} MiB, and may take {} MiB; {remedy}",
        bytes.div_ceil(1 << 20),
        most_bytes >> 20
    )]
    #[non_exhaustive]
    WouldNotFit {
        /// The kind of complex.
        complex: &'static str,
        /// The memory that it would need.
        bytes: u64,
        /// The memory that it may take.
        most_bytes: u64,
        /// What to try.
        remedy: &'static str,
    },
    /// A grade or a line has the wrong number of coordinates.
    #[error(
        "the filtration has {parameters} parameters, so a grade needs {parameters} coordinates, and not {given}"
    )]
    #[non_exhaustive]
    Coordinates {
        /// The number of coordinates that were given.
        given: usize,
        /// The number of parameters.
        parameters: usize,
    },
    /// The cosine metric was chosen for points among which is the origin.
    #[error("point {row}, counted from 0, is the origin, so it has no cosine distance")]
    #[non_exhaustive]
    NoDirection {
        /// The index of that point.
        row: usize,
    },
    /// A simplex was given before this face of it.
    #[error("the face {0:?} of this simplex is missing")]
    MissingFace(Vec<u32>),
    /// A simplex enters before this face of it.
    #[error("this simplex enters before its face {0:?}")]
    BeforeItsFace(Vec<u32>),
    /// The computation was stopped through its control.
    #[error(transparent)]
    Stopped(#[from] schreyer_control::Stopped),
}

pub(crate) fn check_finite(values: &[f64]) -> Result<(), Error> {
    if values.iter().all(|value| value.is_finite()) {
        Ok(())
    } else {
        Err(Error::Invalid("a value is not a finite number"))
    }
}
