//! From computed radii to the axis of the radius.

use rayon::prelude::*;

use crate::EqualLengths;
use crate::lengths::{Estimate, merge_sorted};

/// The rank of a simplex that never enters.
pub(super) const ABSENT: i32 = i32::MAX;

/// A radius, with the number of the simplex or point that owns it.
#[derive(Clone, Copy, Default)]
pub(super) struct Radius {
    pub(super) value: f64,
    error: f32,
    pub(super) owner: u32,
}

impl Radius {
    /// `error` is the error of the sites, and `roundings` is the number of roundings in the
    /// computation.
    #[inline]
    pub(super) fn new(value: f64, error: f64, roundings: f64, owner: usize) -> Self {
        // A relative error fits 32 bits at every scale. Below the error itself, digits mean nothing.
        let relative = if value > 0.0 { (error / value).min(1.0) } else { 0.0 };
        Self { value, error: (relative + roundings * f64::EPSILON) as f32, owner: owner as u32 }
    }

    pub(super) fn owned_by(self, owner: usize) -> Self {
        Self { owner: owner as u32, ..self }
    }

    fn estimate(&self) -> Estimate {
        Estimate { value: self.value, error: self.value * f64::from(self.error) }
    }
}

pub(super) fn sort(radii: &mut [Radius]) {
    // No radius is negative, so they sort as their bits do.
    radii.par_sort_unstable_by_key(|radius| radius.value.to_bits());
}

/// Merges sorted radii that differ only by rounding, and calls `assign` with the owner and the rank
/// of each. Returns the value of each rank. A radius above `largest` gets the rank [`ABSENT`].
pub(super) fn rank(
    radii: &mut [Radius],
    rule: EqualLengths,
    largest: f64,
    assign: &mut dyn FnMut(u32, i32),
) -> Vec<f64> {
    let has_zero = radii.first().is_some_and(|radius| radius.value == 0.0);
    let is_off = rule == EqualLengths::Off;
    if !is_off {
        merge_sorted(radii, Radius::estimate, |radius, value| radius.value = value);
    }
    let mut values = Vec::new();
    let mut is_within = true;
    for class in radii.chunk_by(|a, b| a.value == b.value) {
        let is_low = |radius: &Radius| !is_off && radius.estimate().is_within(largest);
        let is_zero = has_zero && values.is_empty();
        is_within &= is_zero || class[0].value <= largest || class.iter().all(is_low);
        if is_within {
            values.push(if is_zero { 0.0 } else { class[0].value });
        }
        let rank = if is_within { values.len() as i32 - 1 } else { ABSENT };
        class.iter().for_each(|radius| assign(radius.owner, rank));
    }
    values
}

/// The upper ends of `count` equal bins from 0 to `end`. Values may exceed `end` only by rounding.
pub(super) fn bin_edges(values: &[f64], end: f64, count: usize, rule: EqualLengths) -> Vec<f64> {
    let tolerance = if rule == EqualLengths::Off { 0.0 } else { 16.0 * f64::EPSILON };
    let edge = |bin: f64| {
        let edge = end * bin / count as f64;
        let reach = if bin == count as f64 { f64::MAX } else { edge * (1.0 + tolerance) };
        let included = &values[..values.partition_point(|&value| value <= reach)];
        included.last().map_or(edge, |last| last.max(edge))
    };
    if count == 0 || end == 0.0 {
        return Vec::new();
    }
    // There may be far more bins than values, so only those next to a value are listed.
    let mut bins: Vec<f64> = Vec::new();
    for value in values {
        let bin = (value / end * count as f64).ceil();
        for bin in [bin - 1.0, bin, bin + 1.0].map(|bin| bin.clamp(1.0, count as f64)) {
            if bins.last().is_none_or(|&last| last < bin) {
                bins.push(bin);
            }
        }
    }
    bins.into_iter().map(edge).collect()
}
