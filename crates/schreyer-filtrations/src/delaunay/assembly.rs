//! From a skeleton to the cells of a filtration.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;
use schreyer_control::Control;

use super::skeleton::{Level, Skeleton};
use crate::Error;
use crate::ranked::RankedCells;
use crate::size::Capacity;

/// The simplices up to the dimension `top` that have a grade, sorted by the position of their last
/// vertex in `sites`. `grades` appends the grades of a simplex, given its dimension and its index.
pub(super) fn cells(
    skeleton: &Skeleton,
    top: usize,
    sites: &[u32],
    parameters: usize,
    control: &Control,
    grades: impl Fn(usize, usize, &mut Vec<i32>) + Sync,
) -> Result<Vec<RankedCells>, Error> {
    const REMEDY: &str = "take a sample of the points, or lower the largest scale";
    let capacity = Capacity::new(control);
    let size = AtomicU64::new(0);
    // The cells without their facets, and the simplex of each.
    let graded = |(dimension, level): (usize, &Level)| {
        let mut simplices = by_last_vertex(level, skeleton.levels[0].len(), sites);
        let mut cells = RankedCells::default();
        cells.grades.reserve(simplices.len() * parameters);
        let mut counted = 0;
        for index in 0..simplices.len() {
            if index % (1 << 12) == 0 || index + 1 == simplices.len() {
                control.check()?;
                let own = (cells.grades.len() + cells.count * (dimension + 1)) as u64;
                let added = own - std::mem::replace(&mut counted, own);
                capacity.check(size.fetch_add(added, Relaxed) + added, "Delaunay", REMEDY)?;
            }
            let before = cells.grades.len();
            grades(dimension, simplices[index] as usize, &mut cells.grades);
            if cells.grades.len() == before {
                continue;
            }
            if cells.starts.is_empty() && cells.grades.len() > before + parameters {
                cells.starts.extend(0..=cells.count);
            }
            if !cells.starts.is_empty() {
                cells.starts.push(cells.grades.len() / parameters);
            }
            simplices[cells.count] = simplices[index];
            cells.count += 1;
        }
        simplices.truncate(cells.count);
        Ok((cells, simplices))
    };
    let graded: Result<Vec<_>, Error> =
        skeleton.levels[..=top].par_iter().enumerate().map(graded).collect();
    let (mut levels, simplices): (Vec<RankedCells>, Vec<Vec<u32>>) = graded?.into_iter().unzip();

    for dimension in 1..=top {
        control.check()?;
        let mut indices = vec![0; skeleton.levels[dimension - 1].len()];
        (0..)
            .zip(&simplices[dimension - 1])
            .for_each(|(index, &simplex)| indices[simplex as usize] = index);
        let facets = &mut levels[dimension].facets;
        facets.resize(simplices[dimension].len() * (dimension + 1), 0);
        facets
            .par_chunks_mut(dimension + 1)
            .zip(&simplices[dimension])
            .with_min_len(1 << 12)
            .for_each(|(own, &simplex)| {
                let facets = skeleton.levels[dimension].facets(simplex as usize);
                own.iter_mut().zip(facets).for_each(|(own, &facet)| *own = indices[facet as usize]);
            });
    }
    Ok(levels)
}

/// The simplices whose last vertex is among `sites`, in that order. There are `vertices` in all.
fn by_last_vertex(level: &Level, vertices: usize, sites: &[u32]) -> Vec<u32> {
    const UNLISTED: usize = usize::MAX;
    let last = |simplex: usize| level.vertices(simplex).last().map_or(0, |&site| site as usize);
    let mut counts = vec![0u32; vertices];
    (0..level.len()).for_each(|simplex| counts[last(simplex)] += 1);
    let mut next = vec![UNLISTED; vertices];
    let mut total = 0;
    for &site in sites {
        next[site as usize] = total;
        total += counts[site as usize] as usize;
    }
    let mut order = vec![0; total];
    for simplex in 0..level.len() {
        let slot = &mut next[last(simplex)];
        if *slot != UNLISTED {
            order[*slot] = simplex as u32;
            *slot += 1;
        }
    }
    order
}
