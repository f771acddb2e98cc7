//! Maps between free modules.

use schreyer_linalg::SparseMatrix;
use schreyer_rings::Ring;

use super::{GradedColumns, Grades, Upsets};
use crate::Error;

/// A homogeneous map between free modules, and so also a presentation of its cokernel.
///
/// The scalar `c` in a row of grade α and a column of grade β stands for `c · x^(β − α)`.
#[derive(Clone, Debug, PartialEq)]
pub struct GradedMatrix<R: Ring> {
    target: Upsets,
    columns: GradedColumns<R>,
}

impl<R: Ring> GradedMatrix<R> {
    /// The map into `target` with these columns. Each needs one grade, above those of its rows.
    pub fn new(target: Grades, columns: GradedColumns<R>) -> Result<Self, Error> {
        if !columns.upsets().is_principal() {
            return Err(Error::NotFree);
        }
        let target = Upsets::from(target);
        columns.check_homogeneous(&target)?;
        Ok(Self { target, columns })
    }

    /// The ring of the scalars.
    pub fn ring(&self) -> &R {
        self.columns.ring()
    }

    /// The grades of the rows.
    pub fn target(&self) -> &Grades {
        self.target.corners()
    }

    /// The grades of the columns.
    pub fn source(&self) -> &Grades {
        self.columns.upsets().corners()
    }

    /// The columns, as generators of the image.
    pub fn columns(&self) -> &GradedColumns<R> {
        &self.columns
    }

    /// The entries without their grades.
    pub fn scalars(&self) -> &SparseMatrix<R> {
        self.columns.scalars()
    }

    /// Whether a non-zero entry joins a row and a column of the same grade.
    pub fn has_constant_entry(&self) -> bool {
        self.columns.elements().any(|(grade, column)| {
            column.rows().iter().any(|&row| self.target().get(row as usize) == grade)
        })
    }
}
