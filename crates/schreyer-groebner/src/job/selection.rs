//! Which pairs go into one matrix of F4. As a rule they are all pairs of the least degree.
//!
//! With long reducers, a matrix costs about the size of its reducers times its rank, or at least several times that
//! size. Two exceptions then pay:
//!
//! - Many pairs are taken in *batches*, the least first. Those give most of the rank and need far fewer reducers. If
//!   they give an element of a lower degree, many of the other pairs are never reduced at all.
//! - The few pairs at the end of a run are taken together. They mostly reduce to zero, and by the same reducers.

use schreyer_rings::Field;

use crate::engine::{F4, Pair};

/// The fewest pairs in a batch. This crate's own tests get batches from small inputs.
const BATCH: usize = if cfg!(test) { 8 } else { 600 };
/// The mean length of the reducers from which on they count as long.
const LONG_REDUCERS: usize = if cfg!(test) { 2 } else { 400 };
/// The most further degrees that join the pairs at the end of a run.
const DEGREES_AHEAD: i64 = 3;

/// What the previous step took.
#[derive(Default)]
pub(super) struct Selection {
    pair_count: usize,
    /// The number of elements before that step.
    element_count: usize,
    /// Its degree, if it was a batch.
    batch_degree: Option<i64>,
}

pub(super) struct Selected {
    pub(super) pairs: Vec<Pair>,
    /// Whether no pair of the degree is left.
    pub(super) is_whole: bool,
}

impl Selection {
    /// Takes the pairs for a step in the least `degree`.
    pub(super) fn take<F: Field>(
        &mut self,
        engine: &mut F4<'_, F>,
        degree: i64,
        may_mix_degrees: bool,
    ) -> Selected {
        let mut pairs = engine.take_pairs(degree);
        let gained = engine.tails.len() - self.element_count;
        let has_long_reducers = engine.previous_reducer_length() >= LONG_REDUCERS;
        let batches_are_spent = self.batch_degree == Some(degree) && 8 * gained < self.pair_count;
        let is_batch = has_long_reducers && !batches_are_spent && pairs.len() > BATCH + BATCH / 2;
        let is_ending =
            32 * gained < self.pair_count && pairs.len() < self.pair_count.min(BATCH) / 2;
        if is_batch {
            let rest = pairs.split_off(BATCH.max(pairs.len() / 16));
            engine.pairs.put_back(degree, &rest);
        } else if is_ending && has_long_reducers && may_mix_degrees {
            add_later_pairs(engine, degree, &mut pairs);
        }
        *self = Self {
            pair_count: pairs.len(),
            element_count: engine.tails.len(),
            batch_degree: is_batch.then_some(degree),
        };
        Selected { pairs, is_whole: !is_batch }
    }
}

/// Adds the pairs of the next degrees, for as long as each has fewer than the one before.
fn add_later_pairs<F: Field>(engine: &mut F4<'_, F>, degree: i64, pairs: &mut Vec<Pair>) {
    let mut count = pairs.len();
    while let Some(next) = engine.next_degree()
        && next <= degree.saturating_add(DEGREES_AHEAD)
    {
        let later = engine.take_pairs(next);
        if later.len() >= count {
            return engine.pairs.put_back(next, &later);
        }
        count = later.len();
        pairs.extend(later);
    }
}

#[cfg(test)]
mod tests {
    use schreyer_poly::{Matrix, PolynomialRing};
    use schreyer_rings::Fp;

    use crate::{GroebnerBasis, Options};

    #[test]
    fn batches_of_pairs_give_the_basis_of_the_cyclic_roots() {
        let names = ["a", "b", "c", "d", "e", "f"];
        let ring =
            PolynomialRing::new(&Fp::new(32003).unwrap(), names.iter().chain(&["h"]).copied())
                .unwrap();
        let product = |first: usize, len: usize| {
            Vec::from_iter((first..first + len).map(|index| names[index % 6])).join("*")
        };
        let sum = |len: usize| Vec::from_iter((0..6).map(|first| product(first, len))).join("+");
        for (last, size) in [("a*b*c*d*e*f-1", 45), ("a*b*c*d*e*f-h^6", 99)] {
            let texts = (1..6).map(sum).chain([last.to_owned()]);
            let generators: Vec<_> = texts.map(|text| ring.parse(&text).unwrap()).collect();
            let generators = Matrix::from_generators(&ring, &generators).unwrap();
            let basis = GroebnerBasis::new(&generators, &Options::new()).unwrap();
            assert_eq!(basis.elements().columns().len(), size);
            let none = Matrix::from_generators(&ring, &[]).unwrap();
            crate::verify(basis.elements(), &none, &generators, &Options::new()).unwrap();
        }
    }
}
