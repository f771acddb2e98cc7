//! Chain complexes filtered by several parameters.

use std::borrow::Cow;

use schreyer_linalg::{SparseMatrix, parallel};
use schreyer_poly::fine::{GradedColumns, Upsets};
use schreyer_rings::Ring;

use crate::{Cell, Error, Grid};

/// A chain complex in which each cell is present above one or more grades.
///
/// A cell is stored once, however many grades it has. Every face is present wherever its cell is,
/// and ∂∂ = 0.
#[derive(Clone, Debug, PartialEq)]
pub struct FilteredComplex<R: Ring> {
    grid: Grid,
    /// By degree; there are at least two.
    boundaries: Vec<GradedColumns<R>>,
    pub(crate) vertices_have_grades: bool,
}

impl<R: Ring> FilteredComplex<R> {
    pub(crate) fn new(
        grid: Grid,
        boundaries: Vec<GradedColumns<R>>,
        vertices_have_grades: bool,
    ) -> Result<Self, Error> {
        let _span = tracing::info_span!("check the complex").entered();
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
        Ok(Self { grid, boundaries, vertices_have_grades })
    }

    /// A complex whose maker vouches for it. For each degree, `levels` has the upsets of the cells on
    /// the grid, and their facets end to end: as many for each, with the signs +, −, +, and so on.
    #[doc(hidden)]
    pub fn of_alternating_facets(
        ring: &R,
        grid: Grid,
        mut levels: Vec<(Upsets, Vec<u32>)>,
        is_checked: bool,
    ) -> Result<Self, Error> {
        let _span = tracing::info_span!("build the complex").entered();
        levels.resize(levels.len().max(2), (Upsets::new(grid.parameters()), Vec::new()));
        let signs = [ring.one(), ring.integer(-1)];
        let columns = parallel::try_map_items(levels, |(upsets, facets)| {
            let width = facets.len() / upsets.len().max(1);
            let mut scalars = SparseMatrix::new();
            scalars.reserve(upsets.len(), facets.len());
            for cell in 0..upsets.len() {
                let own = facets[cell * width..][..width].iter().enumerate();
                scalars.push_entries(ring, own.map(|(at, &row)| (row, signs[at % 2].clone())));
            }
            Ok::<_, Error>((scalars, upsets))
        })?;
        let mut boundaries: Vec<GradedColumns<R>> = Vec::new();
        for (scalars, upsets) in columns {
            let rank = boundaries.last().map_or(0, GradedColumns::len);
            boundaries.push(GradedColumns::from_parts(ring, rank, scalars, upsets)?);
        }
        if is_checked || cfg!(debug_assertions) {
            return Self::new(grid, boundaries, true);
        }
        Ok(Self { grid, boundaries, vertices_have_grades: true })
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
