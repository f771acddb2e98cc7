//! The k nearest neighbours of each point, and the nearest point of a subset.

use super::lanes::{Lanes, Mask, members};
use super::search::{Search, search};
use super::{KdTree, LEAF_SIZE};

/// A point that a query has found.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbour {
    pub(crate) key: f64,
    pub(crate) position: u32,
}

impl Neighbour {
    /// Orders neighbours by distance. Keys are never negative, so they are ordered as their bits are.
    #[inline(always)]
    pub(crate) fn rank(&self) -> u64 {
        self.key.to_bits()
    }
}

/// Finds the nearest other points of the points of one leaf after another.
pub(crate) struct Nearest<'a> {
    tree: &'a KdTree<'a>,
    count: usize,
    /// Only keys below this are wanted.
    limit: f64,
    /// If this is given, only the points that it marks in each leaf count as neighbours.
    eligible: Option<&'a [Mask]>,
    /// For each query, all points that it has met below its bound, and perhaps some at the bound.
    found: [Vec<Neighbour>; LEAF_SIZE],
    bounds: Lanes,
    /// A bound that the last leaf suggests for the next.
    guess: f64,
}

impl<'a> Nearest<'a> {
    /// A search for the `count` nearest points among those whose keys are below `limit`.
    pub(crate) fn new(tree: &'a KdTree<'a>, count: usize, limit: f64) -> Self {
        let count = count.min(tree.order.len().saturating_sub(1));
        let found = Default::default();
        Self { tree, count, limit, eligible: None, found, bounds: [0.0; LEAF_SIZE], guess: limit }
    }

    /// Looks only among some points, given as a bit for each point of each leaf.
    pub(crate) fn among(self, eligible: &'a [u32]) -> Self {
        Self { eligible: Some(eligible), ..self }
    }

    /// The position of each point of a leaf, with its neighbours. The farthest neighbour is the last, and
    /// the others are in no order.
    pub(crate) fn of_leaf(
        &mut self,
        leaf: usize,
    ) -> impl Iterator<Item = (usize, &mut [Neighbour])> {
        self.found.iter_mut().for_each(Vec::clear);
        let own = self.eligible.map_or(0, |eligible| eligible[leaf]);
        if self.count > 0 {
            self.search_leaf(leaf, self.tree.occupied(leaf) & !own);
        }
        self.tree.positions(leaf).zip(self.found.iter_mut().map(Vec::as_mut_slice))
    }

    /// Starting from a good bound saves most of the selecting. A query that finds too few points within the
    /// guess starts again without it.
    fn search_leaf(&mut self, leaf: usize, queries: Mask) {
        self.bounds = [self.guess; LEAF_SIZE];
        search(self.tree, leaf, queries, self);
        if self.guess < self.limit {
            let mut again = 0;
            for query in members(queries) {
                if self.found[query].len() < self.count {
                    self.found[query].clear();
                    again |= 1 << query;
                }
            }
            if again != 0 {
                self.bounds = [self.limit; LEAF_SIZE];
                search(self.tree, leaf, again, self);
            }
        }
        let mut farthest = 0.0f64;
        for query in members(queries) {
            farthest = farthest.max(self.keep_nearest(query));
        }
        self.guess = (1.2 * farthest).next_up().min(self.limit);
    }

    /// Drops all but the nearest points of a query, and returns the greatest key that is left.
    #[inline(never)]
    fn keep_nearest(&mut self, query: usize) -> f64 {
        let found = &mut self.found[query];
        let count = self.count.min(found.len());
        let Some(last) = count.checked_sub(1) else { return self.limit };
        found.select_nth_unstable_by_key(last, Neighbour::rank);
        found.truncate(count);
        found[last].key
    }
}

impl Search for Nearest<'_> {
    #[inline(always)]
    fn bounds(&self) -> &Lanes {
        &self.bounds
    }

    #[inline(always)]
    fn offer(&mut self, query: usize, leaf: usize, keys: &Lanes, close: Mask) {
        let close = self.eligible.map_or(close, |eligible| close & eligible[leaf]);
        let found = &mut self.found[query];
        for lane in members(close) {
            found.push(Neighbour { key: keys[lane], position: (leaf * LEAF_SIZE + lane) as u32 });
        }
        let slack = if self.bounds[query] == self.limit { 0 } else { self.count + 8 };
        if found.len() >= self.count + slack {
            self.bounds[query] = self.keep_nearest(query);
        }
    }
}
