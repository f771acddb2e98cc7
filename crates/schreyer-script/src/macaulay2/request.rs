//! Calls of `res`, `gb` and the like, which name the input, and their options.

use super::scope::{Candidate, Evaluator};
use crate::runtime::RingId;
use crate::runtime::{ComplexValue, Mode, PendingBasis, Shape, Value};
use crate::text::{ReadResult, find_word};
use crate::{DegreeLimit, ScriptLimits};
use schreyer_source::Coefficients;

/// Functions whose argument is the input.
pub(super) const REQUESTS: &str =
    "res resolution freeResolution minimalBetti betti gb groebnerBasis";

/// Options that choose an algorithm, or what else is kept or shown. A Gröbner basis is the same
/// without them.
const ALGORITHM_OPTIONS: &str = "Strategy Algorithm SortStrategy ParallelizeByDegree MGBOptions Hilbert \
    GBDegrees MaxReductionCount ChangeMatrix Syzygies SyzygyRows FastNonminimal Weights Minimize";

/// Options that stop Macaulay2 at a point that depends on its own algorithm.
const STOP_OPTIONS: &str = "PairLimit SyzygyLimit BasisElementLimit CodimensionLimit SubringLimit \
    HardDegreeLimit StopBeforeComputation StopWithMinimalGenerators";

/// Whether a request is for a Gröbner basis. The others are for a resolution.
pub(super) fn is_for_basis(function: &str) -> bool {
    matches!(function, "gb" | "groebnerBasis")
}

/// Whether the value of a limit or a stop switches it off.
fn is_off(value: &Value) -> bool {
    matches!(value, Value::Null | Value::Boolean(false))
        || matches!(value, Value::Infinity { is_negative: false })
        || value.items(Shape::Braces).is_some_and(<[Value]>::is_empty)
}

impl Evaluator<'_> {
    /// Applies one of the [`REQUESTS`]. `name` is that of the argument, if it is a name.
    pub(super) fn request(
        &mut self,
        function: &'static str,
        argument: &Value,
        name: Option<&str>,
        at: usize,
    ) -> ReadResult<Value> {
        let (subject, options) = argument.arguments().split_first().unwrap_or((argument, &[]));
        let mode = self.session.mode;
        let (ring, value) = match subject {
            _ if function == "betti" && mode == Mode::Answering => {
                return self.call(function, argument.arguments(), at);
            }
            Value::Ideal(ring, _) => (*ring, subject.clone()),
            Value::Module(module) => (module.ring, subject.clone()),
            Value::Matrix(ring, _) if is_for_basis(function) => {
                (*ring, self.call("image", std::slice::from_ref(subject), at)?)
            }
            Value::Skipped(_)
            | Value::GroebnerBasis(_)
            | Value::Matrix(..)
            | Value::Complex(..)
            | Value::Betti(_)
                if function == "betti" =>
            {
                let is_of_input = match subject {
                    Value::Skipped(origin) => !is_for_basis(origin),
                    Value::Complex(_, complex) => matches!(**complex, ComplexValue::Resolution(_)),
                    _ => false,
                };
                self.session.has_skipped_question |= !is_of_input;
                if mode == Mode::Computing {
                    return self.call(function, argument.arguments(), at);
                }
                for option in options {
                    self.ignore_option(function, option, at)?;
                }
                return Ok(self.session.skipped(function));
            }
            Value::Matrix(ring, _) | Value::ModuleMap(ring, _)
                if function != "minimalBetti" && !is_for_basis(function) =>
            {
                self.session.has_skipped_question = true;
                let (limits, obstacle) = self.options(function, *ring, options, at)?;
                return match mode {
                    Mode::Skipping => Ok(self.session.skipped(function)),
                    _ => self.session.resolution(subject, function, limits, obstacle, at),
                };
            }
            _ => return Err(self.session.wrong_type(subject, at, "an ideal or a module")),
        };
        let (limits, obstacle) = self.options(function, ring, options, at)?;
        if mode != Mode::Answering {
            let name = name.map_or(String::new(), |name| format!("`{name:.40}`, "));
            let is_last_defined =
                self.last_defined.as_ref().is_some_and(|c| c.value.is_same(&value));
            self.defined += usize::from(name.is_empty() && !is_last_defined);
            let description = format!("{name}the argument of `{function}`");
            let candidate = Candidate { value: value.clone(), offset: at, description, limits };
            self.requested.push((candidate, function));
        }
        self.session.budget.spend_on_vectors(1, at)?;
        let basis = |subject| {
            Value::GroebnerBasis(
                PendingBasis { subject, degree_limit: limits.basis_degree, stop: obstacle }.into(),
            )
        };
        match function {
            "gb" => Ok(basis(value)),
            _ if mode == Mode::Skipping => Ok(self.session.skipped(function)),
            "groebnerBasis" => {
                self.cancel_request(&value);
                self.call("gens", &[basis(value)], at)
            }
            "betti" => self.call(function, argument.arguments(), at),
            "minimalBetti" => {
                let resolution = self.session.resolution(&value, function, limits, None, at)?;
                let weights =
                    options.iter().filter(|option| matches!(option.option(), Some(("Weights", _))));
                self.call(
                    "betti",
                    &[resolution].into_iter().chain(weights.cloned()).collect::<Vec<_>>(),
                    at,
                )
            }
            _ => self.session.resolution(&value, function, limits, obstacle, at),
        }
    }

    /// Cancels the request for a basis whose elements are used. Such a basis is an intermediate
    /// step, so a later ideal or module takes precedence as the input.
    pub(super) fn cancel_request(&mut self, subject: &Value) {
        let is_last = |(request, function): &mut (Candidate, &str)| {
            is_for_basis(function) && request.value.is_same(subject)
        };
        if let Some((request, _)) = self.requested.pop_if(is_last) {
            self.last_defined = Some(request);
        }
    }

    /// The limits that some options set, and one that makes the result depend on Macaulay2's algorithm.
    fn options(
        &mut self,
        function: &str,
        ring: RingId,
        options: &[Value],
        at: usize,
    ) -> ReadResult<(ScriptLimits, Option<&'static str>)> {
        let mut limits = ScriptLimits::default();
        let mut stop = None;
        for option in options {
            match option.option() {
                Some(("LengthLimit", value)) if !is_for_basis(function) => {
                    limits.length = self.length_limit(value, at)?;
                }
                Some(("DegreeLimit", value)) if is_for_basis(function) => {
                    limits.basis_degree = self.degree_limit(ring, value, at)?;
                }
                Some(("DegreeLimit", value)) => {
                    let degree = self.degree_limit(ring, value, at)?;
                    limits.resolution_degree = degree.map(self.meaning_of_limit(function, ring));
                }
                _ => stop = self.ignore_option(function, option, at)?.or(stop),
            }
        }
        Ok((limits, stop))
    }

    fn length_limit(&self, value: &Value, at: usize) -> ReadResult<Option<usize>> {
        match value.small::<u32>() {
            Some(length) => Ok(Some(length as usize)),
            None if is_off(value) => Ok(None),
            None => Err(self.session.wrong_type(value, at, "a natural number for `LengthLimit`")),
        }
    }

    fn degree_limit(&self, ring: RingId, value: &Value, at: usize) -> ReadResult<Option<i64>> {
        if is_off(value) {
            return Ok(None);
        }
        if !matches!(self.session.rings[ring].grading.rows(), [row] if row.iter().all(|&d| d > 0)) {
            let cause = "`DegreeLimit` is supported only if the degree of each variable is one positive number";
            return Err(self.session.error(at, cause));
        }
        match self.session.numbers::<i32>(value, at)?[..] {
            [degree] => Ok(Some(degree.into())),
            _ => Err(self.session.error(at, "expected one number for `DegreeLimit`")),
        }
    }

    fn meaning_of_limit(&self, function: &str, ring: RingId) -> fn(i64) -> DegreeLimit {
        let ring = &self.session.rings[ring];
        if !ring.relations.is_empty() {
            DegreeLimit::Degree
        } else if function == "minimalBetti"
            && matches!(ring.coefficients, Coefficients::Field(1..))
        {
            DegreeLimit::Rows
        } else {
            DegreeLimit::RowsAndNextRelations
        }
    }

    /// Notes that an option is not applied, or refuses one that is unknown. Gives its name if Macaulay2's
    /// result with it depends on Macaulay2's algorithm.
    fn ignore_option(
        &mut self,
        function: &str,
        option: &Value,
        at: usize,
    ) -> ReadResult<Option<&'static str>> {
        let Some((name, value)) = option.option() else {
            return Err(self.session.wrong_type(
                option,
                at,
                "an option such as `LengthLimit => 3`",
            ));
        };
        let stop = find_word(STOP_OPTIONS, name);
        if stop.is_none() && find_word(ALGORITHM_OPTIONS, name).is_none() {
            let cause = format!("the option `{name:.40}` of `{function}` is not supported");
            return Err(self.session.error(at, cause));
        }
        if is_off(value) {
            return Ok(None);
        }
        if name == "Weights" && function == "minimalBetti" && self.session.mode == Mode::Answering {
            return Ok(None);
        }
        let is_not_minimal = !is_for_basis(function)
            && (name == "FastNonminimal"
                || name == "Strategy" && matches!(value.small::<u8>(), Some(4..))
                || matches!(value, Value::Symbol(strategy, _) if strategy.starts_with("Nonminimal")));
        let effect = match stop {
            Some(_) => "it does not stop the computation",
            None if is_for_basis(function) => "the result is the reduced basis",
            None => "the result is the one that `res` gives without it",
        };
        self.session.notes.add(at, format!("the option `{name}` is not applied: {effect}"));
        Ok(stop.or(is_not_minimal.then_some("Nonminimal")))
    }
}
