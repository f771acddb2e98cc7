//! Buchberger's algorithm on graded vectors over a field, kept plain so that it can be trusted.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_poly::{Error, FreeComplex, FreeModule, HilbertSeries, Matrix, Vector};
use schreyer_rings::{Field, Ring};

use super::division::{Divisors, Sum};
use super::pairs::Pair;
use crate::engine::Degrees;
use crate::{Options, hilbert};

/// A graded submodule, known up to the degree limit of the options that it was computed with. No
/// other option but the control counts.
#[derive(Debug)]
pub struct GradedSpan<F: Field> {
    basis: Divisors<F>,
    /// Of the module of the leading terms.
    series: Numerator,
    needed: usize,
    limit: Option<Vec<i64>>,
}

/// The result of [`GradedSpan::compare`] for the columns of a map.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// They generate the whole of the larger module.
    pub generates: bool,
    /// If they do, none is a combination of the others.
    pub is_minimal: bool,
}

/// The numerator of a Hilbert series, with no zero coefficient and no term beyond the degree limit.
/// No variable has a negative degree under a limit, so such terms do not bear on the degrees within.
#[derive(Clone, Debug, Default, PartialEq)]
struct Numerator(BTreeMap<Vec<i64>, i64>);

fn is_within(degree: &[i64], limit: Option<&[i64]>) -> bool {
    limit.is_none_or(|limit| degree.iter().zip(limit).all(|(d, most)| d <= most))
}

impl Numerator {
    fn add(&mut self, series: &HilbertSeries, limit: Option<&[i64]>) -> Result<(), Error> {
        const TOO_LARGE: Error =
            Error::Limit("a coefficient of a Hilbert series must be below 2^63 in size");
        for (degree, coefficient) in series.numerator().filter(|term| is_within(term.0, limit)) {
            let old = self.0.remove(degree).unwrap_or(0);
            let sum = old.checked_add(coefficient).ok_or(TOO_LARGE)?;
            if sum != 0 {
                self.0.insert(degree.to_vec(), sum);
            }
        }
        Ok(())
    }

    fn agrees_at(&self, other: &Self, degree: &[i64]) -> bool {
        self.0.get(degree) == other.0.get(degree)
    }
}

/// The work of one weight, in the order in which it is done.
struct Stage<F: Field> {
    pairs: Vec<Pair<F>>,
    columns: Vec<usize>,
}

impl<F: Field> Default for Stage<F> {
    fn default() -> Self {
        Self { pairs: Vec::new(), columns: Vec::new() }
    }
}

impl<F: Field> GradedSpan<F> {
    /// The image of two graded maps with one target.
    pub fn new(first: &Matrix<F>, second: &Matrix<F>, options: &Options) -> Result<Self, Error> {
        Self::complete(&first.concatenate(second)?, first.columns().len(), None, options)
    }

    /// Compares the image of a graded map with a module that is known to hold it, and has the Hilbert
    /// series `larger`. The two are equal exactly if their series are.
    pub fn compare(
        map: &Matrix<F>,
        larger: &HilbertSeries,
        options: &Options,
    ) -> Result<Comparison, Error> {
        let mut bound = Numerator::default();
        bound.add(larger, options.degree_limit.as_deref())?;
        let span = Self::complete(map, 0, Some(&bound), options)?;
        Ok(Comparison {
            generates: span.series == bound,
            is_minimal: span.needed == map.columns().len(),
        })
    }

    /// The Hilbert series of the submodule itself, not of the quotient by it.
    pub fn series(&self) -> Result<HilbertSeries, Error> {
        let mut series = HilbertSeries::zero(self.basis.module().ring().grading());
        for (degree, &coefficient) in &self.series.0 {
            series.add_term(degree, coefficient)?;
        }
        Ok(series)
    }

    /// How many columns of the second map are needed to generate the module with the first.
    pub fn needed(&self) -> usize {
        self.needed
    }

    /// Whether it holds those columns of a graded map that are within the limit.
    pub fn contains(&self, map: &Matrix<F>, control: &Control) -> Result<bool, Error> {
        let vectors = within(map, self.limit.as_deref())?.with_target(self.basis.module())?;
        Ok(self.basis.divide(vectors.columns(), control)?.iter().all(Vector::is_zero))
    }

    /// Degree by degree: first the S-pairs, and then the columns. A column that still has a remainder
    /// is no combination of those before it; such columns from `counted` on are counted.
    ///
    /// Where the leading terms have reached the `bound`, each further S-pair would divide to zero, and
    /// is skipped (Traverso). A pair that is skipped wrongly leaves the series short of the bound, so
    /// this cannot make a false claim pass.
    fn complete(
        map: &Matrix<F>,
        counted: usize,
        bound: Option<&Numerator>,
        options: &Options,
    ) -> Result<Self, Error> {
        map.check_graded()?;
        let control = &options.control;
        let module = map.target().with_reverse_lex_order()?;
        let map = map.with_target(&module)?;
        let degrees = Degrees::new(&map, options.degree_limit.as_deref())?;
        let mut span = Self {
            basis: Divisors::new(&module, Vec::new()),
            series: Numerator::default(),
            needed: 0,
            limit: options.degree_limit.clone(),
        };

        let mut stages = BTreeMap::<i64, Stage<F>>::new();
        for (index, column) in map.columns().iter().enumerate() {
            if let Some(weight) = degrees.of_vector(column) {
                stages.entry(weight).or_default().columns.push(index);
            }
        }
        let phase = control.phase("verifying", None);
        while let Some((_, stage)) = stages.pop_first() {
            let mut sum = Sum::new(&module);
            let mut new_pairs = Vec::new();
            for pair in stage.pairs {
                let (exponents, position) = pair.monomial(&span.basis);
                let degree: Vec<i64> = module.degree_of(&exponents, position).collect();
                if !bound.is_some_and(|bound| bound.agrees_at(&span.series, &degree)) {
                    pair.add_to(&mut sum, &span.basis)?;
                    span.insert_remainder(&mut sum, &mut new_pairs, control)?;
                    phase.advance(1)?;
                }
            }
            for index in stage.columns {
                sum.add(&map.columns()[index])?;
                let is_new = span.insert_remainder(&mut sum, &mut new_pairs, control)?;
                span.needed += usize::from(is_new && index >= counted);
                phase.advance(1)?;
            }
            for pair in new_pairs {
                let (exponents, position) = pair.monomial(&span.basis);
                if let Some(weight) = degrees.of(&exponents, position)
                    && !pair.is_coprime(&span.basis)
                {
                    stages.entry(weight).or_default().pairs.push(pair);
                }
            }
        }
        Ok(span)
    }

    /// Adds the remainder of the sum to the basis and lists its pairs. Returns whether the
    /// remainder was non-zero.
    fn insert_remainder(
        &mut self,
        sum: &mut Sum<'_, F>,
        new_pairs: &mut Vec<Pair<F>>,
        control: &Control,
    ) -> Result<bool, Error> {
        let remainder = sum.remainder(&self.basis, control)?;
        let ring = remainder.ring();
        let inverse =
            remainder.leading_term().and_then(|t| ring.coefficients().inverse(t.coefficient));
        let (Some(inverse), Some(degree)) = (inverse, remainder.degree()) else { return Ok(false) };
        self.basis.push(remainder.scale(&inverse));

        // The new leading terms are the multiples of this one by what lies outside the colon ideal of
        // the earlier ones. The multipliers of the pairs are that ideal's minimal generators.
        let mut pairs = Pair::ending_at(&self.basis, self.basis.len() - 1);
        let colon = pairs.iter().map(|pair| pair.multiplier.clone()).collect();
        let gained = hilbert::of_quotients(ring.grading(), vec![(colon, degree)], control)?;
        self.series.add(&gained, self.limit.as_deref())?;
        new_pairs.append(&mut pairs);
        Ok(true)
    }
}

/// The Hilbert series of a graded free module.
pub fn free_series<R: Ring>(module: &FreeModule<R>) -> Result<HilbertSeries, Error> {
    HilbertSeries::from_betti_table(
        module.ring().grading(),
        &FreeComplex::new(module).betti_table(),
    )
}

/// The columns that are within a degree limit, or all of them if there is none.
pub fn within<R: Ring>(map: &Matrix<R>, limit: Option<&[i64]>) -> Result<Matrix<R>, Error> {
    Degrees::new(map, limit)?;
    let columns = 0..map.columns().len();
    let kept: Vec<usize> = columns.filter(|&j| is_within(map.source().degree(j), limit)).collect();
    map.select(&kept)
}
