//! Symbolic preprocessing: a reducer for each monomial that comes up in a matrix of F4.

use schreyer_control::{Control, Stopped};
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Table};

use super::multiples::Multiples;
use super::step::{ColumnList, Multiple, SymbolicMatrix};
use super::store::Store;

/// A matrix, and the monomial of each of its columns.
#[derive(Debug, Default)]
pub(super) struct MacaulayMatrix {
    pub(super) step: SymbolicMatrix,
    pub(super) monomials: Vec<u64>,
}

/// The reducers of an earlier matrix, whose columns number the first monomials of this one.
struct Inherited {
    /// The reducer of each column that had one.
    reducers: Vec<Option<InheritedReducer>>,
    arrays: Vec<ColumnList>,
}

#[derive(Clone, Copy)]
struct InheritedReducer {
    element: u32,
    /// An index into [`Inherited::arrays`].
    array: u32,
}

/// Chooses the element whose multiple reduces a monomial, if there is one.
pub(super) type ChooseReducer<'a> = dyn Fn(&[u64]) -> Option<u32> + Sync + 'a;

pub(super) struct Builder<'a> {
    choose_reducer: Box<ChooseReducer<'a>>,
    multiples: Multiples<'a>,
    inherited: Inherited,
    step: SymbolicMatrix,
}

impl<'a> Builder<'a> {
    /// Terms in a lower block than `floor` are left out. Reducers that also occur in the previous
    /// matrix `last` are not multiplied again; `last` must have been built with the same floor.
    pub(super) fn new(
        layout: &'a Layout,
        store: &'a Store,
        choose_reducer: Box<ChooseReducer<'a>>,
        floor: u32,
        last: MacaulayMatrix,
    ) -> Self {
        let mut reducers = vec![None; last.step.width];
        for &Multiple { element, array, lead } in &last.step.reducers {
            if let Some(lead) = lead {
                reducers[lead as usize] = Some(InheritedReducer { element, array });
            }
        }
        let inherited = Inherited { reducers, arrays: last.step.arrays };
        let known = Table::of_distinct(layout.len(), last.monomials);
        let multiples = Multiples::new(layout, store, floor, known);
        Self { choose_reducer, multiples, inherited, step: SymbolicMatrix::default() }
    }

    fn multiple(&mut self, element: u32, lead: &[u64]) -> Result<Multiple, Error> {
        let column = self.multiples.column(lead)?;
        self.multiples.request(element, Some(column))
    }

    /// Adds the multiple of `element` that leads with `lead` as a row to reduce.
    pub(super) fn add_row(&mut self, element: u32, lead: &[u64]) -> Result<(), Error> {
        let multiple = self.multiple(element, lead)?;
        self.step.rows.push(multiple);
        Ok(())
    }

    /// Adds the tail of `element` as a row to reduce.
    pub(super) fn add_tail(&mut self, element: u32) -> Result<(), Error> {
        self.step.rows.push(self.multiples.request(element, None)?);
        Ok(())
    }

    /// Adds the multiple of `element` that leads with `lead` as the reducer of that monomial.
    pub(super) fn add_reducer(&mut self, element: u32, lead: &[u64]) -> Result<(), Error> {
        let multiple = self.multiple(element, lead)?;
        self.step.reducers.push(multiple);
        Ok(())
    }

    /// Gives a reducer to each monomial that can have one.
    pub(super) fn finish(mut self, control: &Control) -> Result<MacaulayMatrix, Error> {
        let mut leads: Vec<u32> = self.step.reducers.iter().filter_map(|r| r.lead).collect();
        leads.sort_unstable();
        let mut fresh = self.multiples.multiply(control)?;
        fresh.retain(|column| leads.binary_search(column).is_err());
        while !fresh.is_empty() {
            self.add_reducers(&fresh, control)?;
            fresh = self.multiples.multiply(control)?;
        }
        let Self { multiples, inherited, mut step, .. } = self;
        drop(inherited);
        let monomials = multiples.sort_into(&mut step);
        Ok(MacaulayMatrix { step, monomials })
    }

    fn add_reducers(&mut self, columns: &[u32], control: &Control) -> Result<(), Error> {
        let monomials = &self.multiples.monomials;
        for (column, element) in divisors(monomials, columns, &self.choose_reducer, control)? {
            let multiple = self.multiples.request(element, Some(column))?;
            if let Some(&Some(earlier)) = self.inherited.reducers.get(column as usize)
                && earlier.element == element
            {
                self.multiples.reuse(multiple, &mut self.inherited.arrays[earlier.array as usize]);
            }
            self.step.reducers.push(multiple);
        }
        Ok(())
    }
}

/// The reducible monomials among `numbers`, each with an element whose leading monomial divides it.
fn divisors(
    monomials: &Table,
    numbers: &[u32],
    choose_reducer: &ChooseReducer<'_>,
    control: &Control,
) -> Result<Vec<(u32, u32)>, Stopped> {
    const MONOMIALS_WORTH_A_TASK: usize = 256;
    parallel::try_map_blocks(numbers.len(), MONOMIALS_WORTH_A_TASK, &|block| {
        let mut found = Vec::new();
        for &number in &numbers[block] {
            control.check()?;
            found.extend(choose_reducer(monomials.get(number)).map(|element| (number, element)));
        }
        Ok(found)
    })
}
