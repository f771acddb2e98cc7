//! The integers localized at a prime.

use std::fmt;

use dashu_base::{ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::{Bezout, BezoutRing, Error, Fp, Rational, Rationals, Ring, RingName, ValuationRing};

/// Z₍ₚ₎: the fractions whose denominator is prime to p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalizedIntegers(u64);

impl LocalizedIntegers {
    /// The ring for a prime below 2⁶³.
    pub fn new(prime: u64) -> Result<Self, Error> {
        Fp::new(prime).map(|_| Self(prime))
    }

    /// p.
    pub fn prime(&self) -> u64 {
        self.0
    }

    /// The highest power of p that divides an element other than zero.
    fn power_in(&self, a: &Rational) -> UBig {
        let mut rest = a.big().numerator().unsigned_abs();
        let prime = UBig::from(self.0);
        prime.pow(rest.remove(&prime).unwrap_or(0))
    }
}

impl Ring for LocalizedIntegers {
    type Element = Rational;

    fn ring_name(&self) -> Option<RingName> {
        Some(RingName::Localized(self.prime()))
    }

    fn integer(&self, n: i64) -> Rational {
        Rationals.integer(n)
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        Rationals.add(a, b)
    }

    fn neg(&self, a: &Rational) -> Rational {
        Rationals.neg(a)
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        Rationals.mul(a, b)
    }

    fn divide(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        Rationals.divide(a, b).filter(|quotient| quotient.big().denominator() % self.0 != 0)
    }

    fn write(&self, a: &Rational, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Rationals.write(a, f)
    }

    fn bits(&self, a: &Rational) -> u64 {
        Rationals.bits(a)
    }
}

impl BezoutRing for LocalizedIntegers {
    fn bezout(&self, a: &Rational, b: &Rational) -> Bezout<Rational> {
        Bezout::in_valuation_ring(self, a, b)
    }

    fn annihilator(&self, a: &Rational) -> Rational {
        Rationals.annihilator(a)
    }

    /// The remainder is a natural number below the power of p in `b`.
    fn divide_with_remainder(&self, a: &Rational, b: &Rational) -> (Rational, Rational) {
        if let Some(quotient) = self.divide(a, b) {
            return (quotient, self.zero());
        } else if self.is_zero(b) {
            return (self.zero(), a.clone());
        }
        let power = self.power_in(b);
        let fraction = a.big();
        let (_, inverse, _) = fraction.denominator().gcd_ext(&power);
        let remainder = Rational::new(RBig::from(
            (fraction.numerator() * inverse).rem_euclid(IBig::from(power)),
        ));
        (Rational::new(&*self.sub(a, &remainder).big() / &*b.big()), remainder)
    }

    /// The product is a power of p.
    fn normalizer(&self, a: &Rational) -> Rational {
        if self.is_zero(a) {
            self.one()
        } else {
            Rational::new(RBig::from(self.power_in(a)) / &*a.big())
        }
    }
}

impl ValuationRing for LocalizedIntegers {}

impl fmt::Display for LocalizedIntegers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZZ_({})", self.0)
    }
}
