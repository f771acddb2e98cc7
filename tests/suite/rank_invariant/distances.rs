//! The bounds on the matching distance hold on every line that is tried.

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::invariants::distance::MatchingDistance;
use schreyer::persistence::Module;
use schreyer::rings::{F2, Field, Fp};
use schreyer::{Bar, Control, Line};
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_three_fields};

use super::modules::Sample;

const TOLERANCE: f64 = 0.1;

/// Over all partial matchings, by the set of `others` that is taken so far.
fn bottleneck(bars: &[Bar], others: &[Bar]) -> f64 {
    let gap = |a: f64, b: f64| if a == b { 0.0 } else { (a - b).abs() };
    let alone = |bar: &Bar| (bar.death - bar.birth) / 2.0;
    let mut costs = vec![f64::INFINITY; 1 << others.len()];
    for (taken, cost) in costs.iter_mut().enumerate() {
        let left_out = (0..others.len()).filter(|index| taken >> index & 1 == 0);
        *cost = left_out.map(|index| alone(&others[index])).fold(0.0, f64::max);
    }
    for bar in bars {
        for taken in 0..costs.len() {
            costs[taken] = costs[taken].max(alone(bar));
            for (index, other) in others.iter().enumerate().filter(|one| taken >> one.0 & 1 == 0) {
                let step = gap(bar.birth, other.birth).max(gap(bar.death, other.death));
                costs[taken] = costs[taken].min(step.max(costs[taken | 1 << index]));
            }
        }
    }
    costs[0]
}

fn on_line<F: Field>(modules: &[Module<F>; 2], line: &Line) -> f64 {
    let [bars, others] = modules.each_ref().map(|one| one.barcode(line, &Control::new()).unwrap());
    bottleneck(&bars, &others)
}

fn random_line(random: &mut Random) -> Line {
    let ends = random.ends();
    let rng = &mut random.rng;
    let point = ends.iter().map(|&end| rng.random_range(-1.0..f64::from(end))).collect();
    let mut direction: Vec<f64> =
        ends.iter().map(|_| rng.random::<f64>().powi(-1).min(1e6)).collect();
    direction[rng.random_range(0..ends.len())] = 1.0;
    Line::new(point, direction).unwrap()
}

fn bounds_hold<F: Field>(k: &F, seed: u64, parameters: usize) {
    let control = Control::new();
    let mut random = Random::new(seed, parameters);
    let samples = [0, 1].map(|_| {
        let sample = Sample::new(k, &mut random, 5, 3);
        if seed.is_multiple_of(2) { sample.made_finite() } else { sample }
    });
    let modules = [samples[0].module(), samples[1].on(&|axis, c| c * 1.1 - axis as f64 / 7.0)];
    let found = MatchingDistance::new(&modules[0], &modules[1], TOLERANCE, &control).unwrap();
    found.verify(&modules[0], &modules[1], &control).unwrap();

    let attained = on_line(&modules, &found.line);
    assert!(attained == found.distance || (attained - found.distance).abs() < 1e-9);
    assert_eq!(found.line.direction().iter().copied().fold(f64::INFINITY, f64::min), 1.0);
    assert!(found.upper <= found.distance * (1.0 + TOLERANCE) + 1e-12);
    for _ in 0..100 {
        let line = random_line(&mut random);
        assert!(on_line(&modules, &line) <= found.upper + 1e-9, "{line}: {found:?}");
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn the_distance_is_attained_and_no_line_is_above_the_bound(seed: u64, parameters in 1..=3usize) {
        over_three_fields!(bounds_hold(seed, parameters));
    }

    #[test]
    fn a_close_search_finds_no_line_above_the_bound_of_a_rough_one(seed: u64) {
        let control = Control::new();
        let mut random = Random::on_grid(seed, 2, 100);
        let [first, second] =
            [0, 1].map(|_| Sample::new(&F2, &mut random, 8, 24).made_finite().module());
        let found = [1.0, 0.2, 0.03]
            .map(|tolerance| MatchingDistance::new(&first, &second, tolerance, &control).unwrap());
        found[2].verify(&first, &second, &control).unwrap();
        for one in &found {
            prop_assert!(found.iter().all(|other| other.distance <= one.upper), "{found:?}");
        }
    }

    #[test]
    fn a_shift_of_a_module_with_a_free_summand_is_its_length(seed: u64, parameters in 1..=3usize) {
        let control = Control::new();
        let sample = Sample::new(&F2, &mut Random::new(seed, parameters), 5, 3);
        let module = sample.module();
        let shifted = sample.on(&|axis, c| c + 0.25 / (axis + 1) as f64);
        let found = MatchingDistance::new(&module, &shifted, TOLERANCE, &control).unwrap();
        prop_assert!(found.distance <= 0.25 + 1e-12 && 0.25 <= found.upper + 1e-12, "{found:?}");
        let same = MatchingDistance::new(&module, &module, TOLERANCE, &control).unwrap();
        prop_assert_eq!((same.distance, same.upper), (0.0, 0.0));
    }
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let mut random = Random::on_grid(3, 2, 100);
    let [first, second] =
        [0, 1].map(|_| Sample::new(&F2, &mut random, 20, 20).made_finite().module());
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| MatchingDistance::new(&first, &second, 0.05, &Control::new()).unwrap())
    });
    assert!(one == three && one.distance > 0.0);
}

#[test]
fn modules_that_do_not_meet_and_bad_tolerances_are_refused() {
    let module = |prime: u64, parameters: usize| {
        Sample::new(&Fp::new(prime).unwrap(), &mut Random::new(1, parameters), 3, 2).module()
    };
    let distance = |other: &Module<Fp>, tolerance: f64| {
        MatchingDistance::new(&module(3, 2), other, tolerance, &Control::new())
    };
    assert!(distance(&module(3, 2), 0.1).is_ok());
    assert!(distance(&module(5, 2), 0.1).unwrap_err().to_string().contains("fields"));
    assert!(distance(&module(3, 3), 0.1).unwrap_err().to_string().contains("parameters"));
    assert!([0.0, -1.0, f64::NAN].iter().all(|&bad| distance(&module(3, 2), bad).is_err()));
}
