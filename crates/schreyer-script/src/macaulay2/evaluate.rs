//! The value of a node of a Macaulay2 statement.

use std::rc::Rc;

use schreyer_source::{Coefficients, ReadErrorKind};

use super::functions::is_function;
use super::lexer::string_value;
use super::operators::is_assignment;
use super::request::REQUESTS;
use super::scope::{Candidate, Evaluator};
use super::skip::find_query;
use crate::ScriptLimits;
use crate::runtime::{Mode, RingId, Shape, Value};
use crate::syntax::literal::{self, Factors};
use crate::syntax::tree::{Id, Leaf, Links, Node, Tree};
use crate::text::{ReadResult, find_word};

impl<'s> Evaluator<'s> {
    /// The value of a node.
    pub(super) fn evaluate(&mut self, tree: &Rc<Tree<'s>>, id: Id) -> ReadResult<Value> {
        let at = tree.offset(id);
        self.session.check_stack(at)?;
        if self.locals.current.is_some() {
            // Outside functions and loops each node is evaluated once, so only those inside are counted.
            self.session.step(at)?;
        } else if matches!(tree.node(id), Node::Chain(_)) {
            let mut variables =
                Variables { evaluator: self, tree, ring: None, name: String::new() };
            if let Some(sum) = literal::polynomial(tree, id, &mut variables) {
                let ring = variables.ring;
                return Ok(Value::Polynomial(ring, self.session.formulas.sum(&sum).into()));
            }
        }
        match tree.node(id) {
            Node::Leaf(kind, _) => self.leaf(kind, tree.text(id), at),
            Node::Prefix(operator, operand) | Node::Postfix(operator, operand) => {
                self.unary(tree, tree.symbol(operator), operand, at)
            }
            Node::Binary(operator, left, right) => {
                self.infix(tree, tree.symbol(operator), left, right)
            }
            Node::Chain(links) => self.chain(tree, links, at),
            Node::Adjacent(left, right) => self.adjacent(tree, left, right),
            Node::Sequence(links) => self.items(tree, links, Shape::Sequence, at),
            Node::List(links) => self.items(tree, links, Shape::Braces, at),
            Node::Block(links) => {
                let Some((last, others)) = tree.links(links).split_last() else {
                    return Ok(Value::Null);
                };
                for link in others {
                    self.statement(tree, link.1)?;
                }
                self.evaluate(tree, last.1)
            }
            Node::Clauses(links) => match tree.symbol_before(&tree.links(links)[0]) {
                "if" => self.run_if(tree, tree.links(links)),
                "for" => self.run_loop(tree, tree.links(links)),
                "while" => self.run_while(tree, tree.links(links)),
                keyword => Err(self.unsupported(at, keyword)),
            },
            Node::Array(links) => self.items(tree, links, Shape::Array, at),
            Node::Angles(_) => Err(self.unsupported(at, "<|")),
        }
    }

    fn leaf(&mut self, kind: Leaf, text: &str, at: usize) -> ReadResult<Value> {
        match kind {
            Leaf::Name if let Some(value) = self.locals.get(text) => {
                if let Value::Integer(number) = value {
                    self.session.spend_on_integer(number, at)?;
                }
                Ok(value.clone())
            }
            Leaf::Name => self.look_up(text, at),
            Leaf::Digits => self.session.natural(text, at).map(Value::Integer),
            Leaf::Empty => Ok(Value::Null),
            Leaf::String => self.session.text(string_value(text), at),
            Leaf::Real => Err(self.session.inexact(at)),
            Leaf::Radix | Leaf::Monomial => Err(self.unsupported(at, text)),
        }
    }

    fn items(
        &mut self,
        tree: &Rc<Tree<'s>>,
        links: Links,
        shape: Shape,
        at: usize,
    ) -> ReadResult<Value> {
        let mut items = Vec::new();
        for link in tree.links(links) {
            items.push(self.evaluate(tree, link.1)?);
        }
        self.session.list(shape, items, at)
    }

    fn unary(
        &mut self,
        tree: &Rc<Tree<'s>>,
        symbol: &'static str,
        operand: Id,
        at: usize,
    ) -> ReadResult<Value> {
        match symbol {
            "time" | "elapsedTime" => {
                if self.session.mode == Mode::Answering {
                    let note = format!(
                        "`{symbol}` prints no time: a result is computed only when it is used"
                    );
                    self.session.notes.add(at, note);
                }
                self.evaluate(tree, operand)
            }
            "+" | "-" => {
                let value = self.evaluate(tree, operand)?;
                self.session.sum(&[(value, symbol == "-")], at)
            }
            "break" | "continue" | "return" => {
                let value = self.evaluate(tree, operand)?;
                Err(self.jump(symbol, value, at))
            }
            "not" => Ok(Value::Boolean(!self.holds(tree, operand)?)),
            "#" | "_*" | "!" => match self.evaluate(tree, operand)? {
                skipped @ Value::Skipped(_) => Ok(skipped),
                value => self.call(symbol, &[value], tree.offset(operand)),
            },
            "symbol" => Ok(Value::Symbol(tree.text(operand).into(), at)),
            "<<" if self.session.mode == Mode::Answering => {
                let value = self.evaluate(tree, operand)?;
                self.write(&value, at)
            }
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
    ) -> ReadResult<Value> {
        let at = tree.offset(left);
        match symbol {
            "=" | ":=" => {
                let value = self.evaluate(tree, right)?;
                return self.assign_to(tree, left, value, symbol == ":=");
            }
            _ if is_assignment(symbol)
                && let Some(operator) = symbol.strip_suffix('=') =>
            {
                let (a, b) = (self.evaluate(tree, left)?, self.evaluate(tree, right)?);
                let value = self.binary(operator, &a, &b, at)?;
                return self.assign_to(tree, left, value, false);
            }
            "." => {
                let value = self.evaluate(tree, left)?;
                return self.member(value, tree.text(right), at);
            }
            "->" => {
                self.session.budget.spend_on_vectors(1, at)?;
                return Ok(self.locals.define(tree, left, right));
            }
            "and" | "or" => {
                let first = self.holds(tree, left)?;
                let is_decided = first == (symbol == "or");
                return Ok(Value::Boolean(if is_decided {
                    first
                } else {
                    self.holds(tree, right)?
                }));
            }
            "<<" if self.session.mode == Mode::Answering => {
                return match (self.evaluate(tree, left)?, self.evaluate(tree, right)?) {
                    (Value::Symbol(name, _), value) if &*name == "stdio" => self.write(&value, at),
                    _ => {
                        Err(self.session.error(at, "`<<` can only print: a script touches no file"))
                    }
                };
            }
            "<<" => {
                self.skip(tree, left, symbol)?;
                return self.skip(tree, right, symbol);
            }
            _ => {}
        }
        let a = match tree.leaf(left, Leaf::Name) {
            // The name of an option is protected, but a local name such as `v` in `v => 0` has a value.
            Some(key) if symbol == "=>" && self.locals.get(key).is_none() => {
                Value::Symbol(key.into(), at)
            }
            _ => self.evaluate(tree, left)?,
        };
        if matches!((symbol, &a), ("#", Value::Skipped(_))) {
            return Ok(a);
        }
        let b = self.evaluate(tree, right)?;
        match symbol {
            "=>" => self.session.list(Shape::Option, vec![a, b], at),
            "_" if let Some(name) = self.indexed_name(&a, &b)
                && (!self.takes_subscript(&a) || self.globals.contains_key(&name)) =>
            {
                self.look_up(&name, at)
            }
            _ => self.binary(symbol, &a, &b, at),
        }
    }

    /// `x_1`, `x_(1,2)`, `w_{1,2}` or `my_name`.
    fn indexed_name(&self, stem: &Value, index: &Value) -> Option<String> {
        const MAX_INDICES: usize = 16;
        let part = |value: &Value| {
            let number = value.small::<u32>().map(|number| number.to_string());
            number.or_else(|| {
                self.name_of(value).filter(|name| name.len() < 1 << 10).map(String::from)
            })
        };
        let stem = self.name_of(stem).filter(|stem| stem.len() < 1 << 10)?;
        let Value::List(list) = index else { return Some(format!("{stem}_{}", part(index)?)) };
        if list.items.len() > MAX_INDICES {
            return None;
        }
        let parts = list.items.iter().map(part).collect::<Option<Vec<_>>>()?.join(",");
        match list.shape {
            Shape::Sequence => Some(format!("{stem}_({parts})")),
            Shape::Braces => Some(format!("{stem}_{{{parts}}}")),
            Shape::Array | Shape::Option => None,
        }
    }

    /// Gives a value to a name, or to each of a sequence of names. `declares` is true for `:=`.
    fn assign_to(
        &mut self,
        tree: &Rc<Tree<'s>>,
        target: Id,
        value: Value,
        declares: bool,
    ) -> ReadResult<Value> {
        match tree.node(target) {
            Node::Leaf(Leaf::Name, _) if self.locals.set(tree.text(target), &value, declares) => {}
            Node::Sequence(targets) => {
                let targets = tree.links(targets);
                let parts =
                    value.items(Shape::Sequence).filter(|parts| parts.len() == targets.len());
                let Some(parts) = parts else {
                    let wanted = format!("a sequence of {} values", targets.len());
                    return Err(self.session.wrong_type(&value, tree.offset(target), &wanted));
                };
                for (&(_, target), part) in targets.iter().zip(parts) {
                    self.assign_to(tree, target, part.clone(), declares)?;
                }
            }
            _ => return self.assign_global(tree, target, value, !declares),
        }
        Ok(value)
    }

    /// Gives a value to a global name. With `uses_ring`, a ring also becomes the current one.
    fn assign_global(
        &mut self,
        tree: &Rc<Tree<'s>>,
        target: Id,
        value: Value,
        uses_ring: bool,
    ) -> ReadResult<Value> {
        let at = tree.offset(target);
        if let Value::Symbol(name, offset) = &value
            && !matches!(&**name, "Lex" | "GLex" | "GRevLex")
            && !is_function(name)
            && **name != *tree.text(target)
        {
            return Err(self.session.no_variable(name, *offset));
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
        let name =
            name.ok_or_else(|| self.session.error(at, "only a name can be given a value"))?;
        self.assign(&name, value.clone(), at)?;
        if self.session.mode == Mode::Answering
            && uses_ring
            && let Some(ring) = self.session.as_ring(&value, at)?
            && !matches!(&value, Value::Coefficients(k) if matches!(**k, Coefficients::Field(0) | Coefficients::Integers))
        {
            self.session.rings[ring].name.get_or_insert_with(|| name.clone());
        }
        if let Value::Ring(ring) = value
            && uses_ring
            && !self.session.rings[ring].variables.contains(&name)
        {
            self.use_ring(ring, at)?;
        }
        self.record_candidate(&value, Some(&name), at);
        Ok(value)
    }

    /// Remembers the value of a statement or an assignment, if it is an ideal or a module.
    pub(super) fn record_candidate(&mut self, value: &Value, name: Option<&str>, offset: usize) {
        let is_over_numbers =
            value.ring().is_some_and(|ring| self.session.is_ring_of_numbers(ring));
        if value.is_ideal_or_module() && !is_over_numbers {
            let name = name.map_or(String::new(), |name| format!("`{name:.40}`, "));
            let description = format!("{name}the last ideal or module");
            let limits = ScriptLimits::default();
            self.last_defined =
                Some(Candidate { value: value.clone(), offset, description, limits });
            self.defined += 1;
        }
    }

    fn chain(&mut self, tree: &Rc<Tree<'s>>, links: Links, at: usize) -> ReadResult<Value> {
        let links = tree.links(links);
        if links[1..].iter().all(|link| matches!(tree.symbol_before(link), "+" | "-")) {
            let mut summands = Vec::new();
            for link in links {
                summands.push((self.evaluate(tree, link.1)?, tree.symbol_before(link) == "-"));
            }
            return self.session.sum(&summands, at);
        }
        let mut value = self.evaluate(tree, links[0].1)?;
        for link in &links[1..] {
            let operand = self.evaluate(tree, link.1)?;
            value = self.binary(tree.symbol_before(link), &value, &operand, tree.offset(link.1))?;
        }
        Ok(value)
    }

    fn adjacent(&mut self, tree: &Rc<Tree<'s>>, left: Id, right: Id) -> ReadResult<Value> {
        let at = tree.offset(left);
        let head = self.evaluate(tree, left)?;
        if let Node::Array(links) = tree.node(right)
            && !matches!(head, Value::Complex(..) | Value::Skipped(_))
        {
            return self.polynomial_ring(tree, &head, links, at);
        }
        if tree.leaf(left, Leaf::Digits).is_some() {
            // Macaulay2 gives `2x` no meaning, so it is safe to read it as a product.
            let factor = self.evaluate(tree, right)?;
            return self.binary("*", &head, &factor, at);
        }
        let name = if let Value::Symbol(name, _) = &head { &**name } else { "" };
        if let Some(query) = find_query(name, self.session.mode) {
            return self.skip(tree, right, query);
        } else if name == "setRandomSeed" && self.session.mode != Mode::Answering {
            return self.seed(tree, right, at);
        }
        if !name.is_empty() && !is_function(name) {
            return Err(self.unsupported(at, name));
        }
        let argument = self.evaluate(tree, right)?;
        match find_word(REQUESTS, name) {
            Some(request) => self.request(request, &argument, tree.leaf(right, Leaf::Name), at),
            None => self.apply(&head, &argument, at),
        }
    }

    /// A seed that cannot be computed, such as `currentTime()`, does not keep the input from being read.
    fn seed(&mut self, tree: &Rc<Tree<'s>>, argument: Id, at: usize) -> ReadResult<Value> {
        match self
            .evaluate(tree, argument)
            .and_then(|seed| self.call("setRandomSeed", seed.arguments(), at))
        {
            Err(error) if *error.kind() == ReadErrorKind::Invalid => {
                self.session
                    .notes
                    .add(at, "this seed is not applied: it is not a number or a string");
                Ok(Value::Null)
            }
            result => result,
        }
    }

    fn polynomial_ring(
        &mut self,
        tree: &Rc<Tree<'s>>,
        base: &Value,
        links: Links,
        at: usize,
    ) -> ReadResult<Value> {
        let mut items = Vec::new();
        for &(_, id) in tree.links(links) {
            // The value of an option is an ordinary expression.
            let is_option = matches!(tree.node(id), Node::Binary(operator, ..) if tree.symbol(operator) == "=>");
            let was_declaring = std::mem::replace(&mut self.is_declaring, !is_option);
            let value = self.evaluate(tree, id);
            self.is_declaring = was_declaring;
            items.push(match (value?, tree.leaf(id, Leaf::Name)) {
                (value @ (Value::List(_) | Value::Variable(..) | Value::Symbol(..)), _)
                | (value, None) => value,
                (_, Some(name)) => Value::Symbol(name.into(), at),
            });
        }
        self.ring(base, &items, at)
    }
}

/// The variables of one ring, for the fast path.
struct Variables<'a, 's> {
    evaluator: &'a Evaluator<'s>,
    tree: &'a Tree<'s>,
    ring: Option<RingId>,
    /// A buffer for a name with an index.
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
        for (position, link) in tree.links(links).iter().enumerate() {
            self.name
                .extend([if position == 0 { "(" } else { "," }, tree.leaf(link.1, Leaf::Digits)?]);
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
        let Value::Variable(ring, index) = *self.evaluator.globals.get(name)? else { return None };
        (*self.ring.get_or_insert(ring) == ring).then_some(index)
    }
}
