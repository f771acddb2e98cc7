//! The homology on all sets between a set of vertices and its union with a few free ones.
//!
//! These sets form a cube. Each takes the Mayer–Vietoris step of [`Homology`] at one of its free vertices.
//! The deletion is then in the cube again, and the link depends on only some of the free vertices. So
//! both are kept in small arrays, which are faster than the general cache.

use schreyer_poly::Error;

use super::homology::{ACYCLIC, Homology, Id};
use crate::bits::members;
use crate::rank::Solver;

/// The arrays of a cube of this dimension fit the processor's cache.
pub(super) const MAX_DIMENSION: usize = 16;

const UNKNOWN: Id = Id::MAX;

/// A sum over the members of a subset of the free vertices, with a table for each half of them.
pub(super) struct SubsetSums {
    half: usize,
    low: Vec<u64>,
    high: Vec<u64>,
}

impl SubsetSums {
    /// Takes the value of each free vertex.
    pub(super) fn new(mut values: impl ExactSizeIterator<Item = u64>) -> Self {
        let (count, half) = (values.len(), values.len() / 2);
        let mut table = |size: usize| {
            let mut sums = vec![0; 1 << size];
            for (place, value) in values.by_ref().take(size).enumerate() {
                let (without, with) = sums.split_at_mut(1 << place);
                with.iter_mut().zip(without).for_each(|(with, without)| *with = *without + value);
            }
            sums
        };
        Self { half, low: table(half), high: table(count - half) }
    }

    #[inline]
    pub(super) fn of(&self, subset: usize) -> u64 {
        self.low[subset & (self.low.len() - 1)] + self.high[subset >> self.half]
    }
}

/// The homology of the links of one free vertex, as far as it has been needed.
struct VertexLinks {
    /// The place in `homology` for each subset. It ignores the vertices that cannot be in the link.
    places: SubsetSums,
    homology: Vec<Id>,
}

impl VertexLinks {
    fn new(excluded: u64, free: &[usize]) -> Self {
        let mut size = 1;
        let places = SubsetSums::new(free.iter().map(|&other| {
            if excluded >> other & 1 == 1 {
                return 0;
            }
            size *= 2;
            size / 2
        }));
        Self { places, homology: vec![UNKNOWN; size as usize] }
    }
}

/// The homology on the union of `base` with each subset of `free`. A subset has a bit for each place in
/// `free`.
pub(super) fn homology_on_cube(
    complex: &mut Homology,
    base: u64,
    free: &[usize],
    solver: Solver<'_>,
) -> Result<Vec<Id>, Error> {
    let vertices = SubsetSums::new(free.iter().map(|vertex| 1 << vertex));
    let links_of = |&vertex: &usize| VertexLinks::new(complex.excluded_from_link(vertex), free);
    let mut links: Vec<_> = free.iter().map(links_of).collect();
    let mut cube = Vec::with_capacity(1 << free.len());
    'subsets: for subset in 0..1usize << free.len() {
        let set = || base | vertices.of(subset);
        for place in members(subset as u64) {
            let VertexLinks { places, homology } = &mut links[place];
            let of_link = &mut homology[places.of(subset) as usize];
            if *of_link == UNKNOWN {
                *of_link = complex.of_link(set(), free[place], solver)?;
            }
            if let Some(homology) = complex.of_union(*of_link, cube[subset ^ 1 << place]) {
                cube.push(homology);
                continue 'subsets;
            }
        }
        for place in members(subset as u64) {
            complex.remember(set() ^ 1 << free[place], cube[subset ^ 1 << place]);
        }
        cube.push(complex.of_set(set(), solver)?.unwrap_or(ACYCLIC));
    }
    Ok(cube)
}
