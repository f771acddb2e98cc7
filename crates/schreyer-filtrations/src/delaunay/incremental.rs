//! The incremental Delaunay complex (Alonso, Kerber, Lam and Lesnick, arXiv 2310.15902).
//!
//! Each new site adds the cone over its whole cavity, and nothing is ever removed. With each simplex
//! at the radius of its smallest enclosing ball, the complex after any number of insertions has the
//! persistent homology of the balls around the sites so far.

use std::ops::Range;

use schreyer_control::Control;

use super::sites::Sites;
use super::skeleton::{AnyApex, LastApex, Skeleton};
use super::triangulation::{BoundaryFacet, Triangulation};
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
    Ok(insert_all(sites, hints, top > sites.dimension, control)?.0.skeleton)
}

/// The Delaunay triangulation of all sites. A repeated point is joined to its first copy by an edge.
pub(super) fn last_triangulation(
    sites: &Sites,
    hints: &[u32],
    control: &Control,
) -> Result<Skeleton, Error> {
    let (Cones { mut skeleton, simplex_of, repeats, .. }, triangulation) =
        insert_all(sites, hints, false, control)?;
    let mut marks: Vec<_> = skeleton.levels.iter().map(|level| vec![false; level.len()]).collect();
    for cell in triangulation.cells() {
        marks[sites.dimension][simplex_of[cell as usize] as usize] = true;
    }
    repeats.into_iter().for_each(|edge| marks[1][edge as usize] = true);
    skeleton.retain(marks);
    Ok(skeleton)
}

/// One thread triangulates a batch of sites while another adds the cones of the batch before.
fn insert_all<'a>(
    sites: &'a Sites,
    hints: &[u32],
    has_cones_over_cells: bool,
    control: &Control,
) -> Result<(Cones, Triangulation<'a>), Error> {
    let first = sites.first_point();
    let mut inserter = Inserter::new(sites);
    let mut cones = Cones::new(sites, has_cones_over_cells);
    let mut forecast = SizeForecast::new(hints.len(), cones.skeleton.size(), control);
    let phase = control.phase("triangulating", Some(hints.len()));
    let mut waiting = (first..).zip(hints).peekable();
    let mut earlier = Changes::default();
    let mut later = Changes::default();
    while waiting.peek().is_some() || !earlier.insertions.is_empty() {
        let triangulate = || {
            const BATCH: usize = 1 << 14;
            later.clear();
            while later.created.len() + later.insertions.len() < BATCH
                && let Some((site, &hint)) = waiting.next()
            {
                inserter.insert(site, first + hint, &mut later);
            }
        };
        rayon::join(|| cones.add(&earlier, &mut forecast), triangulate).0?;
        phase.advance(earlier.insertions.len())?;
        std::mem::swap(&mut earlier, &mut later);
    }
    Ok((cones, inserter.triangulation))
}

/// The changes that a batch of insertions made to the cells of the triangulation.
#[derive(Default)]
struct Changes {
    insertions: Vec<Change>,
    destroyed: Vec<u32>,
    /// A destroyed cell, the rank among its vertices of the one that was replaced, and the new cell.
    created: Vec<[u32; 3]>,
}

struct Change {
    site: u32,
    /// The first copy of a repeated point.
    duplicate: Option<u32>,
    destroyed: Range<usize>,
    created: Range<usize>,
}

impl Changes {
    fn clear(&mut self) {
        self.insertions.clear();
        self.destroyed.clear();
        self.created.clear();
    }
}

struct Inserter<'a> {
    triangulation: Triangulation<'a>,
    first_copies: Vec<u32>,
    /// For each vertex, a cell that has it.
    cell_at: Vec<u32>,
}

impl<'a> Inserter<'a> {
    fn new(sites: &'a Sites) -> Self {
        Self {
            triangulation: Triangulation::new(sites),
            first_copies: (0..sites.len() as u32).collect(),
            cell_at: vec![0; sites.len()],
        }
    }

    fn insert(&mut self, site: u32, near: u32, changes: &mut Changes) {
        let start = self.cell_at[self.first_copies[near as usize] as usize];
        let duplicate = self.triangulation.insert(site, start);
        self.first_copies[site as usize] = duplicate.unwrap_or(site);
        let cavity = self.triangulation.cavity();
        let created = self.triangulation.created();
        changes.insertions.push(Change {
            site,
            duplicate,
            destroyed: changes.destroyed.len()..changes.destroyed.len() + cavity.len(),
            created: changes.created.len()..changes.created.len() + created.len(),
        });
        changes.destroyed.extend_from_slice(cavity);
        for &BoundaryFacet { old, slot: opposite, new } in created {
            let vertices = self.triangulation.vertices(old);
            let lower = vertices.iter().filter(|&&vertex| vertex < vertices[opposite]).count();
            changes.created.push([old, lower as u32, new]);
            for &vertex in self.triangulation.vertices(new) {
                self.cell_at[vertex as usize] = new;
            }
        }
    }
}

/// The complex so far.
struct Cones {
    skeleton: Skeleton,
    dimension: usize,
    /// For each cell of the triangulation, its index in the skeleton.
    simplex_of: Vec<u32>,
    /// The edges from repeated points to their first copies.
    repeats: Vec<u32>,
}

impl Cones {
    fn new(sites: &Sites, has_cones_over_cells: bool) -> Self {
        let dimension = sites.dimension;
        let mut skeleton =
            Skeleton::new(sites.len(), dimension + usize::from(has_cones_over_cells));
        skeleton.simplex(&Vec::from_iter(0..sites.first_point()), &mut AnyApex::default());
        Self { skeleton, dimension, simplex_of: vec![0], repeats: Vec::new() }
    }

    fn add(&mut self, changes: &Changes, forecast: &mut SizeForecast) -> Result<(), Error> {
        let Self { skeleton, dimension, simplex_of, repeats } = self;
        let d = *dimension;
        let cells = changes.created.iter().map(|&[.., new]| new as usize + 1).max();
        simplex_of.resize(simplex_of.len().max(cells.unwrap_or(0)), 0);
        let mut cones = LastApex::new();
        let mut fetched = Vec::new();
        for &Change { site, duplicate, ref destroyed, ref created } in &changes.insertions {
            forecast.advance(skeleton.size())?;
            if site as usize == skeleton.levels[0].len() / 16 {
                skeleton.reserve(20);
            }
            cones.begin(skeleton);
            repeats
                .extend(duplicate.map(|duplicate| skeleton.cone(0, duplicate, site, &mut cones)));
            let cavity =
                changes.destroyed[destroyed.clone()].iter().map(|&cell| simplex_of[cell as usize]);
            fetched.clear();
            fetched.extend(cavity);
            skeleton.prefetch(d, &mut fetched);
            for &simplex in &fetched[..destroyed.len()] {
                if skeleton.levels.len() > d + 1 {
                    skeleton.cone(d, simplex, site, &mut cones);
                    continue;
                }
                for opposite in 0..=d {
                    let facet = skeleton.levels[d].facets(simplex as usize)[opposite];
                    skeleton.cone(d - 1, facet, site, &mut cones);
                }
            }
            for &[old, rank, new] in &changes.created[created.clone()] {
                let facet =
                    skeleton.levels[d].facets(simplex_of[old as usize] as usize)[rank as usize];
                simplex_of[new as usize] = skeleton.cone(d - 1, facet, site, &mut cones);
            }
        }
        Ok(())
    }
}

/// Extrapolates the size of a complex, and fails as soon as the final size would exceed the limit.
pub(super) struct SizeForecast {
    capacity: Capacity,
    points: u64,
    done: u64,
    initial_size: u64,
}

impl SizeForecast {
    pub(super) fn new(points: usize, initial_size: u64, control: &Control) -> Self {
        Self { capacity: Capacity::new(control), points: points as u64, done: 0, initial_size }
    }

    /// Records the size before one more point is inserted. Later points usually add at least as
    /// much as earlier ones, so the mean so far is extrapolated once 1/64 of the points are in.
    pub(super) fn advance(&mut self, size: u64) -> Result<(), Error> {
        let is_reliable = self.done > self.points / 64;
        let per_point = if is_reliable { (size - self.initial_size) / self.done } else { 0 };
        let expected = size + per_point * (self.points - self.done);
        self.done += 1;
        self.capacity.check(expected, "Delaunay", REMEDY)
    }
}
