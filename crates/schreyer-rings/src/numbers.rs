//! [`Integer`] and [`Rational`] as ordinary numbers: operators, order, and the traits of `num-traits`.

use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::str::FromStr;

use dashu_int::IBig;
use dashu_ratio::RBig;
use num_traits::{Num, One, Pow, Signed, ToPrimitive, Zero};

use crate::{Error, Integer, Integers, Rational, Rationals, Ring};

/// An operator and its assigning form, for owned and borrowed operands.
macro_rules! operator {
    ($number:ty: $trait:ident $method:ident, $assign:ident $assign_method:ident = $function:expr) => {
        impl $trait<&$number> for &$number {
            type Output = $number;

            fn $method(self, other: &$number) -> $number {
                let function: fn(&$number, &$number) -> $number = $function;
                function(self, other)
            }
        }

        operator!(@forward $trait $method ($number) ($number) $number);
        operator!(@forward $trait $method ($number) (&$number) $number);
        operator!(@forward $trait $method (&$number) ($number) $number);

        impl $assign<&$number> for $number {
            fn $assign_method(&mut self, other: &$number) {
                *self = (&*self).$method(other);
            }
        }

        impl $assign for $number {
            fn $assign_method(&mut self, other: $number) {
                self.$assign_method(&other);
            }
        }
    };
    (@forward $trait:ident $method:ident ($left:ty) ($right:ty) $number:ty) => {
        impl $trait<$right> for $left {
            type Output = $number;

            fn $method(self, other: $right) -> $number {
                <&$number as $trait<&$number>>::$method(&self, &other)
            }
        }
    };
}

/// Implements the operators and traits that follow from the arithmetic of the ring and from its
/// order.
macro_rules! ordered_ring {
    ($number:ty, $ring:expr) => {
        operator!($number: Add add, AddAssign add_assign = |a, b| $ring.add(a, b));
        operator!($number: Sub sub, SubAssign sub_assign = |a, b| $ring.sub(a, b));
        operator!($number: Mul mul, MulAssign mul_assign = |a, b| $ring.mul(a, b));

        impl Neg for &$number {
            type Output = $number;

            fn neg(self) -> $number {
                $ring.neg(self)
            }
        }

        impl Neg for $number {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }

        impl Pow<u32> for &$number {
            type Output = $number;

            fn pow(self, exponent: u32) -> $number {
                num_traits::pow(self.clone(), exponent as usize)
            }
        }

        impl Pow<u32> for $number {
            type Output = Self;

            fn pow(self, exponent: u32) -> Self {
                num_traits::pow(self, exponent as usize)
            }
        }

        impl Sum for $number {
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::zero(), Add::add)
            }
        }

        impl Product for $number {
            fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
                factors.fold(Self::one(), Mul::mul)
            }
        }

        impl Ord for $number {
            fn cmp(&self, other: &Self) -> Ordering {
                self.big().cmp(&other.big())
            }
        }

        impl PartialOrd for $number {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }

        impl Default for $number {
            fn default() -> Self {
                Self::zero()
            }
        }

        impl Zero for $number {
            fn zero() -> Self {
                $ring.zero()
            }

            fn is_zero(&self) -> bool {
                $ring.is_zero(self)
            }
        }

        impl One for $number {
            fn one() -> Self {
                $ring.one()
            }
        }

        impl Signed for $number {
            fn abs(&self) -> Self {
                self * self.signum()
            }

            fn abs_sub(&self, other: &Self) -> Self {
                (self - other).max(Self::zero())
            }

            fn signum(&self) -> Self {
                $ring.integer(self.cmp(&Self::zero()) as i64)
            }

            fn is_positive(&self) -> bool {
                *self > Self::zero()
            }

            fn is_negative(&self) -> bool {
                *self < Self::zero()
            }
        }
    };
}

ordered_ring!(Integer, Integers);
operator!(Integer: Div div, DivAssign div_assign = |a, b| Integer::new(&*a.big() / &*b.big()));
operator!(Integer: Rem rem, RemAssign rem_assign = |a, b| Integer::new(&*a.big() % &*b.big()));

ordered_ring!(Rational, Rationals);
operator!(Rational: Div div, DivAssign div_assign = |a, b| Rational::new(&*a.big() / &*b.big()));
operator!(Rational: Rem rem, RemAssign rem_assign = |a, b| a - b * Rational::from((a / b).trunc()));

impl Num for Integer {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        IBig::from_str_radix(text, radix).map(Self::new).map_err(|_| Error::NotAnInteger)
    }
}

impl Num for Rational {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let integer = |text| Integer::from_str_radix(text, radix).map_err(|_| Error::NotAFraction);
        Self::fraction(&integer(numerator)?, &integer(denominator)?).ok_or(Error::NotAFraction)
    }
}

/// From an integer, or from a fraction such as `-3/2`.
impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_str_radix(text, 10)
    }
}

impl From<i64> for Rational {
    fn from(integer: i64) -> Self {
        Rationals.integer(integer)
    }
}

impl From<Integer> for Rational {
    fn from(integer: Integer) -> Self {
        Self::new(RBig::from(integer.big().into_owned()))
    }
}

impl ToPrimitive for Integer {
    fn to_i64(&self) -> Option<i64> {
        Integer::to_i64(self)
    }

    fn to_u64(&self) -> Option<u64> {
        u64::try_from(&*self.big()).ok()
    }

    fn to_i128(&self) -> Option<i128> {
        i128::try_from(&*self.big()).ok()
    }

    fn to_u128(&self) -> Option<u128> {
        u128::try_from(&*self.big()).ok()
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.big().to_f64().value())
    }
}

/// Conversions to integers round towards zero.
impl ToPrimitive for Rational {
    fn to_i64(&self) -> Option<i64> {
        self.trunc().to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.trunc().to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.trunc().to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.trunc().to_u128()
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.big().to_f64().value())
    }
}
