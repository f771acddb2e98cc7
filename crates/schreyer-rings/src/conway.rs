//! Conway polynomials, by a search from their definition.
//!
//! That of degree n is the first monic polynomial whose root generates the multiplicative group of
//! GF(pⁿ) and has, as its norm in each subfield, a root of that subfield's Conway polynomial. The
//! order is lexicographic in a₁, …, aₙ, where the polynomial is xⁿ − a₁xⁿ⁻¹ + a₂xⁿ⁻² − ….
//!
//! A monic polynomial is the list of its other coefficients, the constant first. So is a residue.

use crate::{Field, Fp, Ring};

pub(crate) fn polynomial(field: &Fp, degree: usize) -> Vec<u64> {
    let p = field.characteristic();
    let units = |degree: usize| p.pow(degree as u32) - 1;
    let subfields: Vec<_> = prime_factors(degree as u64)
        .into_iter()
        .map(|index| polynomial(field, degree / index as usize))
        .collect();
    let primes = prime_factors(units(degree));
    let one = constant(1, degree);

    let candidate = |number: u64| -> Vec<u64> {
        let coefficient = |i: usize| {
            let digit = number / p.pow(i as u32) % p;
            if (degree - i).is_multiple_of(2) { digit } else { field.neg(&digit) }
        };
        (0..degree).map(coefficient).collect()
    };
    let qualifies = |modulus: &Vec<u64>| {
        let power = |exponent: u64| power_of_root(field, modulus, exponent);
        let has_norm = |below: &Vec<u64>| {
            is_root(field, modulus, &power(units(degree) / units(below.len())), below)
        };
        subfields.iter().all(has_norm)
            && power(units(degree)) == one
            && primes.iter().all(|prime| power(units(degree) / prime) != one)
    };
    (1..=units(degree)).map(candidate).find(qualifies).expect("Conway polynomials exist")
}

/// The distinct prime factors.
pub(crate) fn prime_factors(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor * divisor <= number {
        if number.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
        divisor += 1;
    }
    primes.extend((number > 1).then_some(number));
    primes
}

pub(crate) fn multiply_by_root(field: &Fp, modulus: &[u64], residue: &mut [u64]) {
    residue.rotate_right(1);
    let carry = field.neg(&std::mem::take(&mut residue[0]));
    for (own, coefficient) in residue.iter_mut().zip(modulus) {
        field.add_product(own, &carry, coefficient);
    }
}

fn constant(value: u64, degree: usize) -> Vec<u64> {
    let mut residue = vec![0; degree];
    residue[0] = value;
    residue
}

fn product(field: &Fp, modulus: &[u64], a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut sum = vec![0; modulus.len()];
    for factor in a.iter().rev() {
        multiply_by_root(field, modulus, &mut sum);
        sum.iter_mut().zip(b).for_each(|(own, other)| field.add_product(own, factor, other));
    }
    sum
}

fn power_of_root(field: &Fp, modulus: &[u64], exponent: u64) -> Vec<u64> {
    let mut power = constant(1, modulus.len());
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = product(field, modulus, &power, &power);
        if exponent >> bit & 1 == 1 {
            multiply_by_root(field, modulus, &mut power);
        }
    }
    power
}

fn is_root(field: &Fp, modulus: &[u64], residue: &[u64], of: &[u64]) -> bool {
    let mut value = constant(1, modulus.len());
    for coefficient in of.iter().rev() {
        value = product(field, modulus, &value, residue);
        value[0] = field.add(&value[0], coefficient);
    }
    value.iter().all(|&coefficient| coefficient == 0)
}
