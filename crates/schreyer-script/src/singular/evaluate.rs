//! The value of a node of a Singular statement.

use schreyer_poly::MAX_EXPONENT;
use schreyer_poly::parse::Product;

use super::request::{BASES, DISPLAYS, QUESTIONS, RESOLUTIONS};
use super::scope::{Columns, Kind, Scope, Value};
use crate::script::text::{Read, find_word};
use crate::script::tree::{Id, Leaf, Links, Node, Tree};
use crate::script::written::{self, Factors};
use crate::script::{names, outline};

/// The name, if it is that of something that only asks or prints, and so is skipped.
fn find_query(name: &str) -> Option<&'static str> {
    find_word(DISPLAYS, name).or(find_word(QUESTIONS, name))
}

impl<'s> Scope<'s> {
    pub(super) fn evaluate(&mut self, tree: &Tree<'s>, id: Id) -> Read<Value> {
        let at = tree.offset(id);
        if matches!(tree.node(id), Node::Chain(_))
            && let Some(sum) = written::polynomial(tree, id, &mut Variables { scope: self, tree })
        {
            return Ok(Value::Polynomial(self.draft.formulas.sum(&sum)));
        }
        match tree.node(id) {
            Node::Leaf(Leaf::Digits, _) => match tree.text(id).parse() {
                Ok(int) => Ok(Value::Int(int)),
                Err(_) => self.draft.natural(tree.text(id), at).map(Value::BigInt),
            },
            Node::Leaf(Leaf::String, _) => Ok(Value::Skipped("\"…\"")),
            Node::Leaf(Leaf::Real, _) => Err(self.draft.inexact(at)),
            Node::Leaf(..) => self.word(tree.text(id), at),
            Node::Prefix(sign, operand) => {
                let value = self.evaluate(tree, operand)?;
                self.sum(vec![(value, tree.symbol(sign) == "-")], at)
            }
            Node::Binary(operator, left, right) => {
                self.infix(tree, tree.symbol(operator), left, right)
            }
            Node::Chain(links) => self.chain(tree, links, at),
            Node::Adjacent(head, argument) => self.adjacent(tree, id, head, argument),
            Node::Array(links) => self.components(tree, links, at),
            Node::Sequence(links) if tree.links(links).len() == 1 => {
                self.evaluate(tree, tree.links(links)[0].1)
            }
            _ => Err(self.fault(at, "expected one value")),
        }
    }

    /// Adds the value of a node to a list, or those of the items in its round brackets.
    pub(super) fn evaluate_into(
        &mut self,
        tree: &Tree<'s>,
        id: Id,
        values: &mut Vec<Value>,
    ) -> Read<()> {
        match tree.node(id) {
            Node::Sequence(links) => tree
                .links(links)
                .iter()
                .try_for_each(|link| self.evaluate_into(tree, link.1, values)),
            _ => self.evaluate(tree, id).map(|value| values.push(value)),
        }
    }

    pub(super) fn evaluate_all(&mut self, tree: &Tree<'s>, links: Links) -> Read<Vec<Value>> {
        let mut values = Vec::new();
        for link in tree.links(links) {
            self.evaluate_into(tree, link.1, &mut values)?;
        }
        Ok(values)
    }

    fn components(&mut self, tree: &Tree<'s>, links: Links, at: usize) -> Read<Value> {
        let mut column = Vec::new();
        for (row, value) in self.evaluate_all(tree, links)?.iter().enumerate() {
            if !matches!(value, Value::Int(0)) {
                column.push((row, self.polynomial(value, at)?));
            }
        }
        Ok(Value::Vector(column))
    }

    /// A declared name, a variable, or a monomial such as `1/2x2y`.
    fn word(&mut self, word: &'s str, at: usize) -> Read<Value> {
        let mut monomial = Product::at(at);
        if let Some(value) = self.named(word, at)? {
            Ok(value)
        } else if let Some(query) = find_query(word) {
            Ok(Value::Skipped(query))
        } else if self.short_monomial(word, &mut monomial).is_some() {
            Ok(Value::Polynomial(self.draft.formulas.term(&monomial)))
        } else {
            Err(self.draft.no_variable(word, at))
        }
    }

    fn named(&mut self, name: &str, at: usize) -> Read<Option<Value>> {
        if let Some(index) = self.variable(name) {
            return Ok(Some(Value::Polynomial(self.draft.formulas.variable(index, at))));
        }
        self.key_of(name).map(|key| self.copy(&key, at)).transpose()
    }

    /// Multiplies by a word that is a fraction and then letters, each perhaps with an exponent.
    fn short_monomial(&self, word: &'s str, term: &mut Product<'s>) -> Option<()> {
        let digits = |text: &'s str| {
            text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
        };
        let (numerator, mut rest) = digits(word);
        if !numerator.is_empty() {
            if !term.numerator.is_empty() {
                return None;
            }
            term.numerator = numerator;
            if let Some(after) = rest.strip_prefix('/') {
                (term.denominator, rest) = digits(after);
            }
        }
        while let Some(letter) = rest.chars().next() {
            let (name, after) = rest.split_at(letter.len_utf8());
            let (exponent, after) = digits(after);
            let exponent = if exponent.is_empty() { 1 } else { exponent.parse().ok()? };
            term.push_power(self.variable(name).filter(|_| exponent <= MAX_EXPONENT)?, exponent);
            rest = after;
        }
        Some(())
    }

    fn infix(&mut self, tree: &Tree<'s>, symbol: &'static str, left: Id, right: Id) -> Read<Value> {
        let at = tree.offset(left);
        let a = self.evaluate(tree, left)?;
        let b = self.evaluate(tree, right)?;
        if matches!(symbol, "^" | "**") {
            // Singular takes `3x^2` for `9*x^2`, which is seldom what was meant.
            let word = tree.text(left);
            let is_enclosed =
                self.draft.script.text()[at + word.len()..].trim_start().starts_with(')');
            let letters = word.chars().filter(|c| c.is_alphabetic()).count();
            let has_factors = letters + usize::from(tree.leaf(left, Leaf::Monomial).is_some()) > 1;
            let is_name = self.variable(word).is_some() || self.key_of(word).is_some();
            if has_factors && !is_name && !is_enclosed {
                let cause = format!("a power of `{word:.40}` is ambiguous: use `*` or brackets");
                return Err(self.fault(at, cause));
            } else if let Some(word) = tree.leaf(right, Leaf::Monomial) {
                let cause = format!("Singular takes `{word:.40}` for the exponent: use brackets");
                return Err(self.fault(at, cause));
            }
        }
        self.binary(symbol, a, b, at)
    }

    fn chain(&mut self, tree: &Tree<'s>, links: Links, at: usize) -> Read<Value> {
        let links = tree.links(links);
        if matches!(tree.symbol_before(&links[1]), "+" | "-") {
            let mut summands = Vec::new();
            for link in links {
                summands.push((self.evaluate(tree, link.1)?, tree.symbol_before(link) == "-"));
            }
            return self.sum(summands, at);
        }
        let mut value = self.evaluate(tree, links[0].1)?;
        for link in &links[1..] {
            let operand = self.evaluate(tree, link.1)?;
            value = self.binary(tree.symbol_before(link), value, operand, tree.offset(link.1))?;
        }
        Ok(value)
    }

    fn adjacent(&mut self, tree: &Tree<'s>, id: Id, head: Id, argument: Id) -> Read<Value> {
        let at = tree.offset(id);
        if let Node::Array(links) = tree.node(argument) {
            let whole = self.evaluate(tree, head)?;
            let indices = self.evaluate_all(tree, links)?;
            return self.entry(whole, &indices, at);
        }
        let function = tree.text(head);
        if let Some(query) = find_query(function) {
            return self.skip(tree, id).map(|()| Value::Skipped(query));
        } else if let Some(request) =
            find_word(RESOLUTIONS, function).or(find_word(BASES, function))
        {
            return self.request(request, tree, argument, at);
        } else if find_word("gen var maxideal ideal module poly number bigint interred", function)
            .is_some()
        {
            let mut arguments = Vec::new();
            self.evaluate_into(tree, argument, &mut arguments)?;
            return self.call(function, arguments, at);
        }
        let (stem, arguments) = applications(tree, id);
        let is_indexed = |scope: &Self| {
            let declared = scope.values.keys().map(|key| &key.1);
            let variables = scope.ring.iter().flat_map(|&ring| &scope.draft.rings[ring].variables);
            declared
                .chain(variables)
                .any(|name| name.split_once('_').is_some_and(|(own, _)| own == tree.text(stem)))
        };
        let name = self.indexed_name(tree, stem, &arguments);
        match name {
            Ok(name) if let Some(value) = self.named(&name, at)? => Ok(value),
            Ok(name) if is_indexed(self) => Err(self.draft.no_variable(&name, at)),
            Err(error) if is_indexed(self) => Err(error),
            _ if tree.leaf(stem, Leaf::Name).is_some() => {
                Err(self.draft.script.unsupported(at, tree.text(stem)))
            }
            _ => Err(self.fault(at, "expected an operator such as `*` between two values")),
        }
    }

    /// `x(1)(2)` as `x_(1,2)`.
    pub(super) fn indexed_name(
        &mut self,
        tree: &Tree<'s>,
        stem: Id,
        arguments: &[Id],
    ) -> Read<String> {
        let at = tree.offset(stem);
        let stem = tree.leaf(stem, Leaf::Name).ok_or_else(|| self.fault(at, "expected a name"))?;
        let mut values = Vec::new();
        for &argument in arguments {
            self.evaluate_into(tree, argument, &mut values)?;
        }
        let indices = values.iter().map(|value| self.int(value, at)).collect::<Read<Vec<_>>>()?;
        Ok(names::indexed(stem, &indices))
    }

    fn entry(&mut self, whole: Value, indices: &[Value], at: usize) -> Read<Value> {
        match (whole, indices) {
            (skipped @ Value::Skipped(_), _) => Ok(skipped),
            (Value::Columns(mut all), [index]) if all.kind != Kind::Matrix => {
                self.check_generators(&all, at)?;
                let index = self.index(index, at)?;
                if index >= all.columns.len() {
                    return Err(self.fault(at, "there is no such entry"));
                }
                let column = all.columns.swap_remove(index);
                Ok(match all.kind {
                    Kind::Ideal => Value::Polynomial(
                        outline::entries(&column, 1, &mut self.draft.formulas, at)[0],
                    ),
                    _ => Value::Vector(column),
                })
            }
            _ => Err(self.fault(at, "only an ideal or a module can be indexed")),
        }
    }

    fn call(&mut self, function: &str, arguments: Vec<Value>, at: usize) -> Read<Value> {
        let variables = self.ring.map_or(0, |ring| self.draft.rings[ring].variables.len());
        match (function, &arguments[..]) {
            ("ideal", _) => self.gather(Kind::Ideal, arguments, at).map(Value::Columns),
            ("module", _) => self.gather(Kind::Module, arguments, at).map(Value::Columns),
            ("gen", [index]) => {
                let row = self.index(index, at)?;
                Ok(Value::Vector(vec![(row, self.draft.formulas.integer("1", at))]))
            }
            ("var", [index]) => match self.index(index, at)? {
                index if index < variables => {
                    Ok(Value::Polynomial(self.draft.formulas.variable(index, at)))
                }
                _ => Err(self.fault(at, "there is no such variable")),
            },
            ("maxideal", [exponent]) => {
                let all: Vec<_> =
                    (0..variables).map(|i| self.draft.formulas.variable(i, at)).collect();
                self.draft.budget.spend_on_vectors(variables, at)?;
                self.power(Value::Columns(Columns::ideal(&all)), exponent, at)
            }
            ("poly", [value]) => self.polynomial(value, at).map(Value::Polynomial),
            ("number", [value]) if value.integer().is_some() => {
                self.polynomial(value, at).map(Value::Polynomial)
            }
            ("bigint", [value]) if let Some(number) = value.integer() => Ok(Value::BigInt(number)),
            ("interred", [_]) => {
                let all = Columns { are_replaced: true, ..self.span(arguments, at)? };
                Ok(Value::Columns(all))
            }
            _ => Err(self.fault(at, format!("`{function}` is not supported with these arguments"))),
        }
    }
}

/// The head of `f(a)(b)` or `m[a][b]`, and what it is applied to in turn.
pub(super) fn applications(tree: &Tree<'_>, mut id: Id) -> (Id, Vec<Id>) {
    let mut arguments = Vec::new();
    while let Node::Adjacent(head, argument) = tree.node(id) {
        arguments.push(argument);
        id = head;
    }
    arguments.reverse();
    (id, arguments)
}

/// The variables of the current ring, for the fast path.
struct Variables<'a, 's> {
    scope: &'a Scope<'s>,
    tree: &'a Tree<'s>,
}

impl<'s> Factors<'s> for Variables<'_, 's> {
    const HAS_FRACTIONS: bool = false;

    fn variable(&mut self, id: Id) -> Option<usize> {
        let tree = self.tree;
        if let Some(name) = tree.leaf(id, Leaf::Name) {
            return self.scope.variable(name);
        }
        let (stem, arguments) = applications(tree, id);
        let stem = tree.leaf(stem, Leaf::Name)?;
        let indices: Option<Vec<_>> =
            arguments.iter().map(|&index| tree.leaf(index, Leaf::Digits)).collect();
        self.scope.variable(&names::indexed(stem, &indices?))
    }

    fn other(&mut self, id: Id, term: &mut Product<'s>) -> Option<()> {
        let name = self.tree.leaf(id, Leaf::Name);
        let name = name.filter(|name| self.scope.key_of(name).is_none());
        self.scope.short_monomial(name.or(self.tree.leaf(id, Leaf::Monomial))?, term)
    }
}
