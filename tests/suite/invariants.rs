//! Dimensions, ranks and barcodes against dense linear algebra on the chains, and their pictures.

use proptest::prelude::*;
use schreyer::formats::scc;
use schreyer::persistence::FilteredComplex;
use schreyer::poly::fine::GradedColumns;
use schreyer::rings::Fp;
use schreyer::{Control, Format, Line, Options};
use schreyer_tests::cases;
use schreyer_tests::koszul::{self, at, echelon};
use schreyer_tests::random::Random;

use crate::data_files::read;

/// The rank of the map between the homologies of two subcomplexes.
fn rank(complex: &FilteredComplex<Fp>, degree: usize, from: &[f64], to: &[f64]) -> usize {
    let place = |grade: &[f64]| {
        (0..grade.len())
            .map(|a| complex.grid().axis(a).partition_point(|&v| v <= grade[a]) as i32 - 1)
            .collect::<Vec<_>>()
    };
    let k = complex.ring();
    let cells = complex.boundaries(degree).unwrap();
    let cycles = koszul::image_of_kernel(
        cells,
        &GradedColumns::identity(k, cells.upsets().clone()),
        &place(from),
    );
    let boundaries =
        echelon(k, complex.boundaries(degree + 1).map_or(vec![], |up| at(up, &place(to))));
    echelon(k, [cycles, boundaries.clone()].concat()).len() - boundaries.len()
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn the_hilbert_function_at_many_grades_is_the_sum_below_each(seed: u64, n in 1..=4usize) {
        let mut random = Random::new(seed, n);
        let mut grade = || random.grade().into_iter().map(f64::from).collect::<Vec<_>>();
        let births: Vec<_> = (0..200).map(|_| grade()).collect();
        let queries: Vec<_> = (0..300).map(|_| grade()).collect();
        let line = |birth: &Vec<f64>| birth.iter().map(|x| format!("{x} ")).collect::<String>() + ";\n";
        let free = format!("scc2020\n{n}\n0 200 0\n{}", births.iter().map(line).collect::<String>());
        let betti = read(free, "").unwrap().betti(&Options::new()).unwrap();
        for (query, dimension) in betti.hilbert(&queries, &Control::new()).unwrap().iter() {
            let is_below = |birth: &&Vec<f64>| birth.iter().zip(query).all(|(a, b)| a <= b);
            prop_assert_eq!(dimension as usize, births.iter().filter(is_below).count());
        }
    }

    #[test]
    fn invariants_are_those_of_the_chains(seed: u64, n in 1..=4usize, degree in 0..2usize) {
        let mut random = Random::new(seed, n);
        let mut file = Vec::new();
        let control = Control::new();
        let complex = random.complex(&Fp::new(3).unwrap(), 7, 5, 2);
        scc::write_complex(&mut file, &complex, degree).unwrap();
        let input = read(file, "").unwrap();
        let betti = input.betti(&Options::new()).unwrap();
        let module = input.persistence_module(&Options::new().with_verify(true)).unwrap();
        let minimized = input.minimized(&Options::new()).unwrap();
        for options in [Options::new(), Options::new().with_verify(true)] {
            prop_assert!(minimized.betti(&options).unwrap().iter().eq(betti.iter()));
        }
        let grid = betti.hilbert_on_grid(3, &control).unwrap();
        prop_assert_eq!(&betti.hilbert(&grid.iter().map(|(grade, _)| grade.to_vec()).collect::<Vec<_>>(), &control).unwrap(), &grid);
        for (grade, dimension) in grid.iter() {
            prop_assert_eq!(dimension as usize, rank(&complex, degree, grade, grade));
        }

        // Steps of 0, 1 or 2 keep every crossing on a half of an integer.
        let mut line = |_| {
            let direction = (0..).zip(random.grade()).map(|(axis, c)| f64::from((c % 3).max(i32::from(axis == seed % n as u64))));
            Line::new(random.grade().into_iter().map(f64::from).collect(), direction.collect()).unwrap()
        };
        for (line, bars) in module.barcodes(&[0, 1].map(&mut line), &control).unwrap().iter() {
            let grade = |t: f64| line.point().iter().zip(line.direction()).map(|(p, d)| p + t * d).collect::<Vec<_>>();
            for (s, t) in (-6..6).flat_map(|s| [0, 1, 3, 20].map(|step| (f64::from(s) / 2.0, f64::from(s + step) / 2.0))) {
                let expected = rank(&complex, degree, &grade(s), &grade(t));
                prop_assert_eq!(bars.iter().filter(|bar| bar.birth <= s && t < bar.death).count(), expected);
                prop_assert_eq!(module.rank(&grade(s), &grade(t), &control).unwrap(), expected);
            }
        }
    }
}

#[test]
fn the_twisted_cubic_has_the_hilbert_function_3t_plus_1() {
    let betti = read(include_str!("../../docs/examples/twisted-cubic.m2"), "")
        .unwrap()
        .betti(&Options::new())
        .unwrap();
    assert!(
        betti
            .hilbert(&[-1.0, 0.0, 1.0, 50.0].map(|t| vec![t]), &Control::new())
            .unwrap()
            .iter()
            .map(|value| value.1)
            .eq([0, 1, 4, 151])
    );
    assert!(betti.signed_measure().unwrap().iter().eq([
        (&[0.0][..], 1),
        (&[2.0], -3),
        (&[3.0], 2)
    ]));
    assert!(
        betti.hilbert(&[vec![0.5]], &Control::new()).is_err()
            && betti.hilbert(&[vec![1.0, 2.0]], &Control::new()).is_err()
    );
}

#[test]
fn a_picture_shades_where_the_module_lives_and_keeps_labels_as_text() {
    let input =
        read("--datatype firep\n--xlabel <b>&amp\n2 1 0\n10 0 ; 0\n0 5 ; 0\n0 0 ;\n", "").unwrap();
    let picture = input.betti(&Options::new()).unwrap().plot("a\"</svg>", input.labels()).unwrap();
    let mut svg = Vec::new();
    let mut file = Vec::new();
    picture.write(Format::Svg, &mut svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    assert!(svg.contains(">&lt;b&gt;&amp;amp</text>") && svg.matches("</svg>").count() == 1);

    picture.write(Format::Png, &mut file).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut pixels).unwrap().width as usize;
    let is_white = |x: usize, y: usize| pixels[4 * (y * width + x)..][..3] == [255; 3];
    assert_eq!(
        [(350, 300), (590, 300), (350, 75), (98, 300)].map(|(x, y)| is_white(x, y)),
        [false, true, true, true]
    );
}
