//! Elimination one sparse row at a time, over any field.

use schreyer_control::{Control, Stopped};
use schreyer_rings::Field;

use super::{Echelon, Keep, Method, OwnedRow, Reducers, Row};
use crate::{Accumulator, SparseVector, parallel};

pub(super) struct Sparse;

struct Workspace<'a, F: Field> {
    field: &'a F,
    sum: Accumulator<F>,
    remainder: SparseVector<F>,
}

impl<'a, F: Field> Workspace<'a, F> {
    fn new(field: &'a F, width: usize) -> Self {
        Self { field, sum: Accumulator::new(field, width), remainder: SparseVector::new() }
    }

    /// Leaves the remainder in its place, and hands over the quotient from the top down.
    fn reduce<'t>(
        &mut self,
        row: Row<'_, F>,
        tail_of: impl Fn(u32) -> Option<Row<'t, F>>,
        mut quotient: impl FnMut(u32, F::Element),
    ) {
        row.entries().for_each(|(column, value)| self.sum.add_entry(column, value));
        row.unit.into_iter().for_each(|column| self.sum.add_entry(column, &self.field.one()));
        while let Some((column, value)) = self.sum.pop_where(|column| tail_of(column).is_some()) {
            if let Some(tail) = tail_of(column) {
                self.sum.add_entries(tail.entries(), &self.field.neg(&value));
            }
            quotient(column, value);
        }
        self.sum.drain_into(&mut self.remainder);
    }

    fn remainder(&self) -> OwnedRow<F> {
        self.remainder.as_column().into()
    }
}

impl<F: Field> Method<F> for Sparse {
    fn reduce(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        keep: Keep,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        let reduce = |work: &mut Workspace<'_, F>, row: &Row<'_, F>| {
            control.check()?;
            let mut quotient = Vec::new();
            let record = |column, value| {
                quotient.extend((keep == Keep::Quotient).then_some((column, value)))
            };
            work.reduce(*row, |column| by.tails[column as usize], record);
            Ok(if keep == Keep::Quotient {
                quotient.into_iter().rev().collect()
            } else {
                work.remainder()
            })
        };
        parallel::try_map_blocks(rows.len(), 4, &|block| {
            let mut work = Workspace::new(by.field, by.tails.len());
            rows[block].iter().map(|row| reduce(&mut work, row)).collect()
        })
    }

    fn triangulate(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        _: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped> {
        let remainders = self.reduce(by, rows, Keep::Remainder, control)?;
        let mut work = Workspace::new(by.field, by.tails.len());
        let mut found = Vec::<OwnedRow<F>>::new();
        let mut independent = Vec::new();
        let mut by_pivot: Vec<Option<u32>> = vec![None; by.tails.len()];
        for (index, row) in remainders.into_iter().enumerate() {
            control.check()?;
            work.reduce(
                row.as_row(),
                |column| Some(found[by_pivot[column as usize]? as usize].tail()),
                |_, _| {},
            );
            work.remainder.make_monic(by.field);
            if let Some((pivot, _)) = work.remainder.as_column().pivot() {
                by_pivot[pivot as usize] = Some(found.len() as u32);
                found.push(work.remainder());
                independent.push(index);
            }
        }
        Ok(Echelon { rows: found, independent: Some(independent) })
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
        for index in 0..rows.len() {
            control.check()?;
            work.reduce(
                rows[index].as_row(),
                |column| Some(rows[by_pivot[column as usize]? as usize].tail()),
                |_, _| {},
            );
            rows[index] = work.remainder();
            rows[index]
                .columns
                .last()
                .into_iter()
                .for_each(|&pivot| by_pivot[pivot as usize] = Some(index as u32));
        }
        Ok(rows)
    }
}
