//! Monomials in at most 32 variables, with a byte for each exponent.

use std::array::from_fn;

use serde::{Deserialize, Serialize};

use crate::bits::members;

/// The top bit of each byte. It is zero in every exponent, so a subtraction can borrow it.
const GUARDS: u64 = 0x8080_8080_8080_8080;

/// The first variable has the lowest byte of the first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Exponents([u64; 4]);

impl Exponents {
    pub(super) const MAX_VARIABLES: usize = 32;
    pub(super) const MAX_EXPONENT: i64 = 127;
    pub(super) const ONE: Self = Self([0; 4]);

    pub(super) fn new(exponents: &[u32]) -> Self {
        let byte = |variable: usize| exponents.get(variable).map_or(0, |&e| e as u8);
        Self(from_fn(|word| u64::from_le_bytes(from_fn(|i| byte(8 * word + i)))))
    }

    #[inline]
    pub(super) fn get(self, variable: usize) -> u8 {
        (self.0[variable / 8] >> (variable % 8 * 8)) as u8
    }

    #[inline]
    pub(super) fn divides(self, other: Self) -> bool {
        (0..4).fold(GUARDS, |all, i| all & ((other.0[i] | GUARDS) - self.0[i])) == GUARDS
    }

    #[inline]
    pub(super) fn times(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }

    /// The quotient by a divisor.
    #[inline]
    pub(super) fn over(self, divisor: Self) -> Self {
        Self(from_fn(|i| self.0[i] - divisor.0[i]))
    }

    #[inline]
    pub(super) fn lcm(self, other: Self) -> Self {
        Self(from_fn(|i| {
            let at_least = ((self.0[i] | GUARDS) - other.0[i]) & GUARDS;
            let mask = at_least - (at_least >> 7);
            self.0[i] & mask | other.0[i] & !mask
        }))
    }

    /// The set of the variables that occur.
    #[inline]
    pub(super) fn support(self) -> u32 {
        // The product moves the guard of byte i to bit 56 + i.
        let gather = |word: u64| ((word + !GUARDS) & GUARDS).wrapping_mul(0x0002_0408_1020_4081);
        u32::from_le_bytes(self.0.map(|word| (gather(word) >> 56) as u8))
    }

    /// The variables that occur, each with its exponent.
    #[inline]
    pub(super) fn factors(self) -> impl Iterator<Item = (usize, u8)> {
        members(self.support().into()).map(move |variable| (variable, self.get(variable)))
    }

    /// Sorts by the exponent of the last variable, then by that of the one before, and so on.
    #[inline]
    pub(super) fn sort_key(&self) -> [u64; 4] {
        [self.0[3], self.0[2], self.0[1], self.0[0]]
    }
}

/// Two wide words hash faster than a slice.
impl std::hash::Hash for Exponents {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        for [low, high] in self.0.as_chunks().0 {
            state.write_u128(u128::from(*high) << 64 | u128::from(*low));
        }
    }
}
