//! The Delaunay complex of two functions (Alonso, Kerber, Lam, Lesnick and Rathod, arXiv 2605.21636).
//!
//! Sites are numbered by the first function. Take a site y, and insert the sites that are below it in
//! the second function, in their order. Each cell that has y inside its sphere, at or after the turn
//! of y, gives a simplex with y and with the site that destroys the cell, if one does. These simplices
//! and their faces are the complex.
//!
//! Those cells depend only on the sites that are neighbours of y at some time. So each y has a small
//! triangulation of its own, and they are made in parallel.

use schreyer_control::Control;

use super::balls::Circumsphere;
use super::incremental::SizeForecast;
use super::predicates::{conflicts, in_sphere};
use super::sites::Sites;
use super::skeleton::{AnyApex, Skeleton};
use super::triangulation::Triangulation;
use crate::{Error, blocks};

/// `ranks` has the second function at each site.
pub(super) fn complex(sites: &Sites, ranks: &[i32], control: &Control) -> Result<Skeleton, Error> {
    const BATCH: usize = 256;
    let first = sites.first_point();
    let mut ascending: Vec<u32> = (first..sites.len() as u32).collect();
    ascending.sort_by_key(|&site| ranks[site as usize]);

    let mut skeleton = Skeleton::new(sites.len(), sites.dimension + 2);
    let mut cones = AnyApex::default();
    let mut forecast = SizeForecast::new(ascending.len(), skeleton.size(), control);
    let phase = control.phase("triangulating", Some(ascending.len()));
    for batch in ascending.chunks(BATCH) {
        let found = blocks::map(batch.len(), 1, &|at| {
            phase.advance(1)?;
            let site = batch[at.start];
            let key = |site: u32| (ranks[site as usize], site);
            let is_below = |other: u32| key(other) < key(site);
            Ok(simplices_at(sites, site, &is_below))
        })?;
        for simplices in found {
            forecast.advance(skeleton.size())?;
            for simplex in simplices {
                skeleton.simplex(&simplex, &mut cones);
            }
        }
    }
    Ok(skeleton)
}

/// The maximal simplices in which `centre` is highest in the second function, without their corners.
fn simplices_at(sites: &Sites, centre: u32, is_below: &dyn Fn(u32) -> bool) -> Vec<Vec<u32>> {
    let neighbours = neighbours(sites, centre, is_below);
    let is_earlier_copy = |&&site: &&u32| site < centre && sites.point(site) == sites.point(centre);
    if let Some(&duplicate) = neighbours.iter().find(is_earlier_copy) {
        return vec![vec![duplicate, centre]];
    }
    let mut triangulation = Triangulation::new(sites);
    let mut simplices = Vec::new();
    let mut visit_cell = |cell: &[u32], destroyer: Option<u32>| {
        if conflicts(sites, cell, centre) {
            let points = cell.iter().copied().filter(|&vertex| vertex >= sites.first_point());
            let mut simplex: Vec<u32> = points.chain([centre]).chain(destroyer).collect();
            simplex.sort_unstable();
            simplices.push(simplex);
        }
    };
    let mut start = 0;
    for site in neighbours {
        triangulation.insert(site, start);
        start = triangulation.created().first().map_or(start, |facet| facet.new);
        if site > centre {
            for &cell in triangulation.cavity() {
                visit_cell(triangulation.vertices(cell), Some(site));
            }
        }
    }
    for cell in triangulation.cells() {
        visit_cell(triangulation.vertices(cell), None);
    }
    simplices
}

/// The ascending sites whose Voronoi regions touch that of `centre`, at or after its turn.
fn neighbours(sites: &Sites, centre: u32, is_below: &dyn Fn(u32) -> bool) -> Vec<u32> {
    let mut star = Star::new(sites, centre);
    let mut earlier: Vec<(f64, u32)> = (sites.first_point()..centre)
        .filter(|&site| is_below(site))
        .map(|site| (sites.squared_distance(site, centre), site))
        .collect();
    // With the nearest few added first, a cheap test rejects most of the others.
    let few = 4 << sites.dimension;
    if earlier.len() > few {
        earlier.select_nth_unstable_by(few, |a, b| a.0.total_cmp(&b.0));
    }
    let mut found: Vec<u32> = earlier.iter().map(|pair| pair.1).filter(|&s| star.add(s)).collect();
    found.retain(|&site| star.is_touched_by(site));
    found.sort_unstable();
    found.extend((centre + 1..sites.len() as u32).filter(|&site| is_below(site) && star.add(site)));
    found
}

/// The cells around one site, among the sites that have been added.
struct Star<'a> {
    sites: &'a Sites,
    centre: u32,
    triangulation: Triangulation<'a>,
    /// Each cell, with a bound on the squared diameter of its sphere.
    cells: Vec<(u32, f64)>,
}

impl<'a> Star<'a> {
    fn new(sites: &'a Sites, centre: u32) -> Self {
        let triangulation = Triangulation::new(sites);
        let mut star = Self { sites, centre, triangulation, cells: Vec::new() };
        star.insert(centre, 0);
        star
    }

    fn is_touched_by(&self, site: u32) -> bool {
        let square = self.sites.squared_distance(site, self.centre);
        let mut near = self.cells.iter().take_while(|&&(_, bound)| square <= bound);
        near.any(|&(cell, _)| {
            in_sphere(self.sites, self.triangulation.vertices(cell), site).is_ge()
        })
    }

    /// Adds a site if it is in or on the sphere of a cell. Returns whether it was added.
    fn add(&mut self, site: u32) -> bool {
        let is_neighbour = self.is_touched_by(site);
        if is_neighbour {
            self.insert(site, self.cells[0].0);
        }
        is_neighbour
    }

    fn insert(&mut self, site: u32, start: u32) {
        self.triangulation.insert(site, start);
        self.cells.retain(|(cell, _)| !self.triangulation.cavity().contains(cell));
        for cell in self.triangulation.created().iter().map(|facet| facet.new) {
            let vertices = self.triangulation.vertices(cell);
            if vertices.contains(&self.centre) {
                let sphere = Circumsphere::if_well_shaped(self.sites, vertices);
                // The square of the diameter is 4 times that of the radius. The rest is for rounding.
                self.cells.push((cell, sphere.map_or(f64::INFINITY, |sphere| 4.1 * sphere.square)));
            }
        }
        self.cells.sort_unstable_by(|a, b| b.1.total_cmp(&a.1));
    }
}
