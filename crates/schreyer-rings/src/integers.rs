//! The integers.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use dashu_base::{BitTest, DivRemEuclid, ExtendedGcd, Sign, UnsignedAbs};
use dashu_int::IBig;

use crate::{Bezout, BezoutRing, Error, Ring, RingName};

/// The ring of integers, with no bound on their size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

/// An integer, with the operators and the traits of `num-traits`. As for `i64`, `/` rounds towards
/// zero, and `/` and `%` panic on a divisor of 0.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(pub(crate) Value);

/// An integer that fits a word is always kept in one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Word(i64),
    Big(Box<IBig>),
}

impl Integer {
    pub(crate) fn new(value: IBig) -> Self {
        Self(i64::try_from(&value).map_or_else(|_| Value::Big(Box::new(value)), Value::Word))
    }

    pub(crate) fn big(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Value::Word(word) => Cow::Owned(IBig::from(*word)),
            Value::Big(big) => Cow::Borrowed(big),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Value::Word(word) = self.0 { Some(word) } else { None }
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        on_words: impl Fn(i64, i64) -> Option<i64>,
        in_general: impl Fn(&IBig, &IBig) -> IBig,
    ) -> Self {
        match self.to_i64().zip(other.to_i64()).and_then(|(a, b)| on_words(a, b)) {
            Some(word) => word.into(),
            None => Self::new(in_general(&self.big(), &other.big())),
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(word: i64) -> Self {
        Self(Value::Word(word))
    }
}

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse().map(Self::new).map_err(|_| Error::NotAnInteger)
    }
}

impl Ring for Integers {
    type Element = Integer;

    fn ring_name(&self) -> Option<RingName> {
        Some(RingName::Integers)
    }

    #[inline]
    fn integer(&self, n: i64) -> Integer {
        n.into()
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        matches!(a.0, Value::Word(0))
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a.combine(b, i64::checked_add, |a, b| a + b)
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a.combine(b, i64::checked_sub, |a, b| a - b)
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        self.sub(&self.zero(), a)
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a.combine(b, i64::checked_mul, |a, b| a * b)
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        if let (Value::Word(sum), Value::Word(a), Value::Word(b)) = (&mut sum.0, &a.0, &b.0)
            && let Some(word) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = word;
        } else {
            add_big_product(sum, a, b);
        }
    }

    #[inline]
    fn divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        let (quotient, remainder) = self.divide_with_remainder(a, b);
        self.is_zero(&remainder).then_some(quotient)
    }

    fn write(&self, a: &Integer, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }

    fn bits(&self, a: &Integer) -> u64 {
        a.big().bit_len() as u64
    }
}

fn add_big_product(sum: &mut Integer, a: &Integer, b: &Integer) {
    let product = &*a.big() * &*b.big();
    match &mut sum.0 {
        Value::Word(word) => *sum = Integer::new(product + *word),
        Value::Big(big) => {
            **big += product;
            if let Ok(word) = i64::try_from(&**big) {
                *sum = word.into();
            }
        }
    }
}

impl BezoutRing for Integers {
    fn bezout(&self, a: &Integer, b: &Integer) -> Bezout<Integer> {
        Bezout::of_comparable(self, a, b).unwrap_or_else(|| {
            let (a, b) = (a.big(), b.big());
            let (gcd, u, v) = (&*a).gcd_ext(&*b);
            let cofactors = [&*a / &gcd, &*b / &gcd].map(Integer::new);
            Bezout::new(Integer::new(gcd.into()), cofactors, [u, v].map(Integer::new))
        })
    }

    fn annihilator(&self, a: &Integer) -> Integer {
        self.integer(self.is_zero(a).into())
    }

    /// The remainder is the one nearest to zero, and positive in a tie.
    #[inline]
    fn divide_with_remainder(&self, a: &Integer, b: &Integer) -> (Integer, Integer) {
        match (&a.0, &b.0) {
            (_, Value::Word(0)) => (self.zero(), a.clone()),
            (_, Value::Word(1)) => (a.clone(), self.zero()),
            (&Value::Word(a), &Value::Word(b @ 2..)) => {
                let quotient = a.div_euclid(b);
                let remainder = a.rem_euclid(b);
                let is_past_half = i64::from(remainder > b / 2);
                ((quotient + is_past_half).into(), (remainder - is_past_half * b).into())
            }
            (_, Value::Word(-1)) => (self.neg(a), self.zero()),
            _ => {
                let (b, (quotient, remainder)) = (b.big(), (&*a.big()).div_rem_euclid(&*b.big()));
                let size = (&*b).unsigned_abs();
                if &remainder << 1 > size {
                    (
                        Integer::new(quotient + b.signum()),
                        Integer::new(IBig::from(remainder) - size),
                    )
                } else {
                    (Integer::new(quotient), Integer::new(remainder.into()))
                }
            }
        }
    }

    fn normalizer(&self, a: &Integer) -> Integer {
        self.integer(if a.big().sign() == Sign::Negative { -1 } else { 1 })
    }
}

impl fmt::Display for Integers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ")
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Word(word) => write!(f, "{word}"),
            Value::Big(big) => write!(f, "{big}"),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
