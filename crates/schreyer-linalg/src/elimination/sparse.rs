//! Elimination one sparse row at a time, over any field.

use std::collections::HashMap;

use schreyer_control::{Control, Stopped};
use schreyer_rings::Field;
use schreyer_rings::fraction_free::{Cleared, Scale};

use super::{Echelon, Method, Output, OwnedRow, Reducers, Row, scaled};
use crate::{Accumulator, SparseVector, parallel};

pub(super) struct Sparse;

/// For each pivot whose tail has fractions, the values of that tail over one denominator.
struct ClearedTails<F: Field> {
    by_pivot: HashMap<u32, usize>,
    values: Vec<Cleared<F::Element>>,
}

impl<F: Field> ClearedTails<F> {
    fn new() -> Self {
        Self { by_pivot: HashMap::new(), values: Vec::new() }
    }

    fn of(reducers: &Reducers<'_, F>) -> Self {
        let mut cleared = Self::new();
        if F::IS_PRIME || reducers.field.characteristic() != 0 {
            return cleared;
        }
        // The multiples of one polynomial borrow the same values.
        let mut index_by_values = HashMap::new();
        for (pivot, tail) in (0..).zip(&reducers.tails) {
            let Some(tail) = tail else { continue };
            let slot = index_by_values.entry(tail.values.as_ptr_range());
            let index = slot.or_insert_with(|| cleared.insert(reducers.field, pivot, *tail));
            cleared.by_pivot.extend(index.map(|index| (pivot, index)));
        }
        cleared
    }

    fn insert(&mut self, field: &F, pivot: u32, tail: Row<'_, F>) -> Option<usize> {
        self.values.push(field.clear_denominators(tail.values.iter())?);
        self.by_pivot.insert(pivot, self.values.len() - 1);
        Some(self.values.len() - 1)
    }

    fn get(&self, pivot: u32) -> Option<&Cleared<F::Element>> {
        if F::IS_PRIME { None } else { Some(&self.values[*self.by_pivot.get(&pivot)?]) }
    }
}

struct Workspace<'a, F: Field> {
    field: &'a F,
    sum: Accumulator<F>,
    scale: Scale<F>,
    remainder: SparseVector<F>,
}

impl<'a, F: Field> Workspace<'a, F> {
    fn new(field: &'a F, width: usize) -> Self {
        let sum = Accumulator::new(field, width);
        Self { field, sum, scale: Scale::ONE, remainder: SparseVector::new() }
    }

    /// Adds a multiple of a row, without its unit. The factor is at the scale of the sum.
    #[inline]
    fn add(&mut self, row: Row<'_, F>, cleared: Option<&Cleared<F::Element>>, factor: F::Element) {
        let Self { field, sum, scale, .. } = self;
        let values = cleared.map_or(row.values, |cleared| &cleared.numerators);
        let entries = row.columns.iter().copied().zip(values);
        let denominator = cleared.map(|cleared| &cleared.denominator);
        scaled::add_multiple(*field, sum, scale, entries, factor, denominator);
    }

    /// Reduces `row` into `self.remainder`, and appends the terms of the quotient to `quotient` by
    /// descending column.
    fn reduce<'t>(
        &mut self,
        row: Row<'_, F>,
        tail_of: impl Fn(u32) -> Option<Row<'t, F>>,
        cleared: &ClearedTails<F>,
        mut quotient: Option<&mut Vec<(u32, F::Element)>>,
    ) {
        let field = self.field;
        self.scale = Scale::ONE;
        row.unit.into_iter().for_each(|column| self.sum.add_entry(column, &field.one()));
        self.add(row, field.clear_denominators(row.values.iter()).as_ref(), field.one());
        while let Some((column, value)) = self.sum.pop_where(|column| tail_of(column).is_some()) {
            let factor = field.neg(&value);
            if let Some(quotient) = &mut quotient {
                quotient.push((column, self.scale.down(field, value)));
            }
            if let Some(tail) = tail_of(column) {
                self.add(tail, cleared.get(column), factor);
            }
        }
        self.sum.drain_into(&mut self.remainder);
    }

    fn remainder(&self) -> OwnedRow<F> {
        let entries = self.remainder.as_column().iter();
        entries
            .map(|(column, value)| (column, self.scale.down(self.field, value.clone())))
            .collect()
    }
}

impl<F: Field> Method<F> for Sparse {
    fn reduce(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        output: Output,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        let cleared = ClearedTails::of(reducers);
        let reduce = |work: &mut Workspace<'_, F>, row: &Row<'_, F>| {
            control.check()?;
            let mut quotient = (output == Output::Quotient).then(Vec::new);
            work.reduce(
                *row,
                |column| reducers.tails[column as usize],
                &cleared,
                quotient.as_mut(),
            );
            Ok(quotient.map_or_else(|| work.remainder(), |terms| terms.into_iter().rev().collect()))
        };
        // Waking a thread takes about as long as a small matrix over a finite field does.
        const ENTRIES_WORTH_A_TASK: usize = 1 << 11;
        let is_small = F::IS_PRIME && reducers.entries + rows.len() < ENTRIES_WORTH_A_TASK;
        parallel::try_map_blocks(rows.len(), if is_small { rows.len() } else { 4 }, &|block| {
            let mut work = Workspace::new(reducers.field, reducers.tails.len());
            rows[block].iter().map(|row| reduce(&mut work, row)).collect()
        })
    }

    fn triangulate(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        _: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped> {
        let remainders = self.reduce(reducers, rows, Output::Remainder, control)?;
        let mut work = Workspace::new(reducers.field, reducers.tails.len());
        let mut echelon = Vec::<OwnedRow<F>>::new();
        let mut cleared = ClearedTails::new();
        let mut independent = Vec::new();
        let mut by_pivot: Vec<Option<u32>> = vec![None; reducers.tails.len()];
        for (index, row) in remainders.into_iter().enumerate() {
            control.check()?;
            work.reduce(
                row.as_row(),
                |column| Some(echelon[by_pivot[column as usize]? as usize].tail()),
                &cleared,
                None,
            );
            work.remainder.make_monic(reducers.field);
            if let Some((pivot, _)) = work.remainder.as_column().pivot() {
                by_pivot[pivot as usize] = Some(echelon.len() as u32);
                let monic = OwnedRow::from(work.remainder.as_column());
                cleared.insert(reducers.field, pivot, monic.tail());
                echelon.push(monic);
                independent.push(index);
            }
        }
        Ok(Echelon { rows: echelon, independent: Some(independent) })
    }

    fn substitute(
        &self,
        field: &F,
        width: usize,
        mut rows: Vec<OwnedRow<F>>,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        let mut work = Workspace::new(field, width);
        let mut by_pivot = vec![None::<u32>; width];
        let mut cleared = ClearedTails::new();
        for index in 0..rows.len() {
            control.check()?;
            work.reduce(
                rows[index].as_row(),
                |column| Some(rows[by_pivot[column as usize]? as usize].tail()),
                &cleared,
                None,
            );
            rows[index] = work.remainder();
            if let Some(&pivot) = rows[index].columns.last() {
                by_pivot[pivot as usize] = Some(index as u32);
                cleared.insert(field, pivot, rows[index].tail());
            }
        }
        Ok(rows)
    }
}
