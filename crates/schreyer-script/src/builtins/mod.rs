//! The functions and operators of both languages.
//!
//! A function is an entry of [`table`], which gives its names and its overloads. An overload returns
//! `None` if the arguments are not of its types, and the next one is then tried.

mod arithmetic;
mod call;
mod comparisons;
mod ideals;
mod lists;
mod matrices;
mod matrix_constructors;
mod matrix_operators;
mod modules;
mod monomial_ideals;
mod on_generators;
mod rings;
mod table;

use self::call::{Call, CallResult};
pub(crate) use self::table::{Builtin, Language};
use crate::runtime::{MatrixValue, RingId, RingMapValue, Session, Value};
use crate::text::ReadResult;

type Operator = fn(&mut Call, &str, &Value, &Value) -> CallResult;

/// The overloads of the binary operators. The first that takes the operands applies.
const OPERATORS: [Operator; 7] = [
    comparisons::operator,
    lists::operator,
    matrix_operators::operator,
    ideals::operator,
    modules::operator,
    rings::operator,
    arithmetic::operator,
];

impl Session<'_> {
    /// Applies a built-in, which the script calls `name` at the byte `at`.
    pub(crate) fn call(
        &mut self,
        builtin: &Builtin,
        name: &str,
        arguments: &[Value],
        at: usize,
    ) -> ReadResult<Value> {
        let value = Call::run(self, at, |call| {
            first_match(builtin.overloads.iter().map(|overload| overload(call, arguments)))
        })?;
        value.ok_or_else(|| self.no_overload(name, arguments, at))
    }

    /// `a symbol b`. Operators are spelled as in Macaulay2.
    pub(crate) fn binary(
        &mut self,
        symbol: &str,
        a: &Value,
        b: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let value = Call::run(self, at, |call| {
            first_match(OPERATORS.iter().map(|overload| overload(call, symbol, a, b)))
        })?;
        value.ok_or_else(|| match (a, b) {
            (value @ Value::Skipped(_), _) | (_, value @ Value::Skipped(_)) => {
                self.wrong_type(value, at, "")
            }
            _ => self.error(at, format!("`{symbol}` is not supported for these values")),
        })
    }

    /// A sum from left to right. Each summand comes with whether it is subtracted.
    pub(crate) fn sum(&mut self, summands: &[(Value, bool)], at: usize) -> ReadResult<Value> {
        Call::run(self, at, |call| arithmetic::sum(call, summands))
    }

    /// The image of an element, an ideal or a matrix under a ring map.
    pub(crate) fn apply_map(
        &mut self,
        map: &RingMapValue,
        value: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        Call::run(self, at, |call| rings::apply_map(call, map, value))
    }

    /// The rank of a matrix's target. An inferred target reaches down to the last entry that is not
    /// zero.
    pub(crate) fn target_rank(
        &mut self,
        ring: RingId,
        matrix: &MatrixValue,
        at: usize,
    ) -> ReadResult<usize> {
        let (least, widest) = (matrix.target.rank(), matrix.widest_target().rank());
        if least == widest {
            return Ok(least);
        }
        let expanded = Call::run(self, at, |call| call.columns(ring, matrix))?;
        let terms = expanded.columns().iter().flat_map(|column| column.terms());
        Ok(terms.map(|term| term.position + 1).fold(least, usize::max))
    }
}

fn first_match(mut results: impl Iterator<Item = CallResult>) -> CallResult {
    results.find_map(Result::transpose).transpose()
}
