//! Structured Gaussian elimination, for a matrix with short rows.
//!
//! Pivots are taken in the order of the fill-in that they cause (Markowitz), for as long as that makes
//! the rest cheaper. The rest goes to the Lanczos algorithm if it is large, and to dense elimination if
//! it is small or the Lanczos algorithm does not apply.

use schreyer_control::Stopped;
use schreyer_linalg::elimination::{Reducers, rank_by_lanczos, suits_lanczos};
use schreyer_rings::{Field, Fp, Ring};

use super::{Row, Solver};

/// With fewer rows or columns left, dense elimination is faster than the Lanczos algorithm.
const SMALLEST_FOR_LANCZOS: usize = 2500;
/// A column costs the Lanczos algorithm as much as half this many entries.
const FILL_FOR_LANCZOS: usize = 130;
/// A sparse operation costs as much as this many dense ones.
const SPARSE_COST: usize = 200;

struct Elimination<'a> {
    field: &'a Fp,
    /// By ascending column. A row that has been a pivot is empty.
    rows: Vec<Row>,
    /// For each column, the number of rows that have it.
    counts: Vec<u32>,
    /// For each column, the rows that have it or once had it.
    holders: Vec<Vec<u32>>,
    rank: usize,
    buffer: Row,
}

/// The size of what is left of a matrix.
#[derive(Clone, Copy)]
struct Size {
    rows: usize,
    columns: usize,
    entries: usize,
}

pub(super) fn rank(solver: Solver<'_>, rows: Vec<Row>, columns: usize) -> Result<usize, Stopped> {
    let Solver { field, is_randomized, control } = solver;
    let mut state = Elimination::new(field, rows, columns);
    if is_randomized && suits_lanczos(field) {
        state.eliminate_while(solver, &|size| FILL_FOR_LANCZOS + size.entries / size.columns)?;
        let size = state.size();
        if size.rows.min(size.columns) >= SMALLEST_FOR_LANCZOS {
            state.renumber();
            let rows: Vec<_> = state.rows.iter().map(Row::as_row).collect();
            if let Some(rank) = rank_by_lanczos(field, &rows, size.columns, control)? {
                return Ok(state.rank + rank);
            }
            state = Elimination {
                rank: state.rank,
                ..Elimination::new(field, state.rows, size.columns)
            };
        }
    }
    state.eliminate_while(solver, &|size| size.rows.min(size.columns).pow(2) / SPARSE_COST)?;
    let width = state.size().columns;
    state.renumber();
    let rows: Vec<_> = state.rows.iter().map(Row::as_row).collect();
    Ok(state.rank + Reducers::new(field, width).rank(&rows, is_randomized, control)?)
}

impl<'a> Elimination<'a> {
    fn new(field: &'a Fp, mut rows: Vec<Row>, columns: usize) -> Self {
        let mut holders = vec![Vec::new(); columns];
        for (index, row) in (0..).zip(&mut rows) {
            if !row.columns.is_sorted() {
                let mut entries = row.columns.drain(..).zip(row.values.drain(..)).collect();
                super::add_duplicates(field, &mut entries);
                *row = entries.into_iter().collect();
            }
            row.columns.iter().for_each(|&column| holders[column as usize].push(index));
        }
        let counts = holders.iter().map(|rows| rows.len() as u32).collect();
        Self { field, rows, counts, holders, rank: 0, buffer: Row::default() }
    }

    fn size(&self) -> Size {
        Size {
            rows: self.rows.iter().filter(|row| !row.columns.is_empty()).count(),
            columns: self.counts.iter().filter(|&&count| count > 0).count(),
            entries: self.counts.iter().map(|&count| count as usize).sum(),
        }
    }

    /// Takes pivots in passes over the rows. The fill-in that a pivot may cause rises when a pass finds
    /// few, until it exceeds `most_fill` of what is left.
    fn eliminate_while(
        &mut self,
        solver: Solver<'_>,
        most_fill: &dyn Fn(Size) -> usize,
    ) -> Result<(), Stopped> {
        let mut fill = 0;
        loop {
            let size = self.size();
            if size.columns == 0 || fill > most_fill(size) {
                return Ok(());
            }
            let before = self.rank;
            for row in 0..self.rows.len() {
                solver.control.check()?;
                self.pivot_if_cheap(row, fill);
            }
            if (self.rank - before) * 64 <= size.columns {
                fill += 1 + fill / 4;
            }
        }
    }

    /// Drops the empty rows and columns. No pivot can be taken afterwards.
    fn renumber(&mut self) {
        self.holders = Vec::new();
        self.rows.retain(|row| !row.columns.is_empty());
        let used = self.counts.iter_mut().filter(|count| **count > 0);
        used.zip(0..).for_each(|(count, number)| *count = number);
        let numbers = std::mem::take(&mut self.counts);
        let columns = self.rows.iter_mut().flat_map(|row| &mut row.columns);
        columns.for_each(|column| *column = numbers[*column as usize]);
    }

    /// Takes the best pivot of a row, if it adds at most about `fill` entries to the matrix.
    fn pivot_if_cheap(&mut self, index: usize, fill: usize) {
        let columns = &self.rows[index].columns;
        let counts = columns.iter().map(|&column| self.counts[column as usize] as usize);
        let Some((at, count)) = counts.enumerate().min_by_key(|entry| entry.1) else { return };
        if columns.len().saturating_sub(2) * count.saturating_sub(2) > fill {
            return;
        }
        let mut row = std::mem::take(&mut self.rows[index]);
        row.columns.iter().for_each(|&column| self.counts[column as usize] -= 1);
        let column = row.columns.remove(at);
        let inverse = self.field.inverse(&row.values.remove(at)).expect("entries are not zero");
        row.values.iter_mut().for_each(|value| *value = self.field.mul(value, &inverse));
        for holder in std::mem::take(&mut self.holders[column as usize]) {
            self.eliminate(holder as usize, column, &row);
        }
        self.counts[column as usize] = 0;
        self.rank += 1;
    }

    /// Clears a column of a row, by the monic row with that pivot and this tail.
    fn eliminate(&mut self, index: usize, pivot: u32, tail: &Row) {
        let Self { field, rows, counts, holders, buffer: sum, .. } = self;
        let row = &mut rows[index];
        let Ok(at) = row.columns.binary_search(&pivot) else { return };
        row.columns.remove(at);
        let factor = field.neg(&row.values.remove(at));
        sum.columns.clear();
        sum.values.clear();
        let mut next = 0;
        for (&column, value) in tail.columns.iter().zip(&tail.values) {
            while next < row.columns.len() && row.columns[next] < column {
                sum.columns.push(row.columns[next]);
                sum.values.push(row.values[next]);
                next += 1;
            }
            let mut value = field.mul(value, &factor);
            if row.columns.get(next) == Some(&column) {
                value = field.add(&value, &row.values[next]);
                next += 1;
            } else {
                counts[column as usize] += 1;
                holders[column as usize].push(index as u32);
            }
            if value == 0 {
                counts[column as usize] -= 1;
            } else {
                sum.columns.push(column);
                sum.values.push(value);
            }
        }
        sum.columns.extend_from_slice(&row.columns[next..]);
        sum.values.extend_from_slice(&row.values[next..]);
        row.columns.clone_from(&sum.columns);
        row.values.clone_from(&sum.values);
    }
}
