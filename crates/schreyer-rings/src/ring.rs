//! The traits that every algorithm is written against.

use std::fmt;

use crate::name::RingName;

/// A commutative ring with one and a divisibility test.
///
/// Nothing here assumes a domain, a finite ring or small elements: a product of non-zero elements
/// may be zero. Elements are kept in a normal form, so `==` is equality in the ring.
/// [`laws`](crate::laws) checks an implementation.
///
/// ```
/// use schreyer_rings::{Integers, Ring};
///
/// let [two, three, six] = [2, 3, 6].map(|n| Integers.integer(n));
/// assert_eq!(Integers.divide(&six, &two), Some(three.clone()));
/// assert_eq!(Integers.divide(&three, &two), None);
/// ```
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

    /// The approximate size of an element in bits, or 0 if the ring is finite. It is used to reject
    /// huge input and to detect coefficient swell.
    fn bits(&self, _: &Self::Element) -> u64 {
        0
    }

    /// Over Q, some elements over their least common denominator, unless that is 1.
    #[inline]
    fn clear_denominators<'a>(
        &self,
        _values: impl Iterator<Item = &'a Self::Element> + Clone,
    ) -> Option<Cleared<Self::Element>> {
        None
    }

    /// Parses decimal digits into an element. Returns `None` if `digits` is empty, has another
    /// character, or is longer than 2²⁰.
    fn natural(&self, digits: &[u8]) -> Option<Self::Element> {
        let append = |number: Self::Element, digits: &[u8]| {
            let value = digits.iter().fold(0, |n, digit| n * 10 + i64::from(digit - b'0'));
            let shifted = self.mul(&number, &self.integer(10i64.pow(digits.len() as u32)));
            self.add(&shifted, &self.integer(value))
        };
        let is_valid =
            (1..=1 << 20).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
        is_valid.then(|| digits.chunks(18).fold(self.zero(), append))
    }

    /// Which ring this is, if it is one that files can name.
    fn ring_name(&self) -> Option<RingName> {
        None
    }

    /// The element with a name, such as the t of k\[t\].
    fn named(&self, _name: &str) -> Option<Self::Element> {
        None
    }

    /// Wraps an element so that it implements `Display`.
    fn display<'a>(&'a self, a: &'a Self::Element) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(a, f))
    }
}

/// A ring in which every non-zero element is a unit.
pub trait Field: Ring {
    /// Whether this is Z/p and has [`residue`](Self::residue), which lets vector kernels work on it.
    const IS_PRIME: bool = false;

    /// If [`IS_PRIME`](Self::IS_PRIME), the integer in `0..p` that an element is the image of.
    #[inline]
    fn residue(&self, _: &Self::Element) -> u64 {
        0
    }

    /// The characteristic: a prime, or 0.
    fn characteristic(&self) -> u64;

    /// `1 / a`, unless `a = 0`.
    #[inline]
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.divide(&self.one(), a)
    }

    /// A value over this field as one over [`Rationals`], if that is the field. Generic code uses this
    /// to work modulo primes and lift the result. For any other field the compiler drops that branch.
    #[inline(always)]
    fn as_rationals<T: OverAnyField>(_value: &T::Over<Self>) -> Option<&T::Over<Rationals>> {
        None
    }

    /// The inverse of [`as_rationals`](Self::as_rationals).
    #[inline(always)]
    fn from_rationals<T: OverAnyField>(_value: T::Over<Rationals>) -> Option<T::Over<Self>> {
        None
    }
}

// It is declared here because `Field` names it. Its arithmetic is in `rationals.rs`.
/// The field of rational numbers, with no bound on their size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// Names a type that exists over every field, such as a matrix, for [`Field::as_rationals`].
pub trait OverAnyField {
    /// The type over `F`.
    type Over<F: Field>;
}

/// Some fractions, over their least common denominator.
#[derive(Clone, Debug, PartialEq)]
pub struct Cleared<E> {
    /// An integer for each fraction.
    pub numerators: Vec<E>,
    /// An integer above 1.
    pub denominator: E,
}
