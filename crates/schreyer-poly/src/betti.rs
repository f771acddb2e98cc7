//! Graded Betti numbers.

use schreyer_rings::Integer;

use crate::grading::Grading;
use std::collections::BTreeMap;

/// How many generators each module of a graded free resolution has in each degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BettiTable {
    pub(crate) grading_rank: usize,
    /// The index and the count of each non-zero number; `degrees` runs in step.
    pub(crate) numbers: Vec<(usize, u64)>,
    pub(crate) degrees: Vec<i64>,
}

/// One non-zero entry of a [`BettiTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BettiNumber<'a> {
    /// The homological index: 0 for generators, 1 for relations, and so on.
    pub index: usize,
    /// The degree.
    pub degree: &'a [i64],
    /// The number of generators with this index and degree.
    pub count: u64,
}

impl BettiTable {
    /// Builds a table from triples of a homological index, a degree and a count. Counts with equal
    /// index and degree are added.
    ///
    /// # Panics
    /// If a degree does not have `grading_rank` coordinates.
    pub fn from_entries(
        grading_rank: usize,
        entries: impl IntoIterator<Item = (usize, Vec<i64>, u64)>,
    ) -> Self {
        let mut counts = BTreeMap::<_, u64>::new();
        entries.into_iter().for_each(|(index, degree, count)| {
            *counts.entry((index, degree)).or_default() += count
        });
        let mut table = Self { grading_rank, ..Self::default() };
        for ((index, degree), count) in counts.into_iter().filter(|&(_, count)| count > 0) {
            assert_eq!(degree.len(), grading_rank, "a degree has the wrong length");
            table.numbers.push((index, count));
            table.degrees.extend(degree);
        }
        table
    }

    /// The projective dimension: the highest index with a non-zero Betti number. `None` for the
    /// zero module.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.numbers.last().map(|&(index, _)| index)
    }

    /// The depth over a ring with the given number of variables, by the Auslander–Buchsbaum
    /// formula.
    pub fn depth(&self, variables: usize) -> Option<usize> {
        variables.checked_sub(self.projective_dimension()?)
    }

    /// The codimension of the module, if this is its whole table over a polynomial ring with this grading.
    /// `None` stands for the zero module.
    ///
    /// It is the order to which the numerator of the Hilbert series vanishes at 1: the least k for which the
    /// alternating sum of the k-th powers of the degrees is not zero.
    pub fn codimension(&self, grading: &Grading) -> Option<usize> {
        let mut terms = Vec::new();
        for number in self.iter() {
            let count = Integer::from(i64::try_from(number.count).ok()?);
            let degree = Integer::from(grading.heft_of(number.degree)?);
            terms.push((if number.index % 2 == 0 { count } else { -count }, degree));
        }
        (0..=self.projective_dimension()?).find(|_| {
            let sum = terms.iter().fold(Integer::from(0), |sum, (term, _)| sum + term);
            terms.iter_mut().for_each(|(term, degree)| *term = &*term * &*degree);
            sum != Integer::from(0)
        })
    }

    /// The maximum of degree − index over the non-zero entries, if degrees are single numbers. In
    /// the standard grading this is the Castelnuovo–Mumford regularity.
    pub fn regularity(&self) -> Option<i64> {
        let rows = self
            .iter()
            .filter(|_| self.grading_rank == 1)
            .map(|number| number.degree[0] - number.index as i64);
        rows.max()
    }

    /// The number of coordinates of a degree.
    pub fn grading_rank(&self) -> usize {
        self.grading_rank
    }

    /// The non-zero numbers, by index and then lexicographically by degree.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = BettiNumber<'_>> + Clone {
        let n = self.grading_rank;
        self.numbers.iter().enumerate().map(move |(i, &(index, count))| BettiNumber {
            index,
            degree: &self.degrees[i * n..][..n],
            count,
        })
    }

    /// The rank of each free module, up to the last that is not zero.
    pub fn totals(&self) -> Vec<u64> {
        let mut totals = vec![0; self.projective_dimension().map_or(0, |last| last + 1)];
        self.numbers.iter().for_each(|&(index, count)| totals[index] += count);
        totals
    }
}
