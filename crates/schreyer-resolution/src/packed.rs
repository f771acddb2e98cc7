//! Packed monomials in the modules of a resolution.
//!
//! A term has its position as its rank in a tie. In a frame each basis vector *counts as* the
//! leading monomial of its image, so a term holds the product of all the monomials down to F₀, and
//! comparing terms is the Schreyer order.

use schreyer_linalg::parallel;
use schreyer_poly::packed::{Layout, Packed};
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

/// The module, with a packing that has room for a block for each position of any module.
pub(crate) fn with_room_for_blocks<R: Ring>(
    module: &FreeModule<R>,
) -> Result<FreeModule<R>, Error> {
    module.with_order(module.order().clone().with_blocks(vec![LAST_POSITION; module.rank()]))
}

/// The matrix with these columns. `bases` lists, end to end, what each position counts as, and
/// `place` gives its row in `target`, or drops it.
pub(crate) fn unpack<R: Ring>(
    layout: &Layout,
    target: &FreeModule<R>,
    bases: &[u64],
    columns: &[Packed<R>],
    place: impl Fn(usize) -> Option<usize> + Sync,
) -> Result<Matrix<R>, Error> {
    let term = |(monomial, coefficient): (&[u64], &R::Element)| {
        let position = layout.tie(monomial);
        let row = place(position)?;
        let own = layout
            .quotient(&layout.bare(monomial), &layout.bare(&bases[position * layout.len()..]));
        Some((coefficient.clone(), layout.exponents(&own), row))
    };
    let vector =
        |column: &Packed<R>| target.vector_from_terms(column.terms(layout).rev().filter_map(term));
    let vectors = parallel::try_map_blocks(columns.len(), 1, &|block| {
        columns[block].iter().map(vector).collect()
    })?;
    Matrix::new(target, vectors)
}
