//! From the scale at which a simplex enters to the points that are that far apart.

use rayon::prelude::*;
use schreyer_control::Control;

use super::Rips;
use crate::Error;
use crate::neighbours::{Neighbours, with_neighbours};

impl Rips {
    /// The points that determine the scale of each of some vertices and edges at a degree. An edge has its
    /// ends. A vertex of degree-Rips has itself and the neighbour with which it reaches the degree.
    pub fn scale_sources(
        &self,
        simplices: &[(Vec<u32>, usize)],
        control: &Control,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let degree = |k: usize| if self.has_degree_axis { k } else { 0 };
        let queries = simplices.iter().map(|(points, k)| (points.clone(), degree(*k)));
        with_neighbours(&self.metric, queries.collect(), control)
    }

    /// Corrects the [sources](Self::scale_sources) of some simplices of binned degree-Rips, each given with its
    /// scale. Other filtrations need no correction.
    ///
    /// A simplex of a reduced complex has corners at only some degrees. At the lowest degree of a bin, its source
    /// may therefore be shorter than its scale. It is replaced by the longest edge that can be the source.
    ///
    /// # Panics
    /// May panic if there is no such point.
    pub fn move_sources_into_bins(
        &self,
        sources: &mut [Vec<u32>],
        simplices: &[(&[u32], f64)],
        control: &Control,
    ) -> Result<(), Error> {
        if !(self.has_degree_axis && self.is_binned()) {
            return Ok(());
        }
        let width = self.first_bin_end(control)?.unwrap_or(0.0);
        let length = |[a, b]: [u32; 2]| self.metric.estimate(a as usize, b as usize);
        let is_in_bin = |source: &[u32], scale: f64| match *source {
            [_] => scale <= width * (1.0 + 1e-9),
            [a, b] => {
                let length = length([a, b]);
                length.value > scale - width || length.value + length.error >= scale
            }
            _ => false,
        };
        let too_short: Vec<_> = (sources.iter_mut().zip(simplices))
            .map(|(source, &(points, scale))| (source, points, scale))
            .filter(|(source, _, scale)| !is_in_bin(source, *scale))
            .collect();
        if too_short.is_empty() {
            return Ok(());
        }

        let mut counts = vec![0; self.metric.len()];
        for &point in too_short.iter().flat_map(|(_, points, _)| *points) {
            counts[point as usize] = self.max_degree();
        }
        let nearest =
            Neighbours::new(&self.metric).nearest_to_each(&|point| counts[point], control)?;
        too_short.into_par_iter().try_for_each(|(source, points, scale)| {
            let edges = points.iter().flat_map(|&point| {
                let others = nearest[point as usize].iter().chain(points);
                others.map(move |&other| [point.min(other), point.max(other)])
            });
            let longest = (edges.filter(|[a, b]| a != b).map(|ends| (length(ends), ends)))
                .filter(|(length, _)| length.value - length.error <= scale)
                .max_by(|a, b| a.0.value.total_cmp(&b.0.value));
            if let Some((_, ends)) = longest {
                *source = ends.to_vec();
            }
            Ok(control.check()?)
        })
    }
}
