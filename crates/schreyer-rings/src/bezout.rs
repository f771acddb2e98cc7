//! The rings of Gamanda, Lombardi, Neuwirth and Yengui, *The syzygy theorem for Bézout rings*.

use crate::{Field, Ring};

/// A strict Bézout identity for two elements a and b.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bezout<E> {
    /// A generator d of the ideal of a and b.
    pub gcd: E,
    /// a′ and b′, with a = d·a′ and b = d·b′.
    pub cofactors: [E; 2],
    /// u and v, with u·a′ + v·b′ = 1.
    pub coefficients: [E; 2],
}

impl<E: Clone> Bezout<E> {
    /// The identity with these parts.
    pub fn new(gcd: E, cofactors: [E; 2], coefficients: [E; 2]) -> Self {
        Self { gcd, cofactors, coefficients }
    }

    /// The identity in which a cofactor is 1, if one element divides the other (Algorithm 3.2).
    pub fn of_comparable<R: Ring<Element = E>>(ring: &R, a: &E, b: &E) -> Option<Self> {
        let zero = || ring.zero();
        let one = || ring.one();
        match ring.divide(a, b) {
            Some(quotient) => Some(Self::new(b.clone(), [quotient, one()], [zero(), one()])),
            None => Some(Self::new(a.clone(), [one(), ring.divide(b, a)?], [one(), zero()])),
        }
    }

    /// The identity in a ring where any two elements are comparable.
    pub fn in_valuation_ring<R: ValuationRing<Element = E>>(ring: &R, a: &E, b: &E) -> Self {
        let incomparable =
            || Self::new(ring.one(), [a.clone(), b.clone()], [ring.zero(), ring.zero()]);
        Self::of_comparable(ring, a, b).unwrap_or_else(incomparable)
    }
}

/// A coherent strict Bézout ring with a divisibility test (Context 2.1). Every field is one.
///
/// Buchberger's algorithm ends over it if it is Noetherian. [`laws::bezout`](crate::laws::bezout)
/// checks an implementation.
pub trait BezoutRing: Ring {
    /// A strict Bézout identity.
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Bezout<Self::Element>;

    /// A generator of the elements whose product with `a` is zero.
    fn annihilator(&self, a: &Self::Element) -> Self::Element;

    /// `q` and `r` with `a = q·b + r`, where `r` is zero if `b` divides `a` (Remark 1.2).
    ///
    /// Normal forms are unique if `r` depends only on `a` modulo `b`. By default it is `a` or zero.
    fn divide_with_remainder(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> (Self::Element, Self::Element) {
        self.divide(a, b)
            .map_or_else(|| (self.zero(), a.clone()), |quotient| (quotient, self.zero()))
    }

    /// A unit whose product with `a` is the preferred generator of the ideal of `a`. Reduced bases
    /// are unique if each ideal has just one. By default it is 1.
    fn normalizer(&self, _a: &Self::Element) -> Self::Element {
        self.one()
    }

    /// Whether `a` is a multiple of `b`.
    fn is_multiple(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.divide(a, b).is_some()
    }
}

/// A local Bézout ring: of any two elements, one divides the other. Divisions and S-polynomials
/// over it take their simple forms (Algorithms 3.1 and 3.2), and every Gröbner basis is strong.
pub trait ValuationRing: BezoutRing {}

impl<F: Field> BezoutRing for F {
    fn bezout(&self, a: &F::Element, b: &F::Element) -> Bezout<F::Element> {
        Bezout::in_valuation_ring(self, a, b)
    }

    fn annihilator(&self, a: &F::Element) -> F::Element {
        self.integer(self.is_zero(a).into())
    }

    fn normalizer(&self, a: &F::Element) -> F::Element {
        self.inverse(a).unwrap_or_else(|| self.one())
    }
}

impl<F: Field> ValuationRing for F {}

/// Euclid's algorithm, in a domain whose remainders shrink.
pub(crate) fn euclid<R: BezoutRing>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
) -> Bezout<R::Element> {
    if let Some(identity) = Bezout::of_comparable(ring, a, b) {
        return identity;
    }
    // Each row is a remainder with its two coefficients.
    let mut old = [a.clone(), ring.one(), ring.zero()];
    let mut new = [b.clone(), ring.zero(), ring.one()];
    while !ring.is_zero(&new[0]) {
        let factor = ring.neg(&ring.divide_with_remainder(&old[0], &new[0]).0);
        old.iter_mut().zip(&new).for_each(|(old, new)| ring.add_product(old, &factor, new));
        std::mem::swap(&mut old, &mut new);
    }
    let [gcd, u, v] = old;
    let cofactors = [a, b].map(|multiple| ring.divide_with_remainder(multiple, &gcd).0);
    Bezout::new(gcd, cofactors, [u, v])
}
