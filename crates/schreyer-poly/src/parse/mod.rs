//! Reading polynomials, in two steps. Text becomes [`Formulas`], which know no coefficient ring, so
//! that a grammar is compiled once. Only their [`Expansion`] is compiled for each ring.

mod expansion;
mod formula;
mod grammar;
mod growth;

use schreyer_rings::Ring;

pub use self::expansion::Expansion;
pub use self::formula::{Formula, Formulas, Product, Sum};
pub use self::grammar::{Grammar, name_length};
use crate::{Polynomial, PolynomialRing};

/// Why a text is not a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct ParseError {
    offset: usize,
    cause: String,
    is_limit: bool,
}

impl ParseError {
    /// The byte offset of the error in the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the text may be right, but is too large to expand.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }

    fn invalid(offset: usize, cause: impl ToString) -> Self {
        Self { offset, cause: cause.to_string(), is_limit: false }
    }

    fn limit(offset: usize, cause: impl ToString) -> Self {
        Self { offset, cause: cause.to_string(), is_limit: true }
    }
}

type Parsed<T> = Result<T, ParseError>;

type Names<'a, R> = &'a dyn Fn(&str) -> Option<Polynomial<R>>;

/// Reads sums, products, powers and brackets of integers and variables, and quotients by constants.
/// A number may stand directly before a variable or a bracket, as in `2x`.
#[derive(Clone, Copy)]
pub struct Parser<'a, R: Ring> {
    ring: &'a PolynomialRing<R>,
    names: Option<Names<'a, R>>,
    short_monomials: bool,
}

impl<'a, R: Ring> Parser<'a, R> {
    /// A parser for one ring.
    pub fn new(ring: &'a PolynomialRing<R>) -> Self {
        Self { ring, names: None, short_monomials: false }
    }

    /// Asks `names` for the value of each name that is not a variable.
    pub fn with_names(self, names: &'a dyn Fn(&str) -> Option<Polynomial<R>>) -> Self {
        Self { names: Some(names), ..self }
    }

    /// Also reads Singular's spellings: `3x2y` for `3*x^2*y`, `1/2x` for `1/2*x`, `2/3^2` for
    /// `(2/3)^2`, and `x(1)` for the variable `x_1`.
    pub fn with_short_monomials(self) -> Self {
        Self { short_monomials: true, ..self }
    }

    /// Reads all of `text`.
    pub fn whole(&self, text: &str) -> Result<Polynomial<R>, ParseError> {
        let (polynomial, end) = self.prefix(text)?;
        grammar::expect_end(text, end)?;
        Ok(polynomial)
    }

    /// Reads the longest polynomial at the start of `text`, and gives the byte at which it ends.
    pub fn prefix(&self, text: &str) -> Result<(Polynomial<R>, usize), ParseError> {
        let variables = |name: &str| self.ring.index_of(name);
        let names = self.names.unwrap_or(&|_| None);
        let has_value =
            |name: &str| self.ring.coefficients().named(name).is_some() || names(name).is_some();
        let mut grammar = Grammar::new(&variables);
        if self.short_monomials {
            grammar = grammar.with_short_monomials(&has_value);
        }
        let mut formulas = Formulas::default();
        let (formula, end) = grammar.prefix(text, 0, &mut formulas)?;
        let mut expansion = Expansion::new(&formulas, self.ring, &[formula], names, usize::MAX)?;
        Ok((expansion.polynomial(formula)?, end))
    }
}

impl<R: Ring> std::fmt::Debug for Parser<'_, R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parser").field("ring", self.ring).finish_non_exhaustive()
    }
}
