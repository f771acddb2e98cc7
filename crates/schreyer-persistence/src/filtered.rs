//! Chain complexes filtered by several parameters.

use std::borrow::Cow;

use schreyer_poly::fine::{GradedColumns, GradedMatrix};
use schreyer_rings::Ring;

use crate::{Cell, Error, FilteredComplexBuilder, Grid, Homology};

/// A chain complex in which each cell is present above one or more grades.
///
/// A cell is stored once, however many grades it has. Every face is present wherever its cell is,
/// and ∂∂ = 0.
#[derive(Clone, Debug, PartialEq)]
pub struct FilteredComplex<R: Ring> {
    grid: Grid,
    /// By degree; there are at least two.
    boundaries: Vec<GradedColumns<R>>,
    vertices_have_grades: bool,
}

impl<R: Ring> FilteredComplex<R> {
    /// Starts a complex with coefficients in `ring`.
    pub fn builder(ring: &R, parameters: usize) -> Result<FilteredComplexBuilder<R>, Error> {
        FilteredComplexBuilder::new(ring, parameters)
    }

    /// The complex whose homology in degree 0 is the cokernel. The grid has the integers that occur.
    pub fn of_presentation(presentation: &GradedMatrix<R>) -> Result<Self, Error> {
        Self::with_values(presentation, |_, coordinate| coordinate.into())
    }

    /// The same, for grades that are positions on a grid. The new grid has the values that occur.
    ///
    /// # Panics
    /// If they are not on the grid.
    pub fn of_presentation_on(presentation: &GradedMatrix<R>, grid: &Grid) -> Result<Self, Error> {
        Self::with_values(presentation, |axis, position| grid.axis(axis)[position as usize])
    }

    fn with_values(
        presentation: &GradedMatrix<R>,
        value: impl Fn(usize, i32) -> f64,
    ) -> Result<Self, Error> {
        let mut builder = Self::builder(presentation.ring(), presentation.target().parameters())?;
        let (mut cells, mut reals) = (builder.cells(), Vec::new());
        for (degree, grades) in
            [presentation.target(), presentation.source()].into_iter().enumerate()
        {
            cells.clear();
            for (index, grade) in grades.iter().enumerate() {
                reals.clear();
                reals.extend(
                    grade.iter().enumerate().map(|(axis, &coordinate)| value(axis, coordinate)),
                );
                let boundary = (degree == 1).then(|| presentation.scalars().column(index).iter());
                cells.push(
                    &reals,
                    boundary.into_iter().flatten().map(|(row, value)| (row, value.clone())),
                )?;
            }
            builder.extend(degree, &cells, 0..cells.len())?;
        }
        builder.build()
    }

    pub(crate) fn new(
        grid: Grid,
        boundaries: Vec<GradedColumns<R>>,
        vertices_have_grades: bool,
    ) -> Result<Self, Error> {
        let _span = tracing::info_span!("check the complex").entered();
        for degree in (1..boundaries.len()).rev() {
            let (cells, faces) = (&boundaries[degree], &boundaries[degree - 1]);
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

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.boundaries[0].ring()
    }

    /// The homology in one degree. Nothing is computed yet.
    pub fn homology(&self, degree: usize) -> Result<Homology<'_, R>, Error> {
        if degree == 0 && !self.vertices_have_grades {
            return Err(Error::MissingGrades);
        }
        Ok(Homology::of_filtered(self, degree))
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
