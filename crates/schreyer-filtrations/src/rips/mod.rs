//! Function-Rips and degree-Rips filtrations.

mod binning;
mod cliques;
mod collapse;
mod components;
mod delay;
mod edges;
mod grades;
mod graph;
mod lenses;
mod links;
mod numbering;
mod outlines;
mod restriction;
mod size;
mod sliced_lens;
mod slices;
mod sources;
mod staircase;

use schreyer_control::Control;

use self::components::Lists;
use self::edges::Pairs;
use self::grades::Vertices;
use self::graph::Edge;
use crate::error::check_finite;
use crate::point_cloud::{Density, PointCloud};
use crate::{EqualLengths, Error, Filtration, Metric};

/// A builder of Rips filtrations with extra parameters: the sublevel sets of functions on the
/// points (function-Rips), the number of neighbours (degree-Rips), or both.
/// [`explicit`](Self::explicit) and [`for_homology`](Self::for_homology) build the complex.
///
/// A grade is (f₁, …, scale), or for degree-Rips (−degree, scale, f₁, …). A point does not count as
/// its own neighbour. Lengths are compared by the [rule](EqualLengths) of the metric space.
///
/// ```
/// use schreyer_filtrations::{Metric, Rips};
///
/// let points = Metric::euclidean(1, vec![0.0, 3.0])?;
/// let rips = Rips::new(points).with_function(vec![1.0, 2.0])?;
/// let complex = rips.explicit(1, &Default::default())?;
/// // The edge enters at the greater value of the function, and at its length.
/// assert_eq!(complex.cells(1).next().unwrap().0, [2.0, 3.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Rips {
    metric: Metric,
    functions: Vec<Vec<f64>>,
    has_degree_axis: bool,
    max_neighbours: Option<usize>,
    largest_scale: f64,
    bins: Vec<usize>,
}

/// The algorithm that removes edges before the higher simplices are built.
enum Reduction {
    /// For the explicit complex, and for H₀.
    KeepEdges,
    /// For H₁ with no degree axis: see [`lenses`].
    Lenses,
    /// For H₁ of degree-Rips with no function: [`collapse`], and then [`slices`].
    Slices,
    /// For H₂ with no degree axis and at most one function: see [`links`].
    Links,
    /// For all other cases: see [`collapse`].
    Domination,
}

impl Rips {
    /// The filtration by scale alone.
    pub fn new(metric: Metric) -> Self {
        Self {
            metric,
            functions: Vec::new(),
            has_degree_axis: false,
            max_neighbours: None,
            largest_scale: f64::MAX,
            bins: Vec::new(),
        }
    }

    /// Adds an axis for the sublevel sets of a function, which has a value for each point.
    pub fn with_function(mut self, values: Vec<f64>) -> Result<Self, Error> {
        check_finite(&values)?;
        if values.len() != self.metric.len() {
            return Err(Error::Invalid("a function needs one value for each point"));
        }
        self.functions.push(values);
        Ok(self)
    }

    /// Adds the axis of degree-Rips.
    pub fn with_degree_axis(self) -> Self {
        Self { has_degree_axis: true, ..self }
    }

    /// Adds the axis of degree-Rips, with only the degrees up to `count`. The homology stays the same from
    /// −`count` to 0 on that axis, and is zero below.
    ///
    /// If there are no functions, H₀ then needs only a search for neighbours and spanning trees. Its memory
    /// is linear in the points, and there may be more than [`MAX_POINTS`](crate::MAX_POINTS).
    pub fn with_neighbours(self, count: usize) -> Self {
        Self { max_neighbours: Some(count), ..self.with_degree_axis() }
    }

    /// Leaves out all edges that are longer than this.
    pub fn with_largest_scale(self, scale: f64) -> Self {
        Self { largest_scale: scale.min(f64::MAX), ..self }
    }

    /// Rounds the grades up to [bins](crate::bin_edges). `bins` has the number of bins on each axis.
    pub fn with_bins(self, bins: Vec<usize>) -> Self {
        Self { bins, ..self }
    }

    /// The same filtration, in which lengths that differ only by rounding are not merged. Which lengths
    /// are merged depends on which are listed, so two ways to build a complex agree to the last bit only
    /// without it.
    pub fn without_merging(&self) -> Option<Self> {
        let unmerged = || self.metric.clone().with_equal_lengths(EqualLengths::Off);
        self.metric.needs_merging().then(|| Self { metric: unmerged(), ..self.clone() })
    }

    /// Degree-Rips on a fixed sample of one point in `ratio`, whose degrees are about `ratio` times lower. It is
    /// `None` unless this is degree-Rips of coordinates, with no functions and no bins.
    pub fn thinned(&self, ratio: usize) -> Option<Self> {
        let is_plain = self.has_degree_axis && self.functions.is_empty() && !self.is_binned();
        let count = self.metric.len().checked_div(ratio)?;
        (is_plain && self.metric.dimension() > 0).then(|| Self {
            has_degree_axis: true,
            max_neighbours: self.max_neighbours.map(|most| most / ratio),
            largest_scale: self.largest_scale,
            ..Self::new(self.metric.sample(count))
        })
    }

    /// The points or the distances.
    pub fn metric(&self) -> &Metric {
        &self.metric
    }

    /// The greatest degree on the axis of degree-Rips, or 0 if there is no such axis.
    pub fn max_degree(&self) -> usize {
        let others = if self.has_degree_axis { self.metric.len().saturating_sub(1) } else { 0 };
        self.max_neighbours.map_or(others, |count| count.min(others))
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        1 + self.functions.len() + usize::from(self.has_degree_axis)
    }

    /// Every simplex up to a dimension. Its vertices are the points in their order.
    pub fn explicit(&self, dimension: usize, control: &Control) -> Result<Filtration, Error> {
        self.build(dimension, false, control)
    }

    /// A far smaller filtration with the same homology up to one degree, over any ring. It lacks most
    /// edges, and has only the simplices of the top dimension that the boundaries need.
    pub fn for_homology(&self, degree: usize, control: &Control) -> Result<Filtration, Error> {
        if degree == 0 && self.has_spanning_forests() {
            return self.of_lists(components::subcomplex, size::BYTES_IN_SUBCOMPLEX, control);
        }
        self.build(degree.saturating_add(1), true, control)
    }

    /// Whether H₀ comes from spanning forests, so that [`for_components`](Self::for_components) is much
    /// smaller than [`for_homology`](Self::for_homology).
    pub fn has_spanning_forests(&self) -> bool {
        self.max_neighbours.is_some() && self.functions.is_empty() && !self.metric.is_sparse()
    }

    /// The smallest graph with the same H₀ that can be found quickly. Unlike that of
    /// [`for_homology`](Self::for_homology), it need not be a subcomplex: a point may have several vertices,
    /// and an edge may stand for a path.
    pub fn for_components(&self, control: &Control) -> Result<Filtration, Error> {
        if self.has_spanning_forests() {
            return self.of_lists(components::graph_of_basins, size::BYTES_IN_LISTS, control);
        }
        self.for_homology(0, control)
    }

    /// `bytes` is the memory that `build` needs for each neighbour of each point.
    fn of_lists(
        &self,
        build: fn(&Lists, &Control) -> Result<Filtration, Error>,
        bytes: u64,
        control: &Control,
    ) -> Result<Filtration, Error> {
        size::check_lists(self.metric.len(), self.max_degree(), bytes, control)?;
        let lists = Lists::new(&self.pairs(), self.max_degree(), control)?;
        let bins = self.bins_of_lists(&lists, control)?;
        let mut filtration = build(&lists, control)?;
        bins.round_up(&mut filtration);
        Ok(filtration)
    }

    /// Like [`for_homology`](Self::for_homology), and also returns the point of each vertex. At each
    /// grade this is a subcomplex of the explicit complex, so its cycles are cycles there too.
    pub fn for_cycles(
        &self,
        degree: usize,
        control: &Control,
    ) -> Result<(Filtration, Vec<u32>), Error> {
        let filtration = self.for_homology(degree, control)?;
        let points = filtration.rows().to_vec();
        Ok((filtration, points))
    }

    /// Whether two points are sure to be joined at a scale. It is false for a length that exceeds the
    /// scale, or could by rounding.
    ///
    /// # Panics
    /// May panic if there is no such point.
    pub fn joins(&self, a: u32, b: u32, scale: f64) -> bool {
        let length = self.metric.estimate(a as usize, b as usize);
        let error = if self.metric.needs_merging() { length.error } else { 0.0 };
        length.value + error <= scale.min(self.largest_scale)
    }

    /// The index that each of some simplices has in the [`explicit`](Self::explicit) complex, and the
    /// number of all simplices of that dimension. The complex is not built.
    pub fn explicit_indices(
        &self,
        dimension: usize,
        simplices: &[&[u32]],
        control: &Control,
    ) -> Result<(Vec<u32>, usize), Error> {
        let edges = if dimension == 0 {
            Vec::new()
        } else {
            self.pairs().edges(self.metric.len(), control)?
        };
        numbering::indices(self.metric.len(), &edges, dimension, simplices, control)
    }

    /// The points, for drawing.
    pub fn point_cloud(&self) -> PointCloud<'_> {
        let mut cloud = PointCloud::new(&self.metric, &self.functions, self.largest_scale);
        cloud.radius = 0.5;
        if self.has_degree_axis {
            cloud.functions.iter_mut().for_each(|(axis, _)| *axis += 2);
            cloud.scale_axis = 1;
            let max_k = self.max_neighbours;
            cloud.density = Some(Density { ks: &[], max_k, reach: 1.0, counts_itself: false });
        }
        cloud
    }

    fn pairs(&self) -> Pairs<'_> {
        Pairs {
            metric: &self.metric,
            largest_scale: self.largest_scale,
            has_degree_axis: self.has_degree_axis,
        }
    }

    /// The axis of the scale.
    pub fn scale_axis(&self) -> usize {
        if self.has_degree_axis { 1 } else { self.functions.len() }
    }

    fn vertices(&self, edges: &[Edge]) -> Vertices {
        let count = self.metric.len();
        let values_at = |point| self.functions.iter().map(|values| values[point]).collect();
        let mut scales = vec![vec![0.0]; count];
        if self.has_degree_axis {
            let max_degree = self.max_degree();
            for edge in edges {
                for end in edge.ends {
                    let own = &mut scales[end as usize];
                    if own.len() <= max_degree {
                        own.push(edge.length);
                    }
                }
            }
        }
        let functions = (0..count).map(values_at).collect();
        Vertices { functions, scales, has_degree_axis: self.has_degree_axis }
    }

    fn reduction(&self, top: usize, is_reduced: bool) -> Reduction {
        match top {
            _ if !is_reduced => Reduction::KeepEdges,
            0 | 1 => Reduction::KeepEdges,
            2 if !self.has_degree_axis => Reduction::Lenses,
            2 if self.functions.is_empty() => Reduction::Slices,
            3 if !self.has_degree_axis && self.functions.len() <= 1 => Reduction::Links,
            _ => Reduction::Domination,
        }
    }

    /// Builds the filtration up to the dimension `top`.
    fn build(&self, top: usize, is_reduced: bool, control: &Control) -> Result<Filtration, Error> {
        let count = self.metric.len();
        let mut edges = self.pairs().edges(count, control)?;
        let mut vertices = self.vertices(&edges);
        if self.has_degree_axis && top == 1 {
            size::check_vertex_grades(&self.metric, &vertices, edges.len(), control)?;
        }
        let greatest_degree = vertices.scales.iter().map(|own| own.len() - 1).max().unwrap_or(0);
        let bins = self.all_bins(greatest_degree, &edges);
        let mut points = (0..count as u32).collect();
        if is_reduced {
            points = vertices.sort(&mut edges);
        }
        // A reduced complex keeps few of its top simplices, and they cannot be counted in advance.
        let last = if is_reduced { top - 1 } else { top };
        let check_size = |edges: &[Edge]| {
            size::check_cliques(&self.metric, edges, self.parameters(), [last, top], control)
        };
        let expand = |vertices: &Vertices, edges: &[Edge]| {
            check_size(edges)?;
            cliques::expand(vertices, edges, self.parameters(), top, is_reduced, control)
        };
        let mut filtration = match self.reduction(top, is_reduced) {
            Reduction::KeepEdges => expand(&vertices, &edges)?,
            Reduction::Lenses => {
                edges = lenses::needed_for_loops(&vertices, &edges, control)?;
                expand(&vertices, &edges)?
            }
            Reduction::Links => links::for_voids(&vertices, &edges, self.parameters(), control)?,
            Reduction::Domination => {
                edges = collapse::remove_dominated(&vertices, &edges, control)?;
                expand(&vertices, &edges)?
            }
            Reduction::Slices => {
                edges = collapse::remove_dominated(&vertices, &edges, control)?;
                check_size(&edges)?;
                delay::delay_vertices(&mut vertices, &edges, control)?;
                slices::for_loops(&vertices, &edges, control)?
            }
        };
        bins.round_up(&mut filtration);
        filtration.rows = points;
        Ok(filtration)
    }
}
