//! Clouds with many equal distances. Each `.betti` file in `grids` has a line `index count grade`
//! for each Betti number, which Macaulay2 computed from the exact distances.

use std::fs;

use schreyer::{BettiEntry, Options};

use super::{npy, read};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/suite/data_files/grids");

fn numbers(text: &str) -> Vec<f64> {
    text.split([',', ' ', '\n']).filter_map(|word| word.parse().ok()).collect()
}

fn table(bytes: &[u8], flags: &str, degree: usize) -> Vec<BettiEntry> {
    let input = read(bytes, flags).unwrap();
    input.betti(&Options::new().with_degree(degree)).unwrap().iter().collect()
}

fn agrees(found: &[BettiEntry], expected: &str) -> bool {
    let is_listed = |line: &str| {
        let [index, count, x, y] = numbers(line)[..] else { panic!("{line}") };
        found.iter().any(|entry| {
            [entry.index as f64, entry.count as f64] == [index, count]
                && (entry.degree[0] - x).abs() < 1e-6
                && (entry.degree[1] - y).abs() < 1e-6
        })
    };
    found.len() == expected.lines().count() && expected.lines().all(is_listed)
}

#[test]
fn text_and_arrays_have_the_betti_numbers_of_the_exact_distances() {
    for (name, width) in
        [("tenths", 3), ("tenths-shifted", 3), ("one-decimal", 3), ("one-decimal-space", 4)]
    {
        let text = fs::read_to_string(format!("{FOLDER}/{name}.csv")).unwrap();
        let values = numbers(&text);
        let shape = [values.len() / width, width];
        let doubles = values.iter().flat_map(|value| value.to_le_bytes()).collect();
        let singles = values.iter().flat_map(|&value| (value as f32).to_le_bytes()).collect();
        let files = [
            text.into_bytes(),
            npy("<f8", false, &shape, doubles),
            npy("<f4", false, &shape, singles),
        ];
        let by_degree = format!("--columns {}", &"1,2,3"[..2 * width - 3]);
        for (kind, flags) in [("degree", by_degree), ("function", format!("--function {width}"))] {
            for degree in 0..2 {
                let path = format!("{FOLDER}/{name}.{kind}.h{degree}.betti");
                let expected = fs::read_to_string(&path).unwrap();
                for file in &files {
                    let found = table(file, &flags, degree);
                    assert!(agrees(&found, &expected), "{path}: {found:?}");
                }
            }
        }
    }
}

#[test]
fn without_the_rule_a_grid_has_three_more_loops() {
    let grid = fs::read(format!("{FOLDER}/tenths.csv")).unwrap();
    let generators = |flags: &str| -> usize {
        let entries = table(&grid, flags, 1).into_iter();
        entries.filter(|entry| entry.index == 0).map(|entry| entry.count as usize).sum()
    };
    assert_eq!(generators("--columns x,y"), 12);
    assert_eq!(generators("--columns x,y --equal-lengths off"), 15);
}
