//! The values and the state of a running Singular script.

use std::collections::HashMap;

use schreyer_poly::parse::Formula;
use schreyer_rings::Integer;

use crate::script::draft::{Draft, RingId};
use crate::script::outline::{self, Column};
use crate::script::text::Read;
use schreyer_source::ReadError;

#[derive(Clone)]
pub(super) enum Value {
    /// Singular's `int`, which has 32 bits.
    Int(i32),
    BigInt(Integer),
    Polynomial(Formula),
    Vector(Column),
    Columns(Columns),
    Ring(RingId),
    /// A value that a script may print but not use, such as a resolution, and what made it.
    Skipped(&'static str),
}

/// An ideal, a module or a matrix.
#[derive(Clone)]
pub(super) struct Columns {
    pub(super) kind: Kind,
    /// The rank, unless an entry that is not zero lies further down.
    pub(super) least_rank: usize,
    pub(super) columns: Vec<Column>,
    /// Whether Singular has other generators than these, as it does after `std`.
    pub(super) are_replaced: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Ideal,
    Module,
    Matrix,
}

impl Columns {
    pub(super) fn new(kind: Kind) -> Self {
        Self { kind, least_rank: 1, columns: Vec::new(), are_replaced: false }
    }

    pub(super) fn ideal(generators: &[Formula]) -> Self {
        Self {
            columns: generators.iter().map(|&f| vec![(0, f)]).collect(),
            ..Self::new(Kind::Ideal)
        }
    }
}

/// An ideal or a module that may turn out to be the input.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) columns: Columns,
    pub(super) ring: RingId,
    pub(super) offset: usize,
    /// Which one it is, for a note.
    pub(super) description: String,
}

impl Candidate {
    /// Whether both are written with the same generators.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.ring == other.ring && self.columns.columns == other.columns.columns
    }
}

/// A call that names an input.
pub(super) struct Request {
    pub(super) candidate: Candidate,
    pub(super) function: &'static str,
    /// The last differential that Singular computes.
    pub(super) length: Option<usize>,
    /// Whether it is for a basis that went into another ideal or module, and so names nothing.
    pub(super) is_step: bool,
}

/// Integers and rings belong to no ring. Every other name belongs to the one it was declared in.
pub(super) type Key = (Option<RingId>, String);

pub(super) struct Scope<'s> {
    pub(super) draft: Draft<'s>,
    pub(super) values: HashMap<Key, Value>,
    pub(super) ring: Option<RingId>,
    /// The calls that name an input, in their order.
    pub(super) requests: Vec<Request>,
    /// For each name that holds a basis, the index of the request that gave it.
    pub(super) basis_holders: HashMap<Key, usize>,
    /// The indices of the requests whose bases the current statement has used.
    pub(super) used_bases: Vec<usize>,
    /// Whether an ideal or a module with no name may be the input.
    pub(super) has_unnamed_candidate: bool,
    /// Whether the current statement has asked something that is not answered.
    pub(super) has_skipped_question: bool,
}

impl<'s> Scope<'s> {
    pub(super) fn new(draft: Draft<'s>) -> Self {
        Self {
            draft,
            values: HashMap::new(),
            ring: None,
            requests: Vec::new(),
            basis_holders: HashMap::new(),
            used_bases: Vec::new(),
            has_unnamed_candidate: false,
            has_skipped_question: false,
        }
    }

    pub(super) fn fault(&self, at: usize, cause: impl std::fmt::Display) -> ReadError {
        self.draft.script.fault(at, cause)
    }

    /// The error for a value that is not what was `wanted`.
    pub(super) fn misfit(&self, value: &Value, at: usize, wanted: &str) -> ReadError {
        match value {
            Value::Skipped(origin) => {
                self.fault(at, format!("using the value of `{origin}` is not supported"))
            }
            _ => self.fault(at, format!("expected {wanted}")),
        }
    }

    pub(super) fn current_ring(&self, at: usize) -> Read<RingId> {
        self.ring.ok_or_else(|| self.fault(at, "expected a polynomial ring before this"))
    }

    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        self.draft.rings[self.ring?].variables.get_index_of(name)
    }

    /// The key of a name that has been declared.
    pub(super) fn key_of(&self, name: &str) -> Option<Key> {
        if self.values.is_empty() {
            return None;
        }
        let mut key = (self.ring, name.to_owned());
        if !self.values.contains_key(&key) {
            key.0 = None;
        }
        self.values.contains_key(&key).then_some(key)
    }

    /// A copy of a declared value.
    pub(super) fn copy(&mut self, key: &Key, at: usize) -> Read<Value> {
        self.used_bases.extend(self.basis_holders.get(key));
        let value = &self.values[key];
        match value {
            Value::BigInt(number) => self.draft.spend_on_integer(number, at)?,
            Value::Vector(column) => self.draft.budget.spend(column.len(), at)?,
            Value::Columns(all) => {
                let size = all.columns.iter().map(|column| column.len().max(1)).sum();
                self.draft.budget.spend_on_vectors(size, at)?;
            }
            _ => {}
        }
        Ok(value.clone())
    }

    pub(super) fn int(&self, value: &Value, at: usize) -> Read<i32> {
        if let Value::Int(int) = value { Ok(*int) } else { Err(self.misfit(value, at, "an `int`")) }
    }

    /// A number from 1 on, as an index from 0.
    pub(super) fn index(&self, value: &Value, at: usize) -> Read<usize> {
        const MOST: i32 = 1 << 20;
        match self.int(value, at)? {
            index @ 1..=MOST => Ok(index as usize - 1),
            _ => Err(self.fault(at, format!("an index must be from 1 to {MOST}"))),
        }
    }

    pub(super) fn polynomial(&mut self, value: &Value, at: usize) -> Read<Formula> {
        match (value, value.integer()) {
            (Value::Polynomial(formula), _) => Ok(*formula),
            (_, Some(number)) => self.draft.integer_formula(&number, at),
            _ => Err(self.misfit(value, at, "a polynomial")),
        }
    }

    /// A polynomial stands for its multiple of `gen(1)`.
    pub(super) fn vector(&mut self, value: Value, at: usize) -> Read<Column> {
        match value {
            Value::Vector(column) => Ok(column),
            _ => Ok(vec![(0, self.polynomial(&value, at)?)]),
        }
    }

    /// The generators of an ideal, or a polynomial alone.
    pub(super) fn generators(&mut self, value: Value, at: usize) -> Read<Vec<Formula>> {
        let ideal = self.gather(Kind::Ideal, vec![value], at)?;
        let formulas = &mut self.draft.formulas;
        Ok(ideal
            .columns
            .iter()
            .flat_map(|column| outline::entries(column, 1, formulas, at))
            .collect())
    }

    /// [Gathers](Self::gather) a module if the first value is a module or a matrix, and else an ideal.
    pub(super) fn span(&mut self, values: Vec<Value>, at: usize) -> Read<Columns> {
        let kind = match values.first().and_then(Value::kind) {
            Some(Kind::Module | Kind::Matrix) => Kind::Module,
            _ => Kind::Ideal,
        };
        self.gather(kind, values, at)
    }

    /// The ideal or the module that some values generate.
    pub(super) fn gather(&mut self, kind: Kind, values: Vec<Value>, at: usize) -> Read<Columns> {
        let mut all = Columns::new(kind);
        for value in values {
            match value {
                Value::Columns(part) if kind == Kind::Module || part.kind == Kind::Ideal => {
                    all.least_rank = all.least_rank.max(part.least_rank);
                    all.are_replaced |= part.are_replaced;
                    all.columns.extend(part.columns);
                }
                Value::Columns(matrix) if matrix.kind == Kind::Matrix => {
                    all.columns.extend(Columns::ideal(&self.by_rows(&matrix, at)?).columns);
                }
                _ if kind == Kind::Module => all.columns.push(self.vector(value, at)?),
                _ => all.columns.push(vec![(0, self.polynomial(&value, at)?)]),
            }
        }
        // With no generators given, Singular has one that is zero.
        if all.columns.is_empty() {
            all.columns.push(Vec::new());
        }
        Ok(all)
    }

    fn by_rows(&mut self, matrix: &Columns, at: usize) -> Read<Vec<Formula>> {
        let height = matrix.least_rank;
        self.draft.budget.spend_on_vectors(height.saturating_mul(matrix.columns.len()), at)?;
        let mut rows = vec![Vec::new(); height];
        for column in &matrix.columns {
            let entries = outline::entries(column, height, &mut self.draft.formulas, at);
            rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        }
        Ok(rows.concat())
    }

    /// Fails if a result would depend on the generators that `std` gives.
    pub(super) fn check_generators(&self, all: &Columns, at: usize) -> Read<()> {
        if all.are_replaced {
            return Err(
                self.fault(at, "using the single elements of a standard basis is not supported")
            );
        }
        Ok(())
    }
}

impl Value {
    pub(super) fn integer(&self) -> Option<Integer> {
        match self {
            Self::Int(int) => Some(i64::from(*int).into()),
            Self::BigInt(number) => Some(number.clone()),
            _ => None,
        }
    }

    pub(super) fn kind(&self) -> Option<Kind> {
        if let Self::Columns(all) = self { Some(all.kind) } else { None }
    }
}
