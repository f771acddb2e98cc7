//! The maps and the Betti numbers over Q, from those modulo many primes.
//!
//! The frame is the same for all of them. Once the pivots of the pruning are fixed, each entry of the
//! result is one rational function of the basis.

use std::collections::BTreeSet;

use schreyer_groebner::internal::lift_vectors;
use schreyer_groebner::internal::{modular_images, module_over_rationals, over_rationals};
use schreyer_groebner::{Algorithm, normal_forms};
use schreyer_poly::{BettiTable, Error, FreeComplex, FreeModule, Matrix};
use schreyer_rings::{Field, Fp, OverAnyField, Rationals};

use super::fill_and_prune;
use crate::Options;

struct Complexes;

impl OverAnyField for Complexes {
    type Over<F: Field> = FreeComplex<F>;
}

/// The matrix, if it is over Q and the work may be done modulo primes.
#[inline(always)]
fn for_primes<'a, F: Field>(
    basis: &'a Matrix<F>,
    options: &Options,
) -> Option<&'a Matrix<Rationals>> {
    over_rationals(basis).filter(|_| options.algorithm != Algorithm::Buchberger)
}

/// [`super::resolve`], if the field is Q; and if the result must be certain, only with a proof.
pub(super) fn resolve<F: Field>(
    basis: &Matrix<F>,
    generators: &FreeModule<F>,
    last: usize,
    options: &Options,
) -> Result<Option<FreeComplex<F>>, Error> {
    let Some(basis) = for_primes(basis, options) else { return Ok(None) };
    let Some(generators) = module_over_rationals(generators) else { return Ok(None) };
    // Only the next map would show that the last one is minimal.
    if options.certain && last < basis.ring().variable_count() {
        return Ok(None);
    }
    let lifted = from_primes(basis, generators, last, options)?;
    if options.certain && !is_complex_on(basis, &lifted, options)? {
        return Ok(None);
    }
    Ok(F::from_rationals::<Complexes>(lifted))
}

/// Whether the maps form a complex whose first image lies in the module of `basis`.
///
/// That proves a lifted resolution: its image modulo a prime is exact, and a rank cannot rise there.
#[inline]
fn is_complex_on(
    basis: &Matrix<Rationals>,
    complex: &FreeComplex<Rationals>,
    options: &Options,
) -> Result<bool, Error> {
    let maps = complex.differentials();
    let phase = options.control.phase("proving", Some(maps.len()));
    for (level, map) in maps.iter().enumerate() {
        let image = match level.checked_sub(1) {
            Some(before) => maps[before].compose(map)?,
            None => {
                normal_forms(basis.columns(), &map.with_target(basis.target())?, &options.control)?
            }
        };
        if !image.is_zero() {
            return Ok(false);
        }
        phase.advance(1)?;
    }
    Ok(true)
}

/// [`super::betti_table`], if the field is Q and the table modulo a prime determines the table over
/// Q.
///
/// The table over Q comes from that one by cancelling pairs of one degree at consecutive indices.
pub(super) fn betti_table_from_one_prime<F: Field>(
    basis: &Matrix<F>,
    last: usize,
    options: &Options,
) -> Result<Option<BettiTable>, Error> {
    let image = for_primes(basis, options).and_then(|basis| modular_images(basis).next());
    let Some(image) = image else { return Ok(None) };
    let table = super::betti_table(&image, (last + 1).min(basis.ring().variable_count()), options)?;
    let nonzero_entries: BTreeSet<_> =
        table.iter().map(|number| (number.index, number.degree)).collect();
    if nonzero_entries.iter().any(|&(index, degree)| nonzero_entries.contains(&(index + 1, degree)))
    {
        return Ok(None);
    }
    let wanted = table.iter().filter(|number| number.index <= last);
    let wanted = wanted.map(|number| (number.index, number.degree.to_vec(), number.count));
    Ok(Some(BettiTable::from_entries(table.grading_rank(), wanted)))
}

// It is `inline` so that the frame over a prime field is compiled once, by the crate that uses it.
#[inline]
fn from_primes(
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
