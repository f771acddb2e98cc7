//! An element of the basis that is being computed.

use schreyer_rings::BezoutRing;

use super::sum::Terms;

pub(super) struct Element<R: BezoutRing> {
    pub(super) terms: Terms<R>,
    /// How far its sugar is above the weight of its leading monomial.
    pub(super) sugar_offset: i64,
    /// Counts the changes to its tail.
    pub(super) version: u32,
}

impl<R: BezoutRing> Element<R> {
    pub(super) fn lead(&self) -> (u32, &R::Element) {
        (self.terms.monomials[0], &self.terms.coefficients[0])
    }
}
