//! Arithmetic on one column of many rows at once.
//!
//! Each operation is a plain loop over a fixed array, which the compiler turns into the vector
//! instructions of whichever function it is inlined into.

use std::array::from_fn;

/// Aligned to a cache line, so that no vector straddles two.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(64))]
pub(super) struct Aligned<T>(pub(super) T);

pub(super) trait Lanes: Sync + 'static {
    /// The number of rows.
    const COUNT: usize;
    /// The entries of one column, perhaps not yet reduced.
    type Pack: Copy + Send + Sync;
    /// A pack that is ready to be multiplied by many scalars.
    type Factor;
    const ZERO: Self::Pack;

    /// Whether the pack is zero as it stands.
    fn is_zero(pack: &Self::Pack) -> bool;
    fn get(&self, pack: &Self::Pack, lane: usize) -> u32;
    /// Sets a lane that is zero.
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32);
    fn factor(&self, pack: &Self::Pack) -> Self::Factor;
    /// `pack −= factor · residue`.
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u32);

    /// Hands over the lanes that are not zero, in order.
    #[inline]
    fn for_each_nonzero(&self, pack: &Self::Pack, mut take: impl FnMut(usize, u32)) {
        for lane in 0..Self::COUNT {
            match self.get(pack, lane) {
                0 => {}
                residue => take(lane, residue),
            }
        }
    }
}

/// F2, with a bit for each row.
pub(super) struct Bits;

impl Lanes for Bits {
    const COUNT: usize = 512;
    type Pack = Aligned<[u64; 8]>;
    type Factor = [u64; 8];
    const ZERO: Self::Pack = Aligned([0; 8]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn get(&self, pack: &Self::Pack, lane: usize) -> u32 {
        (pack.0[lane / 64] >> (lane % 64)) as u32 & 1
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane / 64] |= u64::from(residue) << (lane % 64);
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        pack.0
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u32) {
        pack.0 = from_fn(|i| pack.0[i] ^ (factor[i] & u64::from(residue).wrapping_neg()));
    }

    #[inline]
    fn for_each_nonzero(&self, pack: &Self::Pack, mut take: impl FnMut(usize, u32)) {
        for (i, mut word) in pack.0.into_iter().enumerate() {
            while word != 0 {
                take(64 * i + word.trailing_zeros() as usize, 1);
                word &= word - 1;
            }
        }
    }
}

/// An odd prime below 2¹⁵, with Montgomery's multiplication in 16 bits. Packs stay reduced.
pub(super) struct Narrow {
    p: u16,
    /// 1 / p modulo 2¹⁶.
    inverse: u16,
    /// 2³² modulo p.
    square: u16,
}

impl Narrow {
    pub(super) fn new(p: u16) -> Self {
        // Newton's iteration doubles the number of right bits.
        let inverse = (0..4).fold(p, |x, _| x.wrapping_mul(2u16.wrapping_sub(p.wrapping_mul(x))));
        Self { p, inverse, square: ((1u64 << 32) % u64::from(p)) as u16 }
    }

    /// `a − b`, for residues.
    #[inline(always)]
    fn difference(&self, a: u16, b: u16) -> u16 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// `a · b / 2¹⁶`, given `a` and `a / p` modulo 2¹⁶.
    #[inline(always)]
    fn product(&self, a: u16, twisted: u16, b: u16) -> u16 {
        let high = |x: u16, y: u16| ((u32::from(x) * u32::from(y)) >> 16) as u16;
        self.difference(high(a, b), high(twisted.wrapping_mul(b), self.p))
    }
}

impl Lanes for Narrow {
    const COUNT: usize = 32;
    type Pack = Aligned<[u16; 32]>;
    type Factor = [[u16; 32]; 2];
    const ZERO: Self::Pack = Aligned([0; 32]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn get(&self, pack: &Self::Pack, lane: usize) -> u32 {
        pack.0[lane].into()
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane] = residue as u16;
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let twisted = self.square.wrapping_mul(self.inverse);
        let [mut plain, mut inverse] = [[0; 32]; 2];
        for ((plain, inverse), &entry) in plain.iter_mut().zip(&mut inverse).zip(&pack.0) {
            *plain = self.product(self.square, twisted, entry);
            *inverse = plain.wrapping_mul(self.inverse);
        }
        [plain, inverse]
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, [plain, twisted]: &Self::Factor, residue: u32) {
        for i in 0..32 {
            pack.0[i] =
                self.difference(pack.0[i], self.product(plain[i], twisted[i], residue as u16));
        }
    }
}

/// A prime below 2³¹, with Shoup's multiplication. Packs stay reduced.
pub(super) struct Wide {
    p: u32,
    /// ⌊2⁶⁴ / p⌋.
    reciprocal: u64,
}

impl Wide {
    pub(super) fn new(p: u32) -> Self {
        Self { p, reciprocal: u64::MAX / u64::from(p) }
    }
}

impl Lanes for Wide {
    const COUNT: usize = 16;
    type Pack = Aligned<[u32; 16]>;
    /// The entries, and each times 2³² / p, too small by less than 3/2.
    type Factor = [[u32; 16]; 2];
    const ZERO: Self::Pack = Aligned([0; 16]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn get(&self, pack: &Self::Pack, lane: usize) -> u32 {
        pack.0[lane]
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane] = residue;
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let mut scaled = [0; 16];
        for (scaled, &entry) in scaled.iter_mut().zip(&pack.0) {
            *scaled = ((u64::from(entry) * self.reciprocal) >> 32) as u32;
        }
        [pack.0, scaled]
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, [plain, scaled]: &Self::Factor, residue: u32) {
        for i in 0..16 {
            // The quotient is too small by at most 1, so the product is below 2p.
            let quotient = ((u64::from(scaled[i]) * u64::from(residue)) >> 32) as u32;
            let product =
                plain[i].wrapping_mul(residue).wrapping_sub(quotient.wrapping_mul(self.p));
            let difference = pack.0[i].wrapping_sub(product.min(product.wrapping_sub(self.p)));
            pack.0[i] = difference.min(difference.wrapping_add(self.p));
        }
    }
}

/// `entry −= a · b` modulo the square of a prime below 2³¹, for residues `a` and `b`.
#[inline(always)]
pub(super) fn subtract_product(entry: &mut i64, a: u32, b: u32, square: i64) {
    let difference = entry.wrapping_sub((u64::from(a) * u64::from(b)) as i64);
    *entry = difference.wrapping_add((difference >> 63) & square);
}
