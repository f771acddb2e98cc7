//! Linear relations among the normal forms of ascending monomials.

use schreyer_control::Control;
use schreyer_linalg::elimination::{OwnedRow, Reducers, Row};
use schreyer_poly::{Error, FreeModule, Vector};
use schreyer_rings::Field;

use super::LARGEST_BATCH;
use super::staircase::Monomial;

/// A row has a combination of monomials in its low columns, and the normal form of that combination
/// in its high ones. So a pivot in a low column is the leading monomial of a relation.
pub(super) struct Relations<'a, F: Field> {
    module: &'a FreeModule<F>,
    /// The first of the high columns, and the end of them.
    split: u32,
    width: usize,
    /// The monomials of the low columns. Their normal forms are independent.
    standard: Vec<Monomial>,
    /// Monic rows with distinct high pivots, as many as there are standard monomials.
    echelon: Vec<OwnedRow<F>>,
}

impl<'a, F: Field> Relations<'a, F> {
    pub(super) fn new(module: &'a FreeModule<F>, dimension: usize) -> Self {
        let split = dimension + LARGEST_BATCH;
        let width = split + dimension;
        Self { module, split: split as u32, width, standard: Vec::new(), echelon: Vec::new() }
    }

    pub(super) fn standard_count(&self) -> usize {
        self.standard.len()
    }

    /// Takes in the next monomials. Gives the reduced relations whose leading monomial `is_new`,
    /// which is asked in ascending order.
    pub(super) fn add(
        &mut self,
        batch: Vec<Monomial>,
        normal_forms: &[OwnedRow<F>],
        is_new: &mut dyn FnMut(&Monomial) -> bool,
        control: &Control,
    ) -> Result<Vec<Vector<F>>, Error> {
        let first = self.standard.len();
        let mut rows = self.eliminate(normal_forms, control)?;
        let independent = rows.split_off(rows.partition_point(|row| pivot(row) < self.split));
        let monomial = |column: u32| match (column as usize).checked_sub(first) {
            Some(index) => &batch[index],
            None => &self.standard[column as usize],
        };
        let mut is_standard = vec![true; batch.len()];
        let mut relations = Vec::new();
        for row in rows {
            is_standard[pivot(&row) as usize - first] = false;
            if is_new(monomial(pivot(&row))) {
                let terms = row.columns.into_iter().map(monomial).zip(row.values).rev();
                let terms = terms.map(|(m, value)| (value, m.exponents(), m.position()));
                relations.push(self.module.vector_from_terms(terms)?);
            }
        }

        // The echelon form is reduced, so the other rows have no entry at a relation's pivot.
        let mut new_columns = Vec::new();
        for (monomial, is_standard) in batch.into_iter().zip(is_standard) {
            new_columns.push(self.standard.len() as u32);
            self.standard.extend(is_standard.then_some(monomial));
        }
        for mut row in independent {
            for column in row.columns.iter_mut().filter(|c| (first as u32..self.split).contains(c))
            {
                *column = new_columns[*column as usize - first];
            }
            self.echelon.push(row);
        }
        Ok(relations)
    }

    fn eliminate(
        &self,
        normal_forms: &[OwnedRow<F>],
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Error> {
        let mut reducers = Reducers::new(self.module.ring().coefficients(), self.width);
        for row in &self.echelon {
            let tail = Row::new(&row.columns[..row.columns.len() - 1], &row.values);
            reducers.insert(pivot(row), tail);
        }
        let raise = |row: &OwnedRow<F>| row.columns.iter().map(|c| c + self.split).collect();
        let columns: Vec<Vec<u32>> = normal_forms.iter().map(raise).collect();
        let rows = columns.iter().zip(normal_forms).zip(self.standard.len() as u32..);
        let rows: Vec<_> = rows
            .map(|((columns, row), own)| Row::new(columns, &row.values).with_unit(own))
            .collect();
        Ok(reducers.echelon(&rows, false, control)?.rows)
    }
}

fn pivot<F: Field>(row: &OwnedRow<F>) -> u32 {
    row.columns[row.columns.len() - 1]
}
