//! Homology from boundary matrices, for the dimensions that no Mayer–Vietoris sequence settles.

use indexmap::IndexSet;
use schreyer_poly::Error;
use schreyer_rings::Ring;

use super::link::Link;
use crate::bits::members;
use crate::rank::{Echelon, Row, Solver};

const MAX_FACES: usize = 1 << 26;
/// A boundary matrix with more columns is worth the setup of sparse pivots.
const SMALL_MATRIX: usize = 1000;

/// The chain complex of a subcomplex of a link, relative to the star of one vertex, which is contractible.
/// It is built one size of faces at a time.
pub(super) struct Chains<'a> {
    link: &'a Link,
    apex: usize,
    /// The faces of the current size without the apex, each with the later vertices that may extend it.
    faces: Vec<(u64, u64)>,
    /// Those of the faces of the current size that are not in the star.
    cells: Vec<u64>,
    /// The cells of the size before.
    below: Vec<u64>,
}

impl<'a> Chains<'a> {
    /// Starts at the empty face, which lies in the star.
    pub(super) fn new(link: &'a Link, set: u64) -> Self {
        let apex = members(set).min_by_key(|&v| (link.pairs[v] & set).count_ones()).unwrap_or(0);
        Self { link, apex, faces: vec![(0, set ^ 1 << apex)], cells: Vec::new(), below: Vec::new() }
    }

    /// The number of cells of the size before the current one.
    pub(super) fn count_below(&self) -> usize {
        self.below.len()
    }

    /// Moves on to the faces with one more vertex.
    pub(super) fn advance(&mut self, solver: Solver<'_>) -> Result<(), Error> {
        self.below = std::mem::take(&mut self.cells);
        for (face, later) in std::mem::take(&mut self.faces) {
            solver.control.check()?;
            let mut rest = later;
            for vertex in members(later) {
                let larger = face | 1 << vertex;
                rest ^= 1 << vertex;
                let excluded = self.link.excluded_with(vertex, larger);
                self.faces.push((larger, rest & !excluded));
                if !self.link.is_face_with(larger, self.apex) {
                    self.cells.push(larger);
                }
            }
            if self.faces.len() > MAX_FACES {
                return Err(Error::Limit("a subcomplex has more than 2^26 faces of one dimension"));
            }
        }
        Ok(())
    }

    /// The rank of the boundary map from the current cells, which is known to be at most `most`.
    pub(super) fn rank(&self, most: usize, solver: Solver<'_>) -> Result<usize, Error> {
        let columns: IndexSet<_, ahash::RandomState> = self.below.iter().copied().collect();
        let signs = [1, solver.field.neg(&1)];
        let boundary = |&face: &u64| {
            let columns = &columns;
            let signed = members(face).zip(signs.into_iter().cycle());
            signed
                .filter_map(move |(v, sign)| Some((columns.get_index_of(&(face ^ 1 << v))?, sign)))
        };
        if columns.len() > SMALL_MATRIX {
            let row =
                |face| boundary(face).map(|(column, sign)| (column as u32, sign)).collect::<Row>();
            return Ok(solver.rank(self.cells.iter().map(row).collect(), columns.len())?);
        }
        let mut echelon = Echelon::new(solver.field, columns.len());
        for face in &self.cells {
            if echelon.rank() >= most {
                break;
            }
            echelon.insert(boundary(face));
        }
        Ok(echelon.rank())
    }
}
