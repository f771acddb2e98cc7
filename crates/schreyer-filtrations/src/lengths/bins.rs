//! The edges of equal bins.

use super::numbers::Numbers;
use super::rule::EqualLengths;

/// The upper ends of `count` equal bins from the minimum to the maximum of the values. As in RIVET,
/// the result is empty if `count` is 0 or is at least the number of distinct values.
///
/// A value that is on an edge for the numbers as written is in the bin that ends there.
pub fn bin_edges(values: impl IntoIterator<Item = f64>, count: usize) -> Vec<f64> {
    EqualLengths::Auto.bin_edges(values.into_iter().collect(), count)
}

impl EqualLengths {
    /// [`bin_edges`] under this rule.
    pub fn bin_edges(self, values: Vec<f64>, count: usize) -> Vec<f64> {
        self.bin_edges_of_estimates(values, count, 0.0)
    }

    /// Like [`bin_edges`](Self::bin_edges), for computed values with an error of at most `error`.
    pub(crate) fn bin_edges_of_estimates(
        self,
        mut values: Vec<f64>,
        count: usize,
        error: f64,
    ) -> Vec<f64> {
        if count == 0 {
            return Vec::new();
        }
        values.sort_unstable_by(f64::total_cmp);
        values.dedup();
        if count >= values.len() {
            return Vec::new();
        }
        let low = values[0];
        let high = values[values.len() - 1];
        let numbers = Numbers::of(&values, 1, self);
        let tolerance = 2.0 * error + numbers.relative_error() * low.abs().max(high.abs());
        let ends = Numbers::of(&[low, high], 1, numbers.precision);

        let mut edges = Vec::with_capacity(count);
        for index in 1..count {
            let edge = point_between(low, high, index as f64, count as f64, ends.scale).min(high);
            // Move the edge up to the last value that exceeds it only by rounding, but never by a
            // large part of a bin.
            let reach = edge + tolerance.min((high - low) / count as f64 / 4.0);
            let included = &values[..values.partition_point(|&value| value <= reach)];
            edges.push(included.last().map_or(edge, |last| last.max(edge)));
        }
        edges.push(high);
        edges
    }
}

/// The point `index / count` of the way. Between short decimals it is rounded only once.
fn point_between(low: f64, high: f64, index: f64, count: f64, scale: Option<f64>) -> f64 {
    match scale {
        Some(scale) => {
            let sum = (low * scale).round() * (count - index) + (high * scale).round() * index;
            sum / (count * scale)
        }
        None => low + (high - low) * index / count,
    }
}
