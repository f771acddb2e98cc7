//! One type for the Bézout rings that are seldom used.

use std::fmt;

use crate::{
    Bezout, BezoutRing, Fp, LocalizedIntegers, Rational, Rationals, Ring, RingName, Truncated,
    Univariate,
};

/// Z₍ₚ₎, k\[t\] or k\[t\]/(tʳ), where k is Q or a prime field, chosen at run time.
///
/// A program that offers all of these then compiles each algorithm once, and not five times. Make
/// one with `from`. Its methods panic on an element of another kind of ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DynamicRing(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Localized(LocalizedIntegers),
    UnivariateOverQ(Univariate<Rationals>),
    UnivariateOverFp(Univariate<Fp>),
    TruncatedOverQ(Truncated<Rationals>),
    TruncatedOverFp(Truncated<Fp>),
}

/// An element of a [`DynamicRing`], as the ring that it was made from keeps it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DynamicElement {
    /// An element of Z₍ₚ₎.
    Fraction(Rational),
    /// The coefficients of a polynomial over Q, the constant first.
    Fractions(Vec<Rational>),
    /// The coefficients of a polynomial over a prime field, the constant first.
    Residues(Vec<u64>),
}

/// Evaluates `$body` with `$ring` bound to the concrete ring. Within it, `$wrap` is the variant that
/// holds its elements, and each name in brackets is the concrete element.
macro_rules! concretely {
    ($self:ident, $ring:ident, $wrap:ident, [$($element:ident),*] => $body:expr) => {
        match &$self.0 {
            Kind::Localized($ring) => concretely!(@ Fraction, $wrap, [$($element),*] => $body),
            Kind::UnivariateOverQ($ring) => concretely!(@ Fractions, $wrap, [$($element),*] => $body),
            Kind::UnivariateOverFp($ring) => concretely!(@ Residues, $wrap, [$($element),*] => $body),
            Kind::TruncatedOverQ($ring) => concretely!(@ Fractions, $wrap, [$($element),*] => $body),
            Kind::TruncatedOverFp($ring) => concretely!(@ Residues, $wrap, [$($element),*] => $body),
        }
    };
    (@ $variant:ident, $wrap:ident, [$($element:ident),*] => $body:expr) => {{
        let $wrap = DynamicElement::$variant;
        $(let DynamicElement::$variant($element) = $element else { foreign_element() };)*
        $body
    }};
}

#[cold]
pub(crate) fn foreign_element() -> ! {
    panic!("an element belongs to another kind of ring")
}

impl Ring for DynamicRing {
    type Element = DynamicElement;

    fn ring_name(&self) -> Option<RingName> {
        concretely!(self, ring, _wrap, [] => ring.ring_name())
    }

    fn integer(&self, n: i64) -> DynamicElement {
        concretely!(self, ring, wrap, [] => wrap(ring.integer(n)))
    }

    fn is_zero(&self, a: &DynamicElement) -> bool {
        concretely!(self, ring, _wrap, [a] => ring.is_zero(a))
    }

    fn add(&self, a: &DynamicElement, b: &DynamicElement) -> DynamicElement {
        concretely!(self, ring, wrap, [a, b] => wrap(ring.add(a, b)))
    }

    fn neg(&self, a: &DynamicElement) -> DynamicElement {
        concretely!(self, ring, wrap, [a] => wrap(ring.neg(a)))
    }

    fn mul(&self, a: &DynamicElement, b: &DynamicElement) -> DynamicElement {
        concretely!(self, ring, wrap, [a, b] => wrap(ring.mul(a, b)))
    }

    fn add_product(&self, sum: &mut DynamicElement, a: &DynamicElement, b: &DynamicElement) {
        concretely!(self, ring, _wrap, [sum, a, b] => ring.add_product(sum, a, b))
    }

    fn divide(&self, a: &DynamicElement, b: &DynamicElement) -> Option<DynamicElement> {
        concretely!(self, ring, wrap, [a, b] => ring.divide(a, b).map(wrap))
    }

    fn write(&self, a: &DynamicElement, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        concretely!(self, ring, _wrap, [a] => ring.write(a, f))
    }

    fn bits(&self, a: &DynamicElement) -> u64 {
        concretely!(self, ring, _wrap, [a] => ring.bits(a))
    }

    fn named(&self, name: &str) -> Option<DynamicElement> {
        concretely!(self, ring, wrap, [] => ring.named(name).map(wrap))
    }
}

impl BezoutRing for DynamicRing {
    fn bezout(&self, a: &DynamicElement, b: &DynamicElement) -> Bezout<DynamicElement> {
        concretely!(self, ring, wrap, [a, b] => {
            let Bezout { gcd, cofactors, coefficients } = ring.bezout(a, b);
            Bezout::new(wrap(gcd), cofactors.map(wrap), coefficients.map(wrap))
        })
    }

    fn annihilator(&self, a: &DynamicElement) -> DynamicElement {
        concretely!(self, ring, wrap, [a] => wrap(ring.annihilator(a)))
    }

    fn divide_with_remainder(
        &self,
        a: &DynamicElement,
        b: &DynamicElement,
    ) -> (DynamicElement, DynamicElement) {
        concretely!(self, ring, wrap, [a, b] => {
            let (quotient, remainder) = ring.divide_with_remainder(a, b);
            (wrap(quotient), wrap(remainder))
        })
    }

    fn normalizer(&self, a: &DynamicElement) -> DynamicElement {
        concretely!(self, ring, wrap, [a] => wrap(ring.normalizer(a)))
    }

    fn is_multiple(&self, a: &DynamicElement, b: &DynamicElement) -> bool {
        concretely!(self, ring, _wrap, [a, b] => ring.is_multiple(a, b))
    }
}

impl fmt::Display for DynamicRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        concretely!(self, ring, _wrap, [] => write!(f, "{ring}"))
    }
}

macro_rules! from {
    ($($ring:ty => $kind:ident,)*) => {$(
        impl From<$ring> for DynamicRing {
            fn from(ring: $ring) -> Self {
                Self(Kind::$kind(ring))
            }
        }
    )*};
}

from! {
    LocalizedIntegers => Localized,
    Univariate<Rationals> => UnivariateOverQ,
    Univariate<Fp> => UnivariateOverFp,
    Truncated<Rationals> => TruncatedOverQ,
    Truncated<Fp> => TruncatedOverFp,
}
