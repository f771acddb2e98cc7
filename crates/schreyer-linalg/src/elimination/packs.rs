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

/// The most reducers in a [band](super::transposed). Their factors take 64 KiB.
pub(super) const BAND: usize = 1024;

/// A column of a band, and how many [`Terms`] it has.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) column: u32,
    pub(super) count: u32,
}

/// Some entries in one column of a band. An unused entry has the coefficient 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Terms {
    /// Centred residues.
    pub(super) coefficients: [u32; BUNDLE],
    /// For each entry, where the factor of its reducer is, in words. An address can scale that, and not the
    /// index of a pack.
    offsets: [u16; BUNDLE],
}

impl Terms {
    #[inline(always)]
    pub(super) fn set(&mut self, entry: usize, reducer: usize, coefficient: u32) {
        self.coefficients[entry] = coefficient;
        self.offsets[entry] = (reducer % BAND * size_of::<WidePack>() / 8) as u16;
    }

    /// The factor for an entry.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn factor<'a>(&self, entry: usize, factors: &'a [WidePack; BAND]) -> &'a WidePack {
        const { assert!(size_of::<[WidePack; BAND]>() <= 8 << u16::BITS) };
        // SAFETY: `set` makes each offset that of one of the first `BAND` packs.
        unsafe { &*factors.as_ptr().byte_add(8 * usize::from(self.offsets[entry])) }
    }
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
