//! Delaying the vertices of degree-Rips, so that most of their corners disappear.
//!
//! # The problem
//!
//! A vertex has a corner at every degree, so n points have n² of them, and each edge and triangle inherits many.
//! Nearly all change no homology.
//!
//! # The step
//!
//! The filtration at one degree is a *slice*. Slices are visited from the highest degree down. A vertex enters
//! its slice at its own scale, and in any case by the scale at which it entered the slice above. If its link is
//! connected and has no loop at every scale between the two, it waits for the second, and so has no corner here.
//! The latest vertices are tried first, because they lie on the outside.
//!
//! **Invariant.** At each grade, the clique complex on the delayed vertices is a subcomplex of the original one,
//! with the same H₀ and H₁ over any ring. This follows from the Mayer–Vietoris sequence of the star of the vertex.

use rayon::prelude::*;
use schreyer_control::Control;

use super::grades::Vertices;
use super::graph::Edge;
use crate::Error;

/// The slices of one task. No vertex is delayed in the highest of them, so the tasks are independent.
const SLICES_AT_ONCE: usize = 96;

/// A set of the neighbours of one vertex, by their indices in its [`Link`].
type Neighbours = u128;

/// Replaces the scales of the vertices by later ones with fewer corners. The vertices must have no functions, and
/// `edges` must be sorted by length.
pub(super) fn delay_vertices(
    vertices: &mut Vertices,
    edges: &[Edge],
    control: &Control,
) -> Result<(), Error> {
    let slices = vertices.scales.iter().map(Vec::len).max().unwrap_or(0);
    let phase = control.phase("delaying vertices", Some(slices.saturating_sub(1)));
    let links = Link::of_each(vertices.scales.len(), edges);
    let mut tasks: Vec<Vec<&mut [f64]>> = Vec::new();
    tasks.resize_with(slices.saturating_sub(1).div_ceil(SLICES_AT_ONCE), Vec::new);
    for scales in &mut vertices.scales {
        // At degree 0 every vertex stays, so that no point is lost.
        let mut chunks = scales[1..].chunks_mut(SLICES_AT_ONCE);
        tasks.iter_mut().for_each(|task| task.push(chunks.next().unwrap_or_default()));
    }
    tasks.into_par_iter().with_max_len(1).try_for_each(|mut task| {
        let count = task.iter().map(|scales| scales.len()).max().unwrap_or(0);
        phase.advance(count)?;
        delay_in_slices(&mut task, count.min(SLICES_AT_ONCE - 1), &links, control)
    })?;
    for scales in &mut vertices.scales {
        scales.truncate(scales.partition_point(|scale| scale.is_finite()));
    }
    Ok(())
}

/// Delays each vertex in the first `count` of its `scales`.
fn delay_in_slices(
    scales: &mut [&mut [f64]],
    count: usize,
    links: &[Link],
    control: &Control,
) -> Result<(), Error> {
    let times_in = |scales: &[&mut [f64]], slice: usize| -> Vec<f64> {
        scales.iter().map(|own| own.get(slice).copied().unwrap_or(f64::INFINITY)).collect()
    };
    let mut sweeps: Vec<Sweep<'_>> = links.iter().map(Sweep::new).collect();
    let mut order: Vec<usize> = (0..scales.len()).collect();
    let mut arrivals = Vec::new();
    let mut above = times_in(scales, count);
    for slice in (0..count).rev() {
        control.check()?;
        let mut times = times_in(scales, slice);
        order.sort_by(|&a, &b| times[b].total_cmp(&times[a]));
        for &vertex in &order {
            let range = [times[vertex], above[vertex]];
            if range[0] < range[1] && sweeps[vertex].is_acyclic(range, &times, &mut arrivals) {
                times[vertex] = above[vertex];
                scales[vertex][slice] = above[vertex];
            }
        }
        above = times;
    }
    Ok(())
}

/// The nearest neighbours of a vertex, and the edges between them.
struct Link {
    /// By ascending distance.
    neighbours: Vec<u32>,
    distances: Vec<f64>,
    /// The distance of the first neighbour that is left out, or infinity.
    reach: f64,
    /// By the diameters of their triangles with the vertex. The ends are indices in `neighbours`.
    edges: Vec<Edge>,
}

impl Link {
    fn of_each(count: usize, edges: &[Edge]) -> Vec<Self> {
        let mut lists = vec![Vec::new(); count];
        for &Edge { length, ends: [a, b] } in edges {
            lists[a as usize].push((b, length));
            lists[b as usize].push((a, length));
        }
        let no_indices = || vec![None; count];
        let link = |indices: &mut Vec<_>, own: &Vec<_>| Self::new(own, &lists, indices);
        lists.par_iter().map_init(no_indices, link).collect()
    }

    /// `indices` is a buffer that has `None` for every vertex.
    fn new(own: &[(u32, f64)], lists: &[Vec<(u32, f64)>], indices: &mut [Option<u32>]) -> Self {
        let (neighbours, others) = own.split_at(own.len().min(Neighbours::BITS as usize));
        let reach = others.first().map_or(f64::INFINITY, |first| first.1);
        let mut edges = Vec::new();
        for (index, &(neighbour, distance)) in (0..).zip(neighbours) {
            for &(other, length) in lists[neighbour as usize].iter().take_while(|own| own.1 < reach)
            {
                if let Some(nearer) = indices[other as usize] {
                    edges.push(Edge { length: length.max(distance), ends: [nearer, index] });
                }
            }
            indices[neighbour as usize] = Some(index);
        }
        neighbours.iter().for_each(|&(neighbour, _)| indices[neighbour as usize] = None);
        edges.sort_by(|a, b| a.length.total_cmp(&b.length));
        let (neighbours, distances) = neighbours.iter().copied().unzip();
        Self { neighbours, distances, reach, edges }
    }

    /// The neighbours that are in the link at the scale `from`, and those that are in it just before `until`.
    fn present_at(&self, [from, until]: [f64; 2], times: &[f64]) -> [Neighbours; 2] {
        let near = self.distances.partition_point(|&distance| distance < until);
        let mut sets = [0; 2];
        for some in self.neighbours[..near].chunks(64).rev() {
            let mut words = [0u64; 2];
            for &neighbour in some.iter().rev() {
                let time = times[neighbour as usize];
                words = [
                    2 * words[0] + u64::from(time <= from),
                    2 * words[1] + u64::from(time < until),
                ];
            }
            sets = [0, 1].map(|side| sets[side] << 64 | Neighbours::from(words[side]));
        }
        let joined = self.distances[..near].partition_point(|&distance| distance <= from);
        [sets[0] & !Neighbours::MAX.unbounded_shl(joined as u32), sets[1]]
    }
}

/// The graph of a link at a scale that moves.
struct Sweep<'a> {
    link: &'a Link,
    /// The number of the link's edges that are in `graph`.
    edge_count: usize,
    graph: Vec<Neighbours>,
    /// The last set of neighbours that was found to be acyclic, and the number of edges at that time.
    known_acyclic: Option<(Neighbours, usize)>,
}

impl<'a> Sweep<'a> {
    fn new(link: &'a Link) -> Self {
        Self { link, edge_count: 0, graph: vec![0; link.neighbours.len()], known_acyclic: None }
    }

    fn toggle(&mut self, edge: usize) {
        let [a, b] = self.link.edges[edge].ends;
        self.graph[a as usize] ^= 1 << b;
        self.graph[b as usize] ^= 1 << a;
    }

    /// Adds the edges up to a scale. Stops and returns false at one that may make a loop among the `present` vertices.
    fn advance(&mut self, is_reached: impl Fn(f64) -> bool, present: Neighbours) -> bool {
        while let Some(edge) = self.link.edges.get(self.edge_count)
            && is_reached(edge.length)
        {
            let [a, b] = edge.ends;
            let apexes = self.graph[a as usize] & self.graph[b as usize] & present;
            if present >> a & present >> b & 1 == 1 && apexes == 0 {
                return false;
            }
            self.toggle(self.edge_count);
            self.edge_count += 1;
        }
        true
    }

    /// Whether the link is found to be connected and without loops from the scale `from` until just before `until`.
    /// `times` has the scale at which each vertex enters, and `arrivals` is a buffer.
    fn is_acyclic(
        &mut self,
        [from, until]: [f64; 2],
        times: &[f64],
        arrivals: &mut Vec<(f64, u32)>,
    ) -> bool {
        let link = self.link;
        if until > link.reach {
            return false;
        }
        while self.edge_count > 0 && link.edges[self.edge_count - 1].length > from {
            self.edge_count -= 1;
            self.toggle(self.edge_count);
        }
        self.advance(|length| length <= from, 0);

        let [mut present, last] = link.present_at([from, until], times);
        if self.known_acyclic != Some((present, self.edge_count)) {
            if !self.grows_from_a_vertex(present) {
                return false;
            }
            self.known_acyclic = Some((present, self.edge_count));
        }
        let time = |index: usize| link.distances[index].max(times[link.neighbours[index] as usize]);
        arrivals.clear();
        arrivals.extend(members(last & !present).map(|index| (time(index as usize), index)));
        arrivals.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for &(time, index) in arrivals.iter() {
            if !self.advance(|length| length <= time, present) || !self.can_join(index, present) {
                return false;
            }
            present |= 1 << index;
        }
        self.advance(|length| length < until, present)
    }

    /// Whether a set can be built from its first vertex by vertices that [can join](Self::can_join).
    fn grows_from_a_vertex(&self, set: Neighbours) -> bool {
        let mut built = set & set.wrapping_neg();
        while built != set {
            let before = built;
            for index in members(set & !built) {
                built |= Neighbours::from(self.can_join(index, built)) << index;
            }
            if built == before {
                return false;
            }
        }
        set != 0
    }

    /// Whether the neighbours of a vertex in a set are connected. It then adds no component and no loop.
    fn can_join(&self, index: u32, set: Neighbours) -> bool {
        let near = self.graph[index as usize] & set;
        let mut reached = near & near.wrapping_neg();
        let mut visited = 0;
        while reached != near
            && let Some(next) = members(reached & !visited).next()
        {
            visited |= 1 << next;
            reached |= self.graph[next as usize] & near;
        }
        near != 0 && reached == near
    }
}

fn members(mut set: Neighbours) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros())?;
        set &= set - 1;
        Some(first)
    })
}
