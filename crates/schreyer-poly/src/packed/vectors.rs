//! Packing and unpacking vectors.

use std::sync::Arc;

use schreyer_rings::Ring;

use super::{Layout, Words};

use crate::{Error, FreeModule, Vector};

/// A vector with packed monomials. Its terms ascend, so the leading one is last.
#[derive(Clone, Debug)]
pub struct Packed<R: Ring> {
    /// The monomials, end to end.
    pub words: Vec<u64>,
    /// Their coefficients.
    pub coefficients: Vec<R::Element>,
}

impl<R: Ring> Packed<R> {
    /// The zero vector.
    pub fn zero() -> Self {
        Self { words: Vec::new(), coefficients: Vec::new() }
    }

    /// The terms.
    #[inline]
    pub fn terms(
        &self,
        layout: &Layout,
    ) -> impl DoubleEndedIterator<Item = (&[u64], &R::Element)> + ExactSizeIterator + use<'_, R>
    {
        self.words.chunks_exact(layout.len()).zip(&self.coefficients)
    }

    /// Appends a term.
    #[inline]
    pub fn push(&mut self, monomial: &[u64], coefficient: R::Element) {
        match *monomial {
            // A copy of known length needs no call.
            [a, b] => self.words.extend([a, b]),
            [a, b, c] => self.words.extend([a, b, c]),
            _ => self.words.extend_from_slice(monomial),
        }
        self.coefficients.push(coefficient);
    }
}

/// A [`Layout`] for one free module.
///
/// In a Schreyer order each basis vector has a monomial as its shift. The exponents of a packed
/// monomial include the shift of its basis vector.
#[derive(Clone, Debug)]
pub struct Packing {
    /// The layout.
    pub layout: Layout,
    /// The packed basis vectors, end to end.
    bases: Vec<u64>,
    /// The position that has each position key.
    positions: Vec<u32>,
}

impl Packing {
    /// Runs `work` with the narrowest packing, and again with a wider one for as long as it
    /// overflows. Position keys up to `max_position_key` fit as well as the module's own.
    pub fn widening<R: Ring, T>(
        module: &FreeModule<R>,
        max_position_key: u32,
        mut work: impl FnMut(&Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut results =
            [8, 16, 32].into_iter().map(|bits| work(&Self::new(module, bits, max_position_key)?));
        results
            .find(|result| !matches!(result, Err(Error::ExponentOverflow)))
            .unwrap_or(Err(Error::ExponentOverflow))
    }

    fn new<R: Ring>(
        module: &FreeModule<R>,
        exponent_bits: u32,
        max_position_key: u32,
    ) -> Result<Self, Error> {
        let order = module.order();
        let rank = module.rank();
        let n = module.ring().variable_count();
        let last_block = (0..rank).map(|i| order.block(i, rank)).max().unwrap_or(0);
        let layout = Layout::new(
            module.ring().stages(),
            n,
            exponent_bits,
            last_block,
            max_position_key.max(rank.saturating_sub(1) as u32),
        );
        let least = (0..rank).map(|i| order.offset(i)).min().unwrap_or(0);
        let mut bases = Vec::new();
        let mut positions = vec![0; rank];
        for position in 0..rank {
            let mut base = layout.pack(order.shift(position, n), order.offset(position) - least)?;
            layout.set_block(&mut base, order.block(position, rank));
            layout.set_position_key(&mut base, order.position_key(position, rank) as usize);
            positions[layout.position_key(&base)] = position as u32;
            bases.extend(base);
        }
        Ok(Self { layout, bases, positions })
    }

    /// A basis vector.
    #[inline]
    pub fn base(&self, position: usize) -> &[u64] {
        &self.bases[position * self.layout.len()..][..self.layout.len()]
    }

    /// The position of a monomial.
    #[inline]
    pub fn position(&self, words: &[u64]) -> usize {
        self.positions[self.layout.position_key(words)] as usize
    }

    /// The exponents of a monomial, without those of its basis vector.
    pub fn exponents(&self, words: &[u64]) -> Vec<u32> {
        self.layout.unpack(&self.layout.quotient(words, self.base(self.position(words)))).collect()
    }

    /// A monomial times a basis vector.
    #[inline]
    pub fn monomial(&self, exponents: &[u32], position: usize) -> Result<Words, Error> {
        let factor = self.layout.pack(exponents, 0)?;
        let mut product = factor.clone();
        self.layout.multiply(&factor, self.base(position), &mut product)?;
        Ok(product)
    }

    /// A vector of the module.
    pub fn pack<R: Ring>(&self, vector: &Vector<R>) -> Result<Packed<R>, Error> {
        let mut packed = Packed::zero();
        for term in vector.terms().rev() {
            packed.push(&self.monomial(term.exponents, term.position)?, term.coefficient.clone());
        }
        Ok(packed)
    }

    /// The terms of a vector of one row, with no position.
    pub fn pack_polynomial<R: Ring>(&self, vector: &Vector<R>) -> Result<Packed<R>, Error> {
        let mut packed = Packed::zero();
        for term in vector.terms().rev() {
            packed.push(&self.layout.pack(term.exponents, 0)?, term.coefficient.clone());
        }
        Ok(packed)
    }

    /// The vector again.
    pub fn unpack<R: Ring>(&self, module: &FreeModule<R>, packed: &Packed<R>) -> Vector<R> {
        self.vector(
            module,
            &self.pool(&packed.words),
            packed.coefficients.iter().cloned().enumerate(),
        )
    }

    /// Monomials, listed end to end, unpacked for [`vector`](Self::vector) to share.
    pub fn pool(&self, words: &[u64]) -> Arc<Vec<u32>> {
        let mut pool = Vec::new();
        for monomial in words.chunks_exact(self.layout.len()) {
            let position = self.position(monomial);
            pool.extend(self.layout.unpack(&self.layout.quotient(monomial, self.base(position))));
            pool.push(position as u32);
        }
        Arc::new(pool)
    }

    /// The vector with coefficients at ascending indices of a pool whose monomials ascend. Zeros
    /// are dropped.
    pub fn vector<R: Ring>(
        &self,
        module: &FreeModule<R>,
        pool: &Arc<Vec<u32>>,
        terms: impl DoubleEndedIterator<Item = (usize, R::Element)>,
    ) -> Vector<R> {
        let k = module.ring().coefficients();
        let capacity = terms.size_hint().0;
        let mut indices = Vec::with_capacity(capacity);
        let mut coefficients = Vec::with_capacity(capacity);
        for (index, coefficient) in terms.rev().filter(|(_, coefficient)| !k.is_zero(coefficient)) {
            indices.push(index as u32);
            coefficients.push(coefficient);
        }
        Vector::from_pool(module, pool, indices, coefficients)
    }
}
