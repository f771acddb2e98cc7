//! From the rationals to prime fields and back.

use dashu_base::{BitTest, DivRem, Sign};
use dashu_int::{IBig, UBig, Word};
use dashu_ratio::RBig;

use crate::{Field, Fp, Rational, Rationals, Ring};

/// A wrong residue is accepted as a fraction with a probability of about 2^(−MARGIN_BITS).
const MARGIN_BITS: usize = 40;

impl Rational {
    /// The image in a prime field, unless the prime divides the denominator.
    pub fn modulo(&self, field: &Fp) -> Option<u64> {
        let value = self.big();
        let (sign, words) = value.numerator().as_sign_words();
        let size = remainder(words, field);
        let numerator = if sign == Sign::Negative { field.neg(&size) } else { size };
        match remainder(value.denominator().as_words(), field) {
            0 => None,
            denominator => field.divide(&numerator, &denominator),
        }
    }
}

/// A natural number modulo a prime, from its words.
fn remainder(words: &[Word], field: &Fp) -> u64 {
    let p = u128::from(field.characteristic());
    let append = |rest: u128, &word: &Word| (rest << Word::BITS | u128::from(word)) % p;
    words.iter().rev().fold(0, append) as u64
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
            if let Some(LehmerSteps { count, matrix: [[a, b], [c, d]] }) =
                LehmerSteps::of(&last, &rest)
            {
                let (x, y) = (&last * a, &rest * b);
                let (z, w) = (&last * c, &rest * d);
                (last, rest) = if count % 2 == 0 { (x - y, w - z) } else { (y - x, z - w) };
                (last_factor, factor) =
                    (&last_factor * a + &factor * b, last_factor * c + factor * d);
                sign = if count % 2 == 0 { sign } else { -sign };
                continue;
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

/// Steps of Euclid's algorithm that the leading bits of two numbers determine (Lehmer).
struct LehmerSteps {
    count: usize,
    /// The new numbers in terms of the old ones, without the signs, which alternate.
    matrix: [[u64; 2]; 2],
}

impl LehmerSteps {
    /// Takes as many steps as fit a word, but stops before a large quotient, which may mark the
    /// fraction.
    fn of(larger: &UBig, smaller: &UBig) -> Option<Self> {
        let shift = larger.bit_len().checked_sub(126)?;
        let head = |number: &UBig| u128::try_from(number >> shift).ok();
        let (mut x, mut y) = (head(larger)?, head(smaller)?);
        let mut steps = Self { count: 0, matrix: [[1, 0], [0, 1]] };
        while y >> 64 != 0 && x >> (MARGIN_BITS / 2) < y {
            let (quotient, rest) = ((x / y) as u64, x % y);
            let [[a, b], [c, d]] = steps.matrix;
            let next = [a + quotient * c, b + quotient * d];
            // Jebelean's condition: the bits that were dropped cannot change this quotient.
            if rest < next[1].into() || y - rest < u128::from(next[1] + d) {
                break;
            }
            steps = Self { count: steps.count + 1, matrix: [[c, d], next] };
            (x, y) = (y, rest);
        }
        (steps.count > 0).then_some(steps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_fractions_are_found_from_just_enough_primes() {
        for seed in 1..60u32 {
            let power = |base: u32, exponent: u32| UBig::from(base).pow(exponent as usize) + seed;
            let numerator = IBig::from(power(3, seed * 17 % 400)) * (1 - 2 * (seed as i32 % 2));
            let planted = Rational::new(RBig::from_parts(numerator, power(7, seed * 29 % 300)));
            let found = |count: usize| {
                let fields: Vec<_> = random_primes(seed.into()).take(count).collect();
                let residue = |prime: usize, _| planted.modulo(&fields[prime]).unwrap();
                Reconstruction::new(&fields).unwrap().fractions(1, residue)
            };
            let bits = Rationals.bits(&planted) as usize;
            assert_eq!(found((bits + MARGIN_BITS).div_ceil(30)), Some(vec![planted.clone()]));
            assert_eq!(found((bits / 31).max(1)), None);
        }
    }
}
