//! From a cycle of a complex on some points to the edges that show it.

use std::sync::Arc;

use super::data::RawData;
use super::interface::PersistenceJobs;
use super::traced::{Traced, over_traced_field};
use crate::error::Fault;
use crate::options::Options;

pub(super) fn traced(
    data: &RawData,
    options: &Options,
) -> Result<(Arc<dyn PersistenceJobs>, Skeleton), Fault> {
    let traced = Traced::of_data(data, options)?;
    Ok((traced.jobs.clone(), Skeleton(traced)))
}

pub(super) struct Skeleton(Traced);

impl Skeleton {
    /// The edges of some simplices of the top dimension. A vertex gives an edge with equal ends.
    pub(super) fn edges(&self, cells: Vec<u32>) -> Vec<[u32; 2]> {
        let mut edges = Vec::new();
        for cell in cells {
            let rows = over_traced_field!(self.0, |complex| Ok(complex.vertices_of(
                self.0.degree(),
                cell,
                &|vertex| self.0.row(vertex)
            )))
            .unwrap_or_default();
            if let [row] = rows[..] {
                edges.push([row, row]);
            }
            edges.extend(
                rows.iter().enumerate().flat_map(|(i, &a)| rows[..i].iter().map(move |&b| [a, b])),
            );
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}
