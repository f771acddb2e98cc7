//! A k-d tree, which finds the neighbours of points without visiting all pairs.
//!
//! The tree compares *keys* in place of distances. A key is a sum or a maximum over the axes, such as the
//! squared Euclidean distance, and grows with the distance. It is computed in the same order as
//! [`Metric::distance`], so the two round alike.
//!
//! Each leaf stores its points axis by axis, so that one vector instruction handles several points. A
//! matrix of distances gets a tree without boxes, in which a search visits every leaf.

mod build;
mod lanes;
mod nearest;
mod ranges;
mod search;
mod spanning;

use std::ops::Range;

pub(crate) use self::lanes::LEAF_SIZE;
use self::lanes::{Lanes, Mask};
pub(crate) use self::nearest::{Nearest, Neighbour};
pub(crate) use self::spanning::Reachability;
use crate::{Metric, MetricKind};

/// A query names a point by its *position* in the [order](Self::order) of the tree.
pub(crate) struct KdTree<'a> {
    metric: &'a Metric,
    /// The points from leaf to leaf, so that those that are close in this order are close in space.
    order: Vec<u32>,
    /// For each leaf and each axis, the coordinates times `scale`. All leaves but the last are full.
    coordinates: Vec<Lanes>,
    /// A power of two that keeps keys far from underflow and overflow.
    scale: f64,
    /// The power of ten that made short decimals integers, or 1.
    decimal_scale: f64,
    /// The nodes in preorder.
    nodes: Vec<Node>,
    /// For each node and each axis, the least and the greatest coordinate of its points.
    boxes: Vec<[f64; 2]>,
}

#[derive(Clone, Default)]
struct Node {
    leaves: Range<u32>,
    /// The index of the second child, or 0 in a leaf. The first child follows its parent.
    second_child: u32,
    /// The axis on which the points of the first child are lower than those of the second.
    axis: u32,
}

impl Node {
    fn children(&self, index: usize) -> Option<[usize; 2]> {
        (self.second_child > 0).then_some([index + 1, self.second_child as usize])
    }
}

impl KdTree<'_> {
    /// The index in the input of the point at each position.
    pub(crate) fn order(&self) -> &[u32] {
        &self.order
    }

    /// The positions of the points of a leaf.
    pub(crate) fn positions(&self, leaf: usize) -> Range<usize> {
        leaf * LEAF_SIZE..self.order.len().min((leaf + 1) * LEAF_SIZE)
    }

    pub(crate) fn leaf_count(&self) -> usize {
        self.order.len().div_ceil(LEAF_SIZE)
    }

    /// The distance that a key stands for.
    #[inline]
    pub(crate) fn length(&self, key: f64) -> f64 {
        match self.metric.kind() {
            _ if self.metric.dimension() == 0 => key,
            MetricKind::Euclidean => key.sqrt() / self.scale / self.decimal_scale,
            MetricKind::Manhattan | MetricKind::Chebyshev => key / self.scale / self.decimal_scale,
            MetricKind::Cosine => key / self.scale / self.scale / 2.0,
        }
    }

    /// The key of a distance, up to rounding.
    #[inline]
    pub(crate) fn key(&self, length: f64) -> f64 {
        match self.metric.kind() {
            _ if self.metric.dimension() == 0 => length,
            MetricKind::Euclidean => (length * self.decimal_scale * self.scale).powi(2),
            MetricKind::Manhattan | MetricKind::Chebyshev => {
                length * self.decimal_scale * self.scale
            }
            MetricKind::Cosine => 2.0 * length * self.scale * self.scale,
        }
    }

    /// The least key whose length fails a test, or infinity. The test must hold for all lengths up to about
    /// `threshold`, and for no greater ones.
    #[inline]
    pub(crate) fn first_key_failing(&self, threshold: f64, test: impl Fn(f64) -> bool) -> f64 {
        // Keys are ordered as their bits are. The search gallops away from the estimate, and then bisects.
        const END: i64 = f64::INFINITY.to_bits() as i64;
        let passes = |bits: i64| test(self.length(f64::from_bits(bits as u64)));
        let mut probe = self.key(threshold.max(0.0) + 0.0).min(f64::MAX).to_bits() as i64;
        let (mut passing, mut failing, mut step) = (-1, END, 1i64);
        while failing - passing > 1 {
            if passes(probe) {
                passing = probe;
                probe = probe.saturating_add(step);
            } else {
                failing = probe;
                probe -= step;
            }
            step = step.saturating_mul(2);
            if probe <= passing || probe >= failing {
                probe = passing + (failing - passing) / 2;
            }
        }
        f64::from_bits(failing as u64)
    }

    /// The squared Euclidean distance between the points at two positions, in the units of the tree.
    #[inline]
    pub(crate) fn squared_distance(&self, a: usize, b: usize) -> f64 {
        self.point(a).zip(self.point(b)).map(|(x, y)| (x - y) * (x - y)).sum()
    }

    #[inline(always)]
    fn leaf(&self, leaf: usize) -> &[Lanes] {
        let dimension = self.metric.dimension();
        &self.coordinates[leaf * dimension..][..dimension]
    }

    #[inline(always)]
    fn point(&self, position: usize) -> impl Iterator<Item = f64> {
        self.leaf(position / LEAF_SIZE).iter().map(move |axis| axis[position % LEAF_SIZE])
    }

    #[inline(always)]
    fn box_of(&self, node: usize) -> &[[f64; 2]] {
        let dimension = self.metric.dimension();
        &self.boxes[node * dimension..][..dimension]
    }

    /// The lanes of a leaf that hold a point.
    #[inline(always)]
    fn occupied(&self, leaf: usize) -> Mask {
        Mask::MAX >> (LEAF_SIZE - self.positions(leaf).len())
    }

    /// The keys from the point at a position to the points of a leaf.
    #[inline(always)]
    fn keys(&self, position: usize, leaf: usize) -> Lanes {
        if self.metric.dimension() == 0 {
            return self.given_distances(position, leaf);
        }
        lanes::keys_to_point(self.metric.kind(), self.leaf(leaf), self.point(position))
    }

    #[inline(never)]
    fn given_distances(&self, point: usize, leaf: usize) -> Lanes {
        let mut keys = [f64::INFINITY; LEAF_SIZE];
        for (key, other) in keys.iter_mut().zip(self.positions(leaf)) {
            *key = self.metric.distance(point, other);
        }
        keys
    }
}
