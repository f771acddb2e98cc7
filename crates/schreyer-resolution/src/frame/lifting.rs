//! The maps over Q, from those modulo many primes.
//!
//! The frame is the same for all of them. Once the pivots of the pruning are fixed, each entry of the
//! result is one rational function of the basis.

use std::any::Any;

use schreyer_groebner::lift_vectors;
use schreyer_poly::{Error, FreeComplex, FreeModule, Matrix};
use schreyer_rings::{Field, Fp, Rationals};

use super::fill_and_prune;
use crate::Options;

/// [`super::resolve`], if the field is Q.
pub(super) fn resolve<F: Field>(
    basis: &Matrix<F>,
    generators: &FreeModule<F>,
    last: usize,
    options: &Options,
) -> Option<Result<FreeComplex<F>, Error>> {
    let basis = (basis as &dyn Any).downcast_ref()?;
    let generators = (generators as &dyn Any).downcast_ref()?;
    let lifted: Box<dyn Any> = Box::new(over_rationals(basis, generators, last, options));
    lifted.downcast().ok().map(|lifted| *lifted)
}

// It is `inline` so that the frame over a prime field is compiled once, by the crate that uses it.
#[inline]
fn over_rationals(
    basis: &Matrix<Rationals>,
    generators: &FreeModule<Rationals>,
    last: usize,
    options: &Options,
) -> Result<FreeComplex<Rationals>, Error> {
    let ring = generators.ring();
    let modulo_prime = |image: &Matrix<Fp>| {
        let generators = generators.over(&ring.with_coefficients(image.ring().coefficients()))?;
        let pruned = fill_and_prune(image, &generators, last, options)?;
        let maps = pruned.resolution.complex.into_differentials();
        Ok((maps.into_iter().flat_map(Matrix::into_columns).collect(), pruned.pivots))
    };
    let mut columns = lift_vectors(basis, ring, &modulo_prime, &options.control)?;

    // The least degree rises with each level, so no two modules in a row are equal.
    let mut complex = FreeComplex::new(generators);
    while !columns.is_empty() {
        let count = columns.iter().take_while(|c| c.module() == columns[0].module()).count();
        complex.push(Matrix::new(complex.last(), columns.drain(..count).collect())?)?;
    }
    Ok(complex)
}
