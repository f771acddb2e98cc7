//! The proof behind each command accepts its result and refutes a corrupted one. Those for bases
//! over a field are beside their algorithms, and `corruptions` has more kinds of damage.

use std::fmt::Debug;

use proptest::prelude::*;
use schreyer::formats::{Source, scc};
use schreyer::groebner::{Division, Options};
use schreyer::persistence::{self, Line};
use schreyer::poly::fine::{FreeComplex, GradedMatrix};
use schreyer::poly::{Matrix, PolynomialRing};
use schreyer::relative::{Subquotient, bezout};
use schreyer::resolving::{InvolutiveBasis, InvolutiveDivision};
use schreyer::rings::{F2, Fp, Integers, IntegersModulo, Rationals, Ring};
use schreyer::{Control, resolution};
use schreyer_tests::cases;
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;

#[track_caller]
fn assert_verdicts<E: ToString + Debug>(verdicts: impl IntoIterator<Item = Result<(), E>>) {
    let mut verdicts = verdicts.into_iter();
    verdicts.next().unwrap().unwrap();
    for verdict in verdicts {
        assert!(verdict.unwrap_err().to_string().starts_with("verification failed"));
    }
}

/// An ideal, one that differs from it in a coefficient, and an element.
fn ideals<R: Ring>(k: &R) -> (Subquotient<R>, Subquotient<R>, Matrix<R>) {
    let ring = PolynomialRing::new(k, ["x", "y", "z"]).unwrap();
    let ideal = |text| Subquotient::image(matrix(&ring, text)).unwrap();
    (ideal("2*x^2-y*z, x*y, z^2"), ideal("3*x^2-y*z, x*y, z^2"), matrix(&ring, "2*x^3+y^3+x*y"))
}

/// The right division; one with a wrong quotient; and one that holds but has reduced nothing.
fn divisions<R: Ring>(right: Division<R>, element: &Matrix<R>) -> [Division<R>; 3] {
    let zero =
        Matrix::new(right.quotients.target(), vec![right.quotients.target().zero()]).unwrap();
    [
        right.clone(),
        Division::new(zero.clone(), right.remainders),
        Division::new(zero, element.clone()),
    ]
}

#[test]
fn syzygies_normal_forms_and_involutive_bases_over_a_field() {
    let (ideal, other, element) = ideals(&Rationals);
    let options = Options::new();
    let syzygies = ideal.syzygies(&options).unwrap();
    let too_few = syzygies.select(&[0]).unwrap();
    let foreign = other.syzygies(&options).unwrap();
    assert_verdicts(
        [syzygies, too_few, foreign].map(|claimed| ideal.verify_syzygies(&claimed, &options)),
    );
    let claims = divisions(ideal.reduce(&element, &options).unwrap(), &element);
    assert_verdicts(claims.map(|claimed| ideal.verify_reduction(&element, &claimed, &options)));
    let basis = |ideal: &Subquotient<_>| {
        InvolutiveBasis::new(ideal.generators(), InvolutiveDivision::Janet, &options).unwrap()
    };
    assert_verdicts(
        [basis(&ideal), basis(&other)].map(|claimed| claimed.verify(ideal.generators(), &options)),
    );
}

#[test]
fn every_result_over_the_integers() {
    let (ideal, other, element) = ideals(&Integers);
    let control = Control::new();
    let options = resolution::Options::new();
    let bases = [&ideal, &other].map(|ideal| bezout::groebner_basis(ideal, &control).unwrap());
    assert_verdicts(bases.map(|claimed| bezout::verify_basis(&ideal, &claimed, &control)));
    let [syzygies, foreign] =
        [&ideal, &other].map(|ideal| bezout::presentation(ideal, &control).unwrap());
    let too_few = syzygies.select(&[0]).unwrap();
    assert_verdicts(
        [syzygies, too_few, foreign]
            .map(|claimed| bezout::verify_syzygies(&ideal, &claimed, &control)),
    );
    let claims = divisions(bezout::reduce(&ideal, &element, &control).unwrap(), &element);
    assert_verdicts(
        claims.map(|claimed| bezout::verify_reduction(&ideal, &element, &claimed, &control)),
    );
    let resolutions = [&ideal, &other].map(|ideal| bezout::resolve(ideal, &options).unwrap());
    assert_verdicts(
        resolutions.map(|claimed| bezout::verify_resolution(&ideal, &claimed, &options)),
    );
}

fn complex<R: Ring>(text: &str, k: &R) -> persistence::FilteredComplex<R> {
    scc::Reader::new(Source::new("in", text.as_bytes()))
        .unwrap()
        .read(k, &Default::default())
        .unwrap()
        .complex
}

#[test]
fn integer_homology_with_a_relation_left_out() {
    let plane = complex(include_str!("../../docs/examples/projective-plane.scc"), &Integers);
    let homology = plane.homology(1).unwrap();
    let options = persistence::Options::new().with_cycles(true).with_length(1);
    let right = homology.resolve_over_integers(&options).unwrap();
    let mut wrong = right.clone();
    let generators = right.complex.generators().clone();
    wrong.complex = FreeComplex::new(&Integers, generators.clone());
    wrong
        .complex
        .push(
            GradedMatrix::new(generators, right.complex.differentials()[0].columns().select([0]))
                .unwrap(),
        )
        .unwrap();
    assert_verdicts(
        [right, wrong].map(|claimed| homology.verify_over_integers(&claimed, &options)),
    );
}

#[test]
fn ranks_and_barcodes_with_their_deaths_swapped() {
    let bars = complex("scc2020\n1\n2 2\n5 ; 0\n3 ; 1\n0 ;\n1 ;\n", &F2);
    let control = Control::new();
    let presentation =
        bars.homology(0).unwrap().minimal_presentation(&Default::default()).unwrap().presentation;
    assert_verdicts([1, 0, 2].map(|claimed| {
        persistence::verify_rank(&presentation, bars.grid(), &[0.0], &[4.0], claimed, &control)
    }));
    let line = Line::new(vec![0.0], vec![1.0]).unwrap();
    let right = persistence::barcode(&presentation, bars.grid(), &line, &control).unwrap();
    let mut swapped = right.clone();
    (swapped[0].death, swapped[1].death) = (right[1].death, right[0].death);
    let claims = [&right[..], &swapped, &right[..1]];
    assert_verdicts(claims.map(|claimed| {
        persistence::verify_barcode(&presentation, bars.grid(), &line, claimed, &control)
    }));
}

/// In any order and grading, with shifts of either sign.
fn random_subquotient<R: Ring>(k: &R, seed: u64, is_graded: bool) -> Subquotient<R> {
    let mut random = Random::new(seed, 2 + usize::from(is_graded));
    let ring = random.ring(k);
    let free = random.free_module(&ring, 1 + (seed >> 8) as usize % 2);
    let generators = random.matrix(&free, 3, is_graded);
    let relations = random.matrix(&free, (seed >> 16) as usize % 3, is_graded);
    Subquotient::new(generators, relations).unwrap()
}

fn prove_each_result(module: &Subquotient<Fp>, chosen: &resolution::Options) {
    let options = chosen.for_bases();
    let basis = module.groebner_basis(&options).unwrap();
    assert_eq!(module.verify_basis(&basis, &options), Ok(()), "{options:?}");
    let syzygies = module.syzygies(&options).unwrap();
    assert_eq!(module.verify_syzygies(&syzygies, &options), Ok(()), "{options:?}");
    let resolution = module.resolve(chosen).unwrap();
    assert_eq!(module.verify_resolution(&resolution, chosen), Ok(()), "{options:?}");
    let generators = module.generators();
    let janet = InvolutiveBasis::new(generators, InvolutiveDivision::Janet, &options).unwrap();
    assert_eq!(janet.verify(generators, &options), Ok(()), "{options:?}");
}

/// Axiom (v) would fail for a multiple that lies beyond the limit.
#[test]
fn a_janet_basis_is_checked_only_up_to_its_degree_limit() {
    let module = random_subquotient(&Fp::new(101).unwrap(), 9657172361934698854, true);
    prove_each_result(&module, &resolution::Options::new().with_degree_limit(vec![2]));
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn no_right_result_is_refuted(seed: u64, most in -1..5i64) {
        let field = Fp::new(101).unwrap();
        let whole = resolution::Options::new();
        prove_each_result(&random_subquotient(&field, seed, false), &whole);
        let graded = random_subquotient(&field, seed, true);
        prove_each_result(&graded, &whole);
        let limit = vec![most; graded.generators().ring().grading().rank()];
        prove_each_result(&graded, &whole.with_degree_limit(limit));

        let control = Control::new();
        let module = random_subquotient(&IntegersModulo::new(12).unwrap(), seed, true);
        let syzygies = bezout::presentation(&module, &control).unwrap();
        prop_assert_eq!(bezout::verify_syzygies(&module, &syzygies, &control), Ok(()));
    }
}
