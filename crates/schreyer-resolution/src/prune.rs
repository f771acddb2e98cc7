//! From any graded resolution to a minimal one.

use schreyer_groebner::GroebnerBasis;
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_poly::{Error, FreeComplex, FreeModule, Matrix, Vector};
use schreyer_rings::Field;

use crate::{Options, Resolution};

/// Cancels all unit entries of a graded complex (Grimpen, Orth and Stefanou, Lemma 5.2 and
/// Remark 5.3). What is left of a resolution is minimal.
///
/// The maps are taken from the last one down, so a column that its successor cancels is never
/// touched.
pub fn prune<F: Field>(
    complex: &FreeComplex<F>,
    options: &Options,
) -> Result<Resolution<F>, Error> {
    let phase = options.control.phase("pruning", Some(complex.differentials().len()));
    let mut rows: Vec<_> = (0..complex.last().rank()).collect();
    let mut maps: Vec<Matrix<F>> = Vec::new();
    for map in complex.differentials().iter().rev() {
        map.check_graded()?;
        let (columns, pruned);
        (columns, (rows, pruned)) = cancel_units(&map.select(&rows)?, options)?;
        if let Some(above) = maps.last_mut() {
            *above = keep_rows(above, &columns)?;
        }
        maps.push(pruned);
        phase.advance(1)?;
    }
    let generators = FreeModule::with_degrees(
        complex.generators().ring(),
        rows.iter().map(|&i| complex.generators().degree(i)),
    )?;
    let mut minimal = FreeComplex::new(&generators);
    for map in maps.into_iter().rev().take_while(|map| !map.columns().is_empty()) {
        minimal.push(map.with_target(minimal.last())?)?;
    }
    Ok(Resolution { generators: rows, complex: minimal, is_minimal: true })
}

/// The matrix with only some of its rows, which ascend.
pub(crate) fn keep_rows<F: Field>(matrix: &Matrix<F>, rows: &[usize]) -> Result<Matrix<F>, Error> {
    if rows.len() == matrix.target().rank() {
        return Ok(matrix.clone());
    }
    let target = FreeModule::with_degrees(
        matrix.ring(),
        rows.iter().map(|&row| matrix.target().degree(row)),
    )?;
    let mut places = vec![None; matrix.target().rank()];
    rows.iter().enumerate().for_each(|(place, &row)| places[row] = Some(place));
    matrix.map_rows(&target, |row| places[row])
}

/// The columns that remain, the rows that remain, and the matrix on them.
type Cancelled<F> = (Vec<usize>, (Vec<usize>, Matrix<F>));

/// Cancels a largest invertible block of constants.
///
/// If positions of higher degree come first, a column with a constant leads with one. Columns with
/// independent constants so lead in distinct positions, and the rest is reduced by them.
pub(crate) fn cancel_units<F: Field>(
    matrix: &Matrix<F>,
    options: &Options,
) -> Result<Cancelled<F>, Error> {
    let (target, control) = (matrix.target(), &options.control);
    let constants = |column: &Vector<F>| -> OwnedRow<F> {
        column
            .terms()
            .filter(|term| term.is_constant())
            .map(|term| (term.position as u32, term.coefficient.clone()))
            .collect()
    };
    let constants: Vec<_> = matrix.columns().iter().map(constants).collect();
    let constants: Vec<_> = constants.iter().map(OwnedRow::as_row).collect();
    let pivots = Reducers::new(matrix.ring().coefficients(), target.rank())
        .independent(&constants, control)?;
    let columns: Vec<_> =
        (0..constants.len()).filter(|j| pivots.binary_search(j).is_err()).collect();
    if pivots.is_empty() {
        return Ok((columns, ((0..target.rank()).collect(), matrix.clone())));
    }

    let weights = target.weights().1;
    let mut distinct = weights.clone();
    distinct.sort_unstable();
    distinct.dedup();
    let blocks = weights
        .iter()
        .map(|weight| distinct.partition_point(|other| other < weight) as u32)
        .collect();
    let by_degree = target.with_order(schreyer_poly::ModuleOrder::default().with_blocks(blocks))?;
    let units = GroebnerBasis::new(
        &matrix.select(&pivots)?.with_target(&by_degree)?,
        &options.for_bases(),
    )?;
    let reduced =
        units.normal_forms(&matrix.select(&columns)?.with_target(&by_degree)?, control)?;

    let mut is_kept = vec![true; target.rank()];
    units
        .elements()
        .columns()
        .iter()
        .filter_map(Vector::leading_term)
        .for_each(|lead| is_kept[lead.position] = false);
    let rows: Vec<_> = (0..target.rank()).filter(|&row| is_kept[row]).collect();
    let pruned = keep_rows(&reduced, &rows)?;
    Ok((columns, (rows, pruned)))
}
