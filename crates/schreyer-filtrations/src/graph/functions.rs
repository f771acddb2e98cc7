//! Functions that are computed from a graph alone.

use std::str::FromStr;

use schreyer_control::Control;

use super::adjacency::Graph;
use super::closeness::closeness;
use super::filtration::GraphValues;
use super::heat::heat_kernel_signature;
use super::ollivier::ollivier_ricci;
use crate::Error;
use crate::functions::name_and_parameter;
use crate::lengths::merge;

/// A function on the vertices or on the edges of a graph. Every edge has length 1.
///
/// It parses from `degree`, `hks[t]`, `closeness`, `forman`, `augmented-forman` or `ollivier[a]`. The
/// brackets may be left out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum GraphFunction {
    /// The number of neighbours of a vertex.
    Degree,
    /// The diagonal of exp(−tL), for the normalised Laplacian L. The default t is 10.
    HeatKernelSignature(f64),
    /// One over the mean distance from a vertex to the others that it reaches, times the fraction of
    /// the others that it reaches.
    Closeness,
    /// At an edge, 4 minus the degrees of its ends.
    FormanCurvature,
    /// Forman's curvature plus 3 for each triangle on the edge.
    AugmentedFormanCurvature,
    /// At an edge, 1 minus the Wasserstein distance between one step of a random walk from each end.
    /// The walk stays where it is with this probability, its idleness. The default is 0.5.
    OllivierRicciCurvature(f64),
}

impl GraphFunction {
    /// The value at each vertex or at each edge. Values that differ only by floating-point rounding
    /// are made equal, so symmetric vertices enter together.
    pub fn values(&self, graph: &Graph, control: &Control) -> Result<GraphValues, Error> {
        let forman = |&[a, b]: &[u32; 2]| 4.0 - (graph.degree(a) + graph.degree(b)) as f64;
        Ok(match *self {
            Self::Degree => GraphValues::OnVertices(
                graph.vertices().map(|vertex| graph.degree(vertex) as f64).collect(),
            ),
            Self::HeatKernelSignature(time) => {
                GraphValues::OnVertices(merge(&heat_kernel_signature(graph, time, control)?))
            }
            Self::Closeness => GraphValues::OnVertices(closeness(graph, control)?),
            Self::FormanCurvature => {
                GraphValues::OnEdges(graph.edges().iter().map(forman).collect())
            }
            Self::AugmentedFormanCurvature => {
                let phase = control.phase("curvature", Some(graph.edges().len()));
                let augmented = |edge: &[u32; 2]| {
                    phase.advance(1)?;
                    Ok(forman(edge) + 3.0 * graph.common_neighbours(edge, 0).count() as f64)
                };
                let values: Result<_, Error> = graph.edges().iter().map(augmented).collect();
                GraphValues::OnEdges(values?)
            }
            Self::OllivierRicciCurvature(idleness) => {
                GraphValues::OnEdges(merge(&ollivier_ricci(graph, idleness, control)?))
            }
        })
    }
}

impl FromStr for GraphFunction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const UNKNOWN: Error = Error::Invalid(
            "expected degree, hks[t], closeness, forman, augmented-forman or ollivier[a]",
        );
        let (name, given) = name_and_parameter(text).ok_or(UNKNOWN)?;
        match (name, given.map(str::parse).transpose().map_err(|_| UNKNOWN)?) {
            ("degree", None) => Ok(Self::Degree),
            ("hks", time) => Ok(Self::HeatKernelSignature(time.unwrap_or(10.0))),
            ("closeness", None) => Ok(Self::Closeness),
            ("forman", None) => Ok(Self::FormanCurvature),
            ("augmented-forman", None) => Ok(Self::AugmentedFormanCurvature),
            ("ollivier", idleness) => Ok(Self::OllivierRicciCurvature(idleness.unwrap_or(0.5))),
            _ => Err(UNKNOWN),
        }
    }
}
