//! A bound on what a script may build from a few words: `a = {a, a}` doubles with each line.

use crate::text::{ReadResult, Script};

pub(crate) const EXCEEDED: &str =
    "the script copies or declares over 2^23 terms and basis vectors more than it spells out";

/// What a basis vector or an entry of a matrix costs, in terms.
const VECTOR: usize = 4;

/// The terms and basis vectors that may still be copied or declared.
pub(crate) struct Budget<'s> {
    script: &'s Script,
    left: usize,
    weight: usize,
}

/// How many times a term counts, if it and its degree hold so many numbers.
fn weight(numbers: usize) -> usize {
    1 + numbers / 32
}

/// The terms that a script may copy, each with so many numbers.
pub(crate) fn allowance(script: &Script, numbers: usize) -> usize {
    ((1 << 23) / weight(numbers)).saturating_add(script.text().len().saturating_mul(16))
}

impl<'s> Budget<'s> {
    pub(crate) fn new(script: &'s Script) -> Self {
        Self { script, left: allowance(script, 0), weight: 1 }
    }

    /// From now on a basis vector may have a degree with so many numbers.
    pub(crate) fn expect_degrees(&mut self, numbers: usize) {
        self.weight = self.weight.max(weight(numbers));
    }

    pub(crate) fn spend(&mut self, size: usize, offset: usize) -> ReadResult<()> {
        let left = self.left.checked_sub(size);
        self.left = left.ok_or_else(|| self.script.too_large(offset, EXCEEDED))?;
        Ok(())
    }

    pub(crate) fn spend_on_vectors(&mut self, count: usize, offset: usize) -> ReadResult<()> {
        self.spend(count.saturating_mul(VECTOR * self.weight), offset)
    }
}
