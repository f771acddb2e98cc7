//! A few dense rows, stored column by column.

use super::dispatch::Instructions;
use super::lanes::{Lanes, Scaled};
use super::packs::BUNDLE;

/// While the rows stay sparse, a flag marks each column that may be non-zero. Testing the flag
/// reads one byte, whereas testing the column reads one or two cache lines.
pub(super) struct Block<'a, L: Lanes> {
    lanes: &'a L,
    instructions: Instructions,
    pub(super) packs: Vec<L::Pack>,
    /// All true once the block is taken to be dense.
    is_marked: Vec<bool>,
    is_sparse: bool,
}

impl<'a, L: Lanes> Block<'a, L> {
    pub(super) fn zero(
        lanes: &'a L,
        instructions: Instructions,
        width: usize,
        is_sparse: bool,
    ) -> Self {
        let is_marked = vec![!is_sparse; width];
        Self { lanes, instructions, packs: vec![L::ZERO; width], is_marked, is_sparse }
    }

    /// Each column that is written to must be marked.
    #[inline]
    pub(super) fn mark(&mut self, columns: &[u32]) {
        if self.is_sparse {
            let is_marked = self.is_marked.as_mut_slice();
            columns.iter().for_each(|&column| is_marked[column as usize] = true);
        }
    }

    #[inline]
    pub(super) fn is_zero(&self, column: usize) -> bool {
        !self.is_marked[column] || L::is_zero(&self.packs[column])
    }

    /// The highest marked column below `end`.
    #[inline]
    pub(super) fn marked_below(&self, mut end: usize) -> Option<usize> {
        while let Some(marks) = self.is_marked[..end].last_chunk::<16>()
            && !self.is_marked[end - 1]
            && *marks == [false; 16]
        {
            end -= 16;
        }
        self.is_marked[..end].iter().rposition(|&is_marked| is_marked)
    }

    /// Empties a column.
    #[inline]
    pub(super) fn take(&mut self, column: usize) -> L::Pack {
        std::mem::replace(&mut self.packs[column], L::ZERO)
    }

    /// Subtracts a row, which each lane of `pack` scales for its own row of the block.
    #[inline]
    pub(super) fn subtract<V>(
        &mut self,
        pack: &L::Pack,
        columns: &[u32],
        values: &[V],
        residue: impl Fn(&V) -> u64,
    ) {
        let entries = columns.iter().copied().zip(values.iter().map(residue));
        let Self { lanes, instructions, .. } = *self;
        let block = self.packs.as_mut_slice();
        instructions.run(
            #[inline(always)]
            move || lanes.subtract_row(instructions, block, &lanes.factor(pack), entries),
        );
        self.mark(columns);
    }

    /// Clears up to [`BUNDLE`] pivots with their monic rows. Each tail is given by its values in the
    /// first of `columns`, none of which is a pivot.
    pub(super) fn clear<'v, V: 'v>(
        &mut self,
        rows: impl Iterator<Item = (u32, &'v [V])>,
        columns: &[u32],
        residue: impl Fn(&V) -> u64 + Copy,
    ) {
        let mut packs = [L::ZERO; BUNDLE];
        let mut tails: [&[V]; BUNDLE] = [&[]; BUNDLE];
        let mut count = 0;
        for (pivot, tail) in rows {
            if !self.is_zero(pivot as usize) {
                packs[count] = self.take(pivot as usize);
                tails[count] = tail;
                count += 1;
            }
        }
        if count >= L::SMALLEST_BUNDLE {
            let bundle = Scaled { packs: &packs[..count], columns, rows: &tails[..count] };
            return self.subtract_bundle(bundle, residue);
        }
        for (pack, tail) in packs.iter().zip(&tails[..count]) {
            self.subtract(pack, &columns[..tail.len()], tail, residue);
        }
    }

    fn subtract_bundle<V>(&mut self, bundle: Scaled<'_, L::Pack, V>, residue: impl Fn(&V) -> u64) {
        self.mark(bundle.columns);
        let Self { lanes, instructions, .. } = *self;
        let block = self.packs.as_mut_slice();
        instructions.run(
            #[inline(always)]
            move || lanes.subtract_bundle(instructions, block, bundle, residue),
        );
    }

    /// Makes a lane monic at the last of `columns`, and clears that column in the other lanes. The lane
    /// must be zero outside `columns`. `minus_inverse` is −1 over its last entry.
    pub(super) fn pivot(&mut self, lane: usize, columns: &[u32], minus_inverse: u64) {
        let lanes = self.lanes;
        let packs = self.packs.as_mut_slice();
        let Some(&last) = columns.last() else { return };
        self.instructions.run(
            #[inline(always)]
            move || {
                // With c at the pivot, the lane loses 1 − 1/c times itself.
                let mut excess = packs[last as usize];
                let mut unit = L::ZERO;
                L::set(&mut unit, lane, 1);
                lanes.subtract(&mut excess, &lanes.factor(&unit), 1);
                let factor = lanes.factor(&lanes.negative_multiple(&excess, minus_inverse));
                for &column in columns {
                    let pack = &mut packs[column as usize];
                    match L::get(pack, lane).into() {
                        0 => {}
                        residue => lanes.subtract(pack, &factor, residue),
                    }
                }
            },
        );
    }

    /// Clears the marks of a block that is zero again. If half of the columns or more were marked,
    /// treats the block as dense from now on.
    pub(super) fn reset(&mut self) {
        if self.is_sparse {
            let marked = self.is_marked.iter().filter(|&&is_marked| is_marked).count();
            self.is_sparse = 2 * marked < self.is_marked.len();
            self.is_marked.fill(!self.is_sparse);
        }
    }
}
