//! Landscapes meet their definition.

use proptest::prelude::*;
use schreyer::Control;
use schreyer::invariants::landscape::{Landscape, grid_with_few_diagonals};
use schreyer::rings::{F2, Field};
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_three_fields};

use super::modules::Sample;

const LEVELS: usize = 3;

/// At halves of integers every value is one too, so the rank is tried between them.
fn by_definition<F: Field>(sample: &Sample<F>, grade: &[f64], level: usize) -> f64 {
    let moved = |step: f64| grade.iter().map(|c| c + step).collect::<Vec<_>>();
    let radii = (0..30).map(|half| f64::from(half) / 2.0 + 0.25);
    let reached = radii.take_while(|&radius| sample.rank(&moved(-radius), &moved(radius)) >= level);
    reached.count() as f64 / 2.0
}

fn values_meet_the_definition<F: Field>(k: &F, seed: u64, parameters: usize) {
    let control = Control::new();
    let mut random = Random::new(seed, parameters);
    let sample = Sample::new(k, &mut random, 7, 7);
    let mut grade = |_| {
        let sums = random.grade().into_iter().zip(random.grade());
        sums.map(|(a, b)| f64::from(a + b + 1) / 2.0).collect()
    };
    let grades: Vec<Vec<f64>> = (0..20).map(&mut grade).collect();
    let module = sample.module();
    let landscape = Landscape::at(&module, &grades, LEVELS, &control).unwrap();
    landscape.verify(&module, &control).unwrap();
    for ((grade, values), given) in landscape.iter().zip(&grades) {
        assert_eq!(grade, given);
        let expected: Vec<_> = (1..=LEVELS).map(|k| by_definition(&sample, grade, k)).collect();
        assert_eq!(values, expected, "{grade:?}");
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn a_value_is_the_greatest_radius_with_that_rank(seed: u64, parameters in 1..=4usize) {
        over_three_fields!(values_meet_the_definition(seed, parameters));
    }

    #[test]
    fn a_grid_covers_its_ranges_and_agrees_with_single_grades(
        seed: u64,
        starts in prop::array::uniform2(-2.0..2.0f64),
        lengths in prop::array::uniform2(0.1..9.0f64),
    ) {
        let control = Control::new();
        let ranges = [0, 1].map(|axis| [starts[axis], starts[axis] + lengths[axis]]);
        let grid = grid_with_few_diagonals(&ranges, 7).unwrap();
        for (axis, [low, high]) in ranges.into_iter().enumerate() {
            let values = grid.axis(axis);
            prop_assert!(values.len() == 7 && values[0] <= low && high <= values[6]);
            prop_assert!(values[6] - values[0] < 1.14 * (high - low));
        }
        let module = Sample::new(&F2, &mut Random::new(seed, 2), 7, 7).module();
        for (grade, values) in Landscape::on_grid(&module, &grid, 2, &control).unwrap().iter() {
            let alone = Landscape::at(&module, &[grade.to_vec()], 2, &control).unwrap();
            prop_assert!(values.iter().zip(alone.values()).all(|(a, b)| (a - b).abs() < 1e-12));
        }
    }
}

#[test]
fn what_has_no_landscape_or_cannot_be_held_is_refused() {
    let control = Control::new();
    let module = Sample::new(&F2, &mut Random::new(1, 2), 3, 2).module();
    let at = |grade: &[f64], levels| Landscape::at(&module, &[grade.to_vec()], levels, &control);
    assert!(at(&[0.0, 0.0], 1).is_ok());
    assert!(at(&[0.0], 1).is_err() && at(&[0.0, f64::INFINITY], 1).is_err());
    assert!(at(&[0.0, 0.0], 0).is_err() && at(&[0.0, 0.0], usize::MAX).is_err());
    let vast = grid_with_few_diagonals(&[[0.0, 1.0]; 2], 100_000).unwrap();
    let error = Landscape::on_grid(&module, &vast, 1, &control).unwrap_err();
    assert!(error.to_string().contains("too large"));
}

#[test]
fn a_scaled_module_is_the_one_on_the_scaled_grid_even_if_values_merge() {
    let control = Control::new();
    let sample = Sample::new(&F2, &mut Random::new(5, 2), 7, 7);
    let scaled = |factors: &[f64]| sample.module().scaled(factors, &control);
    assert_eq!(scaled(&[3.0, 0.5]).unwrap(), sample.on(&|axis, c| c * [3.0, 0.5][axis]));
    assert!(
        scaled(&[1.0]).is_err() && scaled(&[1.0, 0.0]).is_err() && scaled(&[1e308; 2]).is_err()
    );

    let flat = sample.on(&|_, c| c / 100.0).scaled(&[5e-324; 2], &control).unwrap();
    assert_eq!(flat.relations().len(), 0);
    assert_eq!(flat.generators().len(), sample.rank(&[9.0; 2], &[9.0; 2]));
}
