//! Lanes for F2.

use std::array::from_fn;

use super::tiles::Tiled;
use super::{Lanes, Scaled};
use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::{Aligned, BUNDLE, Tile};

/// A bit for each row.
pub(in crate::elimination) struct Bits;

impl Lanes for Bits {
    const COUNT: usize = 512;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = bool;
    type Pack = Aligned<[u64; 8]>;
    type Factor = [u64; 8];
    const ZERO: Self::Pack = Aligned([0; 8]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn get(pack: &Self::Pack, lane: usize) -> bool {
        pack.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u64) {
        pack.0[lane / 64] |= residue << (lane % 64);
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        pack.0
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u64) {
        pack.0 = from_fn(|i| pack.0[i] ^ (factor[i] & residue.wrapping_neg()));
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

    #[inline]
    fn for_each_nonzero(pack: &Self::Pack, mut take: impl FnMut(usize, u64)) {
        for (i, mut word) in pack.0.into_iter().enumerate() {
            while word != 0 {
                take(64 * i + word.trailing_zeros() as usize, 1);
                word &= word - 1;
            }
        }
    }
}

impl Tiled for Bits {
    const ROWS_IN_WORD: usize = BUNDLE;
    /// All sums of the first four packs, and of the last four (the method of the Four Russians).
    type Factors = [[Self::Pack; 16]; 2];

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Self::Factors {
        let mut tables = [[Self::ZERO; 16]; 2];
        for (sums, packs) in tables.iter_mut().zip(packs.chunks(4)) {
            for subset in 1usize..1 << packs.len() {
                sums[subset] = sums[subset & (subset - 1)];
                self.subtract(&mut sums[subset], &packs[subset.trailing_zeros() as usize].0, 1);
            }
        }
        tables
    }

    #[inline(always)]
    fn in_word(&self, row: usize, residue: u32) -> u32 {
        residue << row
    }

    #[inline(always)]
    fn subtract_tile(
        &self,
        _: Instructions,
        block: &mut [Self::Pack],
        [low, high]: &Self::Factors,
        tile: Tile<'_>,
    ) {
        for (&column, &word) in tile.columns.iter().zip(&tile.words[0]) {
            let pack = &mut block[column as usize];
            self.subtract(pack, &low[word as usize % 16].0, 1);
            self.subtract(pack, &high[word as usize / 16 % 16].0, 1);
        }
    }
}
