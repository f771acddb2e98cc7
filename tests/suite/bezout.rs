//! Bases, syzygies and resolutions over rings that are not fields.

use std::collections::{BTreeSet, HashSet};

use proptest::prelude::*;
use rand::Rng as _;
use rand::seq::IndexedRandom;
use schreyer::formats::Source;
use schreyer::groebner::bezout::{self, StrongBasis};
use schreyer::groebner::{self, GroebnerBasis};
use schreyer::poly::{FreeModule, Matrix, PolynomialRing, Vector};
use schreyer::relative::{self, Subquotient};
use schreyer::rings::{
    BezoutRing, Fp, Integer, Integers, IntegersModulo, LocalizedIntegers, Ring, Truncated,
    Univariate,
};
use schreyer::{Control, Format, Input, Options, ReadOptions, resolution};
use schreyer_tests::cases;
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;

/// Sparse vectors whose coefficients often share a factor.
fn vectors<R: BezoutRing>(random: &mut Random, module: &FreeModule<R>, count: usize) -> Matrix<R> {
    let k = module.ring().coefficients();
    let factors = [
        k.one(),
        k.one(),
        k.named("t").unwrap_or(k.integer(2)),
        k.named("t").map_or(k.integer(3), |t| k.add(&t, &k.one())),
    ];
    let given = random.matrix(module, count, false);
    let mut scale = |column: &Vector<R>| {
        let terms = column.terms().take(2 + usize::from(random.rng.random_bool(0.3)));
        module
            .vector_from_terms(terms.map(|t| {
                (
                    k.mul(t.coefficient, factors.choose(&mut random.rng).unwrap()),
                    t.exponents,
                    t.position,
                )
            }))
            .unwrap()
    };
    Matrix::new(module, given.columns().iter().map(&mut scale).collect()).unwrap()
}

fn over<R: BezoutRing>(k: &R, seed: u64, is_domain: bool) {
    let mut random = Random::new(seed, 2);
    let control = Control::new();
    let ring = random.ring(k);
    let free = random.free_module(&ring, 1 + seed as usize % 2);
    let given = vectors(&mut random, &free, 3);
    let basis = StrongBasis::new(&given, &control).unwrap();
    assert_eq!(basis.verify(&given, &control), Ok(()));
    let shuffled = basis.elements().concatenate(&given).unwrap();
    let shuffled =
        shuffled.select(&(0..shuffled.columns().len()).rev().collect::<Vec<_>>()).unwrap();
    assert_eq!(StrongBasis::new(&shuffled, &control).as_ref(), Ok(&basis));

    let weak = bezout::pseudo_reduce(&shuffled, &control).unwrap();
    assert_eq!(bezout::is_groebner_basis(&weak, &control), Ok(true));
    let dividends = vectors(&mut random, &free, 2);
    let division = bezout::divide(&weak, &dividends, &control).unwrap();
    for (j, remainder) in division.remainders.columns().iter().enumerate() {
        assert_eq!(
            &weak.apply(&division.quotients.columns()[j]).unwrap() + remainder,
            dividends.columns()[j]
        );
    }
    assert_eq!(Ok(division.remainders), basis.normal_forms(&dividends, &control));
    let syzygies = bezout::syzygies(&weak, &control).unwrap();
    assert!(
        weak.compose(&syzygies).unwrap().is_zero()
            && bezout::is_groebner_basis(&syzygies, &control).unwrap()
    );

    let module = match seed >> 8 & 3 {
        0 => Subquotient::new(dividends.select(&[0]).unwrap(), given).unwrap(),
        _ => Subquotient::cokernel(given).unwrap(),
    };
    let whole = resolution::Options::new();
    for options in [whole.clone().with_length((seed >> 16) as usize % 6), whole] {
        let result = relative::bezout::resolve(&module, &options).unwrap();
        assert_eq!(relative::bezout::verify_resolution(&module, &result, &options), Ok(()));
        let finite =
            result.tail().map_or(result.complex().differentials().len(), |tail| tail.start() - 1);
        assert!(finite <= 3 && !(is_domain && result.tail().is_some()));
        for column in result.complex().differentials()[..finite].iter().flat_map(Matrix::columns) {
            let is_unit = |row: usize| {
                column
                    .component(row)
                    .terms()
                    .map(|t| t.is_constant() && k.is_multiple(&k.one(), t.coefficient))
                    .eq([true])
            };
            assert!(!(0..column.module().rank()).any(is_unit));
        }
    }
}

/// Z/N[x, y] modulo x², y² is small enough to list an ideal.
fn by_brute_force(n: i64, seed: u64) {
    let mut random = Random::new(seed, 2);
    let k = IntegersModulo::new(n).unwrap();
    let control = Control::new();
    let ring = PolynomialRing::new(&k, ["x", "y"]).unwrap();
    let monomials = [[1, 1], [1, 0], [0, 1], [0, 0]];
    let generators = [0, 1].map(|_| {
        [0; 4].map(|_| random.rng.random_range(0..n) * [1, 2, 3][random.rng.random_range(0..3)] % n)
    });
    let mut ideal = HashSet::from([[0; 4]]);
    let mut open = vec![[0; 4]];
    let multiples: Vec<_> = generators
        .iter()
        .flat_map(|&[a, b, c, d]| [[a, b, c, d], [c, d, 0, 0], [b, 0, d, 0], [d, 0, 0, 0]])
        .collect();
    while let Some(known) = open.pop() {
        let sums = multiples.iter().map(|step| [0, 1, 2, 3].map(|i| (known[i] + step[i]) % n));
        open.extend(sums.filter(|sum| ideal.insert(*sum)));
    }
    let free = FreeModule::new(&ring, 1).unwrap();
    let vector = |c: [i64; 4]| {
        free.vector_from_terms((0..4).map(|i| (k.integer(c[i]), monomials[i], 0))).unwrap()
    };
    let given = Matrix::new(&free, generators.map(vector).into())
        .unwrap()
        .concatenate(&matrix(&ring, "x^2, y^2"))
        .unwrap();
    let all: Vec<_> = (0..n.pow(4)).map(|code| [0, 1, 2, 3].map(|i| code / n.pow(i) % n)).collect();
    let forms = StrongBasis::new(&given, &control)
        .unwrap()
        .normal_forms(
            &Matrix::new(&free, all.iter().map(|&c| vector(c)).collect()).unwrap(),
            &control,
        )
        .unwrap();
    assert!(
        all.iter()
            .zip(forms.columns())
            .all(|(element, form)| form.is_zero() == ideal.contains(element))
    );
    assert_eq!(
        forms.columns().iter().map(Vector::to_string).collect::<BTreeSet<_>>().len() * ideal.len(),
        all.len()
    );
}

proptest! {
    #![proptest_config(cases(20))]

    #[test]
    fn over_domains(seed: u64) {
        over(&Integers, seed, true);
        over(&LocalizedIntegers::new(2).unwrap(), seed, true);
        over(&Univariate::new(&Fp::new(5).unwrap(), "t"), seed, true);
    }

    #[test]
    fn with_zero_divisors(seed: u64) {
        for modulus in ["8", "12", "30", "27670116110564327412"] {
            over(&IntegersModulo::new(modulus.parse::<Integer>().unwrap()).unwrap(), seed, false);
        }
        over(&Truncated::new(&Fp::new(3).unwrap(), "t", 3).unwrap(), seed, false);
    }

    #[test]
    fn small_quotients_agree_with_brute_force(seed: u64, n in prop::sample::select(vec![4, 6, 8, 9])) {
        by_brute_force(n, seed);
    }

    #[test]
    fn modulo_a_prime_the_basis_is_that_of_f4(seed: u64) {
        let mut random = Random::new(seed, 3);
        let k = IntegersModulo::new(7).unwrap();
        let field = Fp::new(7).unwrap();
        let ring = random.ring(&k);
        let free = random.free_module(&ring, 2);
        let given = random.matrix(&free, 3, false);
        let lower = |m: &Matrix<_>| m.map_coefficients(&field, |c: &Integer| c.to_i64().unwrap() as u64).unwrap();
        let expected = GroebnerBasis::new(&lower(&given), &groebner::Options::new()).unwrap();
        prop_assert_eq!(&lower(StrongBasis::new(&given, &Control::new()).unwrap().elements()), expected.elements());
    }
}

#[test]
fn every_ring_is_read_computed_over_and_read_back() {
    let read = |text: &[u8]| Input::read(Source::new("in", text), &ReadOptions::new());
    let options = Options::new().with_verify(true);
    let rings = [
        "ZZ",
        "ZZ/12",
        "ZZ/2^70",
        "ZZ_(3)",
        "(ZZ/5[t])",
        "(QQ[t])",
        "(ZZ/2[t]/t^3)",
        "(QQ[t]/(t^2))",
    ];
    for (ring, module) in rings.iter().flat_map(|ring| {
        [
            "I = ideal(c*x+y, (c+1)*y^2, c^2*x)",
            "I = ideal(c)",
            "M = subquotient(matrix{{c*x, y}}, matrix{{x*y, c^2*x}})",
        ]
        .map(|module| (ring, module))
    }) {
        let text = format!(
            "R = {ring}[x, y]\n{}",
            module
                .replace("c*", "#*")
                .replace("(c", "(#")
                .replace("c^", "#^")
                .replace('#', if ring.contains('t') { "t" } else { "6" })
        );
        let input = read(text.as_bytes()).unwrap();
        let mut scripts = [Vec::new(), Vec::new(), Vec::new()];
        input.groebner(&options).unwrap().write(Format::Macaulay2, &mut scripts[0]).unwrap();
        read(&scripts[0])
            .unwrap()
            .groebner(&options)
            .unwrap()
            .write(Format::Macaulay2, &mut scripts[1])
            .unwrap();
        assert_eq!(str::from_utf8(&scripts[0]), str::from_utf8(&scripts[1]), "{text}");
        input.resolve(&options).unwrap().write(Format::Macaulay2, &mut scripts[2]).unwrap();
        read(&scripts[2]).unwrap().present(&options).unwrap();
        input.syzygies(&options).and_then(|_| input.reduce("7*x^3 + 5*x*y + 1", &options)).unwrap();
        assert!(input.betti(&options).unwrap_err().to_string().contains("needs a field"));
    }
    for (ring, cause) in [
        ("ZZ/1", "at least 2"),
        ("ZZ_(4)", "prime"),
        ("(ZZ/4[t])", "prime field"),
        ("(QQ[x])", "both"),
        ("(QQ[t]/t^0)", "from 1"),
        ("ZZ/2^99999999", "bits"),
    ] {
        let message =
            read(format!("R = {ring}[x]\nI = ideal(x)").as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with("in:1: ") && message.contains(cause), "{message}");
    }
    let mut text = Vec::new();
    read(b"ring r = (integer, 2, 4), (x), lp; ideal i = 8x+2;")
        .unwrap()
        .groebner(&options)
        .unwrap()
        .write(Format::Text, &mut text)
        .unwrap();
    assert_eq!(text, b"2\n");
}
