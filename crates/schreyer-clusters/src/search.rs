//! Choosing a line, and the number of clusters that is most stable over many lines.
//!
//! Each line votes for the number of bars above its widest gap, with the width of that gap as its weight. Lines
//! run at different speeds, so a gap is measured as the logarithm of the ratio of two lengths. Among the lines
//! that voted for the winner, the best has a wide gap and leaves few points out.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_filtrations::Slice;

use crate::data::Graphs;
use crate::lines::{DensityLines, Span, along_axis, through_box};
use crate::merge_tree::MergeTree;
use crate::{Error, NOISE, Search};

/// The gap between an infinite bar and a finite one.
const INFINITE_GAP: f64 = 5.0;

/// What one line proposes.
struct Vote {
    line: Slice,
    /// The number of clusters.
    count: usize,
    gap: f64,
    /// The share of the vertices that are in a cluster.
    coverage: f64,
    /// The time at which half of the vertices have entered.
    median_birth: f64,
}

impl Vote {
    fn new(line: &Slice, tree: &MergeTree, wanted: Option<usize>) -> Self {
        let lengths = tree.lengths();
        let median_birth = median(&tree.births);
        // Adding this to all lengths keeps the ratios between very short bars from counting.
        let longest_finite =
            lengths.iter().copied().find(|length| length.is_finite()).unwrap_or(0.0);
        let floor = (0.03 * median_birth.abs()).max(0.01 * longest_finite).max(f64::MIN_POSITIVE);
        let gap_after = |count: usize| {
            let [above, below] = [lengths[count - 1], lengths.get(count).copied().unwrap_or(0.0)];
            if above == below {
                0.0
            } else {
                ((above + floor) / (below + floor)).ln().min(INFINITE_GAP)
            }
        };
        let widest =
            || (2..=lengths.len()).rev().max_by(|&a, &b| gap_after(a).total_cmp(&gap_after(b)));
        let count = wanted.or_else(widest).unwrap_or(1).min(lengths.len());
        // The gap below the first bar is always infinite, and so says nothing.
        let gap = if count < 2 { 0.0 } else { gap_after(count) };
        let labels = tree.labels(tree.longest_bars(count)).of_vertices;
        let labelled = labels.iter().filter(|&&label| label != NOISE).count();
        let coverage = labelled as f64 / labels.len().max(1) as f64;
        Self { line: line.clone(), count, gap, coverage, median_birth }
    }

    /// The exponent was chosen on random mixtures of Gaussians with noise.
    fn quality(&self) -> f64 {
        (self.gap + f64::EPSILON) * self.coverage.powi(3)
    }
}

/// The median of the finite values, or 0.
fn median(values: &[f64]) -> f64 {
    let mut finite: Vec<f64> = values.iter().copied().filter(|value| value.is_finite()).collect();
    let middle = finite.len() / 2;
    if finite.is_empty() { 0.0 } else { *finite.select_nth_unstable_by(middle, f64::total_cmp).1 }
}

/// The best line and its number of clusters. If a number is `wanted`, all lines vote for that.
pub(crate) fn most_stable(
    graphs: &Graphs<'_>,
    wanted: Option<usize>,
    control: &Control,
) -> Result<(Slice, usize, Search), Error> {
    let votes = votes(graphs, wanted, control)?;
    let mut weights = BTreeMap::<usize, f64>::new();
    votes.iter().for_each(|vote| *weights.entry(vote.count).or_default() += vote.gap);
    let winner = match wanted {
        // Some lines may have too few bars.
        Some(_) => weights.last_key_value(),
        None => weights.iter().max_by(|a, b| a.1.total_cmp(b.1)),
    };
    let count = winner.map_or(0, |(&count, _)| count);
    let agreeing = || votes.iter().filter(|vote| vote.count == count);
    let best = agreeing().rev().max_by(|a, b| a.quality().total_cmp(&b.quality()));
    let line =
        best.ok_or(Error::Invalid("a filtration with no parameters has no lines"))?.line.clone();
    Ok((line, count.max(1), Search { lines: votes.len(), agreeing: agreeing().count() }))
}

fn votes(
    graphs: &Graphs<'_>,
    wanted: Option<usize>,
    control: &Control,
) -> Result<Vec<Vote>, Error> {
    let on_lines = |lines: Vec<Slice>| {
        let mut votes = Vec::new();
        graphs.for_each(&lines, control, &mut |graph| {
            votes.push(Vote::new(&lines[votes.len()], &MergeTree::new(graph), wanted));
        })?;
        Ok::<_, Error>(votes)
    };
    let points = graphs.data.row_count().unwrap_or(0);
    if let Some(lines) =
        graphs.data.point_cloud().and_then(|cloud| DensityLines::new(&cloud, points))
    {
        let mut votes = on_lines(lines.upright()?)?;
        let scales: Vec<f64> = votes.iter().map(|vote| vote.median_birth).collect();
        votes.extend(on_lines(lines.sloped(&scales)?)?);
        return Ok(votes);
    }
    let parameters = graphs.data.parameters();
    let axes: Vec<Slice> =
        (0..parameters).map(|axis| along_axis(axis, parameters)).collect::<Result<_, _>>()?;
    let mut spans = Vec::new();
    graphs.for_each(&axes, control, &mut |graph| spans.push(Span::of(&MergeTree::new(graph))))?;
    on_lines(through_box(&spans)?)
}
