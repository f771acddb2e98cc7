//! Generating sets of submodules.

use schreyer_linalg::parallel;
use schreyer_linalg::{Column, SparseMatrix, SparseVector};
use schreyer_rings::Ring;

use super::grade::is_below;
use super::{Upset, Upsets};
use crate::Error;

/// A list of homogeneous elements of a free module, which also stands for the submodule that they
/// generate.
///
/// Each column of scalars is stored once, with an [`Upset`]: it stands for one element at each
/// corner. The rows have no grades of their own, as in the monomialization of Grimpen, Orth and
/// Stefanou (section 4.1).
///
/// ```
/// use schreyer_poly::Fp;
/// use schreyer_poly::fine::GradedColumns;
///
/// // In two parameters and with three rows, the column e₀ − e₂ at the grade (1, 4).
/// let mut columns = GradedColumns::new(&Fp::new(5)?, 2, 3);
/// columns.push_integers(&[1, 4], [(0, 1), (2, -1)])?;
/// assert_eq!(columns.scalars().column(0).pivot(), Some((2, &4)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct GradedColumns<R: Ring> {
    ring: R,
    rank: usize,
    scalars: SparseMatrix<R>,
    upsets: Upsets,
}

impl<R: Ring> GradedColumns<R> {
    /// An empty list, in a free module with `rank` rows.
    ///
    /// # Panics
    /// If `parameters` is 0.
    pub fn new(ring: &R, parameters: usize, rank: usize) -> Self {
        let scalars = SparseMatrix::new();
        let upsets = Upsets::new(parameters);
        Self { ring: ring.clone(), rank, scalars, upsets }
    }

    /// The columns of `scalars`, each with its upset, in a free module with `rank` rows.
    pub fn from_parts(
        ring: &R,
        rank: usize,
        scalars: SparseMatrix<R>,
        upsets: Upsets,
    ) -> Result<Self, Error> {
        Error::unless_equal(scalars.len(), upsets.len(), "numbers of columns and of upsets")?;
        if scalars.row_bound() > rank {
            return Err(Error::Row { row: scalars.row_bound() - 1, rank });
        }
        Ok(Self { ring: ring.clone(), rank, scalars, upsets })
    }

    /// The basis vectors of a free module, the `i`-th present on the `i`-th upset.
    pub fn identity(ring: &R, upsets: Upsets) -> Self {
        let mut scalars = SparseMatrix::new();
        (0..upsets.len()).for_each(|row| scalars.push_entries(ring, [(row as u32, ring.one())]));
        Self { ring: ring.clone(), rank: upsets.len(), scalars, upsets }
    }

    /// The scalars and the upsets.
    pub fn into_parts(self) -> (SparseMatrix<R>, Upsets) {
        (self.scalars, self.upsets)
    }

    /// Appends a column at one grade, or at several listed end to end.
    #[inline]
    pub fn push(&mut self, grades: &[i32], column: Column<'_, R>) -> Result<(), Error> {
        if let Some((row, _)) = column.pivot().filter(|&(row, _)| row as usize >= self.rank) {
            return Err(Error::Row { row: row as usize, rank: self.rank });
        }
        self.upsets.push(grades)?;
        self.scalars.push(column);
        Ok(())
    }

    /// Like [`push`](Self::push), with the column as rows and integers in any order.
    pub fn push_integers(
        &mut self,
        grades: &[i32],
        entries: impl IntoIterator<Item = (u32, i64)>,
    ) -> Result<(), Error> {
        self.push(grades, SparseVector::from_integers(&self.ring, entries).as_column())
    }

    /// The ring of the scalars.
    #[inline]
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of coordinates of a grade.
    #[inline]
    pub fn parameters(&self) -> usize {
        self.upsets.parameters()
    }

    /// The number of rows: the rank of the free module that holds the elements.
    #[inline]
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The number of columns.
    #[inline]
    pub fn len(&self) -> usize {
        self.scalars.len()
    }

    /// Whether there are no columns.
    pub fn is_empty(&self) -> bool {
        self.scalars.is_empty()
    }

    /// The columns without their grades.
    #[inline]
    pub fn scalars(&self) -> &SparseMatrix<R> {
        &self.scalars
    }

    /// Where each column is present.
    #[inline]
    pub fn upsets(&self) -> &Upsets {
        &self.upsets
    }

    /// Each column with its upset.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Upset<'_>, Column<'_, R>)> {
        self.upsets.iter().zip(self.scalars.columns())
    }

    /// Each element as a grade and a column; a column comes once for each of its corners.
    pub fn elements(&self) -> impl Iterator<Item = (&[i32], Column<'_, R>)> {
        self.iter().flat_map(|(upset, column)| upset.corners().map(move |grade| (grade, column)))
    }

    /// Repeats each column once for each of its corners, so that every column has a single grade.
    pub fn spread(&self) -> Self {
        let scalars = self.elements().map(|(_, column)| column).collect();
        Self {
            ring: self.ring.clone(),
            rank: self.rank,
            scalars,
            upsets: self.upsets.corners().clone().into(),
        }
    }

    /// The columns in a free module with `rank` rows, with row `i` moved to `place(i)`, or dropped
    /// if that is `None`.
    pub fn map_rows(&self, rank: usize, place: impl Fn(u32) -> Option<u32>) -> Result<Self, Error> {
        Self::from_parts(
            &self.ring,
            rank,
            self.scalars.map_rows(&self.ring, place),
            self.upsets.clone(),
        )
    }

    /// The columns at some indices.
    ///
    /// # Panics
    /// If there is no column at one of them.
    pub fn select(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::new(&self.ring, self.parameters(), self.rank);
        for index in indices {
            selected.scalars.push(self.scalars.column(index));
            selected.upsets.push_upset(self.upsets.get(index));
        }
        selected
    }

    /// Appends the columns of `other`, which must lie in the same free module.
    pub fn append(&mut self, other: &Self) -> Result<(), Error> {
        self.check_same_ambient(other)?;
        self.scalars.extend_from(&other.scalars, 0..other.len());
        other.upsets.iter().for_each(|upset| self.upsets.push_upset(upset));
        Ok(())
    }

    /// Fails unless both lie in one free module.
    pub fn check_same_ambient(&self, other: &Self) -> Result<(), Error> {
        Error::unless_equal(&self.ring, &other.ring, "rings")?;
        Error::unless_equal(self.parameters(), other.parameters(), "numbers of parameters")?;
        Error::unless_equal(self.rank, other.rank, "ranks of the free modules")
    }

    /// The images of `elements` under the map that sends the `i`-th basis vector to column `i`.
    /// Each keeps its upset.
    pub fn apply(&self, elements: &Self) -> Result<Self, Error> {
        Error::unless_equal(&self.ring, &elements.ring, "rings")?;
        Error::unless_equal(self.len(), elements.rank, "inner sizes of a product")?;
        elements.check_homogeneous(&self.upsets)?;
        let scalars = self.scalars.multiply(&self.ring, &elements.scalars);
        Self::from_parts(&self.ring, self.rank, scalars, elements.upsets.clone())
    }

    /// Checks that each column is present only at grades where all its rows are. The error names
    /// the first entry that violates this.
    pub fn check_homogeneous(&self, rows: &Upsets) -> Result<(), Error> {
        Error::unless_equal(self.parameters(), rows.parameters(), "numbers of parameters")?;
        Error::unless_equal(self.rank, rows.len(), "numbers of rows and of row grades")?;
        if self.parameters() == 2 && self.upsets.is_principal() && rows.is_principal() {
            // Fast path for the usual case, without a branch for each entry.
            let column_grades = self.upsets.corners().coordinates.as_chunks::<2>().0;
            let row_grades = rows.corners().coordinates.as_chunks::<2>().0;
            let fits = |column: usize| {
                let rows = self.scalars.column(column).rows().iter();
                rows.fold(true, |fits, &row| {
                    fits & is_below(&row_grades[row as usize], &column_grades[column])
                })
            };
            let all_fit = parallel::map_blocks(self.len(), 1 << 10, |mut block| block.all(fits));
            if !all_fit.contains(&false) {
                return Ok(());
            }
        }
        let error_in = |column: usize| {
            let upset = self.upsets.get(column);
            let mut entries = self.scalars.column(column).rows().iter().map(|&row| row as usize);
            let row = entries.find(|&row| !upset.is_subset(rows.get(row)))?;
            Some(Error::NotHomogeneous { column, row })
        };
        let errors =
            parallel::map_blocks(self.len(), 1 << 10, |mut block| block.find_map(error_in));
        errors.into_iter().flatten().next().map_or(Ok(()), Err)
    }
}
