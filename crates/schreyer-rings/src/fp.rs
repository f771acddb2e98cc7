//! Prime fields whose elements fit a machine word.

use std::fmt;

use crate::{Error, Field, Ring, RingName};

/// The integers modulo a prime below 2⁶³. Elements are the residues `0..p`.
///
/// ```
/// use schreyer_rings::{Fp, Ring};
///
/// let f7 = Fp::new(7)?;
/// assert_eq!(f7.mul(&3, &5), 1);
/// assert!(Fp::new(6).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fp {
    p: u64,
    /// ⌊(2⁶⁴ − 1) / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Fp {
    /// The field of `p` elements.
    pub fn new(p: u64) -> Result<Self, Error> {
        if p >> 63 != 0 {
            return Err(Error::PrimeTooLarge(p));
        }
        let reciprocal = u64::MAX.checked_div(p).ok_or(Error::NotPrime(p))?;
        let ring = Self { p, reciprocal };
        if ring.modulus_is_prime() { Ok(ring) } else { Err(Error::NotPrime(p)) }
    }

    /// The residue of a word.
    #[inline]
    fn reduce(&self, n: u64) -> u64 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        self.reduce_once(n - quotient * self.p)
    }

    /// The residue of a number below 2p.
    #[inline]
    fn reduce_once(&self, n: u64) -> u64 {
        n.min(n.wrapping_sub(self.p))
    }

    fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.mul(&result, &base);
            }
            base = self.mul(&base, &base);
            exponent >>= 1;
        }
        result
    }

    /// The Miller–Rabin test, which the first twelve primes make exact below 2⁶⁴.
    fn modulus_is_prime(&self) -> bool {
        const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let p = self.p;
        if p <= 37 {
            return WITNESSES.contains(&p);
        }
        let twos = (p - 1).trailing_zeros();
        WITNESSES.iter().all(|&witness| {
            let odd_power = self.power(witness, (p - 1) >> twos);
            let squares = std::iter::successors(Some(odd_power), |x| Some(self.mul(x, x)));
            odd_power == 1 || squares.take(twos as usize).any(|x| x == p - 1)
        })
    }

    /// Euclid's algorithm. The cofactors alternate in sign and stay below p in size.
    fn invert_nonzero(&self, a: u64) -> u64 {
        let mut r = self.p;
        let mut next_r = a;
        let mut t = 0i64;
        let mut next_t = 1i64;
        while next_r > 1 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r % next_r);
            (t, next_t) = (next_t, t - quotient as i64 * next_t);
        }
        self.integer(next_t)
    }
}

impl Ring for Fp {
    type Element = u64;

    fn ring_name(&self) -> Option<RingName> {
        Some(RingName::PrimeField(self.characteristic()))
    }

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        let size = n.unsigned_abs();
        let residue = if size < 2 { size } else { self.reduce(size) };
        if n < 0 { self.neg(&residue) } else { residue }
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_once(a + b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.reduce_once(self.p - a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.p >> 32 == 0 {
            self.reduce(a * b)
        } else {
            (u128::from(*a) * u128::from(*b) % u128::from(self.p)) as u64
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = if self.p >> 32 == 0 {
            self.reduce(*sum + a * b)
        } else {
            self.add(sum, &self.mul(a, b))
        };
    }

    #[inline]
    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        match *b {
            0 => (*a == 0).then_some(0),
            b if b == 1 || b == self.p - 1 => Some(self.mul(a, &b)),
            b => Some(self.mul(a, &self.invert_nonzero(b))),
        }
    }

    /// Writes the representative nearest to zero.
    fn write(&self, a: &u64, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nearest = if *a > self.p / 2 { -((self.p - a) as i64) } else { *a as i64 };
        f.write_str(itoa::Buffer::new().format(nearest))
    }
}

impl Field for Fp {
    const IS_PRIME: bool = true;

    #[inline]
    fn residue(&self, a: &u64) -> u64 {
        *a
    }

    fn characteristic(&self) -> u64 {
        self.p
    }
}

impl fmt::Display for Fp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZZ/{}", self.p)
    }
}
