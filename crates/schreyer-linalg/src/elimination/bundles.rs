//! Reducers that are subtracted together.
//!
//! In F4 and in a frame, many reducers have the same columns: they are one multiple of polynomials with
//! the same monomials. Up to eight form a *bundle* if all their tails lie below all their pivots. None
//! then changes the factor of another, so each may wait until the elimination reaches the last pivot.

use ahash::AHashMap;
use schreyer_rings::Ring;

use super::Row;
use super::packs::BUNDLE;

/// Shorter tails are not bundled, because preparing their factors costs more than it saves.
const MIN_TAIL_LENGTH: usize = 16;

pub(super) struct Bundle<'a> {
    /// The columns of the longest tail. The columns of each other tail are a prefix of these.
    pub(super) columns: &'a [u32],
    pivots: [u32; BUNDLE],
    len: usize,
}

impl<'a> Bundle<'a> {
    /// Ascending.
    pub(super) fn pivots(&self) -> &[u32] {
        &self.pivots[..self.len]
    }

    /// Adds a reducer with a higher pivot if its columns fit the bundle. Returns whether it did.
    fn try_add(&mut self, pivot: u32, columns: &'a [u32]) -> bool {
        let (shared, more) = columns.split_at(columns.len().min(self.columns.len()));
        let fits = self.len < BUNDLE
            && shared.len() * 2 > self.columns.len().max(columns.len())
            && (shared.as_ptr() == self.columns.as_ptr() || self.columns.starts_with(shared))
            && more.iter().all(|&column| column < self.pivots[0]);
        if fits {
            self.pivots[self.len] = pivot;
            self.len += 1;
            self.columns = if more.is_empty() { self.columns } else { columns };
        }
        fits
    }
}

#[derive(Default)]
pub(super) struct Bundles<'a> {
    list: Vec<Bundle<'a>>,
    /// For each column, the index in `list` of its reducer's bundle, or `u32::MAX` if there is
    /// none.
    by_pivot: Vec<u32>,
}

impl<'a> Bundles<'a> {
    /// The bundles of at least `smallest` reducers, given the tail at each pivot.
    pub(super) fn new<R: Ring>(tails: &[Option<Row<'a, R>>], smallest: usize) -> Self {
        let mut bundles = Self { list: Vec::new(), by_pivot: vec![u32::MAX; tails.len()] };
        let mut open = AHashMap::<[u32; 3], Bundle<'a>>::new();
        for (pivot, tail) in (0..).zip(tails) {
            let Some(columns) = tail.map(|tail| tail.columns) else { continue };
            let Some(first) = columns.first_chunk::<MIN_TAIL_LENGTH>() else { continue };
            let singleton = || Bundle { columns, pivots: [pivot; BUNDLE], len: 1 };
            let grow = |bundle: &mut Bundle<'a>| {
                if !bundle.try_add(pivot, columns) {
                    bundles.register(std::mem::replace(bundle, singleton()), smallest);
                }
            };
            let key = [first[0], first[MIN_TAIL_LENGTH / 2], first[MIN_TAIL_LENGTH - 1]];
            open.entry(key).and_modify(grow).or_insert_with(singleton);
        }
        open.into_values().for_each(|bundle| bundles.register(bundle, smallest));
        bundles
    }

    fn register(&mut self, bundle: Bundle<'a>, smallest: usize) {
        if bundle.len >= smallest {
            for &pivot in bundle.pivots() {
                self.by_pivot[pivot as usize] = self.list.len() as u32;
            }
            self.list.push(bundle);
        }
    }

    #[inline]
    pub(super) fn at(&self, pivot: usize) -> Option<&Bundle<'a>> {
        self.list.get(*self.by_pivot.get(pivot)? as usize)
    }
}
