//! One type for every ring of coefficients.

use std::fmt;

use crate::dynamic::foreign_element;
use crate::{
    DynamicElement, DynamicRing, Field, Fp, GaloisField, Integer, Integers, IntegersModulo,
    Rational, Rationals, Ring, RingName,
};

/// Any ring of this crate, chosen at run time.
///
/// Code that builds and combines polynomials is compiled once for this type, and hands the heavy work
/// to engines for the [concrete](Concrete) ring. Its methods panic on an element of another kind of
/// ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyRing {
    /// Z/p.
    Prime(Fp),
    /// Q.
    Rationals(Rationals),
    /// GF(pⁿ).
    Galois(GaloisField),
    /// Z.
    Integers(Integers),
    /// Z/N.
    Modulo(IntegersModulo),
    /// Z₍ₚ₎, k\[t\] or k\[t\]/(tʳ).
    Rare(DynamicRing),
}

/// An element of an [`AnyRing`], as the concrete ring keeps it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyElement {
    /// An element of a finite field.
    Word(u64),
    /// An element of Q.
    Fraction(Rational),
    /// An element of Z or Z/N.
    Integer(Integer),
    /// An element of a [`DynamicRing`].
    Rare(DynamicElement),
}

/// A ring that an [`AnyRing`] can be.
pub trait Concrete: Ring + Into<AnyRing> {
    /// The ring, if it is of this type.
    fn of(ring: &AnyRing) -> Option<&Self>;

    /// An element, as one of an [`AnyRing`].
    fn wrap(element: Self::Element) -> AnyElement;

    /// The inverse of [`wrap`](Self::wrap).
    ///
    /// # Panics
    /// If the element belongs to another kind of ring.
    fn peel(element: &AnyElement) -> &Self::Element;
}

macro_rules! concrete_rings {
    ($($ring:ty => $kind:ident $element:ident,)*) => {$(
        impl From<$ring> for AnyRing {
            fn from(ring: $ring) -> Self {
                Self::$kind(ring)
            }
        }

        impl Concrete for $ring {
            fn of(ring: &AnyRing) -> Option<&Self> {
                if let AnyRing::$kind(ring) = ring { Some(ring) } else { None }
            }

            #[inline]
            fn wrap(element: Self::Element) -> AnyElement {
                AnyElement::$element(element)
            }

            #[inline]
            fn peel(element: &AnyElement) -> &Self::Element {
                if let AnyElement::$element(own) = element { own } else { foreign_element() }
            }
        }
    )*};
}

concrete_rings! {
    Fp => Prime Word,
    Rationals => Rationals Fraction,
    GaloisField => Galois Word,
    Integers => Integers Integer,
    IntegersModulo => Modulo Integer,
    DynamicRing => Rare Rare,
}

/// Evaluates `$body` with `$ring` bound to the concrete ring, and `$type` to its type.
macro_rules! concretely {
    ($self:ident, |$ring:ident: $type:ident| $body:expr) => {
        concretely!(@ $self, $ring, $type, $body, Prime Fp, Rationals Rationals, Galois GaloisField,
            Integers Integers, Modulo IntegersModulo, Rare DynamicRing)
    };
    (@ $self:ident, $ring:ident, $type:ident, $body:expr, $($kind:ident $concrete:ty),*) => {
        match $self {$(
            AnyRing::$kind($ring) => {
                type $type = $concrete;
                $body
            }
        )*}
    };
}

impl AnyRing {
    /// The characteristic, if this is a field.
    pub fn field_characteristic(&self) -> Option<u64> {
        match self {
            Self::Prime(field) => Some(field.characteristic()),
            Self::Rationals(_) => Some(0),
            Self::Galois(field) => Some(field.characteristic()),
            Self::Integers(_) | Self::Modulo(_) | Self::Rare(_) => None,
        }
    }

    /// Whether this is Q or a finite field.
    pub fn is_field(&self) -> bool {
        self.field_characteristic().is_some()
    }
}

impl Ring for AnyRing {
    type Element = AnyElement;

    fn ring_name(&self) -> Option<RingName> {
        concretely!(self, |ring: R| R::ring_name(ring))
    }

    fn integer(&self, n: i64) -> AnyElement {
        concretely!(self, |ring: R| R::wrap(ring.integer(n)))
    }

    fn is_zero(&self, a: &AnyElement) -> bool {
        concretely!(self, |ring: R| ring.is_zero(R::peel(a)))
    }

    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        concretely!(self, |ring: R| R::wrap(ring.add(R::peel(a), R::peel(b))))
    }

    fn neg(&self, a: &AnyElement) -> AnyElement {
        concretely!(self, |ring: R| R::wrap(ring.neg(R::peel(a))))
    }

    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        concretely!(self, |ring: R| R::wrap(ring.mul(R::peel(a), R::peel(b))))
    }

    #[inline]
    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        match (self, sum) {
            (Self::Prime(field), AnyElement::Word(sum)) => {
                field.add_product(sum, Fp::peel(a), Fp::peel(b));
            }
            (_, sum) => *sum = self.add(sum, &self.mul(a, b)),
        }
    }

    fn divide(&self, a: &AnyElement, b: &AnyElement) -> Option<AnyElement> {
        concretely!(self, |ring: R| ring.divide(R::peel(a), R::peel(b)).map(R::wrap))
    }

    fn write(&self, a: &AnyElement, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        concretely!(self, |ring: R| ring.write(R::peel(a), f))
    }

    fn bits(&self, a: &AnyElement) -> u64 {
        concretely!(self, |ring: R| ring.bits(R::peel(a)))
    }

    fn natural(&self, digits: &[u8]) -> Option<AnyElement> {
        concretely!(self, |ring: R| ring.natural(digits).map(R::wrap))
    }

    fn named(&self, name: &str) -> Option<AnyElement> {
        concretely!(self, |ring: R| ring.named(name).map(R::wrap))
    }
}

impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        concretely!(self, |ring: R| <R as fmt::Display>::fmt(ring, f))
    }
}
