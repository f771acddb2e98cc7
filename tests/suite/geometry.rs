//! Delaunay, core and cubical filtrations against their definitions.

mod files;

use std::fmt::Write;

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::filtrations::{Function, Metric};
use schreyer::{BettiEntry, Control, ErrorKind, Input, Options};
use schreyer_tests::cases;
use schreyer_tests::random::Random;

use crate::data_files::{npy, read};

fn betti(input: &Input, degree: usize) -> Vec<BettiEntry> {
    input.betti(&Options::new().with_degree(degree)).unwrap().iter().collect()
}

/// The index, the grade to nine places and the count of each Betti number.
fn lines(input: &Input, degree: usize) -> Vec<String> {
    let line = |entry: &BettiEntry| format!("{} {:.9?} {}", entry.index, entry.degree, entry.count);
    betti(input, degree).iter().map(line).collect()
}

/// Rows of integers below `side`. With a short side they are full of repeats and of common spheres.
fn rows(seed: u64, count: usize, width: usize, side: i64) -> Vec<Vec<i64>> {
    let mut rng = Random::new(seed, 1).rng;
    (0..count).map(|_| (0..width).map(|_| rng.random_range(0..side)).collect()).collect()
}

fn table<T: ToString>(rows: &[Vec<T>]) -> String {
    let line = |row: &Vec<T>| row.iter().map(T::to_string).collect::<Vec<_>>().join(",") + "\n";
    "--datatype points\n".to_owned() + &rows.iter().map(line).collect::<String>()
}

/// The Čech complex of points (x, y, f) up to its triangles, as one of RIVET's bifiltrations.
fn cech_in_the_plane(points: &[Vec<i64>]) -> String {
    let square = |a: usize, b: usize| (0..2).map(|i| (points[a][i] - points[b][i]).pow(2)).sum();
    let mut text = "--datatype bifiltration\n".to_owned();
    for set in (1..1u32 << points.len()).filter(|set| set.count_ones() <= 3) {
        let simplex: Vec<usize> = (0..points.len()).filter(|v| set >> v & 1 == 1).collect();
        let vertex = |place: usize| simplex[place % 3 % simplex.len()];
        let mut sides: [i64; 3] = [0, 1, 2].map(|place| square(vertex(place), vertex(place + 1)));
        sides.sort_unstable();
        let [a, b, c] = sides;
        // One division of exact integers, so that equal radii are equal numbers.
        let (above, below) =
            if a + b <= c { (c, 4) } else { (a * b * c, 4 * a * b - (a + b - c).pow(2)) };
        let value = simplex.iter().map(|&v| points[v][2]).max().unwrap();
        simplex.iter().for_each(|v| write!(text, "{v} ").unwrap());
        writeln!(text, "; {value} {}", (above as f64 / below as f64).sqrt()).unwrap();
    }
    text
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn delaunay_has_the_homology_of_the_cech_complex(seed: u64, count in 1..11usize, side in 2..12i64, degree in 0..2usize) {
        let points = rows(seed, count, 3, side);
        let delaunay = read(table(&points), "--complex delaunay --function 3 --field 3").unwrap();
        let cech = read(cech_in_the_plane(&points), "--field 3").unwrap();
        prop_assert_eq!(lines(&delaunay, degree), lines(&cech, degree));
    }

    #[test]
    fn every_kind_of_delaunay_complex_verifies(seed: u64, count in 1..11usize, dimension in 1..5usize, functions in 0..3usize, side in 2..7i64, degree in 0..3usize, kind in 0..5usize) {
        let mut flags = ["", "--field 3", "--field 0", "--maxdist 1.5", "--bins 3"][kind].to_owned();
        (1..=functions).for_each(|column| write!(flags, " --function {column}").unwrap());
        let points = table(&rows(seed, count, dimension + functions, side));
        let input = read(points, &format!("--complex delaunay {flags}")).unwrap();
        let options = Options::new().with_degree(degree).with_verify(true);
        input.betti(&options).unwrap();
        input.resolve(&options.with_cycles(true)).unwrap();
    }

    #[test]
    fn moving_a_grid_changes_no_radius(seed: u64, dimension in 2..4usize, is_core: bool) {
        let points = rows(seed, 25, dimension, 5);
        let moved: Vec<Vec<f64>> = points.iter().map(|point| {
            let mut point: Vec<f64> = point.iter().map(|&x| x as f64).collect();
            let (sin, cos) = 0.7f64.sin_cos();
            [point[0], point[1]] = [cos * point[0] - sin * point[1] + 1e3, sin * point[0] + cos * point[1]];
            point
        }).collect();
        let flags = if is_core { "--complex core --ks 1,2,5 --beta 0.5" } else { "--complex delaunay --function dtm[3]" };
        let given = read(table(&points), flags).unwrap();
        prop_assert_eq!(lines(&read(table(&moved), flags).unwrap(), 1), lines(&given, 1));
    }

    #[test]
    fn the_core_at_one_neighbour_is_the_alpha_filtration(seed: u64, dimension in 1..4usize, side in 3..40i64, degree in 0..3usize) {
        let points = table(&rows(seed, 20, dimension, side));
        let core = lines(&read(&points, "--complex core --ks 1").unwrap(), degree);
        let core: Vec<String> = core.iter().map(|line| line.replace("-1.000000000, ", "")).collect();
        prop_assert_eq!(core, lines(&read(&points, "--complex delaunay").unwrap(), degree));
    }

    #[test]
    fn cubes_have_the_euler_characteristic_of_their_definition(seed: u64, is_top: bool) {
        const SHAPE: [usize; 3] = [3, 2, 4];
        let pixels = rows(seed, 24, 2, 4);
        let file = npy("|u1", false, &[3, 2, 4, 2], pixels.concat().iter().map(|&v| v as u8).collect());
        let input = read(file, if is_top { "--complex cubical-top --field 3" } else { "--complex cubical --field 3" }).unwrap();
        let tables: Vec<_> = (0..4).map(|degree| betti(&input, degree)).collect();
        // A cube is a point of the doubled grid, on which the pixels are even.
        let margin = i64::from(is_top);
        let [xs, ys, zs] = SHAPE.map(|side| -margin..2 * side as i64 - 1 + margin);
        for grade in [[1, 2], [2, 1], [2, 2], [3, 1], [3, 3]] {
            let mut euler = 0;
            for cube in xs.clone().flat_map(|x| ys.clone().map(move |y| [x, y])).flat_map(|[x, y]| zs.clone().map(move |z| [x, y, z])) {
                let is_near = |&pixel: &usize| [pixel / 8, pixel / 4 % 2, pixel % 4].iter().zip(cube).all(|(&own, at)| (2 * own as i64 - at).abs() <= 1);
                let value = |channel: usize| {
                    let values = (0..24).filter(is_near).map(|pixel| pixels[pixel][channel]);
                    if is_top { values.min() } else { values.max() }.unwrap()
                };
                let dimension = cube.iter().filter(|&&at| (at + margin) % 2 == 1).count();
                euler += i64::from(value(0) <= grade[0] && value(1) <= grade[1]) * [1, -1][dimension % 2];
            }
            let mut found = 0;
            for (degree, table) in tables.iter().enumerate() {
                for entry in table.iter().filter(|entry| (0..2).all(|i| entry.degree[i] <= grade[i] as f64)) {
                    found += entry.count as i64 * [1, -1][(degree + entry.index) % 2];
                }
            }
            prop_assert_eq!(found, euler);
        }
    }
}

#[test]
fn the_squares_of_a_grid_are_one_grade() {
    let grid: Vec<Vec<f64>> =
        (0..20).map(|i| vec![f64::from(i % 5) * 0.1, f64::from(i / 5) * 0.1]).collect();
    let input = read(table(&grid), "--complex delaunay").unwrap();
    assert_eq!(lines(&input, 1), ["0 [0.050000000] 12", "1 [0.070710678] 12"]);
    let cut = read(table(&grid), "--complex delaunay --maxdist 0.05").unwrap();
    assert_eq!(lines(&cut, 1), ["0 [0.050000000] 12"]);
}

#[test]
fn a_point_of_the_core_enters_with_its_neighbours() {
    let input = read("0\n1\n5\n", "--complex core --ks 1:2").unwrap();
    let expected = [
        (0, [-2.0, 1.0], 1),
        (0, [-1.0, 0.0], 3),
        (1, [-1.0, 0.5], 1),
        (1, [-1.0, 1.0], 1),
        (1, [-1.0, 2.0], 1),
    ];
    let line =
        |(index, grade, count): (usize, [f64; 2], u64)| format!("{index} {grade:.9?} {count}");
    assert_eq!(lines(&input, 0), expected.map(line));
}

#[test]
fn the_tree_finds_the_neighbours_that_all_pairs_do() {
    let coordinates = rows(1, 300, 2, 40).concat().iter().map(|&x| x as f64).collect();
    let points = Metric::euclidean(2, coordinates).unwrap();
    let pairs = (0..300).flat_map(|a| (a + 1..300).map(move |b| [a, b]));
    let distances = pairs.map(|[a, b]| points.distance(a, b)).collect();
    let listed = Metric::from_upper_triangle(300, distances).unwrap();
    for name in ["knn[7]", "dtm[5]", "balldensity[5]", "balldensity", "gaussian[1.5]"] {
        let function: Function = name.parse().unwrap();
        let [own, theirs] =
            [&points, &listed].map(|metric| function.values(metric, &Control::new()).unwrap());
        assert!(own.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 1e-12), "{name}");
    }
    let line = Metric::euclidean(1, vec![0.0, 2.0, 10.0]).unwrap();
    let values = Function::DistanceToMeasure(2).values(&line, &Control::new()).unwrap();
    assert!((values[2] - 32f64.sqrt()).abs() < 1e-12);
}

#[test]
fn what_does_not_apply_is_refused_with_what_to_try() {
    let points = table(&rows(2, 12, 7, 9));
    for (flags, kind, words) in [
        ("--complex delaunay", ErrorKind::Limit, "project the points"),
        (
            "--complex delaunay --function 1 --function 2 --function 3",
            ErrorKind::Limit,
            "two functions",
        ),
        ("--complex delaunay --function 1 --reverse 2", ErrorKind::Input, "cannot be reversed"),
        ("--complex delaunay --bifil degree", ErrorKind::Input, "--complex core"),
        ("--complex delaunay --ks 3", ErrorKind::Input, "--complex core"),
        ("--complex core --function 1", ErrorKind::Input, "no function"),
        ("--complex core --columns 1,2 --ks 13", ErrorKind::Input, "number of points"),
        ("--complex core --ks 5:2", ErrorKind::Input, "FIRST at most LAST"),
        ("--complex cubical", ErrorKind::Input, "for images"),
    ] {
        let error = read(&points, flags).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(words), "{flags}: {error}");
    }
    let distances = read("1 2\n3\n", "--datatype metric --complex delaunay").unwrap_err();
    assert!(distances.to_string().contains("needs coordinates"));

    let many = table(&rows(3, 1001, 2, 1000));
    assert!(read(&many, "").unwrap().notes().any(|note| note.contains("--complex delaunay")));
    let tight = Options::new().with_control(&Control::new().with_memory_budget(100_000));
    let error = read(&many, "--complex delaunay").unwrap().betti(&tight).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("take a sample"));
}

/// Only a complex of this size is eliminated row by row, and then only if no cycles are asked for.
#[test]
fn a_large_cloud_has_one_table_with_cycles_and_without() {
    let input =
        read(table(&rows(4, 6000, 3, 100_000)), "--complex delaunay --function 3 --field 3");
    let input = input.unwrap();
    let swept = input.resolve(&Options::new().with_degree(1).with_cycles(true)).unwrap();
    assert!(swept.betti().unwrap().iter().eq(betti(&input, 1)));
}

#[test]
fn points_may_be_far_from_the_origin_for_their_spread() {
    let points = "1e18,0\n1000000000000000128,0\n1e18,96\n";
    let input = read(points, "--complex delaunay --equal-lengths off").unwrap();
    assert_eq!(lines(&input, 0), ["0 [0.000000000] 3", "1 [48.000000000] 1", "1 [64.000000000] 1"]);
}

#[test]
fn the_core_leaves_out_a_column_of_values_and_says_so() {
    let with_values = "x,y,density\n0,0,9\n6,0,1\n3,4,5\n";
    let input = read(with_values, "--complex core").unwrap();
    assert!(input.notes().any(|note| note.contains("column density")));
    assert_eq!(betti(&input, 0), betti(&read("0,0\n6,0\n3,4\n", "--complex core").unwrap(), 0));
    let chosen = read(with_values, "--complex core --columns x,y,density").unwrap();
    assert!(chosen.summary().unwrap().contains("3 dimensions"));
}
