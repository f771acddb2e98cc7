//! Arithmetic on all points of a leaf at once. The compiler turns these loops into vector instructions.

use crate::MetricKind;

/// The number of points in a leaf.
pub(crate) const LEAF_SIZE: usize = 32;

/// A number for each point of a leaf.
pub(super) type Lanes = [f64; LEAF_SIZE];
/// A bit for each point of a leaf.
pub(super) type Mask = u32;

/// Unlike `f64::max`, this becomes one vector instruction.
#[inline(always)]
pub(super) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(super) fn mask_where(test: impl Fn(usize) -> bool) -> Mask {
    let mut mask = 0;
    for lane in 0..LEAF_SIZE {
        mask |= Mask::from(test(lane)) << lane;
    }
    mask
}

/// The lanes whose bit is set, in ascending order.
#[inline(always)]
pub(super) fn members(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then_some(mask.trailing_zeros() as usize % LEAF_SIZE);
        mask &= mask.wrapping_sub(1);
        lane
    })
}

/// Adds the difference on one more axis to a key.
#[inline(always)]
pub(super) fn extended(kind: MetricKind, key: f64, step: f64) -> f64 {
    match kind {
        MetricKind::Euclidean | MetricKind::Cosine => key + step * step,
        MetricKind::Manhattan => key + step.abs(),
        MetricKind::Chebyshev => greater(key, step.abs()),
    }
}

/// The distance from a coordinate to an interval.
#[inline(always)]
pub(super) fn gap(coordinate: f64, [low, high]: [f64; 2]) -> f64 {
    greater(greater(low - coordinate, coordinate - high), 0.0)
}

#[inline(always)]
pub(super) fn keys_to_point(
    kind: MetricKind,
    leaf: &[Lanes],
    point: impl Iterator<Item = f64>,
) -> Lanes {
    keys_to(kind, leaf, point, |own, other| own - other)
}

/// The keys to the nearest points of a box.
#[inline(always)]
pub(super) fn keys_to_box(kind: MetricKind, leaf: &[Lanes], sides: &[[f64; 2]]) -> Lanes {
    keys_to(kind, leaf, sides.iter().copied(), gap)
}

/// Each arm has a constant metric, so that no loop branches on it.
#[inline(always)]
fn keys_to<T: Copy>(
    kind: MetricKind,
    leaf: &[Lanes],
    target: impl Iterator<Item = T>,
    step: impl Fn(f64, T) -> f64,
) -> Lanes {
    use MetricKind::{Chebyshev, Cosine, Euclidean, Manhattan};
    match kind {
        Euclidean | Cosine => accumulate(Euclidean, leaf, target, step),
        Manhattan => accumulate(Manhattan, leaf, target, step),
        Chebyshev => accumulate(Chebyshev, leaf, target, step),
    }
}

#[inline(always)]
fn accumulate<T: Copy>(
    kind: MetricKind,
    leaf: &[Lanes],
    target: impl Iterator<Item = T>,
    step: impl Fn(f64, T) -> f64,
) -> Lanes {
    let mut keys = [0.0; LEAF_SIZE];
    for (axis, other) in leaf.iter().zip(target) {
        for lane in 0..LEAF_SIZE {
            keys[lane] = extended(kind, keys[lane], step(axis[lane], other));
        }
    }
    keys
}
