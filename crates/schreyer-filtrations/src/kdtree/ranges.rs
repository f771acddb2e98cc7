//! Queries for the points within a range of distances.

use super::lanes::{extended, gap, greater, mask_where, members};
use super::{KdTree, LEAF_SIZE};

impl KdTree<'_> {
    /// Counts the points whose key from the point at `position` is below `inner`. Calls `visit` with the
    /// index in the input of each point whose key is from `inner` to `outer`.
    pub(crate) fn count_within(
        &self,
        position: usize,
        range: [f64; 2],
        visit: &mut dyn FnMut(u32),
    ) -> usize {
        self.count_in(position, 0, range, visit)
    }

    fn count_in(
        &self,
        position: usize,
        index: usize,
        [inner, outer]: [f64; 2],
        visit: &mut dyn FnMut(u32),
    ) -> usize {
        let node = &self.nodes[index];
        let leaf = node.leaves.start as usize;
        let [least, greatest] = self.key_range(position, index);
        if least > outer {
            return 0;
        } else if greatest < inner {
            return self.positions(node.leaves.end as usize - 1).end - leaf * LEAF_SIZE;
        } else if let Some([lower, upper]) = node.children(index) {
            return self.count_in(position, lower, [inner, outer], visit)
                + self.count_in(position, upper, [inner, outer], visit);
        }
        let keys = self.keys(position, leaf);
        let inside = self.occupied(leaf) & mask_where(|lane| keys[lane] < inner);
        let within = self.occupied(leaf) & mask_where(|lane| keys[lane] <= outer);
        members(within & !inside).for_each(|lane| visit(self.order[leaf * LEAF_SIZE + lane]));
        inside.count_ones() as usize
    }

    /// Offers `accept` the points that are farther from the point at `position` than the key `record`, and
    /// have a key of at most `limit`. The record rises with each point that it accepts.
    pub(crate) fn farthest_within(
        &self,
        position: usize,
        limit: f64,
        record: &mut f64,
        accept: &mut dyn FnMut(u32) -> bool,
    ) {
        let mut stack = vec![0];
        while let Some(index) = stack.pop() {
            let node = &self.nodes[index];
            let [least, greatest] = self.key_range(position, index);
            if least > limit || greatest <= *record {
                continue;
            } else if let Some(children) = node.children(index) {
                stack.extend(children);
                continue;
            }
            let leaf = node.leaves.start as usize;
            for (other, key) in self.positions(leaf).zip(self.keys(position, leaf)) {
                if key > *record && key <= limit && accept(self.order[other]) {
                    *record = key;
                }
            }
        }
    }

    /// Bounds on the keys from the point at a position to the points of a node.
    #[inline]
    fn key_range(&self, position: usize, node: usize) -> [f64; 2] {
        if self.metric.dimension() == 0 {
            return [0.0, f64::INFINITY];
        }
        let kind = self.metric.kind();
        let (mut least, mut greatest) = (0.0, 0.0);
        for (x, &[low, high]) in self.point(position).zip(self.box_of(node)) {
            least = extended(kind, least, gap(x, [low, high]));
            greatest = extended(kind, greatest, greater(x - low, high - x));
        }
        [least, greatest]
    }
}
