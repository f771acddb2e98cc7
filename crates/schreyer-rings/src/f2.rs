//! The field of two elements.

use std::fmt;

use crate::{Field, Ring, RingName};

/// The field of two elements. A sparse vector over it is a set of positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct F2;

impl Ring for F2 {
    type Element = bool;

    const SOLE_NONZERO: Option<&'static bool> = Some(&true);

    fn ring_name(&self) -> Option<RingName> {
        Some(RingName::PrimeField(2))
    }

    #[inline]
    fn integer(&self, n: i64) -> bool {
        n & 1 == 1
    }

    #[inline]
    fn add(&self, a: &bool, b: &bool) -> bool {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: &bool) -> bool {
        *a
    }

    #[inline]
    fn mul(&self, a: &bool, b: &bool) -> bool {
        a & b
    }

    #[inline]
    fn divide(&self, a: &bool, b: &bool) -> Option<bool> {
        (*b || !*a).then_some(*a)
    }

    fn write(&self, a: &bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *a { "1" } else { "0" })
    }
}

impl Field for F2 {
    const IS_PRIME: bool = true;

    #[inline]
    fn residue(&self, a: &bool) -> u64 {
        u64::from(*a)
    }

    fn characteristic(&self) -> u64 {
        2
    }
}

impl fmt::Display for F2 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ZZ/2")
    }
}
