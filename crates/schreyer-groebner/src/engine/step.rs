//! One matrix of F4, without its coefficients, and the symbolic preprocessing that builds it.

use std::ops::Range;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::elimination::{OwnedRow, Reducers, Row};
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Table, Words};
use schreyer_rings::Field;

use super::Leads;
use super::multiples::{Array, Multiples};
use super::store::{Placement, Store};

/// A multiple of an element.
#[derive(Clone, Copy, Debug)]
pub(super) struct Multiple {
    element: u32,
    array: u32,
    /// The column of the leading term, if that is part of the row.
    lead: Option<u32>,
}

#[derive(Debug, Default)]
pub(super) struct Step {
    width: usize,
    arrays: Vec<Array>,
    pub(super) reducers: Vec<Multiple>,
    pub(super) rows: Vec<Multiple>,
}

impl Step {
    pub(super) fn matrix<'a, F: Field>(
        &'a self,
        field: &'a F,
        tails: &'a [Vec<F::Element>],
    ) -> (Reducers<'a, F>, Vec<Row<'a, F>>) {
        let tail = |multiple: &Multiple| {
            let Array { skipped, columns, .. } = &self.arrays[multiple.array as usize];
            Row::new(columns, tails[multiple.element as usize].get(*skipped..).unwrap_or_default())
        };
        let mut reducers = Reducers::new(field, self.width);
        self.reducers
            .iter()
            .filter_map(|multiple| Some((multiple.lead?, tail(multiple))))
            .for_each(|(pivot, tail)| reducers.insert(pivot, tail));
        let rows = self.rows.iter().map(|multiple| {
            multiple.lead.map_or(tail(multiple), |lead| tail(multiple).with_unit(lead))
        });
        (reducers, rows.collect())
    }
}

pub(super) struct Builder<'a, E> {
    layout: &'a Layout,
    store: &'a Store,
    tails: &'a [Vec<E>],
    multiples: Multiples<'a>,
    has_reducer: Vec<bool>,
    step: Step,
}

impl<'a, E> Builder<'a, E> {
    /// Terms in a lower block than `floor` are left out.
    pub(super) fn new(
        layout: &'a Layout,
        store: &'a Store,
        tails: &'a [Vec<E>],
        floor: u32,
    ) -> Self {
        let multiples = Multiples::new(layout, &store.supports, floor);
        Self { layout, store, tails, multiples, has_reducer: Vec::new(), step: Step::default() }
    }

    /// The tail of the multiple of `element` that leads with `lead`.
    fn tail(&mut self, element: u32, lead: &[u64]) -> Result<Multiple, Error> {
        let shape = &self.store.shapes[element as usize];
        let multiplier = self.layout.quotient(lead, &shape.lead);
        let length = self.tails[element as usize].len();
        let array = self.multiples.request(multiplier, shape.support, length)?;
        Ok(Multiple { element, array, lead: None })
    }

    fn multiple(&mut self, element: u32, lead: &[u64]) -> Result<Multiple, Error> {
        let column = self.multiples.monomials.intern(lead)?;
        Ok(Multiple { lead: Some(column), ..self.tail(element, lead)? })
    }

    /// Adds the multiple of `element` that leads with `lead` as a row to reduce.
    pub(super) fn add_row(&mut self, element: u32, lead: &[u64]) -> Result<(), Error> {
        let multiple = self.multiple(element, lead)?;
        self.step.rows.push(multiple);
        Ok(())
    }

    /// Adds the tail of `element` as a row to reduce.
    pub(super) fn add_tail(&mut self, element: u32) -> Result<(), Error> {
        let multiple = self.tail(element, &self.store.shapes[element as usize].lead)?;
        self.step.rows.push(multiple);
        Ok(())
    }

    /// Adds the multiple of `element` that leads with `lead` as the reducer of that monomial.
    pub(super) fn add_reducer(&mut self, element: u32, lead: &[u64]) -> Result<(), Error> {
        let multiple = self.multiple(element, lead)?;
        self.has_reducer.resize(self.multiples.monomials.len(), false);
        multiple.lead.into_iter().for_each(|column| self.has_reducer[column as usize] = true);
        self.step.reducers.push(multiple);
        Ok(())
    }

    /// Gives a reducer to each monomial that can have one. Also gives the monomial of each column.
    pub(super) fn finish(
        mut self,
        leads: &Leads<'_>,
        control: &Control,
    ) -> Result<(Step, Vec<u64>), Error> {
        let mut done = 0;
        loop {
            self.multiples.multiply(control)?;
            let monomials = &self.multiples.monomials;
            let fresh = done..monomials.len();
            if fresh.is_empty() {
                break;
            }
            self.has_reducer.resize(fresh.end, false);
            done = fresh.end;
            for (column, element) in divisors(monomials, fresh, &self.has_reducer, leads, control)?
            {
                let lead = Words::from_slice(self.multiples.monomials.get(column));
                let multiple = Multiple { lead: Some(column), ..self.tail(element, &lead)? };
                self.step.reducers.push(multiple);
            }
        }
        let (words, places) = self.multiples.monomials.sorted(self.layout);
        let mut step = self.step;
        let leads = step
            .reducers
            .iter_mut()
            .chain(&mut step.rows)
            .filter_map(|multiple| multiple.lead.as_mut());
        leads.for_each(|column| *column = places[*column as usize]);
        step.arrays = self.multiples.into_arrays(&places);
        step.width = places.len();
        Ok((step, words))
    }
}

/// Those of some monomials that lack a reducer and can have one, each with an element that divides it.
fn divisors(
    monomials: &Table,
    numbers: Range<usize>,
    has_reducer: &[bool],
    leads: &Leads<'_>,
    control: &Control,
) -> Result<Vec<(u32, u32)>, Stopped> {
    const MONOMIALS_WORTH_A_TASK: usize = 512;
    parallel::try_map_blocks(numbers.len(), MONOMIALS_WORTH_A_TASK, &|block| {
        let mut found = Vec::new();
        for number in block.map(|i| numbers.start + i).filter(|&number| !has_reducer[number]) {
            control.check()?;
            found.extend(leads.find(monomials.get(number as u32)).map(|e| (number as u32, e)));
        }
        Ok(found)
    })
}

/// The matrices of a run that gave something new, cut down to the rows that did. With it the run
/// can be repeated modulo another prime with no monomial in sight, and no reduction to zero.
#[derive(Debug, Default)]
pub(crate) struct Trace(pub(super) Vec<Recorded>);

#[derive(Debug)]
pub(super) struct Recorded {
    pub(super) step: Step,
    /// The pivots of the echelon form; `None` if the rows are tails, and are only reduced.
    pub(super) pivots: Option<Vec<u32>>,
    pub(super) placement: Placement,
}

/// Takes the pivots off monic rows.
pub(super) fn split_pivots<F: Field>(rows: &mut [OwnedRow<F>]) -> Vec<u32> {
    rows.iter_mut().filter_map(|row| row.values.pop().and(row.columns.pop())).collect()
}

impl Trace {
    /// The coefficients of all elements, given those of the first ones, or `None` if the run takes
    /// another course in this field.
    pub(crate) fn replay<F: Field>(
        &self,
        field: &F,
        mut tails: Vec<Vec<F::Element>>,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>, Stopped> {
        for Recorded { step, pivots, placement } in &self.0 {
            let (reducers, rows) = step.matrix(field, &tails);
            let mut rows = match pivots {
                Some(_) => reducers.echelon(&rows, false, control)?.rows,
                None => reducers.remainders(&rows, control)?,
            };
            if pivots.as_ref().is_some_and(|pivots| *pivots != split_pivots(&mut rows)) {
                return Ok(None);
            }
            for (element, row) in rows.into_iter().enumerate() {
                let Some(tail) = placement.spread(field, element, row) else { return Ok(None) };
                tails.push(tail);
            }
        }
        Ok(Some(tails))
    }
}
