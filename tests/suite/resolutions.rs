//! Resolutions over polynomial rings: every strategy gives one table, and a complex that is exact.

use proptest::prelude::*;
use schreyer::groebner::{self, Algorithm, GroebnerBasis};
use schreyer::poly::{BettiTable, Error, FreeComplex, HilbertSeries, Matrix, PolynomialRing};
use schreyer::relative::Subquotient;
use schreyer::resolution::{self, Options, Strategy, idealization};
use schreyer::rings::{Field, Fp, Rationals};
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_primes_and_rationals};

const STRATEGIES: [Strategy; 5] = [
    Strategy::Automatic,
    Strategy::Frame,
    Strategy::Vertical,
    Strategy::Horizontal,
    Strategy::Schreyer,
];

/// By kernels, where the library's own verification goes by Hilbert series.
pub(crate) fn assert_exact<F: Field>(complex: &FreeComplex<F>) {
    let maps = complex.differentials();
    let options = groebner::Options::new();
    for (i, map) in maps.iter().enumerate() {
        let next = maps
            .get(i + 1)
            .cloned()
            .unwrap_or_else(|| Matrix::new(map.source(), Vec::new()).unwrap());
        assert!(map.compose(&next).unwrap().is_zero());
        assert!(
            groebner::lift(&next, &groebner::kernel(map, &options).unwrap(), &options)
                .unwrap()
                .is_some()
        );
    }
}

fn graded<F: Field>(k: &F, seed: u64) {
    let mut random = Random::new(seed, 2 + seed as usize % 3);
    let ring = random.ring(k);
    let free = random.free_module(&ring, 1 + (seed >> 8) as usize % 3);
    let relations = random.matrix(&free, 2 + (seed >> 16) as usize % 3, true);
    let module = match seed >> 24 & 3 {
        0 => Subquotient::new(random.matrix(&free, 2, true), relations).unwrap(),
        _ => Subquotient::cokernel(relations).unwrap(),
    };
    let expected = module.betti_table(&Options::new()).unwrap();
    let presentation =
        GroebnerBasis::new(&module.presentation(&Default::default()).unwrap(), &Default::default())
            .unwrap();
    assert_eq!(
        HilbertSeries::from_betti_table(ring.grading(), &expected),
        presentation.hilbert_series(&Default::default())
    );

    let length = (seed >> 32) as usize % 3;
    let limit = vec![1 + (seed >> 40) as i64 % 4; ring.grading().rank()];
    let part = |is_kept: &dyn Fn(usize, &[i64]) -> bool| {
        let kept = expected.iter().filter(|number| is_kept(number.index, number.degree));
        BettiTable::from_entries(
            limit.len(),
            kept.map(|number| (number.index, number.degree.to_vec(), number.count)),
        )
    };
    for strategy in STRATEGIES {
        let whole = Options::new().with_strategy(strategy).with_keep_generators(seed & 4 == 0);
        for (options, expected) in [
            (whole.clone().with_length(length), part(&|index, _| index <= length)),
            (
                whole.clone().with_degree_limit(limit.clone()),
                part(&|_, degree| degree.iter().zip(&limit).all(|(a, b)| a <= b)),
            ),
            (whole.clone(), expected.clone()),
        ] {
            let result = module.resolve(&options).unwrap();
            assert_eq!(result.complex.betti_table(), expected, "{options:?}");
            assert_eq!(module.betti_table(&options).as_ref(), Ok(&expected), "{options:?}");
            assert!(
                result.is_minimal
                    && !result.complex.differentials().iter().any(Matrix::has_constant_entry)
            );
            assert_eq!(module.verify_resolution(&result, &options), Ok(()), "{options:?}");
        }
        assert_exact(&module.resolve(&whole).unwrap().complex);
    }
}

fn ungraded<F: Field>(k: &F, seed: u64) {
    let mut random = Random::new(seed, 2);
    let ring = random.ring(k);
    let free = random.free_module(&ring, 1 + seed as usize % 2);
    let module = Subquotient::cokernel(random.matrix(&free, 3, false)).unwrap();
    let result = module.resolve(&Options::new()).unwrap();
    assert!(result.complex.differentials().len() <= 2);
    assert_exact(&result.complex);
    assert_eq!(module.verify_resolution(&result, &Options::new()), Ok(()));
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn every_strategy_gives_the_minimal_resolution(seed: u64) {
        over_primes_and_rationals!(graded(seed));
    }

    #[test]
    fn without_a_grading_the_resolution_is_exact(seed: u64) {
        over_primes_and_rationals!(ungraded(seed));
    }
}

/// The rational normal curve in dense coordinates has the ranks of the Eagon–Northcott complex.
#[test]
fn a_planted_answer_survives_a_change_of_coordinates() {
    const N: usize = 7;
    for p in [2, 32003, 2147483647, 4294967311] {
        let ring =
            PolynomialRing::new(&Fp::new(p).unwrap(), (0..N).map(|i| format!("x{i}"))).unwrap();
        let sum = |i: usize, others: std::ops::Range<usize>, name: &dyn Fn(usize) -> String| {
            others.fold(format!("({}", name(i)), |text, j| {
                format!("{text}+{}*{}", (3 * i + 5 * j * j) % 11, name(j))
            }) + ")"
        };
        let upper = |i: usize| sum(i, i + 1..N, &|j| format!("x{j}"));
        let y = |i: usize| sum(i, 0..i, &upper);
        let pairs = (0..N - 1).flat_map(|i| (0..i).map(move |j| (i, j)));
        let minors: Vec<_> =
            pairs.map(|(i, j)| format!("{}*{}-{}*{}", y(i), y(j + 1), y(i + 1), y(j))).collect();
        let module = Subquotient::cokernel(matrix(&ring, &minors.join(","))).unwrap();
        for strategy in STRATEGIES {
            let options = Options::new().with_strategy(strategy);
            let table = module.betti_table(&options).unwrap();
            assert_eq!(
                (table.totals(), table.regularity(), table.depth(N)),
                (vec![1, 15, 40, 45, 24, 5], Some(1), Some(2))
            );
            assert_eq!(
                module.verify_resolution(&module.resolve(&options).unwrap(), &options),
                Ok(())
            );
        }
    }
}

/// The fractions take many primes, and the frame is far from minimal.
#[test]
fn maps_that_are_lifted_from_primes_are_those_of_exact_fractions() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z", "w"]).unwrap();
    let quadrics = "1000000007*x^2 + 3/11*y*z - w^2, x*y + 998244353/13*z^2 + 5*y*w, \
        y^2 - 123456789012345*x*z + z*w, x*w + 17*y*z - 1/1000003*z^2, x^2 + y^2 + z^2 + 2*w^2";
    let module = Subquotient::cokernel(matrix(&ring, quadrics)).unwrap();
    let options = Options::new().with_strategy(Strategy::Frame);
    let lifted = module.resolve(&options).unwrap().complex;
    let proved = module.resolve(&options.clone().with_certain(true)).unwrap().complex;
    let exact = module.resolve(&options.with_algorithm(Algorithm::Buchberger)).unwrap().complex;
    assert_eq!(lifted.betti_table().totals(), [1, 5, 15, 16, 5]);
    assert_eq!(lifted.differentials(), exact.differentials());
    assert_eq!(proved.differentials(), exact.differentials());
}

/// The first table leaves no pair to cancel, and the second does.
#[test]
fn certain_betti_numbers_are_those_of_exact_fractions() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z", "w"]).unwrap();
    for ideal in
        ["x*z - 3/7*y^2, y*w - 5*z^2, x*w - 15/7*y*z", "x^2, x*y - 2/3*z*w, x*z, y^3 + w^3"]
    {
        for length in 1..=4 {
            let options = Options::new().with_strategy(Strategy::Frame).with_length(length);
            let table = |options| resolution::betti_table(&matrix(&ring, ideal), &options).unwrap();
            let exact = table(options.clone().with_algorithm(Algorithm::Buchberger));
            assert_eq!(table(options.with_certain(true)), exact, "{ideal} {length}");
        }
    }
}

#[test]
fn minimal_generators_can_be_kept_as_they_were_given() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    let generators = matrix(&ring, "2*x^2 + y^2, x^2 + x*y, 3*x^2 + x*y + y^2, x^3");
    for strategy in [Strategy::Vertical, Strategy::Horizontal] {
        let options = Options::new().with_strategy(strategy).with_length(2);
        let kept =
            idealization::resolve_image(&generators, &options.clone().with_keep_generators(true))
                .unwrap();
        assert_eq!(kept.differentials()[0].columns(), &generators.columns()[..2]);
        assert_exact(&kept);
        let reduced = idealization::resolve_image(&generators, &options).unwrap();
        assert_eq!(reduced.betti_table(), kept.betti_table());
        assert_ne!(reduced, kept);
    }
}

#[test]
fn verification_refutes_a_wrong_resolution() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    for relations in ["x, y", "x + 1, y"] {
        let relations = matrix(&ring, relations);
        let verdict = |second: Option<String>| {
            let mut complex = FreeComplex::new(relations.target());
            complex.push(relations.clone()).unwrap();
            if let Some(text) = second {
                let columns =
                    matrix(&ring, &text).with_target(relations.source()).unwrap().into_columns();
                complex.push(Matrix::new(relations.source(), columns).unwrap()).unwrap();
            }
            resolution::verify(
                &complex,
                &Matrix::identity(relations.target()).unwrap(),
                &relations,
                &Options::new(),
            )
        };
        let f = relations.columns()[0].component(0);
        assert_eq!(verdict(Some(format!("-y; {f}"))), Ok(()));
        for wrong in [
            None,
            Some(format!("y; {f}")),
            Some(format!("-y^2; y*({f})")),
            Some(format!("-y, y; {f}, -({f})")),
        ] {
            assert!(matches!(verdict(wrong.clone()), Err(Error::Refuted(_))), "{wrong:?}");
        }
    }
}
