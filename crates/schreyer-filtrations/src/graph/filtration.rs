//! The sublevel sets of functions on a graph, with or without its cliques.

use ahash::AHashMap;
use schreyer_control::Control;

use super::adjacency::Graph;
use crate::error::check_finite;
use crate::filtration::MAX_NUMBERS;
use crate::ranked::rounded_up;
use crate::size::Capacity;
use crate::stability::greatest_difference;
use crate::{Error, Filtration};

/// The values of one function on a graph, in the order of its vertices or of its edges.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum GraphValues {
    /// An edge enters with the later of its ends.
    OnVertices(Vec<f64>),
    /// A vertex enters with the first of its edges. An isolated vertex enters with the first edge of
    /// the graph, or at 0 if there is none.
    OnEdges(Vec<f64>),
    /// Values on the vertices, and on the edges. An edge is delayed until its ends have entered.
    OnBoth(Vec<f64>, Vec<f64>),
}

impl GraphValues {
    /// The function whose sublevel sets are the superlevel sets of this one.
    pub fn negated(mut self) -> Self {
        let negate = |values: &mut Vec<f64>| values.iter_mut().for_each(|x| *x = 0.0 - *x);
        match &mut self {
            Self::OnVertices(values) | Self::OnEdges(values) => negate(values),
            Self::OnBoth(on_vertices, on_edges) => {
                [on_vertices, on_edges].into_iter().for_each(negate)
            }
        }
        self
    }
}

/// A graph with one parameter for each of some functions on it.
///
/// ```
/// use schreyer_filtrations::{FilteredGraph, Graph, GraphFunction, GraphValues};
///
/// // A triangle with a tail.
/// let graph = Graph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]])?;
/// let control = Default::default();
/// let degrees = GraphFunction::Degree.values(&graph, &control)?;
/// let weights = GraphValues::OnEdges(vec![0.5, 0.1, 0.2, 0.9]);
/// let filtered = FilteredGraph::new(graph, vec![degrees, weights])?.with_cliques(true);
/// let filtration = filtered.filtration(2, &control)?;
/// assert!(filtration.cells(2).map(|(grade, _)| grade).eq([[3.0, 0.5]]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct FilteredGraph {
    graph: Graph,
    /// For each axis, the value at which each vertex enters, and then each edge.
    axes: Vec<Vec<f64>>,
    rows: Vec<u32>,
    has_cliques: bool,
}

/// The cliques of one size, in the order of their cells.
#[derive(Default)]
struct Cliques {
    /// The ascending vertices of each, end to end.
    vertices: Vec<u32>,
    /// The index of each, by the index of its facet without the last vertex, and by that vertex.
    indices: AHashMap<(u32, u32), u32>,
}

impl FilteredGraph {
    /// There must be at least one function, and all values must be finite.
    pub fn new(graph: Graph, functions: Vec<GraphValues>) -> Result<Self, Error> {
        if functions.is_empty() {
            return Err(Error::Invalid("a graph needs at least one function"));
        }
        let axes = functions.into_iter().map(|values| entry_values(&graph, values));
        let axes = axes.collect::<Result<_, _>>()?;
        Ok(Self { rows: graph.vertices().collect(), graph, axes, has_cliques: false })
    }

    /// For each axis, the greatest difference from a filtration of the same graph, with its edges in the same
    /// order. The persistence modules of the two are interleaved by this shift.
    pub fn differences(&self, other: &Self) -> Option<Vec<f64>> {
        let is_alike = self.graph == other.graph
            && self.has_cliques == other.has_cliques
            && self.axes.len() == other.axes.len();
        let axes = self.axes.iter().zip(&other.axes);
        is_alike.then(|| axes.map(|(a, b)| greatest_difference(a, b)).collect())
    }

    /// Whether each clique is filled by a simplex, which enters with its last edge.
    pub fn with_cliques(self, has_cliques: bool) -> Self {
        Self { has_cliques, ..self }
    }

    /// Gives each vertex another number in [`Filtration::rows`].
    pub fn map_rows(&mut self, image: impl Fn(u32) -> u32) {
        self.rows.iter_mut().for_each(|row| *row = image(*row));
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.axes.len()
    }

    /// All coordinates on one axis, with repeats.
    pub fn values(&self, axis: usize) -> impl Iterator<Item = f64> {
        self.axes.get(axis).into_iter().flatten().copied()
    }

    /// Rounds each coordinate on an axis up to the next value in `edges`, which must ascend.
    pub fn round_up(&mut self, axis: usize, edges: &[f64]) {
        if let Some(values) = self.axes.get_mut(axis) {
            *values = rounded_up(values, edges);
        }
    }

    /// The cells up to a dimension. Vertices and edges are in the order of the graph.
    pub fn filtration(&self, dimension: usize, control: &Control) -> Result<Filtration, Error> {
        let mut filtration = Filtration::new(self.parameters());
        filtration.rows.clone_from(&self.rows);
        let mut grade = vec![0.0; self.parameters()];
        let mut push = |cell: usize, facets: &[u32]| {
            grade.iter_mut().zip(&self.axes).for_each(|(value, axis)| *value = axis[cell]);
            filtration.push_simplex(&grade, facets).map(drop)
        };
        let count = self.graph.vertex_count();
        (0..count).try_for_each(|vertex| push(vertex, &[]))?;
        let edges = if dimension == 0 { &[] } else { self.graph.edges() };
        (count..).zip(edges).try_for_each(|(cell, &[low, high])| push(cell, &[high, low]))?;
        if self.has_cliques {
            let mut cliques = Cliques { vertices: edges.concat(), ..Cliques::default() };
            for size in (2..=dimension).take(count) {
                if cliques.vertices.is_empty() {
                    break;
                }
                cliques =
                    self.extend(&cliques, size, size < dimension, &mut filtration, control)?;
            }
        }
        Ok(filtration)
    }

    /// Adds the cliques with one vertex more than `faces`, which have `size` vertices each. They are
    /// returned only if `is_needed` says that they will be faces in turn.
    fn extend(
        &self,
        faces: &Cliques,
        size: usize,
        is_needed: bool,
        filtration: &mut Filtration,
        control: &Control,
    ) -> Result<Cliques, Error> {
        self.check_size(faces, size, control)?;
        let phase = control.phase("cliques", Some(faces.vertices.len() / size));
        let mut cliques = Cliques::default();
        let mut facets = Vec::new();
        let mut grade = Vec::new();
        for (index, face) in (0..).zip(faces.vertices.chunks(size)) {
            phase.advance(1)?;
            for vertex in self.later_neighbours(face) {
                // Each other facet is a facet of the face, with the new vertex.
                let with_vertex = |(ridge, _): (u32, i32)| match size {
                    2 => self.graph.edge_between(ridge, vertex),
                    _ => faces.indices.get(&(ridge, vertex)).copied(),
                };
                facets.clear();
                facets
                    .extend(filtration.boundary(size - 1, index as usize).filter_map(with_vertex));
                facets.push(index);
                grade.clear();
                grade.resize(self.parameters(), f64::NEG_INFINITY);
                // Any three facets cover every edge.
                for &facet in &facets[..3] {
                    let own = filtration.grades(size - 1, facet as usize);
                    grade.iter_mut().zip(own).for_each(|(join, &value)| *join = value.max(*join));
                }
                let cell = filtration.push_simplex(&grade, &facets)?;
                if is_needed {
                    cliques.vertices.extend(face.iter().chain([&vertex]));
                    cliques.indices.insert((index, vertex), cell);
                }
            }
        }
        Ok(cliques)
    }

    /// The vertices that extend a clique, and come after its own.
    fn later_neighbours(&self, clique: &[u32]) -> impl Iterator<Item = u32> {
        let last = clique[clique.len() - 1];
        self.graph.common_neighbours(clique, last + 1)
    }

    /// Counts the next cliques before any is stored, and fails as soon as they cannot fit.
    fn check_size(&self, faces: &Cliques, size: usize, control: &Control) -> Result<(), Error> {
        const REMEDY: &str = "lower the degree or the dimension, or leave the cliques unfilled";
        let capacity = Capacity::new(control).at_most(MAX_NUMBERS as u64);
        // A grade takes two words for each axis. A clique also has its facets, vertices and index.
        let numbers = (2 * self.parameters() + 2 * size + 6) as u64;
        let mut count = 0;
        for face in faces.vertices.chunks(size) {
            control.check()?;
            count += self.later_neighbours(face).count() as u64;
            capacity.check(count * numbers, "clique", REMEDY)?;
        }
        Ok(())
    }
}

/// The value at which each vertex enters, and then each edge.
fn entry_values(graph: &Graph, values: GraphValues) -> Result<Vec<f64>, Error> {
    let (on_vertices, on_edges) = match values {
        GraphValues::OnVertices(values) => (Some(values), None),
        GraphValues::OnEdges(values) => (None, Some(values)),
        GraphValues::OnBoth(on_vertices, on_edges) => (Some(on_vertices), Some(on_edges)),
    };
    for (values, count) in [(&on_vertices, graph.vertex_count()), (&on_edges, graph.edges().len())]
    {
        if values.as_ref().is_some_and(|values| values.len() != count) {
            return Err(Error::Invalid("a function needs one value for each vertex or each edge"));
        }
        check_finite(values.as_deref().unwrap_or_default())?;
    }
    let on_edges = on_edges.unwrap_or_else(|| vec![f64::NEG_INFINITY; graph.edges().len()]);
    let mut entries = on_vertices.unwrap_or_else(|| first_edge_values(graph, &on_edges));
    for (&[a, b], value) in graph.edges().iter().zip(on_edges) {
        entries.push(value.max(entries[a as usize]).max(entries[b as usize]));
    }
    Ok(entries)
}

fn first_edge_values(graph: &Graph, on_edges: &[f64]) -> Vec<f64> {
    let least = on_edges.iter().copied().reduce(f64::min).unwrap_or(0.0);
    let start = |vertex: u32| if graph.degree(vertex) == 0 { least } else { f64::INFINITY };
    let mut values: Vec<f64> = graph.vertices().map(start).collect();
    for (edge, &value) in graph.edges().iter().zip(on_edges) {
        edge.iter().for_each(|&end| values[end as usize] = value.min(values[end as usize]));
    }
    values
}
