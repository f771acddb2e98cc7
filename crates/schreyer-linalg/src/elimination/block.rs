//! A few dense rows, stored column by column.

use super::lanes::Lanes;

/// While the rows stay sparse, the columns that may hold something are marked. Looking at a mark
/// takes a byte of the cache, and looking at a column one or two of its lines.
pub(super) struct Block<L: Lanes> {
    pub(super) packs: Vec<L::Pack>,
    /// All true once the block is taken to be dense.
    is_marked: Vec<bool>,
    is_sparse: bool,
}

impl<L: Lanes> Block<L> {
    pub(super) fn zero(width: usize, is_sparse: bool) -> Self {
        Self { packs: vec![L::ZERO; width], is_marked: vec![!is_sparse; width], is_sparse }
    }

    /// Each column that is written to must be marked.
    #[inline]
    pub(super) fn mark(&mut self, columns: &[u32]) {
        if self.is_sparse {
            let is_marked = self.is_marked.as_mut_slice();
            columns.iter().for_each(|&column| is_marked[column as usize] = true);
        }
    }

    /// Whether a column is zero as it stands.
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

    /// Clears the marks of a block that is zero again, or gives them up if they saved too little.
    pub(super) fn reset(&mut self) {
        if self.is_sparse {
            let marked = self.is_marked.iter().filter(|&&is_marked| is_marked).count();
            self.is_sparse = 2 * marked < self.is_marked.len();
            self.is_marked.fill(!self.is_sparse);
        }
    }
}
