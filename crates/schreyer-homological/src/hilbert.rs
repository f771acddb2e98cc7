//! What the leading terms of a module decide: its Hilbert series and polynomial, dimension and degree.

use std::collections::BTreeMap;
use std::sync::Arc;

use schreyer_groebner::series_of_leading_terms;
use schreyer_poly::{Error, Grading, HilbertSeries};
use schreyer_resolution::internal::by_primes;
use schreyer_rings::{AnyElement, AnyRing, Integer, Rational, Rationals};

use crate::engine::Engine;
use crate::module::Module;
use crate::ring::QuotientRing;
use crate::series::{Numerator, difference};
use crate::values::{
    FreeModule, Matrix, Polynomial, PolynomialRing, concrete, erased, weighted_ring,
};

impl Module {
    /// The Hilbert series, with a factor in the denominator for each variable. The module must be
    /// graded.
    ///
    /// Over Q it is computed modulo primes until two agree, unless the engine has `certain` set.
    pub fn hilbert_series(&self, engine: &Engine) -> Result<HilbertSeries, Error> {
        let series = self.cache.series.get_or_compute(engine, || {
            let table = self.cache.betti_table.get(engine).filter(|start| {
                start.known_length == usize::MAX && self.ring().is_polynomial_ring()
            });
            match table {
                Some(start) => {
                    HilbertSeries::from_betti_table(self.ring().ambient().grading(), &start.value)
                }
                None => self.series_by_groebner_bases(engine),
            }
        })?;
        Ok(HilbertSeries::clone(&series))
    }

    fn series_by_groebner_bases(&self, engine: &Engine) -> Result<HilbertSeries, Error> {
        let series =
            |columns: &Matrix| series_of_leading_terms(&engine.basis(columns)?, engine.control());
        let is_rational = matches!(self.ring().ambient().coefficients(), AnyRing::Rationals(_));
        if is_rational && engine.options().allows_chance() {
            return self.series_from(&|columns| {
                by_primes(&concrete(columns)?, &|image| series(&erased(image)?))
            });
        }
        self.series_from(&series)
    }

    /// The series of F/U minus that of F/V, given a way to the series of a cokernel.
    pub(crate) fn series_from(
        &self,
        of_cokernel: &dyn Fn(&Matrix) -> Result<HilbertSeries, Error>,
    ) -> Result<HilbertSeries, Error> {
        self.check_graded()?;
        let [relations, whole] = self.spans()?;
        difference(&of_cokernel(&relations)?, &of_cokernel(&whole)?)
    }

    /// The polynomial in Q\[i\] whose value is the dimension in each high degree i. The module must be
    /// graded, and each variable of degree 1.
    pub fn hilbert_polynomial(&self, engine: &Engine) -> Result<Polynomial, Error> {
        let variables = self.ring().ambient().variable_count();
        if *self.ring().ambient().grading() != Grading::standard(variables) {
            return Err(Error::Hypothesis("a Hilbert polynomial needs variables of degree 1"));
        }
        let ring = PolynomialRing::new(&Rationals.into(), ["i"])?;
        let number = |n: Rational| ring.constant(AnyElement::Fraction(n));
        let i = &ring.variables()[0];
        let mut sum = number(0.into());
        // Tᵈ/(1 − T)ⁿ has the binomial of i − d + n − 1 over n − 1 in degree i.
        let series = self.hilbert_series(engine)?;
        for (degree, coefficient) in series.numerator().filter(|_| variables > 0) {
            engine.control().check()?;
            let mut term = number(coefficient.into());
            for k in 1..variables as i64 {
                let factor = i + number((k - degree[0]).into());
                term = term * factor * number(Rational::from(1) / Rational::from(k));
            }
            sum = sum + term;
        }
        Ok(sum)
    }

    /// The Krull dimension. `None` stands for the zero module.
    pub fn dimension(&self, engine: &Engine) -> Result<Option<usize>, Error> {
        let variables = self.ring().ambient().variable_count();
        Ok(self.numerator(engine)?.order_at_one().map(|(order, _)| variables - order))
    }

    /// The degree, or multiplicity: h(1), if the numerator of the Hilbert series is (1 − T)ᶜ · h(T) and
    /// h(1) ≠ 0. Without a grading it is that of the leading terms in reverse lex.
    pub fn degree(&self, engine: &Engine) -> Result<Integer, Error> {
        let value = self.numerator(engine)?.order_at_one().map(|(_, value)| value.numerator());
        Ok(value.unwrap_or_else(|| 0.into()))
    }

    /// The rank, if the ring is a domain: the multiplicity of the module over that of the ring, or 0 if
    /// its dimension is lower. Fails if that is not an integer.
    pub fn rank(&self, engine: &Engine) -> Result<usize, Error> {
        let ring = self.ring();
        if self.is_free() {
            return Ok(self.ambient().rank());
        } else if ring.is_polynomial_ring()
            && matches!(ring.ambient().coefficients(), AnyRing::Integers(_))
        {
            let rational = |matrix| crate::matrices::with_coefficients(matrix, &Rationals.into());
            let (generators, relations) =
                (rational(self.generators())?, rational(self.relations())?);
            let ring = QuotientRing::new(generators.ring())?;
            return Self::subquotient(&ring, &generators, &relations)?.rank(engine);
        }
        let whole = Self::free(ring, ring.rank_one())?;
        if self.dimension(engine)?.is_none() || self.dimension(engine)? < whole.dimension(engine)? {
            return Ok(0);
        }
        let (own, unit) = (self.degree(engine)?, whole.degree(engine)?);
        let rank = (&own / &unit).to_i64().filter(|_| own % unit == 0.into());
        let rank = rank.and_then(|rank| rank.try_into().ok());
        rank.ok_or(Error::Hypothesis("this module has no rank, since its ring is no domain"))
    }

    /// Generators of U and of V over the polynomial ring, in reverse lex.
    fn spans(&self) -> Result<[Matrix; 2], Error> {
        if !self.ring().is_over_field() {
            return Err(Error::Hypothesis(
                "dimensions and Hilbert series need coefficients in a field",
            ));
        }
        let whole =
            if self.is_cokernel() { self.generators().clone() } else { self.spanning_set()? };
        Ok([self.ring().in_reverse_lex(self.relations())?, self.ring().in_reverse_lex(&whole)?])
    }

    /// The numerator of the series of the leading terms, graded by the weights of their order.
    fn numerator(&self, engine: &Engine) -> Result<Arc<Numerator>, Error> {
        self.cache.numerator.get_or_compute(engine, || {
            if self.check_graded().is_err() {
                return self.numerator_of_leading_terms(engine);
            }
            let series = self.hilbert_series(engine)?;
            let mut terms = BTreeMap::<_, i64>::new();
            for (degree, coefficient) in series.numerator() {
                let too_large = Error::Limit("the Hilbert series of this module is too large");
                let heft = series.grading().heft_of(degree).ok_or(too_large.clone())?;
                let sum = terms.entry(heft).or_default();
                *sum = sum.checked_add(coefficient).ok_or(too_large)?;
            }
            Ok(Numerator(terms.into_iter().collect()))
        })
    }

    fn numerator_of_leading_terms(&self, engine: &Engine) -> Result<Numerator, Error> {
        let (weights, offsets) = self.ambient().weights();
        let ring = weighted_ring(self.ring().ambient().coefficients(), &weights)?;
        let module = FreeModule::with_degrees(&ring, offsets.iter().map(|&offset| [offset]))?;
        let series = |columns: &Matrix| {
            let leads = crate::matrices::leading_terms(&engine.basis(columns)?)?.into_columns();
            let leads = leads.iter().map(|lead| lead.map_positions(&module, Some));
            let leads = Matrix::new(&module, leads.collect::<Result<_, _>>()?)?;
            series_of_leading_terms(&leads, engine.control())
        };
        let [relations, whole] = self.spans()?;
        Numerator::of_difference(&series(&relations)?, &series(&whole)?)
    }
}
