//! Packed monomials in the modules of a resolution.
//!
//! A term has its position as its rank in a tie. In a frame each basis vector *counts as* the
//! leading monomial of its image, so a term holds the product of all the monomials down to F₀, and
//! comparing terms is the Schreyer order.

use schreyer_linalg::parallel;
use schreyer_poly::packed::{Layout, Packed, Pool, Table};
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
    let unpack_some = |columns: &[Packed<R>]| {
        let mut table = Table::new(layout.len());
        let mut monomials = Vec::new();
        let mut number = |monomial: &[u64]| {
            let position = layout.tie(monomial);
            let Some(row) = place(position) else { return Ok(None) };
            let known = table.len();
            let number = table.intern(monomial)?;
            if table.len() > known {
                let base = layout.bare(&bases[position * layout.len()..]);
                monomials.extend(layout.unpack(&layout.quotient(&layout.bare(monomial), &base)));
                monomials.push(row as u32);
            }
            Ok::<_, Error>(Some(number))
        };
        let mut numbers = Vec::new();
        for column in columns {
            let mut own = Vec::with_capacity(column.coefficients.len());
            for monomial in column.words.chunks_exact(layout.len()) {
                own.push(number(monomial)?);
            }
            numbers.push(own);
        }
        let pool = Pool::new(target, &monomials)?;
        let terms = numbers.iter().zip(columns);
        Ok(terms.map(|(numbers, column)| pool.vector(numbers, &column.coefficients)).collect())
    };
    let vectors = parallel::try_map_blocks::<_, Error>(columns.len(), 16, &|block| {
        unpack_some(&columns[block])
    })?;
    Matrix::new(target, vectors)
}
