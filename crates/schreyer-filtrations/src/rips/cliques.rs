//! The simplices of a clique complex, each found from its longest edge.
//!
//! The top dimension serves only to span the boundaries. Take a top simplex, and a vertex that is
//! joined to all of it by shorter edges and comes before all its vertices off the longest edge. The
//! simplex's boundary is a sum of those of earlier simplices wherever that vertex is present. So it
//! is kept only at its other critical grades, and as a rule there are none.

use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, in_both, intersect, members};
use super::staircase::Staircase;
use crate::{Error, Filtration, Simplices};

pub(super) fn expand(
    vertices: &Vertices,
    edges: &[Edge],
    parameters: usize,
    top: usize,
    is_reduced: bool,
    control: &Control,
) -> Result<Filtration, Error> {
    let mut complex = Collector {
        vertices,
        top,
        is_reduced,
        simplices: Simplices::new(parameters)?,
        staircase: Staircase::default(),
        numbers: Vec::new(),
        sorted: Vec::new(),
    };
    let mut graph = Graph::new(vertices.scales.len());
    let mut common = Vec::new();
    for vertex in 0..vertices.scales.len() as u32 {
        complex.append(&[vertex], 0.0, [&[], &[]])?;
    }

    let phase = control.phase("cliques", Some(edges.len()));
    for edge in edges.iter().filter(|_| top > 0) {
        phase.advance(1)?;
        let [a, b] = edge.ends.map(|end| end as usize);
        complex.append(&edge.ends, edge.length, [graph.neighbours(a), graph.neighbours(b)])?;
        // The vertices after the edge's own descend.
        let mut level = vec![edge.ends.to_vec()];
        while level.first().is_some_and(|simplex| simplex.len() <= top) {
            for mut simplex in std::mem::take(&mut level) {
                control.check()?;
                intersect(&mut common, graph.neighbours(a), graph.neighbours(b));
                for &vertex in &simplex[2..] {
                    let near = graph.neighbours(vertex as usize);
                    common.iter_mut().zip(near).for_each(|(both, own)| *both &= own);
                }
                let lowest = simplex[2..].last().map_or(usize::MAX, |&vertex| vertex as usize);
                for vertex in members(&common).take_while(|&vertex| vertex < lowest) {
                    simplex.push(vertex as u32);
                    complex.append(&simplex, edge.length, [&common, graph.neighbours(vertex)])?;
                    if simplex.len() <= top {
                        level.push(simplex.clone());
                    }
                    simplex.pop();
                }
            }
        }
        graph.toggle(a, b);
    }
    Ok(complex.simplices.finish())
}

struct Collector<'a> {
    vertices: &'a Vertices,
    top: usize,
    is_reduced: bool,
    simplices: Simplices,
    /// Workspaces.
    staircase: Staircase,
    numbers: Vec<f64>,
    sorted: Vec<u32>,
}

impl Collector<'_> {
    /// A simplex starts with its longest edge, and its other vertices descend. The vertices that are in
    /// both of `cones` span a cone over it.
    fn append(&mut self, simplex: &[u32], diameter: f64, cones: [&[u64]; 2]) -> Result<(), Error> {
        let is_top = simplex.len() > self.top;
        if !(self.is_reduced && is_top) {
            self.staircase.set(self.vertices.scales_of(simplex), diameter);
            self.staircase.keep_corners();
        } else if !self.set_needed_corners(simplex, diameter, cones) {
            return Ok(());
        }
        self.vertices.write_grades(simplex, &self.staircase, &mut self.numbers);
        self.sorted.clear();
        self.sorted.extend_from_slice(simplex);
        self.sorted.sort_unstable();
        self.simplices.append(&self.sorted, &self.numbers, !is_top)
    }

    /// Sets the staircase to the corners at which a top simplex is needed. Returns whether there
    /// are any.
    fn set_needed_corners(&mut self, simplex: &[u32], diameter: f64, cones: [&[u64]; 2]) -> bool {
        let Self { vertices, staircase, .. } = self;
        let lowest = simplex.iter().skip(2).next_back().map_or(usize::MAX, |&last| last as usize);
        let mut apexes = in_both(cones[0], cones[1])
            .take_while(|&apex| apex < lowest)
            .filter(|&apex| vertices.is_in_sublevel_set(apex, simplex));
        if !vertices.has_degree_axis && apexes.next().is_some() {
            return false;
        }
        staircase.set(vertices.scales_of(simplex), diameter);
        staircase.keep_corners();
        apexes.all(|apex| {
            staircase.remove_where_present(&vertices.scales[apex]);
            !staircase.is_empty()
        })
    }
}
