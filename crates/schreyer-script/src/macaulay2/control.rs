//! Calls of a script's own functions, loops and `if`.

use std::rc::Rc;

use schreyer_source::ReadError;

use super::locals::Definition;
use super::scope::Evaluator;
use crate::runtime::{Shape, Value};
use crate::syntax::tree::{Id, Leaf, Link, Node, Tree};
use crate::text::ReadResult;

impl<'s> Evaluator<'s> {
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
            let result = this.evaluate(&tree, body);
            this.jump
                .take_if(|(keyword, _)| *keyword == "return")
                .map_or(result, |(_, value)| Ok(value))
        })
    }

    /// Starts a `break`, a `continue` or a `return`.
    pub(super) fn jump(&mut self, keyword: &'static str, value: Value, at: usize) -> ReadError {
        self.jump = Some((keyword, value));
        let place = if keyword == "return" { "a function" } else { "a loop" };
        self.session.error(at, format!("`{keyword}` stands outside {place}"))
    }

    /// The value of a `break` that has ended some work, or else the result of the work.
    pub(super) fn or_break(&mut self, result: ReadResult<Value>) -> ReadResult<Value> {
        self.jump.take_if(|(keyword, _)| *keyword == "break").map_or(result, |(_, value)| Ok(value))
    }

    /// Runs the `list` and the `do` of a loop as long as `advance` starts another round.
    fn rounds(
        &mut self,
        tree: &Rc<Tree<'s>>,
        clauses: &[Link],
        mut advance: impl FnMut(&mut Self) -> ReadResult<bool>,
    ) -> ReadResult<Value> {
        let (item, body) = (clause(tree, clauses, "list"), clause(tree, clauses, "do"));
        let at = tree.offset(clauses[0].1);
        let mut listed = Vec::new();
        while advance(self)? {
            self.session.step(at)?;
            let mut round = || {
                listed.extend(item.map(|id| self.evaluate(tree, id)).transpose()?);
                body.map(|id| self.statement(tree, id)).transpose()
            };
            let Err(error) = round() else { continue };
            match self.jump.take_if(|(keyword, _)| *keyword != "return") {
                Some(("continue", Value::Null)) => {}
                Some(("continue", value)) => listed.push(value),
                Some((_, Value::Null)) => break,
                Some((_, value)) => return Ok(value),
                None => return Err(error),
            }
        }
        item.map_or(Ok(Value::Null), |_| self.session.list(Shape::Braces, listed, at))
    }

    /// `while c list x do y`. It has no names of its own.
    pub(super) fn run_while(&mut self, tree: &Rc<Tree<'s>>, clauses: &[Link]) -> ReadResult<Value> {
        self.rounds(tree, clauses, |this| this.holds(tree, clauses[0].1))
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
        let mut values: Box<dyn Iterator<Item = Value>> = match (&list, first, last) {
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
            this.rounds(tree, clauses, |this| {
                let Some(value) = values.next() else { return Ok(false) };
                this.locals.set(name, &value, true);
                part("when").map_or(Ok(true), |condition| this.holds(tree, condition))
            })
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
