//! Statements that only ask a question or print. They are skipped, except for the parts that have
//! an effect.

use std::rc::Rc;

use super::operators::is_assignment;
use super::request::REQUESTS;
use super::scope::Evaluator;
use crate::runtime::{Mode, Value};
use crate::syntax::tree::{Id, Leaf, Node, Tree};
use crate::text::{ReadResult, find_word};

const COMPARISONS: &str = "<< == != === =!= < <= > >=";

/// Functions that prepare a session, and change no ideal or module.
const SETTINGS: &str = "needsPackage loadPackage";

/// Functions that show their argument.
const DISPLAYS: &str = "print netList toString toExternalString tex describe peek";

/// Functions that ask a question of their own.
const QUESTIONS: &str = "assert dim codim degree degrees regularity pdim depth rank length numgens \
    genus hilbertSeries hilbertFunction hilbertPolynomial reduceHilbert poincare isHomogeneous isPrime \
    genera euler isCM isCohenMacaulay isGorenstein";

/// The name, if its function is skipped in this mode. None of these gives an ideal or a module.
pub(super) fn find_query(name: &str, mode: Mode) -> Option<&'static str> {
    let skipped: &[&str] = match mode {
        Mode::Skipping => &[SETTINGS, DISPLAYS, QUESTIONS],
        Mode::Computing => &[SETTINGS, "assert print netList toExternalString tex describe peek"],
        Mode::Answering => &[],
    };
    skipped.iter().find_map(|words| find_word(words, name))
}

/// Whether printing a node would show more than names, strings, resolutions and bases.
fn asks_more(tree: &Tree<'_>, id: Id) -> bool {
    let any_part = || {
        let mut asks = false;
        tree.for_each_part(id, |part| asks = asks || asks_more(tree, part));
        asks
    };
    let only_shows = |symbol| find_word("<< time elapsedTime . _ |", symbol).is_some();
    match tree.node(id) {
        Node::Leaf(..) => false,
        Node::Adjacent(head, _) if find_word(REQUESTS, tree.text(head)).is_some() => false,
        Node::Adjacent(head, argument) => {
            let name = tree.text(head);
            let shows = find_word(DISPLAYS, name).or(find_word("gens generators", name));
            shows.is_none() || asks_more(tree, argument)
        }
        Node::Binary(operator, ..) if is_assignment(tree.symbol(operator)) => false,
        Node::Prefix(operator, _) | Node::Binary(operator, ..) => {
            !only_shows(tree.symbol(operator)) || any_part()
        }
        Node::Sequence(_) | Node::List(_) => any_part(),
        _ => true,
    }
}

/// Whether a value is or contains a function of the script's own, whose calls may have an effect.
fn holds_closure(value: &Value) -> bool {
    matches!(value, Value::Closure(_))
        || value.as_list().is_some_and(|items| items.iter().any(holds_closure))
}

impl<'s> Evaluator<'s> {
    /// Runs a statement whose value nothing uses. What it only prints is not computed.
    pub(super) fn statement(&mut self, tree: &Rc<Tree<'s>>, id: Id) -> ReadResult<Value> {
        match tree.node(id) {
            _ if self.session.mode == Mode::Answering => self.evaluate(tree, id),
            Node::Prefix(operator, operand)
                if matches!(tree.symbol(operator), "time" | "elapsedTime") =>
            {
                self.statement(tree, operand)
            }
            Node::Binary(operator, ..)
                if let Some(symbol) = find_word(COMPARISONS, tree.symbol(operator)) =>
            {
                self.skip(tree, id, symbol)
            }
            Node::Adjacent(head, _)
                if let Some(name) = find_word("gens generators leadTerm", tree.text(head))
                    && !self.globals.contains_key(name) =>
            {
                self.skip(tree, id, name)
            }
            Node::Adjacent(head, argument)
                if let Some(name) = find_query(tree.text(head), Mode::Skipping)
                    && !self.globals.contains_key(name)
                    && self.locals.get(name).is_none() =>
            {
                self.skip(tree, argument, name)
            }
            _ => self.evaluate(tree, id),
        }
    }

    /// Whether evaluating a node does more than give a value, apart from what its parts do.
    pub(super) fn has_effect(&self, tree: &Tree<'s>, id: Id) -> bool {
        match tree.node(id) {
            Node::Binary(operator, ..) => is_assignment(tree.symbol(operator)),
            Node::Adjacent(head, argument) => {
                (matches!(tree.node(argument), Node::Array(_)) && !self.is_complex(tree.text(head)))
                    || find_word(REQUESTS, tree.text(head)).is_some()
                    || find_word(
                        "use value load needs input GF random setRandomSeed",
                        tree.text(head),
                    )
                    .is_some()
            }
            _ => false,
        }
    }

    /// Whether a name holds a complex, whose square brackets make no ring.
    fn is_complex(&self, name: &str) -> bool {
        matches!(self.globals.get(name), Some(Value::Complex(..) | Value::Skipped(_)))
    }

    /// Whether a node has an effect that may happen any number of times, such as that of a loop.
    fn has_deferred_effect(&self, tree: &Tree<'s>, id: Id) -> bool {
        let is_deferred = match tree.node(id) {
            Node::Leaf(Leaf::Name, _) => {
                let name = tree.text(id);
                return self.locals.get(name).or(self.globals.get(name)).is_some_and(holds_closure);
            }
            Node::Binary(operator, ..) => matches!(tree.symbol(operator), "->" | "and" | "or"),
            node => matches!(node, Node::Clauses(_)),
        };
        is_deferred && tree.any(id, &|part| self.has_effect(tree, part))
    }

    /// Passes over what is only printed or asked about, but runs the parts that have an effect.
    pub(super) fn skip(
        &mut self,
        tree: &Rc<Tree<'s>>,
        id: Id,
        origin: &'static str,
    ) -> ReadResult<Value> {
        let only_shows = find_word(DISPLAYS, origin).or(find_word("<< gens generators", origin));
        self.session.has_skipped_question |= match only_shows {
            Some(_) => asks_more(tree, id),
            None => find_word(SETTINGS, origin).is_none(),
        };
        self.run_effects(tree, id).map(|()| self.session.skipped(origin))
    }

    fn run_effects(&mut self, tree: &Rc<Tree<'s>>, id: Id) -> ReadResult<()> {
        let only_shows = match tree.node(id) {
            Node::Adjacent(head, _) => find_query(tree.text(head), Mode::Skipping).is_some(),
            Node::Prefix(operator, _) | Node::Binary(operator, ..) => {
                find_word(COMPARISONS, tree.symbol(operator)).is_some()
            }
            _ => false,
        };
        self.session.budget.spend(1, tree.offset(id))?;
        let is_needed = self.has_effect(tree, id)
            || (!only_shows && tree.any(id, &|part| self.has_deferred_effect(tree, part)));
        if is_needed {
            self.evaluate(tree, id)?;
        } else if tree
            .any(id, &|part| self.has_effect(tree, part) || self.has_deferred_effect(tree, part))
        {
            let mut parts = Vec::new();
            tree.for_each_part(id, |part| parts.push(part));
            for part in parts {
                self.run_effects(tree, part)?;
            }
        }
        Ok(())
    }
}
