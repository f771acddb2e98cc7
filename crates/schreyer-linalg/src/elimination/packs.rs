//! The data types of the SIMD kernels.

/// The most rows in a [bundle](super::bundles).
pub(super) const BUNDLE: usize = 8;

/// Aligned to a cache line, so that no vector straddles two.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(64))]
pub(super) struct Aligned<T>(pub(super) T);

pub(super) type NarrowPack = Aligned<[u16; 32]>;
pub(super) type WidePack = Aligned<[u32; 16]>;

/// For each word of a [`Tile`], its [factors](super::products) in the even lanes and in the odd ones.
pub(super) type Factors = [[Aligned<[u32; 16]>; 2]; BUNDLE];

/// Some columns of a [bundle](super::bundles).
#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    pub(super) columns: &'a [u32],
    /// For every few rows, a word with their entries in each column.
    pub(super) words: &'a [[u32; Tile::WIDTH]],
}

impl Tile<'_> {
    pub(super) const WIDTH: usize = 64;
}

/// 1 / p modulo 2⁶⁴, for an odd p. Its low bits are the inverse modulo each smaller power of 2.
pub(super) fn inverse_modulo_word(p: u64) -> u64 {
    // p is its own inverse modulo 8, and each step of Newton's iteration doubles the correct bits.
    (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))))
}

/// An odd prime below 2³¹.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub(super) p: u32,
    /// 1 / p modulo 2³².
    pub(super) inverse: u32,
}

impl Modulus {
    pub(super) fn new(p: u32) -> Self {
        Self { p, inverse: inverse_modulo_word(p.into()) as u32 }
    }

    /// The representative nearest to zero, in two's complement.
    #[inline(always)]
    pub(super) fn centred(self, residue: u32) -> u32 {
        residue.wrapping_sub(if residue > self.p / 2 { self.p } else { 0 })
    }
}
