//! H₀ of degree-Rips up to a greatest degree, from a search for neighbours and spanning forests.

mod levels;
mod lists;

use schreyer_control::Control;

use self::levels::for_each_level;
pub(super) use self::lists::Lists;
use crate::{Error, Filtration};

/// The union of the forests, which is a subcomplex of degree-Rips with the same components at each grade.
/// Its vertices are the points in the order of the input.
pub(super) fn subcomplex(lists: &Lists, control: &Control) -> Result<Filtration, Error> {
    let mut corners: Vec<([u32; 2], u32, f64)> = Vec::new();
    for_each_level(lists, control, &mut |level| {
        let linked = (0..).zip(&level.links).filter(|&(point, &link)| point != link);
        let links = linked.map(|(point, &link)| (level.scales[point as usize], [point, link]));
        for (scale, ends) in
            links.chain(level.bridges.iter().map(|(scale, edge)| (*scale, edge.ends)))
        {
            let [a, b] = ends.map(|end| lists.points[end as usize]);
            corners.push(([a.max(b), a.min(b)], level.degree as u32, scale));
        }
        Ok(())
    })?;
    corners.sort_unstable_by_key(|&(ends, degree, _)| (ends, !degree));

    let mut positions = vec![0; lists.points.len()];
    lists
        .points
        .iter()
        .enumerate()
        .for_each(|(position, &point)| positions[point as usize] = position);
    let mut filtration = Filtration::new(2);
    filtration.rows = (0..positions.len() as u32).collect();
    let mut grades = Vec::new();
    for position in positions {
        control.check()?;
        let steps = (0..=lists.width).rev().map(|degree| (degree, lists.scale(position, degree)));
        filtration.push_simplex(staircase(steps, &mut grades), &[])?;
    }
    for own in corners.chunk_by(|a, b| a.0 == b.0) {
        control.check()?;
        let steps = own.iter().map(|&(_, degree, scale)| (degree as usize, scale));
        filtration.push_simplex(staircase(steps, &mut grades), &own[0].0)?;
    }
    Ok(filtration)
}

/// The minimal grades among some degrees with their scales, which come from the greatest degree down.
fn staircase(steps: impl Iterator<Item = (usize, f64)>, grades: &mut Vec<f64>) -> &[f64] {
    grades.clear();
    for (degree, scale) in steps {
        if scale < grades.last().copied().unwrap_or(f64::INFINITY) {
            grades.extend([0.0 - degree as f64, scale]);
        }
    }
    grades
}

/// A graph with one grade for each cell, and the H₀ of degree-Rips.
///
/// Each degree has a vertex for each of its basins, and an edge for each bridge between two of them. A
/// further edge joins each basin to the basin in which its peak lies one degree lower.
pub(super) fn graph_of_basins(lists: &Lists, control: &Control) -> Result<Filtration, Error> {
    let mut graph = Filtration::new(2);
    // The vertex, the peak and the scale of each basin one degree higher.
    let mut above: Vec<(u32, u32, f64)> = Vec::new();
    for_each_level(lists, control, &mut |level| {
        let degree = 0.0 - level.degree as f64;
        let first = graph.count(0) as u32;
        let vertex_of = |point: u32| first + level.basins[point as usize];
        let mut own = Vec::with_capacity(level.peaks.len());
        for &peak in &level.peaks {
            let scale = level.scales[peak as usize];
            own.push((graph.push_simplex(&[degree, scale], &[])?, peak, scale));
            graph.rows.push(lists.points[peak as usize]);
        }
        for (vertex, peak, scale) in std::mem::replace(&mut above, own) {
            graph.push_simplex(&[degree, scale], &[vertex_of(peak), vertex])?;
        }
        for (scale, edge) in &level.bridges {
            let [a, b] = edge.ends.map(vertex_of);
            graph.push_simplex(&[degree, *scale], &[a.max(b), a.min(b)])?;
        }
        Ok(())
    })?;
    Ok(graph)
}
