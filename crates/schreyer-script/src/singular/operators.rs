//! Where Singular's operators differ from the shared ones: `int` overflows, `/` on integers rounds, and
//! the sum of modules lists the generators of both.

use super::scope::Evaluator;
use super::types::joint_exactness;
use crate::runtime::{Exactness, Mode, Shape, Value};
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
        if summands
            .iter()
            .any(|(value, _)| matches!(value, Value::List(_) | Value::Text(_) | Value::Betti(_)))
        {
            return self.sum_of_collections(summands, at);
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
        let sum = match summands.iter().position(|(value, _)| value.is_ideal_or_module()) {
            Some(first) if has_components => {
                self.sum_of_modules(&summands[..first], &summands[first..], at)?
            }
            _ => self.session.sum(&summands, at)?,
        };
        let operands: Vec<_> = summands.into_iter().map(|(value, _)| value).collect();
        self.result_of(sum, &operands, at)
    }

    /// The result of arithmetic as Singular has it. Unless questions are skipped, an ideal or a module gets
    /// Singular's generators.
    fn result_of(&mut self, result: Value, operands: &[Value], at: usize) -> ReadResult<Value> {
        let mode = self.session.mode;
        if mode == Mode::Skipping || !result.is_ideal_or_module() {
            return self.singular_value(result, at);
        }
        let compact = self.session.compact(&result, at)?;
        let is_known = matches!(result, Value::Ideal(..))
            || operands.iter().all(|value| !matches!(value, Value::Ideal(..)));
        let exactness = if is_known && operands.len() > 1 {
            joint_exactness(operands, mode)
        } else {
            Exactness::SameSpan
        };
        self.singular_value(compact.with_exactness(exactness), at)
    }

    /// `+` joins strings and lists, and adds `intvec`s and `intmat`s.
    fn sum_of_collections(&mut self, summands: Vec<(Value, bool)>, at: usize) -> ReadResult<Value> {
        let mut total = Value::Null;
        for (index, (value, is_subtracted)) in summands.into_iter().enumerate() {
            let value = self.session.table_as_matrix(value, at)?;
            total = match (&total, &value, is_subtracted) {
                (_, _, false) if index == 0 => value,
                _ if index == 0 => self.binary("*", Value::Int(-1), value, at)?,
                (Value::Text(a), Value::Text(b), false) => {
                    self.session.text(format!("{a}{b}"), at)?
                }
                (_, _, false)
                    if let Some((a, b)) =
                        total.items(Shape::Braces).zip(value.items(Shape::Braces)) =>
                {
                    self.session.list(Shape::Braces, [a, b].concat(), at)?
                }
                _ if total.items(Shape::Array).or(value.items(Shape::Array)).is_some() => {
                    self.on_integers(if is_subtracted { "-" } else { "+" }, &total, &value, at)?
                }
                _ if total.is_element() && value.is_element() => {
                    self.sum(vec![(total, false), (value, is_subtracted)], at)?
                }
                _ => {
                    return Err(self.session.error(
                        at,
                        format!(
                            "`+` and `-` are not supported for {} and {}",
                            total.kind(),
                            value.kind()
                        ),
                    ));
                }
            };
        }
        Ok(total)
    }

    /// Gives 1 or 0. While questions are skipped, only integers and strings are compared.
    fn comparison(
        &mut self,
        symbol: &'static str,
        a: Value,
        b: Value,
        at: usize,
    ) -> ReadResult<Value> {
        let is_plain = |value: &Value| value.is_integer() || matches!(value, Value::Text(_));
        if self.session.mode == Mode::Skipping && !(is_plain(&a) && is_plain(&b)) {
            return Ok(self.session.skipped(symbol));
        }
        let (symbol, is_equation) =
            (if symbol == "<>" { "!=" } else { symbol }, matches!(symbol, "==" | "!=" | "<>"));
        let mut operands =
            [self.session.table_as_matrix(a, at)?, self.session.table_as_matrix(b, at)?];
        if operands.iter().any(|value| matches!(value, Value::Vector(..))) && is_equation {
            let [a, b] = operands;
            let difference = self.sum(vec![(a, false), (b, true)], at)?;
            operands = [self.call("matrix", vec![difference], at)?, Value::Int(0)];
        } else if operands.iter().any(Value::is_ideal_or_module) {
            return Err(self.session.error(
                at,
                "Singular does not compare ideals or modules: use `reduce` and `size`",
            ));
        }
        let holds = self.session.binary(symbol, &operands[0], &operands[1], at)?;
        self.singular_value(holds, at)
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
                return self.comparison(symbol, a, b, at);
            }
            ("and" | "&&" | "or" | "||", ..) => {
                let (a, b) = (self.int(&a, at)? != 0, self.int(&b, at)? != 0);
                return Ok(Value::Int(
                    if matches!(symbol, "or" | "||") { a || b } else { a && b }.into(),
                ));
            }
            (".." | ":", ..) => return self.range(symbol, &a, &b, at),
            ("*", Value::Matrix(..) | Value::Ideal(..), Value::List(_))
            | ("*", Value::List(_), Value::Matrix(..))
            | ("*", Value::Matrix(..), Value::Module(_))
            | ("*", Value::Module(_) | Value::Ideal(..), Value::Matrix(..)) => {
                let (a, b) = (self.call("matrix", vec![a], at)?, self.call("matrix", vec![b], at)?);
                return self.binary(symbol, a, b, at);
            }
            _ if a.items(Shape::Array).or(b.items(Shape::Array)).is_some() => {
                return self.on_integers(symbol, &a, &b, at);
            }
            ("/", _, Value::Polynomial(..) | Value::Variable(..))
                if a.is_element() && self.session.mode != Mode::Skipping =>
            {
                return self.session.polynomial_quotient(&a, &b, at);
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
        let result = self.result_of(result, &operands, at)?;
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
