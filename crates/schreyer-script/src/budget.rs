//! A bound on what a script may build from a few words: `a = {a, a}` doubles with each line.

use crate::text::{ReadResult, Script};

pub(crate) const EXCEEDED: &str =
    "the script copies or declares over 2^23 terms and basis vectors more than it spells out";

/// What a basis vector or an entry of a matrix costs, in terms.
const VECTOR_COST: usize = 4;

/// The terms and basis vectors that may still be copied or declared.
pub(crate) struct Budget<'s> {
    script: &'s Script,
    remaining: usize,
    weight: usize,
    /// The steps that remain, if they are counted apart from the sizes.
    steps: Option<usize>,
}

/// The cost of one term, given the total number of its exponents and of the coordinates of its
/// degree.
fn weight(numbers: usize) -> usize {
    1 + numbers / 32
}

/// The number of terms that a script may copy, if each term stores this many numbers.
pub(crate) fn copy_limit(script: &Script, numbers: usize) -> usize {
    ((1 << 23) / weight(numbers)).saturating_add(script.text().len().saturating_mul(16))
}

impl<'s> Budget<'s> {
    pub(crate) fn new(script: &'s Script) -> Self {
        Self { script, remaining: copy_limit(script, 0), weight: 1, steps: None }
    }

    /// The larger budget of a script whose questions are answered. Its loops are the user's work, and its
    /// values may be whole resolutions.
    pub(crate) fn for_answers(script: &'s Script) -> Self {
        let remaining = copy_limit(script, 0).saturating_add((1 << 26) - (1 << 23));
        Self { script, remaining, weight: 1, steps: Some(1 << 28) }
    }

    /// Counts one step of a loop or a function.
    pub(crate) fn step(&mut self, offset: usize) -> ReadResult<()> {
        let power = if self.steps.is_some() { 28 } else { 23 };
        let remaining = self.steps.as_mut().unwrap_or(&mut self.remaining);
        *remaining = remaining.checked_sub(1).ok_or_else(|| {
            let cause = format!("the script takes over 2^{power} steps in its loops and functions");
            self.script.too_large(offset, cause)
        })?;
        Ok(())
    }

    /// Raises the cost of a basis vector to match degrees with this many coordinates.
    pub(crate) fn expect_degrees(&mut self, numbers: usize) {
        self.weight = self.weight.max(weight(numbers));
    }

    pub(crate) fn spend(&mut self, size: usize, offset: usize) -> ReadResult<()> {
        let remaining = self.remaining.checked_sub(size);
        self.remaining = remaining.ok_or_else(|| match self.steps {
            None => self.script.too_large(offset, EXCEEDED),
            Some(_) => self.script.too_large(offset, EXCEEDED.replace("2^23", "2^26")),
        })?;
        Ok(())
    }

    pub(crate) fn spend_on_vectors(&mut self, count: usize, offset: usize) -> ReadResult<()> {
        self.spend(count.saturating_mul(VECTOR_COST * self.weight), offset)
    }
}
