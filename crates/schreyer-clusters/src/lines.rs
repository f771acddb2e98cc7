//! The lines that the search tries. Their numbers are rounded, so that a user can type them again.

use schreyer_filtrations::{PointCloud, Slice};

use crate::Error;
use crate::merge_tree::MergeTree;

/// Lines through a filtration whose first axis counts neighbours, and whose second is the scale. Any further
/// axes stay at their greatest values.
pub(crate) struct DensityLines {
    /// The numbers of neighbours that the lines start from.
    pub(crate) counts: Vec<usize>,
    further_axes: Vec<f64>,
}

impl DensityLines {
    /// `None` unless the first axis counts neighbours.
    pub(crate) fn new(cloud: &PointCloud<'_>, points: usize) -> Option<Self> {
        const COUNTS: [usize; 7] = [5, 8, 12, 20, 32, 50, 80];
        const MOST_COUNTS: usize = 5;
        let density = cloud.density?;
        let on_axis = density.ks.first().copied().or(density.max_k).unwrap_or(usize::MAX);
        // A cluster needs about as many points as a point needs neighbours.
        let greatest = on_axis.min(points / 10).min(points.isqrt().max(32));
        let mut counts: Vec<usize> = COUNTS.into_iter().filter(|&k| k <= greatest).collect();
        counts.drain(..counts.len().saturating_sub(MOST_COUNTS));
        if counts.is_empty() {
            counts
                .push((points / 5).clamp(1, COUNTS[0]).min(on_axis).min(points.saturating_sub(1)));
        }
        let greatest_value =
            |values: &[f64]| values.iter().copied().reduce(f64::max).unwrap_or(0.0);
        let further_axes =
            cloud.functions.iter().map(|(_, values)| greatest_value(values)).collect();
        Some(Self { counts, further_axes })
    }

    /// The line on which a point needs `count` neighbours at scale 0, and `slope` fewer with each unit of scale.
    fn line(&self, count: usize, slope: f64) -> Result<Slice, Error> {
        let point = [&[0.0 - count as f64, 0.0], &self.further_axes[..]].concat();
        let mut direction = vec![slope, 1.0];
        direction.resize(point.len(), 0.0);
        Ok(Slice::line(point, direction)?)
    }

    pub(crate) fn upright(&self) -> Result<Vec<Slice>, Error> {
        self.counts.iter().map(|&count| self.line(count, 0.0)).collect()
    }

    /// `scales` has, for each upright line, the scale at which half of the points have entered. A sloped line
    /// needs no neighbours from a few times that scale on.
    pub(crate) fn sloped(&self, scales: &[f64]) -> Result<Vec<Slice>, Error> {
        const MULTIPLES: [f64; 2] = [3.0, 5.0];
        let mut lines = Vec::new();
        for (&count, scale) in self.counts.iter().zip(scales) {
            for slope in MULTIPLES.map(|multiple| count as f64 / (multiple * scale)) {
                if slope.is_normal() && slope > 0.0 {
                    lines.push(self.line(count, rounded(slope, slope))?);
                }
            }
        }
        Ok(lines)
    }
}

/// The line on which a point needs `ratio` times as many neighbours.
pub(crate) fn with_more_neighbours(line: &Slice, ratio: usize) -> Result<Slice, Error> {
    let (mut point, mut direction) = (line.point().to_vec(), line.direction().to_vec());
    point[0] *= ratio as f64;
    direction[0] *= ratio as f64;
    if direction[0] > 0.0 {
        direction[0] = rounded(direction[0], direction[0]);
    }
    Ok(Slice::line(point, direction)?)
}

/// The line along one axis, with all others past their ends.
pub(crate) fn along_axis(axis: usize, parameters: usize) -> Result<Slice, Error> {
    let (mut point, mut direction) = (vec![f64::MAX; parameters], vec![0.0; parameters]);
    (point[axis], direction[axis]) = (0.0, 1.0);
    Ok(Slice::line(point, direction)?)
}

/// The values of one parameter at which vertices enter and components merge, without the outliers.
pub(crate) struct Span {
    start: f64,
    length: f64,
}

impl Span {
    /// `tree` is on the line [`along_axis`].
    pub(crate) fn of(tree: &MergeTree) -> Self {
        let events = tree.births.iter().chain(&tree.deaths);
        let mut values: Vec<f64> = events.copied().filter(|value| value.is_finite()).collect();
        values.sort_unstable_by(f64::total_cmp);
        let start = values.first().copied().unwrap_or(0.0);
        let later = &values[values.partition_point(|&value| value <= start)..];
        let length = later.get(later.len() * 19 / 20).map_or(1.0, |end| end - start);
        Self { start, length: length.clamp(1e-300, 1e300) }
    }
}

/// The diagonal of a box, and the lines from its lowest corner that are faster or slower on one axis.
pub(crate) fn through_box(spans: &[Span]) -> Result<Vec<Slice>, Error> {
    const FACTORS: [f64; 6] = [0.125, 0.25, 0.5, 2.0, 4.0, 8.0];
    let point: Vec<f64> =
        spans.iter().map(|span| rounded(span.start, span.length / 10.0)).collect();
    let line = |(tilted, factor): (usize, f64)| {
        let step =
            |(axis, span): (usize, &Span)| span.length * if axis == tilted { factor } else { 1.0 };
        let direction = spans.iter().enumerate().map(step).map(|step| rounded(step, step));
        Ok(Slice::line(point.clone(), direction.collect())?)
    };
    // In the plane, tilting the second axis would give the same lines again.
    let axes = if spans.len() == 2 { 0..1 } else { 0..spans.len() };
    let tilts = axes.flat_map(|axis| FACTORS.map(|factor| (axis, factor)));
    [(0, 1.0)].into_iter().chain(tilts).map(line).collect()
}

/// Rounds a value to the decimal place of the second digit of `size`.
fn rounded(value: f64, size: f64) -> f64 {
    let exponent = size.log10().floor() as i32 - 1;
    let digits = (value / 10f64.powi(exponent)).round() + 0.0;
    format!("{digits}e{exponent}")
        .parse()
        .ok()
        .filter(|near: &f64| near.is_finite())
        .unwrap_or(value)
}
