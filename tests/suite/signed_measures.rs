//! The Euler characteristic, smoothed measures and their sliced distances, against the definitions.

use std::f64::consts::PI;

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::invariants::sliced::SlicedWasserstein;
use schreyer::invariants::smoothing::{SmoothedAxis, Smoothing};
use schreyer::persistence::HilbertFunction;
use schreyer::rings::F2;
use schreyer::{Control, Options};
use schreyer_tests::cases;
use schreyer_tests::random::Random;

use crate::data_files::read;

type Measure = Vec<(Vec<f64>, i64)>;

/// Up to `most` points, with coordinates from −1 to 8.
fn random_measure(random: &mut Random, most: usize) -> Measure {
    let count = random.rng.random_range(0..=most);
    let mut point = || {
        let grade = random.grade().into_iter().map(|x| f64::from(x) - 1.0).collect();
        (grade, random.rng.random_range(-3..=3))
    };
    (0..count).map(|_| point()).collect()
}

fn weighted(measure: &Measure) -> impl Iterator<Item = (&[f64], i64)> {
    measure.iter().map(|(point, weight)| (&point[..], *weight))
}

/// The points of a grid with these sizes. The last axis runs fastest.
fn grid(sizes: &[usize]) -> Vec<Vec<f64>> {
    sizes.iter().fold(vec![Vec::new()], |points, &size| {
        let extended = |point: &Vec<f64>| -> Vec<_> {
            (0..size).map(|x| [&point[..], &[x as f64]].concat()).collect()
        };
        points.iter().flat_map(extended).collect()
    })
}

/// The Wasserstein distance on a line, by matching unit masses in ascending order. The measures are cut
/// off outside the box [0, 4] × [0, 6], which is extended by an eighth.
fn projected_distance(first: &Measure, second: &Measure, angle: f64) -> f64 {
    const TOP: f64 = 1.125;
    let mut masses = [Vec::new(), Vec::new()];
    for (measure, side) in [(first, 1), (second, -1)] {
        for (point, weight) in measure {
            let (x, y) = ((point[0] / 4.0).clamp(0.0, TOP), (point[1] / 6.0).clamp(0.0, TOP));
            for (x, y, sign) in [(x, y, 1), (TOP, y, -1), (x, TOP, -1), (TOP, TOP, 1)] {
                let copies =
                    vec![x * angle.cos() + y * angle.sin(); weight.unsigned_abs() as usize];
                masses[usize::from(side * sign * weight > 0)].extend(copies);
            }
        }
    }
    masses.iter_mut().for_each(|positions| positions.sort_by(f64::total_cmp));
    masses[0].iter().zip(&masses[1]).map(|(a, b)| (a - b).abs()).sum()
}

proptest! {
    #![proptest_config(cases(20))]

    #[test]
    fn the_euler_characteristic_is_the_alternating_sum_of_the_homology(seed: u64, parameters in 1..4usize, critical in 1..4usize) {
        let mut random = Random::new(seed, parameters);
        let complex = random.complex(&F2, 6, 5, critical);
        let control = Control::new();
        let euler = complex.euler_characteristic(usize::MAX, &control).unwrap();
        let homology = [0, 1, 2, 3].map(|degree| {
            let table = complex.homology(degree).unwrap().betti_table(&Default::default());
            HilbertFunction::new(&table.unwrap(), complex.grid())
        });
        let sizes: Vec<usize> = random.ends().into_iter().map(|end| end as usize).collect();
        for grade in grid(&sizes) {
            let [h0, h1, h2, h3] = homology.each_ref().map(|function| function.at(&grade).unwrap());
            prop_assert_eq!(euler.at(&grade).unwrap(), h0 - h1 + h2 - h3);
        }
        complex.verify_euler_characteristic(&euler, usize::MAX, &control).unwrap();
    }

    /// The homology comes from collapsed complexes, and the Euler characteristic from whole ones.
    #[test]
    fn so_is_that_of_each_filtration_of_points(seed: u64, kind in 0..5usize) {
        let kinds = ["--bifil degree", "--function f", "--function f --maxdist 3", "--function f --complex delaunay", "--complex core --ks 1,2"];
        let mut random = Random::on_grid(seed, 3, 6);
        let rows: String = (0..6).map(|_| random.grade()).map(|row| format!("{},{},{}\n", row[0], row[1], row[2])).collect();
        let input = read(format!("x,y,f\n{rows}"), &format!("--datatype points --columns x,y {}", kinds[kind])).unwrap();
        let control = Control::new();
        let grades: Vec<_> = grid(&[12, 8]).iter().map(|at| vec![at[0] - 5.99, at[1] + 0.01]).collect();
        let values = |function: schreyer::Hilbert| -> Vec<i64> {
            function.at(&grades, &control).unwrap().iter().map(|(_, value)| value).collect()
        };
        let mut rest = values(input.euler_characteristic(None, &Options::new()).unwrap());
        for (degree, sign) in [1, -1, 1, -1].into_iter().enumerate() {
            let dimensions = values(input.hilbert(&Options::new().with_degree(degree)).unwrap());
            rest.iter_mut().zip(dimensions).for_each(|(value, own)| *value -= sign * own);
        }
        prop_assert!(rest.iter().all(|&value| value == 0), "{rest:?}");
    }

    #[test]
    fn a_smoothed_measure_is_a_sum_of_gaussians(seed: u64, axes in prop::collection::vec((1..9usize, 0.01..5.0f64), 1..4), is_sorted: bool) {
        let mut measure = random_measure(&mut Random::on_grid(seed, axes.len(), 10), 30);
        if is_sorted {
            measure.sort_by(|a, b| a.partial_cmp(b).unwrap());
        }
        let axis = |&(size, deviation): &(usize, f64)| SmoothedAxis::new([0.3, size as f64 - 0.7 + 1e-15], size, deviation).unwrap();
        let found = Smoothing::new(axes.iter().map(axis).collect()).unwrap().values(weighted(&measure), &Control::new()).unwrap();
        let grades = grid(&axes.iter().map(|axis| axis.0).collect::<Vec<_>>());
        prop_assert_eq!(found.len(), grades.len());
        for (value, grade) in found.into_iter().zip(grades) {
            let gaussian = |(point, weight): (&[f64], i64)| {
                let squares = (0..axes.len()).map(|i| ((grade[i] + 0.3 - point[i]) / axes[i].1).powi(2));
                weight as f64 * (-squares.sum::<f64>() / 2.0).exp()
            };
            prop_assert!((value - weighted(&measure).map(gaussian).sum::<f64>()).abs() < 1e-10);
        }
    }

    /// There are more measures than one block holds.
    #[test]
    fn a_sliced_distance_is_a_mean_of_matchings(seed: u64, count in 1..100usize, directions in 1..4usize) {
        let mut random = Random::on_grid(seed, 2, 10);
        let measures: Vec<_> = (0..count).map(|_| random_measure(&mut random, 4)).collect();
        let metric = SlicedWasserstein::new(&[[0.0, 4.0], [0.0, 6.0]], directions).unwrap();
        let boxed: Vec<_> = measures.iter().map(|one| metric.measure(weighted(one)).unwrap()).collect();
        let matrix = metric.distances(&boxed, None, &Control::new()).unwrap();
        for (i, j) in (0..count).flat_map(|i| (0..count).step_by(7).map(move |j| (i, j))) {
            let angles = (0..directions).map(|k| PI * (k as f64 + 0.5) / directions as f64);
            let sum: f64 = angles.map(|angle| projected_distance(&measures[i], &measures[j], angle)).sum();
            prop_assert!((matrix[i][j] - sum / directions as f64).abs() < 1e-8);
            prop_assert!(matrix[i][j] == matrix[j][i] && matrix[i][i] == 0.0);
        }
        let last_rows = metric.distances(&boxed[count / 2..], Some(&boxed), &Control::new()).unwrap();
        prop_assert_eq!(last_rows, &matrix[count / 2..]);
    }
}
