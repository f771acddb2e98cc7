//! Statements that only ask or print. They are passed over, but for the parts that have an effect.

use std::rc::Rc;

use super::evaluate::{COMPARISONS, QUERIES, REQUESTS};
use super::operators::is_assignment;
use super::scope::Scope;
use super::value::Value;
use crate::script::text::{Read, find_word};
use crate::script::tree::{Id, Leaf, Node, Tree};

impl<'s> Scope<'s> {
    /// Runs a statement whose value nothing uses. What it only prints is not computed.
    pub fn statement(&mut self, tree: &Rc<Tree<'s>>, id: Id) -> Read<Value> {
        match tree.node(id) {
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
                    && !self.values.contains_key(name) =>
            {
                self.skip(tree, id, name)
            }
            _ => self.evaluate(tree, id),
        }
    }

    /// Whether evaluating a node does more than give a value, apart from what its parts do.
    pub fn has_effect(&self, tree: &Tree<'s>, id: Id) -> bool {
        match tree.node(id) {
            Node::Binary(operator, ..) => is_assignment(tree.symbol(operator)),
            Node::Adjacent(head, argument) => {
                matches!(tree.node(argument), Node::Array(_))
                    || find_word(REQUESTS, tree.text(head)).is_some()
                    || find_word("use value load needs input GF", tree.text(head)).is_some()
            }
            _ => false,
        }
    }

    /// Whether a node has an effect that may happen any number of times, such as that of a loop.
    fn has_deferred_effect(&self, tree: &Tree<'s>, id: Id) -> bool {
        let is_active = |name| self.extension.as_ref().is_some_and(|e| e.has_effect(self, name));
        let is_deferred = match tree.node(id) {
            Node::Leaf(Leaf::Name, _) => return is_active(tree.text(id)),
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
    ) -> Read<Value> {
        let only_shows = match tree.node(id) {
            Node::Adjacent(head, _) => find_word(QUERIES, tree.text(head)).is_some(),
            Node::Prefix(operator, _) | Node::Binary(operator, ..) => {
                find_word(COMPARISONS, tree.symbol(operator)).is_some()
            }
            _ => false,
        };
        self.draft.budget.spend(1, tree.offset(id))?;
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
                self.skip(tree, part, origin)?;
            }
        }
        Ok(Value::Skipped(origin))
    }
}
