//! Sums of terms: what polynomials and vectors have in common.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::sync::Arc;

use schreyer_rings::Ring;

use crate::packed::Table;
use crate::{Error, PolynomialRing};

/// The largest exponent.
pub const MAX_EXPONENT: u32 = i32::MAX as u32;

/// A term of a polynomial or of a vector.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Term<'a, R: Ring> {
    /// The coefficient, which is not zero.
    pub coefficient: &'a R::Element,
    /// The exponent of each variable.
    pub exponents: &'a [u32],
    /// The index of the basis vector; 0 in a polynomial.
    pub position: usize,
}

impl<R: Ring> Clone for Term<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: Ring> Copy for Term<'_, R> {}

impl<R: Ring> Term<'_, R> {
    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&exponent| exponent == 0)
    }
}

/// Non-zero terms in descending order.
///
/// The elements of a large Gröbner basis have mostly the same monomials, so those lie in a pool
/// that can be shared.
#[derive(Clone)]
pub(crate) struct Terms<R: Ring> {
    pub(crate) coefficients: Vec<R::Element>,
    /// The number of each term's monomial in the pool.
    pub(crate) indices: Vec<u32>,
    /// For each monomial its exponents and then its position.
    pub(crate) pool: Arc<Vec<u32>>,
    pub(crate) variables: usize,
}

impl<R: Ring> Terms<R> {
    #[inline]
    pub(crate) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = Term<'_, R>> + ExactSizeIterator + Clone {
        let terms = self.coefficients.iter().zip(&self.indices);
        terms.map(|(coefficient, &pool_index)| self.term(coefficient, pool_index))
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Term<'_, R> {
        self.term(&self.coefficients[index], self.indices[index])
    }

    #[inline]
    fn term<'a>(&'a self, coefficient: &'a R::Element, pool_index: u32) -> Term<'a, R> {
        let n = self.variables;
        let monomial = &self.pool[pool_index as usize * (n + 1)..][..=n];
        Term { coefficient, exponents: &monomial[..n], position: monomial[n] as usize }
    }

    /// The terms with other coefficients, less those that become zero.
    pub(crate) fn map<S: Ring>(
        &self,
        ring: &S,
        image: impl Fn(&R::Element) -> S::Element,
    ) -> Terms<S> {
        let mapped = self.coefficients.iter().map(image).zip(self.indices.iter().copied());
        let (coefficients, indices) =
            mapped.filter(|(coefficient, _)| !ring.is_zero(coefficient)).unzip();
        Terms { coefficients, indices, pool: self.pool.clone(), variables: self.variables }
    }
}

impl<R: Ring> PartialEq for Terms<R> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

/// A list of terms in any order. [`Self::finish`] sorts them and adds up like terms.
pub(crate) struct TermList<R: Ring> {
    coefficients: Vec<R::Element>,
    pool: Vec<u32>,
    variables: usize,
}

impl<R: Ring> TermList<R> {
    pub(crate) fn new(variables: usize) -> Self {
        Self { coefficients: Vec::new(), pool: Vec::new(), variables }
    }

    #[inline]
    pub(crate) fn push_unchecked(
        &mut self,
        coefficient: R::Element,
        exponents: impl Iterator<Item = u32>,
        position: usize,
    ) {
        self.coefficients.push(coefficient);
        self.pool.extend(exponents);
        self.pool.push(position as u32);
    }

    #[inline]
    pub(crate) fn push(
        &mut self,
        coefficient: R::Element,
        exponents: &[u32],
        position: usize,
    ) -> Result<(), Error> {
        Error::unless_equal(
            exponents.len(),
            self.variables,
            "numbers of exponents and of variables",
        )?;
        if exponents.iter().fold(0, |bits, exponent| bits | exponent) > MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        self.push_unchecked(coefficient, exponents.iter().copied(), position);
        Ok(())
    }

    pub(crate) fn extend<'a>(&mut self, terms: impl Iterator<Item = Term<'a, R>>) {
        terms.for_each(|t| {
            self.push_unchecked(t.coefficient.clone(), t.exponents.iter().copied(), t.position)
        });
    }

    /// Appends `factor · term`; the position of the factor is ignored.
    pub(crate) fn push_product(
        &mut self,
        ring: &R,
        factor: Term<'_, R>,
        term: Term<'_, R>,
    ) -> Result<(), Error> {
        let exponents = factor.exponents.iter().zip(term.exponents).map(|(a, b)| a + b);
        if exponents.clone().fold(0, |bits, exponent| bits | exponent) > MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        let coefficient = ring.mul(factor.coefficient, term.coefficient);
        self.push_unchecked(coefficient, exponents, term.position);
        Ok(())
    }

    /// Adds up equal monomials, and sorts by `compare`, which sees a position after the exponents.
    pub(crate) fn finish(self, ring: &R, compare: impl Fn(&[u32], &[u32]) -> Ordering) -> Terms<R> {
        let order = descending(&self.pool, self.variables + 1, &compare);
        self.merge(ring, &order)
    }

    fn merge(mut self, ring: &R, order: &[usize]) -> Terms<R> {
        let stride = self.variables + 1;
        let monomial = |i: usize| &self.pool[i * stride..][..stride];
        let mut coefficients = Vec::with_capacity(order.len());
        let mut pool = Vec::with_capacity(self.pool.len());
        for run in order.chunk_by(|&a, &b| monomial(a) == monomial(b)) {
            let first = std::mem::replace(&mut self.coefficients[run[0]], ring.zero());
            let sum = run[1..].iter().fold(first, |sum, &i| ring.add(&sum, &self.coefficients[i]));
            if !ring.is_zero(&sum) {
                coefficients.push(sum);
                pool.extend_from_slice(monomial(run[0]));
            }
        }
        pool.shrink_to_fit();
        let indices = (0..coefficients.len() as u32).collect();
        Terms { coefficients, indices, pool: Arc::new(pool), variables: self.variables }
    }
}

/// The indices of the monomials in a pool, largest first. It is compiled once for all rings.
fn descending(
    pool: &[u32],
    stride: usize,
    compare: &dyn Fn(&[u32], &[u32]) -> Ordering,
) -> Vec<usize> {
    let monomial = |i: usize| &pool[i * stride..][..stride];
    let mut order: Vec<usize> = (0..pool.len() / stride).collect();
    // A stable sort merges runs, and the parts of a sum or a product are runs.
    order.sort_by(|&a, &b| compare(monomial(b), monomial(a)));
    order
}

/// The sum of terms times sums of terms. Like terms meet in a hash table, so that only distinct
/// monomials are stored and sorted.
pub(crate) fn sum_of_products<'a, R: Ring>(
    ring: &PolynomialRing<R>,
    products: impl Iterator<Item = (Term<'a, R>, &'a Terms<R>)>,
    compare: impl Fn(&[u32], &[u32]) -> Ordering,
) -> Result<Terms<R>, Error> {
    let (k, n) = (ring.coefficients(), ring.variable_count());
    let mut list = TermList::new(n);
    let mut table = Table::new(n / 2 + 1);
    let mut key = vec![0; n / 2 + 1];
    // Two exponents to a word. Neither sum carries, as each exponent is below 2^31.
    let word = |&[low, high]: &[u32; 2]| u64::from(low) | u64::from(high) << 32;
    for (factor, terms) in products {
        let (shift, odd_shift) = factor.exponents.as_chunks();
        for term in terms.iter() {
            let (pairs, odd) = term.exponents.as_chunks();
            for (entry, (a, b)) in key.iter_mut().zip(shift.iter().zip(pairs)) {
                *entry = word(a) + word(b);
            }
            let last = odd.first().zip(odd_shift.first()).map_or(0, |(a, b)| a + b);
            key[n / 2] = word(&[last, term.position as u32]);
            match list.coefficients.get_mut(table.intern(&key)? as usize) {
                Some(sum) => k.add_product(sum, factor.coefficient, term.coefficient),
                None => list.push_product(k, factor, term)?,
            }
        }
    }
    Ok(list.finish(k, compare))
}

/// Appends terms as in `x^2-3/2*x*y+1`, or `0` if there are none.
pub(crate) fn write<'a, R: Ring>(
    text: &mut String,
    ring: &PolynomialRing<R>,
    terms: impl Iterator<Item = Term<'a, R>>,
) -> fmt::Result {
    let start = text.len();
    for term in terms {
        let before = text.len();
        write!(text, "{}", ring.coefficients().display(term.coefficient))?;
        if before > start && text.as_bytes().get(before) != Some(&b'-') {
            text.insert(before, '+');
        }
        let is_unit = matches!(&text[before..], "1" | "+1" | "-1");
        let mut is_first = true;
        for variable in support(term.exponents) {
            let (name, exponent) = (&ring.names()[variable], term.exponents[variable]);
            if std::mem::take(&mut is_first) && is_unit {
                text.pop();
            } else {
                text.push('*');
            }
            text.push_str(name);
            match char::from_digit(exponent, 10) {
                Some('1') => {}
                Some(digit) => text.extend(['^', digit]),
                None => write!(text, "^{exponent}")?,
            }
        }
    }
    if text.len() == start {
        text.push('0');
    }
    Ok(())
}

/// The variables with a positive exponent. They are read from words of bits, because a test for each variable is a
/// branch that the processor cannot predict.
fn support(exponents: &[u32]) -> impl Iterator<Item = usize> {
    exponents.chunks(64).enumerate().flat_map(|(chunk, exponents)| {
        let mut bits = exponents.iter().rev().fold(0, |bits, &own| 2 * bits + u64::from(own > 0));
        std::iter::from_fn(move || {
            let first = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(64 * chunk + first)
        })
    })
}
