//! Persistent homology over the integers, against universal coefficients and polynomial bases.

use proptest::prelude::*;
use rand::Rng as _;
use schreyer::formats::{Source, scc};
use schreyer::persistence::{FilteredComplex, Options};
use schreyer::poly::fine::grade::is_below;
use schreyer::poly::fine::{GradedColumns, Grades};
use schreyer::rings::{Field, Fp, Integers, Ring};
use schreyer::{Coefficients, Format, Input, ReadOptions};
use schreyer_tests::cases;
use schreyer_tests::koszul::{echelon, grid};
use schreyer_tests::random::Random;

/// The rank at a grade, modulo a prime.
fn rank<F: Field>(k: &F, columns: Option<&GradedColumns<Integers>>, grade: &[i32]) -> usize {
    let present = columns.into_iter().flat_map(|all| {
        all.iter()
            .filter(|(upset, _)| upset.contains(grade))
            .map(|(_, column)| (all.rank(), column))
    });
    let dense = present.map(|(rank, column)| {
        let mut dense = vec![k.zero(); rank];
        column
            .iter()
            .for_each(|(row, value)| dense[row as usize] = k.integer(value.to_i64().unwrap()));
        dense
    });
    echelon(k, dense.collect()).len()
}

fn count(grades: &Grades, grade: &[i32]) -> usize {
    grades.iter().filter(|own| is_below(own, grade)).count()
}

/// At each grade, H_d(C; F_p) is H_d ⊗ F_p plus Tor(H_{d−1}, F_p), and both come from the resolutions.
fn assert_universal_coefficients(complex: &FilteredComplex<Integers>) {
    let n = complex.grid().parameters();
    let resolutions: Vec<_> = (0..3)
        .map(|d| {
            complex.homology(d).unwrap().resolve_over_integers(&Options::new()).unwrap().complex
        })
        .collect();
    assert!(resolutions.iter().all(|resolution| resolution.differentials().len() <= n + 1));
    let ends: Vec<_> = (0..n).map(|axis| complex.grid().axis(axis).len() as i32).collect();
    for (k, grade) in [2, 3, 32003]
        .iter()
        .flat_map(|&p| grid(&ends).into_iter().map(move |grade| (Fp::new(p).unwrap(), grade)))
    {
        let tor = |degree: usize, index: usize| {
            let maps = resolutions[degree].differentials();
            let module = resolutions[degree].modules().nth(index);
            let rank_of = |index: Option<usize>| {
                rank(&k, index.and_then(|index| maps.get(index)).map(|map| map.columns()), &grade)
            };
            module.map_or(0, |module| count(module, &grade))
                - rank_of(Some(index))
                - rank_of(index.checked_sub(1))
        };
        for degree in 0..3 {
            let cells = complex.boundaries(degree).map_or(0, |cells| {
                cells.iter().filter(|(upset, _)| upset.contains(&grade)).count()
            });
            let dimension = cells
                - rank(&k, complex.boundaries(degree), &grade)
                - rank(&k, complex.boundaries(degree + 1), &grade);
            assert_eq!(
                dimension,
                tor(degree, 0) + degree.checked_sub(1).map_or(0, |below| tor(below, 1))
            );
            assert_eq!((2..n + 2).map(|index| tor(degree, index)).sum::<usize>(), 0);
        }
    }
}

fn assert_verified(complex: &FilteredComplex<Integers>) {
    for (degree, options) in (0..2).flat_map(|degree| {
        [Options::new(), Options::new().with_length(1)]
            .map(|options| (degree, options.with_cycles(true)))
    }) {
        let homology = complex.homology(degree).unwrap();
        let mut resolution = homology.resolve_over_integers(&options).unwrap();
        assert_eq!(homology.verify_over_integers(&resolution, &options), Ok(()));
        if !resolution.complex.differentials().is_empty() {
            resolution.complex = schreyer::poly::fine::FreeComplex::new(
                &Integers,
                resolution.complex.generators().clone(),
            );
            assert!(homology.verify_over_integers(&resolution, &options).is_err());
        }
    }
}

/// One map with small entries, between cells with several grades: its cokernel is full of torsion.
fn with_torsion(seed: u64, n: usize) -> FilteredComplex<Integers> {
    let mut random = Random::on_grid(seed, n, 3);
    let mut builder = FilteredComplex::builder(&Integers, n).unwrap();
    let rows: Vec<_> =
        (0..4).map(|_| random.grade().iter().map(|c| c / 2).collect::<Vec<_>>()).collect();
    rows.iter().for_each(|grade| {
        builder.push(0, &grade.iter().map(|&c| f64::from(c)).collect::<Vec<_>>(), []).unwrap()
    });
    for _ in 0..6 {
        let grades = [random.grade(), random.grade()];
        let grades = &grades[..random.rng.random_range(1..3)];
        let allowed =
            (0..4).filter(|&row| grades.iter().all(|grade| is_below(&rows[row as usize], grade)));
        let entries: Vec<_> = allowed
            .map(|row| {
                (row, Integers.integer([0, 0, 0, 1, 2, -2, 3, 4, 6][random.rng.random_range(0..9)]))
            })
            .collect();
        builder
            .push(1, &grades.concat().into_iter().map(f64::from).collect::<Vec<_>>(), entries)
            .unwrap();
    }
    builder.build().unwrap()
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn resolutions_over_the_integers_obey_universal_coefficients(seed: u64, n in 1..=3usize) {
        for complex in [with_torsion(seed, n), Random::new(seed, n).complex(&Integers, 6, 4, 2)] {
            assert_universal_coefficients(&complex);
            assert_verified(&complex);
        }
    }
}

#[test]
fn the_projective_plane_has_torsion_and_its_presentation_reads_back() {
    const PLANE: &str = include_str!("../../docs/examples/projective-plane.scc");
    let reader = scc::Reader::new(Source::new("in", PLANE.as_bytes())).unwrap();
    assert_universal_coefficients(&reader.read(&Integers, &Default::default()).unwrap().complex);

    let read =
        |text: &[u8], options: ReadOptions| Input::read(Source::new("in", text), &options).unwrap();
    let plane = read(PLANE.as_bytes(), ReadOptions::new().with_ring(Coefficients::Integers));
    for format in [Format::Scc, Format::Json] {
        let mut file = Vec::new();
        let mut again = Vec::new();
        plane
            .present(&schreyer::Options::new().with_degree(1).with_verify(true))
            .unwrap()
            .write(format, &mut file)
            .unwrap();
        read(&file, ReadOptions::new())
            .present(&Default::default())
            .unwrap()
            .write(Format::Text, &mut again)
            .unwrap();
        assert!(again.starts_with(b"H0 over Z: "));
        for (p, dimension) in [(2, 1), (32003, 0)] {
            let totals = read(&file, ReadOptions::new().with_field(p))
                .betti(&Default::default())
                .unwrap()
                .totals();
            assert_eq!(
                totals
                    .iter()
                    .zip([1, -1, 1])
                    .map(|(&total, sign)| total as i64 * sign)
                    .sum::<i64>(),
                dimension
            );
        }
    }
}
