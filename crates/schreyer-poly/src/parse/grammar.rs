//! The usual notation for polynomials.

use std::borrow::Cow;

use super::{Formula, Formulas, ParseError, Parsed, Product, Sum};
use crate::{Error, MAX_EXPONENT};

const MAX_NESTING: usize = 128;

/// What a [`Parser`](crate::Parser) reads, as formulas.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    variables: &'a dyn Fn(&str) -> Option<usize>,
    /// Set if short monomials such as `3x2y` are read. It tells whether a name has a value, in
    /// which case the name is not a short monomial.
    has_value: Option<&'a dyn Fn(&str) -> bool>,
}

impl<'a> Grammar<'a> {
    /// `variables` gives the index of a variable.
    pub fn new(variables: &'a dyn Fn(&str) -> Option<usize>) -> Self {
        Self { variables, has_value: None }
    }

    pub(super) fn with_short_monomials(self, has_value: &'a dyn Fn(&str) -> bool) -> Self {
        Self { has_value: Some(has_value), ..self }
    }

    /// Reads the longest polynomial at the start of `text`, and gives the byte at which it ends.
    /// The offsets of errors count from `origin`.
    pub fn prefix(
        self,
        text: &str,
        origin: usize,
        formulas: &mut Formulas,
    ) -> Parsed<(Formula, usize)> {
        if text.len() >> 31 != 0 {
            return Err(ParseError::limit(origin, "polynomials must take less than 2 GiB"));
        }
        let mut cursor = Cursor { grammar: self, formulas, text, origin, at: 0, depth: 0 };
        let formula = cursor.sum()?;
        Ok((formula, text[..cursor.at].trim_end().len()))
    }
}

/// The length of the longest name that `text` could start with. A name holds no space and no
/// operator, and has commas only inside its own brackets, as in `x[1,2]`.
pub fn name_length(text: &str) -> usize {
    let mut depth = 0usize;
    let mut outside = 0;
    for (at, byte) in text.bytes().enumerate() {
        if depth == 0 {
            outside = at;
        }
        match byte {
            b'+' | b'-' | b'*' | b'/' | b'^' | ..=b' ' => return outside,
            b')' | b']' | b'}' | b',' if depth == 0 => return outside,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    if depth == 0 { text.len() } else { outside }
}

/// Fails unless nothing but spaces follows `end`.
pub(super) fn expect_end(text: &str, end: usize) -> Parsed<()> {
    let rest = text[end..].trim_start();
    if rest.is_empty() {
        Ok(())
    } else {
        Err(unexpected(rest, text.len() - rest.len(), "an operator"))
    }
}

fn unexpected(rest: &str, offset: usize, wanted: &str) -> ParseError {
    let found = rest.chars().next().map_or("the end".into(), |c| format!("`{}`", c.escape_debug()));
    ParseError::invalid(offset, format!("expected {wanted}, found {found}"))
}

enum Atom<'t> {
    Variable(usize),
    Number(&'t str),
    Other(Formula),
}

struct Cursor<'a, 't> {
    grammar: Grammar<'a>,
    formulas: &'a mut Formulas,
    text: &'t str,
    origin: usize,
    at: usize,
    depth: usize,
}

impl<'t> Cursor<'_, 't> {
    fn sum(&mut self) -> Parsed<Formula> {
        let mut sum = Sum::default();
        loop {
            sum.push(&self.product()?);
            if !matches!(self.peek(), Some('+' | '-')) {
                return Ok(self.formulas.sum(&sum));
            }
        }
    }

    fn product(&mut self) -> Parsed<Product<'t>> {
        self.peek();
        let mut product = Product::at(self.offset());
        self.factor(&mut product)?;
        loop {
            if self.eat("*") {
                self.factor(&mut product)?;
            } else if self.eat("/") {
                let mut divisor = Product::at(self.offset());
                self.factor(&mut divisor)?;
                self.divide(&mut product, &divisor);
            } else {
                return Ok(product);
            }
        }
    }

    fn divide(&mut self, product: &mut Product<'t>, divisor: &Product<'t>) {
        let is_number =
            divisor.powers.is_empty() && divisor.rest.is_none() && divisor.denominator.is_empty();
        if is_number && product.denominator.is_empty() {
            product.denominator = divisor.numerator;
            product.is_negative ^= divisor.is_negative;
        } else {
            let value = self.formulas.term(divisor);
            let inverse = self.formulas.inverse(value, divisor.offset);
            self.multiply(product, Atom::Other(inverse), 1);
        }
    }

    /// Multiplies by a power, with any signs before it.
    fn factor(&mut self, product: &mut Product<'t>) -> Parsed<()> {
        while let Some(sign @ ('+' | '-')) = self.peek() {
            self.at += 1;
            product.is_negative ^= sign == '-';
        }
        let mut atom = match self.short_monomial()? {
            Some(monomial) => Atom::Other(monomial),
            None => self.atom()?,
        };
        let is_adjacent = self.rest().starts_with(|c: char| c.is_alphabetic() || c == '(');
        if is_adjacent && matches!(atom, Atom::Number(_)) {
            self.multiply(product, atom, 1);
            atom = self.atom()?;
        }
        let mut exponent = 1;
        while self.eat("^") || self.eat("**") {
            exponent = self.exponent(exponent)?;
        }
        self.multiply(product, atom, exponent);
        Ok(())
    }

    fn multiply(&mut self, product: &mut Product<'t>, atom: Atom<'t>, exponent: u32) {
        let offset = product.offset;
        let mut factor = match atom {
            Atom::Variable(index) => return product.push_power(index, exponent),
            Atom::Number(digits) if exponent == 1 && product.numerator.is_empty() => {
                product.numerator = digits;
                return;
            }
            Atom::Number(digits) => self.formulas.integer(digits, offset),
            Atom::Other(formula) => formula,
        };
        if exponent != 1 {
            factor = self.formulas.power(factor, exponent, offset);
        }
        if let Some(rest) = product.rest {
            factor = self.formulas.product(rest, factor, offset);
        }
        product.rest = Some(factor);
    }

    /// Reads an exponent, and multiplies it by `outer`.
    fn exponent(&mut self, outer: u32) -> Parsed<u32> {
        let has_brackets = self.eat("(");
        self.peek();
        let digits = self.digits();
        if digits.is_empty() || (has_brackets && !self.eat(")")) {
            return Err(self.unexpected("an exponent that is a natural number"));
        }
        match digits.parse::<u32>().ok().and_then(|exponent| exponent.checked_mul(outer)) {
            Some(exponent @ ..=MAX_EXPONENT) => Ok(exponent),
            _ => Err(ParseError::invalid(self.offset(), Error::ExponentOverflow)),
        }
    }

    fn atom(&mut self) -> Parsed<Atom<'t>> {
        match self.peek() {
            Some('(') if self.depth == MAX_NESTING => {
                let cause = format!("brackets are nested more than {MAX_NESTING} deep");
                Err(ParseError::limit(self.offset(), cause))
            }
            Some('(') => {
                self.at += 1;
                self.depth += 1;
                let inner = self.sum()?;
                self.depth -= 1;
                if self.eat(")") {
                    Ok(Atom::Other(inner))
                } else {
                    Err(self.unexpected("an operator or `)`"))
                }
            }
            Some('0'..='9') => {
                let digits = self.digits();
                if self.rest().starts_with('.') {
                    let cause =
                        "a coefficient must be exact: write a fraction in place of a decimal";
                    return Err(ParseError::invalid(self.offset(), cause));
                }
                Ok(Atom::Number(digits))
            }
            Some(first) if first.is_alphabetic() || first == '_' => Ok(self.named()),
            _ => Err(self.unexpected("a number, a variable or `(`")),
        }
    }

    fn named(&mut self) -> Atom<'t> {
        let offset = self.offset();
        let written = &self.rest()[..name_length(self.rest())];
        if let Some(index) = (self.grammar.variables)(written) {
            self.at += written.len();
            return Atom::Variable(index);
        }
        let mut name = self.respelled_name();
        if let Some(index) = (self.grammar.variables)(&name) {
            return Atom::Variable(index);
        }
        if self.rest().starts_with('[') && written.len() > name.len() {
            self.at = offset - self.origin + written.len();
            name = written.into();
        }
        Atom::Other(self.formulas.name(&name, offset))
    }

    /// A name, with an index in brackets respelled: `x_(1)` is `x_1`, and `x_(1, 2)` is `x_(1,2)`.
    fn respelled_name(&mut self) -> Cow<'t, str> {
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '\'');
        let mut indices = Vec::new();
        while (name.ends_with('_') || self.grammar.has_value.is_some())
            && let Some(rest) = self.rest().strip_prefix('(')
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

    /// A word such as `1/2x2y` or `2/3`, if one comes next and such words are read.
    fn short_monomial(&mut self) -> Parsed<Option<Formula>> {
        let Some(has_value) = self.grammar.has_value else { return Ok(None) };
        let variables = self.grammar.variables;
        let start = self.at;
        let mut word = Product { numerator: self.digits(), ..Product::at(self.origin + start) };
        let has_number = !word.numerator.is_empty();
        let after_slash = self.rest().strip_prefix('/').unwrap_or("");
        if has_number && after_slash.starts_with(|c: char| c.is_ascii_digit()) {
            self.at += 1;
            word.denominator = self.digits();
        }
        let letters = self.at;
        let name = self.respelled_name();
        let end = std::mem::replace(&mut self.at, letters);
        let variable = |c: char| variables(c.encode_utf8(&mut [0; 4]));
        let is_short = !name.is_empty()
            && name.chars().all(|c| c.is_ascii_digit() || variable(c).is_some())
            && (has_number || (variables(&name).is_none() && !has_value(&name)));
        if !is_short && (word.denominator.is_empty() || !name.is_empty()) {
            self.at = start;
            return Ok(None);
        }
        while let Some(letter) = self.text[self.at..end].chars().next() {
            self.at += letter.len_utf8();
            let has_exponent = self.text[self.at..end].starts_with(|c: char| c.is_ascii_digit());
            let exponent = if has_exponent { self.exponent(1)? } else { 1 };
            if let Some(index) = variable(letter) {
                word.push_power(index, exponent);
            }
        }
        if is_short && (self.eat("^") || self.eat("**")) {
            let word = &self.text[start..end];
            let cause = format!("a power of `{word:.40}` is ambiguous: use `*` or brackets");
            return Err(ParseError::invalid(self.offset(), cause));
        }
        Ok(Some(self.formulas.term(&word)))
    }

    fn offset(&self) -> usize {
        self.origin + self.at
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn digits(&mut self) -> &'t str {
        self.take_while(|c| c.is_ascii_digit())
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !is_wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Moves past spaces to the next character, and returns it.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.rest().chars().next()
    }

    #[inline]
    fn eat(&mut self, token: &str) -> bool {
        self.peek();
        let is_next = self.rest().starts_with(token);
        if is_next {
            self.at += token.len();
        }
        is_next
    }

    fn unexpected(&mut self, wanted: &str) -> ParseError {
        self.peek();
        unexpected(self.rest(), self.offset(), wanted)
    }
}
