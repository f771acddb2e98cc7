//! Which ring a value is, as plain data.

/// One of the rings of this crate. A characteristic of 0 stands for Q, and a prime p for Z/p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RingName {
    /// The field with this characteristic and no proper subfield.
    PrimeField(u64),
    /// GF(q): the order q, and the name of the generator.
    Galois(u64, String),
    /// Z.
    Integers,
    /// Z/N, with the decimal digits of N.
    IntegersModulo(String),
    /// Z localized at this prime.
    Localized(u64),
    /// k\[t\]: the characteristic of k, and the name of t.
    Univariate(u64, String),
    /// k\[t\]/(tʳ): the characteristic of k, the name of t, and r.
    Truncated(u64, String, usize),
}
