//! Ollivier–Ricci curvature, by exact optimal transport.

use schreyer_control::Control;

use super::adjacency::Graph;
use super::transport::least_cost;
use crate::lengths::Estimate;
use crate::{Error, blocks};

/// The idleness is rounded to a multiple of one over this, so that all masses are integers. It is
/// divisible by 2⁹, 3², 5⁶, 7 and 11.
const DENOMINATOR: u64 = 5_544_000_000;
/// The limit on the product of the degrees at the two ends of an edge.
const MAX_PAIRS: usize = 1 << 24;

/// 1 − W₁(μ, ν) at each edge. The measure at an end has the mass `idleness` there, and spreads the
/// rest evenly over the neighbours.
pub(super) fn ollivier_ricci(
    graph: &Graph,
    idleness: f64,
    control: &Control,
) -> Result<Vec<Estimate>, Error> {
    let pairs = |&[a, b]: &[u32; 2]| graph.degree(a).saturating_mul(graph.degree(b));
    if !(0.0..=1.0).contains(&idleness) {
        return Err(Error::Invalid("the idleness of ollivier must be from 0 to 1"));
    } else if graph.edges().iter().any(|edge| pairs(edge) > MAX_PAIRS) {
        return Err(Error::Limit(
            "for ollivier, the degrees at the ends of an edge must have a product of at most 2^24",
        ));
    }
    let idle = (idleness * DENOMINATOR as f64).round() as u64;
    let count = graph.edges().len();
    let phase = control.phase("curvature", Some(count));
    let found = blocks::map(count, count.div_ceil(256).max(64), &|block| {
        let mut is_near = vec![false; graph.vertex_count()];
        let at = |edge: &[u32; 2]| {
            phase.advance(1)?;
            let total = DENOMINATOR * pairs(edge) as u64;
            let cost = transport_cost(graph, *edge, idle, &mut is_near);
            let value = (total as i64 - cost as i64) as f64 / total as f64;
            Ok(Estimate { value, error: 2.0 * f64::EPSILON * value.abs() })
        };
        graph.edges()[block].iter().map(at).collect::<Result<Vec<_>, Error>>()
    })?;
    Ok(found.concat())
}

/// W₁, where each measure has the mass of [`DENOMINATOR`] times both degrees. `is_near` is a workspace,
/// which is all false before and after.
fn transport_cost(graph: &Graph, mut ends: [u32; 2], idle: u64, is_near: &mut [bool]) -> u64 {
    ends.sort_unstable_by_key(|&end| graph.degree(end));
    let [a, b] = ends;
    let (sources, supplies) = excess(graph, [a, b], idle);
    let (targets, demands) = excess(graph, [b, a], idle);
    let mut distances = Vec::with_capacity(sources.len() * targets.len());
    for &source in &sources {
        let near = graph.neighbours(source);
        near.iter().for_each(|&vertex| is_near[vertex as usize] = true);
        distances.extend(targets.iter().map(|&target| {
            if is_near[target as usize] {
                1
            } else if graph.neighbours(target).iter().any(|&vertex| is_near[vertex as usize]) {
                2
            } else {
                // There is a path through the edge itself.
                3
            }
        }));
        near.iter().for_each(|&vertex| is_near[vertex as usize] = false);
    }
    least_cost(&supplies, &demands, &distances)
}

/// The vertices where the measure at `own` exceeds that at `other`, and by how much. Only this mass moves.
fn excess(graph: &Graph, [own, other]: [u32; 2], idle: u64) -> (Vec<u32>, Vec<u64>) {
    let mass = |centre: u32, opposite: u32, vertex: u32| {
        let share = if vertex == centre {
            idle * graph.degree(centre) as u64
        } else {
            graph.edge_between(centre, vertex).map_or(0, |_| DENOMINATOR - idle)
        };
        share * graph.degree(opposite) as u64
    };
    let support = graph.neighbours(own).iter().copied().chain([own]);
    support
        .map(|vertex| (vertex, mass(own, other, vertex).saturating_sub(mass(other, own, vertex))))
        .filter(|&(_, excess)| excess > 0)
        .unzip()
}
