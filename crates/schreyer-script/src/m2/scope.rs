//! The state of a running Macaulay2 script, and the conversions between its values.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use schreyer_poly::parse::Formula;

use super::value::{List, Shape, Value};
use crate::ScriptLimits;
use crate::script::draft::{Draft, RingId};
use crate::script::text::Read;
use crate::script::tree::{Id, Tree};
use schreyer_source::{Coefficients, ReadError};

/// More of the language than writing polynomials down. It is asked first, and `None` leaves the matter
/// to the [`Scope`].
pub(crate) trait Extension<'s> {
    /// The value of a node.
    fn evaluate(&self, scope: &mut Scope<'s>, tree: &Rc<Tree<'s>>, id: Id) -> Read<Option<Value>>;

    /// The value of `function argument`.
    fn apply(
        &self,
        scope: &mut Scope<'s>,
        function: &Value,
        argument: &Value,
        at: usize,
    ) -> Read<Option<Value>>;

    /// The value of `a symbol b`.
    fn binary(
        &self,
        scope: &mut Scope<'s>,
        symbol: &str,
        operands: [&Value; 2],
        at: usize,
    ) -> Read<Option<Value>>;

    /// Whether a name is that of one of its built-in functions.
    fn is_function(&self, name: &str) -> bool;

    /// Whether local names may hide those of the scope.
    fn has_locals(&self) -> bool;

    /// Whether a name holds a function of the script's own, which may have an effect.
    fn has_effect(&self, scope: &Scope<'s>, name: &str) -> bool;
}

/// An ideal or a module that may turn out to be the input.
pub(super) struct Candidate {
    pub(super) value: Value,
    pub(super) offset: usize,
    /// Which one it is, for a note.
    pub(super) description: String,
    pub(super) limits: ScriptLimits,
}

pub(crate) struct Scope<'s> {
    pub draft: Draft<'s>,
    pub values: HashMap<String, Value>,
    /// The `x` of each `x_1` that has a value.
    stems: HashSet<String>,
    pub(super) current_ring: Option<RingId>,
    pub(super) last_defined: Option<Candidate>,
    /// The arguments of `res`, `gb` and the like, with the name of each function.
    pub(super) requested: Vec<(Candidate, &'static str)>,
    /// The ideals and modules that statements have defined.
    pub(super) defined: usize,
    /// The ideals and modules that statements only print, each with its place.
    pub(super) printed: Vec<(Value, usize)>,
    /// Whether the current statement has asked something that is not answered.
    pub(super) has_skipped_question: bool,
    pub(super) extension: Option<Rc<dyn Extension<'s> + 's>>,
    /// An address in the frame of the first evaluation.
    pub(super) stack_start: Option<usize>,
}

impl<'s> Scope<'s> {
    pub(super) fn new(draft: Draft<'s>, extension: Option<Rc<dyn Extension<'s> + 's>>) -> Self {
        Self {
            draft,
            values: HashMap::new(),
            stems: HashSet::new(),
            current_ring: None,
            last_defined: None,
            requested: Vec::new(),
            defined: 0,
            printed: Vec::new(),
            has_skipped_question: false,
            extension,
            stack_start: None,
        }
    }

    pub(crate) fn fault(&self, at: usize, cause: impl std::fmt::Display) -> ReadError {
        self.draft.script.fault(at, cause)
    }

    /// The error for a name outside the language that is understood.
    pub(crate) fn unsupported(&self, at: usize, name: &str) -> ReadError {
        let advice =
            "run the script in Macaulay2, with the package that `schreyer macaulay2` prints";
        self.fault(at, format!("`{name:.40}` is not supported: {advice}"))
    }

    /// The error for a value that is not what was `wanted`.
    pub(crate) fn misfit(&self, value: &Value, at: usize, wanted: &str) -> ReadError {
        match value {
            Value::Symbol(name, offset) => self.draft.no_variable(name, *offset),
            Value::Skipped(origin) => {
                self.fault(at, format!("using the value of `{origin}` is not supported"))
            }
            _ => self.fault(at, format!("expected {wanted}")),
        }
    }

    pub(crate) fn look_up(&mut self, name: &str, at: usize) -> Read<Value> {
        Ok(match (self.values.get(name), name) {
            (Some(Value::Integer(value)), _) => {
                self.draft.spend_on_integer(value, at)?;
                Value::Integer(value.clone())
            }
            (Some(value), _) => value.clone(),
            (None, "QQ") => Value::Coefficients(Coefficients::Field(0).into()),
            (None, "ZZ") => Value::Coefficients(Coefficients::Integers.into()),
            (None, "true" | "false") => Value::Boolean(name == "true"),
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
            Value::Polynomial(_, formula) => self.draft.formulas.as_name(*formula),
            _ => None,
        }
    }

    pub(crate) fn list(&mut self, shape: Shape, items: Vec<Value>, at: usize) -> Read<Value> {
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

    /// Whether a ring is `base`, or a quotient of it.
    pub(crate) fn descends(&self, ring: RingId, base: RingId) -> bool {
        std::iter::successors(Some(ring), |&id| self.draft.rings[id].parent).any(|id| id == base)
    }

    /// Makes `ring` the one in which `found` lies too: the same, or the quotient of the other.
    pub(crate) fn join(&self, ring: &mut Option<RingId>, found: RingId, at: usize) -> Read<()> {
        let known = ring.get_or_insert(found);
        if self.descends(found, *known) {
            *known = found;
        }
        self.check_within(*known, found, at)
    }

    /// Fails unless the elements of `found` can be taken as those of `ring`.
    pub(crate) fn check_within(&self, ring: RingId, found: RingId, at: usize) -> Read<()> {
        if !self.descends(ring, found) {
            return Err(self.fault(at, "these values lie in different rings"));
        }
        Ok(())
    }

    /// A number or a polynomial, as an element of a given ring.
    pub(crate) fn element_of(&mut self, ring: RingId, value: &Value, at: usize) -> Read<Formula> {
        let mut own = None;
        let formula = self.element(value, &mut own, at)?;
        self.check_within(ring, own.unwrap_or(ring), at).map(|()| formula)
    }

    /// A number or a polynomial, whose ring [joins](Self::join) `ring`.
    pub(crate) fn element(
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
    pub(crate) fn numbers<N: TryFrom<i64>>(&self, value: &Value, at: usize) -> Read<Vec<N>> {
        let items = value.spliced().unwrap_or_else(|| vec![value]);
        if items.len() > 1 << 16 {
            let cause = "a degree or a list of weights has at most 65536 numbers";
            return Err(self.draft.script.too_large(at, cause));
        }
        items.into_iter().map(|item| self.number(item, at)).collect()
    }

    pub(crate) fn number<N: TryFrom<i64>>(&self, value: &Value, at: usize) -> Read<N> {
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
