//! The state of a running script that does not depend on its language.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Display;

use schreyer_homological::{Engine, QuotientRing};
use schreyer_poly::parse::{Formula, Formulas};
use schreyer_source::ReadError;
use schreyer_source::parsing::quoted;

use super::element::{Column, Element};
use super::value::{MatrixValue, ModuleValue, RingId, Value};
use crate::ScriptLimits;
use crate::budget::Budget;
use crate::text::{Notes, ReadResult, Script};
use crate::unexpanded::{RingDeclaration, SparseMatrix, UnexpandedModule};

pub(crate) struct Session<'s> {
    pub script: &'s Script,
    /// With no engine, a built-in that computes is an error.
    pub engine: Option<&'s Engine>,
    pub formulas: Formulas,
    pub budget: Budget<'s>,
    pub notes: Notes,
    pub rings: Vec<RingDeclaration>,
    /// The rings that built-ins have computed in so far.
    pub built_rings: HashMap<RingId, QuotientRing>,
    pub current_ring: Option<RingId>,
    /// Whether the current statement has asked a question that is not answered.
    pub has_skipped_question: bool,
    /// Where each question that is not answered starts.
    pub skipped_questions: BTreeSet<usize>,
    /// The polynomial 0.
    pub zero: Element,
    limits: ScriptLimits,
}

impl<'s> Session<'s> {
    pub(crate) fn new(script: &'s Script, engine: Option<&'s Engine>) -> Self {
        let mut formulas = Formulas::default();
        Self {
            script,
            engine,
            zero: formulas.signed_sum(&[], 0).into(),
            formulas,
            budget: Budget::new(script),
            notes: Notes::default(),
            rings: Vec::new(),
            built_rings: HashMap::new(),
            current_ring: None,
            has_skipped_question: false,
            skipped_questions: BTreeSet::new(),
            limits: ScriptLimits::default(),
        }
    }

    /// The element as a formula: as an operand of `+`, `*` or `^`, or as an entry of the final module.
    pub(crate) fn formula(&mut self, element: &Element) -> Formula {
        element.as_operand(&mut self.formulas)
    }

    /// Ends the statement that starts at a byte, and records it if it has asked a skipped question.
    pub(crate) fn end_statement(&mut self, at: usize) {
        if std::mem::take(&mut self.has_skipped_question) {
            self.skipped_questions.insert(at);
        }
    }

    pub(crate) fn add_ring(&mut self, ring: RingDeclaration) -> ReadResult<RingId> {
        self.budget.expect_degrees(ring.grading.rank());
        self.budget.spend_on_vectors(ring.variables.len(), ring.offset)?;
        self.rings.push(ring);
        Ok(self.rings.len() - 1)
    }

    pub(crate) fn error(&self, at: usize, cause: impl Display) -> ReadError {
        self.script.error(at, cause)
    }

    /// The error for a value that is not what was `wanted`.
    pub(crate) fn wrong_type(&self, value: &Value, at: usize, wanted: &str) -> ReadError {
        match value {
            Value::Symbol(name, offset) => self.no_variable(name, *offset),
            Value::Skipped(origin) => {
                self.error(at, format!("using the value of `{origin}` is not supported"))
            }
            _ => self.error(at, format!("expected {wanted}")),
        }
    }

    /// The error for arguments that a function does not take.
    pub(crate) fn no_overload(&self, function: &str, arguments: &[Value], at: usize) -> ReadError {
        match arguments {
            [value @ (Value::Skipped(_) | Value::Symbol(..))] => self.wrong_type(value, at, ""),
            _ => self.error(at, format!("`{function}` is not supported with these arguments")),
        }
    }

    pub(crate) fn inexact(&self, at: usize) -> ReadError {
        self.error(at, "a coefficient must be exact: write a fraction in place of a decimal")
    }

    pub(crate) fn no_variable(&self, name: &str, at: usize) -> ReadError {
        self.script.error(at, format!("`{name:.40}` is not a variable of the ring"))
    }

    pub(crate) fn no_input(&self) -> ReadError {
        match self.rings.last() {
            Some(ring) => {
                self.script.error(ring.offset, "there is no ideal or module after the ring")
            }
            None => self.script.error(0, "there is no polynomial ring"),
        }
    }

    /// Sets the limits on the input, which the script gives at a byte.
    pub(crate) fn limit(&mut self, limits: ScriptLimits, at: usize) {
        limits.notes().for_each(|note| self.notes.add(at, note));
        self.limits = limits;
    }

    fn note_skipped_questions(&mut self) {
        let Some(&first) = self.skipped_questions.first() else { return };
        let line = self.script.text()[first..].lines().next().unwrap_or("");
        let question = quoted(line.split(';').next().unwrap_or(line).trim_end().as_bytes());
        let subject = match self.skipped_questions.len() - 1 {
            0 => format!("the question {question} is"),
            later => format!("the question {question} and {later} more are"),
        };
        let note = format!(
            "{subject} skipped: only the ideal or module is taken from a script. There is no `schreyer run` yet to answer a script's own questions, so run it in its own system for those"
        );
        self.notes.add(first, note);
    }

    fn formulas_of(&mut self, matrix: MatrixValue) -> SparseMatrix<Formula> {
        let SparseMatrix { target, source, columns } = matrix;
        let convert =
            |column: Column| column.iter().map(|(row, f)| (*row, self.formula(f))).collect();
        SparseMatrix { target, source, columns: columns.into_iter().map(convert).collect() }
    }

    /// Makes one ideal or module, which is defined at `offset`, the input.
    pub(crate) fn finish(mut self, input: ModuleValue, offset: usize) -> UnexpandedModule {
        let ring = self.rings.swap_remove(input.ring);
        if let Some(note) = &ring.note {
            self.notes.add(ring.offset, note);
        }
        self.note_skipped_questions();
        UnexpandedModule {
            ring,
            kind: input.kind,
            columns: self.formulas_of(input.columns),
            relations: input.relations.map(|relations| self.formulas_of(relations)),
            formulas: self.formulas,
            offset,
            notes: self.notes.with_lines(self.script),
            limits: self.limits,
        }
    }
}
