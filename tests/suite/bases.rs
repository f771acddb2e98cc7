//! Gröbner bases over polynomial rings: routes that must agree, and certificates.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use proptest::prelude::*;
use schreyer::groebner::{self, Algorithm, GroebnerBasis, Options};
use schreyer::poly::fine::{GradedMatrix, Grades};
use schreyer::poly::{
    Error, Grading, MAX_EXPONENT, Matrix, MonomialOrder, PolynomialRing, Term, Vector,
};
use schreyer::relative::{Homomorphism, Subquotient};
use schreyer::rings::{Field, Fp, Rationals};
use schreyer::{Control, relative};
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_primes_and_rationals};

fn with(algorithm: Algorithm) -> Options {
    Options::new().with_algorithm(algorithm)
}

fn basis<F: Field>(matrix: &Matrix<F>) -> GroebnerBasis<F> {
    GroebnerBasis::new(matrix, &Options::new()).unwrap()
}

fn input<F: Field>(k: &F, seed: u64, count: usize) -> (Random, Matrix<F>) {
    let mut random = Random::new(seed, 2 + seed as usize % 2);
    let ring = random.ring(k);
    let module = random.free_module(&ring, 1 + (seed >> 8) as usize % 2);
    let matrix = random.matrix(&module, count, seed >> 16 & 1 == 1);
    (random, matrix)
}

fn all_routes_agree<F: Field>(k: &F, seed: u64) {
    let (_, generators) = input(k, seed, 3);
    let expected = GroebnerBasis::new(&generators, &with(Algorithm::Buchberger)).unwrap();
    for options in [Options::new(), with(Algorithm::F4), with(Algorithm::F4).with_certain(true)] {
        assert_eq!(GroebnerBasis::new(&generators, &options).as_ref(), Ok(&expected));
    }
    let none = generators.select(&[]).unwrap();
    assert_eq!(groebner::verify(expected.elements(), &none, &generators, &Options::new()), Ok(()));

    // Schreyer's syzygies are a basis of the kernel, for the order that they induce.
    let elements = expected.into_elements().with_schreyer_source().unwrap();
    let syzygies = groebner::syzygies(&elements, &Options::new()).unwrap();
    assert!(elements.compose(&syzygies).unwrap().is_zero());
    assert_eq!(basis(&syzygies), basis(&groebner::kernel(&elements, &Options::new()).unwrap()));
    assert_eq!(basis(&syzygies).elements().columns().len(), syzygies.columns().len());
}

fn divides<F: Field>(a: Term<'_, F>, b: Term<'_, F>) -> bool {
    a.position == b.position && a.exponents.iter().zip(b.exponents).all(|(a, b)| a <= b)
}

/// For any H, the four statements are all true or all false.
fn proposition_3_7<F: Field>(k: &F, seed: u64) {
    let (mut random, u) = input(k, seed, 2);
    let options = Options::new();
    let control = Control::new();
    let v = random.matrix(u.target(), 2, seed >> 16 & 1 == 1);
    let module = Subquotient::new(v.clone(), u.clone()).unwrap();
    let reduced = module.groebner_basis(&options).unwrap();
    assert_eq!(module.verify_basis(&reduced, &options), Ok(()));
    let other =
        Subquotient::new(v.concatenate(&u).unwrap(), u.select(&[1, 0, 1]).unwrap()).unwrap();
    assert_eq!(other.groebner_basis(&with(Algorithm::Buchberger)).as_ref(), Ok(&reduced));

    let g = reduced.submodule().elements();
    let of_v = basis(&v.concatenate(&u).unwrap()).into_elements();
    let all_but_last: Vec<_> = (0..reduced.elements().columns().len().saturating_sub(1)).collect();
    let given = reduced.submodule().normal_forms(&v, &control).unwrap();
    let given = Matrix::new(
        v.target(),
        given.into_columns().into_iter().filter(|h| !h.is_zero()).collect(),
    )
    .unwrap();
    for (index, h) in
        [reduced.elements().clone(), reduced.elements().select(&all_but_last).unwrap(), given]
            .iter()
            .enumerate()
    {
        let union = h.concatenate(g).unwrap();
        let is_covered = |f: &Vector<F>| {
            union
                .columns()
                .iter()
                .any(|d| divides(d.leading_term().unwrap(), f.leading_term().unwrap()))
        };
        let first = of_v.columns().iter().all(is_covered);
        let second =
            groebner::syzygies(&union, &options).is_ok() && *basis(&union).elements() == of_v;
        let division = groebner::divide_after(h, g, &of_v, &control).unwrap();
        let third = division.remainders.is_zero();
        let fourth = of_v.columns().iter().zip(division.quotients.columns()).all(|(f, q)| {
            let monomial = |v: &Vector<F>| {
                v.leading_term().map(|lead| (lead.exponents.to_vec(), lead.position))
            };
            let mut parts =
                h.columns().iter().enumerate().filter_map(|(i, h)| monomial(&(q.component(i) * h)));
            let top = monomial(f).unwrap();
            let rest = Matrix::new(f.module(), vec![f - h.apply(q).unwrap()]).unwrap();
            parts.all(|part| f.module().compare((&part.0, part.1), (&top.0, top.1)).is_le())
                && reduced.submodule().contains(&rest, &control).unwrap()
        });
        assert_eq!([second, third, fourth], [first; 3]);
        assert!(index == 2 || first == (index == 0 || reduced.elements().columns().is_empty()));
    }

    let dividends = random.matrix(u.target(), 2, false);
    assert_eq!(
        module.verify_reduction(
            &dividends,
            &module.reduce(&dividends, &options).unwrap(),
            &options
        ),
        Ok(())
    );
    assert_eq!(module.verify_syzygies(&module.syzygies(&options).unwrap(), &options), Ok(()));
    let resolution = reduced.resolve(&Default::default()).unwrap();
    let plain = Default::default();
    if module.check_graded().is_err()
        && reduced.elements().concatenate(&u).unwrap().check_graded().is_err()
    {
        assert_eq!(
            schreyer::resolution::verify(&resolution, reduced.elements(), &u, &plain),
            Ok(())
        );
    }
}

fn polynomials_equal_graded_columns<F: Field>(k: &F, seed: u64) {
    let n = 1 + seed as usize % 4;
    let control = Control::new();
    let mut random = Random::new(seed, n);
    let ring = random.ring(k).with_grading(Grading::fine(n)).unwrap();
    let (v, u) = (random.columns(k, 4, 5, 1), random.columns(k, 4, 4, 1));
    let order = schreyer::poly::ModuleOrder::position_over_term(Default::default());
    let spell_out = |columns: &schreyer::poly::fine::GradedColumns<F>| {
        let origin = Grades::from_coordinates(n, vec![0; 4 * n]).unwrap();
        let matrix = GradedMatrix::new(origin, columns.clone()).unwrap().to_matrix(&ring).unwrap();
        matrix.with_target(&matrix.target().with_order(order.clone()).unwrap()).unwrap()
    };
    let fine = relative::fine::Subquotient::new(v.clone(), u.clone())
        .unwrap()
        .groebner_basis(&control)
        .unwrap();
    let module = Subquotient::new(spell_out(&v), spell_out(&u)).unwrap();
    let general = module.groebner_basis(&with(Algorithm::F4)).unwrap();
    let sorted = |matrix: &Matrix<F>| {
        matrix.columns().iter().map(Vector::to_string).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(sorted(general.elements()), sorted(&spell_out(fine.elements())));
    assert_eq!(module.groebner_basis(&Options::new()), Ok(general));

    // With any shifts and any order, the automatic route finds the columns itself.
    let shifted = random.free_module(&ring, 4);
    let any = relative::demonomialize(
        &spell_out(&v),
        &schreyer::poly::FreeModule::new(&ring, 4).unwrap(),
    )
    .unwrap();
    let raise = Matrix::new(
        &shifted,
        (0..4).map(|i| &ring.variables()[i % n] * shifted.basis_vector(i).unwrap()).collect(),
    );
    let any = raise.unwrap().compose(&any).unwrap();
    assert_eq!(GroebnerBasis::new(&any, &with(Algorithm::F4)), Ok(basis(&any)));
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn f4_equals_buchberger(seed: u64) {
        over_primes_and_rationals!(all_routes_agree(seed));
    }

    #[test]
    fn the_statements_of_proposition_3_7_agree(seed: u64) {
        over_primes_and_rationals!(proposition_3_7(seed));
    }

    #[test]
    fn the_two_representations_agree(seed: u64) {
        over_primes_and_rationals!(polynomials_equal_graded_columns(seed));
    }
}

/// Dense enough for shared supports, vector kernels and random combinations.
#[test]
fn a_dense_system_has_one_basis_by_every_route() {
    fn check<F: Field>(k: &F, certain: Options) {
        let ring = PolynomialRing::new(k, ["a", "b", "c", "d", "e", "f"]).unwrap();
        let form = |i: i64, j: i64| {
            format!(
                "(a+{i}*b+{j}*c-{}*d+{}*e+{}*f+{})",
                i * j % 7,
                (i * i + j) % 11,
                (i + j * j) % 13,
                i ^ j
            )
        };
        let quadrics: Vec<_> = (1..7)
            .map(|i| format!("{}*{}+{}^2", form(i, 1), form(2, i), form(i + 3, 2 * i)))
            .collect();
        let generators = matrix(&ring, &quadrics[..if F::IS_PRIME { 6 } else { 3 }].join(","));
        assert_eq!(GroebnerBasis::new(&generators, &certain), Ok(basis(&generators)));
    }
    for p in [2, 101, 32003, 2147483647, 4294967311] {
        check(&Fp::new(p).unwrap(), with(Algorithm::Buchberger));
    }
    check(&Rationals, Options::new().with_certain(true));
    check(&Rationals, with(Algorithm::Buchberger));
}

/// The basis is 1, and the fractions on the way to it are not small.
#[test]
fn a_certain_basis_goes_by_homogenization_if_fractions_swell() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z"]).unwrap();
    let generators = matrix(
        &ring,
        "97*x^3 - 89*y*z + 83, 79*y^3 + 73*x*z^2 - 71*x, 67*z^3 - 61*x*y + 59*y, 53*x*y*z - 47*x^2 + 43*z",
    );
    let has_proved = Arc::new(AtomicBool::new(false));
    let seen = has_proved.clone();
    let control = Control::observed(move |progress| {
        seen.fetch_or(progress.phase() == "proving", Relaxed);
    });
    let options = Options::new().with_certain(true).with_control(&control);
    let found = GroebnerBasis::new(&generators, &options).unwrap();
    assert_eq!(found.elements().columns(), matrix(&ring, "1").columns());
    assert!(has_proved.load(Relaxed));
}

#[test]
fn operations_on_ideals() {
    let ring = PolynomialRing::new(&Rationals, ["t", "x", "y"]).unwrap();
    let options = Options::new();
    let ideal = |text| matrix(&ring, text);
    let same = |a: Result<Matrix<Rationals>, Error>, text| {
        assert_eq!(basis(&a.unwrap()), basis(&ideal(text)))
    };
    same(groebner::intersection(&ideal("x^2, y + 1"), &ideal("x"), &options), "x^2, x*y + x");
    same(groebner::quotient(&ideal("x^2*y, x*y^3"), &ideal("x, y^2"), &options), "x*y");
    same(groebner::eliminate(&ideal("x - t^2, y - t^3"), &[0], &options), "x^3 - y^2");
    assert_eq!(
        groebner::minimal_generators(&ideal("x^2*y, x^2, 0, y^2, x^2 + y^2"), &options),
        Ok(vec![1, 3])
    );
    assert_eq!(groebner::lift(&ideal("x, y"), &ideal("t"), &options), Ok(None));
    let generators = ideal("x*y - 1, x^2 - t");
    let coefficients = basis(&generators).in_terms_of(&generators, &options).unwrap();
    assert_eq!(
        generators.compose(&coefficients).unwrap().columns(),
        basis(&generators).elements().columns()
    );
    let series = basis(&ideal("x^2, x*y, t^3*y")).hilbert_series(&Control::new()).unwrap();
    assert_eq!(series.to_string(), "(1 - 2*T^2 + T^3 - T^4 + T^5) / (1 - T)^3");
}

#[test]
fn the_homology_of_subquotients() {
    // On R/(x²y), multiplying by xy twice gives zero, and leaves (x)/(xy) = R(−1)/(y).
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    let options = Options::new();
    let module = Subquotient::cokernel(matrix(&ring, "x^2*y")).unwrap();
    let times =
        |f| Homomorphism::new(module.clone(), module.clone(), matrix(&ring, f), &options).unwrap();
    let homology =
        times("x*y").homology(&times("x*y"), &options).unwrap().groebner_basis(&options).unwrap();
    assert_eq!(
        format!("{:?} {:?}", homology.elements(), homology.syzygies(&options).unwrap()),
        "[{x}] [{y}]"
    );
    assert!(times("x").homology(&times("x"), &options).is_err());
    let free = Subquotient::image(matrix(&ring, "1")).unwrap();
    assert!(Homomorphism::new(module.clone(), free, matrix(&ring, "1"), &options).is_err());
}

#[test]
fn exponents_widen_up_to_the_limit_and_never_wrap() {
    let ring = PolynomialRing::new(&Fp::new(7).unwrap(), ["x", "y"])
        .unwrap()
        .with_order(MonomialOrder::lex())
        .unwrap();
    for e in [63, 64, 127, 128, 16384, 40000, MAX_EXPONENT / 2] {
        let found = basis(&matrix(&ring, &format!("x - y^{e}, x^2")));
        assert_eq!(format!("{:?}", found.elements()), format!("[{{y^{}}}, {{x-y^{e}}}]", 2 * e));
    }
    let too_far = matrix(&ring, &format!("x - y^{MAX_EXPONENT}, x^2"));
    assert_eq!(GroebnerBasis::new(&too_far, &Options::new()), Err(Error::ExponentOverflow));
    assert_eq!(ring.parse("x^65536").unwrap().pow(32768), Err(Error::ExponentOverflow));
}

#[test]
fn hundreds_of_variables() {
    let ring = PolynomialRing::new(&Rationals, (0..300).map(|i| format!("x{i}"))).unwrap();
    let chain: Vec<_> =
        (1..300).map(|i| format!("x{} - x{i}", i - 1)).chain(["x0*x150 - 2".into()]).collect();
    let found = basis(&matrix(&ring, &chain.join(","))).into_elements();
    assert_eq!(
        (found.columns().len(), found.columns()[299].to_string()),
        (300, "{x299^2-2}".into())
    );
}

#[test]
fn verification_refutes_a_wrong_basis() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    let generators = matrix(&ring, "x^2 - y, x*y");
    let verdict = |text| {
        groebner::verify(
            &matrix(&ring, text),
            &generators.select(&[]).unwrap(),
            &generators,
            &Options::new(),
        )
    };
    assert_eq!(verdict("y^2, x*y, x^2 - y"), Ok(()));
    for (text, claim) in [
        ("x*y, x^2 - y", "S-pair"),
        ("y^2, x*y", "generator"),
        ("y, x^2", "not in the module"),
        ("y^2, x*y + y^2, x^2 - y", "not reduced"),
    ] {
        assert!(matches!(verdict(text), Err(Error::Refuted(why)) if why.contains(claim)), "{text}");
    }
}
