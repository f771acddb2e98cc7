//! What Singular's operators do to values.

use schreyer_rings::{Integer, Integers, Ring};

use super::scope::{Columns, Kind, Scope, Value};
use crate::script::text::Read;

impl Scope<'_> {
    /// The result of arithmetic on integers. One on `int`s alone must be an `int`: Singular would
    /// wrap it around.
    fn integer(&self, result: Integer, operands: [&Value; 2], at: usize) -> Read<Value> {
        if !matches!(operands, [Value::Int(_), Value::Int(_)]) {
            return Ok(Value::BigInt(result));
        }
        let int = result.to_i64().and_then(|result| i32::try_from(result).ok());
        let cause = "this overflows an `int` in Singular: write `bigint(…)` around an operand";
        int.map(Value::Int).ok_or_else(|| self.fault(at, cause))
    }

    /// A sum from left to right. Each summand comes with whether it is subtracted.
    pub(super) fn sum(&mut self, summands: Vec<(Value, bool)>, at: usize) -> Read<Value> {
        if let Some((skipped, _)) =
            summands.iter().find(|(value, _)| matches!(value, Value::Skipped(_)))
        {
            return Ok(skipped.clone());
        }
        let mut summands = summands.into_iter().peekable();
        let mut total = Value::Int(0);
        let mut has_total = false;
        while let Some(sum) = total.integer()
            && let Some((value, is_subtracted)) =
                summands.next_if(|(value, _)| value.integer().is_some())
            && let Some(term) = value.integer()
        {
            let sum =
                if is_subtracted { Integers.sub(&sum, &term) } else { Integers.add(&sum, &term) };
            total = self.integer(sum, [&total, &value], at)?;
            has_total = true;
        }
        if summands.peek().is_none() {
            return Ok(total);
        }
        let mut rest: Vec<_> =
            has_total.then_some((total, false)).into_iter().chain(summands).collect();
        let Some(first) = rest.iter().position(|(value, _)| value.kind().is_some()) else {
            return self.sum_of_elements(rest, at);
        };
        // The elements before the first ideal add up to one generator. Each later one is its own.
        let later = rest.split_off(first);
        let mut parts = Vec::new();
        if first > 0 {
            parts.push(self.sum_of_elements(rest, at)?);
        }
        for (value, is_subtracted) in later {
            if is_subtracted || value.kind() == Some(Kind::Matrix) {
                return Err(
                    self.fault(at, "`-` of ideals and arithmetic on matrices are not supported")
                );
            }
            parts.push(value);
        }
        let is_module =
            |value: &Value| matches!(value, Value::Vector(_)) || value.kind() == Some(Kind::Module);
        let kind = if parts.iter().any(is_module) { Kind::Module } else { Kind::Ideal };
        Ok(Value::Columns(Columns { are_replaced: true, ..self.gather(kind, parts, at)? }))
    }

    fn sum_of_elements(&mut self, summands: Vec<(Value, bool)>, at: usize) -> Read<Value> {
        if !summands.iter().any(|(value, _)| matches!(value, Value::Vector(_))) {
            let mut formulas = Vec::new();
            for (value, is_subtracted) in &summands {
                formulas.push((self.polynomial(value, at)?, *is_subtracted));
            }
            return Ok(Value::Polynomial(self.draft.formulas.signed_sum(&formulas, at)));
        }
        let mut column = Vec::new();
        for (value, is_subtracted) in summands {
            for (row, f) in self.vector(value, at)? {
                let f = if is_subtracted {
                    self.draft.formulas.signed_sum(&[(f, true)], at)
                } else {
                    f
                };
                column.push((row, f));
            }
        }
        Ok(Value::Vector(column))
    }

    pub(super) fn binary(
        &mut self,
        symbol: &'static str,
        a: Value,
        b: Value,
        at: usize,
    ) -> Read<Value> {
        match (symbol, &a, &b) {
            (_, Value::Skipped(origin), _) | (_, _, Value::Skipped(origin)) => {
                Ok(Value::Skipped(origin))
            }
            ("==" | "!=" | "<>" | "<" | "<=" | ">" | ">=", ..) => Ok(Value::Skipped(symbol)),
            ("^" | "**", ..) => self.power(a, &b, at),
            ("*", ..) => self.product(a, b, at),
            ("/" | "div" | "%" | "mod", ..) if a.integer().is_some() && b.integer().is_some() => {
                self.integer_quotient(symbol, &a, &b, at)
            }
            ("/", ..) => {
                let divisor = self.polynomial(&b, at)?;
                let inverse = Value::Polynomial(self.draft.formulas.inverse(divisor, at));
                if a.kind().is_some() {
                    return Err(self.misfit(&a, at, "a polynomial or a vector before `/`"));
                }
                self.product(a, inverse, at)
            }
            _ => Err(self.draft.script.unsupported(at, symbol)),
        }
    }

    fn integer_quotient(&mut self, symbol: &str, a: &Value, b: &Value, at: usize) -> Read<Value> {
        let small = |value: &Value| value.integer()?.to_i64();
        // Releases of Singular round negative numbers in different ways.
        let (Some(dividend @ 0..), Some(divisor @ 1..)) = (small(a), small(b)) else {
            let cause = format!(
                "`{symbol}` on integers takes a natural number and a positive one; a fraction has no spaces or brackets, as in `-2/3`"
            );
            return Err(self.fault(at, cause));
        };
        if symbol == "/" && dividend % divisor != 0 {
            let remark = "as in Singular, `/` between integers rounds down; a fraction has no spaces or brackets";
            self.draft.notes.add(at, remark);
        }
        let result =
            if matches!(symbol, "%" | "mod") { dividend % divisor } else { dividend / divisor };
        self.integer(result.into(), [a, b], at)
    }

    fn product(&mut self, a: Value, b: Value, at: usize) -> Read<Value> {
        if let (Some(left), Some(right)) = (a.integer(), b.integer()) {
            let product = self.draft.integer_product(&left, &right, at)?;
            return self.integer(product, [&a, &b], at);
        }
        let kinds = [a.kind(), b.kind()];
        if kinds.iter().flatten().any(|&kind| kind != Kind::Ideal) {
            return Err(self.fault(at, "products of modules and of matrices are not supported"));
        } else if kinds != [None, None] {
            let left = self.generators(a, at)?;
            let right = self.generators(b, at)?;
            let products = self.draft.product_of_ideals(&left, &right, at)?;
            return Ok(Value::Columns(Columns { are_replaced: true, ..Columns::ideal(&products) }));
        }
        match (a, b) {
            (Value::Vector(mut column), factor) | (factor, Value::Vector(mut column)) => {
                let factor = self.polynomial(&factor, at)?;
                self.draft.budget.spend(column.len(), at)?;
                for (_, entry) in &mut column {
                    *entry = self.draft.formulas.product(factor, *entry, at);
                }
                Ok(Value::Vector(column))
            }
            (a, b) => {
                let f = self.polynomial(&a, at)?;
                let g = self.polynomial(&b, at)?;
                Ok(Value::Polynomial(self.draft.formulas.product(f, g, at)))
            }
        }
    }

    pub(super) fn power(&mut self, base: Value, exponent: &Value, at: usize) -> Read<Value> {
        let power = self.draft.exponent(exponent.integer().as_ref(), at)?;
        if let Some(number) = base.integer() {
            let result = self.draft.integer_power(&number, power, at)?;
            self.integer(result, [&base, exponent], at)
        } else if base.kind() == Some(Kind::Ideal) {
            let generators = self.generators(base, at)?;
            let products = self.draft.power_of_ideal(&generators, power, at)?;
            Ok(Value::Columns(Columns { are_replaced: true, ..Columns::ideal(&products) }))
        } else {
            let base = self.polynomial(&base, at)?;
            Ok(Value::Polynomial(self.draft.formulas.power(base, power, at)))
        }
    }
}
