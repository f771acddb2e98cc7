//! The default window, found from the Hilbert signed measure.
//!
//! 1. Drop each grade that lies beyond a wide gap on some axis. The later steps start from the
//!    remaining grades, so far points added to a cloud leave the window exactly as it was.
//! 2. If many grades remain, end each axis at a high quantile.
//! 3. Extend each axis until the features that are wide on the other axes have ended.
//! 4. Take in the grades that lie just outside, unless the tail goes on beyond them.

use super::{Weighted, beyond, bounding_box};

/// A gap above the values of an axis is wide if it is this many times their range.
const UPPER_GAP: f64 = 3.0;
/// The same for a gap below them.
const LOWER_GAP: f64 = 10.0;
/// An axis with fewer values has no outliers.
const FEWEST_VALUES: usize = 8;
/// A module with fewer grades has no tail.
const FEWEST_GRADES_FOR_TAIL: usize = 1000;
/// One grade in this many belongs to the tail.
const TAIL: usize = 50;
/// The number of lines parallel to an axis on which the ends of features are found.
const LINES: usize = 17;
/// A feature is wide if it meets this many of the lines.
const WIDE: usize = 9;
/// A feature that is born past the box by this many times its length is an outlier, however wide.
const HORIZON: f64 = 25.0;
/// A grade is just outside if it is past the box by at most this fraction of its length.
const SLACK: f64 = 0.25;

pub(super) fn box_without_outliers(all: &[Weighted<'_>], parameters: usize) -> Vec<[f64; 2]> {
    let measure = without_cancellation(all);
    if measure.is_empty() {
        return bounding_box(all, parameters);
    }
    let gaps: Vec<_> = (0..parameters).map(|axis| between_gaps(&measure, axis)).collect();
    let mut core = up_to(&measure, &gaps);
    if core.is_empty() {
        core.clone_from(&measure);
    }

    let core_box = bounding_box(&core, parameters);
    let mut bulk = core_box.clone();
    if core.len() >= FEWEST_GRADES_FOR_TAIL {
        for (axis, range) in bulk.iter_mut().enumerate() {
            let quantile = sorted_values(&core, axis)[core.len() - core.len() / TAIL];
            if quantile > range[0] {
                range[1] = quantile;
            }
        }
    }
    for (range, [low, _]) in bulk.iter_mut().zip(&gaps) {
        range[0] = range[0].max(*low).min(range[1]);
    }

    let extended = |axis: usize| [bulk[axis][0], end_of_wide_features(&measure, &bulk, axis)];
    let extended: Vec<_> = (0..parameters).map(extended).collect();
    let mut limits = extended.clone();
    for (range, [_, last]) in limits.iter_mut().zip(core_box) {
        if beyond(*range, SLACK) >= last {
            range[1] = beyond(*range, SLACK);
        }
    }
    let kept = up_to(all, &limits);
    if kept.is_empty() {
        return extended;
    }
    let mut ranges = bounding_box(&kept, parameters);
    for (axis, [low, high]) in ranges.iter_mut().enumerate() {
        *high = high.max(extended[axis][1]);
        *low = low.max(gaps[axis][0]).min(*high);
    }
    ranges
}

/// Adds up the weights at each grade, and drops those that are zero.
fn without_cancellation<'a>(all: &[Weighted<'a>]) -> Vec<Weighted<'a>> {
    let mut sorted = all.to_vec();
    sorted.sort_unstable_by(|a, b| a.0.partial_cmp(b.0).expect("the grades are finite"));
    let total = |same: &[Weighted<'a>]| (same[0].0, same.iter().map(|(_, weight)| weight).sum());
    sorted.chunk_by(|a, b| a.0 == b.0).map(total).filter(|&(_, weight)| weight != 0).collect()
}

/// The grades that are at or below the upper end of each range.
fn up_to<'a>(measure: &[Weighted<'a>], ranges: &[[f64; 2]]) -> Vec<Weighted<'a>> {
    let is_below = |grade: &[f64]| grade.iter().zip(ranges).all(|(value, [_, end])| value <= end);
    measure.iter().copied().filter(|(grade, _)| is_below(grade)).collect()
}

fn sorted_values(measure: &[Weighted<'_>], axis: usize) -> Vec<f64> {
    let mut values: Vec<_> = measure.iter().map(|(grade, _)| grade[axis]).collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The last value before a wide gap on each side, or infinity. An upper gap has at least half of
/// the distinct values below it, and a lower gap at most a tenth.
fn between_gaps(measure: &[Weighted<'_>], axis: usize) -> [f64; 2] {
    let mut values = sorted_values(measure, axis);
    values.dedup();
    let count = values.len();
    if count < FEWEST_VALUES {
        return [f64::NEG_INFINITY, f64::INFINITY];
    }
    let is_upper_gap = |first: usize, last: usize| {
        values[last + 1] > beyond([values[first], values[last]], UPPER_GAP)
    };
    let upper_gap = |first| ((count - 1) / 2..count - 1).find(|&last| is_upper_gap(first, last));
    let top = values[upper_gap(0).unwrap_or(count - 1)];
    let is_lower_gap = |&i: &usize| values[i] - values[i - 1] > LOWER_GAP * (top - values[i]);
    let first = (1..=count / 10).rev().find(is_lower_gap);
    [
        first.map_or(f64::NEG_INFINITY, |first| values[first]),
        upper_gap(first.unwrap_or(0)).map_or(f64::INFINITY, |last| values[last]),
    ]
}

/// Lays lines parallel to an axis evenly through the box, and finds on each the last value at which
/// the dimension drops. Returns the value that `WIDE` of the lines reach, or the end of the box.
fn end_of_wide_features(measure: &[Weighted<'_>], bulk: &[[f64; 2]], axis: usize) -> f64 {
    let mut outside: Vec<_> = measure.iter().filter(|one| one.0[axis] > bulk[axis][1]).collect();
    outside.sort_unstable_by(|a, b| a.0[axis].total_cmp(&b.0[axis]));
    let horizon = beyond(bulk[axis], HORIZON);
    let end_on = |line: usize| {
        // Each other axis takes the positions in another order, which spreads the lines.
        let position = |(other, &[low, high]): (usize, &[f64; 2])| {
            let stride = 1 + 4 * (other - usize::from(other > axis));
            let share = ((line * stride % LINES) as f64 + 0.5) / LINES as f64;
            if other == axis { f64::INFINITY } else { low + (high - low) * share }
        };
        let corner: Vec<_> = bulk.iter().enumerate().map(position).collect();
        let is_below = |grade: &[f64]| grade.iter().zip(&corner).all(|(value, end)| value <= end);
        let mut end = bulk[axis][1];
        for same in outside.chunk_by(|a, b| a.0[axis] == b.0[axis]) {
            let value = same[0].0[axis];
            let change: i64 = same.iter().filter(|one| is_below(one.0)).map(|one| one.1).sum();
            if change < 0 {
                end = value;
            } else if change > 0 && value > horizon {
                break;
            }
        }
        end
    };
    let mut ends: Vec<_> = (0..LINES).map(end_on).collect();
    ends.sort_unstable_by(f64::total_cmp);
    ends[LINES - WIDE]
}
