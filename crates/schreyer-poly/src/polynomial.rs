//! Polynomials.

use std::fmt;

use schreyer_rings::Ring;

use crate::terms::{self, TermList, Terms, sum_of_products};
use crate::{Error, PolynomialRing, Term};

/// An element of a [`PolynomialRing`].
///
/// The operators panic if the rings differ or an exponent passes 2³¹ − 1; the `checked_` methods
/// give an error instead.
#[derive(Clone, PartialEq)]
pub struct Polynomial<R: Ring> {
    ring: PolynomialRing<R>,
    pub(crate) terms: Terms<R>,
}

impl<R: Ring> Polynomial<R> {
    pub(crate) fn collect(ring: &PolynomialRing<R>, list: TermList<R>) -> Self {
        Self {
            ring: ring.clone(),
            terms: list.finish(ring.coefficients(), |a, b| ring.compare(a, b)),
        }
    }

    /// The ring.
    pub fn ring(&self) -> &PolynomialRing<R> {
        &self.ring
    }

    /// The terms, the leading one first.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = Term<'_, R>> + ExactSizeIterator + Clone {
        self.terms.iter()
    }

    /// The largest term.
    pub fn leading_term(&self) -> Option<Term<'_, R>> {
        self.terms().next()
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.coefficients.is_empty()
    }

    /// The multiple by a scalar.
    pub fn scale(&self, factor: &R::Element) -> Self {
        let k = self.ring.coefficients();
        Self { ring: self.ring.clone(), terms: self.terms.map(k, |c| k.mul(c, factor)) }
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(&self.ring, &other.ring, "rings")?;
        let mut list = TermList::new(self.ring.variable_count());
        list.extend(self.terms().chain(other.terms()));
        Ok(Self::collect(&self.ring, list))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(&self.ring, &other.ring, "rings")?;
        let (short, long) =
            if self.terms().len() < other.terms().len() { (self, other) } else { (other, self) };
        let products = short.terms().map(|factor| (factor, &long.terms));
        Ok(Self {
            ring: self.ring.clone(),
            terms: sum_of_products(&self.ring, products, |a, b| self.ring.compare(a, b))?,
        })
    }

    /// A power.
    pub fn pow(&self, exponent: u32) -> Result<Self, Error> {
        let mut power = self.ring.constant(self.ring.coefficients().one());
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(self)?;
            }
        }
        Ok(power)
    }
}

impl<R: Ring> fmt::Display for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        terms::write(&mut text, &self.ring, self.terms())?;
        f.pad(&text)
    }
}

impl<R: Ring> fmt::Debug for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
