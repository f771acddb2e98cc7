//! The values of `schreyer-poly`, over coefficients that are chosen at run time.

use schreyer_poly::{self as poly, Error, Grading, MonomialOrder};
use schreyer_rings::{AnyRing, Concrete};

/// A polynomial ring over any coefficients.
pub type PolynomialRing = poly::PolynomialRing<AnyRing>;
/// A polynomial over any coefficients.
pub type Polynomial = poly::Polynomial<AnyRing>;
/// A free module over any coefficients.
pub type FreeModule = poly::FreeModule<AnyRing>;
/// A vector over any coefficients.
pub type Vector = poly::Vector<AnyRing>;
/// A matrix over any coefficients.
pub type Matrix = poly::Matrix<AnyRing>;

/// The matrix with the type of its coefficients forgotten. The monomials are shared, not copied.
pub fn erased<R: Concrete>(matrix: &poly::Matrix<R>) -> Result<Matrix, Error> {
    let ring = matrix.ring().coefficients().clone().into();
    matrix.map_coefficients(&ring, |coefficient| R::wrap(coefficient.clone()))
}

/// The inverse of [`erased`]. Fails if the coefficients are of another type.
pub fn concrete<R: Concrete>(matrix: &Matrix) -> Result<poly::Matrix<R>, Error> {
    let ring = R::of(matrix.ring().coefficients()).ok_or(Error::Mismatch("coefficient rings"))?;
    matrix.map_coefficients(ring, |coefficient| R::peel(coefficient).clone())
}

/// Refuses a list of generators, or of the minors beneath them, that would fill the memory.
pub(crate) fn check_count(count: usize) -> Result<(), Error> {
    if count >> 22 == 0 {
        Ok(())
    } else {
        Err(Error::Limit("one operation can list fewer than 2^22 polynomials"))
    }
}

pub(crate) fn is_graded(matrix: &Matrix) -> bool {
    matrix.check_graded().is_ok()
}

pub(crate) fn no_columns(target: &FreeModule) -> Result<Matrix, Error> {
    Matrix::new(target, Vec::new())
}

/// The columns that pass a test, each with the degree of its leading term.
pub(crate) fn columns_where(
    matrix: &Matrix,
    is_kept: &dyn Fn(&Vector) -> bool,
) -> Result<Matrix, Error> {
    let columns = matrix.columns().iter().filter(|column| is_kept(column));
    Matrix::new(matrix.target(), columns.cloned().collect())
}

pub(crate) fn without_zeros(matrix: &Matrix) -> Result<Matrix, Error> {
    columns_where(matrix, &|column| !column.is_zero())
}

/// The entries of the first row.
pub(crate) fn first_row(matrix: &Matrix) -> Vec<Polynomial> {
    matrix.columns().iter().map(|column| column.component(0)).collect()
}

/// The columns in `target`, with the exponents of each term rewritten by `change` from all zero.
pub(crate) fn map_exponents(
    matrix: &Matrix,
    target: &FreeModule,
    change: &dyn Fn(&[u32], &mut [u32]),
) -> Result<Matrix, Error> {
    let column = |column: &Vector| {
        target.vector_from_terms(column.terms().map(|term| {
            let mut exponents = vec![0; target.ring().variable_count()];
            change(term.exponents, &mut exponents);
            (term.coefficient.clone(), exponents, term.position)
        }))
    };
    Matrix::new(target, matrix.columns().iter().map(column).collect::<Result<_, _>>()?)
}

/// A ring for an intermediate step, with a variable for each weight. It is graded by the weights, and
/// in reverse lex.
pub(crate) fn weighted_ring(
    coefficients: &AnyRing,
    weights: &[i32],
) -> Result<PolynomialRing, Error> {
    let order = MonomialOrder::weighted_reverse_lex(weights.to_vec());
    let degrees: Vec<_> = weights.iter().map(|&weight| vec![weight]).collect();
    PolynomialRing::new(coefficients, (0..weights.len()).map(|i| format!("x{i}")))?
        .with_order(order)?
        .with_grading(Grading::new(&degrees)?)
}

/// The highest weight of a term, or 1 if that is lower.
pub(crate) fn top_weight(polynomial: &Polynomial, weights: &[i32]) -> Result<i32, Error> {
    let weigh = |exponents: &[u32]| -> i64 {
        exponents.iter().zip(weights).map(|(&e, &w)| i64::from(e) * i64::from(w)).sum()
    };
    let top = polynomial.terms().map(|term| weigh(term.exponents)).fold(1, i64::max);
    i32::try_from(top).map_err(|_| Error::Limit("the degree of this polynomial must be below 2^31"))
}

/// The zero map between two free modules.
pub(crate) fn zero_map(target: &FreeModule, source: &FreeModule) -> Result<Matrix, Error> {
    Matrix::new(target, vec![target.zero(); source.rank()])?.with_source(source)
}
