//! The state of a running Singular script, and its declared names.

use std::collections::{HashMap, HashSet};

use crate::runtime::{RingId, Session, Value};
use crate::text::ReadResult;

/// An ideal or a module that may turn out to be the input.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) value: Value,
    pub(super) offset: usize,
    /// Describes the candidate in the note that says which input was chosen.
    pub(super) description: String,
}

/// A call that names an input.
pub(super) struct Request {
    pub(super) candidate: Candidate,
    pub(super) function: &'static str,
    /// The last differential that Singular computes.
    pub(super) length: Option<usize>,
    /// Whether the request is for a basis that went into another ideal or module, and so does not
    /// name the input.
    pub(super) is_intermediate: bool,
}

/// Integers and rings belong to no ring. Every other name belongs to the one it was declared in.
pub(super) type Key = (Option<RingId>, String);

pub(super) struct Evaluator<'s> {
    pub(super) session: Session<'s>,
    pub(super) values: HashMap<Key, Value>,
    /// The name of the last ideal or module that was given a value, and where.
    pub(super) last_defined: Option<(Key, usize)>,
    /// The names of all ideals and modules.
    pub(super) defined: HashSet<Key>,
    /// The ideals and modules that statements compute and only print, such as `I + J;`.
    pub(super) printed: Vec<Candidate>,
    /// The calls that name an input, in their order.
    pub(super) requests: Vec<Request>,
    /// For each name that holds a basis, the index of the request that gave it.
    pub(super) basis_holders: HashMap<Key, usize>,
    /// The indices of the requests whose bases the current statement has used.
    pub(super) used_bases: Vec<usize>,
    /// Whether an ideal or a module with no name may be the input.
    pub(super) has_unnamed_candidate: bool,
}

impl<'s> Evaluator<'s> {
    pub(super) fn new(session: Session<'s>) -> Self {
        Self {
            session,
            values: HashMap::new(),
            last_defined: None,
            defined: HashSet::new(),
            printed: Vec::new(),
            requests: Vec::new(),
            basis_holders: HashMap::new(),
            used_bases: Vec::new(),
            has_unnamed_candidate: false,
        }
    }

    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        self.session.rings[self.session.current_ring?].variables.get_index_of(name)
    }

    /// The key of a name that has been declared.
    pub(super) fn key_of(&self, name: &str) -> Option<Key> {
        if self.values.is_empty() {
            return None;
        }
        let mut key = (self.session.current_ring, name.to_owned());
        if !self.values.contains_key(&key) {
            key.0 = None;
        }
        self.values.contains_key(&key).then_some(key)
    }

    /// A candidate is charged, because it is compared with the input at the end.
    pub(super) fn candidate(
        &mut self,
        value: Value,
        offset: usize,
        description: String,
    ) -> ReadResult<Candidate> {
        if let Value::Ideal(_, generators) = &value {
            self.session.budget.spend_on_vectors(generators.len(), offset)?;
        }
        Ok(Candidate { value, offset, description })
    }

    /// A declared value. Each use is charged as a copy, since `module m = m, m;` doubles a module. An ideal
    /// is charged only where its generators are copied, as in the shared built-ins.
    pub(super) fn look_up(&mut self, key: &Key, at: usize) -> ReadResult<Value> {
        self.used_bases.extend(self.basis_holders.get(key));
        let value = &self.values[key];
        let budget = &mut self.session.budget;
        match value {
            Value::Vector(_, column) => budget.spend(column.len(), at)?,
            Value::Matrix(_, matrix) => budget.spend_on_vectors(matrix.size(), at)?,
            Value::Module(module) => budget.spend_on_vectors(module.columns.size(), at)?,
            Value::Integer(number) => self.session.spend_on_integer(number, at)?,
            _ => {}
        }
        Ok(value.clone())
    }
}
