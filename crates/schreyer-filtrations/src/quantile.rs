//! Selecting among all distances of a metric space, which may be too many to store.

use rayon::prelude::*;
use schreyer_control::Control;

use crate::{Error, MAX_POINTS, Metric};

const SAMPLE: usize = 1 << 12;
const MAX_STORED: usize = 1 << 23;
const DIGIT_BITS: u32 = 16;

/// RIVET's default radius: position ⌊(N + 1)/5⌋, from 0, among the N sorted distances and one more zero.
/// Among more than [`MAX_POINTS`] points, it is that of a sample.
pub(crate) fn default_radius(metric: &Metric, control: &Control) -> Result<f64, Error> {
    if metric.len() > MAX_POINTS {
        return default_radius(&metric.sample(SAMPLE), control);
    }
    match (pair_count(metric) + 1) / 5 {
        0 => Ok(0.0),
        position => select(metric, position - 1, MAX_STORED, control),
    }
}

fn pair_count(metric: &Metric) -> usize {
    metric.len() * metric.len().saturating_sub(1) / 2
}

/// The distance at a position, from 0, in their sorted list.
///
/// Distances sort as their bits do. Each pass fixes one more digit of the answer by counting, until
/// the distances that start with those digits are few enough to store.
fn select(
    metric: &Metric,
    mut position: usize,
    max_stored: usize,
    control: &Control,
) -> Result<f64, Error> {
    let mut prefix = 0;
    let mut remaining_bits = u64::BITS;
    let mut candidates = pair_count(metric);
    while remaining_bits > 0 {
        let candidates_at = |a: usize| {
            let row = (0..a).map(move |b| metric.distance(a, b).to_bits());
            row.filter(move |bits| bits.unbounded_shr(remaining_bits) == prefix)
        };
        if candidates <= max_stored {
            let mut stored = Vec::with_capacity(candidates);
            for a in 0..metric.len() {
                control.check()?;
                stored.extend(candidates_at(a));
            }
            return Ok(f64::from_bits(*stored.select_nth_unstable(position).1));
        }
        let threads = rayon::current_num_threads();
        let count_digits = |thread: usize| {
            let mut counts = vec![0usize; 1 << DIGIT_BITS];
            for a in (thread..metric.len()).step_by(threads) {
                control.check()?;
                for bits in candidates_at(a) {
                    counts[(bits >> (remaining_bits - DIGIT_BITS)) as usize % (1 << DIGIT_BITS)] +=
                        1;
                }
            }
            Ok(counts)
        };
        let counts: Vec<_> =
            (0..threads).into_par_iter().map(count_digits).collect::<Result<_, Error>>()?;
        for digit in 0..1 << DIGIT_BITS {
            candidates = counts.iter().map(|thread| thread[digit]).sum();
            if position < candidates {
                prefix = prefix << DIGIT_BITS | digit as u64;
                break;
            }
            position -= candidates;
        }
        remaining_bits -= DIGIT_BITS;
    }
    Ok(f64::from_bits(prefix))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn selection_agrees_with_sorting_however_little_is_stored() {
        let coordinates = (0..24).map(|index| f64::from(index * index % 7) / 3.0).collect();
        let metric = Metric::euclidean(2, coordinates).unwrap();
        let pairs = (0..12).flat_map(|a| (0..a).map(move |b| (a, b)));
        let mut sorted: Vec<f64> = pairs.map(|(a, b)| metric.distance(a, b)).collect();
        sorted.sort_by(f64::total_cmp);
        for position in (0..sorted.len()).step_by(13) {
            for max_stored in [0, 9, 100] {
                let found = select(&metric, position, max_stored, &Control::new());
                assert_eq!(found, Ok(sorted[position]));
            }
        }
    }
}
