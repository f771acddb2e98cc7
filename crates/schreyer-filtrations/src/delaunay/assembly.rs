//! From a skeleton to the cells of a filtration.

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
    grades: impl Fn(usize, usize, &mut Vec<i32>),
) -> Result<Vec<RankedCells>, Error> {
    const REMEDY: &str = "take a sample of the points, or lower the largest scale";
    let capacity = Capacity::new(control);
    let mut size = 0;
    let mut levels = Vec::new();
    let mut facet_indices: Vec<u32> = Vec::new();
    for (dimension, level) in skeleton.levels[..=top].iter().enumerate() {
        let order = by_last_vertex(level, skeleton.levels[0].len(), sites);
        let count = order.len();
        let mut cells = RankedCells::default();
        cells.grades.reserve(count * parameters);
        cells.facets.reserve(if dimension == 0 { 0 } else { count * (dimension + 1) });
        let mut new_indices = vec![0; if dimension < top { level.len() } else { 0 }];
        for (index, simplex) in order.into_iter().enumerate() {
            if index % (1 << 12) == 0 {
                control.check()?;
                capacity.check(size + cells.grades.len() as u64, "Delaunay", REMEDY)?;
            }
            let simplex = simplex as usize;
            let before = cells.grades.len();
            grades(dimension, simplex, &mut cells.grades);
            if cells.grades.len() == before {
                continue;
            }
            if cells.starts.is_empty() && cells.grades.len() > before + parameters {
                cells.starts.extend(0..=cells.count);
            }
            if !cells.starts.is_empty() {
                cells.starts.push(cells.grades.len() / parameters);
            }
            if dimension > 0 {
                cells
                    .facets
                    .extend(level.facets(simplex).iter().map(|&i| facet_indices[i as usize]));
            }
            if dimension < top {
                new_indices[simplex] = cells.count as u32;
            }
            cells.count += 1;
        }
        size += (cells.grades.len() + cells.facets.len()) as u64;
        facet_indices = new_indices;
        levels.push(cells);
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
