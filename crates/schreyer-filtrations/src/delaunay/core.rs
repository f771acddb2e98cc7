//! The Delaunay core bifiltration (Blaser, Brun, Gardaa and Salbu, arXiv 2405.01214).

use ahash::AHashMap;
use schreyer_control::Control;

use super::balls::Circumsphere;
use super::cloud::Cloud;
use super::order::Insertion;
use super::radii::{self, ABSENT, Radius};
use super::sites::{Extent, Sites};
use super::skeleton::Skeleton;
use super::{assembly, incremental};
use crate::kdtree::{KdTree, Neighbour};
use crate::neighbours::{Neighbours, with_neighbours};
use crate::point_cloud::{Density, PointCloud};
use crate::ranked::RankedFiltration;
use crate::size::Capacity;
use crate::{Error, Metric, blocks};

/// The alpha complex on the points that have k points close by, for each of some k.
///
/// A grade is (−k, radius). A Delaunay simplex enters at the greater of its alpha radius and β times
/// the distance from any of its vertices to that vertex's k-th nearest point, counting itself.
///
/// ```
/// use schreyer_filtrations::{Core, Metric};
///
/// let core = Core::new(Metric::euclidean(1, vec![0.0, 1.0, 5.0])?, &[1, 2])?;
/// let complex = core.explicit(1, &Default::default())?.to_filtration()?;
/// assert_eq!(complex.cells(0).last().unwrap().0, [-2.0, 4.0, -1.0, 0.0]);
/// # Ok::<(), schreyer_filtrations::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Core {
    cloud: Cloud,
    /// Descending, so that −k ascends.
    ks: Vec<usize>,
    beta: f64,
}

impl Core {
    /// With β = 1. The points must vary in at most 6 coordinates.
    pub fn new(points: Metric, ks: &[usize]) -> Result<Self, Error> {
        let cloud = Cloud::new(points)?;
        if ks.is_empty() || ks.iter().any(|k| !(1..=cloud.metric.len()).contains(k)) {
            return Err(Error::Invalid("each k must be from 1 to the number of points"));
        }
        let mut ks = ks.to_vec();
        ks.sort_unstable();
        ks.dedup();
        ks.reverse();
        Ok(Self { cloud, ks, beta: 1.0 })
    }

    /// Sets β, which must be from 0 to 10⁶.
    pub fn with_beta(self, beta: f64) -> Result<Self, Error> {
        if !(0.0..=1e6).contains(&beta) {
            return Err(Error::Invalid("beta must be from 0 to 1e6"));
        }
        // Adding zero turns −0 into 0.
        Ok(Self { beta: beta + 0.0, ..self })
    }

    /// Leaves out all simplices that enter above this radius.
    pub fn with_largest_radius(mut self, radius: f64) -> Self {
        self.cloud.largest_radius = radius.min(f64::MAX);
        self
    }

    /// Rounds the grades up to [bins](crate::bin_edges). `bins` has the number of bins on each
    /// axis. The bins of the radius reach from 0 to the largest radius, or to where the complex
    /// [ends](Self::explicit) if that is less.
    pub fn with_bins(mut self, bins: Vec<usize>) -> Self {
        self.cloud.bins = bins;
        self
    }

    /// The points, as a metric space.
    pub fn metric(&self) -> &Metric {
        &self.cloud.metric
    }

    /// The points, for drawing.
    pub fn point_cloud(&self) -> PointCloud<'_> {
        let density = Some(Density {
            ks: &self.ks,
            max_k: None,
            reach: 1.0 / self.beta,
            counts_itself: true,
        });
        PointCloud {
            scale_axis: 1,
            density,
            ..PointCloud::new(&self.cloud.metric, &[], self.cloud.largest_radius)
        }
    }

    /// Builds every simplex up to a dimension. The vertices are the points in input order, without
    /// the points that enter above the largest radius.
    ///
    /// The complex ends at the radius where every point has entered at every k, or at half of the
    /// diagonal of the box around the points if that is more. It is contractible from there on.
    pub fn explicit(&self, dimension: usize, control: &Control) -> Result<RankedFiltration, Error> {
        let metric = &self.cloud.metric;
        let width = self.ks.len();
        // Each distance is listed, sorted and ranked, and is a grade of some ten simplices at least.
        let numbers = 24 * (metric.len() as u64).saturating_mul(width as u64);
        Capacity::new(control).check(numbers, "core", "take fewer values of k, or fewer points")?;
        let neighbours = Neighbours::new(&self.cloud.metric);
        let mut radii = self.core_radii(&neighbours, control)?;
        let reach = self.reach(&radii);
        let (insertion, sites, skeleton) = self.triangulate(&neighbours.tree, reach, control)?;
        let top = dimension.min(sites.dimension);

        let mut starts = vec![0, radii.len()];
        for level in alpha_radii(&sites, &skeleton, control)?.into_iter().take(top) {
            let start = starts[starts.len() - 1];
            starts.push(start + level.len());
            let finite = level.into_iter().zip(start..).filter(|(r, _)| r.value.is_finite());
            radii.extend(finite.map(|(radius, owner)| radius.owned_by(owner)));
        }
        radii::sort(&mut radii);
        let mut ranks = vec![ABSENT; starts[top + 1]];
        // A radius that equals the reach may be computed a little above it.
        let largest = self.cloud.largest_radius.min(reach * (1.0 + 1e-9));
        let assign = &mut |owner: u32, rank: i32| ranks[owner as usize] = rank;
        let values = radii::rank(&mut radii, metric.equal_lengths(), largest, assign);

        let staircase = |dimension: usize, simplex: usize, grades: &mut Vec<i32>| {
            let alpha = if dimension == 0 { 0 } else { ranks[starts[dimension] + simplex] };
            let vertices = skeleton.levels[dimension].vertices(simplex);
            let mut previous = ABSENT;
            for k in 0..width {
                if previous == alpha {
                    break;
                }
                let position =
                    |site: u32| insertion.curve_positions[(site - sites.first_point()) as usize];
                let cores = vertices.iter().map(|&site| ranks[position(site) as usize * width + k]);
                let radius = cores.fold(alpha, i32::max);
                if radius < previous {
                    grades.extend([k as i32, radius]);
                    previous = radius;
                }
            }
        };
        let order = insertion.by_input(&sites);
        let levels = assembly::cells(&skeleton, top, &order, 2, control, staircase)?;
        let enters = |&&site: &&u32| {
            let mut grades = Vec::new();
            staircase(0, site as usize, &mut grades);
            !grades.is_empty()
        };
        let rows = order.iter().filter(enters).map(|&site| insertion.point(site, &sites)).collect();
        let ks: Vec<f64> = self.ks.iter().map(|&k| -(k as f64)).collect();
        let k_bins = crate::bin_edges(ks.iter().copied(), self.cloud.bin_count(0));
        let radius_bins = self.cloud.radius_bins(1, &values, reach);
        let mut filtration = RankedFiltration { axes: vec![ks, values], levels, rows };
        filtration.round_up(0, &k_bins);
        filtration.round_up(1, &radius_bins);
        Ok(filtration)
    }

    /// The points that determine the radius of each of some simplices at a value of k. The simplices are
    /// given by their ascending points, and no face of one may enter at the same radius.
    ///
    /// For a vertex they are itself and its k-th nearest point. For any other simplex they are the
    /// points on its smallest empty sphere.
    pub fn radius_sources(
        &self,
        simplices: &[(Vec<u32>, usize)],
        control: &Control,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let rank_of_neighbour = |k: usize| {
            let listed = self.ks.iter().rev().find(|&&listed| listed >= k);
            listed.filter(|_| self.beta > 0.0).map_or(0, |listed| listed - 1)
        };
        let queries = simplices.iter().map(|(points, k)| (points.clone(), rank_of_neighbour(*k)));
        let mut sources = with_neighbours(&self.cloud.metric, queries.collect(), control)?;

        let neighbours = Neighbours::new(&self.cloud.metric);
        let reach = self.reach(&self.core_radii(&neighbours, control)?);
        let (insertion, sites, skeleton) = self.triangulate(&neighbours.tree, reach, control)?;
        let all_simplices = || {
            let levels = skeleton.levels[1..=sites.dimension].iter();
            levels.flat_map(|level| (0..level.len()).map(|simplex| level.vertices(simplex)))
        };
        let points_of = |vertices: &[u32]| {
            let mut points: Vec<_> =
                vertices.iter().map(|&site| insertion.point(site, &sites)).collect();
            points.sort_unstable();
            points
        };
        let mut owners: AHashMap<&[u32], Option<u32>> =
            simplices.iter().map(|(points, _)| (&points[..], None)).collect();
        for (vertices, radius) in
            all_simplices().zip(alpha_radii(&sites, &skeleton, control)?.concat())
        {
            if radius.value.is_finite()
                && let Some(owner) = owners.get_mut(&points_of(vertices)[..])
            {
                *owner = Some(radius.owner);
            }
        }
        let numbered: Vec<&[u32]> = all_simplices().collect();
        for (source, (points, _)) in sources.iter_mut().zip(simplices) {
            if let Some(owner) = owners[&points[..]] {
                *source = points_of(numbered[owner as usize]);
            }
        }
        Ok(sources)
    }

    /// The radius from which the complex is contractible.
    fn reach(&self, core_radii: &[Radius]) -> f64 {
        core_radii
            .iter()
            .fold(Extent::of(&self.cloud.metric).radius, |max, core| max.max(core.value))
    }

    fn triangulate(
        &self,
        tree: &KdTree<'_>,
        reach: f64,
        control: &Control,
    ) -> Result<(Insertion, Sites, Skeleton), Error> {
        let insertion = Insertion::new(tree, None);
        let sites = Sites::new(&self.cloud.metric, &insertion.points, reach);
        let skeleton = incremental::last_triangulation(&sites, &insertion.hints, control)?;
        Ok((insertion, sites, skeleton))
    }

    /// For each point in the order of the tree and for each k, the radius at which it enters.
    fn core_radii(
        &self,
        neighbours: &Neighbours<'_>,
        control: &Control,
    ) -> Result<Vec<Radius>, Error> {
        let width = self.ks.len();
        let mut radii = vec![Radius::default(); self.cloud.metric.len() * width];
        let wanted = (self.ks[0] - 1, f64::INFINITY);
        neighbours.fill_from_nearest(&mut radii, wanted, control, &|position, found, radii| {
            found.sort_unstable_by_key(Neighbour::rank);
            for (index, (radius, &k)) in radii.iter_mut().zip(&self.ks).enumerate() {
                let other = if k == 1 { position as u32 } else { found[k - 2].position };
                let distance = neighbours.estimate(position, other);
                let error = self.beta * distance.error;
                *radius =
                    Radius::new(self.beta * distance.value, error, 2.0, position * width + index);
            }
        })?;
        Ok(radii)
    }
}

/// For each dimension from 1 and each simplex, the radius of its smallest empty sphere. That is its
/// smallest sphere, unless a vertex of a coface is inside; then it is that of some coface. The
/// owner of a radius is the simplex on that sphere, numbered across the dimensions from the first edge.
fn alpha_radii(
    sites: &Sites,
    skeleton: &Skeleton,
    control: &Control,
) -> Result<Vec<Vec<Radius>>, Error> {
    // Cap the condition number. Otherwise the error bound of a nearly flat simplex would merge its
    // radius with any other.
    const MAX_CONDITION: f64 = 64.0;
    let infinite = Radius::new(f64::INFINITY, 0.0, 0.0, 0);
    let mut levels = Vec::new();
    let count = skeleton.levels[sites.dimension].len();
    // For each simplex, the least radius of a coface, and whether its smallest sphere is occupied.
    let mut from_above = vec![(infinite, false); count];
    for dimension in (1..=sites.dimension).rev() {
        let level = &skeleton.levels[dimension];
        let first: usize = skeleton.levels[1..dimension].iter().map(|lower| lower.len()).sum();
        let mut spheres = vec![(infinite, 0); level.len()];
        blocks::fill(&mut spheres, 1, 1 << 12, &|block, spheres| {
            for (simplex, smallest) in block.zip(spheres) {
                let vertices = level.vertices(simplex);
                if vertices[0] >= sites.first_point() {
                    let sphere = Circumsphere::of(sites, vertices);
                    let condition = sphere.condition.min(MAX_CONDITION);
                    let value = sphere.square.sqrt() / sites.scale;
                    let error = condition * sites.error(vertices);
                    *smallest = (
                        Radius::new(value, error, 8.0 * condition * condition, first + simplex),
                        sphere.beyond,
                    );
                }
            }
            Ok(control.check()?)
        })?;
        let mut below = vec![(infinite, false); skeleton.levels[dimension - 1].len()];
        let mut radii = Vec::with_capacity(level.len());
        for (simplex, (smallest, beyond)) in spheres.into_iter().enumerate() {
            let (least, is_occupied) = from_above[simplex];
            let radius = if is_occupied || least.value < smallest.value { least } else { smallest };
            for (opposite, &facet) in level.facets(simplex).iter().enumerate() {
                let (least, is_occupied) = &mut below[facet as usize];
                *is_occupied |= beyond >> opposite & 1 == 1;
                if radius.value < least.value {
                    *least = radius;
                }
            }
            radii.push(radius);
        }
        from_above = below;
        levels.push(radii);
    }
    levels.reverse();
    Ok(levels)
}
