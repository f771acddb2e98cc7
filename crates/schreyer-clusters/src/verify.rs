//! The labels by their plain definition, with no tree of points and no merge tree.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashSet};

use schreyer_control::Control;
use schreyer_filtrations::{Metric, SlicedGraph};

use crate::data::Graphs;
use crate::merge_tree::count_at_widest_gap;
use crate::{Clusters, Data, Error, NOISE};

/// The number of edges to a vertex that no path leads to.
pub(crate) const UNREACHED: u32 = u32::MAX;

fn require(holds: bool, otherwise: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Refuted(otherwise)) }
}

/// Checks the labels, given the number of clusters that was asked for.
pub(crate) fn labels(
    data: Data<'_>,
    clusters: &Clusters,
    count: Option<usize>,
    control: &Control,
) -> Result<(), Error> {
    let graph = match data {
        Data::Rips(rips) => rips.slice_by_all_pairs(&clusters.slice, control)?,
        _ => Graphs::new(data, control)?.along(&clusters.slice, control)?,
    };
    let mut bars = bars_of(&graph);
    let lengths: Vec<f64> = bars.iter().map(|bar| bar.1).collect();
    bars.truncate(count.unwrap_or_else(|| count_at_widest_gap(&lengths)));

    let mut edges_at = vec![Vec::new(); graph.births.len()];
    for &([a, b], time) in &graph.edges {
        edges_at[a as usize].push((b as usize, time));
        edges_at[b as usize].push((a as usize, time));
    }
    let starts: HashSet<usize> = bars.iter().map(|bar| bar.0).collect();
    let mut labels = vec![NOISE; graph.births.len()];
    for (label, &(start, _)) in (0..).zip(&bars) {
        control.check()?;
        for vertex in component_before_meeting(start, &starts, &edges_at) {
            labels[vertex] = label;
        }
    }
    let mut plain = Clusters { labels: vec![NOISE; clusters.labels.len()], ..clusters.clone() };
    plain.bars.resize(bars.len(), crate::Bar { birth: 0.0, death: 0.0, end: 0.0 });
    plain.set_labels(&graph.rows, &labels);
    plain.renumber();
    require(plain.labels == clusters.labels, "the plain definition gives other labels")
}

/// The first vertex and the length of each bar, from the longest on. Each component is a list of its vertices.
fn bars_of(graph: &SlicedGraph) -> Vec<(usize, f64)> {
    let count = graph.births.len();
    let by_age = |a: &usize, b: &usize| {
        graph.births[*a].total_cmp(&graph.births[*b]).then(graph.rows[*a].cmp(&graph.rows[*b]))
    };
    let mut edges = graph.edges.clone();
    edges.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut component_of: Vec<usize> = (0..count).collect();
    let mut members: Vec<Vec<usize>> = (0..count).map(|vertex| vec![vertex]).collect();
    let mut eldest = component_of.clone();
    let mut deaths = vec![f64::INFINITY; count];
    for (ends, time) in edges {
        let mut pair = ends.map(|end| component_of[end as usize]);
        pair.sort_by_key(|&component| members[component].len());
        let [smaller, larger] = pair;
        if smaller != larger {
            let moved = std::mem::take(&mut members[smaller]);
            moved.iter().for_each(|&vertex| component_of[vertex] = larger);
            members[larger].extend(moved);
            let mut candidates = pair.map(|component| eldest[component]);
            candidates.sort_by(by_age);
            eldest[larger] = candidates[0];
            deaths[candidates[1]] = time;
        }
    }
    let bar = |vertex: usize| (vertex, deaths[vertex] - graph.births[vertex]);
    let mut bars: Vec<_> =
        (0..count).filter(|&at| graph.births[at] < deaths[at]).map(bar).collect();
    bars.sort_by(|a, b| b.1.total_cmp(&a.1).then(by_age(&a.0, &b.0)));
    bars
}

/// A vertex, and the time from which a path leads to it. The earliest is the greatest.
#[derive(PartialEq)]
struct Reached(f64, usize);

impl Eq for Reached {}

impl Ord for Reached {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.total_cmp(&self.0).then(other.1.cmp(&self.1))
    }
}

impl PartialOrd for Reached {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Grows the component of one of the `starts` over time, until it reaches another.
fn component_before_meeting(
    start: usize,
    starts: &HashSet<usize>,
    edges_at: &[Vec<(usize, f64)>],
) -> Vec<usize> {
    let mut component: Vec<Reached> = Vec::new();
    let mut seen = HashSet::new();
    let mut frontier = BinaryHeap::from([Reached(f64::NEG_INFINITY, start)]);
    while let Some(Reached(time, vertex)) = frontier.pop() {
        if vertex != start && starts.contains(&vertex) {
            component.retain(|reached| reached.0 < time);
            break;
        } else if seen.insert(vertex) {
            component.push(Reached(time, vertex));
            frontier.extend(
                edges_at[vertex].iter().map(|&(other, edge)| Reached(time.max(edge), other)),
            );
        }
    }
    component.into_iter().map(|reached| reached.1).collect()
}

/// Checks that no labelled point is nearer to a point than the one that was found.
pub(crate) fn nearest_points(
    metric: &Metric,
    labels: &[i32],
    nearest: &[Option<u32>],
    control: &Control,
) -> Result<(), Error> {
    // Distances between decimals with many digits are ordered only up to their last bits.
    const TOLERANCE: f64 = 1.0 + 8.0 * f64::EPSILON;
    let labelled: Vec<usize> = (0..labels.len()).filter(|&point| labels[point] != NOISE).collect();
    for point in (0..labels.len()).filter(|&point| labels[point] == NOISE) {
        control.check()?;
        let least = labelled
            .iter()
            .map(|&other| metric.distance(point, other))
            .fold(f64::INFINITY, f64::min);
        let found =
            nearest[point].map(|other| other as usize).filter(|&other| labels[other] != NOISE);
        let distance = found.map_or(f64::INFINITY, |other| metric.distance(point, other));
        require(distance <= least * TOLERANCE, "a point has not joined its nearest cluster")?;
    }
    Ok(())
}

/// Checks that `steps` counts the fewest edges from a cluster, and that each label came along such a path.
pub(crate) fn fewest_edges(
    labels: &[i32],
    steps: &[u32],
    neighbours: &[Vec<u32>],
) -> Result<(), Error> {
    let is_right = |vertex: usize| {
        let others = || neighbours[vertex].iter().map(|&other| other as usize);
        let through = |other: usize| steps[other].saturating_add(1);
        let is_source =
            |other: usize| through(other) == steps[vertex] && labels[other] == labels[vertex];
        others().all(|other| through(other) >= steps[vertex])
            && (matches!(steps[vertex], 0 | UNREACHED) || others().any(is_source))
    };
    require((0..labels.len()).all(is_right), "a vertex has not joined its nearest cluster")
}
