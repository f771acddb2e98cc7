//! Chain complexes filtered by several parameters.

use std::borrow::Cow;

use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;

use crate::{Cell, Error, Grid};

/// A chain complex in which each cell is present above one or more grades.
///
/// A cell is stored once, however many grades it has. Every face is present wherever its cell is,
/// and ∂∂ = 0.
///
/// ```
/// use schreyer_persistence::{F2, FilteredComplex, Options};
///
/// // A vertex, and a loop that enters at (1, 2).
/// let mut builder = FilteredComplex::builder(&F2, 2)?;
/// builder.push(0, &[0.0, 0.0], [])?;
/// builder.push(1, &[1.0, 2.0], [])?;
/// let complex = builder.build()?;
/// assert_eq!(complex.homology(1)?.betti_table(&Options::new())?.totals(), [1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FilteredComplex<R: Ring> {
    pub(crate) grid: Grid,
    /// By degree; there are at least two.
    pub(crate) boundaries: Vec<GradedColumns<R>>,
    pub(crate) vertices_have_grades: bool,
}

impl<R: Ring> FilteredComplex<R> {
    pub(crate) fn new(
        grid: Grid,
        boundaries: Vec<GradedColumns<R>>,
        vertices_have_grades: bool,
    ) -> Result<Self, Error> {
        let complex = Self { grid, boundaries, vertices_have_grades };
        complex.check()?;
        Ok(complex)
    }

    /// Fails if a cell enters before one of its faces, or if ∂∂ is not zero.
    pub fn check(&self) -> Result<(), Error> {
        let _span = tracing::info_span!("check the complex").entered();
        let boundaries = &self.boundaries;
        for degree in (1..boundaries.len()).rev() {
            let cells = &boundaries[degree];
            let faces = &boundaries[degree - 1];
            cells.check_homogeneous(faces.upsets()).map_err(|error| match error {
                schreyer_poly::Error::NotHomogeneous { column, row, .. } => Error::BeforeItsFace {
                    cell: Cell { degree, index: column },
                    face: Cell { degree: degree - 1, index: row },
                },
                other => other.into(),
            })?;
            if let Some(index) =
                faces.scalars().first_nonzero_product(cells.ring(), cells.scalars())
            {
                return Err(Error::NotACycle(Cell { degree, index }));
            }
        }
        Ok(())
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.boundaries[0].ring()
    }

    /// The real values behind the grades.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Like [`boundaries`](Self::boundaries), with no columns for a degree above all cells.
    pub(crate) fn level(&self, degree: usize) -> Cow<'_, GradedColumns<R>> {
        self.boundaries(degree).map(Cow::Borrowed).unwrap_or_else(|| {
            let rank = self.boundaries(degree - 1).map_or(0, GradedColumns::len);
            Cow::Owned(GradedColumns::new(self.ring(), self.grid.parameters(), rank))
        })
    }

    /// The cells of one degree, each as its boundary at the grades where it enters. `None` stands
    /// for a degree above all cells.
    pub fn boundaries(&self, degree: usize) -> Option<&GradedColumns<R>> {
        self.boundaries.get(degree)
    }
}
