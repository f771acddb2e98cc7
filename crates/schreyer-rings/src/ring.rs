//! The traits that every algorithm is written against.

use std::fmt;

/// A commutative ring with one and a divisibility test.
///
/// Nothing here assumes a domain, a finite ring or small elements: a product of non-zero elements
/// may be zero. Elements are kept in a normal form, so `==` is equality in the ring.
/// [`laws`](crate::laws) checks an implementation.
pub trait Ring: Clone + PartialEq + fmt::Debug + fmt::Display + Send + Sync + 'static {
    /// An element, in normal form.
    type Element: Clone + PartialEq + fmt::Debug + Send + Sync + 'static;

    /// The only non-zero element, if the ring has just two. Sparse vectors over such a ring store
    /// positions and no coefficients.
    const SOLE_NONZERO: Option<&'static Self::Element> = None;

    /// The image of an integer.
    fn integer(&self, n: i64) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `−a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a · b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Some `q` with `a = q · b`, if there is one.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// Writes an element as text.
    fn write(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// `0`.
    #[inline]
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// `1`.
    #[inline]
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// Whether `a = 0`.
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a = 1`.
    #[inline]
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// `a − b`.
    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `sum += a · b`.
    #[inline]
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// An element, ready for `{}`.
    fn display<'a>(&'a self, a: &'a Self::Element) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(a, f))
    }
}

/// A ring in which every non-zero element is a unit.
pub trait Field: Ring {
    /// The characteristic: a prime, or 0.
    fn characteristic(&self) -> u64;

    /// `1 / a`, unless `a = 0`.
    #[inline]
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.divide(&self.one(), a)
    }
}
