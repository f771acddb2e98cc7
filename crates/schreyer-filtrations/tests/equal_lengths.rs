//! A cloud of integers has no rounding to fear. Any scaled, moved or turned copy of it must have
//! the same ties.

use proptest::prelude::*;
use schreyer_control::Control;
use schreyer_filtrations::{EqualLengths, Function, Metric, Rips, bin_edges};

/// Replaces each value by its place among the distinct ones.
fn ranks(values: &[f64]) -> Vec<usize> {
    let mut distinct = values.to_vec();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    values.iter().map(|value| distinct.partition_point(|other| other < value)).collect()
}

/// The ends and the length of each edge, in the order of `squares`.
fn edges(rips: &Rips) -> Vec<([u32; 2], f64)> {
    let filtration = rips.explicit(1, &Control::new()).unwrap();
    let mut edges: Vec<_> =
        filtration.cells(1).map(|(grade, ends)| ([ends[0], ends[1]], grade[0])).collect();
    edges.sort_by_key(|edge| edge.0);
    edges
}

fn lengths(rips: &Rips) -> Vec<f64> {
    edges(rips).into_iter().map(|edge| edge.1).collect()
}

fn squares(points: &[[i32; 2]]) -> Vec<i32> {
    let pairs = (0..points.len()).flat_map(|a| (0..a).map(move |b| (points[a], points[b])));
    pairs.map(|(a, b)| (a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2)).collect()
}

/// A copy of the cloud, and the length of its unit.
fn copy(points: &[[i32; 2]], kind: usize) -> (Metric, f64) {
    let unit = [0.1, 0.1, 0.1, 1.0 / 3.0, 0.1, 1.0 / 3.0, 1e-30, 1234.56789][kind];
    let place = |&point: &[i32; 2]| {
        let [x, y] = point.map(f64::from);
        match kind {
            0 => [(x + 5e10) / 10.0, (y - 77.0) / 10.0],
            1 => [x * 0.1 + 100.1, y * 0.1 - 0.3],
            2 => [0.1 * (x * 1f64.cos() - y * 1f64.sin()), 0.1 * (x * 1f64.sin() + y * 1f64.cos())],
            4 => [x, y].map(|c| f64::from(((c + 1001.0) / 10.0) as f32)),
            5 => [x, y].map(|c| f64::from(c as f32 * (1.0 / 3.0) + 0.7)),
            7 => [x, y].map(|c| c * 123_456_789.0 / 1e5),
            _ => [x * unit, y * unit],
        }
    };
    (Metric::euclidean(2, points.iter().flat_map(place).collect()).unwrap(), unit)
}

fn cloud() -> impl Strategy<Value = Vec<[i32; 2]>> {
    prop::collection::vec([0..7, 0..7], 6..20)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn lengths_tie_as_their_exact_squares_do(points in cloud(), kind in 0..8usize) {
        let exact: Vec<f64> = squares(&points).into_iter().map(f64::from).collect();
        prop_assert_eq!(ranks(&lengths(&Rips::new(copy(&points, kind).0))), ranks(&exact));
    }

    #[test]
    fn the_largest_scale_includes_its_equals(points in cloud(), kind in 0..8usize, most in 1..6) {
        let (metric, unit) = copy(&points, kind);
        let rips = Rips::new(metric).with_largest_scale(f64::from(most) * unit);
        let expected = squares(&points).into_iter().filter(|&square| square <= most * most);
        prop_assert_eq!(edges(&rips).len(), expected.count());
    }

    #[test]
    fn a_length_on_the_edge_of_a_bin_stays_in_it(points in cloud(), kind in 0..8usize, bins in 2..5) {
        let squares = squares(&points);
        let longest = *squares.iter().max().unwrap();
        let bin = |&square: &i32| (1..).find(|bin| square * bins * bins <= longest * bin * bin);
        let expected: Vec<f64> = squares.iter().filter_map(bin).map(f64::from).collect();
        let (metric, unit) = copy(&points, kind);
        let rips = Rips::new(metric).with_bins(vec![bins as usize]);
        if let Some(end) = rips.first_bin_end(&Control::new()).unwrap() {
            prop_assert_eq!(ranks(&lengths(&rips)), ranks(&expected));
            prop_assert!((end / unit * f64::from(bins) - f64::from(longest).sqrt()).abs() < 1e-4);
        } else {
            prop_assert!(squares.iter().collect::<std::collections::BTreeSet<_>>().len() <= bins as usize);
        }
    }

    #[test]
    fn functions_tie_as_they_do_on_integers(places in prop::collection::vec(0..12, 6..12), kind in 0..8usize) {
        // On a line all distances are integers, and so are the sums that decide each order.
        let points: Vec<_> = places.iter().map(|&x| [x, 1]).collect();
        let (metric, unit) = copy(&points, kind);
        let found = |function: Function| ranks(&function.values(&metric, &Control::new()).unwrap());
        let expected = |of_row: &dyn Fn(&[i32]) -> i32| {
            let at = |&x: &i32| {
                let mut row: Vec<i32> = places.iter().map(|y| (x - y).abs()).collect();
                row.sort();
                f64::from(of_row(&row))
            };
            ranks(&places.iter().map(at).collect::<Vec<_>>())
        };
        let within = |radius: i32| expected(&|row| row.partition_point(|&d| d <= radius) as i32);
        prop_assert_eq!(found(Function::NearestNeighbours(3)), expected(&|row| row[..4].iter().sum()));
        prop_assert_eq!(found(Function::Eccentricity(1.0)), expected(&|row| row.iter().sum()));
        prop_assert_eq!(found(Function::Eccentricity(2.0)), expected(&|row| row.iter().map(|d| d * d).sum()));
        prop_assert_eq!(found(Function::BallDensity(Some(3.0 * unit))), within(3));
        let mut sorted = [squares(&points), vec![0]].concat();
        sorted.sort();
        prop_assert_eq!(found(Function::BallDensity(None)), within(sorted[sorted.len() / 5].isqrt()));
    }
}

#[test]
fn the_gaussian_density_of_a_regular_polygon_is_constant() {
    let angles = (0..17).map(|corner| f64::from(corner) * std::f64::consts::TAU / 17.0);
    let corners = angles.flat_map(|angle| [angle.cos() + 30.0, angle.sin()]).collect();
    let metric = Metric::euclidean(2, corners).unwrap();
    let density = |metric| Function::GaussianDensity(None).values(metric, &Control::new()).unwrap();
    assert_eq!(ranks(&density(&metric)), [0; 17]);
    assert_ne!(ranks(&density(&metric.clone().with_equal_lengths(EqualLengths::Off))), [0; 17]);
}

fn on_a_line(places: &[f64]) -> Metric {
    Metric::euclidean(1, places.to_vec()).unwrap()
}

#[test]
fn lengths_that_differ_stay_apart() {
    for places in [
        &[1e9, 1e9 + 1.0, 1_000_000_002.000_01][..],
        &[0.0, 1.0 / 3.0, 2.0 / 3.0 + 1e-13],
        &[0.0, 1.0 / 3.0, 2.0 / 3.0 + 1e-13, 1e12],
    ] {
        assert_eq!(ranks(&lengths(&Rips::new(on_a_line(places))))[..3], [0, 2, 1], "{places:?}");
    }
}

#[test]
fn given_distances_are_never_merged() {
    let given = vec![0.3, 0.1 + 0.2, 0.7 - 0.4];
    let rips = Rips::new(Metric::from_upper_triangle(3, given.clone()).unwrap());
    assert_eq!(lengths(&rips), given);
    assert_eq!(lengths(&rips.with_largest_scale(0.3)).len(), 2);
    let single = Metric::from_upper_triangle(2, vec![f64::from(0.3f32)]).unwrap();
    assert_eq!(lengths(&Rips::new(single).with_largest_scale(0.3)), [f64::from(0.3f32)]);
}

#[test]
fn the_rule_can_be_switched_off() {
    let metric = on_a_line(&[0.1, 0.4]);
    assert_eq!(metric.distance(0, 1), 0.3);
    assert_eq!(metric.with_equal_lengths(EqualLengths::Off).distance(0, 1), 0.4 - 0.1);
}

#[test]
fn points_that_only_rounding_parts_are_joined_from_the_start() {
    assert_eq!(lengths(&Rips::new(on_a_line(&[0.3, 0.1 + 0.2]))), [0.0]);
}

#[test]
fn the_edges_of_bins_are_the_decimals_that_they_stand_for() {
    let values = (0..=20).map(|step| f64::from(-step) / 20.0);
    let tenths: Vec<f64> = (-9..=0).map(|step| f64::from(step) / 10.0).collect();
    assert_eq!(bin_edges(values.clone(), 10), tenths);
    assert_ne!(EqualLengths::Off.bin_edges(values.collect(), 10), tenths);
    let singles = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6f32].map(f64::from);
    let edges = bin_edges(singles, 3);
    assert!(singles[2] <= edges[0] && singles[4] <= edges[1] && edges[1] < singles[5]);
}
