//! Invariants that follow from the cones alone, without computing syzygies.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_poly::{BettiTable, Error, Grading, HilbertSeries};
use schreyer_rings::{Field, Rational, Rationals, Ring};

use crate::Decomposition;
use crate::cone::members;
use crate::decomposition::{BEYOND_THE_LIMIT, is_within};

const TOO_MANY: Error = Error::Limit("a rank or a dimension must be below 2^63");

/// Bounds for a non-zero quotient F/U (Corollary 11).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// An upper bound on the projective dimension.
    pub projective_dimension: usize,
    /// An upper bound on the Castelnuovo–Mumford regularity, if the grading is the standard one.
    pub regularity: Option<i64>,
    /// A lower bound on the depth.
    pub depth: usize,
    /// Whether the bounds are the exact values, as they are for a Pommaret basis under graded
    /// reverse lex.
    pub are_exact: bool,
}

impl<F: Field> Decomposition<F> {
    /// The ranks of the induced resolution and of the Morse resolution (Theorem 10): a basis vector
    /// for each generator and each set of its non-multiplicative variables.
    pub fn ranks(&self, control: &Control) -> Result<BettiTable, Error> {
        self.ranks_up_to(usize::MAX, control)
    }

    /// The ranks up to an index of at least 1. Later ones may be too large to count.
    pub(crate) fn ranks_up_to(&self, last: usize, control: &Control) -> Result<BettiTable, Error> {
        self.generators.check_graded()?;
        let grading = self.generators.ring().grading();
        let degree_of = |variable: usize| {
            grading.rows().iter().map(|row| i64::from(row[variable])).collect::<Vec<_>>()
        };
        let mut shapes = BTreeMap::<_, i64>::new();
        for (cone, degree) in self.cones.iter().zip(self.generators.source().degrees()) {
            let mut steps: Vec<_> = members(cone.non_multiplicative).map(degree_of).collect();
            steps.sort_unstable();
            *shapes.entry((degree, steps)).or_default() += 1;
        }
        let add = |counts: &mut BTreeMap<_, i64>, key, count| {
            let sum = counts.entry(key).or_default();
            sum.checked_add(count).map(|new| *sum = new).ok_or(TOO_MANY)
        };
        let mut all = BTreeMap::new();
        for degree in self.generators.target().degrees() {
            add(&mut all, (0, degree.to_vec()), 1)?;
        }
        for ((degree, steps), count) in shapes {
            let mut own = BTreeMap::from([((1, degree.to_vec()), count)]);
            for step in steps {
                control.check()?;
                for ((index, degree), count) in own.clone() {
                    add(
                        &mut own,
                        (index + 1, degree.iter().zip(&step).map(|(a, b)| a + b).collect()),
                        count,
                    )?;
                }
                own.retain(|(index, degree), _| {
                    *index <= last && is_within(degree.iter().copied(), &self.limit)
                });
                if own.len().max(all.len()) >> 22 != 0 {
                    return Err(Error::Limit(
                        "the resolution has generators in 2^22 degrees or more",
                    ));
                }
            }
            own.into_iter().try_for_each(|(key, count)| add(&mut all, key, count))?;
        }
        all.retain(|(_, degree), _| is_within(degree.iter().copied(), &self.limit));
        Ok(BettiTable::from_entries(
            grading.rank(),
            all.into_iter().map(|((index, degree), count)| (index, degree, count as u64)),
        ))
    }

    /// The Hilbert series of F/U (Remark 2).
    pub fn hilbert_series(&self, control: &Control) -> Result<HilbertSeries, Error> {
        self.check_whole()?;
        HilbertSeries::from_betti_table(self.generators.ring().grading(), &self.ranks(control)?)
    }

    /// The dimension of F/U in one degree of the standard grading.
    pub fn hilbert_function(&self, degree: i64) -> Result<u64, Error> {
        if !is_within([degree], &self.limit) {
            return Err(BEYOND_THE_LIMIT);
        }
        let dimension = |(start, variables): (i64, usize)| {
            let rest = i128::from(degree) - i128::from(start);
            if rest < 0 || variables == 0 {
                return Some(i128::from(rest == 0));
            }
            (1..variables as i128)
                .try_fold(1, |count: i128, i| Some(count.checked_mul(rest + i)? / i))
        };
        let add = |sum: i128, (cone, count): (_, i64)| {
            sum.checked_add(dimension(cone)?.checked_mul(count.into())?)
        };
        let sum = self.signed_cones()?.into_iter().try_fold(0, add);
        sum.and_then(|sum| i64::try_from(sum).ok()).map(|sum| sum as u64).ok_or(TOO_MANY)
    }

    /// The coefficients of the Hilbert polynomial of F/U in the standard grading, from the constant
    /// term up to the last that is not zero.
    pub fn hilbert_polynomial(&self) -> Result<Vec<Rational>, Error> {
        self.check_whole()?;
        let q = Rationals;
        let mut sum = vec![Rationals.zero(); self.generators.ring().variable_count()];
        for ((start, variables), count) in
            self.signed_cones()?.into_iter().filter(|((_, variables), _)| *variables > 0)
        {
            // The binomial coefficient is the product of the (t − start + i) / i.
            let mut product = vec![q.integer(count)];
            for i in 1..variables as i64 {
                let mut next = [&[q.zero()], &product[..]].concat();
                next.iter_mut()
                    .zip(&product)
                    .for_each(|(sum, c)| q.add_product(sum, c, &q.integer(i - start)));
                product = next.iter().filter_map(|c| q.divide(c, &q.integer(i))).collect();
            }
            sum.iter_mut().zip(&product).for_each(|(sum, c)| *sum = q.add(sum, c));
        }
        sum.truncate(sum.iter().rposition(|c| !q.is_zero(c)).map_or(0, |last| last + 1));
        Ok(sum)
    }

    /// The bounds of Corollary 11, or `None` if F/U is zero.
    pub fn invariants(&self) -> Result<Option<Invariants>, Error> {
        self.check_whole()?;
        self.generators.check_graded()?;
        // A generator whose cone is a whole summand only cancels that summand.
        let module = self.generators.target();
        let n = self.generators.ring().variable_count();
        let is_summand = |index: usize| {
            self.cones[index].non_multiplicative == 0
                && self.cones[index].head.iter().all(|&e| e == 0)
        };
        let kept: Vec<_> = (0..module.rank())
            .filter(|&row| !self.tree.find(&vec![0; n], row).is_some_and(is_summand))
            .collect();
        let proper = || (0..self.cones.len()).filter(|&index| !is_summand(index));
        let length = proper()
            .map(|index| self.cones[index].non_multiplicative.count_ones() as usize + 1)
            .max()
            .unwrap_or(0)
            .min(n);
        let rows = proper()
            .map(|index| self.generators.source().degree(index)[0] - 1)
            .chain(kept.iter().map(|&row| module.degree(row)[0]));
        Ok((!kept.is_empty()).then(|| Invariants {
            projective_dimension: length,
            regularity: rows.max().filter(|_| self.is_standard()),
            depth: n - length,
            are_exact: self.has_exact_bounds,
        }))
    }

    fn is_standard(&self) -> bool {
        *self.generators.ring().grading()
            == Grading::standard(self.generators.ring().variable_count())
    }

    fn check_whole(&self) -> Result<(), Error> {
        self.limit.as_ref().map_or(Ok(()), |_| Err(BEYOND_THE_LIMIT))
    }

    /// The cones of F minus the cones of U, counted by degree and by number of multiplicative
    /// variables.
    fn signed_cones(&self) -> Result<BTreeMap<(i64, usize), i64>, Error> {
        self.generators.check_graded()?;
        if !self.is_standard() {
            return Err(Error::Hypothesis(
                "the Hilbert function and polynomial need the standard grading",
            ));
        }
        let n = self.generators.ring().variable_count();
        let mut counts = BTreeMap::new();
        for degree in self.generators.target().degrees() {
            *counts.entry((degree[0], n)).or_default() += 1;
        }
        for (cone, degree) in self.cones.iter().zip(self.generators.source().degrees()) {
            *counts.entry((degree[0], cone.multiplicative_variables().count())).or_default() -= 1;
        }
        Ok(counts)
    }
}
