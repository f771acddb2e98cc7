//! The rank of a large sparse matrix over a prime field.

mod markowitz;
mod small;
mod stages;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::elimination::OwnedRow;
use schreyer_rings::{Fp, Ring};

pub(crate) use self::small::Echelon;

/// A sparse row with distinct columns, in any order, and values that are not zero.
pub(crate) type Row = OwnedRow<Fp>;

/// How ranks are computed.
#[derive(Clone, Copy)]
pub(crate) struct Solver<'a> {
    pub(crate) field: &'a Fp,
    /// Whether random combinations of rows may stand in for the rows. A rank is then too low with a
    /// probability below 2⁻⁶⁰.
    pub(crate) is_randomized: bool,
    pub(crate) control: &'a Control,
}

impl Solver<'_> {
    /// The rank of a matrix whose rows are short.
    pub(crate) fn rank(self, rows: Vec<Row>, columns: usize) -> Result<usize, Stopped> {
        const SMALL: usize = 128;
        if columns <= SMALL {
            let mut echelon = Echelon::new(self.field, columns);
            for row in rows {
                echelon
                    .insert(row.columns.into_iter().map(|column| column as usize).zip(row.values));
            }
            Ok(echelon.rank())
        } else if rows.len() >= columns {
            markowitz::rank(self, rows, columns)
        } else {
            let height = rows.len();
            markowitz::rank(self, transpose(rows, columns), height)
        }
    }

    /// The rank of a matrix with a set of variables for each row and each column, in which an entry is
    /// zero unless the set of its column is a subset of that of its row.
    pub(crate) fn rank_in_stages(
        self,
        rows: Vec<(u64, Row)>,
        column_sets: &[u64],
    ) -> Result<usize, Stopped> {
        stages::rank(self, rows, column_sets)
    }
}

fn transpose(rows: Vec<Row>, columns: usize) -> Vec<Row> {
    let mut transposed = vec![Row::default(); columns];
    for (index, row) in (0..).zip(rows) {
        for (column, value) in row.columns.into_iter().zip(row.values) {
            transposed[column as usize].columns.push(index);
            transposed[column as usize].values.push(value);
        }
    }
    transposed
}

/// Sorts entries by their column, adds those in one column, and drops the zeros.
pub(crate) fn add_duplicates(field: &Fp, entries: &mut Vec<(u32, u64)>) {
    entries.sort_unstable_by_key(|entry| entry.0);
    entries.dedup_by(|later, first| {
        if later.0 == first.0 {
            first.1 = field.add(&first.1, &later.1);
        }
        later.0 == first.0
    });
    entries.retain(|entry| entry.1 != 0);
}
