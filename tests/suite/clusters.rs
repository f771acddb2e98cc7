//! Clusters and the bounded degree axis, against whole complexes and their modules.

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::clusters::NOISE;
use schreyer::filtrations::Slice;
use schreyer::{BarOptions, BettiEntry, ClusterOptions, Input, Line, Options};
use schreyer_tests::cases;
use schreyer_tests::random::Random;

use crate::data_files::{npy, read};

const METRICS: [&str; 4] = ["euclidean", "manhattan", "chebyshev", "cosine"];

fn betti(input: &Input, options: &Options) -> Vec<BettiEntry> {
    input.betti(options).unwrap().iter().collect()
}

fn close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-9 * a.abs().max(1.0)
}

/// Points around three centres: on a coarse grid with many ties and repeats, on a fine one, or on none.
fn points(seed: u64, count: usize) -> Vec<Vec<f64>> {
    let mut random = Random::new(seed, 1);
    let dimension = [1, 2, 2, 3, 9][(seed % 5) as usize];
    let point = |index: usize| {
        let coordinate = |_| {
            let value: f64 = 1.0 + (index % 3 * 4) as f64 + random.rng.random_range(0.0..5.0);
            [value.round(), (value * 100.0).round() / 100.0, value][(seed / 5 % 3) as usize]
        };
        (0..dimension).map(coordinate).collect()
    };
    (0..count).map(point).collect()
}

fn table(rows: &[Vec<f64>]) -> String {
    rows.iter()
        .map(|row| Vec::from_iter(row.iter().map(|x| format!("{x:?}"))).join(",") + "\n")
        .collect()
}

/// The labels are verified by their definition, and the bars must be those of the module on that line.
fn check_line(input: &Input, point: [f64; 2], direction: [f64; 2], count: Option<usize>) {
    let slice = Slice::line(point.into(), direction.into()).unwrap();
    let mut options = ClusterOptions::new().with_slice(slice).with_verify(true);
    options.count = count;
    let found = input.clusters(&options).unwrap();
    let line = Line::new(point.into(), direction.into()).unwrap();
    let barcodes = input.barcodes(&[line], &BarOptions::new(), &Options::new()).unwrap();
    let bars = barcodes.iter().flat_map(|(_, bars)| bars);
    let mut lengths: Vec<f64> = bars.map(|bar| bar.death - bar.birth).collect();
    lengths.sort_by(|a, b| b.total_cmp(a));
    let padded = |lengths: &[f64], index: usize| lengths.get(index).copied().unwrap_or(0.0);
    for index in 0..lengths.len().max(found.lengths.len()) {
        assert!(
            close(padded(&lengths, index), padded(&found.lengths, index)),
            "{lengths:?} {:?}",
            found.lengths
        );
    }
    let assigned = input.clusters(&options.with_assign_noise(true)).unwrap();
    assert_eq!(assigned.len(), found.len());
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn spanning_forests_give_the_module_of_the_whole_graph(seed: u64, count in 1..90usize, most in 0..12usize, metric in 0..4usize, kind in 0..4usize) {
        let more = ["", "--maxdist 2", "--bins 3,7", "--maxdist 3 --ybins 40"][kind];
        let flags = format!("--datatype points --neighbours {most} --metric {} {more}", METRICS[metric]);
        let input = read(table(&points(seed, count)), &flags).unwrap();
        input.betti(&Options::new().with_verify(true)).unwrap();
    }

    #[test]
    fn a_bound_on_the_neighbours_keeps_the_module_above_it(seed: u64, count in 1..30usize, most in 0..8usize, degree in 0..2usize) {
        let text = table(&points(seed, count));
        let options = Options::new().with_degree(degree);
        let of = |flags: &str| betti(&read(&text, &format!("--datatype points --equal-lengths off {flags}")).unwrap(), &options);
        let is_above = |entry: &BettiEntry| entry.degree[0] > -(most as f64);
        let bounded = of(&format!("--neighbours {most}"));
        prop_assert!(bounded.iter().all(|entry| entry.degree[0] >= -(most as f64)));
        prop_assert!(bounded.into_iter().filter(is_above).eq(of("").into_iter().filter(is_above)));
    }

    #[test]
    fn each_metric_is_the_matrix_of_its_formula(seed: u64, count in 3..20usize, metric in 0..4usize, degree in 0..2usize) {
        let rows = points(seed - seed % 15 + 11, count);
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
        let distance = |a: &Vec<f64>, b: &Vec<f64>| {
            let steps = || a.iter().zip(b).map(|(x, y)| (x - y).abs());
            let cosine = if a == b { 0.0 } else { 1.0 - dot(a, b) / (dot(a, a) * dot(b, b)).sqrt() };
            [steps().fold(0.0, f64::hypot), steps().sum(), steps().fold(0.0, f64::max), cosine.abs()][metric]
        };
        let matrix: Vec<Vec<f64>> = rows.iter().map(|a| rows.iter().map(|b| distance(a, b)).collect()).collect();
        let options = Options::new().with_degree(degree);
        let ours = betti(&read(table(&rows), &format!("--datatype points --metric {}", METRICS[metric])).unwrap(), &options);
        let plain = betti(&read(table(&matrix), "--datatype metric").unwrap(), &options);
        prop_assert_eq!(ours.len(), plain.len());
        for (a, b) in ours.iter().zip(&plain) {
            prop_assert!((a.index, a.count, a.degree[0]) == (b.index, b.count, b.degree[0]) && close(a.degree[1], b.degree[1]));
        }
    }

    #[test]
    fn clusters_of_points_follow_the_module(seed: u64, count in 1..150usize, metric in 0..4usize, kind in 0..7usize, start in 0..40u8, slope in 0..5usize, clusters in prop::option::of(1..6usize)) {
        let rips = format!("--metric {}", METRICS[metric]);
        let kinds = [rips.clone(), rips.clone() + " --neighbours 6", rips.clone() + " --maxdist 1.5", rips.clone() + " --bins 5,9", rips + " --function knn[3]", "--complex delaunay --function dtm[3]".into(), "--complex core --ks 1:9:2".into()];
        prop_assume!(kind < 5 || (seed % 5 < 4 && count >= 9));
        let input = read(table(&points(seed, count)), &format!("--datatype points {}", kinds[kind])).unwrap();
        let has_function = matches!(kind, 4 | 5);
        let start = if has_function { f64::from(start) / 16.0 } else { -f64::from(start) / 2.0 };
        match slope {
            4 => check_line(&input, [start, 1.203], [1.0, 0.0], clusters),
            _ => check_line(&input, [start, 0.0], [[0.0, 0.5, 3.0, 40.0][slope], 1.0], clusters),
        }
        let grade = vec![start, 0.9071];
        let found = input.clusters(&ClusterOptions::new().with_slice(Slice::grade(grade.clone()).unwrap()).with_verify(true)).unwrap();
        let module = input.persistence_module(&Options::new()).unwrap();
        prop_assert_eq!(found.len(), module.rank(&grade, &grade, &Default::default()).unwrap());
    }

    #[test]
    fn clusters_of_pixels_follow_the_module(seed: u64, kind in 0..3usize, clusters in prop::option::of(1..6usize)) {
        let mut random = Random::on_grid(seed, 2, 9);
        let pixels: Vec<i32> = (0..42).flat_map(|_| random.grade()).collect();
        let array = npy("<i4", false, &[6, 7, 2], pixels.iter().flat_map(|value| value.to_le_bytes()).collect());
        let input = read(array, &format!("--complex {}", ["freudenthal", "cubical", "cubical-top"][kind])).unwrap();
        check_line(&input, [0.0, 1.0], [1.0, 2.0], clusters);
    }

    #[test]
    fn a_chosen_line_gives_the_same_labels_when_it_is_given(seed: u64, count in 1..120usize, kind in 0..4usize, clusters in prop::option::of(1..6usize)) {
        let flags = ["", "--neighbours 2 --maxdist 1", "--function knn[3]", "--bifil degree --function knn[3]"][kind];
        let input = read(table(&points(seed, count)), &format!("--datatype points {flags}")).unwrap();
        let mut options = ClusterOptions::new().with_verify(true);
        options.count = clusters;
        let chosen = input.clusters(&options).unwrap();
        let again = options.with_slice(chosen.slice.clone()).with_count(chosen.bars_taken.max(1));
        prop_assert_eq!(&input.clusters(&again).unwrap().labels, &chosen.labels);
    }
}

#[test]
fn more_points_than_a_rips_complex_takes_have_clusters_and_a_module() {
    // Two square grids, and one point far from both.
    let grid = (0..80_000).map(|index| {
        vec![f64::from(index % 200 + index / 40_000 * 300), f64::from(index / 200 % 200)]
    });
    let text = table(&Vec::from_iter(grid.chain([vec![-900.0, 0.0]])));
    let input = read(&text, "--neighbours 2").unwrap();
    let line = Slice::line(vec![-2.0, 0.0], vec![0.0, 1.0]).unwrap();
    let found = input.clusters(&ClusterOptions::new().with_slice(line)).unwrap();
    assert_eq!((found.sizes(), found.labels[80_000]), (vec![40_000, 40_000], NOISE));
    let module = input.persistence_module(&Options::new()).unwrap();
    let dimension = |grade: [f64; 2]| module.rank(&grade, &grade, &Default::default()).unwrap();
    assert_eq!(
        [[-2.0, 1.0], [0.0, 1.0], [0.0, 0.5], [-3.0, 1.0]].map(dimension),
        [2, 3, 80_001, 0]
    );

    let refusal = read(&text, "").unwrap().betti(&Options::new()).unwrap_err();
    assert_eq!(refusal.kind(), schreyer::ErrorKind::Limit);
    assert!(["65536 points", "--neighbours"].iter().all(|part| refusal.to_string().contains(part)));
}
