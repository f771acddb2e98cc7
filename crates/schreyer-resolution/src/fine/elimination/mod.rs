//! Kernels and Betti numbers of sparse matrices in two parameters, one row at a time.
//!
//! The kernel of one row is free. Among the columns that meet the row, those of least grade form a
//! [staircase]. A basis of the kernel has each other column, reduced at its own grade by a step below
//! it; and the difference of each two neighbouring steps, at the join of their grades. That is one
//! column fewer. Rows may be eliminated in any order, and what is left at the end is a basis of the
//! kernel of the matrix.
//!
//! A sweep has no such choice, and in a geometric complex its cycles grow with the whole. Here the
//! cheap rows go first, so small features are settled among their neighbours, and few columns are
//! left when the large ones have their turn. A sweep does whatever costs too much, and over a ring
//! the rows in which a step is no unit.

mod lines;
mod matrix;
mod region;
mod staircase;
#[cfg(test)]
mod tests;

use std::ops::Range;

use schreyer_control::Control;
use schreyer_groebner::fine::{Sweep, View};
use schreyer_linalg::{SparseMatrix, parallel};
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_poly::{BettiTable, Error};
use schreyer_rings::{Field, Ring};

use self::matrix::eliminate;
use self::region::{ColumnInfo, State};

/// Two maps with the same homology as `cofaces` followed by `cells`. As a rule the second is zero, so
/// that the first is a presentation. Each column must have one grade, in two parameters.
pub fn eliminate_faces<R: Ring>(
    cofaces: &GradedColumns<R>,
    cells: &GradedColumns<R>,
    control: &Control,
) -> Result<[GradedColumns<R>; 2], Error> {
    let _span = tracing::info_span!("eliminate the faces").entered();
    let ring = cells.ring();
    let matrix = eliminate(cells, usize::MAX, Some(cofaces), control)?;
    let is_left = |&cell: &u32| matrix.infos[cell as usize].state != State::Removed;
    let left: Vec<u32> = (0..cells.len() as u32).filter(is_left).collect();
    let coordinates = matrix.coordinates.as_ref().expect("the cofaces were followed");
    let scalars = coordinates.as_rows(ring, &left, cofaces.len());
    let cofaces = GradedColumns::from_parts(ring, left.len(), scalars, cofaces.upsets().clone())?;
    Ok([cofaces, matrix.select(&left, cells.rank())?])
}

/// The Betti numbers up to the index `length` of the cokernel of a sparse matrix in two parameters.
/// No presentation is minimized: generators and relations cancel by the rank of the constant entries.
pub fn betti_table_by_elimination<F: Field>(
    presentation: &GradedMatrix<F>,
    length: Option<usize>,
    control: &Control,
) -> Result<BettiTable, Error> {
    let (mut is_relation, syzygies) = minimal_relations(presentation, control)?;
    let mut is_generator = vec![true; presentation.target().len()];
    let (columns, constants) = constant_entries(presentation, &is_relation)?;
    let independent = Sweep::new(2, control).minimal_generators(&constants)?;
    for (&chosen, reduced) in independent.chosen.iter().zip(independent.reduced.scalars().columns())
    {
        is_relation[columns[chosen]] = false;
        is_generator[reduced.pivot().expect("it is independent").0 as usize] = false;
    }
    let marked =
        |grades: &Grades, marks: &[bool]| grades.select((0..marks.len()).filter(|&i| marks[i]));
    let generators = marked(presentation.target(), &is_generator);
    let relations = marked(presentation.source(), &is_relation);
    let modules = [&generators, &relations, &syzygies].into_iter();
    Ok(BettiTable::from_modules(modules.take(length.unwrap_or(2).min(2) + 1)))
}

/// The marked columns that have constant entries, and those entries alone.
fn constant_entries<F: Field>(
    presentation: &GradedMatrix<F>,
    marks: &[bool],
) -> Result<(Vec<usize>, GradedColumns<F>), Error> {
    let field = presentation.ring();
    let is_constant = |row: u32, column: usize| {
        let own = presentation.target().get(row as usize);
        let grade = presentation.source().get(column);
        (own[0] == grade[0]) & (own[1] == grade[1])
    };
    let has_constant = |&column: &usize| {
        let rows = presentation.scalars().column(column).rows();
        marks[column] && rows.iter().any(|&row| is_constant(row, column))
    };
    let search = |block: Range<usize>| block.filter(has_constant).collect::<Vec<_>>();
    let columns = parallel::map_blocks(marks.len(), 1 << 12, search).concat();
    let mut scalars = SparseMatrix::new();
    for &column in &columns {
        let entries = presentation.scalars().column(column).iter();
        let constants = entries.filter(|&(row, _)| is_constant(row, column));
        scalars.push_entries(field, constants.map(|(row, value)| (row, value.clone())));
    }
    let upsets = presentation.columns().upsets().select(columns.iter().copied());
    Ok((columns, GradedColumns::from_parts(field, presentation.target().len(), scalars, upsets)?))
}

/// Marks on columns that generate the image minimally, and the grades of a basis of their syzygies.
///
/// A column that reaches zero at its own grade is a combination of the others. A raised column is
/// preferred as a reducer to a given one of the same grade, so no other syzygy has a constant entry.
fn minimal_relations<F: Field>(
    presentation: &GradedMatrix<F>,
    control: &Control,
) -> Result<(Vec<bool>, Grades), Error> {
    // The rows that cost more are few and dense, and a sweep is better at those.
    const MAX_COST: usize = 1 << 10;
    let _span = tracing::info_span!("minimal relations").entered();
    let columns = presentation.columns();
    let matrix = eliminate(columns, MAX_COST, None, control)?;

    let all = 0..columns.len() as u32;
    let mut is_zero: Vec<bool> = all.clone().map(|column| matrix.is_zero(column)).collect();
    let infos = &matrix.infos;
    let in_state = |state: State| all.clone().filter(move |&j| infos[j as usize].state == state);
    let left = in_state(State::Raised).chain(in_state(State::Given));
    let left: Vec<u32> = left.filter(|&j| !is_zero[j as usize]).collect();
    let mut syzygies = Grades::new(2);
    if !left.is_empty() {
        let rest = matrix.select(&left, columns.rank())?;
        let sweep = Sweep::suited_to(rest.upsets().corners(), control);
        let order = sweep.row_order(&presentation.target().clone().into());
        let minimal = sweep.minimal_generators(View::from(&rest).with_rows(&order)?)?;
        left.iter().for_each(|&j| is_zero[j as usize] = true);
        minimal.chosen.iter().for_each(|&at| is_zero[left[at] as usize] = false);
        syzygies = minimal.syzygy_grades.unwrap_or(syzygies);
    }
    for column in in_state(State::Raised).filter(|&j| is_zero[j as usize]) {
        syzygies.push(&infos[column as usize].grade);
    }
    let is_needed = |(info, is_zero): (&ColumnInfo, bool)| !is_zero || info.state != State::Given;
    Ok((infos.iter().zip(is_zero).map(is_needed).collect(), syzygies))
}
