//! The primes at which a computation over Q is done.

use std::any::Any;
use std::hash::{DefaultHasher, Hash, Hasher};

use schreyer_poly::{Matrix, Vector};
use schreyer_rings::modular::random_primes;
use schreyer_rings::{Field, Fp, Rationals};

/// The matrix, if it is over Q. For a prime field, the compiler drops what depends on it.
#[inline(always)]
pub fn over_rationals<F: Field>(matrix: &Matrix<F>) -> Option<&Matrix<Rationals>> {
    if F::IS_PRIME { None } else { (matrix as &dyn Any).downcast_ref() }
}

/// The images of a matrix modulo pseudo-random primes that depend on it, and keep all its terms.
pub fn modular_images(matrix: &Matrix<Rationals>) -> impl Iterator<Item = Matrix<Fp>> + Send {
    let mut hasher = DefaultHasher::new();
    matrix
        .columns()
        .iter()
        .flat_map(Vector::terms)
        .for_each(|t| (t.coefficient, t.exponents, t.position).hash(&mut hasher));
    random_primes(hasher.finish()).filter_map(|field| {
        let image =
            matrix.map_coefficients(&field, |value| value.modulo(&field).unwrap_or(0)).ok()?;
        let lengths = image.columns().iter().map(|column| column.terms().len());
        lengths.eq(matrix.columns().iter().map(|column| column.terms().len())).then_some(image)
    })
}
