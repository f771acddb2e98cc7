//! The monomials of a matrix of F4, and those of each multiple of a support.
//!
//! Nearly every product is a monomial that has been met before. So all threads look products up in
//! the table as it stands, and one thread then enters the few that were not there.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Table, Words};

use super::step::{Array, Multiple, Step};
use super::store::Store;

/// How many columns of an array are wanted, and how many of those count as part of the matrix so far.
#[derive(Clone, Copy, Default)]
struct Extent {
    wanted: u32,
    used: u32,
}

pub(super) struct Multiples<'a> {
    layout: &'a Layout,
    store: &'a Store,
    /// Terms in a lower block than this are left out.
    floor: u32,
    pub(super) monomials: Table,
    /// For the monomials that were known at the start, whether the matrix has them.
    is_used: Vec<bool>,
    /// Those of them that have come up since the last multiplication, and the number of monomials then.
    fresh: Vec<u32>,
    reported: usize,
    /// A multiplier followed by the number of a shared support; and the array of each such key.
    keys: Table,
    shared: Vec<u32>,
    arrays: Vec<Array>,
    extents: Vec<Extent>,
    /// A multiple for each array that is wanted beyond its use.
    unfinished: Vec<Multiple>,
}

impl<'a> Multiples<'a> {
    /// The `known` monomials must ascend.
    pub(super) fn new(layout: &'a Layout, store: &'a Store, floor: u32, known: Table) -> Self {
        Self {
            layout,
            store,
            floor,
            is_used: vec![false; known.len()],
            fresh: Vec::new(),
            reported: known.len(),
            monomials: known,
            keys: Table::new(layout.len() + 1),
            shared: Vec::new(),
            arrays: Vec::new(),
            extents: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    /// The number of a monomial, which becomes part of the matrix.
    pub(super) fn column(&mut self, monomial: &[u64]) -> Result<u32, Error> {
        let column = self.monomials.intern(monomial)?;
        mark_as_used(&[column], &mut self.is_used, &mut self.fresh);
        Ok(column)
    }

    fn multiplier(&self, element: u32, lead: Option<u32>) -> Words {
        let own = &self.store.shapes[element as usize].lead;
        self.layout.quotient(lead.map_or(own, |lead| self.monomials.get(lead)), own)
    }

    /// The multiple of an element that leads in a column, or else its tail. Its array is filled later.
    pub(super) fn request(&mut self, element: u32, lead: Option<u32>) -> Result<Multiple, Error> {
        let shape = &self.store.shapes[element as usize];
        let next = u32::try_from(self.arrays.len())
            .map_err(|_| Error::Limit("one step needs 2^32 rows or more"))?;
        let mut array = next;
        if self.store.supports[shape.support].is_shared {
            let mut key = self.multiplier(element, lead);
            key.push(shape.support as u64);
            let index = self.keys.intern(&key)? as usize;
            self.shared.resize(self.keys.len(), next);
            array = self.shared[index];
        }
        if array == next {
            self.arrays.push(Array { skipped: self.skipped(element, lead), ..Array::default() });
            self.extents.push(Extent::default());
        }
        let multiple = Multiple { element, array, lead };
        let wanted = (shape.len as u32).saturating_sub(self.arrays[array as usize].skipped);
        let extent = &mut self.extents[array as usize];
        if extent.wanted == extent.used && wanted > extent.used {
            self.unfinished.push(multiple);
        }
        extent.wanted = extent.wanted.max(wanted);
        Ok(multiple)
    }

    /// The number of terms of a multiple of a support that lie below the floor.
    fn skipped(&self, element: u32, lead: Option<u32>) -> u32 {
        if self.floor == 0 {
            return 0;
        }
        let layout = self.layout;
        // A relation of the ring takes its block from the multiplier.
        let floor = self.floor.saturating_sub(layout.block(&self.multiplier(element, lead)));
        let support = self.store.shapes[element as usize].support;
        let monomials = self.store.monomials(support, layout.len());
        monomials.take_while(|monomial| layout.block(monomial) < floor).count() as u32
    }

    /// Takes the columns that an earlier matrix had for a multiple, unless as many are known.
    pub(super) fn offer(&mut self, multiple: Multiple, earlier: &mut Array) {
        let array = &mut self.arrays[multiple.array as usize];
        if earlier.columns.len() > array.columns.len() {
            *array = std::mem::take(earlier);
        }
    }

    /// Finds the columns of all that has been requested. Gives those that are new since the last call.
    pub(super) fn multiply(&mut self, control: &Control) -> Result<Vec<u32>, Error> {
        let unfinished = std::mem::take(&mut self.unfinished);
        let mut lacking = unfinished.clone();
        lacking.retain(|multiple| self.lack(multiple) > 0);
        let mut rest = lacking.as_slice();
        while !rest.is_empty() {
            control.check()?;
            // A product that is new in a batch is missed each time that it occurs there.
            let most = (8 * self.monomials.len()).min(1 << 19);
            let mut products = 0;
            let fits = |multiple: &&Multiple| {
                let fits = products <= most;
                products += self.lack(multiple);
                fits
            };
            let batch = rest.split_off(..rest.iter().take_while(fits).count()).unwrap_or_default();
            self.multiply_batch(batch, products)?;
        }
        for Multiple { array, .. } in unfinished {
            let Extent { wanted, used } = &mut self.extents[array as usize];
            let columns = &self.arrays[array as usize].columns[*used as usize..*wanted as usize];
            mark_as_used(columns, &mut self.is_used, &mut self.fresh);
            *used = *wanted;
        }
        // In their order, neighbours have much the same products.
        self.fresh.sort_unstable();
        self.fresh.extend(self.reported as u32..self.monomials.len() as u32);
        self.reported = self.monomials.len();
        Ok(std::mem::take(&mut self.fresh))
    }

    /// The number of columns that are wanted and not known.
    fn lack(&self, multiple: &Multiple) -> usize {
        let array = multiple.array as usize;
        (self.extents[array].wanted as usize).saturating_sub(self.arrays[array].columns.len())
    }

    /// The multiplier, and the list and the places there of the monomials whose products are lacking.
    fn factors(&self, multiple: &Multiple) -> (Words, &'a [u64], &'a [u32]) {
        let store = self.store;
        let support = &store.supports[store.shapes[multiple.element as usize].support];
        let array = &self.arrays[multiple.array as usize];
        let places = &support.places[array.skipped as usize + array.columns.len()..];
        let multiplier = self.multiplier(multiple.element, multiple.lead);
        (multiplier, &store.lists[support.list], &places[..self.lack(multiple)])
    }

    fn multiply_batch(&mut self, batch: &[Multiple], products: usize) -> Result<(), Error> {
        const PRODUCTS_WORTH_A_TASK: usize = 1 << 13;
        let look_up = |multiple: &Multiple| {
            let (multiplier, list, places) = self.factors(multiple);
            let columns = self.monomials.find_products(&multiplier, list, places);
            let is_whole = !columns.contains(&Table::ABSENT);
            (columns, is_whole)
        };
        let least = (batch.len() * PRODUCTS_WORTH_A_TASK).div_ceil(products.max(1));
        let found = parallel::try_map_blocks(batch.len(), least, &|block| {
            Ok::<_, Error>(batch[block].iter().map(look_up).collect())
        })?;

        let w = self.layout.len();
        let mut product = vec![0; w];
        for (multiple, (mut columns, is_whole)) in batch.iter().zip(found) {
            if !is_whole {
                let (multiplier, list, places) = self.factors(multiple);
                for (column, &place) in columns.iter_mut().zip(places) {
                    if *column == Table::ABSENT {
                        let monomial = &list[place as usize * w..][..w];
                        self.layout.multiply(&multiplier, monomial, &mut product)?;
                        *column = self.monomials.intern(&product)?;
                    }
                }
            }
            let known = &mut self.arrays[multiple.array as usize].columns;
            *known =
                if known.is_empty() { columns } else { [&known[..], &columns].concat() }.into();
        }
        Ok(())
    }

    /// Numbers the columns of a step by their monomials, and hands it the arrays. Gives the monomials.
    pub(super) fn sort_into(self, step: &mut Step) -> Vec<u64> {
        const ARRAYS_WORTH_A_TASK: usize = 512;
        let Self { layout, monomials, is_used, mut arrays, extents, .. } = self;
        let used: Vec<u32> = (0..is_used.len() as u32).filter(|&n| is_used[n as usize]).collect();
        let (words, places) = monomials.sorted_among(layout, &used, is_used.len());
        let renumber = |(arrays, extents): (&mut [Array], &[Extent])| {
            for (Array { columns, .. }, extent) in arrays.iter_mut().zip(extents) {
                if columns.len() > extent.used as usize {
                    *columns = columns[..extent.used as usize].into();
                }
                columns.iter_mut().for_each(|column| *column = places[*column as usize]);
            }
            Ok::<_, std::convert::Infallible>(())
        };
        let tasks = arrays.chunks_mut(ARRAYS_WORTH_A_TASK).zip(extents.chunks(ARRAYS_WORTH_A_TASK));
        let Ok(_) = parallel::try_map_items(tasks, renumber);
        for multiple in step.reducers.iter_mut().chain(&mut step.rows) {
            multiple.lead = multiple.lead.map(|column| places[column as usize]);
        }
        step.arrays = arrays;
        step.width = words.len() / layout.len();
        words
    }
}

/// Notes those of some monomials that were known at the start, and come up for the first time.
fn mark_as_used(columns: &[u32], is_used: &mut [bool], fresh: &mut Vec<u32>) {
    let Some(last) = is_used.len().checked_sub(1) else { return };
    for &column in columns {
        // Whether a monomial is old cannot be predicted, but nearly all that are have been used.
        if !is_used[last.min(column as usize)] & (column as usize <= last) {
            is_used[column as usize] = true;
            fresh.push(column);
        }
    }
}
