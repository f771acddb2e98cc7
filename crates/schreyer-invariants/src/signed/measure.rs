//! Integer weights on pairs of grades.

use schreyer_control::Control;
use schreyer_persistence::Error;
use schreyer_poly::fine::Grades;

use crate::budget::max_items;

const TOO_LARGE: &str = "the signed barcode is too large to hold in memory: round the grades to fewer values with --bins";

/// A formal sum of pairs of grades. A pair is stored as one grade of twice the length.
#[derive(Clone, Debug)]
pub(super) struct Measure {
    pairs: Grades,
    weights: Vec<i64>,
    /// The maximum number of terms after like terms are collected.
    max_terms: usize,
    /// The number of terms at which like terms are next collected.
    next_collection: usize,
}

impl Measure {
    pub(super) fn new(parameters: usize, control: &Control) -> Self {
        // Collecting holds twice as many terms, their order and the result.
        let max_terms = max_items(4 * (8 * parameters + 16), control);
        let pairs = Grades::new(2 * parameters);
        Self { pairs, weights: Vec::new(), max_terms, next_collection: max_terms.min(1 << 22) }
    }

    pub(super) fn parameters(&self) -> usize {
        self.pairs.parameters() / 2
    }

    pub(super) fn len(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn get(&self, index: usize) -> (&[i32], i64) {
        (self.pairs.get(index), self.weights[index])
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (&[i32], i64)> {
        self.pairs.iter().zip(self.weights.iter().copied())
    }

    /// Fails if this many terms would exceed the memory budget.
    pub(super) fn check_fits(&self, terms: usize) -> Result<(), Error> {
        if terms <= self.max_terms {
            Ok(())
        } else {
            Err(schreyer_poly::Error::Limit(TOO_LARGE).into())
        }
    }

    pub(super) fn add(&mut self, pair: &[i32], weight: i64) -> Result<(), Error> {
        self.pairs.push(pair);
        self.weights.push(weight);
        if self.len() > self.next_collection {
            self.collect()?;
            self.next_collection = self.next_collection.max(2 * self.len());
        }
        Ok(())
    }

    pub(super) fn add_all(&mut self, other: &Self) -> Result<(), Error> {
        other.iter().try_for_each(|(pair, weight)| self.add(pair, weight))
    }

    /// Sorts the pairs lexicographically, and leaves none twice and no weight of zero.
    pub(super) fn collect(&mut self) -> Result<(), Error> {
        let axes: Vec<usize> = (0..self.pairs.parameters()).collect();
        let order = self.pairs.order_by(&axes);
        let pair = |index: u32| self.pairs.get(index as usize);
        let mut pairs = Grades::new(axes.len());
        let mut weights = Vec::new();
        for run in order.chunk_by(|&a, &b| pair(a) == pair(b)) {
            let weight = run.iter().map(|&index| self.weights[index as usize]).sum();
            if weight != 0 {
                pairs.push(pair(run[0]));
                weights.push(weight);
            }
        }
        self.pairs = pairs;
        self.weights = weights;
        self.check_fits(self.len())
    }
}

/// Term by term, so both must be collected.
impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        self.pairs == other.pairs && self.weights == other.weights
    }
}
