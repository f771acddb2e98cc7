//! Vectors whose terms come in any order, and have many monomials in common.

use std::sync::Arc;

use schreyer_rings::Ring;

use crate::terms::{Terms, descending};
use crate::{FreeModule, Vector};

/// Numbered monomials of a free module. They are compared once, for all the vectors that have them.
pub struct Pool<'a, R: Ring> {
    module: &'a FreeModule<R>,
    /// The distinct monomials, descending, and the place of each number among them.
    sorted: Arc<Vec<u32>>,
    places: Vec<u32>,
}

impl<'a, R: Ring> Pool<'a, R> {
    /// `monomials` has for each number its exponents and then its position.
    pub fn new(module: &'a FreeModule<R>, monomials: &[u32]) -> Self {
        let stride = module.ring().variable_count() + 1;
        let monomial = |number: usize| &monomials[number * stride..][..stride];
        let order = descending(monomials, stride, &|a, b| module.compare_pooled(a, b));
        let mut sorted = Vec::with_capacity(monomials.len());
        let mut places = vec![0; order.len()];
        for (place, equal) in (0..).zip(order.chunk_by(|&a, &b| monomial(a) == monomial(b))) {
            sorted.extend_from_slice(monomial(equal[0]));
            equal.iter().for_each(|&number| places[number] = place);
        }
        Self { module, sorted: Arc::new(sorted), places }
    }

    /// The sum of the coefficients times the monomials with these numbers. A term with none is dropped.
    pub fn vector(&self, numbers: &[Option<u32>], values: &[R::Element]) -> Vector<R> {
        let ring = self.module.ring().coefficients();
        let keys = sorted_keys(numbers, &self.places);
        let value = |key: &u64| &values[*key as u32 as usize];
        let mut places = Vec::with_capacity(keys.len());
        let mut coefficients = Vec::with_capacity(keys.len());
        for like in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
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

/// For each term its place in the high half of a word, and its index in the low half.
fn sorted_keys(numbers: &[Option<u32>], places: &[u32]) -> Vec<u64> {
    let key = |(index, number): (u64, &Option<u32>)| {
        Some(u64::from(places[(*number)? as usize]) << 32 | index)
    };
    let mut keys = Vec::with_capacity(numbers.len());
    keys.extend((0..).zip(numbers).filter_map(key));
    keys.sort_unstable();
    keys
}
