//! The Lanczos kernel for an odd prime below 2¹⁵, on AVX2.
//!
//! Residues are centred and have 16 bits. With two packs interleaved, one instruction multiplies each by
//! its own factor and adds the results. Up to eight such products fit 32 bits.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i as Vector, _MM_HINT_T0, _mm_prefetch as prefetch, _mm256_add_epi32 as add,
    _mm256_and_si256 as and, _mm256_cmpgt_epi32 as is_greater, _mm256_cvtepi32_ps as to_float,
    _mm256_cvtps_epi32 as round, _mm256_madd_epi16 as dot, _mm256_mul_ps as multiply_floats,
    _mm256_mullo_epi32 as multiply, _mm256_packs_epi32 as narrow, _mm256_set1_epi32 as splat,
    _mm256_set1_ps as splat_float, _mm256_slli_epi32 as shift_left,
    _mm256_srai_epi32 as shift_right, _mm256_sub_epi32 as subtract,
    _mm256_unpackhi_epi16 as interleave_high, _mm256_unpacklo_epi16 as interleave_low,
};
use std::array::from_fn;
use std::mem::transmute;

use super::kernel::{Compressed, Kernel};
use crate::elimination::packs::Aligned;

pub(super) const LANES: usize = 32;
const ZERO: Pack = Aligned([0; LANES]);

type Pack = Aligned<[i16; LANES]>;
/// Two packs, with a 32-bit word for each lane. The lanes are in the order of [`word_of_lane`].
type Pair = [Vector; 4];

/// A value exists only if the processor has AVX2.
#[derive(Clone, Copy)]
pub(super) struct Avx2 {
    p: i32,
}

/// Sums of at most 2¹³ signed words.
#[derive(Clone, Copy)]
struct Sums {
    /// Each sum modulo 2³².
    wrapped: Pair,
    /// The sum of the high halves of the words.
    high: Pair,
}

/// The instructions interleave within each half of a vector.
fn word_of_lane(lane: usize) -> usize {
    lane & 0b10011 | (lane & 4) << 1 | (lane & 8) >> 1
}

/// The word that multiplies the two packs of a pair by these factors.
#[inline(always)]
fn word([first, second]: [i16; 2]) -> i32 {
    i32::from(first as u16) | i32::from(second) << 16
}

#[target_feature(enable = "avx2")]
#[inline]
fn pair(first: &Pack, second: &Pack) -> Pair {
    // SAFETY: both types are 64 bytes of integers.
    let [a, b]: [[Vector; 2]; 2] = unsafe { transmute([first.0, second.0]) };
    [
        interleave_low(a[0], b[0]),
        interleave_high(a[0], b[0]),
        interleave_low(a[1], b[1]),
        interleave_high(a[1], b[1]),
    ]
}

impl Sums {
    #[target_feature(enable = "avx2")]
    #[inline]
    fn new(start: &Pack) -> Self {
        let mut sums = Self { wrapped: [splat(0); 4], high: [splat(0); 4] };
        sums.add(&[pair(start, &ZERO)], [1]);
        sums
    }

    /// Adds each pair times its word. There must be at most four.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn add<const PAIRS: usize>(&mut self, pairs: &[Pair; PAIRS], words: [i32; PAIRS]) {
        for (part, (wrapped, high)) in self.wrapped.iter_mut().zip(&mut self.high).enumerate() {
            let mut sum = dot(pairs[0][part], splat(words[0]));
            for i in 1..PAIRS {
                sum = add(sum, dot(pairs[i][part], splat(words[i])));
            }
            *wrapped = add(*wrapped, sum);
            *high = add(*high, shift_right::<16>(sum));
        }
    }
}

impl Avx2 {
    pub(super) fn new(p: u64) -> Option<Self> {
        (p < 1 << 15 && is_x86_feature_detected!("avx2")).then_some(Self { p: p as i32 })
    }

    /// A residue whose size is at most p/2 + 512. The quotient is estimated in floating point.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn reduce(self, x: Vector) -> Vector {
        let quotient = round(multiply_floats(to_float(x), splat_float(1.0 / self.p as f32)));
        subtract(x, multiply(quotient, splat(self.p)))
    }

    #[target_feature(enable = "avx2")]
    #[inline]
    fn residues(self, sums: Sums) -> Pack {
        let (p, half) = (splat(self.p), self.p / 2);
        let mut parts = sums.wrapped;
        for (part, high) in parts.iter_mut().zip(sums.high) {
            let low = subtract(*part, shift_left::<16>(high));
            let near = self.reduce(add(multiply(self.reduce(high), splat(0x10000 % self.p)), low));
            let near = subtract(near, and(is_greater(near, splat(half)), p));
            *part = add(near, and(is_greater(splat(-half), near), p));
        }
        let halves = [narrow(parts[0], parts[1]), narrow(parts[2], parts[3])];
        // SAFETY: both types are 64 bytes of integers.
        Aligned(unsafe { transmute::<[Vector; 2], [i16; LANES]>(halves) })
    }

    #[target_feature(enable = "avx2")]
    fn multiply(self, matrix: &Compressed<i16>, vectors: &[Pack], product: &mut [Pack]) {
        const AHEAD: usize = 6;
        let mut later = matrix.groups.iter().skip(AHEAD);
        for (result, row) in product.iter_mut().zip(matrix.rows()) {
            let mut so_far = ZERO;
            for groups in row.chunks(4096) {
                let mut sums = Sums::new(&so_far);
                for group in groups {
                    for column in later.next().map_or([0; 4], |group| group.columns) {
                        prefetch::<_MM_HINT_T0>(
                            vectors.as_ptr().wrapping_add(column as usize).cast(),
                        );
                    }
                    let pack = |i: usize| &vectors[group.columns[i] as usize];
                    let [a, b, c, d] = group.values;
                    let pairs = [pair(pack(0), pack(1)), pair(pack(2), pack(3))];
                    sums.add(&pairs, [word([a, b]), word([c, d])]);
                }
                so_far = self.residues(sums);
            }
            *result = so_far;
        }
    }

    #[target_feature(enable = "avx2")]
    fn inner_products(self, left: &[Pack], right: &[Pack]) -> [Pack; LANES] {
        // Both buffers together fit the first cache.
        const PAIRS: usize = 64;
        let mut products = [ZERO; LANES];
        let mut words = [[0; LANES]; PAIRS];
        let mut pairs = [[splat(0); 4]; PAIRS];
        for (left, right) in left.chunks(2 * PAIRS).zip(right.chunks(2 * PAIRS)) {
            for i in 0..PAIRS {
                let of = |packs: &[Pack]| {
                    pair(packs.get(2 * i).unwrap_or(&ZERO), packs.get(2 * i + 1).unwrap_or(&ZERO))
                };
                // SAFETY: both types are 128 bytes of integers.
                words[i] = unsafe { transmute::<Pair, [i32; LANES]>(of(left)) };
                pairs[i] = of(right);
            }
            for (lane, product) in products.iter_mut().enumerate() {
                let mut sums = Sums::new(product);
                let own = word_of_lane(lane);
                for (pairs, words) in pairs.as_chunks::<4>().0.iter().zip(words.as_chunks::<4>().0)
                {
                    sums.add(pairs, [words[0][own], words[1][own], words[2][own], words[3][own]]);
                }
                *product = self.residues(sums);
            }
        }
        products
    }

    #[target_feature(enable = "avx2")]
    fn add_product(self, target: &mut [Pack], vectors: &[Pack], square: &[Pack; LANES]) {
        let pairs: [Pair; LANES / 2] = from_fn(|i| pair(&square[2 * i], &square[2 * i + 1]));
        for (result, factors) in target.iter_mut().zip(vectors) {
            // SAFETY: both types are 64 bytes of integers.
            let words = unsafe { transmute::<&Pack, &[i32; LANES / 2]>(factors) };
            let mut sums = Sums::new(result);
            for (pairs, words) in pairs.as_chunks::<4>().0.iter().zip(words.as_chunks::<4>().0) {
                sums.add(pairs, *words);
            }
            *result = self.residues(sums);
        }
    }
}

impl Kernel<LANES> for Avx2 {
    type Scalar = i16;

    fn scalar(&self, residue: u64) -> i16 {
        let residue = residue as i32;
        (if residue > self.p / 2 { residue - self.p } else { residue }) as i16
    }

    fn residue(&self, scalar: i16) -> u64 {
        (i32::from(scalar) + if scalar < 0 { self.p } else { 0 }) as u64
    }

    fn multiply(&self, matrix: &Compressed<i16>, vectors: &[Pack], product: &mut [Pack]) {
        // SAFETY: `new` has detected AVX2.
        unsafe { Avx2::multiply(*self, matrix, vectors, product) }
    }

    fn inner_products(&self, left: &[Pack], right: &[Pack]) -> [Pack; LANES] {
        // SAFETY: `new` has detected AVX2.
        unsafe { Avx2::inner_products(*self, left, right) }
    }

    fn add_product(&self, target: &mut [Pack], vectors: &[Pack], square: &[Pack; LANES]) {
        // SAFETY: `new` has detected AVX2.
        unsafe { Avx2::add_product(*self, target, vectors, square) }
    }
}
