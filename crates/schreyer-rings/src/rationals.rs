//! The rational numbers.

use std::borrow::Cow;
use std::fmt;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use crate::{Field, Integer, Ring};

/// The field of rational numbers, with no bound on their size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// A rational number in lowest terms, with the operators and the traits of `num-traits`. `/` and
/// `%` panic on a divisor of 0.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Value);

/// Boundary matrices hold little but ±1, so integers that fit a word are always kept in one.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Word(i64),
    Big(Box<RBig>),
}

impl Rational {
    /// The quotient of two integers, unless the second is 0.
    pub fn fraction(numerator: &Integer, denominator: &Integer) -> Option<Self> {
        let numerator = numerator.big().into_owned();
        let denominator = denominator.big().into_owned();
        (!denominator.is_zero()).then(|| Self::new(RBig::from_parts_signed(numerator, denominator)))
    }

    /// The numerator, which has the sign.
    pub fn numerator(&self) -> Integer {
        Integer::new(self.big().numerator().clone())
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> Integer {
        Integer::new(self.big().denominator().clone().into())
    }

    /// The nearest integer towards zero.
    pub fn trunc(&self) -> Integer {
        Integer::new(self.big().trunc())
    }

    pub(crate) fn new(value: RBig) -> Self {
        match i64::try_from(value.numerator()) {
            Ok(word) if value.denominator().is_one() => Self(Value::Word(word)),
            _ => Self(Value::Big(Box::new(value))),
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Value::Word(word) => Cow::Owned(RBig::from(*word)),
            Value::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        on_words: impl Fn(i64, i64) -> Option<i64>,
        in_general: impl Fn(&RBig, &RBig) -> RBig,
    ) -> Self {
        if let (Value::Word(a), Value::Word(b)) = (&self.0, &other.0)
            && let Some(word) = on_words(*a, *b)
        {
            return Self(Value::Word(word));
        }
        Self::new(in_general(&self.big(), &other.big()))
    }
}

impl Ring for Rationals {
    type Element = Rational;

    #[inline]
    fn integer(&self, n: i64) -> Rational {
        Rational(Value::Word(n))
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        matches!(a.0, Value::Word(0))
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a.combine(b, i64::checked_add, |a, b| a + b)
    }

    #[inline]
    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        a.combine(b, i64::checked_sub, |a, b| a - b)
    }

    #[inline]
    fn neg(&self, a: &Rational) -> Rational {
        self.sub(&self.zero(), a)
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a.combine(b, i64::checked_mul, |a, b| a * b)
    }

    fn divide(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        if self.is_zero(b) {
            return self.is_zero(a).then(|| self.zero());
        }
        let exactly = |a: i64, b: i64| (a.checked_rem(b)? == 0).then(|| a / b);
        Some(a.combine(b, exactly, |a, b| a / b))
    }

    fn write(&self, a: &Rational, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }

    fn bits(&self, a: &Rational) -> u64 {
        let value = a.big();
        (value.numerator().bit_len() + value.denominator().bit_len()) as u64
    }
}

impl Field for Rationals {
    fn characteristic(&self) -> u64 {
        0
    }
}

impl fmt::Display for Rationals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("QQ")
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Word(word) => write!(f, "{word}"),
            Value::Big(big) => write!(f, "{big}"),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
