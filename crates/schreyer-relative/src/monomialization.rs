//! Monomialization (section 4.1): a shifted copy of the ring is a principal monomial ideal.

use schreyer_poly::{Error, FreeModule, Grading, Matrix, Vector};
use schreyer_rings::Ring;

/// The columns with each component multiplied by the monomial of its basis vector's degree, in a
/// free module generated in degree 0. The ring must have the fine grading, and no degree may have a
/// negative coordinate.
pub fn monomialize<R: Ring>(matrix: &Matrix<R>) -> Result<Matrix<R>, Error> {
    let target = matrix.target();
    let plain =
        FreeModule::new(matrix.ring(), target.rank())?.with_order(target.order().clone())?;
    shift(matrix, &plain, target, 1)
}

/// The inverse of [`monomialize`]: the columns in the shifted module `target`. Fails if a component
/// is not a multiple of its monomial.
pub fn demonomialize<R: Ring>(
    matrix: &Matrix<R>,
    target: &FreeModule<R>,
) -> Result<Matrix<R>, Error> {
    if target.ring() != matrix.ring() || target.rank() != matrix.target().rank() {
        return Err(Error::Mismatch("free modules"));
    }
    shift(matrix, target, target, -1)
}

fn shift<R: Ring>(
    matrix: &Matrix<R>,
    target: &FreeModule<R>,
    shifted: &FreeModule<R>,
    sign: i64,
) -> Result<Matrix<R>, Error> {
    if *matrix.ring().grading() != Grading::fine(matrix.ring().variable_count()) {
        return Err(Error::Hypothesis("monomialization needs the fine grading"));
    } else if shifted.degrees().flatten().any(|&coordinate| coordinate < 0) {
        return Err(Error::Hypothesis("monomialization needs degrees with no negative coordinate"));
    }
    let exponent = |(&own, shift): (&u32, &i64)| match i64::from(own) + sign * shift {
        ..0 => {
            Err(Error::Hypothesis("a component is not a multiple of the monomial of its degree"))
        }
        exponent => u32::try_from(exponent).map_err(|_| Error::ExponentOverflow),
    };
    let column = |column: &Vector<R>| {
        let mut terms = Vec::new();
        for term in column.terms() {
            let exponents: Vec<_> = term
                .exponents
                .iter()
                .zip(shifted.degree(term.position))
                .map(exponent)
                .collect::<Result<_, _>>()?;
            terms.push((term.coefficient.clone(), exponents, term.position));
        }
        target.vector_from_terms(terms)
    };
    Matrix::new(target, matrix.columns().iter().map(column).collect::<Result<_, _>>()?)?
        .with_source(matrix.source())
}
