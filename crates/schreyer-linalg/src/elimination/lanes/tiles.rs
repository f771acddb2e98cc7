//! Subtracting a bundle tile by tile, with its values laid out for vector instructions.

use super::{Lanes, Scaled};
use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::{BUNDLE, Tile};

pub(super) trait Tiled: Lanes {
    /// The rows that share a word of a tile.
    const ROWS_IN_WORD: usize;
    /// The packs of a bundle, ready to be multiplied by its words.
    type Factors;

    fn factors(&self, packs: &[Self::Pack]) -> Self::Factors;
    /// The bits that an entry gives to a word, for each of the rows that share it.
    fn in_word(&self, row: usize, residue: u32) -> u32;
    /// Subtracts each row of a tile, times its factor.
    fn subtract_tile(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factors: &Self::Factors,
        tile: Tile<'_>,
    );

    /// [`Lanes::subtract_bundle`].
    #[inline(always)]
    fn subtract_tiles<V>(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        Scaled { packs, columns, rows }: Scaled<'_, Self::Pack, V>,
        residue: impl Fn(&V) -> u64,
    ) {
        let factors = self.factors(packs);
        let mut words = [[0; Tile::WIDTH]; BUNDLE];
        let words = &mut words[..rows.len().div_ceil(Self::ROWS_IN_WORD)];
        for (start, columns) in (0..).step_by(Tile::WIDTH).zip(columns.chunks(Tile::WIDTH)) {
            for (words, rows) in words.iter_mut().zip(rows.chunks(Self::ROWS_IN_WORD)) {
                *words = [0; Tile::WIDTH];
                for (row, values) in rows.iter().enumerate() {
                    let values = values.get(start..).unwrap_or_default();
                    for (word, value) in words.iter_mut().zip(values) {
                        *word |= self.in_word(row, residue(value) as u32);
                    }
                }
            }
            self.subtract_tile(instructions, block, &factors, Tile { columns, words });
        }
    }
}
