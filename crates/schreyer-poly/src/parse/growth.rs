//! What a product or a power would cost, before it is expanded.

use schreyer_rings::Fp;

use super::{ParseError, Parsed};

/// The most words of exponents and coefficients that expanding one product may handle.
const MAX_WORK: u64 = 1 << 28;
const MAX_COEFFICIENT_BITS: u64 = 1 << 22;
/// The number of terms of a base that are sampled to estimate the size of its powers.
pub(super) const SAMPLED_TERMS: usize = 64;

/// The terms of a polynomial, and the bits of its largest coefficient.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) terms: u64,
    pub(super) bits: u64,
}

/// Fails if `count` products of polynomials of these sizes exceed the limits on work or on bits.
pub(super) fn check_products(
    f: Size,
    g: Size,
    count: u32,
    variables: usize,
    offset: usize,
) -> Parsed<()> {
    let bits = f.bits.saturating_add(g.bits);
    let words = (variables as u64 + 8 + bits / 16).saturating_mul(count.into());
    let work = f.terms.saturating_mul(g.terms).saturating_mul(words);
    if bits > MAX_COEFFICIENT_BITS || work > MAX_WORK {
        return Err(ParseError::limit(offset, "this product or power is too large to expand"));
    }
    Ok(())
}

/// The exponents on the way to `exponent`, from 1 on. Each is half of the next, rounded down.
pub(super) fn steps_to(exponent: u32) -> impl Iterator<Item = u32> {
    (0..u32::BITS - exponent.leading_zeros()).rev().map(move |shift| exponent >> shift)
}

/// Squaring suits a power that stays short. Otherwise one factor at a time is far less work.
pub(super) fn is_worth_squaring(power: Size, base: Size, exponent: u32) -> bool {
    power.terms <= base.terms.saturating_mul(2 * u64::from(exponent))
}

/// False if a power is cheap even when none of its terms combine.
pub(super) fn may_be_too_large(base: Size, exponent: u32, variables: usize) -> bool {
    let terms = monomials(exponent.into(), base.terms.saturating_sub(1));
    check_products(Size { terms, bits: 0 }, base, exponent, variables, 0).is_err() && base.terms > 1
}

/// The number of monomials of a degree in `dimension + 1` variables, saturating at `u64::MAX`.
fn monomials(degree: u64, dimension: u64) -> u64 {
    let mut count = 1u128;
    for i in 1..=degree.min(dimension) {
        count = count * u128::from(degree.max(dimension) + i) / u128::from(i);
        if count > u64::MAX.into() {
            return u64::MAX;
        }
    }
    count as u64
}

/// A low estimate of the powers of a polynomial. If its exponents span an affine space of dimension
/// d, they are about as long as those of a sum of d + 1 variables, or longer.
pub(super) struct Growth {
    dimension: u64,
    /// The largest prime in a small positive characteristic.
    prime: Option<u64>,
    is_finite: bool,
    /// That prime, if it is the characteristic of a finite ring: its power is then taken term by term.
    pub(super) frobenius: Option<u32>,
}

impl Growth {
    /// `non_nilpotent` has the exponents of terms whose coefficients are not nilpotent, and `is_zero_integer`
    /// tells whether an integer is zero among the coefficients.
    pub(super) fn new(
        non_nilpotent: &[&[u32]],
        is_finite: bool,
        is_zero_integer: &dyn Fn(i64) -> bool,
    ) -> Self {
        // With a larger prime, the powers on the way to it are too long already.
        const LARGEST_PRIME: i64 = 1 << 16;
        let characteristic = (2..LARGEST_PRIME).find(|&n| is_zero_integer(n)).unwrap_or(0) as u64;
        let is_prime_factor = |&p: &u64| characteristic.is_multiple_of(p) && Fp::new(p).is_ok();
        let prime = (2..=characteristic).rev().find(is_prime_factor);
        let frobenius = prime.filter(|&p| is_finite && p == characteristic).map(|p| p as u32);
        Self { dimension: affine_dimension(non_nilpotent), prime, is_finite, frobenius }
    }

    /// Fails if a step on the way to the power would be refused.
    pub(super) fn check_power(
        &self,
        base: Size,
        exponent: u32,
        variables: usize,
        offset: usize,
    ) -> Parsed<()> {
        if let Some(p) = self.frobenius.filter(|&p| p <= exponent) {
            let [high, low] = [exponent / p, exponent % p];
            self.check_power(base, high, variables, offset)?;
            self.check_power(base, low, variables, offset)?;
            let [high, low] = [high, low].map(|part| self.size_of_power(part.into()));
            return check_products(high, low, 1, variables, offset);
        }
        for half in steps_to(exponent).map(|next| next / 2) {
            let power = self.size_of_power(half.into());
            if is_worth_squaring(power, base, half) {
                check_products(power, power, 1, variables, offset)?;
            } else {
                check_products(power, base, 2 * half, variables, offset)?;
            }
        }
        Ok(())
    }

    fn size_of_power(&self, exponent: u64) -> Size {
        let Some(p) = self.prime else {
            // The multinomial coefficients sum to (d + 1)^e.
            let bits_each = if self.is_finite { 0 } else { (self.dimension + 1).ilog2() };
            let terms = monomials(exponent, self.dimension);
            let bits = (exponent * u64::from(bits_each)).saturating_sub(terms.ilog2().into());
            return Size { terms, bits };
        };
        // By Lucas's theorem, each digit of the exponent in base p counts on its own.
        let mut terms = 1u64;
        let mut rest = exponent;
        while rest > 0 {
            terms = terms.saturating_mul(monomials(rest % p, self.dimension));
            rest /= p;
        }
        Size { terms, bits: 0 }
    }
}

/// The rank of the differences of some points, modulo a prime. That is at most their true rank.
fn affine_dimension(points: &[&[u32]]) -> u64 {
    const P: i64 = (1 << 31) - 1;
    let mut echelon: Vec<(usize, Vec<i64>)> = Vec::new();
    for point in points.iter().skip(1) {
        let differences = point.iter().zip(points[0]).map(|(&a, &b)| i64::from(a) - i64::from(b));
        let mut row: Vec<i64> = differences.map(|difference| difference % P).collect();
        for (pivot, reducer) in &echelon {
            let factor = row[*pivot];
            for (entry, other) in row.iter_mut().zip(reducer) {
                *entry = (*entry * reducer[*pivot] - factor * other) % P;
            }
        }
        if let Some(pivot) = row.iter().position(|&entry| entry != 0) {
            echelon.push((pivot, row));
        }
    }
    echelon.len() as u64
}

#[cfg(test)]
mod tests {
    use schreyer_rings::{IntegersModulo, Rationals, Ring, Truncated};

    use super::*;
    use crate::PolynomialRing;

    const SIMPLEX: [&[u32]; 4] = [&[1, 0, 0, 0], &[0, 1, 0, 0], &[0, 0, 1, 0], &[0, 0, 0, 1]];

    fn terms<R: Ring>(k: &R, text: &str) -> u64 {
        let ring = PolynomialRing::new(k, ["x", "y", "z", "w"]).unwrap();
        ring.parse(text).unwrap().terms().len() as u64
    }

    #[test]
    fn the_estimate_is_exact_for_a_sum_of_variables() {
        for p in [2, 3, 7, 32003] {
            let growth = Growth::new(&SIMPLEX, true, &|n| n % p == 0);
            for exponent in [1, 6, 7, 17] {
                let found = terms(&Fp::new(p as u64).unwrap(), &format!("(x+y+z+w)^{exponent}"));
                assert_eq!(growth.size_of_power(exponent).terms, found);
            }
        }
    }

    #[test]
    fn the_estimate_alone_refuses_a_huge_power() {
        let base = Size { terms: 4, bits: 0 };
        for p in [i64::MAX, 101, 32003] {
            let growth = Growth::new(&SIMPLEX, p != i64::MAX, &|n| n % p == 0);
            assert!(may_be_too_large(base, 100_000, 4));
            assert!(growth.check_power(base, 100_000, 4, 0).unwrap_err().is_limit());
            assert!(growth.check_power(base, 40, 4, 0).is_ok());
        }
    }

    #[test]
    fn a_power_taken_by_digits_is_the_power() {
        let ring = PolynomialRing::new(&Fp::new(3).unwrap(), ["x", "y", "z", "w"]).unwrap();
        let base = "(x+2*y+z+2*w+1)";
        assert!(may_be_too_large(Size { terms: 5, bits: 0 }, 41, 4));
        let expected = ring.parse(base).unwrap().pow(41).unwrap();
        assert_eq!(ring.parse(&format!("{base}^41")).unwrap(), expected);
    }

    #[test]
    fn powers_that_stay_short_are_not_refused() {
        assert_eq!(terms(&Fp::new(2).unwrap(), "(x+y+z+w)^1048576"), 4);
        assert_eq!(terms(&Fp::new(2).unwrap(), "(x+y+z+w)^100000"), 4096);
        assert_eq!(terms(&Fp::new(101).unwrap(), "(1+x+x^2+x^3+x^4+x^5)^101"), 6);
        assert_eq!(terms(&IntegersModulo::new(4).unwrap(), "(1+2*x+2*y+2*z)^100001"), 4);
        assert_eq!(terms(&Truncated::new(&Rationals, "t", 2).unwrap(), "(1+t*x+t*y)^100000"), 3);
    }
}
