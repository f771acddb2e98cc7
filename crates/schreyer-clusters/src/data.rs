//! The filtrations that can be clustered, and their graphs along a slice.

use std::borrow::Cow;

use schreyer_control::Control;
use schreyer_filtrations::{
    Core, Cubical, Delaunay, FilteredGraph, Filtration, Image, Metric, PointCloud, Rips, Slice,
    SlicedGraph,
};

use crate::Error;

/// A filtration. A reference to any of these types converts to it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Data<'a> {
    /// Points or distances.
    Rips(&'a Rips),
    /// The union of balls around points.
    Delaunay(&'a Delaunay),
    /// The core bifiltration of points.
    Core(&'a Core),
    /// An image or a volume, as cubes.
    Cubical(&'a Cubical),
    /// An image or a volume, triangulated.
    Image(&'a Image),
    /// A graph with functions on it.
    Graph(&'a FilteredGraph),
    /// A list of cells.
    Complex(&'a Filtration),
}

macro_rules! conversions {
    ($($variant:ident($type:ty)),*) => {$(
        impl<'a> From<&'a $type> for Data<'a> {
            fn from(filtration: &'a $type) -> Self {
                Self::$variant(filtration)
            }
        }
    )*};
}

conversions!(
    Rips(Rips),
    Delaunay(Delaunay),
    Core(Core),
    Cubical(Cubical),
    Image(Image),
    Graph(FilteredGraph),
    Complex(Filtration)
);

impl<'a> Data<'a> {
    /// The number of coordinates of a grade.
    pub fn parameters(self) -> usize {
        match self {
            Self::Rips(rips) => rips.parameters(),
            Self::Delaunay(delaunay) => delaunay.parameters(),
            Self::Core(_) => 2,
            Self::Cubical(cubical) => cubical.parameters(),
            Self::Image(image) => image.channels(),
            Self::Graph(graph) => graph.parameters(),
            Self::Complex(filtration) => filtration.parameters(),
        }
    }

    /// The points and the rule by which they enter, if points or distances are filtered.
    pub fn point_cloud(self) -> Option<PointCloud<'a>> {
        match self {
            Self::Rips(rips) => Some(rips.point_cloud()),
            Self::Delaunay(delaunay) => Some(delaunay.point_cloud()),
            Self::Core(core) => Some(core.point_cloud()),
            _ => None,
        }
    }

    /// The points or the distances, if that is what is filtered.
    pub(crate) fn metric(self) -> Option<&'a Metric> {
        match self {
            Self::Rips(rips) => Some(rips.metric()),
            Self::Delaunay(delaunay) => Some(delaunay.metric()),
            Self::Core(core) => Some(core.metric()),
            _ => None,
        }
    }

    /// The image, if that is what is filtered.
    pub fn image(self) -> Option<&'a Image> {
        match self {
            Self::Cubical(cubical) => Some(cubical.image()),
            Self::Image(image) => Some(image),
            _ => None,
        }
    }

    /// The number of points or pixels. Each gets a label, even if it has no vertex.
    pub(crate) fn row_count(self) -> Option<usize> {
        self.metric().map(Metric::len).or_else(|| Some(self.image()?.shape().iter().product()))
    }
}

/// What gives the graph along any slice.
pub(crate) struct Graphs<'a> {
    pub(crate) data: Data<'a>,
    pub(crate) source: Source<'a>,
}

pub(crate) enum Source<'a> {
    /// A Rips filtration is restricted without listing its edges.
    Rips(&'a Rips),
    /// The vertices and the edges.
    Listed(Cow<'a, Filtration>),
}

impl<'a> Graphs<'a> {
    pub(crate) fn new(data: Data<'a>, control: &Control) -> Result<Self, Error> {
        let built = match data {
            Data::Rips(rips) => return Ok(Self { data, source: Source::Rips(rips) }),
            Data::Complex(cells) => {
                return Ok(Self { data, source: Source::Listed(Cow::Borrowed(cells)) });
            }
            Data::Delaunay(delaunay) => delaunay.explicit(1, control)?.to_filtration()?,
            Data::Core(core) => core.explicit(1, control)?.to_filtration()?,
            Data::Cubical(cubical) => cubical.graph_of_pixels(control)?,
            Data::Image(image) => image.filtration(1, control)?,
            Data::Graph(graph) => graph.filtration(1, control)?,
        };
        Ok(Self { data, source: Source::Listed(Cow::Owned(built)) })
    }

    pub(crate) fn for_each(
        &self,
        slices: &[Slice],
        control: &Control,
        visit: &mut dyn FnMut(SlicedGraph),
    ) -> Result<(), Error> {
        match &self.source {
            Source::Rips(rips) => rips.for_each_slice(slices, control, visit)?,
            Source::Listed(filtration) => {
                let phase = control.phase("lines", Some(slices.len()));
                for slice in slices {
                    visit(filtration.slice(slice)?);
                    phase.advance(1)?;
                }
            }
        }
        Ok(())
    }

    pub(crate) fn along(&self, slice: &Slice, control: &Control) -> Result<SlicedGraph, Error> {
        let mut graph = SlicedGraph::default();
        self.for_each(std::slice::from_ref(slice), control, &mut |found| graph = found)?;
        Ok(graph)
    }
}
