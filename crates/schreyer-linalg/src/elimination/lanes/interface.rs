//! What elimination asks of lanes.

use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::Tile;

pub(in crate::elimination) trait Lanes: Sync + 'static {
    /// The number of rows.
    const COUNT: usize;
    /// The rows that share a word of a tile, and the fewest that are quicker as a bundle.
    const ROWS_IN_WORD: usize;
    const SMALLEST_BUNDLE: usize;
    /// The least type that holds a residue.
    type Residue: Copy + Send + Sync + Into<u32>;
    /// The entries of one column.
    type Pack: Copy + Send + Sync;
    /// A pack that is ready to be multiplied by many scalars.
    type Factor;
    /// The same for the packs of a bundle.
    type Factors;
    const ZERO: Self::Pack;

    fn is_zero(pack: &Self::Pack) -> bool;
    fn get(pack: &Self::Pack, lane: usize) -> Self::Residue;
    /// Sets a lane that is zero.
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32);
    fn factor(&self, pack: &Self::Pack) -> Self::Factor;
    /// `pack −= factor · residue`.
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u32);

    /// Subtracts the factor times each of some residues, in their columns.
    #[inline(always)]
    fn subtract_row(
        &self,
        _: Instructions,
        block: &mut [Self::Pack],
        factor: &Self::Factor,
        entries: impl Iterator<Item = (u32, u32)>,
    ) {
        for (column, residue) in entries {
            self.subtract(&mut block[column as usize], factor, residue);
        }
    }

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

    /// `−pack · residue`.
    #[inline(always)]
    fn negative_multiple(&self, pack: &Self::Pack, residue: u32) -> Self::Pack {
        let mut multiple = Self::ZERO;
        self.subtract(&mut multiple, &self.factor(pack), residue);
        multiple
    }

    /// Hands over the lanes that are not zero, in order.
    #[inline]
    fn for_each_nonzero(pack: &Self::Pack, mut take: impl FnMut(usize, u32)) {
        for lane in 0..Self::COUNT {
            match Self::get(pack, lane).into() {
                0 => {}
                residue => take(lane, residue),
            }
        }
    }
}
