//! The rings obey their laws, and the traits admit rings that are not fields.

use std::fmt;

use schreyer_rings::{
    BezoutRing, Error, F2, Field, Fp, Integer, Integers, IntegersModulo, LocalizedIntegers,
    Rationals, Ring, Truncated, Univariate, laws,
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
    let (whole, truncated) = (Univariate::new(&f3, "t"), Truncated::new(&f3, "t", 3).unwrap());
    let all: Vec<_> = (0..27).map(|n| whole.polynomial(vec![n % 3, n / 3 % 3, n / 9])).collect();
    assert_eq!(laws::valuation(&truncated, &all), Ok(()));
    assert_lawful(&truncated, &all);
    assert_lawful(&whole, &all);
    assert_eq!(whole.display(&vec![1, 0, 2]).to_string(), "(-t^2+1)");
}
