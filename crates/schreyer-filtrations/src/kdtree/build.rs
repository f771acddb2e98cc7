//! Building the tree.
//!
//! A node is split on the axis with the greatest variance, near the mean. That tends to cut between
//! clusters, where a split at the median would cut through them.

use super::{KdTree, LEAF_SIZE, Node};
use crate::Metric;
use crate::metric::without_constant_columns;

/// The number of points from which the axis and the mean are estimated.
const SAMPLE_SIZE: usize = 128;
/// Each child gets at least this share of the leaves, which bounds the depth.
const LEAST_SHARE: f64 = 0.125;
/// The least number of points for which the children are built in parallel.
const LEAST_PARALLEL: usize = 1 << 12;

impl<'a> KdTree<'a> {
    pub(crate) fn new(metric: &'a Metric) -> Self {
        let dimension = metric.dimension();
        let (coordinates, decimal_scale) = metric.scaled_coordinates();
        let coordinates = if dimension == 0 { &[] } else { coordinates };
        let mut points = without_constant_columns(coordinates, dimension).into_owned();
        let largest = points.iter().fold(0.0, |max, x| x.abs().max(max));
        let scale = 2f64.powi((480.0 - largest.log2().ceil()).min(1000.0) as i32);
        points.iter_mut().for_each(|x| *x *= scale);

        let leaves = metric.len().div_ceil(LEAF_SIZE);
        let mut tree = Self {
            metric,
            order: (0..metric.len() as u32).collect(),
            coordinates: vec![[0.0; LEAF_SIZE]; leaves * dimension],
            scale,
            decimal_scale: decimal_scale.unwrap_or(1.0),
            nodes: vec![Node::default(); (2 * leaves).saturating_sub(1)],
            boxes: Vec::new(),
        };
        if leaves > 0 {
            let all = Points { dimension, order: &mut tree.order, coordinates: &mut points };
            split(all, &mut tree.nodes, [0, 0], &mut Buffers::default());
        }
        for (position, point) in points.chunks(dimension.max(1)).enumerate() {
            let leaf = &mut tree.coordinates[position / LEAF_SIZE * dimension..];
            leaf.iter_mut().zip(point).for_each(|(axis, &x)| axis[position % LEAF_SIZE] = x);
        }
        tree.boxes = tree.bounding_boxes();
        tree
    }

    fn bounding_boxes(&self) -> Vec<[f64; 2]> {
        let dimension = self.metric.dimension();
        let mut boxes = vec![[0.0; 2]; self.nodes.len() * dimension];
        let join = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let leaf = node.leaves.start as usize;
            for axis in 0..dimension {
                boxes[index * dimension + axis] = match node.children(index) {
                    Some([a, b]) => join(boxes[a * dimension + axis], boxes[b * dimension + axis]),
                    None => {
                        let values = &self.leaf(leaf)[axis][..self.positions(leaf).len()];
                        values.iter().fold([f64::MAX, f64::MIN], |side, &x| join(side, [x, x]))
                    }
                };
            }
        }
        boxes
    }
}

/// The points of a node.
struct Points<'a> {
    dimension: usize,
    order: &'a mut [u32],
    /// Point by point.
    coordinates: &'a mut [f64],
}

#[derive(Default)]
struct Buffers {
    /// The coordinate of a point on one axis, its old position, and its index in the input.
    keys: Vec<(f64, u32, u32)>,
    coordinates: Vec<f64>,
}

/// Fills in the nodes of a subtree, given the index of its root and of its first leaf.
fn split(
    mut points: Points<'_>,
    nodes: &mut [Node],
    [root, first]: [u32; 2],
    buffers: &mut Buffers,
) {
    let count = points.order.len();
    let leaves = count.div_ceil(LEAF_SIZE);
    let (axis, share) = points.best_cut();
    nodes[0] = Node { leaves: first..first + leaves as u32, second_child: 0, axis: axis as u32 };
    if leaves == 1 {
        // A Delaunay triangulation inserts the points in this order, and gains from a finer one.
        return points.partition(axis, count / 2, buffers);
    }
    let share = share.clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
    let lower_leaves = ((share * leaves as f64).round() as usize).clamp(1, leaves - 1);
    let lower_count = lower_leaves * LEAF_SIZE;
    points.partition(axis, lower_count, buffers);
    nodes[0].second_child = root + 2 * lower_leaves as u32;

    let starts = [[root + 1, first], [nodes[0].second_child, first + lower_leaves as u32]];
    let (lower_nodes, upper_nodes) = nodes[1..].split_at_mut(2 * lower_leaves - 1);
    let [lower, upper] = points.split_at(lower_count);
    if count < LEAST_PARALLEL {
        split(lower, lower_nodes, starts[0], buffers);
        split(upper, upper_nodes, starts[1], buffers);
    } else {
        rayon::join(
            || split(lower, lower_nodes, starts[0], buffers),
            || split(upper, upper_nodes, starts[1], &mut Buffers::default()),
        );
    }
}

impl Points<'_> {
    /// The axis with the greatest variance, and the share of the points that are below its mean.
    fn best_cut(&self) -> (usize, f64) {
        let step = self.order.len().div_ceil(SAMPLE_SIZE);
        let size = self.order.len().div_ceil(step) as f64;
        let (mut best, mut greatest) = ((0, 0.5), 0.0);
        for axis in 0..self.dimension {
            let values = self.coordinates[axis..].iter().step_by(step * self.dimension);
            let mean = values.clone().sum::<f64>() / size;
            let variance: f64 = values.clone().map(|x| (x - mean) * (x - mean)).sum();
            if variance > greatest {
                greatest = variance;
                best = (axis, values.filter(|&&x| x < mean).count() as f64 / size);
            }
        }
        best
    }

    /// Moves the `count` points that are lowest on an axis to the front.
    fn partition(&mut self, axis: usize, count: usize, buffers: &mut Buffers) {
        let d = self.dimension;
        if d == 0 {
            return;
        }
        let Buffers { keys, coordinates: old } = buffers;
        keys.clear();
        let points = self.coordinates.chunks_exact(d).zip(0..).zip(&*self.order);
        keys.extend(points.map(|((point, at), &index)| (point[axis], at, index)));
        keys.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0));
        old.clear();
        old.extend_from_slice(self.coordinates);
        for (position, &(_, at, index)) in keys.iter().enumerate() {
            self.order[position] = index;
            for axis in 0..d {
                self.coordinates[position * d + axis] = old[at as usize * d + axis];
            }
        }
    }

    fn split_at(self, count: usize) -> [Self; 2] {
        let Self { dimension, order, coordinates } = self;
        let (lower, upper) = order.split_at_mut(count);
        let (below, above) = coordinates.split_at_mut(count * dimension);
        [(lower, below), (upper, above)].map(|(order, coordinates)| Self {
            dimension,
            order,
            coordinates,
        })
    }
}
