//! Inputs that could stall are done, or given up, within a count of steps.

use std::fmt::Write;

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::control::Stopped;
use schreyer::invariants::distance::Tolerance;
use schreyer::invariants::signed::Shape;
use schreyer::{Control, ErrorKind, Options, PersistenceModule};
use schreyer_tests::cases;
use schreyer_tests::random::Random;

use crate::data_files::{npy, read};

/// H₁ of random points with a function, each of which has been moved by up to `shift` on each axis.
fn shaken(seed: u64, shift: f64, flags: &str) -> PersistenceModule {
    let mut random = Random::new(seed, 1);
    let mut table = "x,y,f\n".to_owned();
    for _ in 0..50 {
        let [x, y, f] =
            [(); 3].map(|()| random.rng.random::<f64>() + shift * random.rng.random::<f64>());
        writeln!(table, "{x},{y},{f}").unwrap();
    }
    let input = read(table, &format!("--function f {flags}")).unwrap();
    input.persistence_module(&Options::new().with_degree(1).with_verify(true)).unwrap()
}

fn noise(side: usize, channels: usize, degree: usize) -> PersistenceModule {
    let mut random = Random::new(0, 1);
    let pixels = (0..side * side * channels).map(|_| random.rng.random()).collect();
    let input = read(npy("|u1", false, &[side, side, channels], pixels), "").unwrap();
    input.persistence_module(&Options::new().with_degree(degree)).unwrap()
}

proptest! {
    #![proptest_config(cases(6))]

    /// By stability, the distance is at most the greatest change of a length or of the function.
    #[test]
    fn a_tiny_change_of_the_data_has_a_tiny_distance(seed: u64, exponent in 3..9i32, kind in 0..2usize) {
        let shift = 10f64.powi(-exponent);
        let [first, second] = [0.0, shift].map(|shift| shaken(seed, shift, ["--complex delaunay", "--field 3"][kind]));
        let found = first.distance(&second, 0.01, &Control::new().with_work_budget(20_000_000)).unwrap();
        prop_assert!(shift / 20.0 < found.distance && found.distance <= 2f64.sqrt() * shift, "{found:?}");
        prop_assert!(found.upper <= 1.01 * found.distance + 1e-13, "{found:?}");
    }
}

#[test]
fn an_absolute_tolerance_is_met_alone_or_ends_the_search_early() {
    let [first, second] = [1, 2].map(|seed| shaken(seed, 0.0, "--complex delaunay"));
    let gap = |relative, absolute| {
        let found = first
            .distance_within(&second, Tolerance::new(relative, absolute), &Control::new())
            .unwrap();
        found.upper - found.distance
    };
    assert!(gap(None, Some(1e-4)) <= 1e-4 && gap(None, None) > 1e-4);
    assert!((1e-3..=0.05).contains(&gap(Some(1e-9), Some(0.05))));
}

#[test]
fn an_image_is_as_far_from_its_noisy_copy_as_the_noise_is_large() {
    let control = Control::new().with_work_budget(20_000_000);
    for (flags, factor) in [("", 1.0), ("--complex cubical", 0.5)] {
        let [plain, noisy] = [0, 1].map(|noise: u8| {
            let mut random = Random::new(1, 1);
            let mut pixel =
                || random.rng.random_range(0..200) + noise * random.rng.random_range(0..3);
            let pixels = (0..2 * 24 * 24).map(|_| pixel()).collect();
            let input = read(npy("|u1", false, &[24, 24, 2], pixels), flags).unwrap();
            let minimized = input.minimized(&Options::new().with_degree(1)).unwrap();
            let module = minimized.persistence_module(&Options::new()).unwrap();
            module.scaled(&[factor; 2], &Control::new()).unwrap()
        });
        let found = plain.distance(&noisy, 1e-6, &control).unwrap();
        assert!((found.distance - 2.0 * factor).abs() < 1e-5 && found.upper < 2.0 * factor + 1e-9);
    }
}

#[test]
fn a_stopped_search_leaves_its_bounds() {
    let [first, second] = [1, 2].map(|seed| shaken(seed, 0.0, "--complex delaunay"));
    let control = Control::new().with_work_budget(50_000);
    assert_eq!(first.distance(&second, 1e-9, &control).unwrap_err().kind(), ErrorKind::Limit);
    let text = control.partial_result().unwrap();
    let bounds: Vec<f64> = text.split(' ').filter_map(|word| word.parse().ok()).collect();
    let found = first.distance(&second, 0.01, &Control::new()).unwrap();
    assert!(0.0 < bounds[0] && bounds[0] <= found.upper && found.distance <= bounds[1], "{text}");
}

#[test]
fn a_budget_ends_its_own_attempt_and_no_other_work() {
    let module = noise(8, 3, 0);
    let control = Control::new();
    let error = module.signed_bars(Shape::Hooks, &control.with_work_budget(1000)).unwrap_err();
    assert!(error.to_string().contains(&Stopped::WorkLimit.to_string()));
    assert!(!module.signed_bars(Shape::Hooks, &control).unwrap().is_empty());
}

#[test]
fn a_matrix_has_the_distances_of_its_pairs() {
    let control = Control::new();
    let module = |seed| {
        let mut random = Random::new(seed, 1);
        let pixels = (0..200).map(|_| random.rng.random()).collect();
        let input = read(npy("|u1", false, &[10, 10, 2], pixels), "--field 5").unwrap();
        input.persistence_module(&Options::new().with_degree(1)).unwrap()
    };
    let modules: Vec<_> = (0..5).map(module).collect();
    let matrix = PersistenceModule::distances(&modules, 0.1, &control).unwrap();
    for other in 1..5 {
        let pair = modules[0].distance(&modules[other], 0.1, &control).unwrap();
        assert!(
            matrix.distances()[0][other] <= pair.upper && pair.distance <= matrix.upper()[0][other]
        );
    }
}
