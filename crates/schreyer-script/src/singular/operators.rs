//! Where Singular's operators differ from the shared ones: `int` overflows, `/` on integers rounds, and
//! the sum of modules lists the generators of both.

use super::scope::Evaluator;
use crate::runtime::{Exactness, Value};
use crate::text::ReadResult;

fn is_matrix(value: &Value) -> bool {
    matches!(value, Value::Matrix(..))
}

impl Evaluator<'_> {
    /// The result of arithmetic on two `int`s must be an `int`: Singular would wrap it around.
    fn check_int_overflow(
        &self,
        result: Value,
        operands: [&Value; 2],
        at: usize,
    ) -> ReadResult<Value> {
        if !matches!(operands, [Value::Int(_), Value::Int(_)]) {
            return Ok(result);
        }
        let cause = "this overflows an `int` in Singular: write `bigint(…)` around an operand";
        result.small().map(Value::Int).ok_or_else(|| self.session.error(at, cause))
    }

    /// A sum from left to right. Each summand comes with whether it is subtracted.
    pub(super) fn sum(&mut self, mut summands: Vec<(Value, bool)>, at: usize) -> ReadResult<Value> {
        if let Some(skipped) = summands.iter().find(|(value, _)| matches!(value, Value::Skipped(_)))
        {
            return Ok(skipped.0.clone());
        }
        let integers = summands.iter().take_while(|(value, _)| value.is_integer()).count();
        if integers > 0 {
            let mut total = Value::Int(0);
            for (value, is_subtracted) in summands.drain(..integers) {
                let sum = self
                    .session
                    .sum(&[(total.clone(), false), (value.clone(), is_subtracted)], at)?;
                total = self.check_int_overflow(sum, [&total, &value], at)?;
            }
            if summands.is_empty() {
                return Ok(total);
            }
            summands.insert(0, (total, false));
        }
        let has = |test: fn(&Value) -> bool| summands.iter().any(|(value, _)| test(value));
        let has_components = has(|value| matches!(value, Value::Module(_) | Value::Vector(..)));
        if has(is_matrix) && (has_components || has(Value::is_ideal_or_module)) {
            let cause = "a matrix can be added only to a matrix or a polynomial";
            return Err(self.session.error(at, cause));
        }
        match summands.iter().position(|(value, _)| value.is_ideal_or_module()) {
            Some(first) if has_components => {
                self.sum_of_modules(&summands[..first], &summands[first..], at)
            }
            _ => self.session.sum(&summands, at).and_then(|sum| self.singular_value(sum, at)),
        }
    }

    /// The elements `before` the first ideal or module add up to one generator. Each later element is a
    /// generator.
    fn sum_of_modules(
        &mut self,
        before: &[(Value, bool)],
        later: &[(Value, bool)],
        at: usize,
    ) -> ReadResult<Value> {
        if later.iter().any(|&(_, is_subtracted)| is_subtracted) {
            let cause = "there is no `-` for modules: put the vector in brackets";
            return Err(self.session.error(at, cause));
        }
        let first = (!before.is_empty()).then(|| self.session.sum(before, at)).transpose()?;
        let parts: Vec<_> =
            first.into_iter().chain(later.iter().map(|part| part.0.clone())).collect();
        Ok(self.module(&parts, at)?.with_exactness(Exactness::SameSpan))
    }

    pub(super) fn binary(
        &mut self,
        symbol: &'static str,
        a: Value,
        b: Value,
        at: usize,
    ) -> ReadResult<Value> {
        let mixes_matrix_and_span =
            (is_matrix(&a) && b.is_ideal_or_module()) || (a.is_ideal_or_module() && is_matrix(&b));
        let shared = match (symbol, &a, &b) {
            (_, Value::Skipped(origin), _) | (_, _, Value::Skipped(origin)) => {
                return Ok(Value::Skipped(origin));
            }
            ("==" | "!=" | "<>" | "<" | "<=" | ">" | ">=", ..) => {
                return Ok(Value::Skipped(symbol));
            }
            ("/" | "div" | "%" | "mod", ..) if a.is_integer() && b.is_integer() => {
                return self.integer_quotient(symbol, &a, &b, at);
            }
            ("^" | "**", ..) if a.is_element() || matches!(a, Value::Ideal(..)) => {
                // Singular has no negative powers of integers.
                self.session.exponent(&b, at)?;
                "^"
            }
            ("/", ..) if !a.is_ideal_or_module() && !matches!(a, Value::Ring(_)) => symbol,
            ("*", Value::Module(_), _) if b.is_element() => return self.binary(symbol, b, a, at),
            ("*", ..) if !mixes_matrix_and_span => symbol,
            ("^" | "**" | "/" | "*", ..) => {
                let cause = format!("`{symbol}` is not supported for these values");
                return Err(self.session.error(at, cause));
            }
            _ => return Err(self.session.script.unsupported(at, symbol)),
        };
        let mut operands = [a, b];
        self.fix_ranks(&mut operands, at)?;
        let [a, b] = &operands;
        let result = self.session.binary(shared, a, b, at)?;
        let result = self.singular_value(result, at)?;
        self.check_int_overflow(result, [a, b], at)
    }

    fn integer_quotient(
        &mut self,
        symbol: &str,
        a: &Value,
        b: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        // Releases of Singular round negative numbers in different ways.
        let (Some(dividend @ 0..), Some(divisor @ 1..)) = (a.small::<i64>(), b.small::<i64>())
        else {
            let cause = format!(
                "`{symbol}` on integers takes a natural number and a positive one; a fraction has no spaces or brackets, as in `-2/3`"
            );
            return Err(self.session.error(at, cause));
        };
        if symbol == "/" && dividend % divisor != 0 {
            let note = "as in Singular, `/` between integers rounds down; a fraction has no spaces or brackets";
            self.session.notes.add(at, note);
        }
        let result =
            if matches!(symbol, "%" | "mod") { dividend % divisor } else { dividend / divisor };
        self.check_int_overflow(Value::Integer(result.into()), [a, b], at)
    }
}
