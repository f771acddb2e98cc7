//! Polynomials in one variable over a field.

use std::fmt;
use std::sync::Arc;

use crate::bezout::euclid;
use crate::{Bezout, BezoutRing, Field, Ring, RingName};

/// k\[t\]. An element is its coefficients, from the constant up to the last that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate<F: Field> {
    pub(crate) field: F,
    pub(crate) name: Arc<str>,
}

impl<F: Field> Univariate<F> {
    /// The ring in a variable with this name.
    pub fn new(field: &F, name: &str) -> Self {
        Self { field: field.clone(), name: name.into() }
    }

    /// The element with these coefficients, the constant first.
    pub fn polynomial(&self, mut coefficients: Vec<F::Element>) -> Vec<F::Element> {
        coefficients.truncate(
            coefficients.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |last| last + 1),
        );
        coefficients
    }

    /// Adds the terms of `a · b` below the degree `end`.
    pub(crate) fn accumulate(
        &self,
        sum: &mut Vec<F::Element>,
        a: &[F::Element],
        b: &[F::Element],
        end: usize,
    ) {
        sum.resize(sum.len().max((a.len() + b.len()).min(end)), self.field.zero());
        for (i, a) in a.iter().enumerate().take(end).filter(|(_, a)| !self.field.is_zero(a)) {
            sum[i..].iter_mut().zip(b).for_each(|(sum, b)| self.field.add_product(sum, a, b));
        }
        *sum = self.polynomial(std::mem::take(sum));
    }
}

/// Writes a polynomial in the variable `name`, in brackets if it has several terms.
pub(crate) fn write_polynomial<F: Field>(
    field: &F,
    name: &str,
    coefficients: &[F::Element],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let term = |(degree, c): (usize, &F::Element)| {
        let power = if degree == 1 { name.to_owned() } else { format!("{name}^{degree}") };
        match (degree, field.display(c).to_string().as_str()) {
            (0, text) => text.to_owned(),
            (_, "1") => power,
            (_, "-1") => format!("-{power}"),
            (_, text) => format!("{text}*{power}"),
        }
    };
    let nonzero = coefficients.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c));
    let terms: Vec<_> = nonzero.map(term).collect();
    match &terms[..] {
        [] => f.write_str("0"),
        [term] => f.write_str(term),
        _ => write!(f, "({})", terms.join("+").replace("+-", "-")),
    }
}

impl<F: Field> Ring for Univariate<F> {
    type Element = Vec<F::Element>;

    fn ring_name(&self) -> Option<RingName> {
        let RingName::PrimeField(p) = self.field.ring_name()? else { return None };
        Some(RingName::Univariate(p, self.name.to_string()))
    }

    fn integer(&self, n: i64) -> Self::Element {
        if n == 0 { Vec::new() } else { self.polynomial(vec![self.field.integer(n)]) }
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_product(&mut sum, &self.one(), b);
        sum
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|c| self.field.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.accumulate(sum, a, b, usize::MAX);
    }

    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let (quotient, remainder) = self.divide_with_remainder(a, b);
        remainder.is_empty().then_some(quotient)
    }

    /// A sum goes in brackets, so that it can stand as a factor.
    fn write(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_polynomial(&self.field, &self.name, a, f)
    }

    /// Products take quadratic time, so each coefficient counts for several words.
    fn bits(&self, a: &Self::Element) -> u64 {
        a.iter().map(|c| 256 + self.field.bits(c)).sum()
    }

    fn named(&self, name: &str) -> Option<Self::Element> {
        (name == &*self.name).then(|| vec![self.field.zero(), self.field.one()])
    }
}

impl<F: Field> BezoutRing for Univariate<F> {
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Bezout<Self::Element> {
        euclid(self, a, b)
    }

    fn annihilator(&self, a: &Self::Element) -> Self::Element {
        self.integer(a.is_empty().into())
    }

    fn divide_with_remainder(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> (Self::Element, Self::Element) {
        let k = &self.field;
        let mut rest = a.clone();
        let Some(inverse) = b.last().and_then(|lead| k.inverse(lead)) else {
            return (Vec::new(), rest);
        };
        let mut quotient = vec![k.zero(); (a.len() + 1).saturating_sub(b.len())];
        for (i, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = k.mul(&rest[i + b.len() - 1], &inverse);
            let negated = k.neg(factor);
            rest[i..].iter_mut().zip(b).for_each(|(rest, b)| k.add_product(rest, &negated, b));
        }
        (quotient, self.polynomial(rest))
    }

    /// The product is monic.
    fn normalizer(&self, a: &Self::Element) -> Self::Element {
        a.last().map_or_else(|| self.one(), |lead| vec![self.field.normalizer(lead)])
    }
}

impl<F: Field> fmt::Display for Univariate<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}[{}])", self.field, self.name)
    }
}
