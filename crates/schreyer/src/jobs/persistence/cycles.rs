//! From a cycle of a complex on some points to the edges that show it.

use std::sync::Arc;

use schreyer_control::Control;
use schreyer_filtrations::{Core, Filtration};
use schreyer_linalg::sorting::sorted_indices;

use super::data::{RawData, Shape, of_listed};
use super::interface::PersistenceJobs;
use crate::choice::homology::builds_every_simplex;
use crate::error::Fault;
use crate::options::Options;

/// A simplicial complex with the homology that the options ask for, and the way back to its points.
pub(super) fn traced(
    data: &RawData,
    options: &Options,
) -> Result<(Arc<dyn PersistenceJobs>, Skeleton), Fault> {
    let control = &options.control;
    let degree = options.degree.unwrap_or(data.default_degree);
    let cofaces = degree.saturating_add(1);
    let in_order = |filtration: Filtration| {
        let points = (0..filtration.cells(0).len() as u32).collect();
        (filtration, points)
    };
    if options.verify {
        data.for_homology(options)?;
    }
    let (filtration, points) = match &data.shape {
        Shape::Rips(rips) if builds_every_simplex(options) => {
            in_order(rips.explicit(cofaces, control)?)
        }
        Shape::Rips(rips) => rips.for_cycles(degree, control)?,
        Shape::Delaunay(points) => in_order(points.explicit(cofaces, control)?.to_filtration()?),
        Shape::Core(core) => {
            let filtration = core.explicit(cofaces, control)?.to_filtration()?;
            let points = first_to_enter(core, filtration.cells(0).len(), control)?;
            (filtration, points)
        }
        _ => return Err(Fault::unsupported("only points have cycles that can be drawn")),
    };
    let skeleton = Skeleton::new(&filtration, points, degree);
    Ok((of_listed(&filtration, data.ring, degree, control)?, skeleton))
}

/// The points that are left where a largest radius keeps only `count` of them, in their order.
fn first_to_enter(core: &Core, count: usize, control: &Control) -> Result<Vec<u32>, Fault> {
    let whole = core.clone().with_largest_radius(f64::MAX).with_bins(Vec::new());
    let vertices = whole.explicit(0, control)?.to_filtration()?;
    let least = |grades: &[f64]| grades.chunks(2).map(|grade| grade[1]).fold(f64::MAX, f64::min);
    let radii: Vec<f64> = vertices.cells(0).map(|(grades, _)| least(grades)).collect();
    let order = sorted_indices(radii.len(), &|a, b| radii[a].total_cmp(&radii[b]));
    let mut points: Vec<u32> = order.into_iter().take(count).map(|point| point as u32).collect();
    points.sort_unstable();
    Ok(points)
}

/// The facets of the simplices up to one dimension, and the point of each vertex.
#[derive(Debug)]
pub(super) struct Skeleton {
    points: Vec<u32>,
    /// From the edges up, end to end.
    facets: Vec<Vec<u32>>,
}

impl Skeleton {
    fn new(filtration: &Filtration, points: Vec<u32>, dimension: usize) -> Self {
        let facets_of = |level: usize| {
            filtration.cells(level).flat_map(|(_, facets)| facets).copied().collect()
        };
        Self { points, facets: (1..=dimension.min(filtration.levels())).map(facets_of).collect() }
    }

    /// The edges of some simplices of the top dimension. A vertex gives an edge with equal ends.
    pub(super) fn edges(&self, mut cells: Vec<u32>) -> Vec<[u32; 2]> {
        for (level, facets) in self.facets.iter().enumerate().skip(1).rev() {
            let count = level + 2;
            let own = |&cell: &u32| &facets[cell as usize * count..][..count];
            cells = cells.iter().flat_map(own).copied().collect();
            cells.sort_unstable();
            cells.dedup();
        }
        let ends = |cell: u32| match self.facets.first() {
            Some(ends) => [0, 1].map(|end| ends[2 * cell as usize + end]),
            None => [cell; 2],
        };
        cells.into_iter().map(|cell| ends(cell).map(|end| self.points[end as usize])).collect()
    }
}
