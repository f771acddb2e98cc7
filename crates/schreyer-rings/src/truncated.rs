//! Polynomials in one variable, modulo a power of it.

use std::fmt;

use crate::{Bezout, BezoutRing, Error, Field, Ring, RingName, Univariate, ValuationRing};

/// k\[t\]/(tʳ). An element is one of [`Univariate`] with a degree below r.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Truncated<F: Field> {
    polynomials: Univariate<F>,
    order: usize,
}

impl<F: Field> Truncated<F> {
    /// The ring in a variable with this name, whose power `order`, from 1 to 2¹⁴, is zero.
    pub fn new(field: &F, name: &str, order: usize) -> Result<Self, Error> {
        match order {
            1..=0x4000 => Ok(Self { polynomials: Univariate::new(field, name), order }),
            _ => Err(Error::Order),
        }
    }

    /// The element with these coefficients, the constant first.
    pub fn polynomial(&self, mut coefficients: Vec<F::Element>) -> Vec<F::Element> {
        coefficients.truncate(self.order);
        self.polynomials.polynomial(coefficients)
    }

    fn valuation(&self, a: &[F::Element]) -> usize {
        a.iter().position(|c| !self.polynomials.field.is_zero(c)).unwrap_or(self.order)
    }

    /// The first `count` coefficients of the power series a / b, where b starts with a unit.
    fn series(&self, a: &[F::Element], b: &[F::Element], count: usize) -> Vec<F::Element> {
        let k = &self.polynomials.field;
        let mut rest = a.to_vec();
        let inverse = k.normalizer(&b[0]);
        rest.resize(if b.len() == 1 { a.len() } else { count }, k.zero());
        for i in 0..rest.len() {
            rest[i] = k.mul(&rest[i], &inverse);
            let negated = k.neg(&rest[i]);
            for (rest, b) in rest[i + 1..].iter_mut().zip(&b[1..]) {
                k.add_product(rest, &negated, b);
            }
        }
        self.polynomial(rest)
    }
}

impl<F: Field> Ring for Truncated<F> {
    type Element = Vec<F::Element>;

    fn ring_name(&self) -> Option<RingName> {
        let RingName::Univariate(p, t) = self.polynomials.ring_name()? else { return None };
        Some(RingName::Truncated(p, t, self.order))
    }

    fn integer(&self, n: i64) -> Self::Element {
        self.polynomials.integer(n)
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.polynomials.add(a, b)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.polynomials.neg(a)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.polynomials.accumulate(sum, a, b, self.order);
    }

    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        (self.valuation(a) >= self.valuation(b)).then(|| self.divide_with_remainder(a, b).0)
    }

    fn write(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.polynomials.write(a, f)
    }

    fn bits(&self, a: &Self::Element) -> u64 {
        a.iter().map(|c| self.polynomials.field.bits(c)).sum()
    }

    fn named(&self, name: &str) -> Option<Self::Element> {
        self.polynomials.named(name).map(|variable| self.polynomial(variable))
    }
}

impl<F: Field> BezoutRing for Truncated<F> {
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Bezout<Self::Element> {
        Bezout::in_valuation_ring(self, a, b)
    }

    fn annihilator(&self, a: &Self::Element) -> Self::Element {
        let k = &self.polynomials.field;
        self.polynomial([vec![k.zero(); self.order - self.valuation(a)], vec![k.one()]].concat())
    }

    /// The remainder has the terms below the lowest of `b`.
    fn divide_with_remainder(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> (Self::Element, Self::Element) {
        let lowest = self.valuation(b);
        match a.split_at_checked(lowest) {
            Some((low, high @ [_, ..])) => (
                self.series(high, &b[lowest..], self.order - lowest),
                self.polynomial(low.to_vec()),
            ),
            _ => (Vec::new(), a.clone()),
        }
    }

    /// The product is a power of the variable.
    fn normalizer(&self, a: &Self::Element) -> Self::Element {
        let lowest = self.valuation(a);
        if a.is_empty() {
            self.one()
        } else {
            self.series(&self.one(), &a[lowest..], self.order - lowest)
        }
    }

    fn is_multiple(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.valuation(a) >= self.valuation(b)
    }
}

impl<F: Field> ValuationRing for Truncated<F> {}

impl<F: Field> fmt::Display for Truncated<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}[{1}]/{1}^{2})", self.polynomials.field, self.polynomials.name, self.order)
    }
}
