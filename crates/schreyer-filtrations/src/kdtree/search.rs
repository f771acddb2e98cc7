//! The walk through the tree that searches share.
//!
//! All points of one leaf are queries together. They visit mostly the same nodes, so a box is tested
//! against all of them at once, and a leaf is loaded once for all of them.

use multiversion::multiversion;

use super::KdTree;
use super::lanes::{Lanes, Mask, keys_to_box, mask_where, members};

/// What a search looks for. A query is named by its lane. The methods must be inlined, so that they are
/// compiled for each instruction set.
pub(super) trait Search {
    /// For each query, the key below which a point is of interest. A bound may only fall.
    fn bounds(&self) -> &Lanes;

    /// The queries that may be interested in the points of a node, apart from the bounds.
    #[inline(always)]
    fn interested_in(&self, _node: usize) -> Mask {
        Mask::MAX
    }

    /// Offers a query the points of a leaf. Those in `close` are within its bound, and are not the query.
    fn offer(&mut self, query: usize, leaf: usize, keys: &Lanes, close: Mask);
}

/// Searches for some of the points of a leaf, from the nearest leaves outwards.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw+bmi1", "x86_64+avx2+bmi1"))]
pub(super) fn search<S: Search>(tree: &KdTree<'_>, home: usize, queries: Mask, search: &mut S) {
    let points = tree.leaf(home);
    let first = tree.positions(home).start;
    let mut stack = Vec::with_capacity(32);
    stack.push((0, queries & tree.occupied(home)));
    while let Some((index, mut queries)) = stack.pop() {
        let node = &tree.nodes[index];
        let is_ancestor = node.leaves.contains(&(home as u32));
        if let (true, Some([lower, upper])) = (is_ancestor, node.children(index)) {
            let is_in_lower = (home as u32) < tree.nodes[lower].leaves.end;
            let children = if is_in_lower { [upper, lower] } else { [lower, upper] };
            stack.extend(children.map(|child| (child, queries)));
            continue;
        }
        let least = keys_to_box(tree.metric.kind(), points, tree.box_of(index));
        let bounds = search.bounds();
        queries &= mask_where(|lane| least[lane] < bounds[lane]);
        if queries != 0 {
            queries &= search.interested_in(index);
        }
        if queries == 0 {
            continue;
        }
        if let Some([lower, upper]) = node.children(index) {
            let axis = node.axis as usize;
            let lane = members(queries).next().unwrap_or(0);
            let is_above = points.get(axis).is_some_and(|x| x[lane] > tree.box_of(lower)[axis][1]);
            let children = if is_above { [lower, upper] } else { [upper, lower] };
            stack.extend(children.map(|child| (child, queries)));
            continue;
        }
        let leaf = node.leaves.start as usize;
        let occupied = tree.occupied(leaf);
        for query in members(queries) {
            let keys = tree.keys(first + query, leaf);
            let bound = search.bounds()[query];
            let others = occupied & !(Mask::from(leaf == home) << query);
            let close = others & mask_where(|lane| keys[lane] < bound);
            if close != 0 {
                search.offer(query, leaf, &keys, close);
            }
        }
    }
}
