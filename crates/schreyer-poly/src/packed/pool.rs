//! Vectors whose terms come in any order, and have many monomials in common.

use std::sync::Arc;

use schreyer_rings::Ring;

use super::{Packing, Table, Words};

use crate::{Error, FreeModule, Vector};

/// Numbered monomials of a free module. They are compared once, for all the vectors that have them.
pub struct Pool<'a, R: Ring> {
    module: &'a FreeModule<R>,
    /// The monomials in ascending order, each as its exponents followed by its position.
    sorted: Arc<Vec<u32>>,
    /// For each number, the index of its monomial in `sorted`.
    ranks: Vec<u32>,
}

impl<'a, R: Ring> Pool<'a, R> {
    /// Each of `products` is the index of one of `factors`, which are exponents, and a position. No two
    /// may be equal.
    pub fn new(
        module: &'a FreeModule<R>,
        factors: &[Vec<u32>],
        products: &[(u32, u32)],
    ) -> Result<Self, Error> {
        let order = Packing::widening(module, 0, |packing| ascending(packing, factors, products))?;
        let mut sorted = Vec::with_capacity(order.len() * (module.ring().variable_count() + 1));
        let mut ranks = vec![0; order.len()];
        for (rank, number) in (0..).zip(order) {
            let (factor, position) = products[number as usize];
            sorted.extend_from_slice(&factors[factor as usize]);
            sorted.push(position);
            ranks[number as usize] = rank;
        }
        Ok(Self { module, sorted: Arc::new(sorted), ranks })
    }

    /// The sum of the coefficients times the monomials with these numbers. A term whose number is
    /// [absent](Table::ABSENT) is dropped.
    pub fn vector(&self, numbers: &[u32], values: &[R::Element]) -> Vector<R> {
        let ring = self.module.ring().coefficients();
        let keys = sorted_keys(numbers, &self.ranks);
        let value = |key: &u64| &values[*key as u32 as usize];
        let mut indices = Vec::with_capacity(keys.len());
        let mut coefficients = Vec::with_capacity(keys.len());
        for like_terms in keys.chunk_by(|a, b| a >> 32 == b >> 32).rev() {
            let first = value(&like_terms[0]).clone();
            let sum = like_terms[1..].iter().fold(first, |sum, key| ring.add(&sum, value(key)));
            if !ring.is_zero(&sum) {
                indices.push((like_terms[0] >> 32) as u32);
                coefficients.push(sum);
            }
        }
        Vector::from_pool(self.module, &self.sorted, indices, coefficients)
    }
}

/// The numbers of the products, by ascending monomial. Many products differ only in their position
/// key, so the monomials are sorted without it first.
fn ascending(
    packing: &Packing,
    factors: &[Vec<u32>],
    products: &[(u32, u32)],
) -> Result<Vec<u32>, Error> {
    let layout = &packing.layout;
    let factors: Vec<Words> =
        factors.iter().map(|exponents| layout.pack(exponents, 0)).collect::<Result<_, _>>()?;
    let mut heads = Table::new(layout.len());
    let mut head = vec![0; layout.len()];
    let mut keys = Vec::with_capacity(products.len());
    for (number, &(factor, position)) in (0..).zip(products) {
        layout.multiply(&factors[factor as usize], packing.base(position as usize), &mut head)?;
        let position_key = layout.position_key(&head) as u64;
        layout.set_position_key(&mut head, 0);
        keys.push((u64::from(heads.intern(&head)?) << 32 | position_key, number));
    }
    let (_, ranks) = heads.sorted(layout);
    for (key, _) in &mut keys {
        *key = u64::from(ranks[(*key >> 32) as usize]) << 32 | *key & u64::from(u32::MAX);
    }
    keys.sort_unstable_by_key(|&(key, _)| key);
    Ok(keys.into_iter().map(|(_, number)| number).collect())
}

/// For each term the rank of its monomial in the high half of a word, and its index in the low
/// half.
fn sorted_keys(numbers: &[u32], ranks: &[u32]) -> Vec<u64> {
    let key =
        |(index, &number): (u64, &u32)| Some(u64::from(*ranks.get(number as usize)?) << 32 | index);
    let mut keys = Vec::with_capacity(numbers.len());
    keys.extend((0..).zip(numbers).filter_map(key));
    keys.sort_unstable();
    keys
}
