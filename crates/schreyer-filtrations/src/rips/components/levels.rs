//! A minimum spanning forest at each degree, from the greatest down.
//!
//! Most points enter beside a neighbour that is there already, and are linked to it. The links form
//! *basins* around the points that enter alone, the *peaks* of the density. What is left is a spanning forest
//! of the basins, which are few.
//!
//! From the degree k + 1 to k, only the edges to the k + 1 nearest neighbours can enter sooner. So the
//! forest at k is among those and the edges between basins at k + 1.

use ahash::AHashMap;
use disjoint::DisjointSet;
use schreyer_control::Control;

use super::lists::Lists;
use crate::rips::graph::Edge;
use crate::{Error, blocks};

/// The points that one thread takes in turn.
const BLOCK_SIZE: usize = 1 << 12;
/// In place of the basin of a point that never reaches the degree.
const ABSENT: u32 = u32::MAX;

/// The components at one degree, for all scales.
pub(super) struct Level {
    pub(super) degree: usize,
    /// For each point, the scale at which it enters, or infinity.
    pub(super) scales: Vec<f64>,
    /// For each point, the neighbour that it is joined to as it enters, or else itself.
    pub(super) links: Vec<u32>,
    /// For each point that enters, the index of its basin.
    pub(super) basins: Vec<u32>,
    /// For each basin, its first point.
    pub(super) peaks: Vec<u32>,
    /// The edges that join basins, each with the scale at which it enters.
    pub(super) bridges: Vec<(f64, Edge)>,
}

/// Visits the degrees from the greatest down.
pub(super) fn for_each_level(
    lists: &Lists,
    control: &Control,
    visit: &mut dyn FnMut(&Level) -> Result<(), Error>,
) -> Result<(), Error> {
    let phase = control.phase("spanning trees", Some(lists.width + 1));
    let mut from_above = lists.forest.clone();
    for degree in (0..=lists.width).rev() {
        let mut level = Level::with_basins(lists, degree)?;
        level.bridges = level.join_basins(lists, &from_above, control)?;
        visit(&level)?;
        from_above = level.bridges.iter().map(|bridge| bridge.1).collect();
        phase.advance(1)?;
    }
    Ok(())
}

impl Level {
    fn with_basins(lists: &Lists, degree: usize) -> Result<Self, Error> {
        let count = lists.points.len();
        let scales: Vec<f64> = (0..count).map(|point| lists.scale(point, degree)).collect();
        let mut links = vec![0; count];
        blocks::fill(&mut links, 1, BLOCK_SIZE, &|block, links| {
            for (point, link) in block.zip(links) {
                let is_earlier = |&other: &u32| {
                    (scales[other as usize], other as usize) < (scales[point], point)
                };
                let near =
                    if scales[point].is_finite() { lists.nearest(point, degree).0 } else { &[] };
                *link = near.iter().copied().find(is_earlier).unwrap_or(point as u32);
            }
            Ok(())
        })?;

        let mut basins = vec![ABSENT; count];
        let mut peaks = Vec::new();
        let mut path = Vec::new();
        for mut point in (0..count).filter(|&point| scales[point].is_finite()) {
            while basins[point] == ABSENT && links[point] as usize != point {
                path.push(point);
                point = links[point] as usize;
            }
            if basins[point] == ABSENT {
                basins[point] = peaks.len() as u32;
                peaks.push(point as u32);
            }
            let basin = basins[point];
            path.drain(..).for_each(|below| basins[below] = basin);
        }
        Ok(Self { degree, scales, links, basins, peaks, bridges: Vec::new() })
    }

    #[inline]
    fn scale_of(&self, Edge { length, ends: [a, b] }: Edge) -> f64 {
        length.max(self.scales[a as usize]).max(self.scales[b as usize])
    }

    /// Kruskal's algorithm on the basins.
    fn join_basins(
        &self,
        lists: &Lists,
        from_above: &[Edge],
        control: &Control,
    ) -> Result<Vec<(f64, Edge)>, Error> {
        if self.peaks.len() < 2 {
            return Ok(Vec::new());
        }
        let mut candidates = blocks::map(self.scales.len(), BLOCK_SIZE, &|block| {
            control.check()?;
            Ok(self.earliest_between_basins(lists, block))
        })?
        .concat();
        let basins_of = |edge: &Edge| edge.ends.map(|end| self.basins[end as usize] as usize);
        let is_between = |edge: &&Edge| basins_of(edge)[0] != basins_of(edge)[1];
        candidates
            .extend(from_above.iter().filter(is_between).map(|&edge| (self.scale_of(edge), edge)));
        candidates.retain(|candidate| candidate.0.is_finite());
        candidates.sort_unstable_by_key(|(scale, edge)| (scale.to_bits(), edge.ends));
        let mut sets = DisjointSet::with_len(self.peaks.len());
        candidates.retain(|(_, edge)| sets.join(basins_of(edge)[0], basins_of(edge)[1]));
        Ok(candidates)
    }

    /// Among the edges from some points to their neighbours, the earliest for each pair of basins.
    fn earliest_between_basins(
        &self,
        lists: &Lists,
        points: std::ops::Range<usize>,
    ) -> Vec<(f64, Edge)> {
        let mut earliest = AHashMap::<[u32; 2], (f64, Edge)>::new();
        for point in points.filter(|&point| self.basins[point] != ABSENT) {
            let own = self.basins[point];
            let (others, lengths) = lists.nearest(point, self.degree + 1);
            for (&other, &length) in others.iter().zip(lengths) {
                let basin = self.basins[other as usize];
                if basin != own {
                    let edge = Edge { length, ends: [point as u32, other] };
                    let scale = self.scale_of(edge);
                    let known =
                        earliest.entry([own.min(basin), own.max(basin)]).or_insert((scale, edge));
                    if scale < known.0 {
                        *known = (scale, edge);
                    }
                }
            }
        }
        earliest.into_values().collect()
    }
}
