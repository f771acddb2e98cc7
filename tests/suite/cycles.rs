//! The cycles of bars and of generators, against the explicit complex.

use std::collections::BTreeMap;

use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer::persistence::{Chain, FilteredComplex, verify_cycles};
use schreyer::rings::{F2, Field, Fp, Rationals};
use schreyer::{BarOptions, Control, Cycle, Input, Line, Options, Selection};
use schreyer_tests::cases;

use crate::data_files::{npy, read};

/// Noisy points on a sphere, with a function in the last column. Coarse coordinates give many ties.
pub(crate) fn cloud(seed: u64, count: usize, dimension: usize, steps: f64) -> Vec<Vec<f64>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut point = |_| {
        let direction: Vec<f64> = (0..dimension).map(|_| random.random_range(-1.0..1.0)).collect();
        let length =
            direction.iter().map(|x| x * x).sum::<f64>().sqrt() * random.random_range(0.85..1.15);
        let numbers = direction.iter().map(|x| x / length).chain([random.random()]);
        numbers.map(|x| (x * steps).round() / steps).collect()
    };
    (0..count).map(&mut point).collect()
}

pub(crate) fn table(rows: &[Vec<f64>]) -> Vec<u8> {
    let bytes = rows.iter().flatten().flat_map(|x| x.to_le_bytes()).collect();
    npy("<f8", false, &[rows.len(), rows[0].len()], bytes)
}

/// An image with two channels of a few levels.
pub(crate) fn image(seed: u64, shape: &[usize]) -> (Vec<u8>, Vec<u8>) {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let shape = [shape, &[2]].concat();
    let values: Vec<u8> = (0..shape.iter().product()).map(|_| random.random_range(0..6)).collect();
    (npy("|u1", false, &shape, values.clone()), values)
}

pub(crate) fn line(point: &[f64], direction: &[f64]) -> Line {
    Line::new(point.to_vec(), direction.to_vec()).unwrap()
}

/// A cycle by rows, as a chain of an explicit complex whose vertices are the rows in their order.
fn in_complex<F: Field>(complex: &FilteredComplex<F>, degree: usize, cycle: &Cycle) -> Chain<F> {
    let field = complex.ring();
    let all = (0..complex.boundaries(degree).unwrap().len() as u32)
        .map(|cell| (cell, field.one()))
        .collect();
    let oriented = complex.by_vertices(degree, &all, &|vertex| vertex).into_iter().zip(0..);
    let cells: BTreeMap<_, _> = oriented.map(|((rows, sign), cell)| (rows, (cell, sign))).collect();
    let term = |(rows, text): (&Vec<u32>, &String)| {
        let (cell, sign) = &cells[rows];
        (*cell, field.mul(sign, &field.integer(text.parse().unwrap())))
    };
    cycle.cells.iter().zip(&cycle.coefficients).map(term).collect()
}

/// The boundary of simplices that are oriented by their ascending rows is zero.
fn assert_is_closed(cycle: &Cycle, characteristic: i64) {
    let mut border = BTreeMap::<Vec<u32>, i64>::new();
    for (simplex, text) in
        cycle.cells.iter().zip(&cycle.coefficients).filter(|term| term.0.len() > 1)
    {
        assert!(simplex.is_sorted());
        for omitted in 0..simplex.len() {
            let face = [&simplex[..omitted], &simplex[omitted + 1..]].concat();
            *border.entry(face).or_default() += text.parse::<i64>().unwrap() * [1, -1][omitted % 2];
        }
    }
    assert!(
        border.values().all(|sum| sum.checked_rem(characteristic).unwrap_or(*sum) == 0),
        "{cycle}"
    );
}

/// Returns the number of bars.
fn check_bars<F: Field>(field: &F, file: &[u8], flags: &str, degree: usize, line: Line) -> usize {
    let input = read(file, &format!("{flags} --field {}", field.characteristic())).unwrap();
    let options = Options::new().with_degree(degree);
    let lines = [line];
    let found = input.barcodes(&lines, &BarOptions::new().with_cycles(true), &options).unwrap();
    assert!(
        found.iter().eq(input.barcodes(&lines, &BarOptions::new(), &options).unwrap().iter()),
        "{flags}"
    );

    let explicit = input.complex(&options.with_explicit(true)).unwrap();
    let complex = explicit.typed::<F>().unwrap();
    let cycles = found.cycles(0).unwrap();
    if !flags.contains("cubical") {
        cycles.iter().for_each(|cycle| assert_is_closed(cycle, field.characteristic() as i64));
    }
    let chains: Vec<_> = cycles.iter().map(|cycle| in_complex(complex, degree, cycle)).collect();
    let (line, bars) = found.iter().next().unwrap();
    verify_cycles(complex, degree, line, bars, &chains, &Control::new())
        .unwrap_or_else(|error| panic!("{flags}, H{degree}: {error}"));
    bars.len()
}

fn check_points<F: Field>(field: &F, seed: u64, degree: usize, steps: f64) -> usize {
    let dimension = degree.max(1) + 1;
    let file = table(&cloud(seed, [16, 22, 14][degree], dimension, steps));
    let columns = if dimension == 2 { "--columns 1,2" } else { "--columns 1,2,3" };
    let function = format!("--function {}", dimension + 1);
    let by_function = line(&[0.6, 0.0], &[0.5, 1.0]);
    let by_degree = line(&[-4.0, 0.0], &[3.0, 1.0]);
    [
        (function.clone(), by_function.clone()),
        (format!("{function} --maxdist 1.2"), by_function.clone()),
        (format!("{function} --bins 4,9"), by_function.clone()),
        (function.clone(), line(&[0.0, 1.0], &[1.0, 0.0])),
        (format!("{function} --complex delaunay"), by_function),
        (String::new(), by_degree.clone()),
        ("--complex core --ks 1:4".into(), by_degree),
        (format!("{function} --bifil degree"), line(&[-3.0, 0.0, 0.7], &[1.0, 1.0, 0.3])),
    ]
    .map(|(flags, line)| check_bars(field, &file, &format!("{columns} {flags}"), degree, line))
    .iter()
    .sum()
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn the_cycles_of_points_live_exactly_as_long_as_their_bars(seed: u64, is_coarse: bool) {
        let steps = if is_coarse { 4.0 } else { 1e6 };
        let mut bars = check_points(&Rationals, seed, 1, steps) + check_points(&F2, seed, 1, steps);
        for degree in 0..3 {
            bars += check_points(&Fp::new(5).unwrap(), seed, degree, steps);
        }
        prop_assert!(bars > 20);
    }

    #[test]
    fn the_cycles_of_images_live_exactly_as_long_as_their_bars(seed: u64) {
        let mut bars = 0;
        for complex in ["freudenthal", "cubical"] {
            for (shape, degree) in [(&[9, 11][..], 0), (&[9, 11], 1), (&[4, 4, 5], 1), (&[4, 4, 5], 2)] {
                let flags = format!("--datatype image --complex {complex}");
                bars += check_bars(&Fp::new(3).unwrap(), &image(seed, shape).0, &flags, degree, line(&[0.0, 1.0], &[1.0, 1.5]));
            }
        }
        prop_assert!(bars > 10);
    }

    #[test]
    fn generators_of_a_rips_complex_are_cycles_of_the_explicit_one(seed: u64, degree in 0..4usize, is_by_degree: bool) {
        let file = table(&cloud(seed, 14, degree.max(1) + 1, 1e6));
        let flags = if is_by_degree { "--field 5 --maxdist 1.9" } else { "--field 5 --function 1" };
        let input = read(file, flags).unwrap();
        let options = Options::new().with_degree(degree);
        let found = input.present(&options.clone().with_cycles(true)).unwrap();
        let (presentation, grid) = found.typed_on_grid::<Fp>().unwrap();
        let cycles = presentation.cycles.as_ref().unwrap();
        let explicit = input.complex(&options.with_explicit(true)).unwrap();
        let complex = explicit.typed::<Fp>().unwrap();
        let cells = complex.boundaries(degree).unwrap();
        prop_assert_eq!(cycles.rank(), cells.len());
        prop_assert_eq!(cells.scalars().first_nonzero_product(complex.ring(), cycles.scalars()), None);
        for (grade, cycle) in cycles.elements() {
            prop_assert!(!cycle.rows().is_empty());
            let is_below = |corner: &[i32]| complex.grid().values(corner).zip(grid.values(grade)).all(|(a, b)| a <= b);
            prop_assert!(cycle.rows().iter().all(|&cell| cells.upsets().get(cell as usize).corners().any(is_below)));
        }
    }

    #[test]
    fn both_forms_of_the_cycles_of_summands_are_one_cycle(seed: u64, degree in 1..3usize) {
        let file = table(&cloud(seed, 20, degree + 1, 1e6));
        for flags in ["", "--function 1", "--function 1 --complex delaunay", "--complex core"] {
            let input = read(&file, &format!("--field 5 --columns {} {flags}", ["1,2", "1,2,3"][degree - 1])).unwrap();
            let options = Options::new().with_degree(degree);
            let explicit = input.complex(&options.clone().with_explicit(true)).unwrap();
            for summand in input.decompose(&options.with_cycles(true), &Selection::all()).unwrap().iter() {
                let columns = summand.typed_cycles::<Fp>().unwrap().scalars().columns();
                let by_rows = summand.representatives().unwrap();
                prop_assert_eq!(by_rows.len(), summand.generators().len());
                for (column, cycle) in columns.zip(by_rows) {
                    assert_is_closed(cycle, 5);
                    let mut chain = in_complex(explicit.typed::<Fp>().unwrap(), degree, cycle);
                    chain.sort_unstable_by_key(|term| term.0);
                    prop_assert!(!chain.is_empty() && column.iter().eq(chain.iter().map(|(cell, value)| (*cell, value))));
                }
            }
        }
    }

    #[test]
    fn a_prepared_complex_serves_all_lower_degrees(seed: u64, top in 1..3usize) {
        let file = table(&cloud(seed, 18, 3, 8.0));
        for flags in ["", "--function 4", "--function 4 --complex delaunay", "--complex core"] {
            let input = read(&file, &format!("--columns 1,2,3 {flags}")).unwrap();
            let prepared = input.prepared(&Options::new().with_degree(top)).unwrap();
            for degree in 0..3 {
                let betti = |input: &Input| Vec::from_iter(input.betti(&Options::new().with_degree(degree)).unwrap().iter());
                prop_assert_eq!(betti(&prepared), betti(&input));
            }
        }
    }
}

/// An image of one channel, from rows of digits. A `#` never enters.
fn picture(rows: &[&str], complex: &str) -> Input {
    let value = |c: char| c.to_digit(10).map_or(f64::INFINITY, f64::from);
    let bytes = rows.concat().chars().flat_map(|c| value(c).to_le_bytes()).collect();
    let file = npy("<f8", false, &[rows.len(), rows[0].len(), 1], bytes);
    read(file, &format!("--datatype image --complex {complex}")).unwrap()
}

fn pixels_of_loops(input: &Input, wanted: BarOptions) -> Vec<Vec<u32>> {
    let options = Options::new().with_degree(1).with_verify(true);
    let found =
        input.barcodes(&[line(&[0.0], &[1.0])], &wanted.with_cycles(true), &options).unwrap();
    let pixels = |cycle: &Cycle| {
        std::collections::BTreeSet::from_iter(cycle.cells.concat()).into_iter().collect()
    };
    found.cycles(0).unwrap().iter().map(pixels).collect()
}

/// The wall at 2 closes last. The shortest loop through it goes around the hole on the left, which
/// outlives the bar that the wall starts.
#[test]
fn a_loop_is_the_shortest_that_dies_in_time() {
    let input = picture(&["0000000", "0925550", "0000000", "0000000", "#000000"], "cubical");
    let right = vec![2, 3, 4, 5, 6, 9, 13, 16, 17, 18, 19, 20];
    let both = vec![0, 1, 2, 3, 4, 5, 6, 7, 13, 14, 15, 16, 17, 18, 19, 20];
    assert_eq!(pixels_of_loops(&input, BarOptions::new()), [both.clone(), right]);
    assert_eq!(pixels_of_loops(&input, BarOptions::new().with_top(1)), [both]);
}

#[test]
fn where_pixels_are_top_cells_a_cell_is_the_pixels_around_it() {
    let input = picture(&["#0000", "00700", "00000"], "cubical-top");
    assert_eq!(pixels_of_loops(&input, BarOptions::new()), [[2, 6, 7, 8, 12]]);
}

#[test]
fn a_dense_circle_that_closes_late_has_a_cycle_of_few_edges() {
    let point =
        |i: u32| vec![(f64::from(i) / 16.0).cos(), (f64::from(i) / 16.0).sin(), f64::from(i)];
    let input = read(table(&Vec::from_iter((0..100).map(point))), "--function 3").unwrap();
    let wanted = BarOptions::new().with_cycles(true);
    let found = input
        .barcodes(&[line(&[0.0, 1.0], &[1.0, 0.0])], &wanted, &Options::new().with_degree(1))
        .unwrap();
    assert!(
        matches!(found.cycles(0).unwrap(), [cycle] if (6..=12).contains(&cycle.cells.len())),
        "{found:?}"
    );
}

#[test]
fn the_vertices_of_a_listed_complex_keep_their_numbers() {
    for file in [
        "--datatype bifiltration\n30 ; 0 0\n10 ; 0 0\n20 ; 0 0\n10 30 ; 1 0\n30 20 ; 0 0\n10 20 ; 0 0\n",
        "--datatype lower-star\n30 ; 1 0\n10 ; 0 0\n20 ; 0 0\n10 30\n30 20\n10 20\n",
    ] {
        let wanted = BarOptions::new().with_cycles(true);
        let input = read(file, "--field 0").unwrap();
        let found = input
            .barcodes(&[line(&[0.0, 0.0], &[1.0, 1.0])], &wanted, &Options::new().with_degree(1))
            .unwrap();
        let [cycle] = found.cycles(0).unwrap() else { panic!("{found:?}") };
        assert_eq!(cycle.cells, [[10, 20], [10, 30], [20, 30]]);
        assert_is_closed(cycle, 0);
    }
}

#[test]
fn the_cells_of_a_file_keep_their_orientation() {
    let file = "scc2020\n1\n0 3 3\n1 ; 0:-1 1:1\n1 ; 1:-1 2:1\n1 ; 2:-1 0:1\n0 ;\n0 ;\n0 ;\n";
    let wanted = BarOptions::new().with_cycles(true);
    let found = read(file, "--field 5").unwrap().barcodes(
        &[line(&[0.0], &[1.0])],
        &wanted,
        &Options::new().with_degree(1),
    );
    assert_eq!(found.unwrap().cycles(0).unwrap()[0].to_string(), "#0 + #1 + #2");
}

#[test]
fn the_json_of_a_page_lists_the_edges_of_each_cycle() {
    let octahedron = read("x,y,z\n1,0,0\n-1,0,0\n0,1,0\n0,-1,0\n0,0,1\n0,0,-1\n", "").unwrap();
    let page = octahedron.view(&Options::new().with_degree(2), &Default::default()).unwrap();
    let mut json = Vec::new();
    page.write(schreyer::Format::Json, &mut json).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    let count = |key: &str| json["modules"][0][key][0][1].as_array().unwrap().len();
    assert_eq!((count("cycles"), count("cycleSimplices")), (12 * 2, 8 * 3));
}
