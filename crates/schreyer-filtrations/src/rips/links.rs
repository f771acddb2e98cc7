//! The part of a function-Rips complex that homology up to degree 2 needs, for at most one function.
//!
//! The simplices whose longest edge is ab are ab joined to the cliques of its [lens](super::lenses). So the
//! clique complex L of the lens is the *link* of the edge when it enters. A vertex of L stands for a triangle, and an
//! edge of L for a tetrahedron. If only a subcomplex S of L is kept, then H₂ stays the same as long as
//! H₀(L, S) = H₁(L, S) = 0 at each value of the function. If L itself has no reduced homology up to degree 1,
//! the edge can go.
//!
//! **Step.** Add the vertices of L one by one, in an order that fits the function. The earlier neighbours of a
//! vertex are its *lower link*. If that is connected, the vertex changes neither H₀ nor H₁, and can be left out.
//! Otherwise it is *critical*, and is kept with an edge to each component of its lower link. The other ends of
//! those edges are then kept too.
//!
//! **Invariant.** The edges are visited from the longest down, so all faces of a kept simplex that belong to other
//! edges are still to come. They are marked as needed.

use ahash::AHashMap;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::{Edge, Graph, Set, bits, contains, flip, intersect, members};
use super::lenses::classify;
use super::staircase::Staircase;
use crate::filtration::{MAX_NUMBERS, TOO_LARGE};
use crate::{Error, Filtration, Simplices};

/// Builds a complex with the homology of Rips up to degree 2. `edges` must be sorted by length, and the vertices
/// must be [sorted](Vertices::sort).
pub(super) fn for_voids(
    vertices: &Vertices,
    edges: &[Edge],
    parameters: usize,
    control: &Control,
) -> Result<Filtration, Error> {
    let count = vertices.scales.len();
    let collapsible = classify(count, edges, control, &|| {
        let mut link = Link::default();
        Box::new(move |shorter, ends| link.sweep(vertices, shorter, ends, true))
    })?;
    let phase = control.phase("tetrahedra", Some(edges.len()));
    let mut shorter = Graph::of(count, edges);
    // Each needed edge, with the third vertex of each needed triangle on it.
    let mut needed = AHashMap::<[u32; 2], Vec<u32>>::new();
    let key = |a: u32, b: u32| [a.min(b), a.max(b)];
    let mut link = Link::default();
    // The kept simplices with their scales, each before its faces.
    let mut kept: Vec<(Vec<u32>, f64)> = Vec::new();
    for (&Edge { length, ends: [a, b] }, is_collapsible) in edges.iter().zip(collapsible).rev() {
        phase.advance(1)?;
        shorter.toggle(a as usize, b as usize);
        let apexes = needed.remove(&key(a, b));
        if is_collapsible && apexes.is_none() {
            continue;
        }
        link.sweep(vertices, &shorter, [a, b], false);
        link.subcomplex(&shorter, &apexes.unwrap_or_default(), &mut |v, lower| {
            for end in [a, b] {
                needed.entry(key(end, v)).or_default().extend(lower);
                for &w in lower {
                    needed.entry(key(end, w)).or_default().push(v);
                    needed.entry(key(v, w)).or_default().push(end);
                }
            }
            kept.extend(lower.iter().map(|&w| (vec![a, b, v, w], length)));
            kept.push((vec![a, b, v], length));
        });
        kept.push((vec![a, b], length));
        if kept.len() > MAX_NUMBERS / (parameters + 4) {
            return Err(TOO_LARGE);
        }
    }

    let mut complex = Simplices::new(parameters)?;
    let (mut staircase, mut grades) = (Staircase::default(), Vec::new());
    let points = (0..count as u32).map(|vertex| (vec![vertex], 0.0));
    for (mut simplex, scale) in points.chain(kept.into_iter().rev()) {
        control.check()?;
        simplex.sort_unstable();
        staircase.set(vertices.scales_of(&simplex), scale);
        vertices.write_grades(&simplex, &staircase, &mut grades);
        complex.append(&simplex, &grades, simplex.len() < 4)?;
    }
    Ok(complex.finish())
}

/// The link of one edge after another, with buffers that are reused.
#[derive(Default)]
struct Link {
    /// The vertices in the order in which they were added, each with whether it is critical.
    order: Vec<(u32, bool)>,
    added: Set,
    waiting: Set,
    unreached: Set,
    frontier: Set,
    /// A vertex in each component of the last lower link.
    components: Vec<u32>,
}

impl Link {
    /// Orders the vertices, and says whether the edge collapses: the first vertex enters with it, and no other is
    /// critical. With `only_decides`, it stops as soon as the answer is known.
    ///
    /// The vertices that enter with the edge may come in any order, so one is taken as critical only if all that
    /// are left would be.
    fn sweep(
        &mut self,
        vertices: &Vertices,
        shorter: &Graph,
        ends: [u32; 2],
        only_decides: bool,
    ) -> bool {
        intersect(
            &mut self.waiting,
            shorter.neighbours(ends[0] as usize),
            shorter.neighbours(ends[1] as usize),
        );
        self.added.clear();
        self.added.resize(self.waiting.len(), 0);
        self.order.clear();
        let first_late = vertices.count_in_sublevel_set(ends);
        let Some(apex) = members(&self.waiting).next() else { return false };
        let mut collapses = apex < first_late;
        if only_decides && !collapses {
            return false;
        }
        self.add(apex, true);
        let mut rest: Vec<usize> = members(&self.waiting).collect();
        let late = rest.split_off(rest.partition_point(|&vertex| vertex < first_late));
        // The star of the apex is a cone, so nothing in it is critical.
        rest.retain(|&vertex| {
            let is_in_star = shorter.has(apex, vertex);
            if is_in_star {
                self.add(vertex, false);
            }
            !is_in_star
        });
        while let Some(&first) = rest.first() {
            let before = rest.len();
            rest.retain(|&vertex| {
                let is_regular = self.find_components(shorter, vertex, 2) == 1;
                if is_regular {
                    self.add(vertex, false);
                }
                !is_regular
            });
            if rest.len() == before {
                if only_decides {
                    return false;
                }
                collapses = false;
                self.add(first, true);
                rest.remove(0);
            }
        }
        for vertex in late {
            let is_critical = self.find_components(shorter, vertex, 2) != 1;
            if only_decides && is_critical {
                return false;
            }
            collapses &= !is_critical;
            self.add(vertex, is_critical);
        }
        collapses
    }

    #[inline]
    fn add(&mut self, vertex: usize, is_critical: bool) {
        flip(&mut self.waiting, vertex);
        flip(&mut self.added, vertex);
        self.order.push((vertex as u32, is_critical));
    }

    /// Finds up to `most` components among the neighbours of a vertex that have been added, and counts them.
    #[inline]
    fn find_components(&mut self, shorter: &Graph, vertex: usize, most: usize) -> usize {
        let Self { added, unreached, frontier, components, order, .. } = self;
        intersect(unreached, added, shorter.neighbours(vertex));
        components.clear();
        frontier.resize(unreached.len(), 0);
        // Starting at the apex keeps the paths short along which vertices come to be needed.
        let apex =
            order.first().map(|own| own.0 as usize).filter(|&apex| contains(unreached, apex));
        let mut start = apex.or_else(|| members(unreached).next());
        while let Some(first) = start {
            components.push(first as u32);
            if components.len() == most {
                break;
            }
            frontier.fill(0);
            flip(unreached, first);
            let mut next = Some(first);
            while let Some(reached) = next {
                let mut left = 0;
                for ((unreached, frontier), near) in
                    unreached.iter_mut().zip(frontier.iter_mut()).zip(shorter.neighbours(reached))
                {
                    *frontier |= *unreached & near;
                    *unreached &= !near;
                    left |= *unreached;
                }
                if left == 0 {
                    return components.len();
                }
                next = bits(frontier.iter().copied()).next();
                next.into_iter().for_each(|next| flip(frontier, next));
            }
            start = members(unreached).next();
        }
        components.len()
    }

    /// After a whole [`sweep`](Self::sweep), visits the kept vertices from the last back, each with the other ends
    /// of its edges. Those of `needed` that are in the link are kept.
    fn subcomplex(&mut self, shorter: &Graph, needed: &[u32], visit: &mut dyn FnMut(u32, &[u32])) {
        let mut is_needed = vec![0u64; self.added.len()];
        let mark = |is_needed: &mut Set, vertices: &[u32]| {
            vertices
                .iter()
                .for_each(|&vertex| is_needed[vertex as usize / 64] |= 1 << (vertex % 64));
        };
        mark(&mut is_needed, needed);
        while let Some((vertex, is_critical)) = self.order.pop() {
            flip(&mut self.added, vertex as usize);
            if is_critical || contains(&is_needed, vertex as usize) {
                self.find_components(shorter, vertex as usize, usize::MAX);
                mark(&mut is_needed, &self.components);
                visit(vertex, &self.components);
            }
        }
    }
}
