//! The pairs of points that have a distance in a sparse matrix.

use crate::Error;

/// A strict lower triangle in compressed rows. The distances are stored apart, in the same order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SparsePairs {
    /// Where the row of each point starts in `columns`, and where the last row ends.
    starts: Vec<usize>,
    /// Ascending within each row.
    columns: Vec<u32>,
}

impl SparsePairs {
    /// Sorts some pairs among `count` points, and returns their distances in the new order.
    pub(crate) fn new(
        count: usize,
        mut entries: Vec<([u32; 2], f64)>,
    ) -> Result<(Self, Vec<f64>), Error> {
        entries.iter_mut().for_each(|(pair, _)| pair.sort_unstable_by(|a, b| b.cmp(a)));
        entries.sort_unstable_by_key(|entry| entry.0);
        if entries.iter().any(|&([row, column], _)| row == column || row as usize >= count) {
            return Err(Error::Invalid("a pair must be two different points of the space"));
        } else if entries.windows(2).any(|two| two[0].0 == two[1].0) {
            return Err(Error::Invalid("a pair of points is listed twice"));
        }
        let start = |row: usize| entries.partition_point(|entry| (entry.0[0] as usize) < row);
        let starts = (0..=count).map(start).collect();
        let (columns, distances) =
            entries.iter().map(|&([_, column], distance)| (column, distance)).unzip();
        Ok((Self { starts, columns }, distances))
    }

    /// The lower points that are paired with a point, in ascending order.
    pub(crate) fn row(&self, point: usize) -> &[u32] {
        &self.columns[self.starts[point]..self.starts[point + 1]]
    }

    /// The index of the distance of a pair, if it has one.
    pub(crate) fn position(&self, low: usize, high: usize) -> Option<usize> {
        self.row(high).binary_search(&(low as u32)).ok().map(|offset| self.starts[high] + offset)
    }
}
