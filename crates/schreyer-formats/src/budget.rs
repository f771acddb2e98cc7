//! A bound on what a script may build from a few words: `a = {a, a}` doubles with each line.

use std::cell::Cell;

use schreyer_poly::{Matrix, Polynomial, PolynomialRing};
use schreyer_rings::Ring;

use crate::script::{Cursor, Read, Script};

/// The terms and basis vectors that may still be copied or declared.
pub(crate) struct Budget {
    /// `None` once it is overdrawn.
    left: Cell<Option<usize>>,
    /// A term in many variables counts several times.
    weight: usize,
}

/// What a vector or a polynomial costs apart from its terms.
const OVERHEAD: usize = 4;

pub(crate) fn size_of_polynomial<R: Ring>(f: &Polynomial<R>) -> usize {
    OVERHEAD + f.terms().len()
}

pub(crate) fn size_of_matrix<R: Ring>(matrix: &Matrix<R>) -> usize {
    matrix.columns().iter().map(|column| OVERHEAD + column.terms().len()).sum()
}

impl Budget {
    pub(crate) fn new<R: Ring>(script: &Script, ring: &PolynomialRing<R>) -> Self {
        const ALLOWANCE: usize = 1 << 23;
        let weight = 1 + (ring.variable_count() + ring.grading().rank()) / 32;
        Self {
            left: Cell::new(Some(ALLOWANCE + (16 * weight).saturating_mul(script.text.len()))),
            weight,
        }
    }

    /// Whether there was enough left.
    fn take(&self, size: usize) -> bool {
        self.left
            .set(self.left.get().and_then(|left| left.checked_sub(size.checked_mul(self.weight)?)));
        self.left.get().is_some()
    }

    pub(crate) fn spend(&self, size: usize, cursor: &Cursor<'_>) -> Read<()> {
        if self.take(size) {
            return Ok(());
        }
        Err(cursor.too_large("the script copies or declares over 2^23 terms and basis vectors more than it spells out"))
    }

    pub(crate) fn spend_on_vectors(&self, count: usize, cursor: &Cursor<'_>) -> Read<()> {
        self.spend(count.saturating_mul(OVERHEAD), cursor)
    }

    /// A copy for the parser, which knows only whether there is one. See [`explain`](Self::explain).
    pub(crate) fn copy<R: Ring>(&self, f: &Polynomial<R>) -> Option<Polynomial<R>> {
        self.take(size_of_polynomial(f)).then(|| f.clone())
    }

    /// The result, unless the budget ran out on the way to it.
    pub(crate) fn explain<T>(&self, result: Read<T>, cursor: &Cursor<'_>) -> Read<T> {
        self.spend(0, cursor).and(result)
    }
}
