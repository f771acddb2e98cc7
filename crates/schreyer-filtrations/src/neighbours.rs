//! The neighbours of points, with their distances and the errors of those.

use schreyer_control::Control;

use crate::kdtree::{KdTree, LEAF_SIZE, Nearest, Neighbour};
use crate::lengths::Estimate;
use crate::{Error, MAX_POINTS, Metric, blocks};

/// The points that one thread searches in turn.
const BLOCK_SIZE: usize = 16 * LEAF_SIZE;

/// Fills the entries of the point at a position, from its neighbours.
type FromNearest<'a, T> = dyn Fn(usize, &mut [Neighbour], &mut [T]) + Sync + 'a;

/// A query names a point by its position in the order of the tree.
pub(crate) struct Neighbours<'a> {
    pub(crate) metric: &'a Metric,
    pub(crate) tree: KdTree<'a>,
    /// A bound on the error of a distance, for the part that is not proportional to it.
    point_error: f64,
}

impl<'a> Neighbours<'a> {
    pub(crate) fn new(metric: &'a Metric) -> Self {
        let point_error =
            metric.point_errors().unwrap_or_default().iter().fold(0.0, |a, b| b.max(a));
        Self { metric, tree: KdTree::new(metric), point_error }
    }

    /// The index in the input of the point at a position.
    #[inline]
    pub(crate) fn point(&self, position: usize) -> usize {
        self.tree.order()[position] as usize
    }

    /// The distance between the points at two positions.
    #[inline]
    pub(crate) fn estimate(&self, a: usize, b: u32) -> Estimate {
        self.metric.estimate(self.point(a), self.point(b as usize))
    }

    /// Puts values that are listed by position in the order of the input.
    pub(crate) fn by_point<T: Clone + Default>(
        &self,
        values: impl IntoIterator<Item = T>,
    ) -> Vec<T> {
        let mut listed = vec![T::default(); self.metric.len()];
        for (position, value) in values.into_iter().enumerate() {
            listed[self.point(position)] = value;
        }
        listed
    }

    /// Fills `output`, which has equally many entries for each position, from the `count` nearest other
    /// points with a key below `limit`. The farthest of them is the last, and the others are in no order.
    pub(crate) fn fill_from_nearest<T: Send>(
        &self,
        output: &mut [T],
        (count, limit): (usize, f64),
        control: &Control,
        fill: &FromNearest<'_, T>,
    ) -> Result<(), Error> {
        let width = output.len() / self.metric.len().max(1);
        let phase = control.phase("neighbours", Some(self.metric.len()));
        blocks::fill(output, width, BLOCK_SIZE, &|block, output| {
            let mut nearest = Nearest::new(&self.tree, count, limit);
            let leaves = block.start / LEAF_SIZE..;
            for (leaf, output) in leaves.zip(output.chunks_mut(width * LEAF_SIZE)) {
                phase.advance(output.len() / width)?;
                for ((position, found), own) in nearest.of_leaf(leaf).zip(output.chunks_mut(width))
                {
                    fill(position, found, own);
                }
            }
            Ok(())
        })
    }

    /// The distances to the given neighbours of a point, in ascending order.
    pub(crate) fn distances(&self, position: usize, found: &[Neighbour]) -> Vec<Estimate> {
        sorted(found.iter().map(|other| self.estimate(position, other.position)).collect())
    }

    /// Fails if calls to [`within`](Self::within) would list more pairs than there are among [`MAX_POINTS`]
    /// points.
    pub(crate) fn check_pair_count(&self, radius: f64) -> Result<(), Error> {
        const SAMPLE: usize = 256;
        let count = self.metric.len();
        if count <= MAX_POINTS {
            return Ok(());
        }
        let counts = (0..SAMPLE).map(|step| self.count(count / SAMPLE * step, radius));
        let pairs_per_point = counts.sum::<usize>() / SAMPLE;
        if (pairs_per_point as u64) * (count as u64) <= (MAX_POINTS as u64).pow(2) {
            return Ok(());
        }
        Err(Error::Limit(
            "this function needs too many pairs of points: take knn, dtm, balldensity, or gaussian with a small deviation",
        ))
    }

    /// The distances up to a radius, and perhaps greater ones, in ascending order.
    pub(crate) fn within(&self, position: usize, radius: f64) -> Vec<Estimate> {
        let point = self.point(position);
        let mut row = Vec::new();
        self.tree.count_within(position, [0.0, self.key_beyond(radius)], &mut |other| {
            row.push(self.metric.estimate(point, other as usize))
        });
        sorted(row)
    }

    /// The number of points that may be within a radius.
    pub(crate) fn count(&self, position: usize, radius: f64) -> usize {
        let point = self.point(position);
        let doubtful = [self.tree.key(radius * (1.0 - 1e-12)), self.key_beyond(radius)];
        let mut borderline = 0;
        let inside = self.tree.count_within(position, doubtful, &mut |other| {
            borderline +=
                usize::from(self.metric.estimate(point, other as usize).is_within(radius));
        });
        inside + borderline
    }

    /// The greatest distance that may be within a radius.
    pub(crate) fn longest_within(&self, radius: f64, control: &Control) -> Result<f64, Error> {
        let limit = self.key_beyond(radius);
        let (mut longest, mut record) = (0.0f64, 0.0);
        for position in 0..self.metric.len() {
            control.check()?;
            self.tree.farthest_within(position, limit, &mut record, &mut |other| {
                let length = self.metric.estimate(self.point(position), other as usize);
                let is_within = length.is_within(radius);
                if is_within {
                    longest = longest.max(length.value);
                }
                is_within
            });
        }
        Ok(longest)
    }

    /// A key above those of all distances that may be within a radius.
    pub(crate) fn key_beyond(&self, radius: f64) -> f64 {
        let error = self.metric.error_from(2.0 * self.point_error, radius);
        self.tree.key((radius + 4.0 * error) * (1.0 + 1e-12)).next_up()
    }

    /// For each point of the input, its nearest other points from the nearest on. `count` says how many
    /// a point needs. Points at an infinite distance are left out.
    pub(crate) fn nearest_to_each(
        &self,
        count: &(dyn Fn(usize) -> usize + Sync),
        control: &Control,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let found = blocks::map(self.tree.leaf_count(), 1, &|leaves| {
            control.check()?;
            let needed = |position: usize| count(self.point(position));
            let most = self.tree.positions(leaves.start).map(needed).max().unwrap_or(0);
            let listed = |(position, found): (usize, &mut [Neighbour])| {
                found.sort_unstable_by_key(|other| {
                    (other.rank(), self.point(other.position as usize))
                });
                let nearest = found.iter().take(needed(position));
                nearest.map(|other| self.point(other.position as usize) as u32).collect()
            };
            let mut nearest = Nearest::new(&self.tree, most, f64::INFINITY);
            Ok(nearest.of_leaf(leaves.start).map(listed).collect::<Vec<_>>())
        })?;
        Ok(self.by_point(found.into_iter().flatten()))
    }
}

impl Metric {
    /// For each point, itself and its nearest other points, from the nearest on: `count` points in all, or
    /// all points.
    pub fn nearest_points(&self, count: usize, control: &Control) -> Result<Vec<Vec<u32>>, Error> {
        let count = count.min(self.len());
        let mut lists =
            Neighbours::new(self).nearest_to_each(&|_| count.saturating_sub(1), control)?;
        for (point, list) in lists.iter_mut().enumerate() {
            list.insert(0, point as u32);
            if list.len() < count {
                let is_unreachable = |&other: &usize| self.distance(point, other) == f64::INFINITY;
                list.extend((0..self.len()).filter(is_unreachable).map(|other| other as u32));
            }
            list.truncate(count);
        }
        Ok(lists)
    }

    /// For each point, a nearest point of a subset, or `None` if all of those are at an infinite distance.
    /// A point of the subset gets itself.
    pub fn nearest_in_subset(
        &self,
        is_member: &dyn Fn(usize) -> bool,
        control: &Control,
    ) -> Result<Vec<Option<u32>>, Error> {
        let neighbours = Neighbours::new(self);
        let tree = &neighbours.tree;
        let bits = |leaf: &[u32]| {
            leaf.iter()
                .rev()
                .fold(0, |bits, &point| bits << 1 | u32::from(is_member(point as usize)))
        };
        let members: Vec<u32> = tree.order().chunks(LEAF_SIZE).map(bits).collect();
        let phase = control.phase("nearest points", Some(members.len()));
        let found = blocks::map(members.len(), BLOCK_SIZE / LEAF_SIZE, &|leaves| {
            let mut nearest = Nearest::new(tree, 1, f64::INFINITY).among(&members);
            let mut points = Vec::new();
            for leaf in leaves {
                phase.advance(1)?;
                for (position, found) in nearest.of_leaf(leaf) {
                    let itself = members[leaf] >> (position % LEAF_SIZE) & 1 == 1;
                    let other = found.first().map(|other| other.position as usize);
                    points.push(itself.then_some(position).or(other).map(|at| tree.order()[at]));
                }
            }
            Ok(points)
        })?;
        Ok(neighbours.by_point(found.into_iter().flatten()))
    }
}

fn sorted(mut distances: Vec<Estimate>) -> Vec<Estimate> {
    distances.sort_unstable_by(|a, b| a.value.total_cmp(&b.value));
    distances
}

/// Each set of points as it is, except that a single point is joined by its k-th nearest other point,
/// where k is the number beside it. For k = 0 the point stays alone.
pub(crate) fn with_neighbours(
    metric: &Metric,
    queries: Vec<(Vec<u32>, usize)>,
    control: &Control,
) -> Result<Vec<Vec<u32>>, Error> {
    let mut greatest_k = vec![0; metric.len()];
    for (points, k) in &queries {
        if let [point] = points[..] {
            let greatest = greatest_k
                .get_mut(point as usize)
                .ok_or(Error::Invalid("there is no such point"))?;
            *greatest = (*k).max(*greatest);
        }
    }
    let nearest = Neighbours::new(metric).nearest_to_each(&|point| greatest_k[point], control)?;
    let answer = |(mut points, k): (Vec<u32>, usize)| {
        if let ([point], 1..) = (&points[..], k) {
            points.extend(nearest[*point as usize].get(k - 1));
            points.sort_unstable();
        }
        points
    };
    Ok(queries.into_iter().map(answer).collect())
}
