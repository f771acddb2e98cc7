//! The rank of a Koszul differential with dense multiplication maps, a few variables at a time.
//!
//! Split the variables into the low ones, V, and the rest. The matrix is block triangular, with a
//! diagonal block for each set of the other variables, and each such block is a Koszul differential
//! of V alone. A *stage* eliminates all pivots inside those blocks, which leaves only the Koszul homology
//! of V. The next stage adds variables to V. The matrix gets denser at each stage, but it also gets
//! smaller, so the last dense block is far smaller than the first matrix.

use schreyer_control::Stopped;
use schreyer_linalg::elimination::{self, Reducers};
use schreyer_linalg::parallel;

use super::{Row, Solver};

/// The number of variables that a stage adds.
const STEP: u32 = 3;

pub(super) fn rank(
    solver: Solver<'_>,
    mut rows: Vec<(u64, Row)>,
    column_sets: &[u64],
) -> Result<usize, Stopped> {
    let mut order: Vec<_> = (0..column_sets.len()).collect();
    order.sort_by_key(|&column| column_sets[column]);
    let mut sets = keep_columns(&mut rows, column_sets, order.into_iter());
    rows.sort_by_key(|row| row.0);
    let variables = rows.last().map_or(0, |row| u64::BITS - row.0.leading_zeros());
    let mut rank = 0;
    for low in (STEP..variables).step_by(STEP as usize) {
        let groups = rows.chunk_by_mut(|a, b| a.0 >> low == b.0 >> low);
        let echelons = parallel::try_map_items(groups, |group| {
            let set = group[0].0;
            let rows = group.iter_mut().map(|row| std::mem::take(&mut row.1)).collect();
            Ok::<_, Stopped>((set, triangulate(solver, rows, sets.len())?))
        })?;
        let mut pivots = Vec::new();
        rows.clear();
        for (set, echelon) in echelons {
            for row in echelon {
                let lead = row.columns[row.columns.len() - 1];
                if sets[lead as usize] >> low == set >> low {
                    pivots.push(row);
                } else {
                    rows.push((set, row));
                }
            }
        }
        rank += pivots.len();

        let mut reducers = Reducers::new(solver.field, sets.len());
        let mut is_free = vec![true; sets.len()];
        for row in &pivots {
            let Some((&lead, tail)) = row.columns.split_last() else { continue };
            reducers.insert(lead, elimination::Row::new(tail, &row.values));
            is_free[lead as usize] = false;
        }
        let borrowed: Vec<_> = rows.iter().map(|row| row.1.as_row()).collect();
        let remainders = reducers.remainders(&borrowed, solver.control)?;
        rows.iter_mut().zip(remainders).for_each(|(row, remainder)| row.1 = remainder);
        rows.retain(|row| !row.1.columns.is_empty());
        sets = keep_columns(&mut rows, &sets, (0..sets.len()).filter(|&column| is_free[column]));
    }
    let borrowed: Vec<_> = rows.iter().map(|row| row.1.as_row()).collect();
    Ok(rank + Reducers::new(solver.field, sets.len()).rank(&borrowed, false, solver.control)?)
}

/// Numbers the columns in the order of `kept`, and returns their sets. No row may have another column.
fn keep_columns(
    rows: &mut [(u64, Row)],
    sets: &[u64],
    kept: impl Iterator<Item = usize>,
) -> Vec<u64> {
    let mut numbers = vec![0; sets.len()];
    let mut kept_sets = Vec::new();
    for column in kept {
        numbers[column] = kept_sets.len() as u32;
        kept_sets.push(sets[column]);
    }
    for (_, row) in rows {
        row.columns.iter_mut().for_each(|column| *column = numbers[*column as usize]);
    }
    kept_sets
}

/// An echelon form of some rows that use few of the columns.
fn triangulate(solver: Solver<'_>, mut rows: Vec<Row>, width: usize) -> Result<Vec<Row>, Stopped> {
    let mut numbers = vec![0u32; width];
    let mut used = Vec::new();
    for &column in rows.iter().flat_map(|row| &row.columns) {
        if std::mem::replace(&mut numbers[column as usize], 1) == 0 {
            used.push(column);
        }
    }
    used.sort_unstable();
    used.iter().zip(0..).for_each(|(&column, number)| numbers[column as usize] = number);
    let rename = |rows: &mut [Row], names: &[u32]| {
        rows.iter_mut()
            .flat_map(|row| &mut row.columns)
            .for_each(|own| *own = names[*own as usize]);
    };
    rename(&mut rows, &numbers);
    let borrowed: Vec<_> = rows.iter().map(Row::as_row).collect();
    let mut echelon =
        Reducers::new(solver.field, used.len()).triangular_basis(&borrowed, solver.control)?;
    rename(&mut echelon, &used);
    Ok(echelon)
}
