//! The rings obey their laws, and the traits admit rings that are not fields.

use std::fmt;

use num_traits::{Pow, Signed, ToPrimitive};
use schreyer_rings::{
    AnyRing, BezoutRing, DynamicRing, Error, F2, Field, Fp, GaloisField, Integer, Integers,
    IntegersModulo, LocalizedIntegers, Rational, Rationals, Ring, Truncated, Univariate, laws,
};

const INTEGERS: [i64; 11] =
    [0, 1, -1, 2, -3, 32002, 1 << 31, (1 << 32) + 1, 0x1234_5678_9abc_def1, i64::MAX, i64::MIN];

fn images<R: Ring>(ring: &R) -> Vec<R::Element> {
    INTEGERS.iter().map(|&n| ring.integer(n)).collect()
}

#[test]
fn f2_is_a_field() {
    assert_eq!(laws::field(&F2, &[false, true]), Ok(()));
}

#[test]
fn prime_fields_agree_with_wide_arithmetic_at_the_edges_of_each_word() {
    for p in [2, 3, 32003, 65537, (1 << 31) - 1, 4294967291, 4294967311, (1 << 63) - 25] {
        let field = Fp::new(p).unwrap();
        assert_eq!(laws::field(&field, &images(&field)), Ok(()));
        for (a, b) in INTEGERS.iter().flat_map(|&a| INTEGERS.map(|b| (a, b))) {
            let wide = (i128::from(a) * i128::from(b)).rem_euclid(p.into());
            assert_eq!(i128::from(field.mul(&field.integer(a), &field.integer(b))), wide);
        }
    }
}

#[test]
fn only_primes_give_fields() {
    for n in 0..2000u64 {
        assert_eq!(Fp::new(n).is_ok(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    // Strong pseudoprimes to the first four and the first nine prime bases.
    for n in [3215031751, 3825123056546413051] {
        assert_eq!(Fp::new(n), Err(Error::NotPrime(n)));
    }
    assert_eq!(Fp::new(u64::MAX - 58), Err(Error::PrimeTooLarge(u64::MAX - 58)));
}

#[test]
fn rationals_are_a_field_across_the_word_boundary() {
    let mut elements = images(&Rationals);
    elements.extend(images(&Rationals).iter().filter_map(|a| Rationals.inverse(a)));
    assert_eq!(laws::field(&Rationals, &elements), Ok(()));
    assert_eq!(Rationals.neg(&Rationals.integer(i64::MIN)).to_string(), "9223372036854775808");
}

/// Z/12, which has zero divisors and non-units.
#[derive(Clone, Debug, PartialEq)]
struct Clock {
    /// What 12 is taken to be: anything but 0 breaks the laws.
    carry: i64,
}

impl Ring for Clock {
    type Element = i64;

    fn integer(&self, n: i64) -> i64 {
        n.rem_euclid(12)
    }

    fn add(&self, a: &i64, b: &i64) -> i64 {
        (a + b + self.carry * ((a + b) / 12)) % 12
    }

    fn neg(&self, a: &i64) -> i64 {
        self.integer(-a)
    }

    fn mul(&self, a: &i64, b: &i64) -> i64 {
        a * b % 12
    }

    fn divide(&self, a: &i64, b: &i64) -> Option<i64> {
        (0..12).find(|q| self.mul(q, b) == *a)
    }

    fn write(&self, a: &i64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ/12")
    }
}

#[test]
fn the_laws_admit_zero_divisors_and_catch_a_broken_ring() {
    let elements: Vec<_> = (0..12).collect();
    assert_eq!(laws::ring(&Clock { carry: 0 }, &elements), Ok(()));
    assert!(laws::ring(&Clock { carry: 1 }, &elements).is_err());
}

fn assert_lawful<R: BezoutRing>(ring: &R, elements: &[R::Element]) {
    assert_eq!(
        laws::bezout(ring, elements).and_then(|()| laws::unique_forms(ring, elements)),
        Ok(()),
        "{ring}"
    );
}

fn with_small_integers<R: Ring>(ring: &R) -> Vec<R::Element> {
    let mut elements = images(ring);
    elements.extend([4, -4, 6, 9, -10].map(|n| ring.integer(n)));
    elements.extend([
        ring.mul(&elements[10], &elements[10]),
        ring.mul(&elements[8], &elements[10]),
        ring.neg(&elements[10]),
    ]);
    elements
}

#[test]
fn the_integers_and_their_quotients_are_bezout_rings() {
    assert_lawful(&Integers, &with_small_integers(&Integers));
    for n in [2, 4, 7, 12, 30, 36] {
        let ring = IntegersModulo::new(n).unwrap();
        assert_lawful(&ring, &(0..n).map(|a| ring.integer(a)).collect::<Vec<_>>());
    }
    for n in [
        "2147483648",
        "2147483646",
        "4294967298",
        "9223372036854775806",
        "1361129467683753853853498429727072845824000",
    ] {
        let ring = IntegersModulo::new(n.parse::<Integer>().unwrap()).unwrap();
        assert_lawful(&ring, &with_small_integers(&ring));
        for (a, b) in INTEGERS.iter().flat_map(|&a| INTEGERS.map(|b| (a, b))) {
            assert_eq!(
                ring.mul(&ring.integer(a), &ring.integer(b)),
                ring.reduce(&Integers.mul(&a.into(), &b.into()))
            );
        }
    }
    assert_eq!(IntegersModulo::new(1), Err(Error::Modulus));
}

#[test]
fn local_rings_are_valuation_rings() {
    let local = LocalizedIntegers::new(2).unwrap();
    let mut fractions = with_small_integers(&local);
    fractions
        .extend([1, 2, 12].map(|n| local.divide(&local.integer(n), &local.integer(5)).unwrap()));
    assert_eq!(
        (laws::valuation(&local, &fractions), local.divide(&local.one(), &local.integer(6))),
        (Ok(()), None)
    );
    assert_lawful(&local, &fractions);

    let f3 = Fp::new(3).unwrap();
    let whole = Univariate::new(&f3, "t");
    let truncated = Truncated::new(&f3, "t", 3).unwrap();
    let all: Vec<_> = (0..27).map(|n| whole.polynomial(vec![n % 3, n / 3 % 3, n / 9])).collect();
    assert_eq!(laws::valuation(&truncated, &all), Ok(()));
    assert_lawful(&truncated, &all);
    assert_lawful(&whole, &all);
    assert_eq!(whole.display(&vec![1, 0, 2]).to_string(), "(-t^2+1)");
}

#[test]
fn a_dynamic_ring_is_the_ring_that_it_was_made_from() {
    fn compare<R: BezoutRing + Into<DynamicRing>>(ring: R) {
        fn sample<R: Ring>(ring: &R) -> Vec<R::Element> {
            let t = ring.named("t").unwrap_or_else(|| ring.integer(2));
            let sum = ring.add(&t, &ring.one());
            vec![ring.zero(), ring.integer(-6), ring.mul(&t, &t), ring.mul(&t, &sum), sum, t]
        }
        fn remainders<R: BezoutRing>(ring: &R) -> Vec<String> {
            let sample = sample(ring);
            let pairs = sample.iter().flat_map(|a| sample.iter().map(move |b| (a, b)));
            pairs
                .map(|(a, b)| ring.display(&ring.divide_with_remainder(a, b).1).to_string())
                .collect()
        }
        let dynamic: DynamicRing = ring.clone().into();
        assert_lawful(&dynamic, &sample(&dynamic));
        assert_eq!(remainders(&dynamic), remainders(&ring));
        assert_eq!(dynamic.to_string(), ring.to_string());
    }
    let f5 = Fp::new(5).unwrap();
    compare(LocalizedIntegers::new(2).unwrap());
    compare(Univariate::new(&f5, "t"));
    compare(Univariate::new(&Rationals, "t"));
    compare(Truncated::new(&f5, "t", 3).unwrap());
    compare(Truncated::new(&Rationals, "t", 3).unwrap());
}

#[test]
fn the_operators_on_integers_agree_with_wide_arithmetic() {
    for (a, b) in INTEGERS.iter().flat_map(|&a| INTEGERS.map(|b| (a, b))) {
        let [x, y] = [a, b].map(Integer::from);
        let [a, b] = [a, b].map(i128::from);
        assert_eq!(
            [&x + &y, &x - &y, &x * &y].map(|n| n.to_i128()),
            [a + b, a - b, a * b].map(Some)
        );
        assert_eq!(
            [-&x, x.abs(), x.signum()].map(|n| n.to_i128()),
            [-a, a.abs(), a.signum()].map(Some)
        );
        assert_eq!((&x * &y).cmp(&y), (a * b).cmp(&b));
        if b != 0 {
            assert_eq!([&x / &y, &x % &y].map(|n| n.to_i128()), [a / b, a % b].map(Some));
        }
    }
    assert_eq!(Integer::from(2).pow(70).to_string(), (1u128 << 70).to_string());
}

#[test]
fn fractions_parse_compare_and_give_their_parts() {
    let fraction = |text: &str| text.parse::<Rational>().unwrap();
    let half = fraction("3/-6");
    assert_eq!([half.numerator(), half.denominator()], [-1, 2].map(Integer::from));
    assert!(half.is_negative() && half < fraction("-1/3"));
    assert_eq!(["1/2", "1/3", "1/6"].map(fraction).into_iter().sum::<Rational>(), fraction("1"));
    assert_eq!(fraction("7/2") / fraction("-7/4"), Rational::from(-2));
    assert_eq!(fraction("-7/2") % fraction("2"), fraction("-3/2"));
    assert_eq!(half.to_f64(), Some(-0.5));
    for text in ["1/0", "", "1/2/3", "0.5"] {
        assert_eq!(text.parse::<Rational>(), Err(Error::NotAFraction));
    }
}

#[test]
fn galois_fields_are_fields_with_the_conway_polynomials() {
    // What the generator's power at the degree is, by the published tables.
    for (order, power) in [
        (2, "1"),
        (7, "3"),
        (4, "(a+1)"),
        (9, "(a+1)"),
        (25, "(a-2)"),
        (64, "(a^4+a^3+a+1)"),
        (81, "(a^3+1)"),
        (256, "(a^4+a^3+a^2+1)"),
    ] {
        let field = GaloisField::new(order, "a").unwrap();
        assert_eq!(field.display(&field.power_of_generator(field.degree())).to_string(), power);
        let elements: Vec<_> = (0..order).step_by(order as usize / 12 + 1).collect();
        assert_eq!(laws::field(&field, &elements), Ok(()));
    }
    for order in [0, 1, 6, 1 << 21] {
        assert_eq!(GaloisField::new(order, "a"), Err(Error::FieldOrder(order)));
    }
}

#[test]
fn any_ring_is_the_ring_that_it_was_made_from() {
    let rings: [AnyRing; 6] = [
        Fp::new(7).unwrap().into(),
        Rationals.into(),
        GaloisField::new(8, "t").unwrap().into(),
        Integers.into(),
        IntegersModulo::new(12).unwrap().into(),
        DynamicRing::from(Univariate::new(&Rationals, "t")).into(),
    ];
    for (ring, ten) in rings.iter().zip(["3", "10", "0", "10", "-2", "10"]) {
        let mut elements = images(ring);
        elements.extend(ring.named("t"));
        assert_eq!(laws::ring(ring, &elements), Ok(()));
        assert_eq!(ring.natural(b"10"), Some(ring.integer(ten.parse().unwrap())));
    }
}
