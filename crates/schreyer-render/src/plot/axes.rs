//! Linear and logarithmic axes, and their ticks.

use schreyer_invariants::window::Extent;

use super::error::PlotError;
use super::options::PlotOptions;

/// The fraction of its length by which an axis starts before its first value.
const LOWER_MARGIN: f64 = 0.04;
/// A logarithmic axis whose values reach zero spans at most this factor.
const WIDEST_RATIO: f64 = 1e6;
const PIXELS_BETWEEN_TICKS: f64 = 70.0;

/// An axis of a [`Panel`](super::Panel).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// The name. An axis without one has no ticks.
    pub label: Option<String>,
    /// The values at the left and the right end, or at the bottom and the top.
    pub range: [f64; 2],
    /// Whether positions follow the logarithm of the absolute value. Both ends then have one sign.
    pub is_logarithmic: bool,
}

impl Axis {
    pub(super) fn linear(label: Option<String>, range: [f64; 2]) -> Self {
        Self { label, range, is_logarithmic: false }
    }

    /// The two axes of a picture of a box. `values` gives the values of the subject on an axis.
    pub(super) fn pair(
        extent: &Extent,
        options: &PlotOptions,
        values: &dyn Fn(usize) -> Vec<f64>,
    ) -> Result<[Self; 2], PlotError> {
        let axis = |axis: usize| {
            Self::of_extent(
                extent,
                axis,
                options.label(axis),
                options.logarithmic[axis],
                &values(axis),
            )
        };
        Ok([axis(0)?, axis(1)?])
    }

    /// One axis of a box. Unless the box was given, the axis gets a margin, and a logarithmic one
    /// stops short of zero, near the smallest of `values`.
    pub(super) fn of_extent(
        extent: &Extent,
        axis: usize,
        label: String,
        is_logarithmic: bool,
        values: &[f64],
    ) -> Result<Self, PlotError> {
        let [low, high] = extent.ranges()[axis];
        if extent.is_given() {
            return Self::exact(label, [low, high], is_logarithmic);
        }
        let last = extent.ranges_without_margin()[axis][1];
        if !is_logarithmic {
            let [low, last, high] = [low, last, high].map(|end| end.clamp(-1e300, 1e300));
            let span = if last > low { last - low } else { low.abs().max(1.0) };
            let high = if last > low { high } else { low + span / 10.0 };
            return Ok(Self::linear(Some(label), [low - span * LOWER_MARGIN, high]));
        }
        if (low < 0.0) == (last > 0.0) {
            return Err(meets_zero(&label, [low, last]));
        }
        let sign = if last > 0.0 { 1.0 } else { -1.0 };
        let far = low.abs().max(last.abs());
        let mut near = low.abs().min(last.abs());
        if near == 0.0 {
            let sizes = values.iter().map(|value| value * sign).filter(|&size| size > 0.0);
            near = sizes.fold(far, f64::min).max(far / WIDEST_RATIO).max(f64::MIN_POSITIVE);
        }
        let ratio = (far / near).clamp(1.1, 1e100);
        let [before, after] = [ratio.powf(LOWER_MARGIN), ratio.powf(0.1)];
        let range = if sign > 0.0 {
            [near / before, high.max(far * 1.01)]
        } else {
            [-far * before, -near / after]
        };
        Self::exact(label, range.map(|end| end.clamp(f64::MIN, f64::MAX)), true)
    }

    pub(super) fn exact(
        label: String,
        range: [f64; 2],
        is_logarithmic: bool,
    ) -> Result<Self, PlotError> {
        if is_logarithmic && range[0] <= 0.0 && range[1] >= 0.0 {
            return Err(meets_zero(&label, range));
        }
        Ok(Self { label: Some(label), range, is_logarithmic })
    }

    /// The nearest value on the axis.
    pub(super) fn clamp(&self, value: f64) -> f64 {
        let [a, b] = self.range;
        value.max(a.min(b)).min(a.max(b))
    }

    pub(super) fn contains(&self, value: f64) -> bool {
        self.clamp(value) == value
    }

    fn transformed(&self, value: f64) -> f64 {
        if self.is_logarithmic { value.abs().ln() } else { value }
    }

    /// The position of a value along the axis, from 0 to 1.
    pub(super) fn share(&self, value: f64) -> f64 {
        let [start, end] = self.range.map(|end| self.transformed(end));
        (self.transformed(self.clamp(value)) - start) / (end - start)
    }

    /// The value at a position from 0 to 1.
    pub(super) fn value(&self, share: f64) -> f64 {
        let [start, end] = self.range.map(|end| self.transformed(end));
        let between = start + (end - start) * share;
        self.clamp(if self.is_logarithmic {
            between.exp().copysign(self.range[0])
        } else {
            between
        })
    }

    /// The number of pixels from the start to a value, if the axis has `length` of them.
    pub(super) fn offset(&self, value: f64, length: i32) -> i32 {
        (self.share(value) * f64::from(length)).round() as i32
    }

    /// Round values with their text, for an axis of `length` pixels.
    pub(super) fn ticks(&self, length: i32) -> Vec<(f64, String)> {
        let room = f64::from(length) / PIXELS_BETWEEN_TICKS;
        let [low, high] = self.range;
        let decades = (high.abs().log10() - low.abs().log10()).abs();
        if self.is_logarithmic && decades >= 1.0 {
            return self.logarithmic_ticks(decades / room);
        }
        let rough = (high - low) / room;
        let power = rough.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|factor| factor * 10f64.powf(power))
            .into_iter()
            .find(|&step| step >= rough)
            .unwrap_or(rough);
        let places = (-step.log10()).ceil().clamp(0.0, 400.0) as usize;
        let values = (0..20)
            .map(|i| ((low / step).ceil() + f64::from(i)) * step + 0.0)
            .take_while(|&value| value <= high);
        values.map(|value| (value, tick_text(value, places))).collect()
    }

    /// `rough` is the wanted distance between ticks, in powers of ten.
    fn logarithmic_ticks(&self, rough: f64) -> Vec<(f64, String)> {
        let factors: &[f64] = if rough <= 0.6 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let [a, b] = self.range.map(|end| end.abs().log10().floor() as i32);
        let step = (rough.round() as i32).max(1);
        let mut ticks = Vec::new();
        for power in (a.min(b)..=a.max(b)).filter(|power| power % step == 0) {
            let values = factors.iter().map(|f| (f * 10f64.powi(power)).copysign(self.range[0]));
            let tick = |value| (value, tick_text(value, (-power).max(0) as usize));
            ticks.extend(values.filter(|&value| self.contains(value)).map(tick));
        }
        ticks
    }
}

fn tick_text(value: f64, places: usize) -> String {
    match format!("{value:.places$}") {
        plain if plain.len() <= 8 => plain,
        _ => format!("{:e}", value as f32),
    }
}

/// A value with four significant digits, for a caption.
pub(super) fn rounded(value: f64) -> String {
    let value: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    Some(value.to_string()).filter(|plain| plain.len() <= 9).unwrap_or_else(|| format!("{value:e}"))
}

fn meets_zero(label: &str, range: [f64; 2]) -> PlotError {
    let [low, high] = range.map(rounded);
    PlotError::new(format!(
        "a logarithmic axis must lie on one side of 0, but `{label}` runs from {low} to {high}; \
         give a window that leaves 0 out"
    ))
}

/// The pixels that a panel takes.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) left: i32,
    pub(super) bottom: i32,
    pub(super) size: [i32; 2],
}

impl Frame {
    pub(super) fn pixel(&self, [x, y]: &[Axis; 2], point: [f64; 2]) -> [i32; 2] {
        [
            self.left + x.offset(point[0], self.size[0]),
            self.bottom - y.offset(point[1], self.size[1]),
        ]
    }
}
