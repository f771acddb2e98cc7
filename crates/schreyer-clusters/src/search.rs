//! Choosing a line, and the number of clusters that is most stable over many lines.
//!
//! Each line votes for the number of bars above its widest gap, with the width of that gap as its weight. Lines
//! run at different speeds, so a gap is measured as the logarithm of the ratio of two lengths. Among the lines
//! that voted for the winner, the best has a wide gap and leaves few points out.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_filtrations::{Rips, Slice};

use crate::data::Graphs;
use crate::lines::{DensityLines, Span, along_axis, through_box, with_more_neighbours};
use crate::merge_tree::MergeTree;
use crate::{Data, Error, NOISE, Search};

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
    /// A line whose long bars are those of outliers gives clusters below `least_size`, and then has no weight.
    fn new(line: &Slice, tree: &MergeTree, wanted: Option<usize>, least_size: usize) -> Self {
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
        let labels = tree.labels(tree.longest_bars(count)).of_vertices;
        let mut sizes = vec![0; count];
        labels
            .iter()
            .filter(|&&label| label != NOISE)
            .for_each(|&label| sizes[label as usize] += 1);
        let coverage = sizes.iter().sum::<usize>() as f64 / labels.len().max(1) as f64;
        // The gap below the first bar is always infinite, and so says nothing.
        let has_weight = count > 1 && sizes.iter().all(|&size| size >= least_size);
        let gap = if has_weight { gap_after(count) } else { 0.0 };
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
    if let Data::Rips(rips) = graphs.data
        && let Some((sample, ratio)) = thinned(rips)
    {
        let (line, count, search) =
            elect(&Graphs::new(Data::Rips(&sample), control)?, wanted, control)?;
        return Ok((with_more_neighbours(&line, ratio)?, count, search));
    }
    elect(graphs, wanted, control)
}

/// A large cloud is searched on a sample. That is faster, and a neighbour there stands for many, which smooths
/// the density. The ratio is bounded, since the chosen line then needs that many more neighbours.
fn thinned(rips: &Rips) -> Option<(Rips, usize)> {
    const LEAST_SAMPLE: usize = 4000;
    const LEAST_NEIGHBOURS: usize = 12;
    let ratio =
        (rips.metric().len() / LEAST_SAMPLE).min(rips.max_degree() / LEAST_NEIGHBOURS).min(16);
    if ratio < 3 { None } else { Some((rips.thinned(ratio)?, ratio)) }
}

fn elect(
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
        None => weights.iter().rev().max_by(|a, b| a.1.total_cmp(b.1)),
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
    let points = graphs.data.row_count().unwrap_or(0);
    let density_lines =
        graphs.data.point_cloud().and_then(|cloud| DensityLines::new(&cloud, points));
    let least_size = |line: &Slice| {
        if density_lines.is_some() { (-line.point()[0] / 4.0) as usize + 1 } else { 0 }
    };
    let on_lines = |lines: Vec<Slice>| {
        let mut votes = Vec::new();
        graphs.for_each(&lines, control, &mut |graph| {
            let line = &lines[votes.len()];
            votes.push(Vote::new(line, &MergeTree::new(graph), wanted, least_size(line)));
        })?;
        Ok::<_, Error>(votes)
    };
    if let Some(lines) = &density_lines {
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
