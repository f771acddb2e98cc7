//! A graph with its attributes, in memory.

use schreyer_control::Control;
use schreyer_filtrations::{FilteredGraph, Graph, GraphFunction, GraphValues};
use schreyer_source::ReadError;

use crate::complexes::bins_of_parameter;
use crate::failure::{Failure, invalid, invalid_at};
use crate::flag_values::{Complex, Datatype};
use crate::flags::Flags;
use crate::phrases::{counted, listed};
use crate::subject::{Data, Label, Subject};

pub(crate) const BUILT_IN: &str =
    "degree, hks[t], closeness, forman, augmented-forman or ollivier[a]";

/// A graph with named attributes on its vertices and its edges, which the flag `function` can ask for.
///
/// Directions are ignored. A loop is left out, and an edge that is listed several times counts once,
/// with a note.
///
/// ```
/// use schreyer_data::{Flags, Network, Subject};
///
/// let triangle = Network::new(3, vec![[0, 1], [1, 2], [2, 0]]);
/// let triangle = triangle.with_edge_attribute("weight", vec![0.5, 2.0, 1.0]);
/// let mut flags = Flags::new();
/// flags.set_functions(vec!["weight".into(), "hks[10]".into()]);
/// let data = triangle.read("triangle", &flags, &Default::default())?;
/// assert!(matches!(data.subject, Subject::Graph(graph) if graph.parameters() == 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    count: usize,
    edges: Vec<[u32; 2]>,
    on_vertices: Vec<(String, Vec<f64>)>,
    on_edges: Vec<(String, Vec<f64>)>,
    rows: Option<Vec<u32>>,
}

impl Network {
    /// A graph whose vertices are numbered from 0 to `count` − 1.
    pub fn new(count: usize, edges: Vec<[u32; 2]>) -> Self {
        Self { count, edges, on_vertices: Vec::new(), on_edges: Vec::new(), rows: None }
    }

    /// Adds an attribute with a value for each vertex.
    pub fn with_vertex_attribute(mut self, name: impl Into<String>, values: Vec<f64>) -> Self {
        self.on_vertices.push((name.into(), values));
        self
    }

    /// Adds an attribute with a value for each listed edge. It may share its name with an attribute of the
    /// vertices, and the two then make [one function](GraphValues::OnBoth).
    pub fn with_edge_attribute(mut self, name: impl Into<String>, values: Vec<f64>) -> Self {
        self.on_edges.push((name.into(), values));
        self
    }

    /// Gives each vertex the number by which cycles and sources name it. The default is its position.
    pub fn with_rows(self, rows: Vec<u32>) -> Self {
        Self { rows: Some(rows), ..self }
    }

    /// Filters the graph as the flags say. `name` appears in error messages.
    pub fn read(self, name: &str, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
        let mut notes = Vec::new();
        let data = if flags.columns.is_empty() {
            self.into_data(&flags.for_graph(), None, control, &mut notes)
        } else {
            invalid("--columns is for tables")
        };
        Ok(Data { notes, ..data.map_err(|failure| failure.in_file(name))? })
    }

    /// `lines` has the line of each edge, if they come from a file.
    pub(crate) fn into_data(
        self,
        flags: &Flags,
        lines: Option<&[u64]>,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Data, Failure> {
        check_flags(flags)?;
        self.check_lengths()?;
        let first_listings = self.first_listings(notes);
        let is_kept = |&index: &usize| first_listings[index] == Some(index);
        let kept: Vec<usize> = (0..self.edges.len()).filter(is_kept).collect();
        let graph = Graph::new(self.count, kept.iter().map(|&index| self.edges[index]).collect())?;

        let mut functions = Vec::new();
        let mut labels = Vec::new();
        for (axis, function) in flags.functions.iter().enumerate() {
            let name = function.name();
            let on_edges = attribute(&self.on_edges, &name).map(|values| {
                self.check_agreement(&name, values, &first_listings, lines)?;
                Ok::<_, Failure>(kept.iter().map(|&index| values[index]).collect())
            });
            let values = match (attribute(&self.on_vertices, &name), on_edges.transpose()?) {
                (Some(vertices), Some(edges)) => GraphValues::OnBoth(vertices.to_vec(), edges),
                (Some(vertices), None) => GraphValues::OnVertices(vertices.to_vec()),
                (None, Some(edges)) => GraphValues::OnEdges(edges),
                (None, None) => built_in(&name)?.values(&graph, control)?,
            };
            let is_reversed = flags.reversed.contains(&axis);
            functions.push(if is_reversed { values.negated() } else { values });
            labels.push(Label { name, is_reversed });
        }

        let has_cliques = flags.complex == Some(Complex::Clique);
        let mut filtered = FilteredGraph::new(graph, functions)?.with_cliques(has_cliques);
        if let Some(rows) = &self.rows {
            filtered.map_rows(|vertex| rows[vertex as usize]);
        }
        for axis in (0..labels.len()).filter(|&axis| flags.is_binned(axis)) {
            let edges = bins_of_parameter(axis, filtered.values(axis).collect(), flags, notes);
            filtered.round_up(axis, &edges);
        }
        let names: Vec<String> = labels.iter().map(|label| label.name.clone()).collect();
        let description = format!(
            "a graph of {} {} and {}{}; {}",
            self.count,
            if self.count == 1 { "vertex" } else { "vertices" },
            counted(kept.len(), "edge"),
            if has_cliques { ", with its cliques filled" } else { "" },
            listed("function", &names)
        );
        Data::new(Subject::Graph(filtered), labels, &description, flags)
    }

    fn check_lengths(&self) -> Result<(), Failure> {
        let sides = [
            (&self.on_vertices, self.count, "vertices"),
            (&self.on_edges, self.edges.len(), "edges"),
        ];
        for (attributes, count, noun) in sides {
            if let Some((name, values)) = attributes.iter().find(|(_, own)| own.len() != count) {
                return invalid(format!("`{name}` has {} values for {count} {noun}", values.len()));
            }
        }
        if self.count == 0 {
            return invalid("the graph has no vertices");
        } else if self.rows.as_ref().is_some_and(|rows| rows.len() != self.count) {
            return invalid("there must be one row for each vertex");
        }
        Ok(())
    }

    /// For each listed edge, the index of the first edge with the same ends, or `None` for a loop.
    fn first_listings(&self, notes: &mut Vec<String>) -> Vec<Option<usize>> {
        let ends = |&[a, b]: &[u32; 2]| [a.min(b), a.max(b)];
        let mut sorted: Vec<([u32; 2], usize)> = self.edges.iter().map(ends).zip(0..).collect();
        sorted.sort_unstable();
        let mut firsts = vec![None; sorted.len()];
        let (mut has_loops, mut has_repeats) = (false, false);
        for same in sorted.chunk_by(|a, b| a.0 == b.0) {
            let ([low, high], first) = same[0];
            if low == high {
                has_loops = true;
                continue;
            }
            same.iter().for_each(|&(_, index)| firsts[index] = Some(first));
            // Many formats list each edge once in each direction.
            has_repeats |= same.len() > 2
                || same.get(1).is_some_and(|second| self.edges[second.1] == self.edges[first]);
        }
        notes.extend(has_loops.then(|| "edges from a vertex to itself are left out".into()));
        notes
            .extend(has_repeats.then(|| "an edge that is listed several times counts once".into()));
        firsts
    }

    /// Fails if two listings of one edge have different values.
    fn check_agreement(
        &self,
        name: &str,
        values: &[f64],
        first_listings: &[Option<usize>],
        lines: Option<&[u64]>,
    ) -> Result<(), Failure> {
        for (index, first) in first_listings.iter().enumerate() {
            let Some(first) =
                first.filter(|&first| first != index && values[first] != values[index])
            else {
                continue;
            };
            let both = format!("{} and {}", values[first], values[index]);
            let rows = self.edges[index].map(|end| {
                self.rows.as_ref().and_then(|rows| rows.get(end as usize).copied()).unwrap_or(end)
            });
            return match lines {
                Some(lines) => invalid_at(
                    lines[index],
                    format!(
                        "this edge is also on line {}, and `{name}` has the two values {both}; \
                         directions are ignored",
                        lines[first]
                    ),
                ),
                None => invalid(format!(
                    "`{name}` has the two values {both} on the edge {rows:?}; directions are ignored"
                )),
            };
        }
        Ok(())
    }
}

fn attribute<'a>(attributes: &'a [(String, Vec<f64>)], name: &str) -> Option<&'a [f64]> {
    attributes.iter().find(|(own, _)| own == name).map(|(_, values)| &values[..])
}

fn built_in(name: &str) -> Result<GraphFunction, Failure> {
    name.parse().or_else(|_| {
        invalid(format!("the graph has no attribute `{name}`, and that is not one of {BUILT_IN}"))
    })
}

fn check_flags(flags: &Flags) -> Result<(), Failure> {
    flags.check_complex()?;
    if flags.datatype != Some(Datatype::Graph) {
        invalid("the only datatype of a graph is graph")
    } else if !matches!(flags.complex, None | Some(Complex::Clique)) {
        invalid("the only choice of complex on a graph is --complex clique")
    } else if flags.largest_scale.is_some() || flags.is_by_degree.is_some() {
        invalid("--maxdist and --bifil are for points and distances")
    } else if flags.functions.is_empty() {
        invalid(format!("a graph needs --function with an attribute, or with {BUILT_IN}"))
    } else {
        Ok(())
    }
}
