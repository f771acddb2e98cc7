//! The state of a running script that does not depend on its language.

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};
use std::fmt::Display;
use std::ops::ControlFlow;
use std::rc::Rc;

use schreyer_homological::{Engine, Matrix, Module, QuotientRing, Random};
use schreyer_poly::parse::{Formula, Formulas};
use schreyer_source::ReadError;
use schreyer_source::parsing::quoted;

use super::element::{Column, Element};
use super::value::{MatrixValue, ModuleValue, RingId, Value};
use crate::budget::Budget;
use crate::text::{Notes, ReadResult, Script};
use crate::unexpanded::{RingDeclaration, SparseMatrix, UnexpandedModule};
use crate::{Answer, AnswerValue, ScriptLimits};

/// What becomes of the questions of a script, such as `dim I`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// Only the input is wanted, and no question is computed.
    Skipping,
    /// Only the input is wanted, but it depends on answers. A question is computed unless it is only printed.
    Computing,
    /// All is computed and printed.
    Answering,
}

/// Takes each answer as soon as it is known, and may stop the script.
pub(crate) type Printer<'s> = dyn FnMut(Answer) -> ControlFlow<()> + 's;

/// The bytes of stack that evaluations inside one another may take: half of what a thread has by default.
const MAX_STACK: usize = 1 << 20;

pub(crate) struct Session<'s> {
    pub mode: Mode,
    /// Whether an error may come from a skipped question, so that the mode `Computing` is worth a try.
    pub may_need_answers: Rc<Cell<bool>>,
    printer: Option<&'s mut Printer<'s>>,
    /// The line of the current top-level statement, and the byte at which it starts.
    statement: (u64, usize),
    /// An address in the frame of the first evaluation.
    stack_start: Option<usize>,
    /// Whether arithmetic in a quotient ring gives normal forms. In Singular it does not.
    pub reduces_elements: bool,
    /// Singular's `short`: whether it writes `x2y` where it can.
    pub writes_short: bool,
    pub random: Random,
    /// The modules that were used last. Each keeps what has been computed for it.
    pub recent_modules: Vec<Module>,
    /// The generators whose Gröbner bases were used last, with their rings and those bases.
    pub recent_bases: Vec<(RingId, Matrix, Rc<Matrix>)>,
    /// QQ\[i\], once a Hilbert polynomial has needed it.
    pub hilbert_ring: Option<RingId>,
    /// The rings with no variables that stand for coefficients.
    pub(super) number_rings: Vec<RingId>,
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
    pub(crate) fn new(script: &'s Script, engine: Option<&'s Engine>, mode: Mode) -> Self {
        let mut formulas = Formulas::default();
        Self {
            mode,
            may_need_answers: Rc::default(),
            printer: None,
            statement: (1, 0),
            stack_start: None,
            reduces_elements: true,
            writes_short: true,
            random: Random::new(0),
            recent_modules: Vec::new(),
            recent_bases: Vec::new(),
            hilbert_ring: None,
            number_rings: Vec::new(),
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

    /// A session that answers all questions.
    pub(crate) fn answering(
        script: &'s Script,
        engine: &'s Engine,
        printer: &'s mut Printer<'s>,
    ) -> Self {
        let budget = Budget::for_answers(script);
        Self { printer: Some(printer), budget, ..Self::new(script, Some(engine), Mode::Answering) }
    }

    /// The value of a question that is not computed.
    pub(crate) fn skipped(&mut self, origin: &'static str) -> Value {
        self.may_need_answers.set(true);
        Value::Skipped(origin)
    }

    /// Starts the top-level statement at a byte.
    pub(crate) fn start_statement(&mut self, at: usize) {
        let (line, previous) = self.statement;
        let between = &self.script.text().as_bytes()[previous..at];
        self.statement = (line + memchr::memchr_iter(b'\n', between).count() as u64, at);
    }

    /// Prints an answer to the current top-level statement.
    pub(crate) fn print(
        &mut self,
        text: String,
        output: String,
        value: Option<AnswerValue>,
    ) -> ReadResult<()> {
        let (line, at) = self.statement;
        self.budget.spend_on_vectors(1, at)?;
        match self.printer.as_mut().map(|printer| printer(Answer { line, text, output, value })) {
            Some(ControlFlow::Break(())) => Err(self.error(at, "the script was stopped here")),
            _ => Ok(()),
        }
    }

    /// Counts one step of a loop or a function, and stops if the engine has been cancelled.
    pub(crate) fn step(&mut self, at: usize) -> ReadResult<()> {
        if let Some(engine) = self.engine {
            engine.control().check().map_err(|why| self.script.algebra_error(at, &why.into()))?;
        }
        self.budget.step(at)
    }

    /// Fails before recursion overflows the stack. The size of a level depends on the functions in it and
    /// on the build, so levels are not counted.
    pub(crate) fn check_stack(&mut self, at: usize) -> ReadResult<()> {
        let here = (&raw const at).addr();
        if self.stack_start.get_or_insert(here).abs_diff(here) > MAX_STACK {
            return Err(self.script.too_large(at, "calls and expressions are nested too deep"));
        }
        Ok(())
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
            [_, .., last] if let Some((name, _)) = last.option() => {
                self.error(at, format!("the option `{name:.40}` of `{function}` is not supported"))
            }
            _ => {
                let kinds: Vec<_> = arguments.iter().take(4).map(Value::kind).collect();
                let more = if arguments.len() > kinds.len() { ", …" } else { "" };
                let kinds = if kinds.is_empty() { "none".into() } else { kinds.join(", ") };
                self.error(
                    at,
                    format!("`{function}` is not supported with these arguments: {kinds}{more}"),
                )
            }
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
            "{subject} skipped: only the ideal or module is taken from the script. `schreyer run` answers its questions"
        );
        self.notes.add(first, note);
    }

    fn formulas_of(&mut self, matrix: MatrixValue) -> SparseMatrix<Formula> {
        let SparseMatrix { target, source, columns } = matrix;
        let convert =
            |column: Column| column.iter().map(|(row, f)| (*row, self.formula(f))).collect();
        SparseMatrix { target, source, columns: columns.into_iter().map(convert).collect() }
    }

    pub(crate) fn into_notes(self) -> Vec<String> {
        self.notes.with_lines(self.script)
    }

    /// Makes one ideal or module, which is defined at `offset`, the input.
    pub(crate) fn finish(
        mut self,
        input: ModuleValue,
        offset: usize,
    ) -> ReadResult<UnexpandedModule> {
        if self.is_ring_of_numbers(input.ring) {
            return Err(self.error(offset, "the input must lie over a polynomial ring"));
        }
        let ring = self.rings.swap_remove(input.ring);
        if let Some(note) = &ring.note {
            self.notes.add(ring.offset, note);
        }
        self.note_skipped_questions();
        Ok(UnexpandedModule {
            ring,
            kind: input.kind,
            columns: self.formulas_of(input.columns),
            relations: input.relations.map(|relations| self.formulas_of(relations)),
            formulas: self.formulas,
            offset,
            notes: self.notes.with_lines(self.script),
            limits: self.limits,
        })
    }
}
