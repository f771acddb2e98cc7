//! Packing and unpacking vectors.

use std::sync::Arc;

use schreyer_rings::Ring;

use super::{Layout, Words};
use crate::terms::Terms;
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
/// A basis vector is packed with the monomial that its order counts it as, so the exponents in a
/// packed monomial include that one's.
#[derive(Clone, Debug)]
pub struct Packing {
    /// The layout.
    pub layout: Layout,
    /// The basis vectors, end to end, and the position with each rank in a tie.
    bases: Vec<u64>,
    positions: Vec<u32>,
}

impl Packing {
    /// Runs `work` with the narrowest packing, and again with a wider one for as long as it
    /// overflows. Ties up to `last_tie` fit as well as the module's own.
    pub fn widening<R: Ring, T>(
        module: &FreeModule<R>,
        last_tie: u32,
        mut work: impl FnMut(&Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut results =
            [8, 16, 32].into_iter().map(|bits| work(&Self::new(module, bits, last_tie)?));
        results
            .find(|result| !matches!(result, Err(Error::ExponentOverflow)))
            .unwrap_or(Err(Error::ExponentOverflow))
    }

    fn new<R: Ring>(
        module: &FreeModule<R>,
        exponent_bits: u32,
        last_tie: u32,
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
            last_tie.max(rank.saturating_sub(1) as u32),
        );
        let least = (0..rank).map(|i| order.offset(i)).min().unwrap_or(0);
        let mut bases = Vec::new();
        let mut positions = vec![0; rank];
        for position in 0..rank {
            let mut base = layout.pack(order.shift(position, n), order.offset(position) - least)?;
            layout.set_block(&mut base, order.block(position, rank));
            layout.set_tie(&mut base, order.tie(position, rank) as usize);
            positions[layout.tie(&base)] = position as u32;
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
        self.positions[self.layout.tie(words)] as usize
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

    /// The vector with coefficients at places in a pool whose monomials ascend. Zeros are dropped.
    pub fn vector<R: Ring>(
        &self,
        module: &FreeModule<R>,
        pool: &Arc<Vec<u32>>,
        terms: impl DoubleEndedIterator<Item = (usize, R::Element)>,
    ) -> Vector<R> {
        let k = module.ring().coefficients();
        let variables = module.ring().variable_count();
        let room = terms.size_hint().0;
        let mut places = Vec::with_capacity(room);
        let mut coefficients = Vec::with_capacity(room);
        for (place, coefficient) in terms.rev().filter(|(_, coefficient)| !k.is_zero(coefficient)) {
            places.push(place as u32);
            coefficients.push(coefficient);
        }
        Vector {
            module: module.clone(),
            terms: Terms { coefficients, places, pool: pool.clone(), variables },
        }
    }
}
