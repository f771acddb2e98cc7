//! One summand, as a module of its own.

use schreyer_control::Control;
use schreyer_linalg::SparseMatrix;
use schreyer_persistence::{Error, Grid, Module};
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use super::interval::is_interval;
use super::outline::{Outline, betti_table_from_grades};
use super::sweep::BlockSum;

/// A direct summand of a module.
#[derive(Clone, Debug, PartialEq)]
pub struct Summand<F: Field> {
    pub(super) module: Module<F>,
    /// The generators of the sweep that are its own, ascending.
    pub(super) rows: Vec<u32>,
    pub(super) outline: Outline,
}

impl<F: Field> Summand<F> {
    /// The summand, by a minimal presentation whose grades are in lexicographic order.
    pub fn module(&self) -> &Module<F> {
        &self.module
    }

    /// Its Betti numbers, its size and its kind.
    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// The summand of one block, with its relations ascending, in a module on `grid`.
    pub(super) fn of_block(
        field: &F,
        sum: &BlockSum<F>,
        block: u32,
        relations: &[usize],
        grid: &Grid,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut rows = sum.blocks.members(block).to_vec();
        rows.sort_unstable();
        let mut scalars = SparseMatrix::new();
        for &relation in relations {
            let new_row = |row: u32| rows.partition_point(|&other| other < row) as u32;
            let entries = sum.relations[relation].iter();
            scalars.push_entries(field, entries.map(|(row, value)| (new_row(*row), value.clone())));
        }
        let generators = sum.generators.select(rows.iter().map(|&row| row as usize));
        let relations = sum.relation_grades.select(relations.iter().copied());
        let (own_grid, [target, source]) = on_own_grid(grid, [generators, relations])?;
        let from_grades = betti_table_from_grades(&target, &source);
        let columns = GradedColumns::from_parts(field, rows.len(), scalars, source.into())?;
        let module = Module::of_minimal(&GradedMatrix::new(target, columns)?, &own_grid)?;

        let betti_table = from_grades.map_or_else(|| module.betti_table(control), Ok)?;
        let mut outline = Outline::new(betti_table, own_grid);
        outline.is_proved = sum.blocks.is_proved(block);
        outline.is_interval = outline.is_proved && is_interval(module.presentation(), control)?;
        Ok(Self { module, rows, outline })
    }
}

/// Grades on the grid of just their values, in time that does not depend on the old grid.
fn on_own_grid(grid: &Grid, lists: [Grades; 2]) -> Result<(Grid, [Grades; 2]), Error> {
    let mut used = Vec::new();
    let mut axes = Vec::new();
    for axis in 0..grid.parameters() {
        let mut positions: Vec<_> = lists.iter().flat_map(Grades::iter).map(|g| g[axis]).collect();
        positions.sort_unstable();
        positions.dedup();
        axes.push(positions.iter().map(|&position| grid.axis(axis)[position as usize]).collect());
        used.push(positions);
    }
    let new_position =
        |axis: usize, position| used[axis].partition_point(|&other| other < position) as i32;
    Ok((Grid::new(axes)?, lists.map(|grades| grades.map(new_position))))
}
