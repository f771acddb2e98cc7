//! Lanes for an odd prime below 2¹⁵.

use super::Lanes;
use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::{Aligned, BUNDLE, Factors, Modulus, NarrowPack, Tile};

/// Montgomery's multiplication in 16 bits.
pub(in crate::elimination) struct Narrow {
    modulus: Modulus,
    /// 2³² modulo p.
    square: u16,
}

impl Narrow {
    pub(in crate::elimination) fn new(p: u16) -> Self {
        Self { modulus: Modulus::new(p.into()), square: ((1u64 << 32) % u64::from(p)) as u16 }
    }

    /// `a − b`, for residues.
    #[inline(always)]
    fn difference(&self, a: u16, b: u16) -> u16 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus.p as u16))
    }

    /// `a · b / 2¹⁶`, given `a` and `a / p` modulo 2¹⁶.
    #[inline(always)]
    fn product(&self, a: u16, twisted: u16, b: u16) -> u16 {
        let high = |x: u16, y: u16| ((u32::from(x) * u32::from(y)) >> 16) as u16;
        self.difference(high(a, b), high(twisted.wrapping_mul(b), self.modulus.p as u16))
    }
}

impl Lanes for Narrow {
    const COUNT: usize = 32;
    const ROWS_IN_WORD: usize = 2;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = u16;
    type Pack = NarrowPack;
    /// The entries times 2¹⁶, and those divided by p modulo 2¹⁶.
    type Factor = [[u16; 32]; 2];
    type Factors = Factors;
    const ZERO: Self::Pack = Aligned([0; 32]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn get(pack: &Self::Pack, lane: usize) -> u16 {
        pack.0[lane]
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane] = residue as u16;
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let twisted = self.square.wrapping_mul(self.modulus.inverse as u16);
        let [mut plain, mut inverse] = [[0; 32]; 2];
        for ((plain, inverse), &entry) in plain.iter_mut().zip(&mut inverse).zip(&pack.0) {
            *plain = self.product(self.square, twisted, entry);
            *inverse = plain.wrapping_mul(self.modulus.inverse as u16);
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

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Factors {
        let mut factors = [[Aligned([0; 16]); 2]; BUNDLE];
        for (row, pack) in packs.iter().enumerate() {
            let [scaled, _] = self.factor(pack);
            let [even, odd] = &mut factors[row / 2];
            for i in 0..16 {
                even.0[i] |= self.in_word(row % 2, scaled[2 * i].into());
                odd.0[i] |= self.in_word(row % 2, scaled[2 * i + 1].into());
            }
        }
        factors
    }

    #[inline(always)]
    fn in_word(&self, row: usize, residue: u32) -> u32 {
        (self.modulus.centred(residue) & 0xffff) << (16 * row)
    }

    #[inline(always)]
    fn subtract_tile(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factors: &Factors,
        tile: Tile<'_>,
    ) {
        instructions.subtract_narrow(self.modulus, block, factors, tile);
    }
}
