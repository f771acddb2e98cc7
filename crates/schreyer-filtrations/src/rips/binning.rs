//! The bins on the axes of a Rips filtration.

use schreyer_control::Control;

use super::Rips;
use super::components::Lists;
use super::graph::Edge;
use crate::{EqualLengths, Error, Filtration};

/// The edges of the bins on each axis. An axis that is left alone has none.
pub(super) struct Bins(Vec<Vec<f64>>);

impl Bins {
    pub(super) fn round_up(&self, filtration: &mut Filtration) {
        for (axis, ends) in self.0.iter().enumerate().filter(|(_, ends)| !ends.is_empty()) {
            filtration.round_up(axis, ends);
        }
    }
}

impl Rips {
    pub(super) fn is_binned(&self) -> bool {
        self.bins.iter().any(|&count| count > 0)
    }

    /// Where the first bin of the scale ends, up to rounding, if that axis is binned. All that enters
    /// at scale 0 is moved there.
    pub fn first_bin_end(&self, control: &Control) -> Result<Option<f64>, Error> {
        let bins = self.scale_bin_count();
        if bins == 0 || self.edges_that_fill(bins, control)?.is_none() {
            return Ok(None);
        }
        Ok(Some(self.pairs().longest_edge(control)? / bins as f64))
    }

    fn scale_bin_count(&self) -> usize {
        self.bins.get(self.scale_axis()).copied().unwrap_or(0)
    }

    /// Some edges with more distinct lengths than there are bins, if there are that many. As a rule a few
    /// points have them.
    fn edges_that_fill(&self, bins: usize, control: &Control) -> Result<Option<Vec<Edge>>, Error> {
        let mut points = 0;
        while points < self.metric.len() {
            points = self.metric.len().min(2 * points + 16);
            let edges = self.pairs().edges(points, control)?;
            if !self.scale_bins(&edges, bins).is_empty() {
                return Ok(Some(edges));
            }
        }
        Ok(None)
    }

    /// The last edge must be the longest.
    fn scale_bins(&self, edges: &[Edge], count: usize) -> Vec<f64> {
        let lengths = std::iter::once(0.0).chain(edges.iter().map(|edge| edge.length)).collect();
        let error = edges.last().map_or(0.0, |longest| longest.estimate(&self.metric).error);
        // The error covers the precision of the input, and lengths have 64 bits.
        self.rule_unless_off(EqualLengths::Double).bin_edges_of_estimates(lengths, count, error)
    }

    fn rule_unless_off(&self, rule: EqualLengths) -> EqualLengths {
        if self.metric.equal_lengths() == EqualLengths::Off { EqualLengths::Off } else { rule }
    }

    /// The bins of a complex with these edges, in which some point reaches `greatest_degree`.
    pub(super) fn all_bins(&self, greatest_degree: usize, edges: &[Edge]) -> Bins {
        let rule = self.rule_unless_off(EqualLengths::Auto);
        let first_function = if self.has_degree_axis { 2 } else { 0 };
        let on_axis = |(axis, &count): (usize, &usize)| {
            if count == 0 {
                Vec::new()
            } else if axis == self.scale_axis() {
                self.scale_bins(edges, count)
            } else if axis < first_function {
                rule.bin_edges(
                    (0..=greatest_degree).map(|degree| 0.0 - degree as f64).collect(),
                    count,
                )
            } else {
                rule.bin_edges(self.functions[axis - first_function].clone(), count)
            }
        };
        Bins(self.bins.iter().take(self.parameters()).enumerate().map(on_axis).collect())
    }

    /// The bins of the whole complex, when only the edges to neighbours are listed.
    pub(super) fn bins_of_lists(&self, lists: &Lists, control: &Control) -> Result<Bins, Error> {
        let count = self.scale_bin_count();
        let mut edges = Vec::new();
        if count > 0 {
            edges = lists.edges();
            if self.scale_bins(&edges, count).is_empty() {
                edges.extend(self.edges_that_fill(count, control)?.unwrap_or_default());
            }
            if let Some(longest) = edges.iter().max_by(|a, b| a.length.total_cmp(&b.length)) {
                let length = self.pairs().longest_edge(control)?.min(self.largest_scale);
                edges.push(Edge { length: length.max(longest.length), ..*longest });
            }
        }
        Ok(self.all_bins(lists.greatest_degree(), &edges))
    }
}
