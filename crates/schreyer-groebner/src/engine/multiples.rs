//! The columns of an F4 matrix: numbering the monomials of the multiples that are its rows.
//!
//! # The problem
//!
//! A row is a monomial m times an element of the [`Store`]. It borrows the element's coefficients,
//! so it needs only an *array*, a [`ColumnList`]: the column of m·t for each monomial t of the
//! element's tail. Forming these products and looking them up is most of the symbolic work of F4.
//! Three facts reduce it:
//!
//! - The tail of an element is a prefix of a *support*, a list of monomials that several elements may
//!   share. Rows with the same multiplier and support share one array.
//! - The previous matrix has many of the same rows. Its monomials keep their numbers here, so its
//!   arrays can be [reused](Multiples::reuse).
//! - Nearly every product has been seen before, so threads can search the table without changing it.
//!
//! **Invariant.** After [`Multiples::multiply`], each array has a column for every term of every row
//! that uses it, and each monomial of those rows has been returned exactly once. A monomial of the
//! previous matrix belongs to this matrix only if a row has it.
//!
//! # The step
//!
//! 1. [`Multiples::request`] finds or creates the array of a row, and records the length it needs.
//! 2. [`Multiples::multiply`] computes the missing columns. All threads look products up, and one
//!    thread then inserts the few that were absent.
//! 3. The caller requests a reducer for each monomial that step 2 returned, and repeats step 2 until
//!    no monomial is new.
//! 4. [`Multiples::sort_into`] renumbers the columns in the monomial order.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Table, Words};

use super::step::{ColumnList, Multiple, SymbolicMatrix};
use super::store::Store;

/// The lengths of two prefixes of an array.
#[derive(Clone, Copy, Default)]
struct Extent {
    /// The columns that the longest row requested so far needs.
    requested: u32,
    /// The columns whose monomials have been made part of the matrix.
    used: u32,
}

/// The products that an array is missing: `multiplier` times some monomials of `list`.
struct MissingProducts<'a> {
    multiplier: Words,
    /// Packed monomials, end to end.
    list: &'a [u64],
    /// The indices in `list` of the monomials to multiply.
    indices: &'a [u32],
}

/// The result of searching the table for the [`MissingProducts`] of one array.
struct Lookup {
    /// The column of each product, or [`Table::ABSENT`].
    columns: Vec<u32>,
    /// Whether no product was absent.
    is_complete: bool,
}

/// Tracks which monomials of the previous matrix occur in this matrix.
struct InheritedMonomials {
    is_used: Vec<bool>,
    /// The monomials that were first used after the last call of [`Multiples::multiply`].
    newly_used: Vec<u32>,
}

/// The monomials and the arrays of a matrix that is being built.
pub(super) struct Multiples<'a> {
    layout: &'a Layout,
    store: &'a Store,
    /// Terms in a lower block of the module order than this one are left out.
    floor: u32,
    /// Numbers the monomials, starting with those of the previous matrix.
    pub(super) monomials: Table,
    inherited: InheritedMonomials,
    /// The size of `monomials` after the last call of [`Self::multiply`].
    reported: usize,
    /// Numbers the `shared_arrays`. A key is a packed multiplier followed by the index of a support.
    shared_keys: Table,
    /// For each key, an index into `arrays`.
    shared_arrays: Vec<u32>,
    arrays: Vec<ColumnList>,
    /// The extent of each array.
    extents: Vec<Extent>,
    /// One row for each array with more columns requested than used.
    unfinished: Vec<Multiple>,
}

impl<'a> Multiples<'a> {
    /// `known` holds the monomials of the previous matrix, in ascending order.
    pub(super) fn new(layout: &'a Layout, store: &'a Store, floor: u32, known: Table) -> Self {
        Self {
            layout,
            store,
            floor,
            inherited: InheritedMonomials {
                is_used: vec![false; known.len()],
                newly_used: Vec::new(),
            },
            reported: known.len(),
            monomials: known,
            shared_keys: Table::new(layout.len() + 1),
            shared_arrays: Vec::new(),
            arrays: Vec::new(),
            extents: Vec::new(),
            unfinished: Vec::new(),
        }
    }

    /// The number of a monomial, which becomes part of the matrix.
    pub(super) fn column(&mut self, monomial: &[u64]) -> Result<u32, Error> {
        let column = self.monomials.intern(monomial)?;
        self.inherited.mark_as_used(&[column]);
        Ok(column)
    }

    /// The monomial that takes the leading term of `element` to the column `lead`; 1 for `None`.
    fn multiplier(&self, element: u32, lead: Option<u32>) -> Words {
        let own = &self.store.shapes[element as usize].lead;
        self.layout.quotient(lead.map_or(own, |lead| self.monomials.get(lead)), own)
    }

    /// Registers a row: the multiple of `element` whose leading monomial is the column `lead`, or
    /// for `None` the tail of `element` itself. The next [`Self::multiply`] fills its array.
    pub(super) fn request(&mut self, element: u32, lead: Option<u32>) -> Result<Multiple, Error> {
        let shape = &self.store.shapes[element as usize];
        let next = u32::try_from(self.arrays.len())
            .map_err(|_| Error::Limit("one step needs 2^32 rows or more"))?;
        let mut array = next;
        if self.store.supports[shape.support].is_shared {
            let mut key = self.multiplier(element, lead);
            key.push(shape.support as u64);
            let index = self.shared_keys.intern(&key)? as usize;
            self.shared_arrays.resize(self.shared_keys.len(), next);
            array = self.shared_arrays[index];
        }
        if array == next {
            self.arrays
                .push(ColumnList { skipped: self.skipped(element, lead), ..ColumnList::default() });
            self.extents.push(Extent::default());
        }
        let multiple = Multiple { element, array, lead };
        let requested = (shape.len as u32).saturating_sub(self.arrays[array as usize].skipped);
        let extent = &mut self.extents[array as usize];
        if extent.requested == extent.used && requested > extent.used {
            self.unfinished.push(multiple);
        }
        extent.requested = extent.requested.max(requested);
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

    /// Takes over the array that the previous matrix had for `multiple`, if that array is longer.
    pub(super) fn reuse(&mut self, multiple: Multiple, earlier: &mut ColumnList) {
        let array = &mut self.arrays[multiple.array as usize];
        if earlier.columns.len() > array.columns.len() {
            *array = std::mem::take(earlier);
        }
    }

    /// Fills the arrays of all requested rows. Returns the monomials that have joined the matrix
    /// since the last call.
    pub(super) fn multiply(&mut self, control: &Control) -> Result<Vec<u32>, Error> {
        let unfinished = std::mem::take(&mut self.unfinished);
        let mut incomplete = unfinished.clone();
        incomplete.retain(|multiple| self.missing_count(multiple) > 0);
        let mut rest = incomplete.as_slice();
        while !rest.is_empty() {
            control.check()?;
            // Batches are bounded, because every occurrence of a new product within a batch is a
            // failed lookup that one thread must repeat.
            let max_products = (8 * self.monomials.len()).min(1 << 19);
            let mut products = 0;
            let fits = |multiple: &&Multiple| {
                let fits = products <= max_products;
                products += self.missing_count(multiple);
                fits
            };
            let batch = rest.split_off(..rest.iter().take_while(fits).count()).unwrap_or_default();
            self.multiply_batch(batch, products)?;
        }
        for Multiple { array, .. } in unfinished {
            let Extent { requested, used } = &mut self.extents[array as usize];
            let columns = &self.arrays[array as usize].columns[*used as usize..*requested as usize];
            self.inherited.mark_as_used(columns);
            *used = *requested;
        }
        // Monomials that are close in the order have similar products, so sorting helps the cache.
        let mut new = std::mem::take(&mut self.inherited.newly_used);
        new.sort_unstable();
        new.extend(self.reported as u32..self.monomials.len() as u32);
        self.reported = self.monomials.len();
        Ok(new)
    }

    /// The number of requested columns that the array of `multiple` does not have yet.
    fn missing_count(&self, multiple: &Multiple) -> usize {
        let array = multiple.array as usize;
        (self.extents[array].requested as usize).saturating_sub(self.arrays[array].columns.len())
    }

    fn missing_products(&self, multiple: &Multiple) -> MissingProducts<'a> {
        let store = self.store;
        let support = &store.supports[store.shapes[multiple.element as usize].support];
        let array = &self.arrays[multiple.array as usize];
        let indices = &support.indices[array.skipped as usize + array.columns.len()..];
        let multiplier = self.multiplier(multiple.element, multiple.lead);
        let indices = &indices[..self.missing_count(multiple)];
        MissingProducts { multiplier, list: &store.lists[support.list], indices }
    }

    /// Appends the missing columns, `products` in total, to the arrays of some rows.
    fn multiply_batch(&mut self, batch: &[Multiple], products: usize) -> Result<(), Error> {
        const PRODUCTS_WORTH_A_TASK: usize = 1 << 13;
        let look_up = |multiple: &Multiple| {
            let MissingProducts { multiplier, list, indices } = self.missing_products(multiple);
            let columns = self.monomials.find_products(&multiplier, list, indices);
            let is_complete = !columns.contains(&Table::ABSENT);
            Lookup { columns, is_complete }
        };
        let least = (batch.len() * PRODUCTS_WORTH_A_TASK).div_ceil(products.max(1));
        let found = parallel::try_map_blocks(batch.len(), least, &|block| {
            Ok::<_, Error>(batch[block].iter().map(look_up).collect())
        })?;

        let w = self.layout.len();
        let mut product = vec![0; w];
        for (multiple, Lookup { mut columns, is_complete }) in batch.iter().zip(found) {
            if !is_complete {
                let MissingProducts { multiplier, list, indices } = self.missing_products(multiple);
                for (column, &list_index) in columns.iter_mut().zip(indices) {
                    if *column == Table::ABSENT {
                        let monomial = &list[list_index as usize * w..][..w];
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

    /// Renumbers the columns by ascending monomial, and moves the arrays into `step`. Returns the
    /// packed monomials of the columns, end to end.
    pub(super) fn sort_into(self, step: &mut SymbolicMatrix) -> Vec<u64> {
        const ARRAYS_WORTH_A_TASK: usize = 512;
        let Self { layout, monomials, inherited, mut arrays, extents, .. } = self;
        let is_used = inherited.is_used;
        let used: Vec<u32> = (0..is_used.len() as u32).filter(|&n| is_used[n as usize]).collect();
        let (words, ranks) = monomials.sorted_among(layout, &used, is_used.len());
        let renumber = |(arrays, extents): (&mut [ColumnList], &[Extent])| {
            for (ColumnList { columns, .. }, extent) in arrays.iter_mut().zip(extents) {
                if columns.len() > extent.used as usize {
                    *columns = columns[..extent.used as usize].into();
                }
                columns.iter_mut().for_each(|column| *column = ranks[*column as usize]);
            }
            Ok::<_, std::convert::Infallible>(())
        };
        let tasks = arrays.chunks_mut(ARRAYS_WORTH_A_TASK).zip(extents.chunks(ARRAYS_WORTH_A_TASK));
        let Ok(_) = parallel::try_map_items(tasks, renumber);
        for multiple in step.reducers.iter_mut().chain(&mut step.rows) {
            multiple.lead = multiple.lead.map(|column| ranks[column as usize]);
        }
        step.arrays = arrays;
        step.width = words.len() / layout.len();
        words
    }
}

impl InheritedMonomials {
    /// Records that the matrix has these columns. Columns that are not inherited are ignored.
    fn mark_as_used(&mut self, columns: &[u32]) {
        let is_used = self.is_used.as_mut_slice();
        let Some(last) = is_used.len().checked_sub(1) else { return };
        for &column in columns {
            // One branch, rarely taken. A separate test for an inherited column would be unpredictable.
            if !is_used[last.min(column as usize)] & (column as usize <= last) {
                is_used[column as usize] = true;
                self.newly_used.push(column);
            }
        }
    }
}
