//! Packed monomials in the modules of a resolution.
//!
//! The position key of a term is its position. In a frame each basis vector is shifted by the
//! leading monomial of its image, so a term holds the product of all the monomials down to F₀, and
//! comparing packed terms gives the Schreyer order.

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

/// The matrix with these columns. `bases` lists, end to end, the shift of each position, and
/// `row_of` gives its row in `target`, or drops it.
pub(crate) fn unpack<R: Ring>(
    layout: &Layout,
    target: &FreeModule<R>,
    bases: &[u64],
    columns: &[Packed<R>],
    row_of: impl Fn(usize) -> Option<usize> + Sync,
) -> Result<Matrix<R>, Error> {
    let unpack_some = |columns: &[Packed<R>]| {
        let words: Vec<&[u64]> = columns.iter().map(|column| &column.words[..]).collect();
        let Numbered { factors, products, numbers } =
            Numbered::new(layout, bases, &words, &row_of)?;
        let pool = Pool::new(target, &factors, &products)?;
        let terms = numbers.iter().zip(columns);
        Ok(terms.map(|(numbers, column)| pool.vector(numbers, &column.coefficients)).collect())
    };
    // Each block has a pool of its own, so there should be few.
    let least = columns.len().div_ceil(2 * parallel::thread_count()).max(16);
    let vectors = parallel::try_map_blocks::<_, Error>(columns.len(), least, &|block| {
        unpack_some(&columns[block])
    })?;
    Matrix::new(target, vectors)
}

/// The distinct monomials of some columns, as a [`Pool`] takes them, and the number of each term.
#[derive(Default)]
struct Numbered {
    factors: Vec<Vec<u32>>,
    products: Vec<(u32, u32)>,
    numbers: Vec<Vec<u32>>,
}

impl Numbered {
    fn new(
        layout: &Layout,
        bases: &[u64],
        columns: &[&[u64]],
        row_of: &dyn Fn(usize) -> Option<usize>,
    ) -> Result<Self, Error> {
        let w = layout.len();
        let mut numbered = Self::default();
        let mut factors = Table::new(w);
        let mut products = Table::with_capacity(1, 4 * columns.len());
        let mask = layout.bare(&vec![u64::MAX; w]);
        let mut factor = vec![0; w];
        for column in columns {
            let mut numbers = Vec::with_capacity(column.len() / w);
            for monomial in column.chunks_exact(w) {
                let position = layout.position_key(monomial);
                let Some(row) = row_of(position) else {
                    numbers.push(Table::ABSENT);
                    continue;
                };
                let parts = monomial.iter().zip(&bases[position * w..]).zip(&mask);
                for (factor, ((own, base), mask)) in factor.iter_mut().zip(parts) {
                    *factor = (own & mask) - (base & mask);
                }
                let index = factors.intern(&factor)?;
                let number = products.intern(&[u64::from(index) << 32 | row as u64])?;
                if number as usize == numbered.products.len() {
                    numbered.products.push((index, row as u32));
                }
                numbers.push(number);
            }
            numbered.numbers.push(numbers);
        }
        let exponents = |index| layout.unpack(factors.get(index)).collect();
        numbered.factors = (0..factors.len() as u32).map(exponents).collect();
        Ok(numbered)
    }
}
