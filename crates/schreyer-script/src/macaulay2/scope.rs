//! The state of a running Macaulay2 script, and its global names.

use std::collections::{BTreeMap, HashMap, HashSet};

use schreyer_source::{Coefficients, ReadError};

use super::locals::Locals;
use crate::ScriptLimits;
use crate::builtins::missing_subject;
use crate::net::Net;
use crate::runtime::{Element, RingId, Session, Value};
use crate::text::ReadResult;

/// An ideal or a module that may turn out to be the input.
pub(super) struct Candidate {
    pub(super) value: Value,
    pub(super) offset: usize,
    /// Describes the candidate in the note that says which input was chosen.
    pub(super) description: String,
    pub(super) limits: ScriptLimits,
}

/// The values that a script has shown, and the line that it is writing.
#[derive(Default)]
pub(super) struct Outputs {
    /// The value of each statement that has one, by its number.
    pub(super) values: BTreeMap<usize, Value>,
    /// What `<<` has written since the last `endl`.
    pub(super) line: Option<Net>,
}

impl Outputs {
    /// `oo` is the last value, `ooo` the one before, and `o3` that of the third statement.
    fn get(&self, name: &str) -> Option<&Value> {
        match name {
            "oo" | "ooo" | "oooo" => self.values.values().nth_back(name.len() - 2),
            _ => self.values.get(&name.strip_prefix('o')?.parse().ok()?),
        }
    }
}

pub(super) struct Evaluator<'s> {
    pub(super) session: Session<'s>,
    pub(super) globals: HashMap<String, Value>,
    pub(super) locals: Locals<'s>,
    /// The `x` of each `x_1` that has a value.
    stems: HashSet<String>,
    pub(super) last_defined: Option<Candidate>,
    /// The arguments of `res`, `gb` and the like, with the name of each function.
    pub(super) requested: Vec<(Candidate, &'static str)>,
    /// The number of ideals and modules that statements have defined.
    pub(super) defined: usize,
    /// The ideals and modules that statements only print, each with its offset.
    pub(super) printed: Vec<(Value, usize)>,
    /// The number of the current top-level statement, from 1.
    pub(super) statement_count: usize,
    pub(super) outputs: Outputs,
    /// A `break`, `continue` or `return` with its value. It travels as an error until a loop or a function
    /// takes it.
    pub(super) jump: Option<(&'static str, Value)>,
    /// Whether the variables of a ring are being listed, so that `HH_1` is a new name.
    pub(super) is_declaring: bool,
}

impl<'s> Evaluator<'s> {
    pub(super) fn new(session: Session<'s>) -> Self {
        Self {
            session,
            globals: HashMap::new(),
            locals: Locals::default(),
            stems: HashSet::new(),
            last_defined: None,
            requested: Vec::new(),
            defined: 0,
            printed: Vec::new(),
            statement_count: 0,
            outputs: Outputs::default(),
            jump: None,
            is_declaring: false,
        }
    }

    /// The error for a name outside the language that is understood.
    pub(super) fn unsupported(&self, at: usize, name: &str) -> ReadError {
        let advice =
            "run the script in Macaulay2, with the package that `schreyer macaulay2` prints";
        let cause = match missing_subject(name) {
            Some(subject) => format!("`{name}` needs {subject}, which Schreyer does not have"),
            None => format!("`{name:.40}` is not supported"),
        };
        self.session.error(at, format!("{cause}: {advice}"))
    }

    /// The value of a global name. A name with no value is a symbol.
    pub(super) fn look_up(&mut self, name: &str, at: usize) -> ReadResult<Value> {
        Ok(match (self.globals.get(name), name) {
            (Some(Value::Integer(value)), _) => {
                self.session.spend_on_integer(value, at)?;
                Value::Integer(value.clone())
            }
            (Some(value), _) => value.clone(),
            (None, "QQ") => Value::Coefficients(Coefficients::Field(0).into()),
            (None, "ZZ") => Value::Coefficients(Coefficients::Integers.into()),
            (None, "true" | "false") => Value::Boolean(name == "true"),
            (None, "null") => Value::Null,
            (None, _) if self.is_declaring => Value::Symbol(name.into(), at),
            (None, "infinity") => Value::Infinity { is_negative: false },
            (None, "newline") => Value::Text("\n".into()),
            (None, _) if let Some(value) = self.outputs.get(name) => value.clone(),
            (None, _) => Value::Symbol(name.into(), at),
        })
    }

    /// A name is either a value or a table of indexed values, so each use replaces the other.
    pub(super) fn assign(&mut self, name: &str, value: Value, at: usize) -> ReadResult<()> {
        if let Some((stem, _)) = name.split_once('_') {
            if !matches!(self.globals.get(stem), Some(Value::Variable(..))) {
                self.globals.remove(stem);
            }
            self.stems.insert(stem.into());
        } else if !matches!(value, Value::Variable(..)) && self.stems.remove(name) {
            self.session.budget.spend(self.globals.len(), at)?;
            self.globals
                .retain(|other, _| other.split_once('_').is_none_or(|(stem, _)| stem != name));
        }
        self.globals.insert(name.into(), value);
        Ok(())
    }

    /// Gives the names of a ring's variables their values in it.
    pub(super) fn use_ring(&mut self, ring: RingId, at: usize) -> ReadResult<()> {
        let variables = self.session.rings[ring].variables.clone();
        self.session.budget.spend(variables.len(), at)?;
        for (index, name) in variables.iter().enumerate() {
            self.assign(name, Value::Variable(ring, index), at)?;
        }
        if let Some(name) = self.session.rings[ring].coefficients.variable().map(String::from) {
            let formula = self.session.formulas.name(&name, at);
            self.assign(&name, Value::Polynomial(Some(ring), formula.into()), at)?;
        }
        self.session.current_ring = Some(ring);
        Ok(())
    }

    /// The name of a symbol or a variable.
    pub(super) fn name_of<'v>(&'v self, value: &'v Value) -> Option<&'v str> {
        match value {
            Value::Symbol(name, _) => Some(name),
            Value::Variable(ring, index) => Some(&self.session.rings[*ring].variables[*index]),
            Value::Polynomial(_, Element::Formula(formula)) => {
                self.session.formulas.as_name(*formula)
            }
            _ => None,
        }
    }
}
