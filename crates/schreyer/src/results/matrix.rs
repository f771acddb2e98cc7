//! A matrix, whatever its ring.

use std::fmt::{self, Display, Write};

use schreyer_rings::Ring;

/// A sparse matrix with its entries as text: scalars such as `-1` or `3/2` for a persistence module,
/// and else polynomials such as `x^2-3/2*y`. Each result also gives its matrices as typed values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    /// For each entry, its row, its column and the end of its text.
    entries: Vec<(u32, u32, usize)>,
    text: String,
}

impl Matrix {
    fn new<T: Display>(
        rows: usize,
        columns: impl Iterator<Item = impl IntoIterator<Item = (u32, T)>>,
    ) -> Self {
        let mut matrix = Self { rows, ..Self::default() };
        for column in columns {
            for (row, entry) in column {
                // Writing to a string cannot fail.
                let _ = write!(matrix.text, "{entry}");
                matrix.entries.push((row, matrix.columns as u32, matrix.text.len()));
            }
            matrix.columns += 1;
        }
        matrix
    }

    #[cfg(feature = "persistence")]
    pub(crate) fn of_scalars<R: Ring>(matrix: &schreyer_poly::fine::GradedColumns<R>) -> Self {
        let columns = matrix.scalars().columns();
        Self::new(
            matrix.rank(),
            columns.map(|column| {
                column.iter().map(|(row, value)| (row, matrix.ring().display(value)))
            }),
        )
    }

    #[cfg(feature = "algebra")]
    pub(crate) fn of_polynomials<R: Ring>(matrix: &schreyer_poly::Matrix<R>) -> Self {
        let columns = matrix.columns();
        let columns =
            schreyer_linalg::parallel::map(columns.len(), |j| columns[j].printed_components());
        let columns = columns
            .into_iter()
            .map(|column| column.into_iter().map(|(row, text)| (row as u32, text)));
        Self::new(matrix.target().rank(), columns)
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The entries that are not zero, each after its row and its column; by column and then by row.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, usize, &str)> {
        let mut start = 0;
        self.entries.iter().map(move |&(row, column, end)| {
            (row as usize, column as usize, &self.text[std::mem::replace(&mut start, end)..end])
        })
    }
}

/// As for a [typed matrix](schreyer_poly::Matrix).
impl Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries = self.entries().map(|(row, column, text)| (row, column, text.to_owned()));
        schreyer_poly::write_matrix(f, self.shape(), &mut entries)
    }
}
