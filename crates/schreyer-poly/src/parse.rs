//! Reading polynomials.

use schreyer_rings::Ring;

use crate::terms::{MAX_EXPONENT, TermList};
use crate::{Error, Polynomial, PolynomialRing};

const MAX_NESTING: usize = 128;
/// The most words of exponents and coefficients that expanding one product may handle.
const MAX_WORK: u64 = 1 << 28;
const MAX_COEFFICIENT_BITS: u64 = 1 << 22;

/// Why a text is not a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct ParseError {
    offset: usize,
    cause: String,
    is_limit: bool,
}

impl ParseError {
    /// The byte of the text at which the fault lies.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the text may be right, but is too large to expand.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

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

    /// Also reads Singular's spellings: `3x2y` for `3*x^2*y`, `1/2x` for `1/2*x`, and `x(1)` for
    /// the variable `x_1`.
    pub fn with_short_monomials(self) -> Self {
        Self { short_monomials: true, ..self }
    }

    /// Reads all of `text`.
    pub fn whole(&self, text: &str) -> Result<Polynomial<R>, ParseError> {
        let (polynomial, end) = self.prefix(text)?;
        let mut rest = Cursor { parser: self, text, at: end, depth: 0 };
        if rest.peek().is_some() { Err(rest.unexpected("an operator")) } else { Ok(polynomial) }
    }

    /// Reads the longest polynomial at the start of `text`, and gives the byte at which it ends.
    pub fn prefix(&self, text: &str) -> Result<(Polynomial<R>, usize), ParseError> {
        let mut cursor = Cursor { parser: self, text, at: 0, depth: 0 };
        Ok((cursor.sum()?, text[..cursor.at].trim_end().len()))
    }
}

impl<R: Ring> std::fmt::Debug for Parser<'_, R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parser").field("ring", self.ring).finish_non_exhaustive()
    }
}

/// A product under way. Most factors are numbers or powers of variables, and need no polynomial.
struct Product<R: Ring> {
    coefficient: R::Element,
    exponents: Vec<u32>,
    rest: Option<Polynomial<R>>,
}

enum Atom<R: Ring> {
    Variable(usize),
    Number(R::Element),
    Other(Polynomial<R>),
}

struct Cursor<'a, R: Ring> {
    parser: &'a Parser<'a, R>,
    text: &'a str,
    at: usize,
    depth: usize,
}

type Parsed<T> = Result<T, ParseError>;

impl<'a, R: Ring> Cursor<'a, R> {
    fn sum(&mut self) -> Parsed<Polynomial<R>> {
        let ring = self.parser.ring;
        let mut list = TermList::new(ring.variable_count());
        loop {
            let Product { coefficient, exponents, rest } = self.product()?;
            match rest {
                None => list.push_unchecked(coefficient, exponents.into_iter(), 0),
                Some(rest) => {
                    let factor = crate::Term {
                        coefficient: &coefficient,
                        exponents: &exponents,
                        position: 0,
                    };
                    rest.terms()
                        .try_for_each(|term| list.push_product(ring.coefficients(), factor, term))
                        .map_err(|e| self.limit(e))?;
                }
            }
            if !matches!(self.peek(), Some('+' | '-')) {
                return Ok(Polynomial::collect(ring, list));
            }
        }
    }

    fn one(&self) -> Product<R> {
        let ring = self.parser.ring;
        Product {
            coefficient: ring.coefficients().one(),
            exponents: vec![0; ring.variable_count()],
            rest: None,
        }
    }

    fn product(&mut self) -> Parsed<Product<R>> {
        let (k, mut product) = (self.parser.ring.coefficients(), self.one());
        self.factor(&mut product)?;
        loop {
            if self.eat("*") {
                self.factor(&mut product)?;
            } else if self.eat("/") {
                let (start, mut divisor) = (self.at, self.one());
                self.factor(&mut divisor)?;
                let rest = divisor
                    .rest
                    .unwrap_or_else(|| self.parser.ring.constant(k.one()))
                    .scale(&divisor.coefficient);
                if divisor.exponents.iter().any(|&e| e > 0)
                    || !rest.terms().all(|term| term.is_constant())
                {
                    return Err(self.fault_at(start, "only a constant can be a divisor"));
                }
                let inverse = self.inverse(
                    &rest.leading_term().map_or(k.zero(), |t| t.coefficient.clone()),
                    start,
                )?;
                product.coefficient = k.mul(&product.coefficient, &inverse);
            } else {
                return Ok(product);
            }
        }
    }

    fn inverse(&self, value: &R::Element, start: usize) -> Parsed<R::Element> {
        let k = self.parser.ring.coefficients();
        k.divide(&k.one(), value).ok_or_else(|| {
            let (text, why) = (
                self.text[start..self.at].trim(),
                if k.is_zero(value) { "zero" } else { "no unit" },
            );
            self.fault_at(start, format!("cannot divide by {text:.40}, which is {why} in {k}"))
        })
    }

    /// Multiplies by a power, with any signs before it.
    fn factor(&mut self, product: &mut Product<R>) -> Parsed<()> {
        let k = self.parser.ring.coefficients();
        while let Some(sign @ ('+' | '-')) = self.peek() {
            self.at += 1;
            if sign == '-' {
                product.coefficient = k.neg(&product.coefficient);
            }
        }
        if self.parser.short_monomials && self.short_monomial(product)? {
            return Ok(());
        }
        let mut atom = self.atom()?;
        let is_adjacent = self.text[self.at..].starts_with(|c: char| c.is_alphabetic() || c == '(');
        if let (Atom::Number(number), true) = (&atom, is_adjacent) {
            product.coefficient = k.mul(&product.coefficient, number);
            atom = self.atom()?;
        }
        let mut exponent = 1;
        while self.eat("^") || self.eat("**") {
            exponent = self.exponent(exponent)?;
        }
        self.multiply(product, atom, exponent)
    }

    fn multiply(&self, product: &mut Product<R>, atom: Atom<R>, exponent: u32) -> Parsed<()> {
        let ring = self.parser.ring;
        let base = match atom {
            Atom::Variable(index) => {
                product.exponents[index] += exponent;
                let fits = product.exponents[index] <= MAX_EXPONENT;
                return if fits { Ok(()) } else { Err(self.fault(Error::ExponentOverflow)) };
            }
            Atom::Number(number) if exponent == 1 => {
                product.coefficient = ring.coefficients().mul(&product.coefficient, &number);
                return Ok(());
            }
            Atom::Number(number) => ring.constant(number),
            Atom::Other(polynomial) => polynomial,
        };
        let power = if exponent == 1 { base } else { self.power(&base, exponent)? };
        product.rest = Some(match &product.rest {
            Some(rest) => self.expand(rest, &power)?,
            None => power,
        });
        Ok(())
    }

    /// Squaring suits a power that stays short. Otherwise one factor at a time is far less work.
    fn power(&self, base: &Polynomial<R>, exponent: u32) -> Parsed<Polynomial<R>> {
        if exponent == 0 {
            return Ok(self.parser.ring.constant(self.parser.ring.coefficients().one()));
        }
        let (mut power, mut steps) = (self.power(base, exponent / 2)?, exponent - exponent / 2);
        if power.terms().len() as u64 <= 2 * u64::from(exponent / 2) * base.terms().len() as u64 {
            (power, steps) = (self.expand(&power, &power)?, exponent % 2);
        }
        // The factors grow on the way, so the last steps cost most.
        self.check_work(&power, base, 2 * u64::from(steps))?;
        (0..steps).try_fold(power, |power, _| self.expand(&power, base))
    }

    /// The product, unless it is too large.
    fn expand(&self, f: &Polynomial<R>, g: &Polynomial<R>) -> Parsed<Polynomial<R>> {
        self.check_work(f, g, 1)?;
        f.checked_mul(g).map_err(|error| self.limit(error))
    }

    /// Fails if so many products of this size are too much.
    fn check_work(&self, f: &Polynomial<R>, g: &Polynomial<R>, count: u64) -> Parsed<()> {
        let ring = self.parser.ring;
        let bits = |f: &Polynomial<R>| {
            f.terms().map(|term| ring.coefficients().bits(term.coefficient)).max()
        };
        let bits = bits(f).unwrap_or(0) + bits(g).unwrap_or(0);
        let words = (ring.variable_count() as u64 + 8 + bits / 16).saturating_mul(count);
        let work = (f.terms().len() as u64 * g.terms().len() as u64).saturating_mul(words);
        if bits > MAX_COEFFICIENT_BITS || work > MAX_WORK {
            return Err(self.limit("this product or power is too large to expand"));
        }
        Ok(())
    }

    /// Reads an exponent, and multiplies it by `outer`.
    fn exponent(&mut self, outer: u32) -> Parsed<u32> {
        let has_brackets = self.eat("(");
        self.peek();
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() || (has_brackets && !self.eat(")")) {
            return Err(self.unexpected("an exponent that is a natural number"));
        }
        let exponent = digits.parse::<u32>().ok().and_then(|exponent| exponent.checked_mul(outer));
        exponent
            .filter(|&exponent| exponent <= MAX_EXPONENT)
            .ok_or_else(|| self.fault(Error::ExponentOverflow))
    }

    fn atom(&mut self) -> Parsed<Atom<R>> {
        match self.peek() {
            Some('(') if self.depth == MAX_NESTING => {
                Err(self.limit(format!("brackets are nested more than {MAX_NESTING} deep")))
            }
            Some('(') => {
                (self.at, self.depth) = (self.at + 1, self.depth + 1);
                let inner = self.sum()?;
                self.depth -= 1;
                if self.eat(")") {
                    Ok(Atom::Other(inner))
                } else {
                    Err(self.unexpected("an operator or `)`"))
                }
            }
            Some('0'..='9') => self.number().map(Atom::Number),
            Some(first) if first.is_alphabetic() => {
                let (start, name) = (self.at, self.name());
                self.look_up(&name).ok_or_else(|| {
                    self.fault_at(start, format!("`{name:.40}` is not a variable of the ring"))
                })
            }
            _ => Err(self.unexpected("a number, a variable or `(`")),
        }
    }

    fn number(&mut self) -> Parsed<R::Element> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        if self.text[self.at..].starts_with('.') {
            return Err(
                self.fault("a coefficient must be exact: write a fraction in place of a decimal")
            );
        }
        let number = self.parser.ring.coefficients().natural(digits.as_bytes());
        number.ok_or_else(|| self.limit("the number has too many digits"))
    }

    /// A name, with an index in brackets respelled: `x_(1)` is `x_1`, and `x_(1, 2)` is `x_(1,2)`.
    fn name(&mut self) -> std::borrow::Cow<'a, str> {
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '\'');
        let mut indices = Vec::new();
        while (name.ends_with('_') || self.parser.short_monomials)
            && let Some(rest) = self.text[self.at..].strip_prefix('(')
            && let Some(end) = rest.find(|c: char| !c.is_ascii_digit() && !", ".contains(c))
            && rest[end..].starts_with(')')
        {
            indices.extend(rest[..end].split(',').map(str::trim));
            self.at += end + 2;
        }
        match (name.trim_end_matches('_'), &indices[..]) {
            (_, []) => name.into(),
            (stem, [index]) => format!("{stem}_{index}").into(),
            (stem, _) => format!("{stem}_({})", indices.join(",")).into(),
        }
    }

    fn look_up(&self, name: &str) -> Option<Atom<R>> {
        let variable = self.parser.ring.index_of(name).map(Atom::Variable);
        let constant = || self.parser.ring.coefficients().named(name).map(Atom::Number);
        variable.or_else(constant).or_else(|| self.parser.names?(name).map(Atom::Other))
    }

    /// Multiplies by a monomial such as `1/2x2y`, if one comes next.
    fn short_monomial(&mut self, product: &mut Product<R>) -> Parsed<bool> {
        let (k, start) = (self.parser.ring.coefficients(), self.at);
        let top = self.take_while(|c| c.is_ascii_digit());
        let has_bottom = !top.is_empty() && self.text[self.at..].starts_with('/');
        self.at += usize::from(has_bottom);
        let bottom = self.take_while(|c| c.is_ascii_digit());
        let (letters, name) = (self.at, self.name());
        let is_variable = |c: char| self.parser.ring.index_of(c.encode_utf8(&mut [0; 4]));
        let is_short = !name.is_empty()
            && name.chars().all(|c| c.is_ascii_digit() || is_variable(c).is_some());
        if !is_short
            || has_bottom == bottom.is_empty()
            || (top.is_empty() && self.look_up(&name).is_some())
        {
            self.at = start;
            return Ok(false);
        }
        let end = std::mem::replace(&mut self.at, start);
        if !top.is_empty() {
            product.coefficient = k.mul(&product.coefficient, &self.number()?);
        }
        if has_bottom {
            self.at += 1;
            let bottom = self.number()?;
            product.coefficient =
                k.mul(&product.coefficient, &self.inverse(&bottom, start + top.len() + 1)?);
        }
        self.at = letters;
        while let Some(variable) = self.text[self.at..end].chars().next() {
            self.at += variable.len_utf8();
            let has_exponent = self.text[self.at..end].starts_with(|c: char| c.is_ascii_digit());
            let exponent = if has_exponent { self.exponent(1)? } else { 1 };
            is_variable(variable)
                .map_or(Ok(()), |index| self.multiply(product, Atom::Variable(index), exponent))?;
        }
        if self.eat("^") || self.eat("**") {
            let word = &self.text[start..end];
            return Err(
                self.fault(format!("a power of `{word:.40}` is ambiguous: use `*` or brackets"))
            );
        }
        Ok(true)
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let taken = &rest[..rest.find(|c| !is_wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Moves past spaces to the next character, and returns it.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.text[self.at..].chars().next()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek();
        let is_next = self.text[self.at..].starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    fn unexpected(&mut self, wanted: &str) -> ParseError {
        match self.peek() {
            Some(found) => {
                self.fault(format!("expected {wanted}, found `{}`", found.escape_debug()))
            }
            None => self.fault(format!("expected {wanted}, found the end")),
        }
    }

    fn limit(&self, cause: impl ToString) -> ParseError {
        ParseError { is_limit: true, ..self.fault(cause) }
    }

    fn fault(&self, cause: impl ToString) -> ParseError {
        self.fault_at(self.at, cause)
    }

    fn fault_at(&self, offset: usize, cause: impl ToString) -> ParseError {
        ParseError { offset, cause: cause.to_string(), is_limit: false }
    }
}
