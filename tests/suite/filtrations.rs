//! Filtrations of raw data against complexes that are written out from their definitions.

use std::fmt::Write;

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::filtrations::{Function, Image, Metric};
use schreyer::{BettiEntry, Control, Format, Input, Options};
use schreyer_tests::cases;
use schreyer_tests::random::Random;

use crate::data_files::{npy, read};

fn betti(input: &Input, options: &Options) -> Vec<BettiEntry> {
    input.betti(options).unwrap().iter().collect()
}

/// Points with few distinct distances, and two functions, as a table.
fn table(seed: u64, count: usize) -> String {
    let mut random = Random::on_grid(seed, 5, 3 + (seed % 5) as i32);
    (0..count).fold("x,y,z,f,g\n".into(), |text, _| {
        text + &random.grade().iter().map(i32::to_string).collect::<Vec<_>>().join(",") + "\n"
    })
}

fn sorted(
    entries: impl Iterator<Item = BettiEntry>,
    change: impl Fn(&mut Vec<f64>),
) -> Vec<String> {
    let mut lines: Vec<_> = entries
        .map(|mut entry| {
            change(&mut entry.degree);
            format!("{entry:?}")
        })
        .collect();
    lines.sort();
    lines
}

/// A constant function changes no module, but with it no vertex is delayed and no edge is sliced.
#[test]
fn larger_clouds_keep_their_loops_in_degree_rips() {
    for (seed, count, flags) in
        [(1, 110, ""), (2, 200, "--maxdist 9"), (3, 120, "--field 3"), (4, 150, "--neighbours 20")]
    {
        let mut random = Random::new(seed, 1);
        let mut text = "x,y,f\n".to_owned();
        for index in 0..count {
            let radius =
                random.rng.random_range(if index % 5 == 0 { 0.0..12.0 } else { 8.0..10.0 });
            let (y, x) = random.rng.random_range(0.0..std::f64::consts::TAU).sin_cos();
            // Odd seeds have many ties.
            let rounded = |c: f64| if seed % 2 == 1 { (radius * c).round() } else { radius * c };
            writeln!(text, "{},{},0", rounded(x), rounded(y)).unwrap();
        }
        let with = |more: &str| {
            let flags = format!("--datatype points --columns x,y --bifil degree {flags} {more}");
            let entries = betti(&read(&text, &flags).unwrap(), &Options::new().with_degree(1));
            sorted(entries.into_iter(), |grade| grade.truncate(2))
        };
        let plain = with("");
        assert!(plain.len() > 30, "{seed}");
        assert_eq!(plain, with("--function f"), "{seed}");
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn the_collapsed_complex_has_the_homology_of_the_explicit_one(seed: u64, count in 1..16usize, degree in 0..3usize, kind in 0..6usize) {
        let kinds = ["--function f", "--function f --function g --maxdist 4", "--bifil degree", "--maxdist 3.5 --bins 3,4", "--bifil degree --function g", "--function knn[2] --field 3"];
        let input = read(table(seed, count), &format!("--datatype points --columns x,y,z {}", kinds[kind])).unwrap();
        let options = Options::new().with_degree(degree);
        prop_assert_eq!(betti(&input, &options), betti(&input, &options.clone().with_explicit(true)));
    }

    /// More points than a word has bits, with lenses that fall apart.
    #[test]
    fn larger_clouds_keep_their_loops(seed: u64, kind in 0..4usize) {
        let kinds = ["--function f", "--function f --function g", "--bifil degree", "--bifil degree --function g"];
        let mut random = Random::on_grid(seed, 4, 30);
        let text = (0..70).fold("x,y,f,g\n".to_owned(), |text, _| text + &random.grade().iter().map(i32::to_string).collect::<Vec<_>>().join(",") + "\n");
        let input = read(text, &format!("--datatype points --columns x,y --maxdist 10 {}", kinds[kind])).unwrap();
        let options = Options::new().with_degree(1);
        prop_assert_eq!(betti(&input, &options), betti(&input, &options.clone().with_explicit(true)));
    }

    /// Points near a sphere, with ties in the lengths and the function, and more of them than a word has bits.
    #[test]
    fn larger_clouds_keep_their_voids(seed: u64, kind in 0..4usize) {
        let (count, flags) = [(30, "--function f"), (30, "--function g --field 3"), (75, "--function f --maxdist 11"), (75, "--function g --maxdist 10")][kind];
        let mut random = Random::new(seed, 1);
        let mut text = "x,y,z,f,g\n".to_owned();
        for _ in 0..count {
            let point = [(); 3].map(|()| random.rng.random_range(-1.0..1.0f64));
            let [x, y, z] = point.map(|c| (10.0 * c / point.into_iter().fold(0.0, f64::hypot)).round());
            writeln!(text, "{x},{y},{z},{},{}", random.rng.random_range(0..100), random.rng.random_range(0..2)).unwrap();
        }
        let input = read(text, &format!("--datatype points --columns x,y,z {flags}")).unwrap().prepared(&Options::new().with_degree(2)).unwrap();
        for options in [0, 1, 2].map(|degree| Options::new().with_degree(degree)) {
            prop_assert_eq!(betti(&input, &options), betti(&input, &options.clone().with_explicit(true)));
        }
    }

    #[test]
    fn degree_rips_is_what_its_definition_says(seed: u64, degree in 0..2usize) {
        const COUNT: usize = 7;
        let mut random = Random::new(seed, 1);
        let upper: Vec<Vec<u32>> = (0..COUNT).map(|a| (a + 1..COUNT).map(|_| random.rng.random_range(0..9)).collect()).collect();
        let distance = |a: usize, b: usize| if a == b { 0 } else { upper[a.min(b)][a.abs_diff(b) - 1] };
        let mut listed = "--datatype bifiltration\n".to_owned();
        for simplex in (1..1u32 << COUNT).filter(|set| set.count_ones() <= 3).map(|set| (0..COUNT).filter(|v| set >> v & 1 == 1).collect::<Vec<_>>()) {
            listed += &simplex.iter().map(|v| format!("{v} ")).collect::<String>();
            listed.push(';');
            for scale in (0..9).filter(|&scale| simplex.iter().all(|&a| simplex.iter().all(|&b| distance(a, b) <= scale))) {
                let degrees = simplex.iter().map(|&a| (0..COUNT).filter(|&b| b != a && distance(a, b) <= scale).count());
                write!(listed, " -{} {scale}", degrees.min().unwrap()).unwrap();
            }
            listed.push('\n');
        }
        let matrix: String = upper.iter().map(|row| row.iter().map(|d| format!("{d} ")).collect::<String>() + "\n").collect();
        let options = Options::new().with_degree(degree);
        prop_assert_eq!(betti(&read(matrix, "--datatype metric").unwrap(), &options), betti(&read(listed, "").unwrap(), &options));
    }

    #[test]
    fn swapping_or_reversing_axes_does_the_same_to_the_result(seed: u64, degree in 0..2usize) {
        let text = table(seed, 12);
        let with = |text: &str, flags: &str| betti(&read(text, &format!("--columns x,y,z {flags}")).unwrap(), &Options::new().with_degree(degree)).into_iter();
        prop_assert_eq!(sorted(with(&text, "--function f --function g"), |grade| grade.swap(0, 1)), sorted(with(&text, "--function 5 --function 4"), |_| {}));
        let negated: String = text.lines().enumerate().map(|(i, line)| if i == 0 { format!("{line}\n") } else { line.rsplit_once(',').map(|(a, b)| format!("{a},-{b}\n")).unwrap() }).collect();
        prop_assert!(with(&text, "--function g --xreverse").eq(with(&negated, "--function g")));
    }

    #[test]
    fn an_image_is_the_lower_star_of_its_triangulation(seed: u64, degree in 0..3usize, depth in 1..4usize) {
        let (mut random, shape) = (Random::on_grid(seed, 2, 4), [depth, 3, 4]);
        let pixels: Vec<_> = (0..12 * depth).map(|_| random.grade()).collect();
        let mut listed: String = pixels.iter().enumerate().map(|(i, pixel)| format!("{i} ; {} {}\n", pixel[0], pixel[1])).collect();
        for (start, path) in (0..pixels.len()).flat_map(|start| [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]].map(|path| (start, path))) {
            let at = [start / 12, start / 4 % 3, start % 4];
            let steps = path.into_iter().filter(|&axis| at[axis] + 1 < shape[axis]).scan(start, |pixel, axis| { *pixel += [12, 4, 1][axis]; Some(format!(" {pixel}")) });
            listed += &format!("{start}{}\n", steps.collect::<String>());
        }
        let array = npy("<i4", false, &[depth, 3, 4, 2], pixels.concat().iter().flat_map(|value| value.to_le_bytes()).collect());
        let options = Options::new().with_degree(degree);
        prop_assert_eq!(betti(&read(array, "--field 3").unwrap(), &options), betti(&read(listed, "--datatype lower-star --field 3").unwrap(), &options));
    }

    #[test]
    fn written_filtrations_read_back(seed: u64, degree in 0..2usize, field in prop::sample::select(vec![2, 5])) {
        let (input, options) = (read(table(seed, 9), &format!("--function f --function g --field {field}")).unwrap(), Options::new().with_degree(degree));
        for format in [Format::Scc, Format::Firep] {
            let mut file = Vec::new();
            let written = input.complex(&options).unwrap().write(format, &mut file);
            prop_assert_eq!(written.is_ok(), format == Format::Scc || field == 2);
            prop_assert!(written.is_err() || betti(&read(file, "").unwrap(), &Options::new()) == betti(&input, &options));
        }
    }
}

#[test]
fn built_in_functions_have_their_formulas() {
    let metric = Metric::euclidean(1, vec![0.0, 1.0, 4.0]).unwrap();
    let values = |name: &str| {
        name.parse::<Function>().and_then(|function| function.values(&metric, &Control::new()))
    };
    assert_eq!(values("balldensity[1.5]"), Ok(vec![0.4, 0.4, 0.2]));
    // Among so few distances the default radius is the added zero.
    assert_eq!(values("balldensity"), Ok(vec![1.0 / 3.0; 3]));
    assert_eq!(
        (values("knn[1]"), values("knn")),
        (Ok(vec![1.0, 1.0, 3.0]), Ok(vec![2.5, 2.0, 3.5]))
    );
    assert_eq!(values("eccentricity[]"), Ok(vec![5.0 / 3.0, 4.0 / 3.0, 7.0 / 3.0]));
    let (gaussian, e) = (values("gaussian[2]").unwrap(), |d: f64| (-d * d / 8.0).exp());
    assert!(
        (gaussian[0] / gaussian[2] - (1.0 + e(1.0) + e(4.0)) / (1.0 + e(3.0) + e(4.0))).abs()
            < 1e-12
    );
    assert!(
        values("gaussian[0]").is_err()
            && values("knn[1.5]").is_err()
            && Image::new(&[2, 2], 1, vec![0.0; 3]).is_err()
    );
}
