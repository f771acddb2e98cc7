//! Packed monomials in the modules of a resolution.
//!
//! Each basis vector counts as the leading monomial of its image, so a term holds the product of
//! all the monomials down to F₀, with its own position as its rank in a tie. Comparing such terms
//! is the Schreyer order.

use rayon::prelude::*;
use schreyer_poly::packed::{Layout, Words};
use schreyer_poly::{Error, FreeModule, Matrix};
use schreyer_rings::Ring;

/// The highest position that a packed term can have.
pub(crate) const LAST_POSITION: u32 = (1 << 24) - 1;

pub(crate) fn check_rank(rank: usize) -> Result<(), Error> {
    if rank > LAST_POSITION as usize {
        Err(Error::Limit("a module of the resolution has rank 2^24 or more"))
    } else {
        Ok(())
    }
}

/// The matrix with `count` columns of packed terms, where `bases` lists, end to end, what the basis
/// vectors of `target` count as.
pub(crate) fn unpack<'a, R: Ring, T: Iterator<Item = (&'a [u64], R::Element)>>(
    layout: &Layout,
    target: &FreeModule<R>,
    bases: &[u64],
    count: usize,
    terms: impl Fn(usize) -> T + Sync,
) -> Result<Matrix<R>, Error> {
    let term = |(monomial, coefficient): (&[u64], R::Element)| {
        let position = layout.tie(monomial);
        let own: Words = layout
            .quotient(&layout.bare(monomial), &layout.bare(&bases[position * layout.len()..]));
        (coefficient, layout.unpack(&own).collect::<Vec<_>>(), position)
    };
    let columns = (0..count).into_par_iter().map(|j| target.vector_from_terms(terms(j).map(term)));
    Matrix::new(target, columns.collect::<Result<_, _>>()?)
}
