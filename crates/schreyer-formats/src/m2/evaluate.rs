//! The value of a node of a Macaulay2 statement.

use super::functions::FUNCTIONS;
use super::operators::is_assignment;
use super::scope::{Candidate, Scope};
use super::value::{Shape, Value};
use crate::ModuleKind;
use crate::script::draft::RingId;
use crate::script::text::{Read, find_word};
use crate::script::tree::{Id, Leaf, Links, Node, Tree};
use crate::script::written::{self, Factors};

/// Functions whose argument is the input.
const REQUESTS: &str = "res resolution freeResolution minimalBetti betti gb groebnerBasis";

/// Functions that only ask or print, and so are skipped. None gives an ideal or a module.
const QUERIES: &str = "print netList toString toExternalString tex describe peek assert needsPackage \
    loadPackage setRandomSeed dim codim degree degrees regularity pdim depth rank length numgens genus \
    hilbertSeries hilbertFunction hilbertPolynomial reduceHilbert poincare isHomogeneous isPrime";

const COMPARISONS: &str = "<< == != === =!= < <= > >=";

impl<'s> Scope<'s> {
    pub(super) fn evaluate(&mut self, tree: &Tree<'s>, id: Id) -> Read<Value> {
        let at = tree.offset(id);
        if matches!(tree.node(id), Node::Chain(_)) {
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
            Node::Postfix(operator, _) => {
                Err(self.draft.script.unsupported(at, tree.symbol(operator)))
            }
            Node::Clauses(links) => {
                Err(self.draft.script.unsupported(at, tree.symbol_before(&tree.links(links)[0])))
            }
            Node::Array(_) | Node::Angles(_) => Err(self.fault(at, "expected a list in braces")),
        }
    }

    fn leaf(&mut self, kind: Leaf, text: &str, at: usize) -> Read<Value> {
        match kind {
            Leaf::Name => self.look_up(text, at),
            Leaf::Digits => self.draft.natural(text, at).map(Value::Integer),
            Leaf::Empty => Ok(Value::Null),
            Leaf::String => Ok(Value::Skipped("\"…\"")),
            Leaf::Real => Err(self.draft.inexact(at)),
            Leaf::Radix | Leaf::Monomial => Err(self.draft.script.unsupported(at, text)),
        }
    }

    fn items(&mut self, tree: &Tree<'s>, links: Links, shape: Shape, at: usize) -> Read<Value> {
        let mut items = Vec::new();
        for link in tree.links(links) {
            items.push(self.evaluate(tree, link.1)?);
        }
        self.list(shape, items, at)
    }

    fn prefix(
        &mut self,
        tree: &Tree<'s>,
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
            _ => Err(self.draft.script.unsupported(at, symbol)),
        }
    }

    fn infix(&mut self, tree: &Tree<'s>, symbol: &'static str, left: Id, right: Id) -> Read<Value> {
        let at = tree.offset(left);
        match symbol {
            "=" | ":=" => return self.assignment(tree, left, right),
            "->" => return Err(self.draft.script.unsupported(at, symbol)),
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
            "_" if let Some(name) = self.indexed_name(&a, &b) => self.look_up(&name, at),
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

    fn assignment(&mut self, tree: &Tree<'s>, target: Id, source: Id) -> Read<Value> {
        let at = tree.offset(target);
        let value = self.evaluate(tree, source)?;
        if let Value::Symbol(name, offset) = &value
            && !matches!(&**name, "true" | "false" | "infinity" | "Lex" | "GLex" | "GRevLex")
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
        self.consider(&value, Some(&name), at);
        Ok(value)
    }

    /// Remembers the value of a statement or an assignment, if it is an ideal or a module.
    pub(super) fn consider(&mut self, value: &Value, name: Option<&str>, offset: usize) {
        if value.is_ideal_or_module() {
            let name = name.map_or(String::new(), |name| format!("`{name:.40}`, "));
            let description = format!("{name}the last ideal or module");
            self.last_defined = Some(Candidate { value: value.clone(), offset, description });
            self.defined += 1;
        }
    }

    fn chain(&mut self, tree: &Tree<'s>, links: Links, at: usize) -> Read<Value> {
        let links = tree.links(links);
        if links[1..].iter().all(|link| matches!(tree.symbol_before(link), "+" | "-")) {
            let mut summands = Vec::new();
            for link in links {
                summands.push((self.evaluate(tree, link.1)?, tree.symbol_before(link) == "-"));
            }
            return self.sum(&summands, at);
        } else if links.iter().any(|link| tree.symbol_before(link) == "++") {
            return Err(self.draft.script.unsupported(at, "++"));
        }
        let mut value = self.evaluate(tree, links[0].1)?;
        for link in &links[1..] {
            let operand = self.evaluate(tree, link.1)?;
            value = self.binary(tree.symbol_before(link), &value, &operand, tree.offset(link.1))?;
        }
        Ok(value)
    }

    fn adjacent(&mut self, tree: &Tree<'s>, left: Id, right: Id) -> Read<Value> {
        let at = tree.offset(left);
        let head = self.evaluate(tree, left)?;
        if let Node::Array(links) = tree.node(right) {
            return self.polynomial_ring(tree, &head, links, at);
        }
        let Value::Symbol(name, _) = &head else {
            // Macaulay2 has no meaning for `2x`, so that the usual one does no harm.
            if tree.leaf(left, Leaf::Digits).is_none() {
                return Err(self.misfit(&head, at, "an operator such as `*` between two values"));
            }
            let factor = self.evaluate(tree, right)?;
            return self.binary("*", &head, &factor, at);
        };
        if let Some(query) = find_word(QUERIES, name) {
            self.skip(tree, right, query)
        } else if let Some(request) = find_word(REQUESTS, name) {
            let argument = self.evaluate(tree, right)?;
            self.request(request, &argument, tree.leaf(right, Leaf::Name), at)
        } else if let Some(function) = find_word(FUNCTIONS, name) {
            let argument = self.evaluate(tree, right)?;
            self.call(function, &argument, at)
        } else {
            Err(self.draft.script.unsupported(at, name))
        }
    }

    fn polynomial_ring(
        &mut self,
        tree: &Tree<'s>,
        base: &Value,
        links: Links,
        at: usize,
    ) -> Read<Value> {
        let mut items = Vec::new();
        for &(_, id) in tree.links(links) {
            let value = self.evaluate(tree, id)?;
            items.push(match (value, tree.leaf(id, Leaf::Name)) {
                (value @ (Value::List(_) | Value::Variable(..)), _) | (value, None) => value,
                (_, Some(name)) => Value::Symbol(name.into(), at),
            });
        }
        self.ring(base, &items, at)
    }

    fn request(
        &mut self,
        function: &'static str,
        argument: &Value,
        name: Option<&str>,
        at: usize,
    ) -> Read<Value> {
        let (subject, options) = argument.arguments().split_first().unwrap_or((argument, &[]));
        let value = match (function, subject) {
            (_, Value::Ideal(..) | Value::Module(_)) => subject.clone(),
            ("gb" | "groebnerBasis", Value::Matrix(ring, matrix)) => {
                self.module(*ring, ModuleKind::Image, matrix, None, at)?
            }
            ("betti", Value::Skipped(_) | Value::Matrix(..)) => {
                return Ok(Value::Skipped(function));
            }
            _ => return Err(self.misfit(subject, at, "an ideal or a module")),
        };
        if !options.is_empty() {
            self.draft.notes.add(at, format!("the options of `{function}` are not read"));
        }
        let name = name.map_or(String::new(), |name| format!("`{name:.40}`, "));
        self.defined += usize::from(name.is_empty() && !self.is_last_defined(&value));
        let description = format!("{name}the argument of `{function}`");
        self.last_requested = Some(Candidate { value, offset: at, description });
        Ok(Value::Skipped(function))
    }

    fn is_last_defined(&self, value: &Value) -> bool {
        self.last_defined.as_ref().is_some_and(|last| last.value.is_same(value))
    }

    /// Passes over what is only printed or asked about, but runs the parts that have an effect.
    fn skip(&mut self, tree: &Tree<'s>, id: Id, origin: &'static str) -> Read<Value> {
        let has_effect = |id| match tree.node(id) {
            Node::Binary(operator, ..) => is_assignment(tree.symbol(operator)),
            Node::Adjacent(head, argument) => {
                matches!(tree.node(argument), Node::Array(_))
                    || find_word(REQUESTS, tree.text(head)).is_some()
                    || matches!(tree.text(head), "use" | "value" | "load" | "needs" | "input")
            }
            _ => false,
        };
        // What is inside a function or a loop runs any number of times, so it is refused.
        let is_deferred = match tree.node(id) {
            Node::Binary(operator, ..) => matches!(tree.symbol(operator), "->" | "and" | "or"),
            node => matches!(node, Node::Clauses(_)),
        };
        if has_effect(id) || (is_deferred && tree.any(id, &has_effect)) {
            self.evaluate(tree, id)?;
        } else if !is_deferred {
            let mut parts = Vec::new();
            tree.for_each_part(id, |part| parts.push(part));
            for part in parts {
                self.skip(tree, part, origin)?;
            }
        }
        Ok(Value::Skipped(origin))
    }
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
