//! Verification of ranks and barcodes, independently of the reduction that computed them.

use schreyer_control::Control;
use schreyer_groebner::fine::{Sweep, View};
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::error::check_grade_length;
use crate::{Bar, Error, Grid, Line};

/// Proves that `claimed` is what [`rank`](crate::rank) promises, or fails with
/// [`Refuted`](Algebra::Refuted). It counts the generators below `from` that stay independent modulo
/// the relations below `to`.
///
/// # Panics
/// If the grades of the presentation are not on the grid.
pub fn verify_rank<F: Field>(
    presentation: &GradedMatrix<F>,
    grid: &Grid,
    from: &[f64],
    to: &[f64],
    claimed: usize,
    control: &Control,
) -> Result<(), Error> {
    check_grade_length(from.len(), grid.parameters())?;
    check_grade_length(to.len(), grid.parameters())?;
    let field = presentation.ring();
    let is_below = |grade: &[i32], top: &[f64]| grid.values(grade).zip(top).all(|(a, b)| a <= *b);
    let relations = presentation.columns().elements().filter(|(grade, _)| is_below(grade, to));
    let mut rows: Vec<OwnedRow<F>> = relations
        .map(|(_, column)| column.iter().map(|(row, value)| (row, value.clone())).collect())
        .collect();
    let first = rows.len();
    let generators = (0..).zip(presentation.target().iter());
    rows.extend(
        generators
            .filter(|(_, grade)| is_below(grade, from))
            .map(|(row, _)| [(row, field.one())].into_iter().collect()),
    );
    let rows: Vec<_> = rows.iter().map(OwnedRow::as_row).collect();
    let independent =
        Reducers::new(field, presentation.target().len()).independent(&rows, control)?;
    Ok(Algebra::require(
        independent.iter().filter(|&&row| row >= first).count() == claimed,
        "the map has another rank than the one claimed",
    )?)
}

/// Proves that `claimed` is what [`barcode`](crate::barcode) promises, or fails with
/// [`Refuted`](Algebra::Refuted). In one parameter, the leading terms of a Gröbner basis pair each
/// death with its birth.
///
/// # Panics
/// If the grades of the presentation are not on the grid.
pub fn verify_barcode<F: Field>(
    presentation: &GradedMatrix<F>,
    grid: &Grid,
    line: &Line,
    claimed: &[Bar],
    control: &Control,
) -> Result<(), Error> {
    check_grade_length(line.point().len(), grid.parameters())?;
    let [(births, rows), (deaths, columns)] =
        [presentation.target(), presentation.source()].map(|grades| {
            let times: Vec<_> =
                grades.iter().map(|grade| line.entry_time(grid.values(grade))).collect();
            let mut order: Vec<_> = (0..times.len()).collect();
            order.sort_by(|&a, &b| times[a].total_cmp(&times[b]));
            (order.iter().map(|&i| times[i]).collect::<Vec<_>>(), order)
        });
    let scalars = columns.iter().map(|&j| presentation.scalars().column(j)).collect();
    let grades = Grades::from_coordinates(1, (0..).take(columns.len()).collect())?;
    let on_line =
        GradedColumns::from_parts(presentation.ring(), rows.len(), scalars, grades.into())?;
    let rows: Vec<_> = rows.into_iter().map(|row| row as u32).collect();
    let basis =
        Sweep::new(1, control).minimal_generators(View::from(&on_line).with_rows(&rows)?)?;

    let mut bars: Vec<_> =
        births.iter().map(|&birth| Bar { birth, death: f64::INFINITY }).collect();
    for (element, relation) in basis.reduced.scalars().columns().zip(basis.chosen) {
        if let Some((row, _)) = element.pivot() {
            bars[row as usize].death = deaths[relation];
        }
    }
    bars.retain(|bar| bar.birth < bar.death);
    bars.sort_by(|a, b| a.birth.total_cmp(&b.birth).then(a.death.total_cmp(&b.death)));
    Ok(Algebra::require(bars == claimed, "the line has another barcode than the one claimed")?)
}
