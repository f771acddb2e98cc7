//! The simplices of a clique complex, each found from its longest edge.
//!
//! The top dimension serves only to span the boundaries. Take a top simplex, and a vertex that is
//! joined to all of it by shorter edges and comes before all its vertices off the longest edge. The
//! simplex's boundary is a sum of those of earlier simplices wherever that vertex is present. So it
//! is kept only at its other critical grades, and as a rule there are none.

use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, in_both, intersect};
use crate::{Error, Filtration, Simplices};

pub(super) fn expand(
    vertices: &Vertices,
    edges: &[Edge],
    parameters: usize,
    top: usize,
    is_reduced: bool,
    control: &Control,
) -> Result<Filtration, Error> {
    let mut complex = Simplices::new(parameters)?;
    let mut graph = Graph::new(vertices.scales.len());
    let mut critical = Vec::new();
    let mut grades = Vec::new();
    let mut sorted = Vec::new();
    let mut common = Vec::new();
    // `apexes` are the vertices that span a cone over the simplex.
    let mut append = |simplex: &[u32], diameter: f64, apexes: &mut dyn Iterator<Item = usize>| {
        vertices.critical_grades(simplex, diameter, &mut critical);
        if is_reduced && simplex.len() > top {
            for apex in apexes.filter(|&apex| vertices.is_in_sublevel_set(apex, simplex)) {
                vertices.remove_where_present(apex, &mut critical);
                if critical.is_empty() {
                    return Ok(());
                }
            }
        }
        vertices.write_grades(simplex, &critical, &mut grades);
        sorted.clear();
        sorted.extend_from_slice(simplex);
        sorted.sort_unstable();
        complex.append(&sorted, &grades, simplex.len() <= top)
    };
    (0..vertices.scales.len() as u32)
        .try_for_each(|vertex| append(&[vertex], 0.0, &mut std::iter::empty()))?;

    let phase = control.phase("cliques", Some(edges.len()));
    for edge in edges.iter().filter(|_| top > 0) {
        phase.advance(1)?;
        let [a, b] = edge.ends.map(|end| end as usize);
        append(&edge.ends, edge.length, &mut in_both(graph.neighbours(a), graph.neighbours(b)))?;
        // The vertices after the edge's own descend.
        let mut level = vec![edge.ends.to_vec()];
        while level.first().is_some_and(|simplex| simplex.len() <= top) {
            for mut simplex in std::mem::take(&mut level) {
                control.check()?;
                intersect(&mut common, graph.neighbours(a), graph.neighbours(b));
                simplex[2..].iter().for_each(|&v| {
                    common
                        .iter_mut()
                        .zip(graph.neighbours(v as usize))
                        .for_each(|(both, own)| *both &= own)
                });
                let lowest = simplex[2..].last().map_or(usize::MAX, |&vertex| vertex as usize);
                for vertex in super::graph::members(&common).take_while(|&vertex| vertex < lowest) {
                    simplex.push(vertex as u32);
                    append(
                        &simplex,
                        edge.length,
                        &mut in_both(&common, graph.neighbours(vertex))
                            .take_while(|&other| other < vertex),
                    )?;
                    if simplex.len() <= top {
                        level.push(simplex.clone());
                    }
                    simplex.pop();
                }
            }
        }
        graph.toggle(a, b);
    }
    Ok(complex.finish())
}
