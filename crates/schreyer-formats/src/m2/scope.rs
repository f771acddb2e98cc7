//! The state of a running Macaulay2 script, and the conversions between its values.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use schreyer_poly::parse::Formula;

use super::value::{List, Shape, Value};
use crate::script::draft::{Draft, RingId};
use crate::script::text::Read;
use crate::{Coefficients, ReadError};

/// An ideal or a module that may turn out to be the input.
pub(super) struct Candidate {
    pub(super) value: Value,
    pub(super) offset: usize,
    /// Which one it is, for a note.
    pub(super) description: String,
}

pub(super) struct Scope<'s> {
    pub(super) draft: Draft<'s>,
    pub(super) values: HashMap<String, Value>,
    /// The `x` of each `x_1` that has a value.
    stems: HashSet<String>,
    pub(super) current_ring: Option<RingId>,
    /// Where a quotient k\[t\]/(tʳ) was formed, unless it has become the coefficients of a ring.
    pub(super) unused_quotient: Option<usize>,
    pub(super) last_defined: Option<Candidate>,
    pub(super) last_requested: Option<Candidate>,
    /// The ideals and modules that statements have defined.
    pub(super) defined: usize,
}

impl<'s> Scope<'s> {
    pub(super) fn new(draft: Draft<'s>) -> Self {
        Self {
            draft,
            values: HashMap::new(),
            stems: HashSet::new(),
            current_ring: None,
            unused_quotient: None,
            last_defined: None,
            last_requested: None,
            defined: 0,
        }
    }

    pub(super) fn fault(&self, at: usize, cause: impl std::fmt::Display) -> ReadError {
        self.draft.script.fault(at, cause)
    }

    /// The error for a value that is not what was `wanted`.
    pub(super) fn misfit(&self, value: &Value, at: usize, wanted: &str) -> ReadError {
        match value {
            Value::Symbol(name, offset) => self.draft.no_variable(name, *offset),
            Value::Skipped(origin) => {
                self.fault(at, format!("using the value of `{origin}` is not supported"))
            }
            _ => self.fault(at, format!("expected {wanted}")),
        }
    }

    pub(super) fn look_up(&mut self, name: &str, at: usize) -> Read<Value> {
        Ok(match (self.values.get(name), name) {
            (Some(Value::Integer(value)), _) => {
                self.draft.spend_on_integer(value, at)?;
                Value::Integer(value.clone())
            }
            (Some(value), _) => value.clone(),
            (None, "QQ") => Value::Coefficients(Coefficients::Field(0).into()),
            (None, "ZZ") => Value::Coefficients(Coefficients::Integers.into()),
            (None, "null") => Value::Null,
            (None, _) => Value::Symbol(name.into(), at),
        })
    }

    /// A name is either a value or a table of indexed values, so each use replaces the other.
    pub(super) fn assign(&mut self, name: &str, value: Value, at: usize) -> Read<()> {
        if let Some((stem, _)) = name.split_once('_') {
            if !matches!(self.values.get(stem), Some(Value::Variable(..))) {
                self.values.remove(stem);
            }
            self.stems.insert(stem.into());
        } else if !matches!(value, Value::Variable(..)) && self.stems.remove(name) {
            self.draft.budget.spend(self.values.len(), at)?;
            self.values
                .retain(|other, _| other.split_once('_').is_none_or(|(stem, _)| stem != name));
        }
        self.values.insert(name.into(), value);
        Ok(())
    }

    /// Gives the names of a ring's variables their values in it.
    pub(super) fn use_ring(&mut self, ring: RingId, at: usize) -> Read<()> {
        let variables = self.draft.rings[ring].variables.clone();
        self.draft.budget.spend(variables.len(), at)?;
        for (index, name) in variables.iter().enumerate() {
            self.assign(name, Value::Variable(ring, index), at)?;
        }
        if let Some(name) = self.draft.rings[ring].coefficients.variable().map(String::from) {
            let formula = self.draft.formulas.name(&name, at);
            self.assign(&name, Value::Polynomial(Some(ring), formula), at)?;
        }
        self.current_ring = Some(ring);
        Ok(())
    }

    /// The name of a symbol or a variable.
    pub(super) fn name_of<'v>(&'v self, value: &'v Value) -> Option<&'v str> {
        match value {
            Value::Symbol(name, _) => Some(name),
            Value::Variable(ring, index) => Some(&self.draft.rings[*ring].variables[*index]),
            _ => None,
        }
    }

    pub(super) fn list(&mut self, shape: Shape, items: Vec<Value>, at: usize) -> Read<Value> {
        const MAX_DEPTH: usize = 64;
        let size = 1 + items.iter().map(Value::size).sum::<usize>();
        let depth = 1 + items.iter().map(Value::depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            let cause = format!("lists are nested more than {MAX_DEPTH} deep");
            return Err(self.draft.script.too_large(at, cause));
        }
        self.draft.budget.spend(size, at)?;
        Ok(Value::List(Rc::new(List { shape, items, size, depth })))
    }

    /// Makes `found` the ring of several values, unless they have another.
    pub(super) fn join(&self, ring: &mut Option<RingId>, found: RingId, at: usize) -> Read<()> {
        if *ring.get_or_insert(found) != found {
            return Err(self.fault(at, "these values lie in different rings"));
        }
        Ok(())
    }

    /// A number or a polynomial, whose ring [joins](Self::join) `ring`.
    pub(super) fn element(
        &mut self,
        value: &Value,
        ring: &mut Option<RingId>,
        at: usize,
    ) -> Read<Formula> {
        match *value {
            Value::Integer(ref number) => self.draft.integer_formula(number, at),
            Value::Polynomial(None, formula) => Ok(formula),
            Value::Polynomial(Some(own), formula) => self.join(ring, own, at).map(|()| formula),
            Value::Variable(own, index) => {
                self.join(ring, own, at)?;
                Ok(self.draft.formulas.variable(index, at))
            }
            _ => Err(self.misfit(value, at, "a polynomial")),
        }
    }

    /// The ring of an ideal or a matrix. Macaulay2 would put one of numbers alone over ZZ or QQ.
    pub(super) fn ring_or_current(&mut self, ring: Option<RingId>, at: usize) -> Read<RingId> {
        if ring.is_none() {
            self.draft.notes.add(at, "these numbers are taken as elements of the last ring");
        }
        let ring = ring.or(self.current_ring);
        ring.ok_or_else(|| self.fault(at, "expected a polynomial ring before this"))
    }

    /// A list of integers of moderate size, or one alone.
    pub(super) fn numbers<N: TryFrom<i64>>(&self, value: &Value, at: usize) -> Read<Vec<N>> {
        let items = value.spliced().unwrap_or_else(|| vec![value]);
        if items.len() > 1 << 16 {
            let cause = "a degree or a list of weights has at most 65536 numbers";
            return Err(self.draft.script.too_large(at, cause));
        }
        items.into_iter().map(|item| self.number(item, at)).collect()
    }

    pub(super) fn number<N: TryFrom<i64>>(&self, value: &Value, at: usize) -> Read<N> {
        value.small().ok_or_else(|| self.misfit(value, at, "an integer of moderate size"))
    }

    pub(super) fn degrees<N: TryFrom<i64>>(
        &mut self,
        list: &Value,
        at: usize,
    ) -> Read<Vec<Vec<N>>> {
        self.draft.budget.spend(list.size(), at)?;
        let items = list.spliced().ok_or_else(|| self.misfit(list, at, "a list of degrees"))?;
        self.draft.budget.spend_on_vectors(items.len(), at)?;
        items.into_iter().map(|degree| self.numbers(degree, at)).collect()
    }
}
