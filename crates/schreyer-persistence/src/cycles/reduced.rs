//! The standard reduction of a boundary matrix, for the columns that do not reduce to zero.

use std::collections::VecDeque;

use schreyer_linalg::{Accumulator, Column, SparseMatrix};
use schreyer_rings::Field;

use super::Chain;

/// Boundaries with distinct pivots. Rows are positions in an order of the cells, and the pivot of a column is
/// its last cell.
pub(super) struct ReducedColumns<'a, F: Field> {
    field: &'a F,
    /// The position of each row of the given columns.
    positions: &'a [u32],
    columns: SparseMatrix<F>,
    /// The cell of each column.
    cells: Vec<u32>,
    /// For each column that is [recorded](Self::push_recorded), the multiples of earlier columns that were
    /// added to its boundary.
    additions: SparseMatrix<F>,
    column_by_pivot: Vec<Option<u32>>,
    sum: Accumulator<F>,
}

impl<'a, F: Field> ReducedColumns<'a, F> {
    pub(super) fn new(field: &'a F, positions: &'a [u32]) -> Self {
        Self {
            field,
            positions,
            columns: SparseMatrix::new(),
            cells: Vec::new(),
            additions: SparseMatrix::new(),
            column_by_pivot: vec![None; positions.len()],
            sum: Accumulator::new(field, positions.len()),
        }
    }

    /// Reduces the boundary of a cell by the columns so far, and keeps it. It must be independent of them.
    /// Returns the multiple of each column that was added.
    pub(super) fn push(&mut self, cell: u32, boundary: Column<'_, F>) -> Chain<F> {
        let (remainder, additions) = self.reduce(boundary);
        self.column_by_pivot[remainder[0].0 as usize] = Some(self.cells.len() as u32);
        self.cells.push(cell);
        self.columns.push_entries(self.field, remainder);
        additions
    }

    /// Like [`push`](Self::push), and records what [`cycle_through`](Self::cycle_through) needs.
    pub(super) fn push_recorded(&mut self, cell: u32, boundary: Column<'_, F>) {
        let additions = self.push(cell, boundary);
        self.additions.push_entries(self.field, additions);
    }

    /// The column with a pivot, with positions as its rows.
    pub(super) fn with_pivot(&self, pivot: u32) -> Option<Column<'_, F>> {
        self.column_by_pivot[pivot as usize].map(|column| self.columns.column(column as usize))
    }

    /// The cycle that consists of a cell, whose boundary reduces to zero, and of cells of the columns.
    pub(super) fn cycle_through(&mut self, cell: u32, boundary: Column<'_, F>) -> Chain<F> {
        let (_, additions) = self.reduce(boundary);
        // Here the rows are columns. There are no more of those than there are pivots.
        additions.iter().for_each(|(column, factor)| self.sum.add_entry(*column, factor));
        let mut cycle = vec![(cell, self.field.one())];
        while let Some((column, factor)) = self.sum.pop_where(|_| true) {
            self.sum.add(self.additions.column(column as usize), &factor);
            cycle.push((self.cells[column as usize], factor));
        }
        self.sum.drain(|_, _| {});
        cycle
    }

    /// The remainder, with its pivot first, and the multiple of each column that was added.
    fn reduce(&mut self, boundary: Column<'_, F>) -> (Chain<F>, Chain<F>) {
        let field = self.field;
        let mut remainder = Vec::new();
        let mut additions = Vec::new();
        boundary
            .iter()
            .for_each(|(row, value)| self.sum.add_entry(self.positions[row as usize], value));
        while let Some((pivot, value)) = self.sum.pop_where(|_| true) {
            let Some(column) = self.column_by_pivot[pivot as usize] else {
                remainder.push((pivot, value));
                break;
            };
            let mut entries = self.columns.column(column as usize).iter();
            let factor =
                entries.next_back().and_then(|(_, lead)| field.divide(&field.neg(&value), lead));
            let factor = factor.expect("a pivot is not zero");
            self.sum.add_entries(entries, &factor);
            additions.push((column, factor));
        }
        self.sum.drain(|row, value| remainder.push((row, value)));
        (remainder, additions)
    }
}

/// The position of each vertex in a breadth-first search of a forest, which is given by the ends of its
/// edges. In that order the edges already have distinct pivots.
pub(super) fn breadth_first_positions(vertices: usize, edges: &[&[u32]]) -> Vec<u32> {
    let mut edges_at = vec![Vec::new(); vertices];
    for &ends in edges {
        ends.iter().for_each(|&end| edges_at[end as usize].push(ends));
    }
    let mut positions = vec![None; vertices];
    let mut count = 0;
    for root in 0..vertices {
        let mut queue = VecDeque::from([root]);
        while let Some(vertex) = queue.pop_front() {
            if positions[vertex].is_none() {
                positions[vertex] = Some(count);
                count += 1;
                queue.extend(edges_at[vertex].iter().copied().flatten().map(|&end| end as usize));
            }
        }
    }
    positions.into_iter().flatten().collect()
}
