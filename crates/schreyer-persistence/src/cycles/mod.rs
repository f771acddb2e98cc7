//! Representative cycles: of the bars on a line, made short, and written in the rows of the data.

mod importance;
mod line;
mod reduced;
mod shorten;
mod shortest;

use std::fmt;

use schreyer_rings::Ring;

pub use self::line::LineHomology;
pub use self::shorten::{Shortener, contract_edges};
use crate::FilteredComplex;

/// The indices of some cells of one degree, each with its coefficient.
pub type Chain<R> = Vec<(u32, <R as Ring>::Element)>;

/// Some cells by their ascending vertices, each with its coefficient.
pub type SimplicialChain<R> = Vec<(Vec<u32>, <R as Ring>::Element)>;

/// A cycle in terms of the data, whatever its ring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// Each cell as the ascending rows of its vertices; for an image, the flat indices of its pixels. A
    /// simplex is oriented by that order.
    pub cells: Vec<Vec<u32>>,
    /// The coefficient of each cell, such as `-1` or `3/2`.
    pub coefficients: Vec<String>,
    /// For a complex that was given by its boundary matrices, the index of each cell among those of its
    /// degree. Otherwise this is empty.
    pub indices: Vec<u32>,
    /// For a graph whose vertices have names, each cell as the names of its rows. Otherwise this is empty.
    pub names: Vec<Vec<String>>,
}

impl Cycle {
    /// The cycle with these cells and coefficients.
    pub fn new<R: Ring>(ring: &R, chain: SimplicialChain<R>) -> Self {
        let coefficients = chain.iter().map(|(_, value)| ring.display(value).to_string()).collect();
        let cells = chain.into_iter().map(|(cell, _)| cell).collect();
        Self { cells, coefficients, ..Self::default() }
    }
}

/// As a sum, such as `[0, 5] + [5, 7] - [0, 7]`. Where there are indices, a cell is its index, as in `#3`.
/// Where there are names, they stand for the rows.
impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (term, (cell, coefficient)) in self.cells.iter().zip(&self.coefficients).enumerate() {
            let size = coefficient.trim_start_matches('-');
            match (term, coefficient.starts_with('-')) {
                (0, false) => {}
                (0, true) => f.write_str("-")?,
                (_, false) => f.write_str(" + ")?,
                (_, true) => f.write_str(" - ")?,
            }
            if size != "1" {
                write!(f, "{size} ")?;
            }
            match (self.indices.get(term), self.names.get(term)) {
                (Some(index), _) => write!(f, "#{index}")?,
                (_, Some(names)) => write!(f, "{names:?}")?,
                _ => write!(f, "{cell:?}")?,
            }
        }
        Ok(())
    }
}

impl<R: Ring> FilteredComplex<R> {
    /// The vertices of a cell, each replaced by `row` of its index, in ascending order.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn vertices_of(&self, degree: usize, cell: u32, row: &dyn Fn(u32) -> u32) -> Vec<u32> {
        let mut cells = vec![cell];
        for level in self.boundaries[1..=degree].iter().rev() {
            let mut faces = Vec::new();
            for cell in cells {
                faces.extend_from_slice(level.scalars().column(cell as usize).rows());
            }
            faces.sort_unstable();
            faces.dedup();
            cells = faces;
        }
        cells.iter_mut().for_each(|vertex| *vertex = row(*vertex));
        cells.sort_unstable();
        cells
    }

    /// A chain with each cell replaced by its [vertices](Self::vertices_of). A simplex is reoriented by
    /// their order, and any other cell keeps its orientation.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn by_vertices(
        &self,
        degree: usize,
        chain: &Chain<R>,
        row: &dyn Fn(u32) -> u32,
    ) -> SimplicialChain<R> {
        let mut terms = Vec::with_capacity(chain.len());
        for (cell, value) in chain {
            let vertices = self.vertices_of(degree, *cell, row);
            let is_reversed =
                vertices.len() == degree + 1 && self.is_reversed(*cell, &vertices, row);
            terms
                .push((vertices, if is_reversed { self.ring().neg(value) } else { value.clone() }));
        }
        terms
    }

    /// In a simplex that is oriented by its ascending vertices, the facet without the first vertex has
    /// the sign +.
    fn is_reversed(&self, simplex: u32, vertices: &[u32], row: &dyn Fn(u32) -> u32) -> bool {
        let degree = vertices.len() - 1;
        for (facet, sign) in self.boundaries[degree].scalars().column(simplex as usize).iter() {
            if self.vertices_of(degree - 1, facet, row) == vertices[1..] {
                return self.ring().is_one(sign) == self.is_reversed(facet, &vertices[1..], row);
            }
        }
        false
    }
}
