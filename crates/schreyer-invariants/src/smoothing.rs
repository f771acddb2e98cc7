//! Signed measures as vectors: their convolution with a Gaussian, on a grid.

use schreyer_control::Control;
use schreyer_persistence::Error;
use schreyer_poly::Error as Algebra;

const MAX_VALUES: usize = 1 << 28;
/// A Gaussian below this fraction of its peak counts as 0. Products of several stay clear of the
/// subnormal numbers, which are slow.
const NEGLIGIBLE: f64 = 1e-40;

/// One axis of the grid of a [`Smoothing`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SmoothedAxis {
    low: f64,
    step: f64,
    size: usize,
    deviation: f64,
    /// exp(−(step / deviation)²), by which the ratio of consecutive values of a Gaussian shrinks.
    decay: f64,
}

impl SmoothedAxis {
    /// `size` evenly spaced values from one end of `range` to the other, and the standard deviation of
    /// the Gaussian along this axis.
    pub fn new([low, high]: [f64; 2], size: usize, deviation: f64) -> Result<Self, Error> {
        if !(low <= high && (high - low).is_finite()) {
            return Err(
                Algebra::Hypothesis("the range of an axis must be finite and ascend").into()
            );
        } else if size == 0 || !(deviation > 0.0 && deviation.is_finite()) {
            return Err(Algebra::Hypothesis("the size and the deviation must be positive").into());
        }
        let step = (high - low) / (size - 1).max(1) as f64;
        Ok(Self { low, step, size, deviation, decay: (-(step / deviation).powi(2)).exp() })
    }

    /// Adds a Gaussian with this centre and peak to the values of the axis. It goes outwards from the
    /// nearest value by a recurrence, so it needs only three exponentials.
    fn add_gaussian(&self, centre: f64, peak: f64, values: &mut [f64]) {
        let nearest = (((centre - self.low) / self.step + 0.5) as usize).min(self.size - 1);
        let offset = (self.low + nearest as f64 * self.step - centre) / self.deviation;
        let step = self.step / self.deviation;
        let height = (-0.5 * offset * offset).exp();
        if height < NEGLIGIBLE {
            return;
        }
        let ratio = |offset: f64| (-step * (offset + 0.5 * step)).exp();
        let (below, rest) = values.split_at_mut(nearest);
        rest[0] += peak * height;
        self.add_tail(rest[1..].iter_mut(), peak, height, ratio(offset));
        self.add_tail(below.iter_mut().rev(), peak, height, ratio(-offset));
    }

    /// `height` is that of the Gaussian just before these values, and `ratio` leads to the first of them.
    fn add_tail<'a>(
        &self,
        values: impl Iterator<Item = &'a mut f64>,
        peak: f64,
        mut height: f64,
        mut ratio: f64,
    ) {
        for value in values {
            height *= ratio;
            ratio *= self.decay;
            if height < NEGLIGIBLE {
                break;
            }
            *value += peak * height;
        }
    }
}

/// Turns signed measures into vectors of one length. Each point of a measure contributes a Gaussian
/// whose peak is its weight, and the sum is evaluated on a grid.
///
/// ```
/// use schreyer_invariants::smoothing::{SmoothedAxis, Smoothing};
///
/// let smoothing = Smoothing::new(vec![SmoothedAxis::new([0.0, 2.0], 3, 1.0)?])?;
/// let values = smoothing.values([(&[1.0][..], 2)], &Default::default())?;
/// assert!(values[1] == 2.0 && (values[0] - 2.0 * f64::exp(-0.5)).abs() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Smoothing {
    axes: Vec<SmoothedAxis>,
    count: usize,
}

type Weighted<'a> = (&'a [f64], i64);

impl Smoothing {
    /// The grid has at least one axis, and at most 2²⁸ points.
    pub fn new(axes: Vec<SmoothedAxis>) -> Result<Self, Error> {
        let count = axes.iter().fold(1usize, |count, axis| count.saturating_mul(axis.size));
        if !(1..=64).contains(&axes.len()) || count > MAX_VALUES {
            return Err(
                Algebra::Limit("a grid has from 1 to 64 axes, and at most 2^28 points").into()
            );
        }
        Ok(Self { axes, count })
    }

    /// The values for the measure with these points and weights. The last axis runs fastest. It is
    /// fastest if the points are in lexicographic order.
    pub fn values<'a>(
        &self,
        measure: impl IntoIterator<Item = (&'a [f64], i64)>,
        control: &Control,
    ) -> Result<Vec<f64>, Error> {
        let points: Vec<Weighted<'_>> = measure.into_iter().collect();
        if points.iter().any(|(point, _)| point.len() != self.axes.len()) {
            return Err(Algebra::Mismatch("signed measure and the grid").into());
        } else if points.iter().any(|(point, _)| point.iter().any(|value| value.is_nan())) {
            return Err(Error::NotANumber);
        }
        let mut values = vec![0.0; self.count];
        self.add(&points, 0, &mut values, control)?;
        Ok(values)
    }

    /// Adds the Gaussians on the axes from `axis` on. A Gaussian is a product over the axes, so points
    /// with one coordinate on this axis share their factor.
    fn add(
        &self,
        points: &[Weighted<'_>],
        axis: usize,
        values: &mut [f64],
        control: &Control,
    ) -> Result<(), Error> {
        let own = &self.axes[axis];
        if axis + 1 == self.axes.len() {
            points
                .iter()
                .for_each(|&(point, weight)| own.add_gaussian(point[axis], weight as f64, values));
            return Ok(());
        }
        let mut factors = vec![0.0; own.size];
        let mut inner = vec![0.0; values.len() / own.size];
        for run in points.chunk_by(|a, b| a.0[axis] == b.0[axis]) {
            control.check()?;
            factors.fill(0.0);
            inner.fill(0.0);
            own.add_gaussian(run[0].0[axis], 1.0, &mut factors);
            self.add(run, axis + 1, &mut inner, control)?;
            let rows = values.chunks_exact_mut(inner.len()).zip(&factors);
            for (row, factor) in rows.filter(|(_, factor)| **factor != 0.0) {
                row.iter_mut().zip(&inner).for_each(|(value, part)| *value += factor * part);
            }
        }
        Ok(())
    }
}
