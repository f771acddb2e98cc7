//! Determinants in floating point and in integers of any size.

use std::ops::{Add, Mul, Sub};

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::sites::Sites;

/// Expands by minors, with no division. `minors` is scratch space for 2^`size` numbers.
pub(super) fn determinant<T>(size: usize, entries: &[T], minors: &mut [T]) -> T
where
    T: Clone + From<u8> + Add<Output = T> + Sub<Output = T>,
    for<'a> &'a T: Mul<Output = T>,
{
    // The minor of a set of columns takes as many of the first rows.
    minors[0] = T::from(1);
    for set in 1usize..1 << size {
        let row = &entries[(set.count_ones() as usize - 1) * size..];
        let mut sum = T::from(0);
        for (term_index, column) in
            (0..size).rev().filter(|column| set >> column & 1 == 1).enumerate()
        {
            let term = &row[column] * &minors[set ^ 1 << column];
            sum = if term_index % 2 == 0 { sum + term } else { sum - term };
        }
        minors[set] = sum;
    }
    minors[(1 << size) - 1].clone()
}

pub(super) fn integer_determinant(size: usize, entries: &[IBig]) -> IBig {
    determinant::<IBig>(size, entries, &mut vec![IBig::ZERO; 1 << size])
}

/// The vectors from `origin` to each of `tips`, end to end, as multiples of 2^exponent; and that
/// exponent.
pub(super) fn differences(sites: &Sites, origin: u32, tips: &[u32]) -> (Vec<IBig>, i32) {
    let coordinates = || tips.iter().chain([&origin]).flat_map(|&site| sites.point(site));
    let exponents = coordinates().filter(|&&x| x != 0.0).map(|&x| binary_parts(x).1);
    let exponent = exponents.min().unwrap_or(0);
    let integer = |x: f64| match binary_parts(x) {
        (0, _) => IBig::ZERO,
        (odd, power) => IBig::from(odd) << (power - exponent) as usize,
    };
    let pairs = tips.iter().flat_map(|&tip| sites.point(tip).iter().zip(sites.point(origin)));
    (pairs.map(|(&x, &y)| integer(x) - integer(y)).collect(), exponent)
}

pub(super) fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).fold(IBig::ZERO, |sum, (x, y)| sum + x * y)
}

/// `numerator / denominator · 2^exponent`, within a few roundings.
pub(super) fn quotient(numerator: &IBig, denominator: &IBig, exponent: i32) -> f64 {
    let leading = |number: &IBig| {
        let shift = number.bit_len().saturating_sub(64);
        ((number >> shift).to_f64().value(), shift as i32)
    };
    let (top, top_shift) = leading(numerator);
    let (bottom, bottom_shift) = leading(denominator);
    top / bottom * 2f64.powi((exponent + top_shift - bottom_shift).clamp(-1000, 1000))
}

/// An odd number or 0, and the exponent of the power of two that it is multiplied by.
fn binary_parts(number: f64) -> (i64, i32) {
    let bits = number.to_bits();
    let biased = (bits >> 52 & 0x7ff) as i32;
    let mantissa = (bits & ((1 << 52) - 1) | u64::from(biased > 0) << 52) as i64;
    let zeros = mantissa.trailing_zeros().min(63);
    let odd = mantissa >> zeros;
    (if number < 0.0 { -odd } else { odd }, biased.max(1) - 1075 + zeros as i32)
}
