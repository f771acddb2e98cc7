//! Sums of multiples of vectors over Q, kept as integers over one denominator.
//!
//! A sum of two fractions takes a gcd, which costs many products. This way there is one gcd for each
//! vector that is added, and none for each entry. In other rings nothing here has any effect.
//!
//! This module serves the other Schreyer crates, and is not part of the stable interface.

use crate::Ring;
pub use crate::ring::Cleared;

/// The integer by which a sum has been multiplied, so that its entries stay integers.
#[derive(Clone, Debug)]
pub struct Scale<R: Ring>(Option<R::Element>);

impl<R: Ring> Scale<R> {
    /// The scale 1.
    pub const ONE: Self = Self(None);

    /// `value` multiplied by the scale, which is how the sum stores it.
    #[inline]
    pub fn up(&self, ring: &R, value: R::Element) -> R::Element {
        match &self.0 {
            Some(scale) => ring.mul(&value, scale),
            None => value,
        }
    }

    /// An entry of the sum divided by the scale, which is its true value.
    #[inline]
    pub fn down(&self, ring: &R, entry: R::Element) -> R::Element {
        self.0.as_ref().and_then(|scale| ring.divide(&entry, scale)).unwrap_or(entry)
    }

    /// Clears the denominator of `factor`, which must be at this scale, and returns the numerator.
    /// The scale grows by that denominator, and `grow` is called with it to multiply the sum.
    #[inline]
    pub fn admit(
        &mut self,
        ring: &R,
        factor: R::Element,
        grow: impl FnOnce(&R::Element),
    ) -> R::Element {
        let Some(Cleared { mut numerators, denominator }) =
            ring.clear_denominators(std::iter::once(&factor))
        else {
            return factor;
        };
        grow(&denominator);
        self.0 = Some(self.up(ring, denominator));
        numerators.swap_remove(0)
    }
}
