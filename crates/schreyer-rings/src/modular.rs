//! From the rationals to prime fields and back.

use dashu_base::{BitTest, DivRem, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};
use dashu_ratio::RBig;

use crate::{Field, Fp, Rational, Rationals, Ring};

/// A wrong residue passes for a fraction with a probability of about 2 to minus this power.
const MARGIN_BITS: usize = 40;

impl Rational {
    /// The image in a prime field, unless the prime divides the denominator.
    pub fn modulo(&self, field: &Fp) -> Option<u64> {
        let value = self.big();
        let p = field.characteristic();
        let size = value.numerator().unsigned_abs() % p;
        let numerator = if value.sign() == Sign::Negative { field.neg(&size) } else { size };
        Some(field.mul(&numerator, &field.inverse(&(value.denominator() % p))?))
    }
}

/// Distinct pseudo-random primes between 2³⁰ and 2³¹, of which there are fifty million.
pub fn random_primes(seed: u64) -> impl Iterator<Item = Fp> {
    // A walk with an odd step visits each odd number of the range once.
    const ODD_NUMBERS: u64 = 1 << 29;
    let step = (seed >> 32) | 1 | 1 << 20;
    let candidate = move |i: u64| (1 << 30) + 1 + 2 * (seed.wrapping_add(i * step) % ODD_NUMBERS);
    (0..ODD_NUMBERS).filter_map(move |i| Fp::new(candidate(i)).ok())
}

/// Recovers fractions from their images in several prime fields.
#[derive(Clone, Debug)]
pub struct Reconstruction {
    fields: Vec<Fp>,
    modulus: UBig,
    /// For each prime, the product of the others, and its inverse modulo that prime.
    cofactors: Vec<(UBig, u64)>,
}

impl Reconstruction {
    /// For residues in these fields. `None` unless their primes are distinct and below 2³².
    pub fn new(fields: &[Fp]) -> Option<Self> {
        let modulus =
            fields.iter().fold(UBig::ONE, |product, field| product * field.characteristic());
        let cofactor = |field: &Fp| {
            let p = u32::try_from(field.characteristic()).ok()?;
            let others = &modulus / p;
            let inverse = field.inverse(&u64::from(&others % p))?;
            Some((others, inverse))
        };
        let cofactors = fields.iter().map(cofactor).collect::<Option<_>>()?;
        Some(Self { fields: fields.to_vec(), modulus, cofactors })
    }

    /// The `count` fractions whose images are `residue(field, index)`, or `None` if more primes are
    /// needed. It is quickest if they share most of their denominators.
    pub fn fractions(
        &self,
        count: usize,
        residue: impl Fn(usize, usize) -> u64,
    ) -> Option<Vec<Rational>> {
        let mut denominator = UBig::ONE;
        let mut scales: Vec<u64> = self.cofactors.iter().map(|&(_, inverse)| inverse).collect();
        let mut numerators = Vec::with_capacity(count);
        let mut denominators = Vec::new();
        for index in 0..count {
            let digits = self.fields.iter().zip(&scales).enumerate();
            let scaled = self
                .combine(digits.map(|(i, (field, scale))| field.mul(&residue(i, index), scale)));
            let (numerator, factor) = self.fraction(scaled)?;
            if !factor.is_one() || denominators.is_empty() {
                for (field, scale) in self.fields.iter().zip(&mut scales) {
                    *scale = field.mul(scale, &(&factor % field.characteristic()));
                }
                denominator *= factor;
                denominators.push(denominator.clone());
            }
            numerators.push((numerator, denominators.len() - 1));
        }
        let lowest_terms = |(numerator, i): (IBig, usize)| {
            if numerator.is_zero() {
                return Rationals.zero();
            }
            Rational::new(RBig::from_parts(numerator, denominators[i].clone()))
        };
        Some(numerators.into_iter().map(lowest_terms).collect())
    }

    /// The sum of the cofactors times `digits`, modulo the product of the primes.
    fn combine(&self, digits: impl Iterator<Item = u64>) -> UBig {
        let mut sums = vec![0u128; self.modulus.as_words().len() + 2];
        for ((cofactor, _), digit) in self.cofactors.iter().zip(digits) {
            for (sum, &word) in sums.iter_mut().zip(cofactor.as_words()) {
                *sum += u128::from(word) * u128::from(digit);
            }
        }
        let carried = sums.iter().scan(0, |carry, sum| {
            let total = sum + *carry;
            *carry = total >> Word::BITS;
            Some(total as Word)
        });
        UBig::from_words(&carried.collect::<Vec<_>>()) % &self.modulus
    }

    /// The first convergent of Euclid's algorithm that a huge quotient follows (Monagan's maximal
    /// quotient reconstruction).
    fn fraction(&self, residue: UBig) -> Option<(IBig, UBig)> {
        let bits = self.modulus.bit_len();
        let mut last = self.modulus.clone();
        let mut rest = residue;
        let mut last_factor = UBig::ZERO;
        let mut factor = UBig::ONE;
        let mut sign = Sign::Positive;
        while rest.bit_len() + factor.bit_len() + MARGIN_BITS > bits {
            if rest.is_zero() {
                return None;
            }
            let (quotient, remainder) = last.div_rem(&rest);
            (last, rest) = (rest, remainder);
            last_factor += quotient * &factor;
            std::mem::swap(&mut last_factor, &mut factor);
            sign = -sign;
        }
        Some((IBig::from_parts(sign, rest), factor))
    }
}
