//! Lanes for an odd prime below 2¹⁵.

use super::interface::array_accessors;
use super::tiles::Tiled;
use super::{Lanes, Scaled};
use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::{Aligned, BUNDLE, Factors, Modulus, NarrowPack, Tile};
use crate::elimination::products::portable;

/// Montgomery's multiplication in 16 bits.
pub(in crate::elimination) struct Narrow {
    modulus: Modulus,
    /// −2³² modulo p.
    square: u16,
}

impl Narrow {
    pub(in crate::elimination) fn new(p: u16) -> Self {
        Self { modulus: Modulus::new(p.into()), square: p - ((1u64 << 32) % u64::from(p)) as u16 }
    }

    /// A factor for entries that are already times 2¹⁶.
    #[inline(always)]
    fn twist(&self, plain: NarrowPack) -> [NarrowPack; 2] {
        let mut twisted = plain;
        for entry in &mut twisted.0 {
            *entry = entry.wrapping_mul(self.modulus.inverse as u16);
        }
        [plain, twisted]
    }
}

impl Lanes for Narrow {
    const COUNT: usize = 32;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = u16;
    type Pack = NarrowPack;
    /// The entries times 2¹⁶, and the same numbers times 1 / p modulo 2¹⁶.
    type Factor = [NarrowPack; 2];
    const ZERO: Self::Pack = Aligned([0; 32]);

    array_accessors!();

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let mut scaled = Self::ZERO;
        self.subtract(&mut scaled, &self.twist(*pack), self.square.into());
        self.twist(scaled)
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u64) {
        portable::subtract_narrow_product(self.modulus.p as u16, pack, factor, residue as u16);
    }

    #[inline(always)]
    fn subtract_row(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factor: &Self::Factor,
        entries: impl Iterator<Item = (u32, u64)>,
    ) {
        let entries = entries.map(|(column, residue)| (column, residue as u16));
        instructions.subtract_narrow_row(self.modulus.p as u16, block, factor, entries);
    }

    #[inline(always)]
    fn subtract_bundle<V>(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        bundle: Scaled<'_, Self::Pack, V>,
        residue: impl Fn(&V) -> u64,
    ) {
        self.subtract_tiles(instructions, block, bundle, residue);
    }
}

impl Tiled for Narrow {
    const ROWS_IN_WORD: usize = 2;
    type Factors = Factors;

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Factors {
        let mut factors = [[Aligned([0; 16]); 2]; BUNDLE];
        for (row, pack) in packs.iter().enumerate() {
            let [scaled, _] = self.factor(pack);
            let [even, odd] = &mut factors[row / 2];
            for i in 0..16 {
                even.0[i] |= self.in_word(row % 2, scaled.0[2 * i].into());
                odd.0[i] |= self.in_word(row % 2, scaled.0[2 * i + 1].into());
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
