//! The state of a running Singular script, and its declared names.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::time::Instant;

use super::statements::Block;
use crate::runtime::{RingId, Session, Value};
use crate::syntax::tree::Tree;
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

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    /// The number of procedures that were running when the name was declared.
    pub(super) level: usize,
    /// A name that holds polynomials belongs to the ring that it was declared in.
    pub(super) ring: Option<RingId>,
    pub(super) name: String,
}

impl Key {
    pub(super) fn at_top_level(self) -> Self {
        Self { level: 0, ..self }
    }
}

#[derive(Clone)]
pub(super) struct Procedure<'s> {
    pub(super) tree: Rc<Tree<'s>>,
    /// The type and the name of each.
    pub(super) parameters: Vec<(&'s str, &'s str)>,
    pub(super) body: Block<'s>,
}

pub(super) struct Evaluator<'s> {
    pub(super) session: Session<'s>,
    pub(super) values: HashMap<Key, Value>,
    pub(super) procedures: Vec<Procedure<'s>>,
    /// The number of procedures that are running.
    pub(super) level: usize,
    /// The number of loops that are running in the innermost procedure.
    pub(super) loops: usize,
    /// The current ring once the innermost procedure returns.
    pub(super) ring_after_return: Option<RingId>,
    pub(super) started: Instant,
    pub(super) ticks_per_second: i32,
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
    pub(super) fn new(mut session: Session<'s>) -> Self {
        session.reduces_elements = false;
        Self {
            session,
            values: HashMap::new(),
            procedures: Vec::new(),
            level: 0,
            loops: 0,
            ring_after_return: None,
            started: Instant::now(),
            ticks_per_second: 1,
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
        // A procedure sees its own names, and those of the top level.
        let mut key = Key { level: 0, ring: None, name: name.to_owned() };
        for level in [self.level, 0] {
            for ring in [self.session.current_ring, None] {
                (key.level, key.ring) = (level, ring);
                if self.values.contains_key(&key) {
                    return Some(key);
                }
            }
        }
        None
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
