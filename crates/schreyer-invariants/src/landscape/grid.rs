//! A grid with few diagonals, on which a landscape is fast to compute.

use schreyer_persistence::{Error, Grid};
use schreyer_poly::Error as Algebra;

/// How much longer than its range an axis may be made.
const MAX_STRETCH: f64 = 1.125;
/// The binary digits that the unit keeps.
const UNIT_BITS: i32 = 10;

/// A grid with `size` evenly spaced values on each axis, which covers the range given for that axis
/// and is about an eighth longer at most. A range of one value gives just that.
///
/// A landscape costs one barcode for each diagonal that has a grade on it. Here all steps are small
/// multiples of one unit, and exact in binary, so in n parameters there are some multiple of
/// sizeⁿ⁻¹ diagonals, and not sizeⁿ.
pub fn grid_with_few_diagonals(ranges: &[[f64; 2]], size: usize) -> Result<Grid, Error> {
    grid_of_sizes_with_few_diagonals(ranges, &vec![size; ranges.len()])
}

/// Like [`grid_with_few_diagonals`], with a number of values for each axis.
pub fn grid_of_sizes_with_few_diagonals(
    ranges: &[[f64; 2]],
    sizes: &[usize],
) -> Result<Grid, Error> {
    if sizes.len() != ranges.len() {
        return Err(Algebra::Mismatch("numbers of sizes and ranges").into());
    } else if !sizes.iter().all(|size| (2..=1 << 24).contains(size)) {
        return Err(Algebra::Hypothesis("a grid needs from 2 to 2^24 values on each axis").into());
    } else if !ranges.iter().all(|[low, high]| low <= high && (high - low).is_finite()) {
        return Err(Algebra::Hypothesis("the range of an axis must be finite and ascend").into());
    }
    let steps_from = |start: &dyn Fn(&[f64; 2]) -> f64| -> Vec<f64> {
        let step =
            |(range, size): (&[f64; 2], &usize)| (range[1] - start(range)) / (size - 1) as f64;
        ranges.iter().zip(sizes).map(step).collect()
    };
    let steps = steps_from(&|range| range[0]);
    let multiples = small_multiples(&steps);
    let unit_for = |steps: &[f64]| {
        let units = steps.iter().zip(&multiples).filter(|(_, multiple)| **multiple > 0.0);
        units.map(|(step, multiple)| step / multiple).fold(f64::MIN_POSITIVE, f64::max)
    };

    let quantum = 2f64.powi((unit_for(&steps).log2().floor() as i32 - UNIT_BITS).max(-1000));
    let start =
        |&[low, high]: &[f64; 2]| if low < high { low - low.rem_euclid(quantum) } else { low };
    let unit = (unit_for(&steps_from(&start)) / quantum).ceil() * quantum;
    let axis = |((range, multiple), &size): ((&[f64; 2], &f64), &usize)| {
        let mut values: Vec<f64> =
            (0..size).map(|index| start(range) + index as f64 * multiple * unit).collect();
        values.dedup();
        values
    };
    Grid::new(ranges.iter().zip(&multiples).zip(sizes).map(axis).collect())
}

/// Small integers whose ratios are those of the steps, within the stretch.
fn small_multiples(steps: &[f64]) -> Vec<f64> {
    let least = steps.iter().copied().filter(|&step| step > 0.0).fold(f64::INFINITY, f64::min);
    let mut multiples = Vec::new();
    // With nine parts in the least step, rounding down loses no more than the stretch gives.
    for parts in 1..=9 {
        let exact = |step: &f64| step / least * f64::from(parts);
        multiples = steps.iter().map(|step| (exact(step) + 1e-9).floor()).collect();
        if steps
            .iter()
            .zip(&multiples)
            .all(|(step, multiple)| exact(step) <= multiple * MAX_STRETCH)
        {
            break;
        }
    }
    multiples
}
