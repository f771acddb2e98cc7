//! A k-d tree, which finds the neighbours of a point without visiting all pairs.

use std::ops::Range;

use crate::metric::without_constant_columns;

/// The most points in a node that is not split.
const LEAF_SIZE: usize = 16;

/// A tree that splits the points recursively at the median of the axis on which they spread most.
///
/// Node 1 has all points, and node i has the children 2i and 2i + 1.
pub(crate) struct KdTree {
    dimension: usize,
    /// The points from leaf to leaf, so that those that are close in this order are close in space.
    order: Vec<u32>,
    /// Their coordinates in that order, times `scale`.
    coordinates: Vec<f64>,
    /// A power of two that keeps squared distances far from underflow and overflow.
    scale: f64,
    /// For each node, the lower and then the upper corner of the box around its points.
    boxes: Vec<f64>,
}

/// A node, with the positions of its points in the order.
#[derive(Clone)]
struct Node {
    index: usize,
    positions: Range<usize>,
}

impl Node {
    fn children(&self) -> Option<[Self; 2]> {
        let Range { start, end } = self.positions;
        let middle = start.midpoint(end);
        let child = |side: usize, positions| Self { index: 2 * self.index + side, positions };
        (end - start > LEAF_SIZE).then(|| [child(0, start..middle), child(1, middle..end)])
    }
}

impl KdTree {
    pub(crate) fn new(dimension: usize, coordinates: &[f64]) -> Self {
        let count = coordinates.len() / dimension;
        let nodes = 2 * count.div_ceil(LEAF_SIZE).next_power_of_two();
        let mut coordinates = without_constant_columns(coordinates, dimension).into_owned();
        let largest = coordinates.iter().fold(0.0, |max, x| x.abs().max(max));
        let scale = 2f64.powi((480.0 - largest.log2().ceil()).min(1000.0) as i32);
        coordinates.iter_mut().for_each(|x| *x *= scale);
        let mut tree = Self {
            dimension,
            order: (0..count as u32).collect(),
            coordinates,
            scale,
            boxes: vec![0.0; nodes * 2 * dimension],
        };
        tree.split(tree.root(), &mut Vec::new(), &mut Vec::new());
        tree
    }

    fn root(&self) -> Node {
        Node { index: 1, positions: 0..self.order.len() }
    }

    fn split(&mut self, node: Node, keys: &mut Vec<(f64, u32, u32)>, moved: &mut Vec<f64>) {
        let d = self.dimension;
        let points = &mut self.coordinates[node.positions.start * d..node.positions.end * d];
        let (low, high) = self.boxes[node.index * 2 * d..][..2 * d].split_at_mut(d);
        for axis in 0..d {
            let values = points.iter().skip(axis).step_by(d);
            (low[axis], high[axis]) = values.fold((f64::MAX, f64::MIN), |(low, high), &value| {
                (if value < low { value } else { low }, if value > high { value } else { high })
            });
        }
        let Some(children) = node.children() else { return };
        let spread = |axis: &usize| high[*axis] - low[*axis];
        let axis = (0..d).max_by(|a, b| spread(a).total_cmp(&spread(b))).unwrap_or(0);
        let order = &mut self.order[node.positions];
        keys.clear();
        keys.extend((0..order.len()).map(|at| (points[at * d + axis], at as u32, order[at])));
        keys.select_nth_unstable_by(children[0].positions.len(), |a, b| a.0.total_cmp(&b.0));
        moved.clear();
        moved.extend_from_slice(points);
        for (position, &(_, at, point)) in keys.iter().enumerate() {
            order[position] = point;
            for axis in 0..d {
                points[position * d + axis] = moved[at as usize * d + axis];
            }
        }
        for child in children {
            self.split(child, keys, moved);
        }
    }

    /// The factor by which all lengths that the tree takes and gives are multiplied.
    pub(crate) fn scale(&self) -> f64 {
        self.scale
    }

    /// The points from leaf to leaf. Queries name a point by its position here.
    pub(crate) fn order(&self) -> &[u32] {
        &self.order
    }

    #[inline]
    fn point(&self, position: usize) -> &[f64] {
        &self.coordinates[position * self.dimension..][..self.dimension]
    }

    /// The squared distance between the points at two positions.
    #[inline]
    pub(crate) fn squared_distance(&self, a: usize, b: usize) -> f64 {
        self.point(a).iter().zip(self.point(b)).map(|(x, y)| (x - y) * (x - y)).sum()
    }

    /// The squared distances from a point to the nearest and the farthest point of a node's box.
    #[inline]
    fn box_distances(&self, position: usize, node: &Node) -> (f64, f64) {
        let d = self.dimension;
        let (low, high) = self.boxes[node.index * 2 * d..][..2 * d].split_at(d);
        let mut nearest = 0.0;
        let mut farthest = 0.0;
        for ((x, low), high) in self.point(position).iter().zip(low).zip(high) {
            let below = low - x;
            let above = x - high;
            let (outside, across) = if below > above { (below, above) } else { (above, below) };
            nearest += if outside > 0.0 { outside * outside } else { 0.0 };
            farthest += across * across;
        }
        (nearest, farthest)
    }

    /// Lists the `count` points that are nearest to the one at `position`, itself among them, each with
    /// its squared distance. The nearest comes first.
    pub(crate) fn nearest(&self, position: usize, count: usize, found: &mut Vec<(f64, u32)>) {
        found.clear();
        let mut bound = f64::INFINITY;
        self.search(position, count, self.root(), &mut bound, found);
        found.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        found.truncate(count);
    }

    /// Invariant: `found` has `count` points within `bound`, unless that is infinite.
    fn search(
        &self,
        position: usize,
        count: usize,
        node: Node,
        bound: &mut f64,
        found: &mut Vec<(f64, u32)>,
    ) {
        if let Some(children) = node.children() {
            let mut children =
                children.map(|child| (self.box_distances(position, &child).0, child));
            if children[1].0 < children[0].0 {
                children.swap(0, 1);
            }
            for (nearest, child) in children {
                if nearest < *bound {
                    self.search(position, count, child, bound, found);
                }
            }
            return;
        }
        for other in node.positions {
            let square = self.squared_distance(position, other);
            if square < *bound {
                found.push((square, self.order[other]));
            }
        }
        if found.len() > count + count / 4 {
            *bound = found.select_nth_unstable_by(count - 1, |a, b| a.0.total_cmp(&b.0)).1.0;
            found.truncate(count);
        }
    }

    /// Counts the points whose squared distance from the point at `position` is below `inner`.
    /// Calls `visit` on each point whose squared distance is from `inner` to `outer`.
    pub(crate) fn count_within(
        &self,
        position: usize,
        [inner, outer]: [f64; 2],
        visit: &mut dyn FnMut(u32),
    ) -> usize {
        self.count_in(position, self.root(), [inner, outer], visit)
    }

    fn count_in(
        &self,
        position: usize,
        node: Node,
        [inner, outer]: [f64; 2],
        visit: &mut dyn FnMut(u32),
    ) -> usize {
        let (nearest, farthest) = self.box_distances(position, &node);
        if nearest > outer {
            return 0;
        } else if farthest < inner {
            return node.positions.len();
        } else if let Some([left, right]) = node.children() {
            return self.count_in(position, left, [inner, outer], visit)
                + self.count_in(position, right, [inner, outer], visit);
        }
        let mut count = 0;
        for other in node.positions {
            let square = self.squared_distance(position, other);
            count += usize::from(square < inner);
            if (square >= inner) & (square <= outer) {
                visit(self.order[other]);
            }
        }
        count
    }
}
