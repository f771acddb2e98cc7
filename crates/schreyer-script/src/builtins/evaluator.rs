//! Sends each node, call and operator to the code that knows it.

use std::rc::Rc;

use crate::evaluation::{Extension, Read, Scope, Shape, Value};
use crate::syntax::{Id, Leaf, Node, Tree};
use schreyer_homological::Engine;

use super::call::{Library, Outcome, items};
use super::control::{self, Closure, Locals};
use super::rings::Map;
use super::{comparisons, ideals, short_notation, table};

pub(crate) struct Evaluator<'s> {
    library: Library,
    locals: Locals<'s>,
}

/// `minors_2`, `Ext^i` or `Tor_i`: a function, and what becomes its first argument.
struct Indexed(Value, Value);

impl<'s> Evaluator<'s> {
    pub(crate) fn new(engine: &Engine) -> Self {
        Self { library: Library::new(engine), locals: Locals::default() }
    }

    /// Outside functions and loops each node is evaluated once, so only those inside are counted.
    fn step(&self, scope: &mut Scope<'s>, at: usize) -> Read<()> {
        let script = scope.draft.script;
        self.library.engine.control().check().map_err(|why| script.in_algebra(at, &why.into()))?;
        let cause = "the script takes over 2^23 steps in its loops and functions";
        scope.draft.budget.spend(1, at).map_err(|_| script.too_large(at, cause))
    }

    fn assign(
        &self,
        scope: &mut Scope<'s>,
        tree: &Rc<Tree<'s>>,
        target: Id,
        value: Value,
        declares: bool,
    ) -> Read<Value> {
        match tree.node(target) {
            Node::Leaf(Leaf::Name, _) if self.locals.set(tree.text(target), &value, declares) => {}
            Node::Sequence(targets) => {
                let targets = tree.links(targets);
                let parts =
                    value.items(Shape::Sequence).filter(|parts| parts.len() == targets.len());
                let Some(parts) = parts else {
                    let wanted = format!("a sequence of {} values", targets.len());
                    return Err(scope.misfit(&value, tree.offset(target), &wanted));
                };
                for (&(_, target), part) in targets.iter().zip(parts) {
                    self.assign(scope, tree, target, part.clone(), declares)?;
                }
            }
            _ => return scope.assign_to(tree, target, value, !declares),
        }
        Ok(value)
    }

    /// The operators that do not simply take the values of both sides, and the comparisons.
    fn infix(
        &self,
        scope: &mut Scope<'s>,
        tree: &Rc<Tree<'s>>,
        symbol: &str,
        [left, right]: [Id; 2],
    ) -> Read<Option<Value>> {
        let at = tree.offset(left);
        let value = match symbol {
            "->" => {
                scope.draft.budget.spend_on_vectors(1, at)?;
                self.locals.define(tree, left, right)
            }
            "=" | ":=" => {
                let value = scope.evaluate(tree, right)?;
                self.assign(scope, tree, left, value, symbol == ":=")?
            }
            "and" | "or" => {
                let first = control::holds(scope, tree, left)?;
                let is_decided = first == (symbol == "or");
                Value::Boolean(if is_decided { first } else { control::holds(scope, tree, right)? })
            }
            "==" | "!=" | "===" | "=!=" | "<" | "<=" | ">" | ">=" => {
                let a = scope.evaluate(tree, left)?;
                let b = scope.evaluate(tree, right)?;
                return self
                    .library
                    .run(scope, at, &|call| comparisons::compare(call, symbol, &a, &b));
            }
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    /// `not a`, `#L`, `I_*` and `R_*`.
    fn unary(
        &self,
        scope: &mut Scope<'s>,
        tree: &Rc<Tree<'s>>,
        symbol: &str,
        operand: Id,
    ) -> Read<Option<Value>> {
        let at = tree.offset(operand);
        if symbol == "not" {
            return Ok(Some(Value::Boolean(!control::holds(scope, tree, operand)?)));
        } else if !matches!(symbol, "#" | "_*") {
            return Ok(None);
        }
        let value = scope.evaluate(tree, operand)?;
        Ok(Some(match (symbol, &value) {
            (_, Value::Skipped(_)) => value,
            ("#", _) if let Some(items) = items(&value) => {
                Value::Integer((items.len() as i64).into())
            }
            ("_*", Value::Ring(_)) => scope.apply(&Value::Symbol("gens".into(), at), &value, at)?,
            ("_*", _) if let Some(generators) = ideals::generators(&value) => {
                scope.list(Shape::Braces, generators, at)?
            }
            _ => return Err(scope.fault(at, format!("`{symbol}` is not supported for this value"))),
        }))
    }

    fn built_in(
        &self,
        scope: &mut Scope<'s>,
        name: &str,
        arguments: &[Value],
        at: usize,
    ) -> Read<Option<Value>> {
        self.library.run(scope, at, &|call| {
            first_taken(table::function(name).iter().map(|meaning| meaning(call, arguments)))
        })
    }
}

fn first_taken(mut outcomes: impl Iterator<Item = Outcome>) -> Outcome {
    outcomes.find_map(Result::transpose).transpose()
}

impl<'s> Extension<'s> for Evaluator<'s> {
    fn evaluate(&self, scope: &mut Scope<'s>, tree: &Rc<Tree<'s>>, id: Id) -> Read<Option<Value>> {
        if self.locals.are_open() {
            self.step(scope, tree.offset(id))?;
        }
        match tree.node(id) {
            Node::Leaf(Leaf::Name, _) => {
                let value = self.locals.get(tree.text(id));
                if let Some(Value::Integer(number)) = &value {
                    scope.draft.spend_on_integer(number, tree.offset(id))?;
                }
                Ok(value)
            }
            Node::Binary(operator, left, right) => {
                self.infix(scope, tree, tree.symbol(operator), [left, right])
            }
            Node::Prefix(operator, operand) | Node::Postfix(operator, operand) => {
                self.unary(scope, tree, tree.symbol(operator), operand)
            }
            Node::Clauses(links) => {
                let clauses = tree.links(links);
                match tree.symbol_before(&clauses[0]) {
                    "if" => control::choose(scope, tree, clauses).map(Some),
                    "for" => self.locals.run_loop(scope, tree, clauses).map(Some),
                    _ => Ok(None),
                }
            }
            _ => Ok(None),
        }
    }

    fn apply(
        &self,
        scope: &mut Scope<'s>,
        function: &Value,
        argument: &Value,
        at: usize,
    ) -> Read<Option<Value>> {
        self.step(scope, at)?;
        if let Some(closure) = function.extended::<Closure>() {
            return self.locals.call(scope, closure, argument, at).map(Some);
        } else if let Some(map) = function.extended::<Map>() {
            return self.library.run(scope, at, &|call| map.apply(call, argument));
        } else if let Some(Indexed(function, index)) = function.extended() {
            let all = [std::slice::from_ref(index), argument.arguments()].concat();
            let all = scope.list(Shape::Sequence, all, at)?;
            return scope.apply(function, &all, at).map(Some);
        }
        let Value::Symbol(name, _) = function else { return Ok(None) };
        match (&**name, argument) {
            ("ideal" | "monomialIdeal", &Value::Text(start, length)) => {
                let quoted = &scope.draft.script.text()[start..][..length];
                let listed = self
                    .library
                    .run(scope, at, &|call| short_notation::polynomials(call, quoted).map(Some))?;
                listed.map(|listed| scope.apply(function, &listed, at)).transpose()
            }
            // A sequence with one item is not that item.
            ("toList", _) if argument.items(Shape::Sequence).is_some() => Ok(None),
            _ => self.built_in(scope, name, argument.arguments(), at),
        }
    }

    fn binary(
        &self,
        scope: &mut Scope<'s>,
        symbol: &str,
        [a, b]: [&Value; 2],
        at: usize,
    ) -> Read<Option<Value>> {
        if let Value::Symbol(name, _) = a
            && matches!((&**name, symbol), ("minors" | "pfaffians" | "Tor", "_") | ("Ext", "^"))
            && b.integer().is_some()
        {
            return Ok(Some(Value::Extended(Rc::new(Indexed(a.clone(), b.clone())))));
        }
        self.library.run(scope, at, &|call| {
            first_taken(table::OPERATORS.iter().map(|meaning| meaning(call, symbol, a, b)))
        })
    }

    fn is_function(&self, name: &str) -> bool {
        !table::function(name).is_empty()
    }

    fn has_locals(&self) -> bool {
        self.locals.are_open()
    }

    fn has_effect(&self, scope: &Scope<'s>, name: &str) -> bool {
        fn holds_closure(value: &Value) -> bool {
            value.extended::<Closure>().is_some()
                || items(value).is_some_and(|items| items.iter().any(holds_closure))
        }
        self.locals.get(name).as_ref().or(scope.values.get(name)).is_some_and(holds_closure)
    }
}
