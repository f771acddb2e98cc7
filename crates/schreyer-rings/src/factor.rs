//! Irreducible factors of polynomials in one variable. Coefficients start with the constant.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{BezoutRing, Field, Fp, OverAnyField, Rational, Rationals, Ring, Univariate};

/// The search for a rational factor gives up after this many products of modular ones.
const MAX_PRODUCTS: usize = 1 << 14;

struct Polynomials;

impl OverAnyField for Polynomials {
    type Over<F: Field> = Vec<F::Element>;
}

/// A monic irreducible factor of a monic polynomial, whose coefficients start with the constant. The
/// algorithm is randomized by `seed`, which may change the choice of factor but not its correctness.
///
/// Over a prime field there is always one, unless the polynomial is constant or not monic. Over Q the
/// search gives up if the polynomial has very many factors modulo primes. Other fields give `None`
/// above degree 1.
///
/// ```
/// use schreyer_rings::{Fp, irreducible_factor};
///
/// // Modulo 7, (t² + 1)² has the one irreducible factor t² + 1.
/// assert_eq!(irreducible_factor(&Fp::new(7)?, vec![1, 0, 2, 0, 1], 0), Some(vec![1, 0, 1]));
/// # Ok::<(), schreyer_rings::Error>(())
/// ```
pub fn irreducible_factor<F: Field>(
    field: &F,
    polynomial: Vec<F::Element>,
    seed: u64,
) -> Option<Vec<F::Element>> {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    if polynomial.len() < 2 || !field.is_one(polynomial.last()?) {
        None
    } else if polynomial.len() == 2 {
        Some(polynomial)
    } else if F::IS_PRIME {
        let residues = polynomial.iter().map(|c| field.residue(c)).collect();
        let factors = Modular::new(Fp::new(field.characteristic()).ok()?).factors(residues, random);
        // Returns the factor of highest degree, so that a caller that divides by it has the least
        // left.
        Some(factors.last()?.iter().map(|&c| field.integer(c as i64)).collect())
    } else {
        let rational = F::as_rationals::<Polynomials>(&polynomial)?;
        F::from_rationals::<Polynomials>(rational_factor(rational, random)?)
    }
}

fn monic_gcd<R: BezoutRing>(ring: &R, a: &R::Element, b: &R::Element) -> R::Element {
    let mut a = a.clone();
    let mut b = b.clone();
    while !ring.is_zero(&b) {
        b = ring.mul(&b, &ring.normalizer(&b));
        a = ring.divide_with_remainder(&a, &b).1;
        std::mem::swap(&mut a, &mut b);
    }
    a
}

/// Polynomials over a prime field.
struct Modular {
    field: Fp,
    ring: Univariate<Fp>,
}

type Residues = Vec<u64>;

impl Modular {
    fn new(field: Fp) -> Self {
        Self { field, ring: Univariate::new(&field, "t") }
    }

    fn product(&self, a: &Residues, b: &Residues, modulus: &Residues) -> Residues {
        self.ring.divide_with_remainder(&self.ring.mul(a, b), modulus).1
    }

    fn power(&self, base: &Residues, exponent: u64, modulus: &Residues) -> Residues {
        let mut power = self.ring.one();
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.product(&power, &power, modulus);
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base, modulus);
            }
        }
        power
    }

    /// The distinct irreducible factors, by ascending degree. Those of degree d divide t^(p^d) − t.
    fn factors(&self, mut rest: Residues, random: &mut ChaCha8Rng) -> Vec<Residues> {
        let ring = &self.ring;
        let variable = vec![0, 1];
        let mut frobenius = variable.clone();
        let mut factors = Vec::new();
        let mut degree = 1;
        while rest.len() > 2 * degree {
            frobenius = self.power(&frobenius, self.field.characteristic(), &rest);
            let found = monic_gcd(ring, &ring.sub(&frobenius, &variable), &rest);
            for factor in self.factors_of_degree(found, degree, random) {
                while let Some(quotient) = ring.divide(&rest, &factor) {
                    rest = quotient;
                }
                factors.push(factor);
            }
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        factors
    }

    /// Splits a product of distinct irreducibles of one degree, after Cantor and Zassenhaus. The
    /// trace of a random element is a random scalar modulo each, and its character tells them apart.
    fn factors_of_degree(
        &self,
        product: Residues,
        degree: usize,
        random: &mut ChaCha8Rng,
    ) -> Vec<Residues> {
        let ring = &self.ring;
        let p = self.field.characteristic();
        let mut factors = Vec::new();
        let mut products = vec![product];
        while let Some(product) = products.pop() {
            if product.len() <= degree + 1 {
                factors.extend((product.len() > 1).then_some(product));
                continue;
            }
            let coefficients = (1..product.len()).map(|_| random.random_range(0..p)).collect();
            let mut conjugate = ring.polynomial(coefficients);
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.power(&conjugate, p, &product);
                trace = ring.add(&trace, &conjugate);
            }
            let character = self.power(&trace, p / 2, &product);
            let part = monic_gcd(ring, &ring.sub(&character, &ring.one()), &product);
            products.push(ring.divide_with_remainder(&product, &part).0);
            products.push(part);
        }
        factors
    }

    fn residues(&self, integers: &[Rational]) -> Residues {
        let p = Rational::from(self.field.characteristic() as i64);
        let residue = |c: &Rational| (c % &p).numerator().to_i64().expect("it is below p");
        self.ring.polynomial(integers.iter().map(|c| self.field.integer(residue(c))).collect())
    }

    /// Hensel's lemma: lifts the coprime factors of a monic polynomial with integer coefficients to
    /// a power of p with at least some bits, and gives that power too.
    fn lift(
        &self,
        input: &Vec<Rational>,
        factors: &[Residues],
        bits: u64,
    ) -> (Vec<Vec<Rational>>, Rational) {
        let exact = Univariate::new(&Rationals, "t");
        let integers = |residues: &Residues| -> Vec<Rational> {
            residues.iter().map(|&c| Rational::from(c as i64)).collect()
        };
        let inverse_of_others = |factor: &Residues| {
            let others = self.ring.divide_with_remainder(&self.residues(input), factor).0;
            let bezout = self.ring.bezout(&others, factor);
            self.ring.divide_with_remainder(&bezout.coefficients[0], &bezout.gcd).0
        };
        let inverses: Vec<_> = factors.iter().map(inverse_of_others).collect();
        let p = Rational::from(self.field.characteristic() as i64);
        let mut lifted: Vec<_> = factors.iter().map(integers).collect();
        let mut modulus = p.clone();
        while Rationals.bits(&modulus) < bits {
            let product = lifted.iter().fold(exact.one(), |all, next| exact.mul(&all, next));
            let error: Vec<_> = exact.sub(input, &product).iter().map(|c| c / &modulus).collect();
            let error = self.residues(&error);
            for ((lift, factor), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
                let correction = integers(&self.product(&error, inverse, factor));
                exact.add_product(lift, &vec![modulus.clone()], &correction);
            }
            modulus *= &p;
        }
        (lifted, modulus)
    }
}

/// Zassenhaus's algorithm, on the square-free part with its roots scaled to algebraic integers.
fn rational_factor(polynomial: &Vec<Rational>, random: &mut ChaCha8Rng) -> Option<Vec<Rational>> {
    let ring = Univariate::new(&Rationals, "t");
    let derivative = (1..).zip(&polynomial[1..]).map(|(n, c)| Rational::from(n) * c).collect();
    let square_free = ring.divide(polynomial, &monic_gcd(&ring, polynomial, &derivative))?;
    let mut scale = Rational::from(1);
    for coefficient in &square_free {
        scale *= Rational::from((coefficient * &scale).denominator());
    }
    let factor = integer_factor(&with_scaled_roots(square_free, &scale), random)?;
    Some(with_scaled_roots(factor, &Rationals.inverse(&scale)?))
}

fn with_scaled_roots(mut monic: Vec<Rational>, scale: &Rational) -> Vec<Rational> {
    let mut power = Rational::from(1);
    for coefficient in monic.iter_mut().rev() {
        *coefficient *= &power;
        power *= scale;
    }
    monic
}

/// An irreducible factor of a monic square-free polynomial with integer coefficients: the first
/// product of modular factors that divides it, among products of more and more of them.
fn integer_factor(input: &Vec<Rational>, random: &mut ChaCha8Rng) -> Option<Vec<Rational>> {
    let degree = input.len() - 1;
    let (modular, factors) = (1 << 30..)
        .filter_map(|p| Fp::new(p).ok().map(Modular::new))
        .map(|modular| {
            let factors = modular.factors(modular.residues(input), random);
            (modular, factors)
        })
        .filter(|(_, factors)| factors.iter().map(|f| f.len() - 1).sum::<usize>() == degree)
        .take(3)
        .min_by_key(|(_, factors)| factors.len())?;
    // Mignotte: no coefficient of a factor exceeds 2^degree times the norm of the polynomial.
    let bits = input.iter().map(|c| Rationals.bits(c)).max()? + 2 * degree as u64 + 4;
    let (lifted, modulus) = modular.lift(input, &factors, bits);

    let ring = Univariate::new(&Rationals, "t");
    let nearest_to_zero = |c: &Rational| {
        let residue = c % &modulus;
        let multiple = Rational::from(((&residue + &residue) / &modulus).trunc());
        residue - multiple * &modulus
    };
    // Each product is listed with the first factor that may still extend it.
    let mut products = vec![(ring.one(), 0)];
    let mut tried = 0;
    for _ in 0..lifted.len() / 2 {
        let mut longer = Vec::new();
        for (product, next) in &products {
            for (index, factor) in lifted.iter().enumerate().skip(*next) {
                let product: Vec<_> =
                    ring.mul(product, factor).iter().map(nearest_to_zero).collect();
                if ring.divide(input, &product).is_some() {
                    return Some(product);
                }
                tried += 1;
                if tried == MAX_PRODUCTS {
                    return None;
                }
                longer.push((product, index + 1));
            }
        }
        products = longer;
    }
    Some(input.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn product<F: Field>(field: &F, factors: &[&[i64]]) -> Vec<F::Element> {
        let ring = Univariate::new(field, "t");
        factors.iter().fold(ring.one(), |all, factor| {
            ring.mul(&all, &factor.iter().map(|&c| field.integer(c)).collect())
        })
    }

    #[test]
    fn each_distinct_modular_factor_is_found_once() {
        let random = &mut ChaCha8Rng::seed_from_u64(1);
        let over_2: [&[i64]; 5] = [&[0, 1], &[1, 1], &[1, 1, 1], &[1, 0, 1, 1], &[1, 1, 0, 1]];
        let over_7: [&[i64]; 5] = [&[1, 1], &[3, 1], &[1, 0, 1], &[2, 0, 1], &[2, 0, 0, 1]];
        for (p, planted) in [(2, over_2), (7, over_7)] {
            let field = Fp::new(p).unwrap();
            let input = product(&field, &[&planted[..], &planted[1..4]].concat());
            let mut found = Modular::new(field).factors(input, random);
            found.sort_by_key(|factor| (factor.len(), factor.clone()));
            assert_eq!(found, planted.map(|factor| product(&field, &[factor])));
        }
    }

    #[test]
    fn a_rational_factor_is_irreducible() {
        let random = &mut ChaCha8Rng::seed_from_u64(1);
        // The first two split modulo every prime.
        let planted: [&[i64]; 3] =
            [&[1, 0, -10, 0, 1], &[1, 0, 0, 0, 1], &[-123_456_789_012_345, 98_765_432_101, 0, 1]];
        let scale = "2/3".parse().unwrap();
        let scaled = |factors: &[&[i64]]| with_scaled_roots(product(&Rationals, factors), &scale);
        for a in planted {
            for b in planted {
                let factor = rational_factor(&scaled(&[a, b, a]), random).unwrap();
                assert!(factor == scaled(&[a]) || factor == scaled(&[b]), "{factor:?}");
            }
        }
    }
}
