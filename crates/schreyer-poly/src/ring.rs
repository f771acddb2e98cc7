//! Polynomial rings.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use schreyer_rings::Ring;

use crate::grading::weigh;
use crate::terms::TermList;
use crate::{Error, Grading, MonomialOrder, Polynomial, Stage, order};

/// The maximum number of variables of a ring.
pub const MAX_VARIABLES: usize = 1 << 14;

/// A polynomial ring, with a monomial order and a grading. Clones are cheap.
///
/// ```
/// use schreyer_poly::{MonomialOrder, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(&Rationals, ["x", "y"])?;
/// assert_eq!(ring.parse("x + y^2")?.to_string(), "y^2+x");
/// let lex = ring.with_order(MonomialOrder::lex())?;
/// assert_eq!(lex.parse("x + y^2")?.to_string(), "x+y^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolynomialRing<R: Ring>(Arc<Inner<R>>);

#[derive(Clone, Debug)]
struct Inner<R: Ring> {
    coefficients: R,
    names: Vec<String>,
    by_name: HashMap<String, usize>,
    order: MonomialOrder,
    stages: Vec<Stage>,
    grading: Grading,
}

impl<R: Ring> PolynomialRing<R> {
    /// The ring in these variables, with the graded reverse lexicographic order and the standard
    /// grading.
    pub fn new(
        coefficients: &R,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, Error> {
        let names: Vec<String> =
            names.into_iter().take(MAX_VARIABLES + 1).map(Into::into).collect();
        if names.len() > MAX_VARIABLES {
            return Err(Error::Limit("a ring has at most 16384 variables"));
        }
        let mut by_name = HashMap::new();
        for (index, name) in names.iter().enumerate() {
            if by_name.insert(name.clone(), index).is_some() {
                return Err(Error::RepeatedVariable(name.clone()));
            }
        }
        let order = MonomialOrder::default();
        let grading = Grading::standard(names.len());
        let stages = order.stages(names.len())?;
        Ok(Self(Arc::new(Inner {
            coefficients: coefficients.clone(),
            names,
            by_name,
            order,
            stages,
            grading,
        })))
    }

    /// The ring with another monomial order.
    pub fn with_order(&self, order: MonomialOrder) -> Result<Self, Error> {
        let stages = order.stages(self.variable_count())?;
        Ok(Self(Arc::new(Inner { order, stages, ..Inner::clone(&self.0) })))
    }

    /// The ring with another grading.
    pub fn with_grading(&self, grading: Grading) -> Result<Self, Error> {
        let fits = grading.rank() > 0
            && grading.rows().iter().all(|row| row.len() == self.variable_count());
        Error::unless_equal(fits, true, "numbers of variables and of degrees")?;
        Ok(Self(Arc::new(Inner { grading, ..Inner::clone(&self.0) })))
    }

    /// The ring with other coefficients.
    pub fn with_coefficients<S: Ring>(&self, coefficients: &S) -> PolynomialRing<S> {
        let Inner { names, by_name, order, stages, grading, .. } = Inner::clone(&self.0);
        PolynomialRing(Arc::new(Inner {
            coefficients: coefficients.clone(),
            names,
            by_name,
            order,
            stages,
            grading,
        }))
    }

    /// The ring of the coefficients.
    #[inline]
    pub fn coefficients(&self) -> &R {
        &self.0.coefficients
    }

    /// The number of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.names.len()
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The index of the variable with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.0.by_name.get(name).copied()
    }

    /// The monomial order.
    pub fn order(&self) -> &MonomialOrder {
        &self.0.order
    }

    /// The monomial order, spelled out for these variables.
    #[inline]
    pub fn stages(&self) -> &[Stage] {
        &self.0.stages
    }

    /// The grading.
    pub fn grading(&self) -> &Grading {
        &self.0.grading
    }

    /// Compares two monomials.
    ///
    /// # Panics
    /// If one has too few exponents.
    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        // Fast path for weighted reverse lex, the usual order.
        if let [Stage::Weights(0, weights), Stage::ReverseLex(all)] = self.stages() {
            let a = &a[..all.end];
            let b = &b[..all.end];
            return weigh(weights, a)
                .cmp(&weigh(weights, b))
                .then_with(|| b.iter().rev().cmp(a.iter().rev()));
        }
        order::compare(self.stages(), 0, |i| i64::from(a[i]) - i64::from(b[i]))
    }

    /// The sum of terms, each a coefficient and its exponents, in any order.
    pub fn polynomial<E: AsRef<[u32]>>(
        &self,
        terms: impl IntoIterator<Item = (R::Element, E)>,
    ) -> Result<Polynomial<R>, Error> {
        let mut list = TermList::new(self.variable_count());
        terms.into_iter().try_for_each(|(coefficient, exponents)| {
            list.push(coefficient, exponents.as_ref(), 0)
        })?;
        Ok(Polynomial::collect(self, list))
    }

    /// A constant polynomial.
    pub fn constant(&self, value: R::Element) -> Polynomial<R> {
        self.monomial(value, None)
    }

    /// The variables, as polynomials.
    pub fn variables(&self) -> Vec<Polynomial<R>> {
        (0..self.variable_count())
            .map(|index| self.monomial(self.coefficients().one(), Some(index)))
            .collect()
    }

    fn monomial(&self, coefficient: R::Element, variable: Option<usize>) -> Polynomial<R> {
        let mut list = TermList::new(self.variable_count());
        list.push_unchecked(
            coefficient,
            (0..self.variable_count()).map(|i| u32::from(Some(i) == variable)),
            0,
        );
        Polynomial::collect(self, list)
    }

    /// Parses a polynomial such as `(x + y)^2 - 3/2*x*z`.
    pub fn parse(&self, text: &str) -> Result<Polynomial<R>, crate::ParseError> {
        crate::Parser::new(self).whole(text)
    }
}

impl<R: Ring> PartialEq for PolynomialRing<R> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        // The stages decide how monomials compare, however the order was written.
        Arc::ptr_eq(a, b)
            || (&a.coefficients, &a.names, &a.stages, &a.grading)
                == (&b.coefficients, &b.names, &b.stages, &b.grading)
    }
}

impl<R: Ring> fmt::Display for PolynomialRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.coefficients(), self.names().join(", "))
    }
}
