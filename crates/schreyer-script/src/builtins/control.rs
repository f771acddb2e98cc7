//! Local names, and what makes them: functions and loops. Also `if`.
//!
//! Frames and functions refer to one another by their indices, so that no chain of them is dropped by
//! recursion, and no circle of them leaks.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::evaluation::{Read, Scope, Shape, Value};
use crate::syntax::{Id, Leaf, Link, Node, Tree};

use super::call::items;

struct Frame<'s> {
    names: Vec<(&'s str, Value)>,
    parent: Option<usize>,
}

#[derive(Clone)]
struct Definition<'s> {
    tree: Rc<Tree<'s>>,
    parameters: Id,
    body: Id,
    frame: Option<usize>,
}

/// The value of `x -> …`.
pub(crate) struct Closure(usize);

#[derive(Default)]
pub(crate) struct Locals<'s> {
    frames: RefCell<Vec<Frame<'s>>>,
    current: Cell<Option<usize>>,
    definitions: RefCell<Vec<Definition<'s>>>,
}

impl<'s> Locals<'s> {
    /// Whether a function or a loop is running.
    pub(crate) fn are_open(&self) -> bool {
        self.current.get().is_some()
    }

    /// The frame that holds a name, and its place there.
    fn find(&self, name: &str) -> Option<(usize, usize)> {
        let frames = self.frames.borrow();
        let mut visible = std::iter::successors(self.current.get(), |&index| frames[index].parent);
        visible.find_map(|index| {
            frames[index].names.iter().position(|own| own.0 == name).map(|place| (index, place))
        })
    }

    pub(crate) fn get(&self, name: &str) -> Option<Value> {
        self.find(name).map(|(frame, place)| self.frames.borrow()[frame].names[place].1.clone())
    }

    /// Gives a value to a local name, and tells whether there is one. With `declares`, the innermost
    /// frame gets the name if it lacks it.
    pub(crate) fn set(&self, name: &'s str, value: &Value, declares: bool) -> bool {
        let found = self.find(name).filter(|own| !declares || Some(own.0) == self.current.get());
        let mut frames = self.frames.borrow_mut();
        match (found, self.current.get()) {
            (Some((frame, place)), _) => frames[frame].names[place].1 = value.clone(),
            (None, Some(frame)) if declares => frames[frame].names.push((name, value.clone())),
            _ => return false,
        }
        true
    }

    /// Runs `work` in a new frame. The frame stays if a function that was defined meanwhile may see it.
    fn within<T>(&self, parent: Option<usize>, work: impl FnOnce() -> T) -> T {
        let index = self.frames.borrow().len();
        let defined = self.definitions.borrow().len();
        self.frames.borrow_mut().push(Frame { names: Vec::new(), parent });
        let outer = self.current.replace(Some(index));
        let result = work();
        self.current.set(outer);
        if self.definitions.borrow().len() == defined {
            self.frames.borrow_mut().truncate(index);
        }
        result
    }

    pub(crate) fn define(&self, tree: &Rc<Tree<'s>>, parameters: Id, body: Id) -> Value {
        let mut definitions = self.definitions.borrow_mut();
        let frame = self.current.get();
        definitions.push(Definition { tree: tree.clone(), parameters, body, frame });
        Value::Extended(Rc::new(Closure(definitions.len() - 1)))
    }

    pub(crate) fn call(
        &self,
        scope: &mut Scope<'s>,
        closure: &Closure,
        argument: &Value,
        at: usize,
    ) -> Read<Value> {
        let Definition { tree, parameters, body, frame } =
            self.definitions.borrow()[closure.0].clone();
        let alone = [(None, parameters)];
        let (names, values) = match tree.node(parameters) {
            Node::Sequence(links) => (tree.links(links), argument.arguments()),
            _ => (&alone[..], std::slice::from_ref(argument)),
        };
        if names.len() != values.len() {
            let cause =
                format!("the function takes {} arguments, not {}", names.len(), values.len());
            return Err(scope.fault(at, cause));
        }
        self.within(frame, || {
            for (&(_, name), value) in names.iter().zip(values) {
                self.set(name_at(scope, &tree, name)?, value, true);
            }
            scope.evaluate(&tree, body)
        })
    }

    /// `for i from a to b when c list x do y`, or `for i in L …`. All rounds share one frame, as they
    /// do in Macaulay2.
    pub(crate) fn run_loop(
        &self,
        scope: &mut Scope<'s>,
        tree: &Rc<Tree<'s>>,
        clauses: &[Link],
    ) -> Read<Value> {
        let part = |keyword| clause(tree, clauses, keyword);
        let at = tree.offset(clauses[0].1);
        let name = name_at(scope, tree, clauses[0].1)?;
        let mut evaluated = |keyword| part(keyword).map(|id| scope.evaluate(tree, id)).transpose();
        let list = evaluated("in")?;
        let first = evaluated("from")?;
        let last = evaluated("to")?;
        let mut values: Box<dyn Iterator<Item = Value>> = match (&list, first, last) {
            (Some(list), None, None) => {
                let items =
                    items(list).ok_or_else(|| scope.misfit(list, at, "a list after `in`"))?;
                Box::new(items.iter().cloned())
            }
            (None, first, last) => {
                let first: i64 = first.map_or(Ok(0), |first| scope.number(&first, at))?;
                let last = last.map_or(Ok(i64::MAX), |last| scope.number(&last, at))?;
                Box::new((first..=last).map(|number| Value::Integer(number.into())))
            }
            _ => return Err(scope.fault(at, "a loop has `in`, or `from` and `to`, but not both")),
        };
        self.within(self.current.get(), || {
            let mut listed = Vec::new();
            for value in &mut values {
                self.set(name, &value, true);
                if !part("when").map_or(Ok(true), |condition| holds(scope, tree, condition))? {
                    break;
                }
                listed.extend(part("list").map(|id| scope.evaluate(tree, id)).transpose()?);
                part("do").map(|id| scope.statement(tree, id)).transpose()?;
            }
            if part("list").is_some() {
                scope.list(Shape::Braces, listed, at)
            } else {
                Ok(Value::Null)
            }
        })
    }
}

/// `if c then a else b`.
pub(crate) fn choose<'s>(
    scope: &mut Scope<'s>,
    tree: &Rc<Tree<'s>>,
    clauses: &[Link],
) -> Read<Value> {
    let keyword = if holds(scope, tree, clauses[0].1)? { "then" } else { "else" };
    clause(tree, clauses, keyword).map_or(Ok(Value::Null), |branch| scope.evaluate(tree, branch))
}

pub(crate) fn holds<'s>(scope: &mut Scope<'s>, tree: &Rc<Tree<'s>>, condition: Id) -> Read<bool> {
    match scope.evaluate(tree, condition)? {
        Value::Boolean(holds) => Ok(holds),
        other => Err(scope.misfit(&other, tree.offset(condition), "true or false")),
    }
}

fn clause(tree: &Tree<'_>, clauses: &[Link], keyword: &str) -> Option<Id> {
    clauses.iter().find(|link| tree.symbol_before(link) == keyword).map(|link| link.1)
}

fn name_at<'s>(scope: &Scope<'s>, tree: &Tree<'s>, id: Id) -> Read<&'s str> {
    tree.leaf(id, Leaf::Name).ok_or_else(|| scope.fault(tree.offset(id), "expected a name"))
}
