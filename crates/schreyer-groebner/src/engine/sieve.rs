//! Sets of bits that rule out most monomials of a long list as divisors or as multiples of another.
//!
//! Each exponent has a *level*: small ones have their own, and large ones share one with their
//! neighbours. For each variable and level there is a *row*, with a bit for each monomial that lies
//! above that level. A search then combines one row for each variable.

use smallvec::SmallVec;

/// The monomials whose bits are combined at once.
pub(super) const CHUNK: usize = 256;

/// A set of the monomials of one chunk.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bits([u64; CHUNK / 64]);

impl Bits {
    #[inline]
    fn with(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }

    #[inline]
    pub(super) fn without(self, other: Self) -> Self {
        self.with(other, |a, b| a & !b)
    }

    #[inline]
    pub(super) fn flip(&mut self, member: usize) {
        self.0[member / 64] ^= 1 << (member % 64);
    }

    /// Removes the least member.
    #[inline]
    fn pop(&mut self) -> Option<usize> {
        let (at, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let member = 64 * at + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(member)
    }

    pub(super) fn last(&self) -> Option<usize> {
        let at = self.0.iter().rposition(|&word| word != 0)?;
        Some(64 * at + self.0[at].ilog2() as usize)
    }

    pub(super) fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.pop())
    }
}

/// Below this, no two exponents share a level.
const EXACT: u32 = 16;

/// From `EXACT` on, there are eight levels for each doubling.
#[inline]
fn level(exponent: u32) -> usize {
    let dropped = (exponent | (EXACT - 1)).ilog2() - 3;
    (8 * dropped + (exponent >> dropped)) as usize
}

/// Rows, by number.
pub(super) type Rows = SmallVec<[u32; 32]>;

#[derive(Clone, Debug, Default)]
pub(super) struct Sieve {
    /// For each variable, the row of each level that some monomial lies above.
    rows: Vec<Vec<u32>>,
    /// For each chunk, its part of each row.
    chunks: Vec<Vec<Bits>>,
    row_count: usize,
    /// For each chunk, the monomials that have not been removed.
    pub(super) present: Vec<Bits>,
}

impl Sieve {
    /// Enters the monomial with the next index.
    pub(super) fn push(&mut self, index: usize, exponents: impl ExactSizeIterator<Item = u32>) {
        if index.is_multiple_of(CHUNK) {
            self.chunks.push(vec![Bits::default(); self.row_count]);
            self.present.push(Bits::default());
        }
        self.present[index / CHUNK].flip(index % CHUNK);
        self.rows.resize(exponents.len(), Vec::new());
        for (rows, exponent) in self.rows.iter_mut().zip(exponents) {
            while rows.len() < level(exponent) {
                rows.push(self.row_count as u32);
                self.row_count += 1;
                self.chunks.iter_mut().for_each(|chunk| chunk.push(Bits::default()));
            }
            for &row in &rows[..level(exponent)] {
                self.chunks[index / CHUNK][row as usize].flip(index % CHUNK);
            }
        }
    }

    #[inline]
    pub(super) fn has(&self, index: usize) -> bool {
        self.present[index / CHUNK].0[index % CHUNK / 64] >> (index % 64) & 1 == 1
    }

    /// The rows of monomials that have a higher level than these exponents, one for each variable.
    #[inline]
    pub(super) fn above(&self, exponents: impl Iterator<Item = u32>) -> Rows {
        let mut above = Rows::new();
        for (rows, exponent) in self.rows.iter().zip(exponents) {
            if let Some(&row) = rows.get(level(exponent)) {
                above.push(row);
            }
        }
        above
    }

    /// Rows that each have every multiple of a monomial, and whether no other monomial is in them
    /// all. `None` if there is no multiple.
    pub(super) fn rows_of_multiples(
        &self,
        exponents: impl Iterator<Item = u32>,
    ) -> Option<(Rows, bool)> {
        let mut rows_of_multiples = Rows::new();
        let mut is_exact = true;
        for (rows, exponent) in self.rows.iter().zip(exponents).filter(|entry| entry.1 > 0) {
            rows_of_multiples.push(*rows.get(level(exponent) - 1)?);
            is_exact &= exponent <= EXACT;
        }
        Some((rows_of_multiples, is_exact))
    }

    /// The monomials of `among`, a subset of one chunk, that are in none of `rows`.
    #[inline]
    pub(super) fn in_none(&self, chunk: usize, rows: &[u32], among: Bits) -> Bits {
        let bits = &self.chunks[chunk];
        rows.iter().fold(among, |left, &row| left.without(bits[row as usize]))
    }

    /// The monomials of `among`, a subset of one chunk, that are in all of `rows`.
    #[inline]
    pub(super) fn in_all(&self, chunk: usize, rows: &[u32], among: Bits) -> Bits {
        let bits = &self.chunks[chunk];
        rows.iter().fold(among, |left, &row| left.with(bits[row as usize], |a, b| a & b))
    }
}
