//! Counting a Rips complex before it is built, so that one that cannot fit is refused at once.
//!
//! Nothing is counted if even the complete graph would fit, and a count ends as soon as it is too high.

use rayon::prelude::*;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, intersect, members};
use crate::filtration::{MAX_NUMBERS, subsets};
use crate::{Error, MAX_POINTS, Metric};

const MOST_EDGES: u64 = 1 << 27;
const MAX_FACES: u64 = 1 << 26;
const MOST_NEIGHBOURS: u64 = 1 << 29;

/// The memory for each neighbour of each point while its list is made.
pub(super) const BYTES_IN_LISTS: u64 = 28;
/// The same where the forests are kept too, and each point and edge has its grades.
pub(super) const BYTES_IN_SUBCOMPLEX: u64 = 68;

/// The most cells of a size that are within the limit and within the budget.
fn capacity(limit: u64, bytes: usize, control: &Control) -> u64 {
    control.memory_budget().map_or(limit, |budget| limit.min(budget / bytes as u64))
}

/// `bytes` is the size of one simplex.
fn does_not_fit(metric: &Metric, dimension: usize, most: u64, bytes: usize) -> Error {
    let suits_delaunay = metric.suits_delaunay();
    Error::DoesNotFit { dimension, most, bytes: most * bytes as u64, suits_delaunay }
}

/// Fails if the edges up to a scale among the first points would not fit.
pub(super) fn check_edges(
    metric: &Metric,
    points: usize,
    scale: f64,
    has_degree_axis: bool,
    control: &Control,
) -> Result<(), Error> {
    if points > MAX_POINTS {
        return Err(Error::Limit(
            "a Rips complex takes at most 65536 points; H0 of degree-Rips takes millions with --neighbours, and so does --complex delaunay in up to 4 dimensions",
        ));
    }
    // Degree-Rips lists the length of an edge at both of its ends too.
    let bytes = size_of::<Edge>() * (1 + usize::from(has_degree_axis));
    let most = capacity(MOST_EDGES, bytes, control);
    if subsets(points, 2) <= most {
        return Ok(());
    }
    let phase = control.phase("counting edges", Some(points));
    let mut count = 0;
    for start in (0..points).step_by(256) {
        let rows = start..points.min(start + 256);
        phase.advance(rows.len())?;
        let from = |a: usize| {
            metric.points_before(a).filter(|&b| metric.estimate(a, b).is_within(scale)).count()
                as u64
        };
        count += rows.into_par_iter().map(from).sum::<u64>();
        if count > most {
            return Err(does_not_fit(metric, 1, most, bytes));
        }
    }
    Ok(())
}

/// Fails if the lists of the nearest neighbours would not fit. `bytes` is the memory for each neighbour.
pub(super) fn check_lists(
    points: usize,
    neighbours: usize,
    bytes: u64,
    control: &Control,
) -> Result<(), Error> {
    let most = capacity(MOST_NEIGHBOURS, bytes as usize, control);
    let listed = points as u64 * (neighbours as u64 + 1);
    if listed <= most {
        return Ok(());
    }
    let remedy = "lower --neighbours, or use fewer points";
    Err(Error::WouldNotFit {
        complex: "degree-Rips",
        bytes: listed * bytes,
        most_bytes: most * bytes,
        remedy,
    })
}

/// Fails if H0 of degree-Rips would not fit. A point has a grade for each distinct length at it, so
/// there are up to two for each edge, and they take most of the memory.
pub(super) fn check_vertex_grades(
    metric: &Metric,
    vertices: &Vertices,
    edges: usize,
    control: &Control,
) -> Result<(), Error> {
    // Measured at the peak of the whole computation, on random points.
    const BYTES_FOR_A_GRADE: usize = 100;
    let distinct = |scales: &Vec<f64>| scales.chunk_by(|a, b| a == b).count();
    let grades: usize = vertices.scales.iter().map(distinct).sum();
    let bytes = 2 * size_of::<Edge>() + BYTES_FOR_A_GRADE * grades / edges.max(1);
    let most = capacity(MOST_EDGES, bytes, control);
    if edges as u64 > most { Err(does_not_fit(metric, 1, most, bytes)) } else { Ok(()) }
}

/// Fails if the cliques of one dimension, up to `last`, would not fit. Those below `top` are indexed.
pub(super) fn check_cliques(
    metric: &Metric,
    edges: &[Edge],
    parameters: usize,
    [last, top]: [usize; 2],
    control: &Control,
) -> Result<(), Error> {
    let points = metric.len();
    let mut graph = None;
    for dimension in 1..=last.min(points) {
        let numbers = parameters + dimension + 1;
        let is_face = dimension < top;
        let bytes =
            8 * parameters + 4 * (dimension + 2) + if is_face { 24 + 4 * dimension } else { 0 };
        let limit =
            ((MAX_NUMBERS / numbers) as u64).min(if is_face { MAX_FACES } else { u64::MAX });
        let most = capacity(limit, bytes, control);
        if subsets(points, dimension + 1) <= most {
            continue;
        }
        let count = if dimension == 1 {
            edges.len() as u64
        } else {
            let graph = graph.get_or_insert_with(|| Graph::descending(points, edges));
            (0..points).try_fold(0, |count, vertex| {
                cliques(graph, graph.neighbours(vertex), dimension, count, most, control)
            })?
        };
        match count {
            0 => break,
            count if count > most => {
                return Err(does_not_fit(metric, dimension, most, bytes));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Adds the cliques of a size among some vertices to `count`, until that is above `most`.
fn cliques(
    graph: &Graph,
    among: &[u64],
    size: usize,
    mut count: u64,
    most: u64,
    control: &Control,
) -> Result<u64, Error> {
    if size == 1 || count > most {
        return Ok(count + among.iter().map(|word| u64::from(word.count_ones())).sum::<u64>());
    }
    control.check()?;
    let mut common = Set::new();
    for vertex in members(among).skip(size - 1) {
        intersect(&mut common, among, &graph.neighbours(vertex)[..=vertex / 64]);
        count = cliques(graph, &common, size - 1, count, most, control)?;
    }
    Ok(count)
}
