//! Lanes for a prime below 2³¹ that are reduced only when they are read.
//!
//! AVX2 has no cheap high half of a product of 32 bits, so these take about half the instructions of
//! [`Wide`](super::lanes::Wide). They move twice the bytes, which pays only if the rows are long for the
//! width of their matrix.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i, _mm256_add_epi64, _mm256_min_epu32, _mm256_mul_epu32, _mm256_set1_epi32,
    _mm256_set1_epi64x, _mm256_sub_epi32,
};
use std::array::from_fn;
use std::mem::transmute;

use super::lanes::{Aligned, Lanes};

/// The high half of each entry is below p.
pub(super) struct Delayed {
    p: u32,
    /// ⌊2⁶⁴ / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Delayed {
    /// `None` unless the processor has AVX2.
    pub(super) fn new(p: u32) -> Option<Self> {
        is_x86_feature_detected!("avx2").then(|| Self { p, reciprocal: u64::MAX / u64::from(p) })
    }

    /// The lanes, if they are the quickest for rows of this mean length.
    pub(super) fn if_suited(p: u32, length: usize, width: usize) -> Option<Self> {
        const SHORTEST: usize = 64;
        const MOST_COLUMNS_FOR_AN_ENTRY: usize = 128;
        let is_dense = length >= SHORTEST && width <= length * MOST_COLUMNS_FOR_AN_ENTRY;
        // With a smaller prime, it takes too many of eight lanes to witness that no row is missing.
        let is_suited = is_dense && p >= 1 << 16 && !is_x86_feature_detected!("avx512bw");
        Self::new(p).filter(|_| is_suited)
    }
}

impl Lanes for Delayed {
    const COUNT: usize = 8;
    type Pack = Aligned<[u64; 8]>;
    /// The negatives of the entries.
    type Factor = [u64; 8];
    const ZERO: Self::Pack = Aligned([0; 8]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn get(&self, pack: &Self::Pack, lane: usize) -> u32 {
        let entry = pack.0[lane];
        let quotient = ((u128::from(entry) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (entry - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane] = residue.into();
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        // Zero stays zero, so that an empty column looks empty.
        from_fn(|lane| match self.get(pack, lane) {
            0 => 0,
            residue => u64::from(self.p - residue),
        })
    }

    /// A product adds less than p to a high half, so taking p from that once is enough.
    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u32) {
        // SAFETY: `new` has detected AVX2, and any 64 bytes are both eight words and two vectors.
        unsafe {
            let residue = _mm256_set1_epi32(residue as i32);
            let modulus = _mm256_set1_epi64x(i64::from(self.p) << 32);
            let mut entries = transmute::<[u64; 8], [__m256i; 2]>(pack.0);
            let factors = transmute::<[u64; 8], [__m256i; 2]>(*factor);
            for half in 0..2 {
                let sum = _mm256_add_epi64(entries[half], _mm256_mul_epu32(factors[half], residue));
                entries[half] = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, modulus));
            }
            pack.0 = transmute::<[__m256i; 2], [u64; 8]>(entries);
        }
    }
}
