//! The values of formulas in one ring. This is compiled for each coefficient ring, so it is kept small.

use std::any::Any;

use schreyer_rings::{AnyElement, AnyRing, Ring};

use super::formula::{Operation, WrittenTerm};
use super::growth::{self, Growth, Size};
use super::{Formula, Formulas, Names, ParseError, Parsed};
use crate::terms::TermList;
use crate::{FreeModule, Polynomial, PolynomialRing, Term, Vector};

/// Some formulas in a ring. Each may be taken as often as it was wanted.
pub struct Expansion<'a, R: Ring> {
    formulas: &'a Formulas,
    ring: &'a PolynomialRing<R>,
    /// For each formula, the number of its remaining uses. The last use moves the value instead of
    /// copying it.
    uses: Vec<usize>,
    values: Vec<Option<Box<Polynomial<R>>>>,
    /// The terms that may still be copied.
    copy_budget: usize,
}

impl<'a, R: Ring> Expansion<'a, R> {
    /// Expands what the `wanted` formulas need, and no others. A name that the coefficients do not
    /// know is looked up in `names`. Fails rather than copy more than `copy_budget` terms.
    pub fn new(
        formulas: &'a Formulas,
        ring: &'a PolynomialRing<R>,
        wanted: &[Formula],
        names: Names<'_, R>,
        copy_budget: usize,
    ) -> Parsed<Self> {
        let (uses, kept) = formulas.plan(wanted);
        let values = vec![None; uses.len()];
        let mut expansion = Self { formulas, ring, uses, values, copy_budget };
        for node in kept {
            expansion.values[node] = Some(Box::new(expansion.evaluate(node, names)?));
        }
        Ok(expansion)
    }

    /// The value of a formula.
    pub fn polynomial(&mut self, formula: Formula) -> Parsed<Polynomial<R>> {
        let node = formula.index();
        self.uses[node] -= 1;
        let Some(value) = self.values[node].take() else { return self.sum(node) };
        if self.uses[node] > 0 {
            let left = self.copy_budget.checked_sub(value.terms().len());
            self.copy_budget = left.ok_or_else(|| too_many_copies(self.formulas, node))?;
            self.values[node] = Some(value.clone());
        }
        Ok(*value)
    }

    /// The sum of formulas times basis vectors, whose positions must be below the rank.
    pub fn vector(
        &mut self,
        module: &FreeModule<R>,
        entries: &[(usize, Formula)],
    ) -> Parsed<Vector<R>> {
        let mut list = TermList::new(self.ring.variable_count());
        for &(position, formula) in entries {
            debug_assert!(position < module.rank());
            if self.values[formula.index()].is_none() {
                self.append_sum(&mut list, formula.index(), position)?;
                continue;
            }
            for term in self.polynomial(formula)?.terms() {
                let exponents = term.exponents.iter().copied();
                list.push_unchecked(term.coefficient.clone(), exponents, position);
            }
        }
        Ok(Vector::collect(module, list))
    }

    fn evaluate(&mut self, node: usize, names: Names<'_, R>) -> Parsed<Polynomial<R>> {
        let k = self.ring.coefficients();
        let offset = self.formulas.nodes[node].offset;
        match self.formulas.nodes[node].operation {
            Operation::Sum { .. } => self.sum(node),
            Operation::Product(f, g) => product(&self.polynomial(f)?, &self.polynomial(g)?, offset),
            Operation::Power(f, exponent) => power(&self.polynomial(f)?, exponent, offset),
            Operation::Inverse(f) => {
                let divisor = self.polynomial(f)?;
                let value = match divisor.leading_term() {
                    None => k.zero(),
                    Some(term) if term.is_constant() => term.coefficient.clone(),
                    Some(_) => return Err(invalid(offset, "only a constant can be a divisor")),
                };
                let digits = self.formulas.as_number(f);
                Ok(self.ring.constant(inverse(k, &value, digits, offset)?))
            }
            Operation::Monomial(f) => match self.polynomial(f)? {
                f if f.terms().len() <= 1 => Ok(f),
                _ => Err(invalid(offset, "a monomial ideal is made of monomials")),
            },
            Operation::Name(ref name) => match k.named(name) {
                Some(value) => Ok(self.ring.constant(value)),
                None => names(name).ok_or_else(|| unknown_name(name, offset)),
            },
            Operation::Known(ref known) => with_coefficient_type(known, self.ring)
                .ok_or_else(|| invalid(offset, "this was computed over other coefficients")),
        }
    }

    fn sum(&mut self, node: usize) -> Parsed<Polynomial<R>> {
        let mut list = TermList::new(self.ring.variable_count());
        self.append_sum(&mut list, node, 0)?;
        Ok(Polynomial::collect(self.ring, list))
    }

    fn append_sum(&mut self, list: &mut TermList<R>, node: usize, position: usize) -> Parsed<()> {
        let k = self.ring.coefficients();
        let mut exponents = vec![0; self.ring.variable_count()];
        for written in self.formulas.terms(node) {
            gather_exponents(&written, &mut exponents)?;
            let coefficient = coefficient(k, &written)?;
            let Some(rest) = written.rest else {
                list.push_unchecked(coefficient, exponents.iter().copied(), position);
                continue;
            };
            let factor = Term { coefficient: &coefficient, exponents: &exponents, position };
            for term in self.polynomial(rest)?.terms() {
                list.push_product(k, factor, Term { position, ..term })
                    .map_err(|error| ParseError::limit(written.offset, error))?;
            }
        }
        Ok(())
    }
}

/// Converts a computed polynomial to `ring`, which must have the coefficients that it was computed
/// over. Scripts may be read over any [`Ring`], and that trait has no conversion from
/// [`AnyElement`], so the coefficients are downcast.
fn with_coefficient_type<R: Ring>(
    known: &Polynomial<AnyRing>,
    ring: &PolynomialRing<R>,
) -> Option<Polynomial<R>> {
    if known.ring().coefficients().ring_name() != ring.coefficients().ring_name() {
        return None;
    }
    let is_f2 = ring.coefficients().ring_name() == schreyer_rings::F2.ring_name();
    let one = ring.coefficients().one();
    let mut list = TermList::new(ring.variable_count());
    for term in known.terms() {
        let erased: &dyn Any = term.coefficient;
        let coefficient: Option<&R::Element> =
            erased.downcast_ref().or_else(|| concrete(term.coefficient).downcast_ref());
        // `F2` has its own type of element, and every coefficient of a term is 1.
        let coefficient = coefficient.or(is_f2.then_some(&one))?;
        list.push_unchecked(coefficient.clone(), term.exponents.iter().copied(), 0);
    }
    Some(Polynomial::collect(ring, list))
}

fn concrete(element: &AnyElement) -> &dyn Any {
    match element {
        AnyElement::Word(word) => word,
        AnyElement::Fraction(fraction) => fraction,
        AnyElement::Integer(integer) => integer,
        AnyElement::Rare(rare) => rare,
        _ => element,
    }
}

fn coefficient<R: Ring>(k: &R, term: &WrittenTerm<'_>) -> Parsed<R::Element> {
    let natural = |digits: &str| {
        let number = k.natural(digits.as_bytes());
        number.ok_or_else(|| ParseError::limit(term.offset, "the number has too many digits"))
    };
    let mut value = if term.numerator.is_empty() { k.one() } else { natural(term.numerator)? };
    if !term.denominator.is_empty() {
        let divisor = natural(term.denominator)?;
        value = k.mul(&value, &inverse(k, &divisor, Some(term.denominator), term.offset)?);
    }
    Ok(if term.is_negative { k.neg(&value) } else { value })
}

fn inverse<R: Ring>(
    k: &R,
    value: &R::Element,
    digits: Option<&str>,
    offset: usize,
) -> Parsed<R::Element> {
    k.divide(&k.one(), value).ok_or_else(|| no_inverse(k, k.is_zero(value), digits, offset))
}

/// The product, unless it is too large.
fn product<R: Ring>(f: &Polynomial<R>, g: &Polynomial<R>, offset: usize) -> Parsed<Polynomial<R>> {
    growth::check_products(size(f), size(g), 1, f.ring().variable_count(), offset)?;
    f.checked_mul(g).map_err(|error| ParseError::limit(offset, error))
}

/// The power, unless it is too large.
fn power<R: Ring>(base: &Polynomial<R>, exponent: u32, offset: usize) -> Parsed<Polynomial<R>> {
    let variables = base.ring().variable_count();
    if growth::may_be_too_large(size(base), exponent, variables) {
        let growth = growth_of(base);
        growth.check_power(size(base), exponent, variables, offset)?;
        if let Some(p) = growth.frobenius {
            return power_by_digits(base, exponent, p, offset);
        }
    }
    power_by_bits(base, exponent, offset)
}

/// In characteristic `p`, the `p`-th power of a sum is the sum of the `p`-th powers.
fn power_by_digits<R: Ring>(
    base: &Polynomial<R>,
    exponent: u32,
    p: u32,
    offset: usize,
) -> Parsed<Polynomial<R>> {
    let low = power_by_bits(base, exponent % p, offset)?;
    if exponent < p {
        return Ok(low);
    }
    let k = base.ring().coefficients();
    let mut raised = TermList::new(base.ring().variable_count());
    for term in power_by_digits(base, exponent / p, p, offset)?.terms() {
        let mut coefficient = k.one();
        for next in growth::steps_to(p) {
            coefficient = k.mul(&coefficient, &coefficient);
            if next % 2 == 1 {
                coefficient = k.mul(&coefficient, term.coefficient);
            }
        }
        let exponents: Vec<_> = term.exponents.iter().map(|e| e.saturating_mul(p)).collect();
        raised
            .push(coefficient, &exponents, 0)
            .map_err(|error| ParseError::limit(offset, error))?;
    }
    product(&Polynomial::collect(base.ring(), raised), &low, offset)
}

fn power_by_bits<R: Ring>(
    base: &Polynomial<R>,
    exponent: u32,
    offset: usize,
) -> Parsed<Polynomial<R>> {
    let ring = base.ring();
    let variables = ring.variable_count();
    let mut power = ring.constant(ring.coefficients().one());
    for next in growth::steps_to(exponent) {
        let mut factors = next - next / 2;
        if growth::is_worth_squaring(size(&power), size(base), next / 2) {
            power = product(&power, &power, offset)?;
            factors = next % 2;
        }
        // The factors grow on the way, so the last products cost most.
        growth::check_products(size(&power), size(base), 2 * factors, variables, offset)?;
        for _ in 0..factors {
            power = product(&power, base, offset)?;
        }
    }
    Ok(power)
}

fn size<R: Ring>(f: &Polynomial<R>) -> Size {
    let mut bits = 0;
    for term in f.terms() {
        bits = bits.max(f.ring().coefficients().bits(term.coefficient));
    }
    Size { terms: f.terms().len() as u64, bits }
}

fn growth_of<R: Ring>(base: &Polynomial<R>) -> Growth {
    let k = base.ring().coefficients();
    let is_finite = k.bits(&k.one()) == 0;
    let mut non_nilpotent = Vec::new();
    for term in base.terms().take(growth::SAMPLED_TERMS) {
        let is_unit = k.divide(&k.one(), term.coefficient).is_some();
        if is_unit || !(is_finite || is_nilpotent(k, term.coefficient)) {
            non_nilpotent.push(term.exponents);
        }
    }
    Growth::new(&non_nilpotent, is_finite, &|n| k.is_zero(&k.integer(n)))
}

/// Whether the powers of an element of an infinite ring vanish before they grow long.
fn is_nilpotent<R: Ring>(k: &R, element: &R::Element) -> bool {
    let mut power = element.clone();
    for _ in 0..16 {
        if k.bits(&power) < 1 << 16 {
            power = k.mul(&power, &power);
        }
    }
    k.is_zero(&power)
}

fn gather_exponents(term: &WrittenTerm<'_>, exponents: &mut [u32]) -> Parsed<()> {
    exponents.fill(0);
    for &(variable, exponent) in term.powers {
        let total = &mut exponents[variable as usize];
        *total = total.saturating_add(exponent);
        if *total > crate::MAX_EXPONENT {
            return Err(ParseError::invalid(term.offset, crate::Error::ExponentOverflow));
        }
    }
    Ok(())
}

fn invalid(offset: usize, cause: &str) -> ParseError {
    ParseError::invalid(offset, cause)
}

fn unknown_name(name: &str, offset: usize) -> ParseError {
    ParseError::invalid(offset, format!("`{name:.40}` is not a variable of the ring"))
}

fn too_many_copies(formulas: &Formulas, node: usize) -> ParseError {
    let cause = "the script copies or declares over 2^23 terms more than it spells out";
    ParseError::limit(formulas.nodes[node].offset, cause)
}

fn no_inverse(
    ring: &dyn std::fmt::Display,
    is_zero: bool,
    digits: Option<&str>,
    offset: usize,
) -> ParseError {
    let divisor = digits.unwrap_or("this divisor");
    let why = if is_zero { "zero" } else { "no unit" };
    ParseError::invalid(offset, format!("cannot divide by {divisor:.40}, which is {why} in {ring}"))
}
