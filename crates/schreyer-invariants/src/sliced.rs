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
/// Positions on a line are rounded to multiples of this. The sums below are then exact, so a distance is
/// symmetric, and 0 between equal measures.
const UNIT: f64 = 1.0 / (1u64 << 36) as f64;
/// The measures that are compared at once. Their sums fit in the processor's cache.
const BLOCK: usize = 64;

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

/// A point of the projection of one measure in a block.
#[derive(Clone, Copy)]
struct Event {
    /// The position in multiples of [`UNIT`], times [`BLOCK`], plus the index of the measure in its block.
    key: i64,
    weight: f64,
}

/// The projections of up to [`BLOCK`] measures to one line, with all their points in ascending order.
struct Block {
    count: usize,
    events: Vec<Event>,
}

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
        let (is_symmetric, columns) = (columns.is_none(), columns.unwrap_or(rows));
        let blocks = |measures: &[BoxedMeasure]| 0..measures.len().div_ceil(BLOCK);
        let pairs = blocks(rows).flat_map(|row| blocks(columns).map(move |column| [row, column]));
        let pairs: Vec<[usize; 2]> =
            pairs.filter(|[row, column]| !is_symmetric || column <= row).collect();
        let phase = control.phase("distances", Some(self.directions.len() * pairs.len()));
        let mut sums = vec![vec![0.0; BLOCK * BLOCK]; pairs.len()];
        for direction in &self.directions {
            let project = |measures: &[BoxedMeasure]| {
                parallel::try_map_items(measures.chunks(BLOCK), |block| {
                    control.check().map(|()| Block::new(block, direction))
                })
            };
            let of_rows = project(rows)?;
            let of_columns = if is_symmetric { &of_rows } else { &project(columns)? };
            parallel::try_map_items(pairs.iter().zip(&mut sums), |(&[row, column], sums)| {
                of_rows[row].add_distances(&of_columns[column], sums);
                phase.advance(1)
            })?;
        }
        let mut matrix = vec![vec![0.0; columns.len()]; rows.len()];
        for ([row, column], sums) in pairs.into_iter().zip(sums) {
            for (index, sum) in sums.into_iter().enumerate() {
                let (i, j) = (row * BLOCK + index / BLOCK, column * BLOCK + index % BLOCK);
                if i < rows.len() && j < columns.len() {
                    matrix[i][j] = sum.max(0.0) * UNIT / self.directions.len() as f64;
                    if is_symmetric {
                        matrix[j][i] = matrix[i][j];
                    }
                }
            }
        }
        Ok(matrix)
    }
}

impl Block {
    fn new(measures: &[BoxedMeasure], direction: &[f64]) -> Self {
        let mut events = Vec::with_capacity(measures.iter().map(|one| one.weights.len()).sum());
        for (index, measure) in (0..).zip(measures) {
            for (point, &weight) in measure.points.chunks(measure.parameters).zip(&measure.weights)
            {
                let position: f64 = point.iter().zip(direction).map(|(x, d)| x * d).sum();
                events.push(Event { key: (position / UNIT) as i64 * BLOCK as i64 + index, weight });
            }
        }
        events.sort_unstable_by_key(|event| event.key);
        Self { count: measures.len(), events }
    }

    /// Adds the Wasserstein distance between each of these projections and each of the other block's to
    /// `sums`, which has a row of [`BLOCK`] entries for each of these.
    ///
    /// The distance is the area between two cumulative distributions F and G. Summed by parts, it is minus
    /// the sum of x times the jump of |F − G| at x. So a point updates its own measure's sums with all
    /// measures of the other block, in one loop that the compiler vectorises.
    fn add_distances(&self, other: &Self, sums: &mut [f64]) {
        let sides = [self, other];
        // For each side: the mass of each measure so far, and its share of the sum with each of the other's.
        let mut masses = sides.map(|side| vec![0.0; side.count]);
        let mut shares = sides.map(|side| vec![[0.0; BLOCK]; side.count]);
        let mut taken = [0, 0];
        for _ in 0..self.events.len() + other.events.len() {
            let key = |side: usize| {
                sides[side].events.get(taken[side]).map_or(i64::MAX, |event| event.key)
            };
            let side = usize::from(key(1) < key(0));
            let Event { key, weight } = sides[side].events[taken[side]];
            taken[side] += 1;
            let (position, index) =
                (key.div_euclid(BLOCK as i64) as f64, key.rem_euclid(BLOCK as i64) as usize);
            let before: f64 = masses[side][index];
            let after = before + weight;
            masses[side][index] = after;
            for (share, mass) in shares[side][index].iter_mut().zip(&masses[1 - side]) {
                *share += position * ((before - mass).abs() - (after - mass).abs());
            }
        }
        for (i, row) in sums.chunks_mut(BLOCK).take(self.count).enumerate() {
            for (j, sum) in row.iter_mut().take(other.count).enumerate() {
                *sum += shares[0][i][j] + shares[1][j][i];
            }
        }
    }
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
