#![doc = include_str!("../README.md")]

mod any;
mod bezout;
mod conway;
mod dynamic;
mod f2;
mod factor;
mod fp;
pub mod fraction_free;
mod galois;
mod integers;
pub mod laws;
mod localized;
pub mod modular;
mod name;
mod numbers;
mod rationals;
mod residues;
mod ring;
mod truncated;
mod univariate;

pub use any::{AnyElement, AnyRing, Concrete};
pub use bezout::{Bezout, BezoutRing, ValuationRing};
pub use dynamic::{DynamicElement, DynamicRing};
pub use f2::F2;
pub use factor::irreducible_factor;
pub use fp::Fp;
pub use galois::GaloisField;
pub use integers::{Integer, Integers};
pub use localized::LocalizedIntegers;
pub use name::RingName;
pub use rationals::Rational;
pub use residues::IntegersModulo;
pub use ring::{Field, OverAnyField, Rationals, Ring};
pub use truncated::Truncated;
pub use univariate::Univariate;

/// The error of building a ring or of parsing a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order of a prime field is not a prime.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// The order of a prime field is 2⁶³ or more.
    #[error("{0} is too large: the prime must be below 2^63")]
    PrimeTooLarge(u64),
    /// A modulus is below 2.
    #[error("the modulus must be at least 2")]
    Modulus,
    /// The exponent r of k\[t\]/(tʳ) is 0, or above 2¹⁴.
    #[error("the exponent r of k[t]/(t^r) must be from 1 to 16384")]
    Order,
    /// A text is not an integer in decimal digits.
    #[error("this is not an integer")]
    NotAnInteger,
    /// A text is neither an integer nor a fraction with a denominator other than 0.
    #[error("this is not a fraction")]
    NotAFraction,
    /// The order of a Galois field is not a power of a prime, or is above 2²⁰.
    #[error("GF({0}) is not supported: the order must be a power of a prime, at most 2^20")]
    FieldOrder(u64),
}
