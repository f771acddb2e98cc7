//! The error type.

use std::fmt;

/// A cell of a complex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its degree, or dimension.
    pub degree: usize,
    /// Its position among the cells of that degree, from 0.
    pub index: usize,
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cell {} of degree {}", self.index, self.degree)
    }
}

/// Why a complex could not be built, or its homology not computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of parameters is 0 or above the limit.
    #[error("the number of parameters must be from 1 to {limit}, not {given}")]
    #[non_exhaustive]
    Parameters {
        /// The number of parameters that was given.
        given: usize,
        /// The maximum number of parameters.
        limit: usize,
    },
    /// The numbers given for a cell do not split into grades.
    #[error("{numbers} numbers do not split into grades with {parameters} parameters")]
    #[non_exhaustive]
    GradeCount {
        /// How many numbers were given.
        numbers: usize,
        /// How many make one grade.
        parameters: usize,
    },
    /// A coordinate of a grade is NaN.
    #[error("a grade is not a number")]
    NotANumber,
    /// A coordinate of a grade is −∞.
    #[error("a grade is minus infinity: use a number below all others")]
    MinusInfinity,
    /// A boundary names a cell that does not exist.
    #[error("{cell} has the face {face}, but there are only {faces} cells one degree down")]
    #[non_exhaustive]
    NoSuchFace {
        /// The cell with the invalid boundary.
        cell: Cell,
        /// The index of the missing face.
        face: usize,
        /// The number of cells one degree down.
        faces: usize,
    },
    /// A cell is present at a grade where one of its faces is not.
    #[error("{cell} enters before its face, {face}")]
    #[non_exhaustive]
    BeforeItsFace {
        /// The cell that enters too early.
        cell: Cell,
        /// The face.
        face: Cell,
    },
    /// The boundary of a cell's boundary is not zero.
    #[error("the boundary of the boundary of {0} is not zero")]
    NotACycle(Cell),
    /// The boundaries were to be oriented, but this cell is not a simplex.
    #[error("{0} is not a simplex")]
    NotASimplex(Cell),
    /// Homology in degree 0 was asked of a complex whose vertices have no grades.
    #[error("homology in degree 0 needs the grades of the cells of degree 0, which are missing")]
    MissingGrades,
    /// The complex has too many cells or grades for 32-bit indices.
    #[error("the complex has 2^31 or more grades")]
    TooLarge,
    /// Maps given for a [`TorsionFreeComplex`](crate::TorsionFreeComplex) do not form one.
    #[error("the maps do not form a complex: {0}")]
    NotAComplex(&'static str),
    /// A flange has an entry whose generator is not below its cogenerator.
    #[error("generator {generator} has an entry at cogenerator {cogenerator}, but is not below it")]
    #[non_exhaustive]
    AboveItsCogenerator {
        /// The column.
        generator: usize,
        /// The row.
        cogenerator: usize,
    },
    /// The Matlis dual needs a module with bounded support.
    #[error(
        "the module does not end (its support is unbounded), so its dual is not finitely generated: cut it off first"
    )]
    Unbounded,
    /// A map of a diagram has the wrong size.
    #[error("the map from {grade:?} along axis {} does not fit its spaces", axis + 1)]
    #[non_exhaustive]
    MapDoesNotFit {
        /// The grade of the map's source.
        grade: Vec<i32>,
        /// Its axis, from 0.
        axis: usize,
    },
    /// A square of a diagram does not commute.
    #[error("the square at {grade:?} along axes {} and {} does not commute", axes[0] + 1, axes[1] + 1)]
    #[non_exhaustive]
    NotCommutative {
        /// Its lowest corner.
        grade: Vec<i32>,
        /// Its axes, from 0.
        axes: [usize; 2],
    },
    /// An error from the algebra crates: mismatched inputs, a stopped computation, or a failed
    /// verification.
    #[error(transparent)]
    Algebra(#[from] schreyer_poly::Error),
}

/// Fails unless a grade with `numbers` coordinates has one for each parameter.
pub(crate) fn check_grade_length(numbers: usize, parameters: usize) -> Result<(), Error> {
    if numbers == parameters { Ok(()) } else { Err(Error::GradeCount { numbers, parameters }) }
}

impl From<schreyer_control::Stopped> for Error {
    fn from(stopped: schreyer_control::Stopped) -> Self {
        Self::Algebra(stopped.into())
    }
}

impl Error {
    /// The cell that caused the error, if there is one.
    pub fn cell(&self) -> Option<Cell> {
        match *self {
            Self::NoSuchFace { cell, .. } | Self::BeforeItsFace { cell, .. } => Some(cell),
            Self::NotACycle(cell) | Self::NotASimplex(cell) => Some(cell),
            _ => None,
        }
    }
}
