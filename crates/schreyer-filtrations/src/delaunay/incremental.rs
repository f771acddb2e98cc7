//! The incremental Delaunay complex (Alonso, Kerber, Lam and Lesnick, arXiv 2310.15902).
//!
//! Each new site adds the cone over its whole cavity, and nothing is ever removed. With each simplex
//! at the radius of its smallest enclosing ball, the complex after any number of insertions has the
//! persistent homology of the balls around the sites so far.

use schreyer_control::Control;

use super::sites::Sites;
use super::skeleton::{AnyApex, LastApex, Skeleton};
use super::triangulation::Triangulation;
use crate::Error;
use crate::size::Capacity;

pub(super) const REMEDY: &str = "take a sample of the points, or project them to fewer dimensions";

/// The complex up to the dimension `top`, or that of the sites if that is higher.
pub(super) fn complex(
    sites: &Sites,
    hints: &[u32],
    top: usize,
    control: &Control,
) -> Result<Skeleton, Error> {
    Ok(insert_all(sites, hints, top > sites.dimension, control)?.skeleton)
}

/// The Delaunay triangulation of all sites. A repeated point is joined to its first copy by an edge.
pub(super) fn last_triangulation(
    sites: &Sites,
    hints: &[u32],
    control: &Control,
) -> Result<Skeleton, Error> {
    let Built { mut skeleton, triangulation, repeats } = insert_all(sites, hints, false, control)?;
    let mut marks: Vec<_> = skeleton.levels.iter().map(|level| vec![false; level.len()]).collect();
    for cell in triangulation.cells() {
        marks[sites.dimension][triangulation.label(cell) as usize] = true;
    }
    repeats.into_iter().for_each(|edge| marks[1][edge as usize] = true);
    skeleton.retain(marks);
    Ok(skeleton)
}

struct Built<'a> {
    skeleton: Skeleton,
    /// The label of a cell is its index in the skeleton.
    triangulation: Triangulation<'a>,
    /// The edges from repeated points to their first copies.
    repeats: Vec<u32>,
}

fn insert_all<'a>(
    sites: &'a Sites,
    hints: &[u32],
    has_cones_over_cells: bool,
    control: &Control,
) -> Result<Built<'a>, Error> {
    let d = sites.dimension;
    let first = sites.first_point();
    let mut skeleton = Skeleton::new(sites.len(), d + usize::from(has_cones_over_cells));
    skeleton.simplex(&Vec::from_iter(0..first), &mut AnyApex::default());
    let mut triangulation = Triangulation::new(sites);
    let mut repeats = Vec::new();
    let mut cones = LastApex::new();
    let mut first_copies: Vec<u32> = (0..sites.len() as u32).collect();
    // For each vertex, a cell that has it.
    let mut cell_at = vec![0; sites.len()];
    let mut forecast = Forecast::new(hints.len(), skeleton.size(), control);

    let phase = control.phase("triangulating", Some(hints.len()));
    for (site, &hint) in (first..).zip(hints) {
        phase.advance(1)?;
        forecast.advance(skeleton.size())?;
        cones.begin(&skeleton);
        let start = cell_at[first_copies[(first + hint) as usize] as usize];
        if let Some(twin) = triangulation.insert(site, start) {
            first_copies[site as usize] = twin;
            repeats.push(skeleton.cone(0, twin, site, &mut cones));
            continue;
        }
        for &cell in triangulation.cavity() {
            let simplex = triangulation.label(cell);
            if has_cones_over_cells {
                skeleton.cone(d, simplex, site, &mut cones);
                continue;
            }
            for place in 0..=d {
                let facet = skeleton.levels[d].facets(simplex as usize)[place];
                skeleton.cone(d - 1, facet, site, &mut cones);
            }
        }
        for index in 0..triangulation.made().len() {
            let (old, place, new) = triangulation.made()[index];
            let vertices = triangulation.vertices(old);
            let lower = vertices.iter().filter(|&&vertex| vertex < vertices[place]).count();
            let facet = skeleton.levels[d].facets(triangulation.label(old) as usize)[lower];
            triangulation.set_label(new, skeleton.cone(d - 1, facet, site, &mut cones));
            triangulation.vertices(new).iter().for_each(|&vertex| cell_at[vertex as usize] = new);
        }
    }
    Ok(Built { skeleton, triangulation, repeats })
}

/// Refuses a complex as soon as its growth shows that it will not fit.
pub(super) struct Forecast {
    capacity: Capacity,
    points: u64,
    done: u64,
    initial_size: u64,
}

impl Forecast {
    pub(super) fn new(points: usize, initial_size: u64, control: &Control) -> Self {
        Self { capacity: Capacity::new(control), points: points as u64, done: 0, initial_size }
    }

    /// Takes the size before one more point. Later points add no less than earlier ones as a rule, so
    /// the mean so far is applied to all, once a sixty-fourth of them make it reliable.
    pub(super) fn advance(&mut self, size: u64) -> Result<(), Error> {
        let is_reliable = self.done > self.points / 64;
        let each = if is_reliable { (size - self.initial_size) / self.done } else { 0 };
        let expected = size + each * (self.points - self.done);
        self.done += 1;
        self.capacity.check(expected, "Delaunay", REMEDY)
    }
}
