//! Graphs and simplicial complexes on the variables of a ring, as in Macaulay2's packages `EdgeIdeals` and
//! `SimplicialComplexes`.

use schreyer_homological::Ideal;

use super::call::{Call, CallError, CallResult};
use super::monomial_ideals::minimal;
use crate::runtime::{Hypergraph, RingId, Value};

/// The variables of a squarefree monomial, or of a list of variables.
fn vertices(call: &mut Call, ring: RingId, set: &Value) -> Result<Vec<usize>, CallError> {
    if let Some(items) = set.as_list() {
        return items.iter().map(|item| call.variable(ring, item)).collect();
    }
    let f = call.polynomial(ring, set)?;
    match f.leading_term() {
        Some(term) if f.terms().len() == 1 && term.exponents.iter().all(|&e| e < 2) => {
            Ok((0..term.exponents.len()).filter(|&i| term.exponents[i] > 0).collect())
        }
        _ => Err(call.error("an edge or a face is a squarefree monomial, or a list of variables")),
    }
}

/// A list of edges or faces, perhaps after their ring.
pub(super) fn of_sets(call: &mut Call, arguments: &[Value], is_simplicial: bool) -> CallResult {
    let ([Value::List(list)] | [Value::Ring(_), Value::List(list)]) = arguments else {
        return Ok(None);
    };
    let mut leaves = Vec::new();
    arguments.iter().for_each(|argument| argument.leaves(&mut leaves));
    call.spend(leaves.len())?;
    let ring = call.ring_of(leaves)?;
    let sets = list.items.iter().map(|set| vertices(call, ring, set)).collect::<Result<_, _>>()?;
    Ok(Some(Value::Hypergraph(Hypergraph { ring, sets, is_simplicial }.into())))
}

/// The graph on all variables, or on the first so many, whose edges pass a test of two vertices and their
/// number.
pub(super) fn graph(
    call: &mut Call,
    arguments: &[Value],
    is_edge: fn(usize, usize, usize) -> bool,
) -> CallResult {
    let (ring, count) = match *arguments {
        [Value::Ring(ring)] => (ring, call.session.rings[ring].variables.len()),
        [Value::Ring(ring), ref count] => (ring, call.number::<u16>(count)?.into()),
        _ => return Ok(None),
    };
    call.spend(count * count)?;
    let pairs = (0..count).flat_map(|i| (i + 1..count).map(move |j| vec![i, j]));
    let sets = pairs.filter(|pair| is_edge(pair[0], pair[1], count)).collect();
    Ok(Some(Value::Hypergraph(Hypergraph { ring, sets, is_simplicial: false }.into())))
}

pub(super) fn is_edge_of_cycle(i: usize, j: usize, count: usize) -> bool {
    j == i + 1 || j - i + 1 == count
}

/// The Stanley–Reisner ideal of a simplicial complex, or the edge ideal of a graph.
pub(super) fn ideal(call: &mut Call, arguments: &[Value], is_simplicial: bool) -> CallResult {
    let [Value::Hypergraph(graph)] = arguments else { return Ok(None) };
    if graph.is_simplicial != is_simplicial {
        return Ok(None);
    }
    let make = if is_simplicial { Ideal::stanley_reisner } else { Ideal::of_edges };
    let ideal = make(&call.ring(graph.ring)?, &graph.sets, call.engine()?.control())?;
    minimal(call, graph.ring, &ideal.polynomials()).map(Some)
}

pub(super) fn alexander_dual(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Ideal(ring, _)] = arguments else { return Ok(None) };
    if !value.is_monomial_ideal() {
        return Ok(None);
    }
    let dual = call.ideal(*ring, value)?.alexander_dual(call.engine()?.control())?;
    minimal(call, *ring, &dual.polynomials()).map(Some)
}

pub(super) fn cover_ideal(call: &mut Call, arguments: &[Value]) -> CallResult {
    ideal(call, arguments, false)?.map_or(Ok(None), |edges| alexander_dual(call, &[edges]))
}
