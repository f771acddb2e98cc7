//! Calls of a script's own functions, `for` and `if`.

use std::rc::Rc;

use super::locals::Definition;
use super::scope::Evaluator;
use crate::runtime::{Shape, Value};
use crate::syntax::tree::{Id, Leaf, Link, Node, Tree};
use crate::text::ReadResult;

impl<'s> Evaluator<'s> {
    /// Counts one step against the budget, and stops if the engine has been cancelled.
    pub(super) fn step(&mut self, at: usize) -> ReadResult<()> {
        let script = self.session.script;
        if let Some(engine) = self.session.engine {
            engine.control().check().map_err(|why| script.algebra_error(at, &why.into()))?;
        }
        let cause = "the script takes over 2^23 steps in its loops and functions";
        self.session.budget.spend(1, at).map_err(|_| script.too_large(at, cause))
    }

    fn in_frame(
        &mut self,
        parent: Option<usize>,
        work: impl FnOnce(&mut Self) -> ReadResult<Value>,
    ) -> ReadResult<Value> {
        let frame = self.locals.enter(parent);
        let result = work(self);
        self.locals.leave(frame);
        result
    }

    pub(super) fn call_closure(
        &mut self,
        index: usize,
        argument: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let Definition { tree, parameters, body, frame } = self.locals.definitions[index].clone();
        let alone = [(None, parameters)];
        let (names, values) = match tree.node(parameters) {
            Node::Sequence(links) => (tree.links(links), argument.arguments()),
            _ => (&alone[..], std::slice::from_ref(argument)),
        };
        if names.len() != values.len() {
            let cause =
                format!("the function takes {} arguments, not {}", names.len(), values.len());
            return Err(self.session.error(at, cause));
        }
        self.in_frame(frame, |this| {
            for (&(_, name), value) in names.iter().zip(values) {
                this.locals.set(this.name_at(&tree, name)?, value, true);
            }
            this.evaluate(&tree, body)
        })
    }

    /// `for i from a to b when c list x do y`, or `for i in L …`. All rounds share one frame, as they
    /// do in Macaulay2.
    pub(super) fn run_loop(&mut self, tree: &Rc<Tree<'s>>, clauses: &[Link]) -> ReadResult<Value> {
        let part = |keyword| clause(tree, clauses, keyword);
        let at = tree.offset(clauses[0].1);
        let name = self.name_at(tree, clauses[0].1)?;
        let mut evaluated = |keyword| part(keyword).map(|id| self.evaluate(tree, id)).transpose();
        let list = evaluated("in")?;
        let first = evaluated("from")?;
        let last = evaluated("to")?;
        let session = &self.session;
        let values: Box<dyn Iterator<Item = Value>> = match (&list, first, last) {
            (Some(list), None, None) => {
                let items = list.as_list();
                let items =
                    items.ok_or_else(|| session.wrong_type(list, at, "a list after `in`"))?;
                Box::new(items.iter().cloned())
            }
            (None, first, last) => {
                let first: i64 = first.map_or(Ok(0), |first| session.number(&first, at))?;
                let last = last.map_or(Ok(i64::MAX), |last| session.number(&last, at))?;
                Box::new((first..=last).map(|number| Value::Integer(number.into())))
            }
            _ => return Err(session.error(at, "a loop has `in`, or `from` and `to`, but not both")),
        };
        self.in_frame(self.locals.current, |this| {
            let mut listed = Vec::new();
            for value in values {
                this.locals.set(name, &value, true);
                if !part("when").map_or(Ok(true), |condition| this.holds(tree, condition))? {
                    break;
                }
                listed.extend(part("list").map(|id| this.evaluate(tree, id)).transpose()?);
                part("do").map(|id| this.statement(tree, id)).transpose()?;
            }
            part("list").map_or(Ok(Value::Null), |_| this.session.list(Shape::Braces, listed, at))
        })
    }

    /// `if c then a else b`.
    pub(super) fn run_if(&mut self, tree: &Rc<Tree<'s>>, clauses: &[Link]) -> ReadResult<Value> {
        let keyword = if self.holds(tree, clauses[0].1)? { "then" } else { "else" };
        clause(tree, clauses, keyword).map_or(Ok(Value::Null), |branch| self.evaluate(tree, branch))
    }

    pub(super) fn holds(&mut self, tree: &Rc<Tree<'s>>, condition: Id) -> ReadResult<bool> {
        match self.evaluate(tree, condition)? {
            Value::Boolean(holds) => Ok(holds),
            other => Err(self.session.wrong_type(&other, tree.offset(condition), "true or false")),
        }
    }

    fn name_at(&self, tree: &Tree<'s>, id: Id) -> ReadResult<&'s str> {
        tree.leaf(id, Leaf::Name)
            .ok_or_else(|| self.session.error(tree.offset(id), "expected a name"))
    }
}

fn clause(tree: &Tree<'_>, clauses: &[Link], keyword: &str) -> Option<Id> {
    clauses.iter().find(|link| tree.symbol_before(link) == keyword).map(|link| link.1)
}
