//! Cancelling unit entries, with no grading.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::{Error, FreeModule, Matrix, Vector};
use schreyer_rings::Ring;

/// Some basis vectors of a module.
type KeptRows = Vec<usize>;

/// A row in which the entry is a constant unit, and that entry's inverse.
fn unit_in<R: Ring>(column: &Vector<R>) -> Option<(usize, R::Element)> {
    let ring = column.ring().coefficients();
    let is_alone = |row: usize| column.terms().filter(|term| term.position == row).count() == 1;
    let mut constants = column.terms().filter(|term| term.is_constant() && is_alone(term.position));
    constants.find_map(|term| Some((term.position, ring.divide(&ring.one(), term.coefficient)?)))
}

/// The maps with each constant unit cancelled against its row and column, in modules with plain
/// orders; and for each module the basis vectors that are left.
pub(super) fn cancel_units<R: Ring>(
    first: &FreeModule<R>,
    maps: Vec<Matrix<R>>,
    control: &Control,
) -> Result<(Vec<Matrix<R>>, Vec<KeptRows>), Error> {
    let mut kept = vec![(0..first.rank()).collect::<Vec<_>>()];
    let mut modules = vec![first.clone()];
    let mut reduced = Vec::new();
    for (level, map) in maps.into_iter().enumerate() {
        let plain = FreeModule::with_degrees(map.ring(), map.target().degrees())?;
        let map = map.map_rows(&plain, |row| kept[level].binary_search(&row).ok().map(|_| row))?;
        modules.push(map.source().clone());
        let mut columns: Vec<_> = map.into_columns().into_iter().enumerate().collect();
        let mut at = 0;
        let mut unchanged_count = 0;
        while unchanged_count < columns.len() {
            control.check()?;
            at %= columns.len();
            let Some((row, inverse)) = unit_in(&columns[at].1) else {
                (at, unchanged_count) = (at + 1, unchanged_count + 1);
                continue;
            };
            let pivot = columns.remove(at).1.scale(&inverse);
            parallel::try_map_items(&mut columns, |(_, column)| {
                if column.terms().any(|term| term.position == row) {
                    *column = column.checked_sub(&pivot.checked_mul(&column.component(row))?)?;
                }
                Ok::<_, Error>(())
            })?;
            kept[level].retain(|&other| other != row);
            unchanged_count = 0;
        }
        kept.push(columns.iter().map(|column| column.0).collect());
        reduced.push(columns);
    }

    let module = |level: usize| {
        FreeModule::with_degrees(
            first.ring(),
            kept[level].iter().map(|&row| modules[level].degree(row)),
        )
    };
    let rebuild = |(level, columns): (usize, Vec<(usize, Vector<R>)>)| {
        let target = module(level)?;
        let columns = columns.iter().filter(|(j, _)| kept[level + 1].binary_search(j).is_ok());
        let columns = columns.map(|(_, column)| {
            column.map_positions(&target, |row| kept[level].binary_search(&row).ok())
        });
        Matrix::new(&target, columns.collect::<Result<_, _>>()?)?.with_source(&module(level + 1)?)
    };
    let maps = reduced.into_iter().enumerate().map(rebuild).collect::<Result<_, _>>()?;
    Ok((maps, kept))
}
