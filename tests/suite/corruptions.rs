//! Syzygies, resolutions and flanges are damaged in several ways, and then refuted.

use std::fmt::Debug;

use proptest::prelude::*;
use schreyer::groebner::{self, Algorithm, GroebnerBasis};
use schreyer::linalg::SparseVector;
use schreyer::persistence::{self, Flange, INFINITY};
use schreyer::poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer::poly::{Error, FreeComplex, FreeModule, Matrix, PolynomialRing, Vector};
use schreyer::relative::{Resolution, Subquotient, bezout};
use schreyer::rings::{BezoutRing, Fp, Integers, IntegersModulo, Rationals, Ring};
use schreyer::{Control, resolution};
use schreyer_tests::cases;
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;

#[track_caller]
fn assert_refuted(verdict: Result<(), Error>, damage: impl Debug) {
    assert!(matches!(verdict, Err(Error::Refuted(_))), "{damage:?}: {verdict:?}");
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Damage {
    DroppedColumn,
    /// The leading term of a column is left out.
    WrongEntry,
    /// A column is multiplied by a variable, so that it is still a syzygy.
    Multiplied,
    /// A basis vector, which is no syzygy.
    ForeignColumn,
    RepeatedColumn,
    WrongDegree,
}

use Damage::*;

/// What harms any generators of a module, if none of them is redundant.
const HARMFUL: [Damage; 4] = [DroppedColumn, WrongEntry, Multiplied, ForeignColumn];

impl Damage {
    fn to_column<R: Ring>(self, map: &Matrix<R>, j: usize) -> Matrix<R> {
        let module = map.target();
        let mut columns = map.columns().to_vec();
        match self {
            DroppedColumn => drop(columns.remove(j)),
            WrongEntry => {
                let tail = map.columns()[j].terms().skip(1);
                let tail = tail.map(|t| (t.coefficient.clone(), t.exponents, t.position));
                columns[j] = module.vector_from_terms(tail).unwrap();
            }
            Multiplied => columns[j] = &module.ring().variables()[0] * &columns[j],
            ForeignColumn => columns.push(module.basis_vector(0).unwrap()),
            RepeatedColumn => columns.push(columns[j].clone()),
            WrongDegree => {
                let mut degrees: Vec<_> = map.source().degrees().map(<[i64]>::to_vec).collect();
                degrees[j][0] += 1;
                let source = FreeModule::with_degrees(module.ring(), degrees).unwrap();
                return map.clone().with_source(&source).unwrap();
            }
        }
        Matrix::new(module, columns).unwrap()
    }
}

/// The maps before `level`, and then `last`.
fn ending_with<R: Ring>(complex: &FreeComplex<R>, level: usize, last: Matrix<R>) -> FreeComplex<R> {
    let mut result = FreeComplex::new(complex.generators());
    for map in complex.differentials()[..level].iter().cloned().chain([last]) {
        result.push(map).unwrap();
    }
    result
}

fn ideal<R: Ring>(k: &R, text: &str) -> Matrix<R> {
    matrix(&PolynomialRing::new(k, ["x", "y", "z"]).unwrap(), text)
}

#[test]
fn damaged_syzygies_over_a_field() {
    let k = Fp::new(101).unwrap();
    for (text, is_graded) in [("x^2 - y*z, x*y, z^2", true), ("x^2 - y, x*y + z", false)] {
        let module = Subquotient::image(ideal(&k, text)).unwrap();
        for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
            let options = groebner::Options::new().with_algorithm(algorithm);
            let right = module.syzygies(&options).unwrap();
            let verdict = |claimed: Matrix<Fp>| module.verify_syzygies(&claimed, &options);
            assert_eq!(verdict(right.clone()), Ok(()));
            for j in 0..right.columns().len() {
                for damage in HARMFUL.into_iter().chain(is_graded.then_some(WrongDegree)) {
                    assert_refuted(verdict(damage.to_column(&right, j)), (text, damage, j));
                }
                // Only that they generate is claimed.
                assert_eq!(verdict(RepeatedColumn.to_column(&right, j)), Ok(()));
            }
        }
    }
}

/// `needed` are syzygies of `generators`, worked out by hand, of which none is redundant.
fn damage_syzygies<R: BezoutRing>(k: &R, generators: &str, needed: &str) {
    let control = Control::new();
    let module = Subquotient::image(ideal(k, generators)).unwrap();
    let source = module.generators().source();
    let right = ideal(k, needed).with_target(source).unwrap().into_columns();
    let right = Matrix::new(source, right).unwrap();
    let verdict = |claimed: Matrix<R>| bezout::verify_syzygies(&module, &claimed, &control);
    assert_eq!(verdict(right.clone()), Ok(()));
    assert_eq!(verdict(bezout::presentation(&module, &control).unwrap()), Ok(()));
    for j in 0..right.columns().len() {
        for damage in HARMFUL.into_iter().chain([WrongDegree]) {
            assert_refuted(verdict(damage.to_column(&right, j)), (k, damage, j));
        }
    }
    // Over a field these would be as good.
    let doubled = right.columns().iter().map(|column| column.scale(&k.integer(2))).collect();
    assert_refuted(verdict(Matrix::new(source, doubled).unwrap()), (k, "doubled"));
}

#[test]
fn damaged_syzygies_over_the_integers_and_their_quotients() {
    damage_syzygies(&Integers, "2*x, 3*y, 5*z", "3*y, 5*z, 0; -2*x, 0, 5*z; 0, -2*x, -3*y");
    // Two annihilators, and one pair.
    damage_syzygies(&IntegersModulo::new(8).unwrap(), "2*x, 4*y", "4, 0, 2*y; 0, 2, -x");
}

#[test]
fn damaged_resolutions_over_a_field() {
    let module =
        Subquotient::cokernel(ideal(&Rationals, "x^2 - y*z, x*y, z^2, y^3 + x*z^2")).unwrap();
    let whole = resolution::Options::new();
    for options in [whole.clone(), whole.with_degree_limit(vec![4])] {
        let right = module.resolve(&options).unwrap();
        let verdict = |complex: FreeComplex<Rationals>, options: &resolution::Options| {
            module
                .verify_resolution(&Resolution::minimal(right.generators.clone(), complex), options)
        };
        assert_eq!(verdict(right.complex.clone(), &options), Ok(()));
        let maps = right.complex.differentials();
        assert!(maps.len() >= 2);
        for (level, map) in maps.iter().enumerate() {
            let so_far = options.clone().with_length(level + 1);
            let cut = ending_with(&right.complex, level, map.clone());
            assert_eq!(verdict(cut.clone(), &so_far), Ok(()));
            if level + 1 < maps.len() {
                assert_refuted(verdict(cut, &options), ("ends early", level));
            }
            for j in 0..map.columns().len() {
                for damage in HARMFUL.into_iter().chain([RepeatedColumn, WrongDegree]) {
                    let complex = ending_with(&right.complex, level, damage.to_column(map, j));
                    assert_refuted(verdict(complex, &so_far), (damage, level, j));
                }
            }
        }
    }
}

#[test]
fn damaged_generators_of_a_resolution() {
    let module =
        Subquotient::new(ideal(&Rationals, "x, y, x + y"), ideal(&Rationals, "z^2")).unwrap();
    let options = resolution::Options::new().with_length(0);
    let right = module.resolve(&options).unwrap();
    assert_eq!(module.verify_resolution(&right, &options), Ok(()));
    for damage in HARMFUL.into_iter().chain([RepeatedColumn, WrongDegree]) {
        let generators = damage.to_column(&right.generators, 0);
        let complex = FreeComplex::new(generators.source());
        let both = Resolution::minimal(generators, complex.clone());
        assert_refuted(module.verify_resolution(&both, &options), damage);
        if damage != WrongEntry {
            let only_the_module = Resolution::minimal(right.generators.clone(), complex);
            assert_refuted(module.verify_resolution(&only_the_module, &options), damage);
        }
    }
}

/// Where a resolution is not minimal a damaged map may still be right, so an engine's bases decide.
fn damage_each_map<R: BezoutRing>(
    complex: &FreeComplex<R>,
    has_same_image: &dyn Fn(&Matrix<R>, &Matrix<R>) -> bool,
    verdict: &dyn Fn(&FreeComplex<R>) -> Result<(), Error>,
) -> usize {
    let mut refuted = 0;
    for (level, map) in complex.differentials().iter().enumerate() {
        for damage in HARMFUL.into_iter().filter(|_| !map.columns().is_empty()) {
            let damaged = damage.to_column(map, level % map.columns().len());
            let is_harmless = has_same_image(map, &damaged);
            let verdict = verdict(&ending_with(complex, level, damaged));
            if is_harmless {
                assert_eq!(verdict, Ok(()), "{damage:?} at {level}");
            } else {
                assert_refuted(verdict, (damage, level));
                refuted += 1;
            }
        }
    }
    refuted
}

fn damage_over_a_ring<R: BezoutRing>(relations: Matrix<R>) -> usize {
    let control = Control::new();
    let options = resolution::Options::new().with_length(3);
    let right = resolution::bezout::resolve(&relations, &options).unwrap();
    let generators =
        Matrix::identity(relations.target()).unwrap().select(right.generators()).unwrap();
    let basis = |map: &Matrix<R>| groebner::bezout::StrongBasis::new(map, &control).unwrap();
    damage_each_map(right.complex(), &|a, b| basis(a) == basis(b), &|complex| {
        resolution::bezout::verify(complex, &generators, &relations, false, &control)
    })
}

fn damage_over_a_field(relations: Matrix<Fp>) -> usize {
    let right = resolution::resolve(&relations, &Default::default()).unwrap();
    let generators =
        Matrix::identity(relations.target()).unwrap().select(right.generators()).unwrap();
    let basis = |map: &Matrix<Fp>| GroebnerBasis::new(map, &Default::default()).unwrap();
    damage_each_map(right.complex(), &|a, b| basis(a) == basis(b), &|complex| {
        let options = resolution::Options::new().with_length(complex.differentials().len());
        resolution::verify(complex, &generators, &relations, &options)
    })
}

#[test]
fn damaged_resolutions_with_no_grading() {
    let text = "2*x*y + z, 3*y^2 - 3, x*z";
    assert!(damage_over_a_field(ideal(&Fp::new(101).unwrap(), text)) >= 6);
    assert!(damage_over_a_ring(ideal(&Integers, text)) >= 6);
    assert!(damage_over_a_ring(ideal(&IntegersModulo::new(12).unwrap(), text)) >= 6);
}

fn random_relations<R: Ring>(k: &R, seed: u64) -> Matrix<R> {
    let mut random = Random::new(seed, 2);
    let ring = PolynomialRing::new(k, ["x", "y"]).unwrap();
    let free = random.free_module(&ring, 1 + seed as usize % 2);
    let columns = random.matrix(&free, 3, false).into_columns();
    let scaled: Vec<Vector<R>> =
        columns.iter().zip(2..).map(|(v, c)| v.scale(&k.integer(c))).collect();
    Matrix::new(&free, scaled).unwrap()
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn a_damaged_map_is_refuted_exactly_if_its_image_changed(seed: u64) {
        damage_over_a_field(random_relations(&Fp::new(101).unwrap(), seed));
        damage_over_a_ring(random_relations(&IntegersModulo::new(12).unwrap(), seed));
    }
}

fn columns(rank: usize, listed: &[([i32; 2], &[i64])]) -> GradedColumns<Rationals> {
    let mut columns = GradedColumns::new(&Rationals, 2, rank);
    for (grade, entries) in listed {
        let column = SparseVector::from_integers(&Rationals, (0..).zip(entries.iter().copied()));
        columns.push(grade, column.as_column()).unwrap();
    }
    columns
}

fn flange(listed: &[([i32; 2], &[i64])], cogenerators: &[[i32; 2]]) -> Flange<Rationals> {
    let grades = Grades::from_coordinates(2, cogenerators.concat()).unwrap();
    Flange::new(columns(cogenerators.len(), listed), grades).unwrap()
}

#[test]
fn damaged_flanges() {
    let control = Control::new();
    let (first, second) = ([1, 0], [0, 1]);
    let ends = [[1, 1], [2, INFINITY]];
    let right = flange(&[(first, &[1, 1]), (second, &[0, 1])], &ends);
    // The same with a redundant generator and a redundant cogenerator.
    let given = flange(
        &[(first, &[1, 1, 3]), (second, &[0, 1, 2]), ([1, 1], &[1, 0, 1])],
        &[ends[0], ends[1], [1, 1]],
    );
    let relations = columns(2, &[([2, 1], &[1, -1]), ([1, 2], &[1, -1]), ([3, 0], &[1, 0])]);
    let presentation = GradedMatrix::new(right.generators().clone(), relations).unwrap();
    let verdicts = |claimed: &Flange<Rationals>| {
        [claimed.verify(&presentation, &control), claimed.verify_minimal_form_of(&given, &control)]
    };
    assert_eq!(verdicts(&right), [Ok(()), Ok(())]);

    let is_refuted =
        |verdict| matches!(verdict, Err(persistence::Error::Algebra(Error::Refuted(_))));
    for (damage, claimed) in [
        ("dropped column", flange(&[(first, &[1, 1])], &ends)),
        ("dropped row", flange(&[(first, &[1]), (second, &[1])], &ends[1..])),
        ("zero entry", flange(&[(first, &[0, 1]), (second, &[0, 1])], &ends)),
        ("wrong entry", flange(&[(first, &[1, 1]), (second, &[1, 1])], &ends)),
        ("lost row", flange(&[(first, &[1, 0]), (second, &[0, 1])], &ends)),
        ("extra column", flange(&[(first, &[1, 1]), (second, &[0, 1]), ([1, 1], &[1, 0])], &ends)),
        (
            "foreign column",
            flange(&[(first, &[1, 1]), (second, &[0, 1]), ([0, 0], &[1, 0])], &ends),
        ),
        (
            "extra row",
            flange(&[(first, &[1, 1, 1]), (second, &[0, 1, 1])], &[ends[0], ends[1], [1, 1]]),
        ),
        ("late birth", flange(&[(first, &[1, 1]), ([0, 2], &[0, 1])], &ends)),
        ("late death", flange(&[(first, &[1, 1]), (second, &[0, 1])], &[[1, 2], ends[1]])),
        ("early death", flange(&[(first, &[1, 1]), (second, &[0, 1])], &[ends[0], [2, 9]])),
        ("not minimized", given.clone()),
    ] {
        assert_eq!(verdicts(&claimed).map(is_refuted), [true; 2], "{damage}");
    }
    for dropped in 0..3 {
        let fewer = presentation.columns().select((0..3).filter(|&j| j != dropped));
        let fewer = GradedMatrix::new(right.generators().clone(), fewer).unwrap();
        assert!(is_refuted(right.verify(&fewer, &control)), "{dropped}");
    }
}
