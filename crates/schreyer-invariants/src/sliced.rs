//! The sliced Wasserstein distance between signed measures, after Loiseaux, Scoccola, Carrière, Botnan
//! and Oudot, *Stable vectorization of multiparameter persistent homology using signed barcodes as
//! measures*.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_persistence::Error;
use schreyer_poly::Error as Algebra;

/// A point of a measure is reflected in up to this many faces of the box.
const MAX_PARAMETERS: usize = 8;
const MAX_DIRECTIONS: usize = 1 << 16;
/// Where a measure is cut off, on an axis on which the box goes from 0 to 1. The margin keeps what
/// enters on an upper face of the box.
const CUT_OFF: f64 = 1.125;

/// The mean, over some directions, of the 1-Wasserstein distance between the projections of two signed
/// measures. It is conditionally negative definite, so exp(−distance / σ) is a kernel.
///
/// Lengths are measured in a box, each of whose axes counts as 1. Transport needs equal total masses.
/// So the function that a measure stands for is set to zero outside the box, which is first extended by
/// an eighth at the top. Every measure then has the total mass 0.
///
/// ```
/// use schreyer_invariants::sliced::SlicedWasserstein;
///
/// // The bars [0, 2) and [0, 3), in a box of length 4.
/// let metric = SlicedWasserstein::new(&[[0.0, 4.0]], 50)?;
/// let short = metric.measure([(&[0.0][..], 1), (&[2.0][..], -1)])?;
/// let long = metric.measure([(&[0.0][..], 1), (&[3.0][..], -1)])?;
/// assert_eq!(metric.distances(&[short], Some(&[long]), &Default::default())?, [[0.25]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SlicedWasserstein {
    ranges: Vec<[f64; 2]>,
    directions: Vec<Vec<f64>>,
}

/// A signed measure in the box of a [`SlicedWasserstein`] distance.
#[derive(Clone, Debug, PartialEq)]
pub struct BoxedMeasure {
    parameters: usize,
    /// End to end, in the units of the box.
    points: Vec<f64>,
    weights: Vec<f64>,
}

/// A measure on a line with total mass 0, as its cumulative distribution: pairs of a position, in
/// ascending order, and the mass before it. A last pair at infinity ends it.
type Distribution = Vec<[f64; 2]>;

impl SlicedWasserstein {
    /// The number of directions that the command and the Python package use.
    pub const DEFAULT_DIRECTIONS: usize = 50;

    /// `ranges` has the least and the greatest value of each axis; an axis with one value gets the
    /// length 1. In the plane the directions are evenly spaced. With more parameters they are random, from
    /// a fixed seed.
    pub fn new(ranges: &[[f64; 2]], directions: usize) -> Result<Self, Error> {
        if !(1..=MAX_PARAMETERS).contains(&ranges.len()) {
            return Err(Algebra::Limit(
                "the sliced Wasserstein distance takes from 1 to 8 parameters",
            )
            .into());
        } else if !(1..=MAX_DIRECTIONS).contains(&directions) {
            return Err(Algebra::Hypothesis("there must be from 1 to 2^16 directions").into());
        } else if !ranges.iter().all(|[low, high]| low <= high && (high - low).is_finite()) {
            return Err(
                Algebra::Hypothesis("the range of an axis must be finite and ascend").into()
            );
        }
        Ok(Self { ranges: ranges.into(), directions: unit_vectors(ranges.len(), directions) })
    }

    /// Puts a signed measure, given by its grades and their weights, into the box.
    pub fn measure<'a>(
        &self,
        weighted: impl IntoIterator<Item = (&'a [f64], i64)>,
    ) -> Result<BoxedMeasure, Error> {
        let parameters = self.ranges.len();
        let mut points: Vec<(Vec<f64>, i64)> = Vec::new();
        for (grade, weight) in weighted {
            if grade.len() != parameters {
                return Err(Algebra::Mismatch("signed measure and the box").into());
            } else if grade.iter().any(|value| value.is_nan()) {
                return Err(Error::NotANumber);
            }
            let in_box = |(value, &[low, high]): (&f64, &[f64; 2])| {
                ((value - low) / if low < high { high - low } else { 1.0 }).max(0.0) + 0.0
            };
            let point: Vec<f64> = grade.iter().zip(&self.ranges).map(in_box).collect();
            if point.iter().all(|&value| value < CUT_OFF) {
                points.push((point, weight));
            }
        }
        // On each axis in turn, every point gets an opposite one on the upper face.
        for axis in 0..parameters {
            for index in 0..points.len() {
                let (mut point, weight) = points[index].clone();
                point[axis] = CUT_OFF;
                points.push((point, -weight));
            }
            points = merged(points);
        }
        let weights = points.iter().map(|&(_, weight)| weight as f64).collect();
        let points = points.into_iter().flat_map(|(point, _)| point).collect();
        Ok(BoxedMeasure { parameters, points, weights })
    }

    /// The distance from each of `rows` to each of `columns`. Without columns, the symmetric matrix of
    /// the rows, with each pair computed once.
    pub fn distances(
        &self,
        rows: &[BoxedMeasure],
        columns: Option<&[BoxedMeasure]>,
        control: &Control,
    ) -> Result<Vec<Vec<f64>>, Error> {
        let mut all = rows.iter().chain(columns.into_iter().flatten());
        if all.any(|measure| measure.parameters != self.ranges.len()) {
            return Err(Algebra::Mismatch("signed measure and the box").into());
        }
        let phase = control.phase("distances", Some(self.directions.len() * rows.len()));
        let mut sums = vec![vec![0.0; columns.unwrap_or(rows).len()]; rows.len()];
        for direction in &self.directions {
            let project = |measures: &[BoxedMeasure]| {
                parallel::map(measures.len(), |index| measures[index].projected(direction))
            };
            let (of_rows, of_columns) = (project(rows), columns.map(project));
            parallel::try_map_items(sums.iter_mut().enumerate(), |(row, sums)| {
                let others = of_columns.as_deref().unwrap_or(&of_rows[..row]);
                add_distances(&of_rows[row], others, sums);
                phase.advance(1)
            })?;
        }
        sums.iter_mut().flatten().for_each(|sum| *sum /= self.directions.len() as f64);
        for row in (0..rows.len()).filter(|_| columns.is_none()) {
            let (earlier, later) = sums.split_at_mut(row);
            earlier.iter_mut().zip(&later[0]).for_each(|(other, &distance)| other[row] = distance);
        }
        Ok(sums)
    }
}

impl BoxedMeasure {
    fn projected(&self, direction: &[f64]) -> Distribution {
        let position = |point: &[f64]| point.iter().zip(direction).map(|(x, d)| x * d).sum();
        let positions = self.points.chunks(self.parameters).map(position);
        let mut steps: Distribution = positions.zip(&self.weights).map(|(x, &w)| [x, w]).collect();
        steps.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
        steps.push([f64::INFINITY, 0.0]);
        let mut mass = 0.0;
        for [_, weight] in &mut steps {
            mass += std::mem::replace(weight, mass);
        }
        steps
    }
}

/// The area between two cumulative distributions, summed over the positions of both in ascending order.
struct Merge<'a> {
    sides: [&'a [[f64; 2]]; 2],
    /// The number of positions taken from the first side.
    taken: usize,
    position: f64,
    area: f64,
}

impl<'a> Merge<'a> {
    fn new(first: &'a [[f64; 2]], second: &'a [[f64; 2]]) -> Self {
        Self { sides: [first, second], taken: 0, position: 0.0, area: 0.0 }
    }

    fn len(&self) -> usize {
        self.sides[0].len() + self.sides[1].len() - 2
    }

    /// Takes the position with this index in the merged order. It has no branch to mispredict.
    #[inline(always)]
    fn step(&mut self, index: usize) {
        let [x, first_mass] = self.sides[0][self.taken];
        let [y, second_mass] = self.sides[1][index - self.taken];
        let next = if x < y { x } else { y };
        self.area += (next - self.position) * (first_mass - second_mass).abs();
        self.position = next;
        self.taken += usize::from(x < y);
    }

    fn finish(mut self, start: usize) -> f64 {
        (start..self.len()).for_each(|index| self.step(index));
        self.area
    }
}

/// Adds the Wasserstein distance from one distribution to each of some others to their sums.
fn add_distances(own: &Distribution, others: &[Distribution], sums: &mut [f64]) {
    // Each step of a merge waits for the one before, so several merges take turns.
    let (groups, rest) = others.as_chunks::<4>();
    let mut areas = Vec::with_capacity(others.len());
    for group in groups {
        let mut merges = group.each_ref().map(|other| Merge::new(own, other));
        let shared = merges.iter().map(Merge::len).min().unwrap_or(0);
        for index in 0..shared {
            merges.iter_mut().for_each(|merge| merge.step(index));
        }
        areas.extend(merges.map(|merge| merge.finish(shared)));
    }
    areas.extend(rest.iter().map(|other| Merge::new(own, other).finish(0)));
    sums.iter_mut().zip(areas).for_each(|(sum, area)| *sum += area);
}

/// Adds up the weights of equal points, and drops those that cancel.
fn merged(mut points: Vec<(Vec<f64>, i64)>) -> Vec<(Vec<f64>, i64)> {
    // No coordinate is negative, so the bits have the order of the numbers.
    let bits = |value: &f64| value.to_bits();
    points.sort_unstable_by(|a, b| a.0.iter().map(bits).cmp(b.0.iter().map(bits)));
    points.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        first.1 += if is_same { later.1 } else { 0 };
        is_same
    });
    points.retain(|&(_, weight)| weight != 0);
    points
}

fn unit_vectors(dimension: usize, count: usize) -> Vec<Vec<f64>> {
    let angle = |index: usize| std::f64::consts::PI * (index as f64 + 0.5) / count as f64;
    let mut random = ChaCha8Rng::seed_from_u64(0);
    // A point of the cube that lies in the ball has a uniform direction.
    let in_ball = || {
        let point: Vec<f64> = (0..dimension).map(|_| 2.0 * random.random::<f64>() - 1.0).collect();
        let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
        (0.01..=1.0).contains(&length).then(|| point.iter().map(|x| x / length).collect())
    };
    match dimension {
        1 => vec![vec![1.0]],
        2 => (0..count).map(|index| vec![angle(index).cos(), angle(index).sin()]).collect(),
        _ => std::iter::repeat_with(in_ball).flatten().take(count).collect(),
    }
}
