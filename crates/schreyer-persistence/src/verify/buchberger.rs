//! Buchberger's algorithm on graded columns, kept plain so that it can be trusted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_control::Control;
use schreyer_linalg::{Accumulator, SparseVector};
use schreyer_poly::fine::grade::{colex, is_below};
use schreyer_poly::fine::{GradedColumns, Upsets};
use schreyer_rings::Field;

use super::series::{Series, minimal_joins};
use crate::Error;

pub(super) struct Buchberger<'a> {
    /// The rows, lowest first. Any order is correct, but an order by grade keeps the basis small.
    order: Option<Vec<u32>>,
    control: &'a Control,
}

pub(super) struct Basis<F: Field> {
    pub(super) elements: GradedColumns<F>,
    pub(super) series: Series,
    /// The elements of the last list that are not combinations of what came before them, ascending.
    pub(super) needed: Vec<usize>,
}

/// The basis so far. Grades are visited colexicographically, so the last axis never matters.
struct State<F: Field> {
    elements: GradedColumns<F>,
    /// For each row, the elements with that pivot that no other covers.
    by_pivot: Vec<Vec<usize>>,
    /// S-pairs, each with the coordinates of its grade reversed.
    pairs: BinaryHeap<Reverse<(Vec<i32>, usize, usize)>>,
    series: Series,
    sum: Accumulator<F>,
}

impl<'a> Buchberger<'a> {
    pub(super) fn new(rows: Option<&Upsets>, control: &'a Control) -> Self {
        let order = rows.map(|rows| {
            let mut order: Vec<u32> = (0..rows.len() as u32).collect();
            order.sort_by_key(|&row| rows.get(row as usize).corners().min());
            order
        });
        Self { order, control }
    }

    /// A minimal Gröbner basis of the module that all the lists generate.
    pub(super) fn run<F: Field>(&self, lists: &[&GradedColumns<F>]) -> Result<Basis<F>, Error> {
        let field = lists[0].ring();
        let rank = lists[0].rank();
        let order = self.order.clone().unwrap_or_else(|| (0..rank as u32).collect());
        let mut positions = vec![0; rank];
        (0u32..).zip(&order).for_each(|(position, &row)| positions[row as usize] = position);

        let mut inputs = Vec::new();
        for (list, columns) in lists.iter().enumerate() {
            let is_last = list + 1 == lists.len();
            for (index, (grade, column)) in columns.elements().enumerate() {
                inputs.push((grade, column, is_last.then_some(index)));
            }
        }
        inputs.sort_by(|a, b| colex(a.0, b.0));
        let phase = self.control.phase("verifying", Some(inputs.len()));

        let mut state = State {
            elements: GradedColumns::new(field, lists[0].parameters(), rank),
            by_pivot: vec![Vec::new(); rank],
            pairs: BinaryHeap::new(),
            series: Series::default(),
            sum: Accumulator::new(field, rank),
        };
        let mut needed = Vec::new();
        for block in inputs.chunks(256) {
            for &(grade, column, index_in_last) in block {
                state.reduce_pairs(Some(grade), self.control)?;
                column
                    .iter()
                    .for_each(|(row, value)| state.sum.add_entry(positions[row as usize], value));
                if state.insert(grade)? {
                    needed.extend(index_in_last);
                }
            }
            phase.advance(block.len())?;
        }
        state.reduce_pairs(None, self.control)?;
        needed.sort_unstable();
        let elements = state.elements.map_rows(rank, |row| Some(order[row as usize]))?;
        Ok(Basis { elements, series: state.series, needed })
    }
}

impl<F: Field> State<F> {
    /// Reduces the S-pairs up to a grade, or all of them.
    fn reduce_pairs(&mut self, until: Option<&[i32]>, control: &Control) -> Result<(), Error> {
        while let Some(Reverse((next, ..))) = self.pairs.peek()
            && until.is_none_or(|until| next.iter().le(until.iter().rev()))
            && let Some(Reverse((mut grade, i, j))) = self.pairs.pop()
        {
            control.check()?;
            let scalars = self.elements.scalars();
            let one = self.elements.ring().one();
            self.sum.add(scalars.column(i), &one);
            self.sum.subtract(scalars.column(j), &one);
            grade.reverse();
            self.insert(&grade)?;
        }
        Ok(())
    }

    /// Reduces the sum, and adds it to the basis unless it is zero.
    fn insert(&mut self, grade: &[i32]) -> Result<bool, Error> {
        let scalars = self.elements.scalars();
        let grades = self.elements.upsets().corners();
        let divisor = |row: u32| {
            self.by_pivot[row as usize].iter().copied().find(|&j| is_below(grades.get(j), grade))
        };
        while let Some((row, value)) = self.sum.pop_where(|row| divisor(row).is_some()) {
            if let Some(j) = divisor(row) {
                self.sum.subtract(scalars.column(j).tail(), &value);
            }
        }
        let mut element = SparseVector::new();
        self.sum.drain_into(&mut element);
        element.make_monic(self.elements.ring());
        let Some((pivot, _)) = element.as_column().pivot() else { return Ok(false) };

        let others = &mut self.by_pivot[pivot as usize];
        let new = scalars.len();
        let last = grade.len() - 1;
        let joins = minimal_joins(grade, others.iter().map(|&j| grades.get(j)));
        self.series.add_term(grade, 1);
        self.series.add_ideal(&joins, -1);
        for mut join in joins {
            let other = others.iter().copied().find(|&j| is_below(grades.get(j), &join));
            join.reverse();
            self.pairs.extend(other.map(|other| Reverse((join, new, other))));
        }
        others.retain(|&j| !is_below(&grade[..last], &grades.get(j)[..last]));
        others.push(new);
        self.elements.push(grade, element.as_column())?;
        Ok(true)
    }
}
