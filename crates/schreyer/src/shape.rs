//! The kinds of raw data.

use schreyer_clusters::Data;
use schreyer_filtrations::{Core, Cubical, Delaunay, FilteredGraph, Filtration, Image, Rips};

#[derive(Debug)]
pub(crate) enum Shape {
    Rips(Rips),
    Delaunay(Delaunay),
    Core(Core),
    Cubical(Cubical),
    Image(Image),
    Graph(FilteredGraph),
    Complex(Filtration),
}

impl Shape {
    pub(crate) fn as_data(&self) -> Data<'_> {
        match self {
            Self::Rips(rips) => rips.into(),
            Self::Delaunay(delaunay) => delaunay.into(),
            Self::Core(core) => core.into(),
            Self::Cubical(cubical) => cubical.into(),
            Self::Image(image) => image.into(),
            Self::Graph(graph) => graph.into(),
            Self::Complex(filtration) => filtration.into(),
        }
    }
}
