//! Wrong results on request, so that tests can see each verification reject one.
//!
//! Without the feature `_fault-injection`, which only the tests of the command switch on, nothing
//! here does anything. With it, the variable `SCHREYER_CORRUPT` names the kind of result to
//! corrupt.

use schreyer_poly::Error;

use crate::values::Matrix;

/// The matrix with its last column made zero, if results of this kind are to be corrupted.
pub(crate) fn corrupted(kind: &str, matrix: &Matrix) -> Result<Option<Matrix>, Error> {
    if !cfg!(feature = "_fault-injection")
        || !std::env::var("SCHREYER_CORRUPT").is_ok_and(|wanted| wanted == kind)
    {
        return Ok(None);
    }
    let mut columns = matrix.columns().to_vec();
    if let Some(last) = columns.last_mut() {
        *last = matrix.target().zero();
    }
    Matrix::new(matrix.target(), columns)?.with_source(matrix.source()).map(Some)
}
