//! Detecting the precision of the input.

use super::rule::EqualLengths;

/// Higher powers of ten are not exact in 64 bits.
const LARGEST_SCALE: f64 = 1e22;
/// Decimals that vary in more digits were most likely computed and then cut off.
const WIDEST_SPREAD: f64 = 1e12;

/// The precision of some numbers, and whether they are short decimals.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Numbers {
    /// Never `Auto`.
    pub(crate) precision: EqualLengths,
    /// The power of ten that makes them integers, if they are short decimals.
    pub(crate) scale: Option<f64>,
}

impl Numbers {
    /// Examines a table with `width` columns. Infinities are skipped.
    pub(crate) fn of(table: &[f64], width: usize, rule: EqualLengths) -> Self {
        use EqualLengths::{Auto, Double, Half, Off, Single};
        let stored_as =
            |precision| Self { precision, scale: decimal_scale(table, width, precision) };
        match rule {
            Off => Self { precision: Off, scale: None },
            Double | Single => stored_as(rule),
            Half => match stored_as(Half) {
                Self { scale: None, .. } => stored_as(Double),
                decimals => decimals,
            },
            Auto => match stored_as(Double) {
                Self { scale: None, .. } if table.iter().all(|&x| f64::from(x as f32) == x) => {
                    stored_as(Single)
                }
                doubles => doubles,
            },
        }
    }

    /// The relative error of a number that was rounded once.
    pub(crate) fn unit_roundoff(self) -> f64 {
        match self.precision {
            EqualLengths::Off => 0.0,
            EqualLengths::Half => 0.5f64.powi(11),
            EqualLengths::Single => f64::from(f32::EPSILON) / 2.0,
            EqualLengths::Auto | EqualLengths::Double => f64::EPSILON / 2.0,
        }
    }

    /// The relative error of a number that a few operations have made, such as a rotation. In
    /// 32 bits a generous bound would cost real digits.
    pub(crate) fn relative_error(self) -> f64 {
        let roundings = if self.precision == EqualLengths::Double { 8.0 } else { 2.0 };
        roundings * self.unit_roundoff()
    }

    /// How far each point may be from the one that was meant.
    ///
    /// A point near the origin was often computed from larger numbers, so none counts as smaller
    /// than the median. The greatest would let one outlier blur all others.
    pub(crate) fn point_errors(self, coordinates: &[f64], dimension: usize) -> Vec<f64> {
        let norm = |point: &[f64]| point.iter().copied().fold(0.0, f64::hypot);
        let norms: Vec<f64> = coordinates.chunks(dimension).map(norm).collect();
        let mut sorted = norms.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        let median = sorted.get(sorted.len() / 2).copied().unwrap_or(0.0);
        norms.iter().map(|norm| norm.max(median) * self.relative_error()).collect()
    }
}

/// The least power of ten for which each number is what a short decimal is stored as.
fn decimal_scale(table: &[f64], width: usize, precision: EqualLengths) -> Option<f64> {
    let finite = || table.iter().copied().filter(|number| number.is_finite());
    let mut scale = 1.0;
    for number in finite() {
        while !is_decimal(number, scale, precision) {
            scale *= 10.0;
            if scale > LARGEST_SCALE {
                return None;
            }
        }
    }
    // An early number may have too many digits at the final scale.
    let are_short = finite().all(|number| is_decimal(number, scale, precision));
    let is_narrow = |column: usize| {
        let numbers = table.iter().skip(column).step_by(width).copied().filter(|x| x.is_finite());
        let low = numbers.clone().fold(f64::INFINITY, f64::min);
        let high = numbers.fold(f64::NEG_INFINITY, f64::max);
        (high - low) * scale <= WIDEST_SPREAD
    };
    (are_short && (0..width.min(table.len())).all(is_narrow)).then_some(scale)
}

fn is_decimal(number: f64, scale: f64, precision: EqualLengths) -> bool {
    let integer = (number * scale).round();
    let decimal = integer / scale;
    match precision {
        EqualLengths::Half => {
            let exponent = number.abs().log2().floor().max(-14.0);
            integer.abs() <= 1e3 && (decimal - number).abs() <= (exponent - 11.0).exp2()
        }
        EqualLengths::Single => integer.abs() <= 1e6 && decimal as f32 == number as f32,
        _ => integer.abs() < 1e15 && decimal == number,
    }
}
