//! The value of a node of a Macaulay2 statement.

use std::rc::Rc;

use super::functions::FUNCTIONS;
use super::request::REQUESTS;
use super::scope::{Candidate, Scope};
use super::skip::{COMPARISONS, find_query};
use super::value::{Shape, Value};
use crate::ScriptLimits;
use crate::script::draft::RingId;
use crate::script::text::{Read, find_word};
use crate::script::tree::{Id, Leaf, Links, Node, Tree};
use crate::script::written::{self, Factors};

/// The bytes of stack that evaluations inside one another may take: half of what a thread has by default.
const MAX_STACK: usize = 1 << 20;

impl<'s> Scope<'s> {
    /// The value of a node.
    pub(crate) fn evaluate(&mut self, tree: &Rc<Tree<'s>>, id: Id) -> Read<Value> {
        // The size of a level depends on the functions in it and on the build, so levels are not counted.
        let here = (&raw const id).addr();
        if self.stack_start.get_or_insert(here).abs_diff(here) > MAX_STACK {
            let cause = "calls and expressions are nested too deep";
            return Err(self.draft.script.too_large(tree.offset(id), cause));
        }
        if let Some(extension) = self.extension.clone()
            && let Some(value) = extension.evaluate(self, tree, id)?
        {
            return Ok(value);
        }
        self.node(tree, id)
    }

    fn node(&mut self, tree: &Rc<Tree<'s>>, id: Id) -> Read<Value> {
        let at = tree.offset(id);
        let has_locals = || self.extension.as_ref().is_some_and(|extension| extension.has_locals());
        if matches!(tree.node(id), Node::Chain(_)) && !has_locals() {
            let mut variables = Variables { scope: self, tree, ring: None, name: String::new() };
            if let Some(sum) = written::polynomial(tree, id, &mut variables) {
                let ring = variables.ring;
                return Ok(Value::Polynomial(ring, self.draft.formulas.sum(&sum)));
            }
        }
        match tree.node(id) {
            Node::Leaf(kind, _) => self.leaf(kind, tree.text(id), at),
            Node::Prefix(operator, operand) => {
                self.prefix(tree, tree.symbol(operator), operand, at)
            }
            Node::Binary(operator, left, right) => {
                self.infix(tree, tree.symbol(operator), left, right)
            }
            Node::Chain(links) => self.chain(tree, links, at),
            Node::Adjacent(left, right) => self.adjacent(tree, left, right),
            Node::Sequence(links) => self.items(tree, links, Shape::Sequence, at),
            Node::List(links) => self.items(tree, links, Shape::Braces, at),
            Node::Block(links) => {
                let mut value = Value::Null;
                for link in tree.links(links) {
                    value = self.evaluate(tree, link.1)?;
                }
                Ok(value)
            }
            Node::Postfix(operator, _) => Err(self.unsupported(at, tree.symbol(operator))),
            Node::Clauses(links) => {
                Err(self.unsupported(at, tree.symbol_before(&tree.links(links)[0])))
            }
            Node::Array(_) | Node::Angles(_) => Err(self.fault(at, "expected a list in braces")),
        }
    }

    fn leaf(&mut self, kind: Leaf, text: &str, at: usize) -> Read<Value> {
        match kind {
            Leaf::Name => self.look_up(text, at),
            Leaf::Digits => self.draft.natural(text, at).map(Value::Integer),
            Leaf::Empty => Ok(Value::Null),
            Leaf::String => Ok(Value::Text(at, text.len())),
            Leaf::Real => Err(self.draft.inexact(at)),
            Leaf::Radix | Leaf::Monomial => Err(self.unsupported(at, text)),
        }
    }

    fn items(&mut self, tree: &Rc<Tree<'s>>, links: Links, shape: Shape, at: usize) -> Read<Value> {
        let mut items = Vec::new();
        for link in tree.links(links) {
            items.push(self.evaluate(tree, link.1)?);
        }
        self.list(shape, items, at)
    }

    fn prefix(
        &mut self,
        tree: &Rc<Tree<'s>>,
        symbol: &'static str,
        operand: Id,
        at: usize,
    ) -> Read<Value> {
        match symbol {
            "time" | "elapsedTime" => self.evaluate(tree, operand),
            "+" | "-" => {
                let value = self.evaluate(tree, operand)?;
                self.sum(&[(value, symbol == "-")], at)
            }
            "symbol" => Ok(Value::Symbol(tree.text(operand).into(), at)),
            "<<" => self.skip(tree, operand, symbol),
            _ => Err(self.unsupported(at, symbol)),
        }
    }

    fn infix(
        &mut self,
        tree: &Rc<Tree<'s>>,
        symbol: &'static str,
        left: Id,
        right: Id,
    ) -> Read<Value> {
        let at = tree.offset(left);
        match symbol {
            "=" | ":=" => {
                let value = self.evaluate(tree, right)?;
                return self.assign_to(tree, left, value, symbol == "=");
            }
            "->" => return Err(self.unsupported(at, symbol)),
            _ if find_word(COMPARISONS, symbol).is_some() => {
                self.skip(tree, left, symbol)?;
                return self.skip(tree, right, symbol);
            }
            _ => {}
        }
        let a = match tree.leaf(left, Leaf::Name) {
            Some(key) if symbol == "=>" => Value::Symbol(key.into(), at),
            _ => self.evaluate(tree, left)?,
        };
        if matches!((symbol, &a), ("." | "#", Value::Skipped(_))) {
            return Ok(a);
        }
        let b = self.evaluate(tree, right)?;
        match symbol {
            "=>" => self.list(Shape::Option, vec![a, b], at),
            "_" if !takes_subscript(&a)
                && let Some(name) = self.indexed_name(&a, &b) =>
            {
                self.look_up(&name, at)
            }
            _ => self.binary(symbol, &a, &b, at),
        }
    }

    /// `x_1`, `x_(1,2)`, `w_{1,2}` or `my_name`.
    fn indexed_name(&self, stem: &Value, index: &Value) -> Option<String> {
        const MOST_INDICES: usize = 16;
        let part = |value: &Value| {
            let number = value.small::<u32>().map(|number| number.to_string());
            number.or_else(|| {
                self.name_of(value).filter(|name| name.len() < 1 << 10).map(String::from)
            })
        };
        let stem = self.name_of(stem).filter(|stem| stem.len() < 1 << 10)?;
        let Value::List(list) = index else { return Some(format!("{stem}_{}", part(index)?)) };
        if list.items.len() > MOST_INDICES {
            return None;
        }
        let parts = list.items.iter().map(part).collect::<Option<Vec<_>>>()?.join(",");
        match list.shape {
            Shape::Sequence => Some(format!("{stem}_({parts})")),
            Shape::Braces => Some(format!("{stem}_{{{parts}}}")),
            Shape::Option => None,
        }
    }

    /// Gives a value to a name of the scope. A ring that a global name gets is also used.
    pub(crate) fn assign_to(
        &mut self,
        tree: &Rc<Tree<'s>>,
        target: Id,
        value: Value,
        is_global: bool,
    ) -> Read<Value> {
        let at = tree.offset(target);
        if let Value::Symbol(name, offset) = &value
            && !matches!(&**name, "infinity" | "Lex" | "GLex" | "GRevLex")
        {
            return Err(self.draft.no_variable(name, *offset));
        }
        let name = match tree.node(target) {
            Node::Leaf(Leaf::Name, _) => Some(tree.text(target).to_owned()),
            Node::Binary(operator, stem, index) if tree.symbol(operator) == "_" => {
                let stem = self.evaluate(tree, stem)?;
                let index = self.evaluate(tree, index)?;
                self.indexed_name(&stem, &index)
            }
            _ => None,
        };
        let name = name.ok_or_else(|| self.fault(at, "only a name can be given a value"))?;
        self.assign(&name, value.clone(), at)?;
        if let Value::Ring(ring) = value
            && is_global
            && !self.draft.rings[ring].variables.contains(&name)
        {
            self.use_ring(ring, at)?;
        }
        self.consider(&value, Some(&name), at);
        Ok(value)
    }

    /// Remembers the value of a statement or an assignment, if it is an ideal or a module.
    pub(super) fn consider(&mut self, value: &Value, name: Option<&str>, offset: usize) {
        if value.is_ideal_or_module() {
            let name = name.map_or(String::new(), |name| format!("`{name:.40}`, "));
            let description = format!("{name}the last ideal or module");
            let limits = ScriptLimits::default();
            self.last_defined =
                Some(Candidate { value: value.clone(), offset, description, limits });
            self.defined += 1;
        }
    }

    fn chain(&mut self, tree: &Rc<Tree<'s>>, links: Links, at: usize) -> Read<Value> {
        let links = tree.links(links);
        if links[1..].iter().all(|link| matches!(tree.symbol_before(link), "+" | "-")) {
            let mut summands = Vec::new();
            for link in links {
                summands.push((self.evaluate(tree, link.1)?, tree.symbol_before(link) == "-"));
            }
            return self.sum(&summands, at);
        }
        let mut value = self.evaluate(tree, links[0].1)?;
        for link in &links[1..] {
            let operand = self.evaluate(tree, link.1)?;
            value = self.binary(tree.symbol_before(link), &value, &operand, tree.offset(link.1))?;
        }
        Ok(value)
    }

    fn adjacent(&mut self, tree: &Rc<Tree<'s>>, left: Id, right: Id) -> Read<Value> {
        let at = tree.offset(left);
        let head = self.evaluate(tree, left)?;
        if let Node::Array(links) = tree.node(right) {
            return self.polynomial_ring(tree, &head, links, at);
        }
        if tree.leaf(left, Leaf::Digits).is_some() {
            // Macaulay2 has no meaning for `2x`, so that the usual one does no harm.
            let factor = self.evaluate(tree, right)?;
            return self.binary("*", &head, &factor, at);
        }
        let name = if let Value::Symbol(name, _) = &head { &**name } else { "" };
        if let Some(query) = find_query(name) {
            return self.skip(tree, right, query);
        }
        if !name.is_empty() && !self.is_function(name) {
            return Err(self.unsupported(at, name));
        }
        let argument = self.evaluate(tree, right)?;
        match find_word(REQUESTS, name) {
            Some(request) => self.request(request, &argument, tree.leaf(right, Leaf::Name), at),
            None => self.apply(&head, &argument, at),
        }
    }

    /// Whether a name is that of a built-in function.
    pub(crate) fn is_function(&self, name: &str) -> bool {
        find_query(name).is_some()
            || [REQUESTS, FUNCTIONS].iter().any(|words| find_word(words, name).is_some())
            || self.extension.as_ref().is_some_and(|extension| extension.is_function(name))
    }

    /// `function argument`.
    pub(crate) fn apply(&mut self, function: &Value, argument: &Value, at: usize) -> Read<Value> {
        if let Some(extension) = self.extension.clone()
            && let Some(value) = extension.apply(self, function, argument, at)?
        {
            return Ok(value);
        }
        let Value::Symbol(name, _) = function else {
            return Err(self.misfit(function, at, "an operator such as `*` between two values"));
        };
        if let Some(query) = find_query(name) {
            self.has_skipped_question = true;
            Ok(Value::Skipped(query))
        } else if let Some(request) = find_word(REQUESTS, name) {
            self.request(request, argument, None, at)
        } else if self.is_function(name) {
            self.call(name, argument, at)
        } else {
            Err(self.unsupported(at, name))
        }
    }

    fn polynomial_ring(
        &mut self,
        tree: &Rc<Tree<'s>>,
        base: &Value,
        links: Links,
        at: usize,
    ) -> Read<Value> {
        let mut items = Vec::new();
        for &(_, id) in tree.links(links) {
            let value = self.evaluate(tree, id)?;
            items.push(match (value, tree.leaf(id, Leaf::Name)) {
                (value @ (Value::List(_) | Value::Variable(..) | Value::Symbol(..)), _)
                | (value, None) => value,
                (_, Some(name)) => Value::Symbol(name.into(), at),
            });
        }
        self.ring(base, &items, at)
    }
}

/// Functions such as `minors_2`. With any other name, a subscript makes a variable.
fn takes_subscript(value: &Value) -> bool {
    matches!(value, Value::Symbol(name, _) if matches!(&**name, "minors" | "pfaffians" | "Tor"))
}

/// The variables of one ring, for the fast path.
struct Variables<'a, 's> {
    scope: &'a Scope<'s>,
    tree: &'a Tree<'s>,
    ring: Option<RingId>,
    /// Room for a name with an index.
    name: String,
}

impl Variables<'_, '_> {
    /// Spells a name whose indices are all written in digits.
    fn spell(&mut self, stem: Id, index: Id) -> Option<()> {
        let tree = self.tree;
        self.name.clear();
        self.name.extend([tree.leaf(stem, Leaf::Name)?, "_"]);
        let Node::Sequence(links) = tree.node(index) else {
            self.name.push_str(tree.leaf(index, Leaf::Digits)?);
            return Some(());
        };
        for (place, link) in tree.links(links).iter().enumerate() {
            self.name
                .extend([if place == 0 { "(" } else { "," }, tree.leaf(link.1, Leaf::Digits)?]);
        }
        self.name.push(')');
        Some(())
    }
}

impl<'s> Factors<'s> for Variables<'_, 's> {
    const HAS_FRACTIONS: bool = true;

    fn variable(&mut self, id: Id) -> Option<usize> {
        let name = match self.tree.node(id) {
            Node::Binary(operator, stem, index) if self.tree.symbol(operator) == "_" => {
                self.spell(stem, index)?;
                &self.name
            }
            _ => self.tree.leaf(id, Leaf::Name)?,
        };
        let Value::Variable(ring, index) = *self.scope.values.get(name)? else { return None };
        (*self.ring.get_or_insert(ring) == ring).then_some(index)
    }
}
