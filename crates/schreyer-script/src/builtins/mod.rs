//! The functions and operators of both languages.
//!
//! A function is an entry of [`table`], which gives its names and its overloads. An overload returns
//! `None` if the arguments are not of its types, and the next one is then tried.

mod arithmetic;
mod bases;
mod betti;
mod call;
mod comparisons;
mod complexes;
mod hilbert;
mod hypergraphs;
mod ideals;
mod invariants;
mod lists;
mod matrices;
mod matrix_constructors;
mod matrix_operators;
mod module_maps;
mod modules;
mod monomial_ideals;
mod numbers;
mod on_generators;
mod polynomials;
mod printing;
mod random;
mod refusals;
mod results;
mod ring_maps;
mod rings;
mod sheaves;
mod singular;
mod strings;
mod table;
mod terms;

use self::call::{Call, CallError, CallResult};
pub(crate) use self::printing::Layout;
pub(crate) use self::refusals::{EXTERIOR_ALGEBRAS, LOCAL_ORDERS, missing_subject};
pub(crate) use self::singular::values::{integer_rows, type_name};
pub(crate) use self::table::Builtin;
use crate::runtime::{MatrixValue, RingId, RingMapValue, Session, Value};
use crate::text::ReadResult;
use crate::{Language, ScriptLimits};

type Operator = fn(&mut Call, &str, &Value, &Value) -> CallResult;

/// The overloads of the binary operators. The first that takes the operands applies.
const OPERATORS: [Operator; 16] = [
    comparisons::operator,
    numbers::operator,
    strings::operator,
    betti::operator,
    complexes::operator,
    hilbert::operator,
    sheaves::operator,
    lists::operator,
    ring_maps::operator,
    module_maps::operator,
    bases::operator,
    matrix_operators::operator,
    ideals::operator,
    modules::operator,
    rings::operator,
    arithmetic::operator,
];

impl Call<'_, '_> {
    /// Applies the built-in that has this name in Macaulay2.
    fn named(&mut self, name: &str, arguments: &[Value]) -> Result<Value, CallError> {
        Ok(self.session.call_shared(name, arguments, self.at)?)
    }
}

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

    /// Applies the built-in that has this name in Macaulay2, as a step of something else.
    pub(crate) fn call_shared(
        &mut self,
        name: &str,
        arguments: &[Value],
        at: usize,
    ) -> ReadResult<Value> {
        let builtin =
            Language::Macaulay2.builtin(name).ok_or_else(|| self.script.unsupported(at, name))?;
        self.call(builtin, name, arguments, at)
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
            _ if symbol == "SPACE" => {
                self.wrong_type(a, at, "an operator such as `*` between two values")
            }
            _ => self.error(
                at,
                format!("`{symbol}` is not supported for {} and {}", a.kind(), b.kind()),
            ),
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
        let image = Call::run(self, at, |call| ring_maps::apply(call, map, value))?;
        Ok(image.unwrap_or(Value::Null))
    }

    /// The resolution of a module, or of R/I for an ideal I. Nothing is computed until it is used. That of
    /// a map is the map between two resolutions. See `PendingResolution` for the other arguments.
    pub(crate) fn resolution(
        &mut self,
        subject: &Value,
        function: &'static str,
        limits: ScriptLimits,
        obstacle: Option<&'static str>,
        at: usize,
    ) -> ReadResult<Value> {
        if !subject.is_ideal_or_module()
            && (limits.resolution_degree.is_some() || obstacle.is_some())
        {
            return Err(self.error(at, "the resolution of a map takes no option but `LengthLimit`"));
        }
        Call::run(self, at, |call| match module_maps::resolution(call, subject, limits.length)? {
            Some(map) => Ok(map),
            None => complexes::resolution(call, subject, function, limits, obstacle),
        })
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
