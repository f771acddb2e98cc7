//! Vectors whose terms come in any order, and have many monomials in common.

use std::sync::Arc;

use schreyer_rings::Ring;

use super::{Packing, Table, Words};
use crate::terms::Terms;
use crate::{Error, FreeModule, Vector};

/// Numbered monomials of a free module. They are compared once, for all the vectors that have them.
pub struct Pool<'a, R: Ring> {
    module: &'a FreeModule<R>,
    /// The monomials, ascending, and the place of each number among them.
    sorted: Arc<Vec<u32>>,
    places: Vec<u32>,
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
        let mut places = vec![0; order.len()];
        for (place, number) in (0..).zip(order) {
            let (factor, position) = products[number as usize];
            sorted.extend_from_slice(&factors[factor as usize]);
            sorted.push(position);
            places[number as usize] = place;
        }
        Ok(Self { module, sorted: Arc::new(sorted), places })
    }

    /// The sum of the coefficients times the monomials with these numbers. A term whose number is
    /// [absent](Table::ABSENT) is dropped.
    pub fn vector(&self, numbers: &[u32], values: &[R::Element]) -> Vector<R> {
        let ring = self.module.ring().coefficients();
        let keys = sorted_keys(numbers, &self.places);
        let value = |key: &u64| &values[*key as u32 as usize];
        let mut places = Vec::with_capacity(keys.len());
        let mut coefficients = Vec::with_capacity(keys.len());
        for like in keys.chunk_by(|a, b| a >> 32 == b >> 32).rev() {
            let first = value(&like[0]).clone();
            let sum = like[1..].iter().fold(first, |sum, key| ring.add(&sum, value(key)));
            if !ring.is_zero(&sum) {
                places.push((like[0] >> 32) as u32);
                coefficients.push(sum);
            }
        }
        let variables = self.module.ring().variable_count();
        let terms = Terms { coefficients, places, pool: self.sorted.clone(), variables };
        Vector { module: self.module.clone(), terms }
    }
}

/// The numbers of the products, from the least up. Without the tie that ends it, a packed monomial
/// takes few values, and only those are compared as monomials.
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
        let tie = layout.tie(&head) as u64;
        layout.set_tie(&mut head, 0);
        keys.push((u64::from(heads.intern(&head)?) << 32 | tie, number));
    }
    let (_, places) = heads.sorted(layout);
    for (key, _) in &mut keys {
        *key = u64::from(places[(*key >> 32) as usize]) << 32 | *key & u64::from(u32::MAX);
    }
    keys.sort_unstable_by_key(|&(key, _)| key);
    Ok(keys.into_iter().map(|(_, number)| number).collect())
}

/// For each term its place in the high half of a word, and its index in the low half.
fn sorted_keys(numbers: &[u32], places: &[u32]) -> Vec<u64> {
    let key = |(index, &number): (u64, &u32)| {
        Some(u64::from(*places.get(number as usize)?) << 32 | index)
    };
    let mut keys = Vec::with_capacity(numbers.len());
    keys.extend((0..).zip(numbers).filter_map(key));
    keys.sort_unstable();
    keys
}
