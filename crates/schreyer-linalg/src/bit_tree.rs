//! A set of rows with a quick maximum.

/// A bitmap under two levels of summary bits. A summary bit is set whenever the word beneath it is
/// touched and cleared only when a search finds that word empty, so changes need no branch.
#[derive(Clone, Debug)]
pub(crate) struct BitTree {
    leaves: Vec<u64>,
    twigs: Vec<u64>,
    boughs: Vec<u64>,
}

#[inline]
fn highest(word: u64) -> usize {
    word.ilog2() as usize
}

impl BitTree {
    pub(crate) fn new(rows: usize) -> Self {
        let words = |shift: u32| vec![0; (rows >> shift) + 1];
        Self { leaves: words(6), twigs: words(12), boughs: words(18) }
    }

    #[inline]
    fn touch(&mut self, row: usize) -> &mut u64 {
        self.boughs[row >> 18] |= 1 << (row >> 12 & 63);
        self.twigs[row >> 12] |= 1 << (row >> 6 & 63);
        &mut self.leaves[row >> 6]
    }

    #[inline]
    pub(crate) fn toggle(&mut self, row: u32) {
        *self.touch(row as usize) ^= 1 << (row & 63);
    }

    #[inline]
    pub(crate) fn insert(&mut self, row: u32) {
        *self.touch(row as usize) |= 1 << (row & 63);
    }

    /// Removes and returns the highest row.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<u32> {
        loop {
            let bough = self.boughs.iter().rposition(|&word| word != 0)?;
            let twig = bough << 6 | highest(self.boughs[bough]);
            let leaf = twig << 6 | highest(self.twigs[twig]);
            let word = self.leaves[leaf];
            let bit = highest(word | 1);
            let rest = word & !(1 << bit);
            self.leaves[leaf] = rest;
            self.twigs[twig] ^= u64::from(rest == 0) << (leaf & 63);
            self.boughs[bough] ^= u64::from(self.twigs[twig] == 0) << (twig & 63);
            if word != 0 {
                return Some((leaf << 6 | bit) as u32);
            }
        }
    }
}
