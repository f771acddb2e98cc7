//! A Delaunay triangulation that grows by the method of Bowyer and Watson.
//!
//! The cells whose spheres have a new site strictly inside form its *cavity*. They are replaced by
//! the cone from the site over the cavity's boundary. Invariant: every cell is positively oriented,
//! and has no inserted site strictly inside its sphere.
//!
//! A cell has a *slot* for each vertex. The neighbour in a slot is the one opposite the vertex in
//! that slot.

use super::predicates::{in_sphere, side};
use super::sites::Sites;

/// No cell.
pub(super) const NONE: u32 = u32::MAX;
/// The mark of a cell that is no longer in use.
const FREE: u32 = u32::MAX;

pub(super) struct Triangulation<'a> {
    sites: &'a Sites,
    /// The number of vertices of a cell.
    width: usize,
    /// For each cell: its vertices, the neighbour opposite each, and a mark.
    /// The mark is 2t inside the cavity of the t-th search, and 2t + 1 just outside.
    cells: Vec<u32>,
    free: Vec<u32>,
    searches: u32,
    cavity: Vec<u32>,
    boundary: Vec<BoundaryFacet>,
}

/// A facet on the boundary of a cavity.
#[derive(Clone, Copy)]
pub(super) struct BoundaryFacet {
    /// The cell inside the cavity that has this facet.
    pub(super) old: u32,
    /// The slot of `old` that is opposite the facet. In `new` it holds the inserted site.
    pub(super) slot: usize,
    /// The cell that replaces `old` on this facet.
    pub(super) new: u32,
}

impl<'a> Triangulation<'a> {
    /// The outer simplex alone, as cell 0.
    pub(super) fn new(sites: &'a Sites) -> Self {
        let width = sites.dimension + 1;
        let cells = (0..width as u32).chain(vec![NONE; width]).chain([0]).collect();
        let free = Vec::new();
        Self { sites, width, cells, free, searches: 0, cavity: Vec::new(), boundary: Vec::new() }
    }

    #[inline]
    fn start(&self, cell: u32) -> usize {
        cell as usize * (2 * self.width + 1)
    }

    #[inline]
    pub(super) fn vertices(&self, cell: u32) -> &[u32] {
        &self.cells[self.start(cell)..][..self.width]
    }

    #[inline]
    fn neighbour(&self, cell: u32, slot: usize) -> u32 {
        self.cells[self.start(cell) + self.width + slot]
    }

    #[inline]
    fn set_neighbour(&mut self, cell: u32, slot: usize, neighbour: u32) {
        let at = self.start(cell) + self.width + slot;
        self.cells[at] = neighbour;
    }

    #[inline]
    fn mark(&mut self, cell: u32) -> &mut u32 {
        let at = self.start(cell) + 2 * self.width;
        &mut self.cells[at]
    }

    /// The cells that are in use.
    pub(super) fn cells(&self) -> impl Iterator<Item = u32> {
        let records = self.cells.chunks(2 * self.width + 1);
        (0..)
            .zip(records)
            .filter(|(_, record)| record[2 * self.width] != FREE)
            .map(|(cell, _)| cell)
    }

    /// The cells that the last insertion has destroyed. They can be read until the next.
    pub(super) fn cavity(&self) -> &[u32] {
        &self.cavity
    }

    /// The cells that the last insertion has created, one on each facet around its cavity.
    pub(super) fn created(&self) -> &[BoundaryFacet] {
        &self.boundary
    }

    /// Inserts a site, with a search that starts at a cell in use. If a vertex is at the same point,
    /// nothing changes and that vertex is returned.
    pub(super) fn insert(&mut self, site: u32, start: u32) -> Option<u32> {
        self.cavity.clear();
        self.boundary.clear();
        match self.locate(site, start) {
            Ok(cell) => {
                self.find_cavity(site, cell);
                self.fill_cavity(site);
                None
            }
            Err(duplicate) => Some(duplicate),
        }
    }

    /// Walks towards the site, and returns a cell whose sphere contains it. If the site coincides
    /// with a vertex, returns that vertex as the error. In a Delaunay triangulation such a walk
    /// cannot cycle.
    fn locate(&self, site: u32, mut cell: u32) -> Result<u32, u32> {
        let mut previous = NONE;
        loop {
            let vertices = self.vertices(cell);
            if in_sphere(self.sites, vertices, site).is_gt() {
                return Ok(cell);
            }
            let is_beyond = |&slot: &usize| {
                self.neighbour(cell, slot) != previous
                    && side(self.sites, vertices, slot, site).is_lt()
            };
            let Some(slot) = (0..self.width).find(is_beyond) else {
                // The only points of a cell that are not inside its sphere are its vertices.
                let is_duplicate =
                    |&&vertex: &&u32| self.sites.point(vertex) == self.sites.point(site);
                return Err(*vertices.iter().find(is_duplicate).expect("the site is at a vertex"));
            };
            previous = cell;
            cell = self.neighbour(cell, slot);
        }
    }

    fn find_cavity(&mut self, site: u32, first: u32) {
        self.searches += 1;
        let inside = 2 * self.searches;
        *self.mark(first) = inside;
        self.cavity.push(first);
        let mut next = 0;
        while let Some(&cell) = self.cavity.get(next) {
            next += 1;
            for slot in 0..self.width {
                let other = self.neighbour(cell, slot);
                if other != NONE && *self.mark(other) < inside {
                    let is_inside = in_sphere(self.sites, self.vertices(other), site).is_gt();
                    *self.mark(other) = inside + u32::from(!is_inside);
                    if is_inside {
                        self.cavity.push(other);
                    }
                }
                if other == NONE || *self.mark(other) != inside {
                    self.boundary.push(BoundaryFacet { old: cell, slot, new: NONE });
                }
            }
        }
    }

    fn fill_cavity(&mut self, site: u32) {
        let record = 2 * self.width + 1;
        for index in 0..self.boundary.len() {
            let BoundaryFacet { old, slot, .. } = self.boundary[index];
            let new = self.free.pop().unwrap_or_else(|| {
                self.cells.resize(self.cells.len() + record, 0);
                (self.cells.len() / record - 1) as u32
            });
            let from = self.start(old);
            let to = self.start(new);
            for at in 0..self.width {
                self.cells[to + at] = self.cells[from + at];
                self.cells[to + self.width + at] = NONE;
            }
            self.cells[to + slot] = site;
            *self.mark(new) = 0;
            let outside = self.neighbour(old, slot);
            self.set_neighbour(new, slot, outside);
            if outside != NONE {
                self.set_neighbour(outside, self.slot_towards(outside, old), new);
            }
            // From now on, a way out of the cavity leads to the new cell on that facet.
            self.set_neighbour(old, slot, new);
            self.boundary[index].new = new;
        }
        for index in 0..self.boundary.len() {
            let BoundaryFacet { old, slot, new } = self.boundary[index];
            for across in 0..self.width {
                if across != slot && self.neighbour(new, across) == NONE {
                    let (other, back) = self.around_ridge(old, slot, across);
                    self.set_neighbour(new, across, other);
                    self.set_neighbour(other, back, new);
                }
            }
        }
        for index in 0..self.cavity.len() {
            *self.mark(self.cavity[index]) = FREE;
        }
        self.free.extend_from_slice(&self.cavity);
    }

    /// Turns through the cavity around the ridge of `cell` that lacks the vertices at `behind` and
    /// `across`. Gives the new cell at the far end, and its slot that is opposite that ridge's cone.
    #[inline]
    fn around_ridge(
        &mut self,
        mut cell: u32,
        mut behind: usize,
        mut across: usize,
    ) -> (u32, usize) {
        let inside = 2 * self.searches;
        loop {
            let next = self.neighbour(cell, across);
            if *self.mark(next) != inside {
                return (next, behind);
            }
            let shared = self.vertices(cell)[behind];
            across = index_of(self.vertices(next), shared);
            behind = self.slot_towards(next, cell);
            cell = next;
        }
    }

    #[inline]
    fn slot_towards(&self, cell: u32, neighbour: u32) -> usize {
        index_of(&self.cells[self.start(cell) + self.width..][..self.width], neighbour)
    }
}

/// The index of an item that occurs exactly once. The index cannot be predicted, so the search has
/// no branch.
#[inline]
fn index_of(items: &[u32], item: u32) -> usize {
    items.iter().enumerate().map(|(slot, &other)| slot * usize::from(other == item)).sum()
}
