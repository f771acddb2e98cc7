//! Vectors whose terms come in any order, and have many monomials in common.

use std::sync::Arc;

use schreyer_rings::Ring;

use super::{Packing, Table};
use crate::terms::Terms;
use crate::{Error, FreeModule, Vector};

/// Numbered monomials of a free module. They are compared once, for all the vectors that have them.
pub struct Pool<'a, R: Ring> {
    module: &'a FreeModule<R>,
    /// The distinct monomials, ascending, and the place of each number among them.
    sorted: Arc<Vec<u32>>,
    places: Vec<u32>,
}

impl<'a, R: Ring> Pool<'a, R> {
    /// `monomials` has for each number its exponents and then its position.
    pub fn new(module: &'a FreeModule<R>, monomials: &[u32]) -> Result<Self, Error> {
        let variables = module.ring().variable_count();
        let (sorted, places) =
            Packing::widening(module, 0, |packing| sort(packing, monomials, variables))?;
        Ok(Self { module, sorted, places })
    }

    /// The sum of the coefficients times the monomials with these numbers. A term with none is dropped.
    pub fn vector(&self, numbers: &[Option<u32>], values: &[R::Element]) -> Vector<R> {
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

/// The distinct monomials in ascending order, and the place of each given one. Packed, they compare
/// in a word or two.
fn sort(
    packing: &Packing,
    monomials: &[u32],
    variables: usize,
) -> Result<(Arc<Vec<u32>>, Vec<u32>), Error> {
    let mut table = Table::new(packing.layout.len());
    let mut numbers = Vec::new();
    for monomial in monomials.chunks_exact(variables + 1) {
        let position = monomial[variables] as usize;
        numbers.push(table.intern(&packing.monomial(&monomial[..variables], position)?)?);
    }
    let (words, places) = table.sorted(&packing.layout);
    Ok((packing.pool(&words), numbers.iter().map(|&number| places[number as usize]).collect()))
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
