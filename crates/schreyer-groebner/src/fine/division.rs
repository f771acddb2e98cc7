//! Division with remainder.

use rayon::prelude::*;
use schreyer_control::Control;
use schreyer_linalg::{Accumulator, Column, SparseMatrix, SparseVector, parallel};
use schreyer_poly::Error;
use schreyer_poly::fine::grade::colex;
use schreyer_poly::fine::{GradedColumns, Grades, Upsets};
use schreyer_rings::Field;

/// Divisors for a division, indexed by their leading terms. They need not be a Gröbner basis.
#[derive(Clone, Debug, PartialEq)]
pub struct Divisors<F: Field> {
    elements: GradedColumns<F>,
    leading: Upsets,
    /// For each corner of `leading`, the first element with that leading term.
    pub(super) by_corner: Vec<usize>,
}

/// The result of dividing several elements: `dividends = divisors · quotients + remainders`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Division<F: Field> {
    /// A column for each dividend, with a row for each divisor.
    pub quotients: GradedColumns<F>,
    /// A column for each dividend, with no term that a leading term divides.
    pub remainders: GradedColumns<F>,
}

impl<F: Field> Divisors<F> {
    /// Indexes `elements`, each of which must have one grade. Zero columns divide nothing.
    pub fn new(elements: GradedColumns<F>) -> Result<Self, Error> {
        if !elements.upsets().is_principal() {
            return Err(Error::NotFree);
        }
        let grades = elements.upsets().corners();
        let pivot = |j: usize| elements.scalars().column(j).pivot().map(|(row, _)| row as usize);
        let mut order: Vec<_> = (0..elements.len()).filter_map(|j| Some((pivot(j)?, j))).collect();
        sort_by_leading_term(&mut order, grades);
        let starts =
            (0..=elements.rank()).map(|row| order.partition_point(|&(pivot, _)| pivot < row));
        let leading =
            Upsets::from_runs(grades.select(order.iter().map(|&(_, j)| j)), starts.collect())?;

        let mut order = order.into_iter();
        let corners =
            leading.iter().enumerate().flat_map(|(row, up)| up.corners().map(move |g| (row, g)));
        let by_corner = corners
            .filter_map(|(row, corner)| {
                order.find(|&(pivot, j)| pivot == row && grades.get(j) == corner)
            })
            .map(|(_, j)| j)
            .collect();
        Ok(Self { elements, leading, by_corner })
    }

    /// The divisors, as they were given.
    pub fn elements(&self) -> &GradedColumns<F> {
        &self.elements
    }

    /// For each row, the grades at which a leading term divides it.
    pub fn leading_module(&self) -> &Upsets {
        &self.leading
    }

    /// Divides each of `dividends`, which must have one grade each.
    pub fn divide(
        &self,
        dividends: &GradedColumns<F>,
        control: &Control,
    ) -> Result<Division<F>, Error> {
        self.divide_all(None, dividends, control)
    }

    /// Like [`divide`](Self::divide), but tries the divisors in `first` before the others, and
    /// discards the quotients by `first`.
    pub fn divide_after(
        &self,
        first: &Self,
        dividends: &GradedColumns<F>,
        control: &Control,
    ) -> Result<Division<F>, Error> {
        self.divide_all(Some(first), dividends, control)
    }

    fn divide_all(
        &self,
        first: Option<&Self>,
        dividends: &GradedColumns<F>,
        control: &Control,
    ) -> Result<Division<F>, Error> {
        self.elements.check_same_ambient(dividends)?;
        if !dividends.upsets().is_principal() {
            return Err(Error::NotFree);
        }
        let field = dividends.ring();
        let grades = dividends.upsets().corners();
        self.divide_each(first, grades, "division", control, &|j, work| {
            work.sum.add(dividends.scalars().column(j), &field.one());
        })
    }

    /// For each of `grades`, divides what `load` puts into the workspace.
    pub(super) fn divide_each(
        &self,
        first: Option<&Self>,
        grades: &Grades,
        name: &'static str,
        control: &Control,
        load: &(dyn Fn(usize, &mut Workspace<F>) + Sync),
    ) -> Result<Division<F>, Error> {
        const BLOCK: usize = 256;
        first.map_or(Ok(()), |first| self.elements.check_same_ambient(&first.elements))?;
        let field = self.elements.ring();
        let rank = self.elements.rank();
        let phase = control.phase(name, Some(grades.len()));
        let workspace = || Workspace { sum: Accumulator::new(field, rank), quotient: Vec::new() };
        let divide_block = |work: &mut Workspace<F>, block: usize| {
            let mut quotients = SparseMatrix::new();
            let mut remainders = SparseMatrix::new();
            let mut remainder = SparseVector::new();
            for j in block * BLOCK..grades.len().min((block + 1) * BLOCK) {
                load(j, work);
                self.reduce(first, grades.get(j), work);
                quotients.push_entries(field, work.quotient.drain(..));
                work.sum.drain_into(&mut remainder);
                remainders.push(remainder.as_column());
            }
            phase.advance(quotients.len()).map(|()| [quotients, remainders])
        };
        let blocks = parallel::try_map_blocks(grades.len().div_ceil(BLOCK), 1, &|blocks| {
            let mut work = workspace();
            blocks.map(|block| divide_block(&mut work, block)).collect()
        })?;
        let join = |part: usize, rank: usize| {
            let scalars = blocks.iter().flat_map(|block| block[part].columns()).collect();
            GradedColumns::from_parts(field, rank, scalars, grades.clone().into())
        };
        Ok(Division { quotients: join(0, self.elements.len())?, remainders: join(1, rank)? })
    }

    fn reduce(&self, first: Option<&Self>, grade: &[i32], work: &mut Workspace<F>) {
        let find = |row: u32| match first.and_then(|first| first.divisor(row, grade)) {
            Some((_, column)) => Some((None, column)),
            None => self.divisor(row, grade).map(|(index, column)| (Some(index), column)),
        };
        while let Some((row, value)) = work.sum.pop_where(|row| find(row).is_some()) {
            if let Some((index, divisor)) = find(row) {
                work.cancel(self.elements.ring(), &value, divisor, index);
            }
        }
    }

    #[inline]
    fn divisor(&self, row: u32, grade: &[i32]) -> Option<(usize, Column<'_, F>)> {
        let corner = self.leading.get(row as usize).corner_below(grade)?;
        let index = self.by_corner[self.leading.corner_range(row as usize).start + corner];
        Some((index, self.elements.scalars().column(index)))
    }
}

/// Sorts pivots, each with its column, by the pivot and then by the column's grade.
fn sort_by_leading_term(pivots: &mut [(usize, usize)], grades: &Grades) {
    pivots.par_sort_by(|a, b| a.0.cmp(&b.0).then_with(|| colex(grades.get(a.1), grades.get(b.1))));
}

/// The dividend that is being reduced, and its quotient so far.
pub(super) struct Workspace<F: Field> {
    pub(super) sum: Accumulator<F>,
    pub(super) quotient: Vec<(u32, F::Element)>,
}

impl<F: Field> Workspace<F> {
    /// Subtracts the multiple of `divisor` whose pivot is `value`, an entry not in the sum, and
    /// records it if the divisor has an index.
    #[inline]
    pub(super) fn cancel(
        &mut self,
        field: &F,
        value: &F::Element,
        divisor: Column<'_, F>,
        index: Option<usize>,
    ) {
        if let Some(factor) = divisor.pivot().and_then(|(_, lead)| field.divide(value, lead)) {
            self.sum.subtract(divisor.tail(), &factor);
            self.quotient.extend(index.map(|index| (index as u32, factor)));
        }
    }
}
