//! Polynomials in a string, such as `"a2b-c3, 2(a+b)x[1]"`: a variable is one letter, perhaps with
//! indices in square brackets, and a number after a factor is its exponent.

use schreyer_source::ReadError;

use super::scope::Evaluator;
use crate::runtime::{Shape, Value};
use crate::text::ReadResult;

const MAX_NESTING: usize = 32;

impl Evaluator<'_> {
    /// The list of the polynomials in a string.
    pub(super) fn short_notation(&mut self, text: &str, at: usize) -> ReadResult<Value> {
        self.session.budget.spend_on_vectors(text.len(), at)?;
        let text: String = text.split_whitespace().collect();
        let mut cursor = Cursor { evaluator: self, at, rest: &text };
        let mut listed = vec![cursor.sum(0)?];
        while cursor.eat(',') {
            listed.push(cursor.sum(0)?);
        }
        if !cursor.rest.is_empty() {
            return Err(cursor.unexpected());
        }
        self.session.list(Shape::Braces, listed, at)
    }
}

struct Cursor<'a, 's> {
    evaluator: &'a mut Evaluator<'s>,
    /// The byte of the script at which errors are reported.
    at: usize,
    rest: &'a str,
}

impl Cursor<'_, '_> {
    fn eat(&mut self, symbol: char) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn unexpected(&self) -> ReadError {
        let found = self.rest.chars().take(20).flat_map(char::escape_debug).collect::<String>();
        self.evaluator.session.error(
            self.at,
            format!("expected polynomials such as \"a2b-c3\", and found `{found}\"`"),
        )
    }

    fn natural(&mut self) -> ReadResult<Option<Value>> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        let number = (length > 0).then(|| self.evaluator.session.natural(digits, self.at));
        Ok(number.transpose()?.map(Value::Integer))
    }

    fn sum(&mut self, depth: usize) -> ReadResult<Value> {
        let mut summands = Vec::new();
        loop {
            let has_plus = self.eat('+');
            let has_minus = self.eat('-');
            if !has_plus && !has_minus && !summands.is_empty() {
                return self.evaluator.session.sum(&summands, self.at);
            }
            summands.push((self.product(depth)?, has_minus));
        }
    }

    fn product(&mut self, depth: usize) -> ReadResult<Value> {
        let mut product = self.natural()?;
        if let Some(numerator) = &product
            && self.eat('/')
        {
            let denominator = self.natural()?.ok_or_else(|| self.unexpected())?;
            product = Some(self.evaluator.session.binary("/", numerator, &denominator, self.at)?);
        }
        while let Some(mut factor) = self.factor(depth)? {
            if let Some(exponent) = self.natural()? {
                factor = self.evaluator.session.binary("^", &factor, &exponent, self.at)?;
            }
            if let Some(earlier) = &product {
                factor = self.evaluator.session.binary("*", earlier, &factor, self.at)?;
            }
            product = Some(factor);
        }
        product.ok_or_else(|| self.unexpected())
    }

    fn factor(&mut self, depth: usize) -> ReadResult<Option<Value>> {
        if depth < MAX_NESTING && self.eat('(') {
            let inner = self.sum(depth + 1)?;
            return if self.eat(')') { Ok(Some(inner)) } else { Err(self.unexpected()) };
        }
        let Some(letter) = self.rest.chars().next().filter(char::is_ascii_alphabetic) else {
            return Ok(None);
        };
        self.eat(letter);
        let mut name = String::from(letter);
        if self.eat('[') {
            let (indices, rest) = self.rest.split_once(']').ok_or_else(|| self.unexpected())?;
            name += &if indices.contains(',') {
                format!("_({indices})")
            } else {
                format!("_{indices}")
            };
            self.rest = rest;
        }
        Ok(Some(self.evaluator.look_up(&name, self.at)?))
    }
}
