//! Running statements: branches, loops and procedures.

use std::rc::Rc;

use super::scope::{Evaluator, Procedure};
use super::statements::Statement;
use crate::runtime::{Shape, Value};
use crate::syntax::tree::{Id, Links, Tree};
use crate::text::ReadResult;

/// How a statement ends.
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Vec<Value>),
    Quit,
}

impl<'s> Evaluator<'s> {
    pub(super) fn statement(
        &mut self,
        tree: &Rc<Tree<'s>>,
        statement: &Statement<'s>,
    ) -> ReadResult<Flow> {
        if self.level == 0 {
            self.used_bases.clear();
        }
        match *statement {
            Statement::Declaration { kind, targets, values } => {
                self.declare(tree, kind, targets, values)?;
                self.session.end_statement(tree.offset(tree.links(targets)[0].1));
            }
            Statement::Assignment { targets, values } => {
                self.assign(tree, targets, values)?;
                self.session.end_statement(tree.offset(tree.links(targets)[0].1));
            }
            Statement::Increment(target, step) => {
                let summands =
                    vec![(self.evaluate(tree, target)?, false), (Value::Int(step), false)];
                let sum = self.sum(summands, tree.offset(target))?;
                self.assign_to(tree, target, vec![sum], false)?;
            }
            Statement::Expressions(values) => self.show(tree, values)?,
            Statement::Command(command, at, arguments) => {
                return self.command(tree, command, arguments, at);
            }
            Statement::Jump(word @ ("break" | "continue"), at) if self.loops == 0 => {
                return Err(self.session.error(at, format!("`{word}` stands outside a loop")));
            }
            Statement::Jump("break", _) => return Ok(Flow::Break),
            Statement::Jump("continue", _) => return Ok(Flow::Continue),
            Statement::Jump(word, at) if self.level > 0 => {
                return Err(self
                    .session
                    .error(at, format!("`{word}` is not supported inside a procedure")));
            }
            Statement::Jump(..) => return Ok(Flow::Quit),
            Statement::If { condition, ref then, ref otherwise } => {
                let branch = if self.holds(tree, condition)? { then } else { otherwise };
                return self.block(tree, branch);
            }
            Statement::Loop { ref start, condition, ref step, ref body } => {
                self.block(tree, start)?;
                self.loops += 1;
                let flow = self.rounds(tree, condition, step, body);
                self.loops -= 1;
                return flow;
            }
            Statement::Procedure { name, at, ref parameters, ref body } => {
                self.session.budget.spend_on_vectors(1 + parameters.len(), at)?;
                self.procedures.push(Procedure {
                    tree: tree.clone(),
                    parameters: parameters.clone(),
                    body: body.clone(),
                });
                self.store_new(name.into(), Value::Closure(self.procedures.len() - 1), false, at)?;
            }
            Statement::Nothing => {}
        }
        Ok(Flow::Next)
    }

    fn block(&mut self, tree: &Rc<Tree<'s>>, statements: &[Statement<'s>]) -> ReadResult<Flow> {
        for statement in statements {
            match self.statement(tree, statement)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn holds(&mut self, tree: &Tree<'s>, condition: Id) -> ReadResult<bool> {
        let value = self.evaluate(tree, condition)?;
        Ok(self.int(&value, tree.offset(condition))? != 0)
    }

    /// As in Singular, `continue` skips the step of a `for` too.
    fn rounds(
        &mut self,
        tree: &Rc<Tree<'s>>,
        condition: Id,
        step: &[Statement<'s>],
        body: &[Statement<'s>],
    ) -> ReadResult<Flow> {
        while self.holds(tree, condition)? {
            match self.block(tree, body)? {
                Flow::Next => drop(self.block(tree, step)?),
                Flow::Continue => {}
                Flow::Break => break,
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn command(
        &mut self,
        tree: &Tree<'s>,
        command: &str,
        arguments: Links,
        at: usize,
    ) -> ReadResult<Flow> {
        if matches!(command, "kill" | "export") {
            for link in tree.links(arguments) {
                let key = self.declared(tree, link.1)?;
                if let (Some(value), "export") = (self.values.remove(&key), command) {
                    self.values.insert(key.at_top_level(), value);
                }
            }
            return Ok(Flow::Next);
        }
        let values = self.evaluate_all(tree, arguments)?;
        match (command, &values[..]) {
            ("return", _) if self.level == 0 => {
                return Err(self.session.error(at, "`return` stands outside a procedure"));
            }
            ("return", _) => return Ok(Flow::Return(values)),
            ("setring", &[Value::Ring(ring)]) => self.session.current_ring = Some(ring),
            ("keepring", &[Value::Ring(ring)]) => self.ring_after_return = Some(ring),
            _ => {
                return Err(self.session.wrong_type(
                    values.first().unwrap_or(&Value::Null),
                    at,
                    "a ring",
                ));
            }
        }
        Ok(Flow::Next)
    }

    /// The result is a sequence if the procedure returns several values.
    pub(super) fn call_procedure(
        &mut self,
        index: usize,
        arguments: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        let Procedure { tree, parameters, body } = self.procedures[index].clone();
        let outer = (
            std::mem::replace(&mut self.ring_after_return, self.session.current_ring),
            std::mem::take(&mut self.loops),
        );
        self.level += 1;
        let flow = self.bind(&parameters, arguments, at).and_then(|()| self.block(&tree, &body));
        self.session.budget.spend(self.values.len() / 64, at)?;
        self.values.retain(|key, _| key.level < self.level);
        self.level -= 1;
        self.session.current_ring = std::mem::replace(&mut self.ring_after_return, outer.0);
        self.loops = outer.1;
        let Flow::Return(mut values) = flow? else { return Ok(Value::Null) };
        let mut leaves = Vec::new();
        values.iter().for_each(|value| value.leaves(&mut leaves));
        let mut rings = leaves
            .iter()
            .filter(|leaf| !matches!(leaf, Value::Ring(_)))
            .filter_map(|leaf| leaf.ring());
        if rings.any(|ring| Some(ring) != self.session.current_ring) {
            return Err(self.session.error(at, "the procedure returns a value of another ring"));
        }
        match values.len() {
            0 | 1 => Ok(values.pop().unwrap_or(Value::Null)),
            _ => self.session.list(Shape::Sequence, values, at),
        }
    }

    fn bind(
        &mut self,
        parameters: &[(&str, &str)],
        arguments: Vec<Value>,
        at: usize,
    ) -> ReadResult<()> {
        let count = arguments.len();
        let mismatch = |this: &Self| {
            this.session.error(
                at,
                format!("the procedure takes {} arguments, not {count}", parameters.len()),
            )
        };
        let mut arguments = arguments.into_iter();
        for &(kind, name) in parameters {
            let values = match name {
                "#" => arguments.by_ref().collect(),
                _ => vec![arguments.next().ok_or_else(|| mismatch(self))?],
            };
            let value = self.convert(kind, values, at)?;
            self.store_new(name.into(), value, false, at)?;
        }
        arguments.next().map_or(Ok(()), |_| Err(mismatch(self)))
    }
}
