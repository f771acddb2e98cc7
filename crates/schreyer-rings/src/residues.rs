//! The integers modulo any number.

use std::fmt;

use dashu_base::{DivRemEuclid, RemEuclid};
use dashu_int::IBig;

use crate::integers::Value;
use crate::{Bezout, BezoutRing, Error, Integer, Integers, Ring, RingName};

/// Z/N for any N ≥ 2, which is never factored. An element is an integer in `0..N`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegersModulo {
    modulus: Integer,
    /// ⌊2⁶⁴ / N⌋, if N is at most 2³¹.
    reciprocal: Option<u64>,
}

impl IntegersModulo {
    /// The ring with this modulus.
    pub fn new(modulus: impl Into<Integer>) -> Result<Self, Error> {
        let modulus = modulus.into();
        if *modulus.big() < IBig::from(2) {
            return Err(Error::Modulus);
        }
        let reciprocal =
            modulus.to_i64().filter(|&n| n <= 1 << 31).map(|n| ((1u128 << 64) / n as u128) as u64);
        Ok(Self { modulus, reciprocal })
    }

    /// N.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The image of an integer.
    pub fn reduce(&self, a: &Integer) -> Integer {
        match (&a.0, &self.modulus.0) {
            (Value::Word(a), Value::Word(n)) => a.rem_euclid(*n).into(),
            _ => Integer::new((&*a.big()).rem_euclid(&*self.modulus.big()).into()),
        }
    }
}

impl Ring for IntegersModulo {
    type Element = Integer;

    fn ring_name(&self) -> Option<RingName> {
        Some(RingName::IntegersModulo(self.modulus.to_string()))
    }

    fn integer(&self, n: i64) -> Integer {
        self.reduce(&n.into())
    }

    #[inline]
    fn zero(&self) -> Integer {
        0.into()
    }

    #[inline]
    fn one(&self) -> Integer {
        1.into()
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        Integers.is_zero(a)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduce(&Integers.add(a, b))
    }

    fn neg(&self, a: &Integer) -> Integer {
        if self.is_zero(a) { self.zero() } else { Integers.sub(&self.modulus, a) }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        let (Value::Word(word), &Value::Word(a), &Value::Word(b), &Value::Word(n)) =
            (&mut sum.0, &a.0, &b.0, &self.modulus.0)
        else {
            Integers.add_product(sum, a, b);
            *sum = self.reduce(sum);
            return;
        };
        *word = if let Some(reciprocal) = self.reciprocal {
            let whole = (*word + a * b) as u64;
            let rest =
                whole - ((u128::from(whole) * u128::from(reciprocal)) >> 64) as u64 * n as u64;
            rest.min(rest.wrapping_sub(n as u64)) as i64
        } else {
            ((*word as u128 + a as u128 * b as u128) % n as u128) as i64
        };
    }

    fn divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let (quotient, remainder) = self.divide_with_remainder(a, b);
        self.is_zero(&remainder).then_some(quotient)
    }

    fn write(&self, a: &Integer, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }
}

impl BezoutRing for IntegersModulo {
    fn bezout(&self, a: &Integer, b: &Integer) -> Bezout<Integer> {
        Bezout::of_comparable(self, a, b).unwrap_or_else(|| {
            let Bezout { gcd, cofactors, coefficients } = Integers.bezout(a, b);
            Bezout::new(gcd, cofactors, coefficients.map(|c| self.reduce(&c)))
        })
    }

    fn annihilator(&self, a: &Integer) -> Integer {
        let [_, cofactor] = Integers.bezout(a, &self.modulus).cofactors;
        self.reduce(&cofactor)
    }

    /// The remainder is below the greatest common divisor of `b` and N.
    fn divide_with_remainder(&self, a: &Integer, b: &Integer) -> (Integer, Integer) {
        // Leading coefficients divide N, and are the usual divisors.
        if let (Value::Word(a), Value::Word(b @ 1..), Value::Word(n)) =
            (&a.0, &b.0, &self.modulus.0)
            && n % b == 0
        {
            return ((a / b).into(), (a % b).into());
        }
        let Bezout { gcd, coefficients: [inverse, _], .. } = Integers.bezout(b, &self.modulus);
        let (quotient, remainder) = (&*a.big()).div_rem_euclid(&*gcd.big());
        (
            self.reduce(&Integers.mul(&Integer::new(quotient), &inverse)),
            Integer::new(remainder.into()),
        )
    }

    /// The product is a divisor of N.
    fn normalizer(&self, a: &Integer) -> Integer {
        // This is a unit modulo N/d. It becomes one modulo N once it is 1 modulo the part of N that
        // is prime to N/d.
        let Bezout { cofactors: [_, step], coefficients: [unit, _], .. } =
            Integers.bezout(a, &self.modulus);
        let z = Integers;
        let mut rest = self.modulus.clone();
        let mut common = z.bezout(&step, &rest);
        while !z.is_one(&common.gcd) {
            rest = common.cofactors[1].clone();
            common = z.bezout(&z.mul(&common.gcd, &common.gcd), &rest);
        }
        let [inverse, _] = z.bezout(&step, &rest).coefficients;
        self.reduce(&z.add(&unit, &z.mul(&z.mul(&step, &inverse), &z.sub(&z.one(), &unit))))
    }
}

impl fmt::Display for IntegersModulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZZ/{}", self.modulus)
    }
}
