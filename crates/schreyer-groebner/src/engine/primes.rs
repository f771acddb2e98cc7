//! The primes at which a computation over Q is done.

use std::hash::{DefaultHasher, Hash, Hasher};

use schreyer_poly::{FreeModule, Matrix, Vector};
use schreyer_rings::modular::random_primes;
use schreyer_rings::{Field, Fp, OverAnyField, Rationals};

struct Matrices;

impl OverAnyField for Matrices {
    type Over<F: Field> = Matrix<F>;
}

struct FreeModules;

impl OverAnyField for FreeModules {
    type Over<F: Field> = FreeModule<F>;
}

/// The matrix, if it is over Q. For any other field, the compiler drops what depends on it.
#[inline(always)]
pub fn over_rationals<F: Field>(matrix: &Matrix<F>) -> Option<&Matrix<Rationals>> {
    F::as_rationals::<Matrices>(matrix)
}

/// The free module, if it is over Q.
#[inline(always)]
pub fn module_over_rationals<F: Field>(module: &FreeModule<F>) -> Option<&FreeModule<Rationals>> {
    F::as_rationals::<FreeModules>(module)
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
