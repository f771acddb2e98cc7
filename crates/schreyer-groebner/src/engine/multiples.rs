//! The monomials of a matrix of F4, and those of each multiple of a support.
//!
//! Nearly every product is a monomial that has been met before. So all threads look products up in
//! the table as it stands, and one thread then enters the few that were not there.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Table, Words};

/// The columns of one multiple of a support, without the terms left out at its start.
#[derive(Debug, Default)]
pub(super) struct Array {
    pub(super) skipped: usize,
    pub(super) columns: Vec<u32>,
    /// The end of the longest tail that uses it.
    end: usize,
}

pub(super) struct Multiples<'a> {
    layout: &'a Layout,
    supports: &'a [Vec<u64>],
    /// Terms in a lower block than this are left out.
    floor: u32,
    pub(super) monomials: Table,
    /// For each array, its multiplier followed by the number of its support.
    keys: Table,
    arrays: Vec<Array>,
    /// The arrays that lack columns.
    unfinished: Vec<u32>,
}

impl Array {
    fn done(&self) -> usize {
        self.skipped + self.columns.len()
    }
}

impl<'a> Multiples<'a> {
    pub(super) fn new(layout: &'a Layout, supports: &'a [Vec<u64>], floor: u32) -> Self {
        let monomials = Table::new(layout.len());
        let keys = Table::new(layout.len() + 1);
        Self {
            layout,
            supports,
            floor,
            monomials,
            keys,
            arrays: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    /// The number of the array that will have the first `end` monomials of a multiple of a support.
    pub(super) fn request(
        &mut self,
        mut multiplier: Words,
        support: usize,
        end: usize,
    ) -> Result<u32, Error> {
        let layout = self.layout;
        // A relation of the ring takes its block from the multiplier.
        let floor = self.floor.saturating_sub(layout.block(&multiplier));
        multiplier.push(support as u64);
        let number = self.keys.intern(&multiplier)?;
        if number as usize == self.arrays.len() {
            let monomials = self.supports[support].chunks_exact(layout.len());
            let skipped = monomials.take_while(|monomial| layout.block(monomial) < floor).count();
            self.arrays.push(Array { skipped, columns: Vec::new(), end: skipped });
        }
        let array = &mut self.arrays[number as usize];
        if array.end == array.done() && end > array.end {
            self.unfinished.push(number);
        }
        array.end = array.end.max(end);
        Ok(number)
    }

    /// Finds the columns of all that has been requested.
    pub(super) fn multiply(&mut self, control: &Control) -> Result<(), Error> {
        let unfinished = std::mem::take(&mut self.unfinished);
        let mut rest = unfinished.as_slice();
        while !rest.is_empty() {
            control.check()?;
            // A product that is new in a batch is missed each time that it occurs there.
            let most = (8 * self.monomials.len()).min(1 << 19);
            let mut products = 0;
            let fits = |&&number: &&u32| {
                let array = &self.arrays[number as usize];
                let fits = products <= most;
                products += array.end - array.done();
                fits
            };
            let batch = rest.split_off(..rest.iter().take_while(fits).count()).unwrap_or_default();
            self.multiply_batch(batch, products)?;
        }
        Ok(())
    }

    fn multiply_batch(&mut self, batch: &[u32], products: usize) -> Result<(), Error> {
        const PRODUCTS_WORTH_A_TASK: usize = 1 << 13;
        let Self { layout, supports, monomials, keys, arrays, .. } = self;
        let w = layout.len();
        let factors = |number: u32, array: &Array| {
            let key = keys.get(number);
            (&key[..w], &supports[key[w] as usize][array.done() * w..array.end * w])
        };
        let look_up = |&number: &u32| {
            let (multiplier, support) = factors(number, &arrays[number as usize]);
            monomials.find_products(multiplier, support)
        };
        let least = (batch.len() * PRODUCTS_WORTH_A_TASK).div_ceil(products.max(1));
        let found = parallel::try_map_blocks(batch.len(), least, &|block| {
            Ok::<_, Error>(batch[block].iter().map(look_up).collect())
        })?;

        let mut product = vec![0; w];
        for (&number, (mut columns, is_whole)) in batch.iter().zip(found) {
            let array = &mut arrays[number as usize];
            if !is_whole {
                let (multiplier, support) = factors(number, array);
                for (i, column) in columns.iter_mut().enumerate().filter(|c| *c.1 == Table::ABSENT)
                {
                    layout.multiply(multiplier, &support[i * w..][..w], &mut product)?;
                    *column = monomials.intern(&product)?;
                }
            }
            if array.columns.is_empty() {
                array.columns = columns;
            } else {
                array.columns.reserve_exact(columns.len());
                array.columns.extend(columns);
            }
        }
        Ok(())
    }

    /// The arrays, with `places` for the numbers of their monomials.
    pub(super) fn into_arrays(mut self, places: &[u32]) -> Vec<Array> {
        const ARRAYS_WORTH_A_TASK: usize = 512;
        let renumber = |arrays: &mut [Array]| {
            for array in arrays {
                array.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
            }
            Ok::<_, std::convert::Infallible>(())
        };
        let Ok(_) = parallel::try_map_items(self.arrays.chunks_mut(ARRAYS_WORTH_A_TASK), renumber);
        self.arrays
    }
}
