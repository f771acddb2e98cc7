//! Lanes for an odd prime below 2³¹.

use schreyer_rings::Field;

use super::interface::{Elimination, array_accessors};
use super::tiles::Tiled;
use super::{Lanes, Scaled};
use crate::elimination::Row;
use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::{Aligned, BUNDLE, Factors, Modulus, Tile, WidePack};
use crate::elimination::products::portable;
use crate::elimination::transposed::Transposed;

/// Shoup's multiplication in 32 bits.
pub(in crate::elimination) struct Wide {
    modulus: Modulus,
    /// −2³² modulo p.
    radix: u32,
    /// ⌊2⁶⁴ / p⌋.
    reciprocal: u64,
}

impl Wide {
    pub(in crate::elimination) fn new(p: u32) -> Self {
        let radix = p - p.wrapping_neg() % p;
        Self { modulus: Modulus::new(p), radix, reciprocal: u64::MAX / u64::from(p) }
    }
}

impl Lanes for Wide {
    const COUNT: usize = 16;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = u32;
    type Pack = WidePack;
    /// The entries, and each times 2³² / p, too small by less than 3/2.
    type Factor = [WidePack; 2];
    const ZERO: Self::Pack = Aligned([0; 16]);

    array_accessors!();

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let mut scaled = [0; 16];
        for (scaled, &entry) in scaled.iter_mut().zip(&pack.0) {
            *scaled = ((u64::from(entry) * self.reciprocal) >> 32) as u32;
        }
        [*pack, Aligned(scaled)]
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u64) {
        portable::subtract_wide_product(self.modulus.p, pack, factor, residue as u32);
    }

    #[inline(always)]
    fn subtract_row(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factor: &Self::Factor,
        entries: impl Iterator<Item = (u32, u64)>,
    ) {
        let entries = entries.map(|(column, residue)| (column, residue as u32));
        instructions.subtract_wide_row(self.modulus.p, block, factor, entries);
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

    fn transposed<F: Field>(
        &self,
        instructions: Instructions,
        field: &F,
        tails: &[Option<Row<'_, F>>],
    ) -> Option<Elimination<'_, Self::Pack>> {
        let reducers = Transposed::new(field, self.modulus, tails);
        let factor = move |pack: &WidePack| {
            instructions.run(
                #[inline(always)]
                || {
                    Aligned(
                        self.negative_multiple(pack, self.radix.into())
                            .0
                            .map(|x| self.modulus.centred(x)),
                    )
                },
            )
        };
        Some(Box::new(move |block| reducers.eliminate(instructions, block, &factor)))
    }
}

impl Tiled for Wide {
    const ROWS_IN_WORD: usize = 1;
    type Factors = Factors;

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Factors {
        let mut factors = [[Self::ZERO; 2]; BUNDLE];
        for ([even, odd], pack) in factors.iter_mut().zip(packs) {
            let scaled = self.negative_multiple(pack, self.radix.into());
            // A product reads the even lanes alone.
            for i in 0..16 {
                even.0[i] = self.modulus.centred(scaled.0[i]);
                odd.0[i] = self.modulus.centred(scaled.0[i | 1]);
            }
        }
        factors
    }

    #[inline(always)]
    fn in_word(&self, _: usize, residue: u32) -> u32 {
        self.modulus.centred(residue)
    }

    #[inline(always)]
    fn subtract_tile(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factors: &Factors,
        tile: Tile<'_>,
    ) {
        instructions.subtract_wide(self.modulus, block, factors, tile);
    }
}
