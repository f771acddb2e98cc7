//! The Delaunay filtration of the sublevel sets of up to two functions.

use schreyer_control::Control;

use super::cloud::Cloud;
use super::enclosing::Balls;
use super::order::Insertion;
use super::radii::{self, ABSENT};
use super::sites::{Extent, Sites};
use super::skeleton::{AnyApex, Skeleton};
use super::{assembly, incremental, two_functions};
use crate::error::check_finite;
use crate::filtration::subsets;
use crate::kdtree::KdTree;
use crate::point_cloud::PointCloud;
use crate::ranked::{RankedFiltration, ranked, rounded_up};
use crate::{EqualLengths, Error, Metric};

/// A builder of function-Delaunay filtrations, which model the union of the balls around the points
/// in the sublevel sets of up to two functions. With no function, the homology is that of the alpha
/// filtration. [`explicit`](Self::explicit) and [`for_homology`](Self::for_homology) build the
/// complex.
///
/// A grade is (f₁, …, radius). A simplex enters at the greatest values of its vertices and the radius
/// of the smallest ball around them. Radii are compared by the [rule](EqualLengths) of the points.
///
/// ```
/// use schreyer_filtrations::{Delaunay, Metric};
///
/// let triangle = Metric::euclidean(2, vec![0.0, 0.0, 6.0, 0.0, 3.0, 4.0])?;
/// let delaunay = Delaunay::new(triangle)?.with_function(vec![1.0, 2.0, 7.0])?;
/// let complex = delaunay.explicit(2, &Default::default())?.to_filtration()?;
/// assert_eq!(complex.cells(2).next().unwrap().0, [7.0, 3.125]);
/// # Ok::<(), schreyer_filtrations::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Delaunay {
    cloud: Cloud,
    functions: Vec<Vec<f64>>,
}

/// The points and the functions, in the order of the insertion.
struct Prepared {
    insertion: Insertion,
    sites: Sites,
    /// The values of each function.
    axes: Vec<Vec<f64>>,
    /// The rank of each function at each site.
    functions: Vec<Vec<i32>>,
    reach: f64,
}

impl Delaunay {
    /// The filtration by the radius alone. The points must vary in at most 6 coordinates.
    pub fn new(points: Metric) -> Result<Self, Error> {
        Ok(Self { cloud: Cloud::new(points)?, functions: Vec::new() })
    }

    /// Adds an axis for the sublevel sets of a function, which has a value for each point.
    pub fn with_function(mut self, values: Vec<f64>) -> Result<Self, Error> {
        check_finite(&values)?;
        if values.len() != self.cloud.metric.len() {
            return Err(Error::Invalid("a function needs one value for each point"));
        } else if self.functions.len() == 2 {
            return Err(Error::Limit(
                "a Delaunay complex takes at most two functions: use the Rips complex for more",
            ));
        } else if self.functions.len() == 1 && values.len() > 1 << 18 {
            return Err(Error::Limit(
                "with two functions, a Delaunay complex takes at most 2^18 points: take a sample",
            ));
        }
        self.functions.push(values);
        Ok(self)
    }

    /// Leaves out all simplices whose radius is greater than this.
    pub fn with_largest_radius(mut self, radius: f64) -> Self {
        self.cloud.largest_radius = radius.min(f64::MAX);
        self
    }

    /// Rounds the grades up to [bins](crate::bin_edges). `bins` has the number of bins on each
    /// axis. The bins of the radius reach from 0 to the largest radius, or to half of the diagonal
    /// of the bounding box if that is less.
    pub fn with_bins(mut self, bins: Vec<usize>) -> Self {
        self.cloud.bins = bins;
        self
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.functions.len() + 1
    }

    /// The points, as a metric space.
    pub fn metric(&self) -> &Metric {
        &self.cloud.metric
    }

    /// The points, for drawing.
    pub fn point_cloud(&self) -> PointCloud<'_> {
        PointCloud::new(&self.cloud.metric, &self.functions, self.cloud.largest_radius)
    }

    /// Every simplex up to a dimension. Its vertices are the points in their order.
    pub fn explicit(&self, dimension: usize, control: &Control) -> Result<RankedFiltration, Error> {
        self.build(dimension, false, control)
    }

    /// A smaller filtration with the same homology up to one degree, over any ring.
    pub fn for_homology(
        &self,
        degree: usize,
        control: &Control,
    ) -> Result<RankedFiltration, Error> {
        self.build(degree.saturating_add(1), true, control)
    }

    /// The whole Čech complex up to a dimension, as a check on the others; or `None` if it has more
    /// than `most` simplices. Each radius is moved to the nearest one of [`explicit`](Self::explicit),
    /// which changes no Betti number if the homology below that dimension is the same.
    pub fn cech(
        &self,
        dimension: usize,
        most: u64,
        control: &Control,
    ) -> Result<Option<RankedFiltration>, Error> {
        const MAX_DIMENSION: usize = 12;
        let count = self.cloud.metric.len();
        let top = dimension.min(count - 1);
        let sizes = (0..=top.min(MAX_DIMENSION)).map(|level| subsets(count, level + 1));
        if top > MAX_DIMENSION || sizes.fold(0, u64::saturating_add) > most.min(1 << 26) {
            return Ok(None);
        }
        let prepared = self.prepare();
        let delaunay = self.skeleton(&prepared, top, control)?;
        let last = top.min(delaunay.levels.len() - 1);
        let (_, mut known) = Balls::new(&prepared.sites, &delaunay, last, control)?;
        radii::sort(&mut known);
        let computed: Vec<f64> = known.iter().map(|radius| radius.value).collect();
        let mut ranks = Vec::new();
        let values = self.rank(&mut known, &mut |_, rank| ranks.push(rank));

        let skeleton = all_simplices(&prepared.sites, top, control)?;
        let (mut balls, ball_radii) = Balls::new(&prepared.sites, &skeleton, top, control)?;
        for radius in ball_radii {
            let above = computed.partition_point(|&value| value <= radius.value);
            let gap = radius.value - computed[above - 1];
            let is_nearer = computed.get(above).is_some_and(|value| value - radius.value < gap);
            balls.assign(radius.owner, ranks[above - usize::from(!is_nearer)]);
        }
        balls.inherit(&skeleton)?;
        let order = prepared.insertion.by_input(&prepared.sites);
        self.assemble(prepared, &skeleton, &balls, values, &order, control).map(Some)
    }

    fn prepare(&self) -> Prepared {
        let metric = &self.cloud.metric;
        let is_off = metric.equal_lengths() == EqualLengths::Off;
        let rule = if is_off { EqualLengths::Off } else { EqualLengths::Auto };
        let binned = |(axis, values): (usize, &Vec<f64>)| {
            ranked(&rounded_up(values, &rule.bin_edges(values.clone(), self.cloud.bin_count(axis))))
        };
        let (axes, ranks): (Vec<_>, Vec<_>) = self.functions.iter().enumerate().map(binned).unzip();
        let insertion = Insertion::new(&KdTree::new(metric), ranks.first().map(Vec::as_slice));
        let reach = Extent::of(metric).radius;
        let sites = Sites::new(metric, &insertion.points, reach);
        let at_sites = |ranks: Vec<i32>| {
            let at_points = insertion.points.iter().map(|&point| ranks[point as usize]);
            (0..sites.first_point()).map(|_| -1).chain(at_points).collect()
        };
        let functions = ranks.into_iter().map(at_sites).collect();
        Prepared { insertion, sites, axes, functions, reach }
    }

    /// A skeleton with all simplices up to the dimension `top`, and perhaps higher ones.
    fn skeleton(
        &self,
        prepared: &Prepared,
        top: usize,
        control: &Control,
    ) -> Result<Skeleton, Error> {
        let Prepared { insertion, sites, functions, .. } = prepared;
        match &functions[..] {
            [] => incremental::last_triangulation(sites, &insertion.hints, control),
            [_] => incremental::complex(sites, &insertion.hints, top, control),
            [.., second] => two_functions::complex(sites, second, control),
        }
    }

    fn rank(&self, sorted: &mut [radii::Radius], assign: &mut dyn FnMut(u32, i32)) -> Vec<f64> {
        radii::rank(sorted, self.cloud.metric.equal_lengths(), self.cloud.largest_radius, assign)
    }

    fn build(
        &self,
        top: usize,
        is_reduced: bool,
        control: &Control,
    ) -> Result<RankedFiltration, Error> {
        let prepared = self.prepare();
        let sites = &prepared.sites;
        let skeleton = self.skeleton(&prepared, top.saturating_add(is_reduced.into()), control)?;
        let last = top.min(skeleton.levels.len() - 1);
        let (mut balls, mut ball_radii) = Balls::new(sites, &skeleton, last, control)?;
        radii::sort(&mut ball_radii);
        let values = self.rank(&mut ball_radii, &mut |owner, rank| balls.assign(owner, rank));
        drop(ball_radii);
        balls.inherit(&skeleton)?;
        let order = if is_reduced {
            balls.drop_redundant(sites, &skeleton, &prepared.functions, control)?;
            prepared.insertion.along_the_curve(sites)
        } else {
            prepared.insertion.by_input(sites)
        };
        self.assemble(prepared, &skeleton, &balls, values, &order, control)
    }

    fn assemble(
        &self,
        prepared: Prepared,
        skeleton: &Skeleton,
        balls: &Balls,
        radii: Vec<f64>,
        order: &[u32],
        control: &Control,
    ) -> Result<RankedFiltration, Error> {
        let Prepared { mut axes, functions, reach, insertion, sites } = prepared;
        let grade = |dimension: usize, simplex: usize, grades: &mut Vec<i32>| {
            let radius = balls.ranks(dimension)[simplex];
            if radius != ABSENT {
                let vertices = skeleton.levels[dimension].vertices(simplex);
                for (axis, function) in functions.iter().enumerate() {
                    // The first function ascends with the sites.
                    let candidates = if axis == 0 { &vertices[dimension..] } else { vertices };
                    grades.push(candidates.iter().fold(0, |max, &i| max.max(function[i as usize])));
                }
                grades.push(radius);
            }
        };
        let levels =
            assembly::cells(skeleton, balls.top(), order, self.parameters(), control, grade)?;
        let rows = order.iter().map(|&site| insertion.point(site, &sites)).collect();
        let bins = self.cloud.radius_bins(functions.len(), &radii, reach);
        axes.push(radii);
        let mut filtration = RankedFiltration { axes, levels, rows };
        filtration.round_up(functions.len(), &bins);
        Ok(filtration)
    }
}

fn all_simplices(sites: &Sites, top: usize, control: &Control) -> Result<Skeleton, Error> {
    let mut skeleton = Skeleton::new(sites.len(), top);
    let mut cones = AnyApex::default();
    for dimension in 0..top {
        let first = if dimension == 0 { sites.first_point() as usize } else { 0 };
        for simplex in first..skeleton.levels[dimension].len() {
            control.check()?;
            let last = skeleton.levels[dimension].vertices(simplex)[dimension];
            for apex in last + 1..sites.len() as u32 {
                skeleton.cone(dimension, simplex as u32, apex, &mut cones);
            }
        }
    }
    Ok(skeleton)
}
