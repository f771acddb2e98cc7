//! Wrong results on request, so that tests can see each verification reject one.

use schreyer_poly::Error;

use crate::values::Matrix;

/// The matrix with its last column made zero, if results of this kind are to be corrupted.
pub(crate) fn corrupted(kind: &str, matrix: &Matrix) -> Result<Option<Matrix>, Error> {
    if !schreyer_control::fault_injection::is_requested(kind) {
        return Ok(None);
    }
    let mut columns = matrix.columns().to_vec();
    if let Some(last) = columns.last_mut() {
        *last = matrix.target().zero();
    }
    Matrix::new(matrix.target(), columns)?.with_source(matrix.source()).map(Some)
}
