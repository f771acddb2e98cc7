//! The error type of this crate and of the algorithms on its objects.

/// The error of building an object or of computing with it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A list of coordinates does not split into grades.
    #[error("{coordinates} coordinates do not make grades with {parameters} parameters")]
    #[non_exhaustive]
    Coordinates {
        /// How many coordinates were given.
        coordinates: usize,
        /// How many make one grade.
        parameters: usize,
    },
    /// Two parts that must agree do not. The text names what differs.
    #[error("the {0} do not agree")]
    Mismatch(&'static str),
    /// An entry lies in a row that the free module does not have.
    #[error("there is an entry in row {row} of a free module of rank {rank}")]
    #[non_exhaustive]
    Row {
        /// The row of the entry.
        row: usize,
        /// The number of rows.
        rank: usize,
    },
    /// A column has an entry in a row whose grade is not below its own.
    #[error("column {column} has an entry in row {row}, whose grade is not below its own")]
    #[non_exhaustive]
    NotHomogeneous {
        /// The column of the entry.
        column: usize,
        /// The row of the entry.
        row: usize,
    },
    /// A column of a map between free modules has several grades, or none.
    #[error("each column of a map between free modules needs exactly one grade")]
    NotFree,
    /// Two variables have this name.
    #[error("the variable `{0}` is named twice")]
    RepeatedVariable(String),
    /// An order does not suit its ring. The text says why.
    #[error("this is no monomial order: {0}")]
    Order(&'static str),
    /// An exponent is above 2³¹ − 1.
    #[error("an exponent is above 2^31 - 1")]
    ExponentOverflow,
    /// The grading is not positive, and the computation needs that.
    #[error(
        "the grading is not positive: no linear form is positive on the degrees of all variables"
    )]
    NotPositive,
    /// The column at this index is not homogeneous, and the computation needs that.
    #[error("column {0} is not homogeneous")]
    MixedDegrees(usize),
    /// The objects given do not meet a hypothesis. The text says which.
    #[error("{0}")]
    Hypothesis(&'static str),
    /// A result failed its verification. The text says which claim is false.
    #[error("verification failed: {0}")]
    Refuted(String),
    /// A size exceeds what can be represented. The text states the limit.
    #[error("{0}")]
    Limit(&'static str),
    /// Something outside the computation failed, such as a file or another process. The text says
    /// what.
    #[error("{0}")]
    Environment(String),
    /// The computation was stopped through its control.
    #[error(transparent)]
    Stopped(#[from] schreyer_control::Stopped),
}

impl Error {
    /// Fails with [`Refuted`](Self::Refuted) unless a claim holds.
    pub fn require(holds: bool, otherwise: impl Into<String>) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::Refuted(otherwise.into())) }
    }

    /// Fails with [`Mismatch`](Self::Mismatch) unless `a == b`.
    pub(crate) fn unless_equal<T: PartialEq>(a: T, b: T, what: &'static str) -> Result<(), Self> {
        if a == b { Ok(()) } else { Err(Self::Mismatch(what)) }
    }
}
