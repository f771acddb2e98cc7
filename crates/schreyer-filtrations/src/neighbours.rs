//! Nearest-neighbour queries, by a k-d tree where that is faster than a scan.

use schreyer_control::Control;

use crate::kdtree::KdTree;
use crate::lengths::Estimate;
use crate::{Error, MAX_POINTS, Metric, blocks};

/// A query names a point by its index in the order of the tree. The distances are the same with and
/// without the tree.
pub(crate) struct Neighbours<'a> {
    metric: &'a Metric,
    tree: Option<KdTree>,
    /// The power of ten that made short decimals integers, or 1. The tree has a further factor of its own.
    scale: f64,
    /// A bound on the error of a distance that does not grow with it.
    error: f64,
}

impl<'a> Neighbours<'a> {
    /// `is_local` says whether the queries will leave out most points.
    pub(crate) fn new(metric: &'a Metric, is_local: bool) -> Self {
        let (coordinates, scale) = metric.scaled_coordinates();
        // A tree needs many more points than a cube has corners.
        let is_tree_faster =
            (1..=16).contains(&metric.dimension()) && metric.len() >> metric.dimension() > 16;
        let tree =
            (is_local && is_tree_faster).then(|| KdTree::new(metric.dimension(), coordinates));
        let error =
            2.0 * metric.point_errors().unwrap_or_default().iter().fold(0.0, |a, b| b.max(a));
        Self { metric, tree, scale: scale.unwrap_or(1.0), error }
    }

    /// The index in the input of the point at a position of the tree.
    pub(crate) fn point(&self, position: usize) -> usize {
        self.tree.as_ref().map_or(position, |tree| tree.order()[position] as usize)
    }

    /// Fails if more pairs would be looked at than there are among [`MAX_POINTS`] points. `radius` is
    /// that of the calls to [`within`](Self::within), if there will be any.
    pub(crate) fn check_pair_count(&self, radius: Option<f64>) -> Result<(), Error> {
        const SAMPLE: usize = 256;
        let count = self.metric.len();
        let pairs_per_point = match (&self.tree, radius) {
            _ if count <= MAX_POINTS => return Ok(()),
            (None, _) => count,
            (Some(_), None) => 0,
            (Some(_), Some(radius)) => {
                let counts = (0..SAMPLE).map(|step| self.count(count / SAMPLE * step, radius));
                counts.sum::<usize>() / SAMPLE
            }
        };
        if (pairs_per_point as u64) * (count as u64) <= (MAX_POINTS as u64).pow(2) {
            return Ok(());
        }
        Err(Error::Limit(
            "this function needs too many pairs of points: in a few dimensions, take knn, dtm, balldensity, or gaussian with a small deviation",
        ))
    }

    /// The `count` least distances, or all, in ascending order. The first is 0.
    pub(crate) fn nearest(&self, position: usize, count: usize) -> Vec<Estimate> {
        let count = count.min(self.metric.len());
        let Some(tree) = &self.tree else {
            let mut row: Vec<Estimate> = self.row(position).collect();
            row.select_nth_unstable_by(count - 1, |a, b| a.value.total_cmp(&b.value));
            row.truncate(count);
            return sorted(row);
        };
        let mut found = Vec::with_capacity(2 * count + 16);
        tree.nearest(position, count, &mut found);
        sorted(found.iter().map(|&(_, other)| self.estimate(position, other)).collect())
    }

    /// The `count` nearest points, or all, by their indices in the input and from the nearest on.
    fn nearest_points(&self, position: usize, count: usize) -> Vec<u32> {
        let count = count.min(self.metric.len());
        let mut found = Vec::new();
        if let Some(tree) = &self.tree {
            tree.nearest(position, count, &mut found);
        } else {
            found.extend(self.row(position).map(|distance| distance.value).zip(0..));
            found.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        found.into_iter().take(count).map(|(_, point)| point).collect()
    }

    /// The [nearest points](Self::nearest_points) of each point, in the order of the input. `count` says
    /// how many a point needs.
    fn nearest_to_each(
        &self,
        count: &(dyn Fn(usize) -> usize + Sync),
        control: &Control,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let found = blocks::map(self.metric.len(), 64, &|block| {
            control.check()?;
            let nearest_to = |position: usize| match count(self.point(position)) {
                0 => Vec::new(),
                count => self.nearest_points(position, count),
            };
            Ok(block.map(nearest_to).collect::<Vec<_>>())
        })?;
        let mut nearest = vec![Vec::new(); self.metric.len()];
        for (position, list) in found.into_iter().flatten().enumerate() {
            nearest[self.point(position)] = list;
        }
        Ok(nearest)
    }

    /// The distances up to a radius, and perhaps greater ones, in ascending order.
    pub(crate) fn within(&self, position: usize, radius: f64) -> Vec<Estimate> {
        let Some(tree) = &self.tree else { return sorted(self.row(position).collect()) };
        let mut row = Vec::new();
        let [_, outer] = self.margins(tree, radius);
        tree.count_within(position, [0.0, outer], &mut |other| {
            row.push(self.estimate(position, other))
        });
        sorted(row)
    }

    /// The number of points that may be within a radius.
    pub(crate) fn count(&self, position: usize, radius: f64) -> usize {
        let Some(tree) = &self.tree else {
            return self.row(position).filter(|distance| distance.is_within(radius)).count();
        };
        let mut borderline = 0;
        let inside = tree.count_within(position, self.margins(tree, radius), &mut |other| {
            borderline += usize::from(self.estimate(position, other).is_within(radius));
        });
        inside + borderline
    }

    /// The range of the tree's squared distances in which rounding may decide whether a distance is
    /// within a radius.
    fn margins(&self, tree: &KdTree, radius: f64) -> [f64; 2] {
        let inner = radius * (1.0 - 1e-12);
        let outer = (radius + 2.0 * self.error) * (1.0 + 1e-12);
        [inner, outer].map(|length| (length * self.scale * tree.scale()).powi(2))
    }

    fn estimate(&self, position: usize, other: u32) -> Estimate {
        self.metric.estimate(self.point(position), other as usize)
    }

    fn row(&self, point: usize) -> impl Iterator<Item = Estimate> {
        (0..self.metric.len()).map(move |other| self.metric.estimate(point, other))
    }
}

impl Metric {
    /// For each point, the `count` nearest points, or all, from the nearest on. A point is at distance 0
    /// from itself, so it comes first unless it has a duplicate.
    pub fn nearest_points(&self, count: usize, control: &Control) -> Result<Vec<Vec<u32>>, Error> {
        let neighbours = Neighbours::new(self, true);
        neighbours.check_pair_count(None)?;
        neighbours.nearest_to_each(&|_| count, control)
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
            *greatest = (*k).min(metric.len() - 1).max(*greatest);
        }
    }
    let count = |point: usize| greatest_k[point] + usize::from(greatest_k[point] > 0);
    let mut nearest = Neighbours::new(metric, true).nearest_to_each(&count, control)?;
    for (point, list) in nearest.iter_mut().enumerate() {
        list.retain(|&other| other as usize != point);
    }
    let answer = |(mut points, k): (Vec<u32>, usize)| {
        if let ([point], 1..) = (&points[..], k) {
            points.extend(nearest[*point as usize].get(k - 1));
            points.sort_unstable();
        }
        points
    };
    Ok(queries.into_iter().map(answer).collect())
}
