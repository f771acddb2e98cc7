//! Bases for orders that do not go by degree: by FGLM, and driven by the Hilbert series.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use proptest::prelude::*;
use schreyer::Control;
use schreyer::groebner::{self, Algorithm, GroebnerBasis, Options};
use schreyer::poly::{Error, Matrix, MonomialOrder, PolynomialRing};
use schreyer::rings::{Field, Fp, Rationals};
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_primes_and_rationals};

fn with(algorithm: Algorithm) -> Options {
    Options::new().with_algorithm(algorithm)
}

fn lex_ring<F: Field>(k: &F) -> PolynomialRing<F> {
    PolynomialRing::new(k, ["x", "y", "z"]).unwrap().with_order(MonomialOrder::lex()).unwrap()
}

/// A power of each variable in each position, plus terms of lower degree; and perhaps more columns.
fn cofinite<F: Field>(k: &F, seed: u64) -> Matrix<F> {
    let rank = 1 + (seed >> 8) as usize % 2;
    let n = 4 - rank;
    let mut random = Random::new(seed, n);
    let ring = random.ring(k);
    let module = random.free_module(&ring, rank);
    let tails = random.matrix(&module, n * rank, false);
    let column = |(i, tail): (usize, &schreyer::poly::Vector<F>)| {
        let degree = 2 + (seed >> (20 + i) & 1) as u32;
        let power: Vec<_> = (0..n).map(|v| if v == i % n { degree } else { 0 }).collect();
        let lower = tail.terms().filter(|term| term.exponents.iter().sum::<u32>() < degree);
        let lower = lower.map(|t| (t.coefficient.clone(), t.exponents.to_vec(), t.position));
        module.vector_from_terms(lower.chain([(k.one(), power, i / n)])).unwrap()
    };
    let powers = Matrix::new(&module, tails.columns().iter().enumerate().map(column).collect());
    let more = random.matrix(&module, usize::from(seed >> 16 & 3 == 0), false);
    powers.unwrap().concatenate(&more).unwrap()
}

fn equals_buchberger<F: Field>(k: &F, seed: u64) {
    let generators = cofinite(k, seed);
    let routes = [Options::new(), Options::new().with_certain(true), with(Algorithm::F4)];
    let expected = GroebnerBasis::new(&generators, &with(Algorithm::Buchberger)).unwrap();
    let eliminated = groebner::eliminate(&generators, &[0], &with(Algorithm::Buchberger)).unwrap();
    for options in routes {
        assert_eq!(GroebnerBasis::new(&generators, &options).as_ref(), Ok(&expected));
        assert_eq!(groebner::eliminate(&generators, &[0], &options).as_ref(), Ok(&eliminated));
    }
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn fglm_equals_buchberger(seed: u64) {
        over_primes_and_rationals!(equals_buchberger(seed));
    }
}

/// The staircases have 140 and 138 monomials, so they take several batches. The second basis is not
/// in shape position.
fn planted_bases_come_back<F: Field>(k: &F) {
    let ring = lex_ring(k);
    for text in [
        "z^140 - 3*z^71 + z^2 - 1, y - z^5 + 7*z^2, x - z^9 + 5*z^3 - 1",
        "z^23 - 3*z^11 + z^2 - 1, y^3 - y*z^4 + 5*z^6 + z, x^2 - x*y^2*z + y*z^7 - 1",
    ] {
        let planted = matrix(&ring, text);
        let mixing = matrix(&ring, "1, 0, 0; x*y + 1, 1, 0; x, z*x + y, 1");
        let hidden = planted.compose(&mixing.with_target(planted.source()).unwrap()).unwrap();
        let basis = GroebnerBasis::new(&hidden, &Options::new()).unwrap();
        assert_eq!(basis.elements().columns(), planted.columns());
    }
}

#[test]
fn a_planted_basis_comes_back() {
    over_primes_and_rationals!(planted_bases_come_back());
    planted_bases_come_back(&Fp::new(2147483647).unwrap());
    planted_bases_come_back(&Fp::new((1 << 61) - 1).unwrap());
}

#[test]
fn only_the_default_runs_fglm() {
    let generators = matrix(&lex_ring(&Fp::new(101).unwrap()), "x^2 + y*z - 1, y^2 + x, z^2 + x*y");
    for algorithm in [Algorithm::Automatic, Algorithm::F4, Algorithm::Buchberger] {
        let has_run = Arc::new(AtomicBool::new(false));
        let seen = has_run.clone();
        let control = Control::observed(move |progress| {
            seen.fetch_or(progress.phase() == "FGLM", Relaxed);
        });
        GroebnerBasis::new(&generators, &with(algorithm).with_control(&control)).unwrap();
        assert_eq!(has_run.load(Relaxed), algorithm == Algorithm::Automatic);
    }
}

#[test]
fn a_vast_staircase_of_binomials_is_not_listed() {
    let ring = lex_ring(&Rationals);
    let basis =
        GroebnerBasis::new(&matrix(&ring, "x - y^900, x^2 - z^2000, z^3000 - 1"), &Options::new());
    let expected = matrix(&ring, "z^3000 - 1, y^1800 - z^2000, x - y^900");
    assert_eq!(basis.unwrap().elements().columns(), expected.columns());
}

/// Each false claim is reduced and leaves finitely many standard monomials.
fn only_the_true_lex_basis_is_proved<F: Field>(k: &F) {
    let ring = lex_ring(k);
    let generators = matrix(&ring, "x - y^2, y - z^2 - 1, z^4 - z^3");
    let verdict = |claim: &str| {
        let none = generators.select(&[]).unwrap();
        groebner::verify(&matrix(&ring, claim), &none, &generators, &Options::new())
    };
    assert_eq!(verdict("z^4 - z^3, y - z^2 - 1, x - z^3 - 2*z^2 - 1"), Ok(()));
    for claim in [
        "z^4 - z^3, y - z^2 - 1, x - z^3 - 2*z^2 - z - 1",
        "z^5 - z^4, y - z^2 - 1, x - z^4 - 2*z^2 - 1",
        "z^3, y - z^2 - 1, x - 2*z^2 - 1",
    ] {
        assert!(matches!(verdict(claim), Err(Error::Refuted(_))), "{claim}");
    }
}

#[test]
fn a_basis_is_proved_by_its_dimension() {
    over_primes_and_rationals!(only_the_true_lex_basis_is_proved());
}
