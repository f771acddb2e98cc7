//! Elements of free modules.

use std::fmt;
use std::sync::Arc;

use schreyer_rings::Ring;

use crate::terms::{self, TermList, Terms, sum_of_products};
use crate::{Error, FreeModule, Polynomial, PolynomialRing, Term};

/// An element of a [`FreeModule`]. It prints as its components, as in `{x*y, 0, -1}`.
///
/// The operators panic if the modules differ or an exponent passes 2³¹ − 1; the `checked_` methods
/// give an error instead.
#[derive(Clone, PartialEq)]
pub struct Vector<R: Ring> {
    pub(crate) module: FreeModule<R>,
    pub(crate) terms: Terms<R>,
}

impl<R: Ring> Vector<R> {
    pub(crate) fn collect(module: &FreeModule<R>, list: TermList<R>) -> Self {
        let terms = list.finish(module.ring().coefficients(), |a, b| module.compare_pooled(a, b));
        Self { module: module.clone(), terms }
    }

    /// The vector with non-zero coefficients at descending indices of a pool of ascending monomials.
    pub(crate) fn from_pool(
        module: &FreeModule<R>,
        pool: &Arc<Vec<u32>>,
        indices: Vec<u32>,
        coefficients: Vec<R::Element>,
    ) -> Self {
        let variables = module.ring().variable_count();
        let terms = Terms { coefficients, indices, pool: pool.clone(), variables };
        Self { module: module.clone(), terms }
    }

    /// The module.
    pub fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    /// The ring.
    pub fn ring(&self) -> &PolynomialRing<R> {
        self.module.ring()
    }

    /// The terms, the leading one first.
    #[inline]
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = Term<'_, R>> + ExactSizeIterator + Clone {
        self.terms.iter()
    }

    /// The largest term.
    pub fn leading_term(&self) -> Option<Term<'_, R>> {
        self.terms().next()
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.coefficients.is_empty()
    }

    /// The degree of the leading term.
    pub fn degree(&self) -> Option<Vec<i64>> {
        self.leading_term()
            .map(|term| self.module.degree_of(term.exponents, term.position).collect())
    }

    /// Whether all terms have this degree.
    pub fn has_degree(&self, degree: &[i64]) -> bool {
        self.terms().all(|term| {
            self.module.degree_of(term.exponents, term.position).eq(degree.iter().copied())
        })
    }

    /// The coefficient of one basis vector.
    pub fn component(&self, position: usize) -> Polynomial<R> {
        let mut list = TermList::new(self.ring().variable_count());
        list.extend(
            self.terms()
                .filter(|term| term.position == position)
                .map(|term| Term { position: 0, ..term }),
        );
        Polynomial::collect(self.ring(), list)
    }

    /// The components that are not zero, as text, by ascending position.
    pub fn printed_components(&self) -> Vec<(usize, String)> {
        // A position in the high half of a word, and the index of a term in the low half.
        let key = |(term, index): (Term<'_, R>, u64)| (term.position as u64) << 32 | index;
        let mut keys: Vec<u64> = self.terms().zip(0..).map(key).collect();
        keys.sort_unstable();
        let mut text = String::new();
        let print = |run: &[u64]| {
            let terms = run.iter().map(|&key| self.terms.get(key as u32 as usize));
            text.clear();
            terms::write(&mut text, self.ring(), terms).ok()?;
            Some(((run[0] >> 32) as usize, text.clone()))
        };
        keys.chunk_by(|a, b| a >> 32 == b >> 32).filter_map(print).collect()
    }

    /// The multiple by a scalar.
    pub fn scale(&self, factor: &R::Element) -> Self {
        let k = self.ring().coefficients();
        Self { module: self.module.clone(), terms: self.terms.map(k, |c| k.mul(c, factor)) }
    }

    /// Over Q, the least multiple with no denominator, and the factor that gives it, unless that is 1.
    pub fn cleared(&self) -> Option<(Self, R::Element)> {
        let Terms { coefficients, indices, pool, variables } = &self.terms;
        let cleared = self.ring().coefficients().clear_denominators(coefficients.iter())?;
        let terms = Terms {
            coefficients: cleared.numerators,
            indices: indices.clone(),
            pool: pool.clone(),
            variables: *variables,
        };
        Some((Self { module: self.module.clone(), terms }, cleared.denominator))
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(&self.module, &other.module, "free modules")?;
        let mut list = TermList::new(self.ring().variable_count());
        list.extend(self.terms().chain(other.terms()));
        Ok(Self::collect(&self.module, list))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// The multiple by a polynomial.
    pub fn checked_mul(&self, factor: &Polynomial<R>) -> Result<Self, Error> {
        Error::unless_equal(self.ring(), factor.ring(), "rings")?;
        let products = factor.terms().map(|factor| (factor, &self.terms));
        let terms =
            sum_of_products(self.ring(), products, |a, b| self.module.compare_pooled(a, b))?;
        Ok(Self { module: self.module.clone(), terms })
    }

    /// The vector in a module over as many variables, with position `i` moved to `place(i)`, or
    /// dropped if that is `None`.
    pub fn map_positions(
        &self,
        module: &FreeModule<R>,
        place: impl Fn(usize) -> Option<usize>,
    ) -> Result<Self, Error> {
        Error::unless_equal(self.ring().coefficients(), module.ring().coefficients(), "rings")?;
        module.vector_from_terms(
            self.terms()
                .filter_map(|t| Some((t.coefficient.clone(), t.exponents, place(t.position)?))),
        )
    }
}

impl<R: Ring> fmt::Display for Vector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut components = vec!["0".to_owned(); self.module.rank()];
        self.printed_components()
            .into_iter()
            .for_each(|(position, text)| components[position] = text);
        write!(f, "{{{}}}", components.join(", "))
    }
}

impl<R: Ring> fmt::Debug for Vector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
