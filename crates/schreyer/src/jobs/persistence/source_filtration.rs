//! The image or the graph that a module comes from, which bounds its distances.

use std::sync::Arc;

use super::RawData;
use crate::options::Options;
use crate::shape::Shape;

/// A module as the homology of a filtration with fixed cells.
#[derive(Clone, Debug)]
pub(crate) struct SourceFiltration {
    shape: Arc<Shape>,
    degree: usize,
    /// The factor by which each axis has been scaled.
    factors: Vec<f64>,
}

impl SourceFiltration {
    /// `None` for data whose cells depend on their values.
    pub(crate) fn of(data: &RawData, options: &Options) -> Option<Self> {
        matches!(*data.shape, Shape::Image(_) | Shape::Cubical(_) | Shape::Graph(_)).then(|| Self {
            shape: data.shape.clone(),
            degree: data.degree(options),
            factors: vec![1.0; data.parameters()],
        })
    }

    pub(super) fn scaled(&self, factors: &[f64]) -> Self {
        let factors = self.factors.iter().zip(factors).map(|(old, new)| old * new).collect();
        Self { factors, ..self.clone() }
    }

    /// An upper bound on the matching distance, if both filtrations have the same cells: the most by which the grade of
    /// a cell differs.
    pub(super) fn distance_bound(&self, other: &Self) -> Option<f64> {
        if self.degree != other.degree || self.factors != other.factors {
            return None;
        }
        let differences = match (&*self.shape, &*other.shape) {
            (Shape::Image(a), Shape::Image(b)) => a.differences(b),
            (Shape::Cubical(a), Shape::Cubical(b)) => a.differences(b),
            (Shape::Graph(a), Shape::Graph(b)) => a.differences(b),
            _ => None,
        }?;
        Some(
            differences
                .iter()
                .zip(&self.factors)
                .map(|(own, factor)| own * factor)
                .fold(0.0, f64::max),
        )
    }
}
