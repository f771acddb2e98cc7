//! The rational numbers.

use std::borrow::Cow;
use std::fmt;

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::fraction_free::Cleared;
use crate::{Field, Integer, OverAnyField, Rationals, Ring, RingName};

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

    /// The fraction, unless it is an integer.
    #[inline]
    fn as_non_integer(&self) -> Option<&RBig> {
        match &self.0 {
            Value::Big(big) if !big.denominator().is_one() => Some(big),
            _ => None,
        }
    }

    fn big_numerator(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Value::Word(word) => Cow::Owned(IBig::from(*word)),
            Value::Big(big) => Cow::Borrowed(big.numerator()),
        }
    }

    fn times_multiple_of_denominator(&self, multiple: &UBig) -> Self {
        Self::new(RBig::from(match self.as_non_integer() {
            Some(fraction) => fraction.numerator() * (multiple / fraction.denominator()),
            None => &*self.big_numerator() * multiple,
        }))
    }

    /// Adds a product. If all are integers, that takes no gcd and is done in place.
    fn add_big_product(&mut self, a: &Self, b: &Self) {
        if [&*self, a, b].iter().any(|value| value.as_non_integer().is_some()) {
            *self = Rationals.add(self, &Rationals.mul(a, b));
            return;
        }
        let product = &*a.big_numerator() * &*b.big_numerator();
        match &mut self.0 {
            Value::Word(word) => *self = Self::new((product + *word).into()),
            Value::Big(big) => {
                let sum = std::mem::take(&mut **big).into_parts().0 + product;
                match i64::try_from(&sum) {
                    Ok(word) => self.0 = Value::Word(word),
                    Err(_) => **big = sum.into(),
                }
            }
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

    fn ring_name(&self) -> Option<RingName> {
        Some(RingName::PrimeField(0))
    }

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

    #[inline]
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if let (Value::Word(sum), Value::Word(a), Value::Word(b)) = (&mut sum.0, &a.0, &b.0)
            && let Some(word) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = word;
        } else {
            sum.add_big_product(a, b);
        }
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

    fn clear_denominators<'a>(
        &self,
        values: impl Iterator<Item = &'a Rational> + Clone,
    ) -> Option<Cleared<Rational>> {
        let mut denominators =
            values.clone().filter_map(Rational::as_non_integer).map(RBig::denominator);
        let first = denominators.next()?.clone();
        let multiple = denominators.fold(first, least_common_multiple);
        let numerators = values.map(|value| value.times_multiple_of_denominator(&multiple));
        let numerators = numerators.collect();
        Some(Cleared { numerators, denominator: Rational::new(multiple.into()) })
    }
}

/// It is quickest if `b` divides `a`.
fn least_common_multiple(a: UBig, b: &UBig) -> UBig {
    let rest = &a % b;
    if rest.is_zero() { a } else { a * (b / rest.gcd(b)) }
}

impl Field for Rationals {
    fn characteristic(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn as_rationals<T: OverAnyField>(value: &T::Over<Self>) -> Option<&T::Over<Self>> {
        Some(value)
    }

    #[inline(always)]
    fn from_rationals<T: OverAnyField>(value: T::Over<Self>) -> Option<T::Over<Self>> {
        Some(value)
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
