//! Calls of the shared built-ins, and the conversions of their arguments and results.

use std::rc::Rc;

use super::scope::Evaluator;
use super::types::{matrix, submodule};
use crate::builtins::Language;
use crate::runtime::{Exactness, Value};
use crate::text::{ReadResult, find_word};
use crate::unexpanded::Basis;

/// The conversions, and `interred`, which computes nothing here.
const OWN_FUNCTIONS: &str = "ideal module poly number bigint interred";

/// Whether a name is that of a function that [`Evaluator::call`] applies.
pub(super) fn is_function(name: &str) -> bool {
    find_word(OWN_FUNCTIONS, name).is_some() || Language::Singular.builtin(name).is_some()
}

impl Evaluator<'_> {
    pub(super) fn call(
        &mut self,
        name: &str,
        mut arguments: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        if let Some(builtin) = Language::Singular.builtin(name) {
            self.fix_ranks(&mut arguments, at)?;
            let result = self.session.call(builtin, name, &arguments, at)?;
            return self.singular_value(result, at);
        }
        match (name, &arguments[..]) {
            ("ideal" | "module", _) | ("poly", [_]) => self.convert(name, arguments, at),
            ("number" | "bigint", [value]) if value.is_integer() => {
                self.convert(name, arguments, at)
            }
            ("interred", [value]) => {
                Ok(self.span(value.clone(), at)?.with_exactness(Exactness::SameSpan))
            }
            _ => Err(self.session.no_overload(name, &arguments, at)),
        }
    }

    /// Puts all modules among some operands into one free module, of the largest of their ranks.
    pub(super) fn fix_ranks(&mut self, operands: &mut [Value], at: usize) -> ReadResult<()> {
        let mut rank = 0;
        for operand in &*operands {
            if let Value::Module(module) = operand {
                rank = rank.max(self.session.target_rank(module.ring, &module.columns, at)?);
            }
        }
        self.session.budget.spend_on_vectors(rank, at)?;
        for operand in operands {
            if let Value::Module(module) = operand {
                let generators = &mut Rc::make_mut(module).columns;
                generators.target = Basis::Rank(rank);
                generators
                    .columns
                    .iter_mut()
                    .for_each(|column| column.retain(|entry| entry.0 < rank));
            }
        }
        Ok(())
    }

    /// The result of a built-in as Singular has it: without degrees, and with at least one generator.
    pub(super) fn singular_value(&mut self, result: Value, at: usize) -> ReadResult<Value> {
        let exactness = result.exactness();
        let value = match result {
            Value::Ideal(_, ref generators) if generators.is_empty() => self.ideal(&[], at)?,
            Value::Matrix(ring, given) => {
                matrix(ring, given.target.rank(), Rc::unwrap_or_clone(given).columns)
            }
            Value::Module(module) => {
                let (ring, rank) = (module.ring, module.columns.target.rank());
                // A built-in gives the whole free module as a cokernel with no relations.
                let columns = if module.is_free() {
                    let one = self.session.formulas.integer("1", at);
                    (0..rank).map(|row| vec![(row, one.into())]).collect()
                } else {
                    Rc::unwrap_or_clone(module).columns.columns
                };
                submodule(ring, rank, columns)
            }
            other => other,
        };
        Ok(value.with_exactness(exactness))
    }
}
