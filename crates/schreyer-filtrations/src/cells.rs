//! Complexes that are given cell by cell, such as those of cubes.

use crate::error::check_finite;
use crate::{Error, Filtration};

const MAX_DIMENSION: usize = 1 << 16;

/// A builder of a filtered cell complex. Each cell must be added after its facets.
///
/// ```
/// use schreyer_filtrations::Cells;
///
/// // The projective plane: a disc that is glued twice around a loop.
/// let mut cells = Cells::new(2)?;
/// cells.push(0, &[0.0, 0.0], &[])?;
/// let edge = cells.push(1, &[1.0, 0.0], &[])?;
/// cells.push(2, &[1.0, 3.0, 2.0, 0.0], &[(edge, 2)])?;
/// assert!(cells.finish().boundary(2, 0).eq([(edge, 2)]));
/// # Ok::<(), schreyer_filtrations::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cells {
    filtration: Filtration,
}

impl Cells {
    /// An empty complex.
    pub fn new(parameters: usize) -> Result<Self, Error> {
        if parameters == 0 {
            return Err(Error::Invalid("there must be at least one parameter"));
        }
        Ok(Self { filtration: Filtration::new(parameters) })
    }

    /// Appends a cell, and returns its index among the cells of its dimension. `grades` has the
    /// coordinates of each grade at which the cell enters, concatenated.
    ///
    /// `boundary` lists the facets by index, each with its coefficient. The facets must be present
    /// wherever the cell is, and the boundary of the boundary must be zero over the integers.
    pub fn push(
        &mut self,
        dimension: usize,
        grades: &[f64],
        boundary: &[(u32, i32)],
    ) -> Result<u32, Error> {
        check_finite(grades)?;
        if dimension >= MAX_DIMENSION {
            return Err(Error::Limit("the dimension of a cell must be below 65536"));
        }
        if grades.is_empty() || !grades.len().is_multiple_of(self.filtration.parameters()) {
            return Err(Error::Invalid(
                "a cell needs one or more grades, each with a number for each parameter",
            ));
        }
        for &(facet, _) in boundary {
            if dimension == 0 || facet as usize >= self.filtration.count(dimension - 1) {
                return Err(Error::Invalid("a facet of this cell is missing"));
            }
            if !self.filtration.is_present(dimension - 1, facet as usize, grades) {
                return Err(Error::Invalid("this cell enters before one of its facets"));
            }
        }
        if dimension > 1 && !self.is_cycle(dimension - 1, boundary) {
            return Err(Error::Invalid("the boundary of the boundary of this cell is not zero"));
        }
        let index = self.filtration.push_cell(dimension, grades, boundary)?;
        if dimension == 0 {
            self.filtration.rows.push(index);
        }
        Ok(index)
    }

    fn is_cycle(&self, dimension: usize, chain: &[(u32, i32)]) -> bool {
        let mut terms = Vec::new();
        for &(cell, factor) in chain {
            for (facet, coefficient) in self.filtration.boundary(dimension, cell as usize) {
                terms.push((facet, i128::from(factor) * i128::from(coefficient)));
            }
        }
        terms.sort_unstable();
        let mut by_facet = terms.chunk_by(|a, b| a.0 == b.0);
        by_facet.all(|terms| terms.iter().map(|term| term.1).sum::<i128>() == 0)
    }

    /// Returns the complex. Within a dimension, the cells are in insertion order.
    pub fn finish(self) -> Filtration {
        self.filtration
    }
}
