//! The value of a node of a Singular statement.

use schreyer_poly::MAX_EXPONENT;
use schreyer_poly::parse::Product;

use super::functions::is_function;
use super::lexer::string_value;
use super::request::{BASES, DISPLAYS, QUESTIONS, RESOLUTIONS};
use super::scope::Evaluator;
use crate::runtime::{Mode, Shape, Value};
use crate::syntax::literal::{self, Factors};
use crate::syntax::names;
use crate::syntax::tree::{Id, Leaf, Links, Node, Tree};
use crate::text::{ReadResult, find_word};

/// The name, if it is that of something that only asks or prints, and so is skipped.
pub(super) fn find_query(name: &str) -> Option<&'static str> {
    find_word(DISPLAYS, name).or(find_word(QUESTIONS, name))
}

impl<'s> Evaluator<'s> {
    pub(super) fn evaluate(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<Value> {
        let at = tree.offset(id);
        self.session.check_stack(at)?;
        if self.level > 0 || self.loops > 0 {
            // Outside procedures and loops each node is evaluated once, so only those inside are counted.
            self.session.step(at)?;
        }
        if matches!(tree.node(id), Node::Chain(_))
            && let Some(sum) =
                literal::polynomial(tree, id, &mut Variables { evaluator: self, tree })
        {
            let formula = self.session.formulas.sum(&sum);
            return Ok(self.polynomial(formula));
        }
        match tree.node(id) {
            Node::Leaf(Leaf::Digits, _) => match tree.text(id).parse() {
                Ok(int) => Ok(Value::Int(int)),
                Err(_) => self.session.natural(tree.text(id), at).map(Value::Integer),
            },
            Node::Leaf(Leaf::String, _) => self.session.text(string_value(tree.text(id)), at),
            Node::Leaf(Leaf::Real, _) => Err(self.session.inexact(at)),
            Node::Leaf(..) => self.word(tree.text(id), at),
            Node::Prefix(sign, operand) => {
                let value = self.evaluate(tree, operand)?;
                match tree.symbol(sign) {
                    "!" | "not" => self.binary("==", value, Value::Int(0), at),
                    symbol => self.sum(vec![(value, symbol == "-")], at),
                }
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
            _ => Err(self.session.error(at, "expected one value")),
        }
    }

    /// Adds the value of a node to a list, or those of the items in its round brackets.
    pub(super) fn evaluate_into(
        &mut self,
        tree: &Tree<'s>,
        id: Id,
        values: &mut Vec<Value>,
    ) -> ReadResult<()> {
        match tree.node(id) {
            Node::Sequence(links) => tree
                .links(links)
                .iter()
                .try_for_each(|link| self.evaluate_into(tree, link.1, values)),
            _ => self.evaluate(tree, id).map(|value| match value.items(Shape::Sequence) {
                Some(items) => values.extend_from_slice(items),
                None => values.push(value),
            }),
        }
    }

    pub(super) fn evaluate_all(&mut self, tree: &Tree<'s>, links: Links) -> ReadResult<Vec<Value>> {
        let mut values = Vec::new();
        for link in tree.links(links) {
            self.evaluate_into(tree, link.1, &mut values)?;
        }
        Ok(values)
    }

    fn components(&mut self, tree: &Tree<'s>, links: Links, at: usize) -> ReadResult<Value> {
        let mut column = Vec::new();
        for (row, value) in self.evaluate_all(tree, links)?.iter().enumerate() {
            if !matches!(value, Value::Int(0)) {
                column.push((row, self.element(value, at)?));
            }
        }
        Ok(Value::Vector(self.session.current_ring, column.into()))
    }

    /// A declared name, a variable, or a monomial such as `1/2x2y`.
    fn word(&mut self, word: &'s str, at: usize) -> ReadResult<Value> {
        let mut monomial = Product::at(at);
        if let Some(value) = self.named(word, at)? {
            Ok(value)
        } else if word == "basering" {
            self.session.require_ring(at).map(Value::Ring)
        } else if word == "newline" {
            Ok(Value::Text("\n".into()))
        } else if matches!(word, "timer" | "rtimer") && self.session.mode == Mode::Answering {
            Ok(self.timer(at))
        } else if let Some(query) =
            find_query(word).filter(|_| self.session.mode != Mode::Answering)
        {
            Ok(self.session.skipped(query))
        } else if self.short_monomial(word, &mut monomial).is_some() {
            let formula = self.session.formulas.term(&monomial);
            Ok(self.polynomial(formula))
        } else {
            Err(self.session.no_variable(word, at))
        }
    }

    fn named(&mut self, name: &str, at: usize) -> ReadResult<Option<Value>> {
        if let Some((ring, index)) = self.session.current_ring.zip(self.variable(name)) {
            return Ok(Some(Value::Variable(ring, index)));
        }
        self.key_of(name).map(|key| self.look_up(&key, at)).transpose()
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

    fn infix(
        &mut self,
        tree: &Tree<'s>,
        symbol: &'static str,
        left: Id,
        right: Id,
    ) -> ReadResult<Value> {
        let at = tree.offset(left);
        let a = self.evaluate(tree, left)?;
        let b = self.evaluate(tree, right)?;
        if matches!(symbol, "^" | "**") {
            // Singular takes `3x^2` for `9*x^2`, which is seldom what was meant.
            let word = tree.text(left);
            let is_enclosed =
                self.session.script.text()[at + word.len()..].trim_start().starts_with(')');
            let letters = word.chars().filter(|c| c.is_alphabetic()).count();
            let has_factors = letters + usize::from(tree.leaf(left, Leaf::Monomial).is_some()) > 1;
            let is_name = self.variable(word).is_some() || self.key_of(word).is_some();
            if has_factors && !is_name && !is_enclosed {
                let cause = format!("a power of `{word:.40}` is ambiguous: use `*` or brackets");
                return Err(self.session.error(at, cause));
            } else if let Some(word) = tree.leaf(right, Leaf::Monomial) {
                let cause = format!("Singular takes `{word:.40}` for the exponent: use brackets");
                return Err(self.session.error(at, cause));
            }
        }
        self.binary(symbol, a, b, at)
    }

    fn chain(&mut self, tree: &Tree<'s>, links: Links, at: usize) -> ReadResult<Value> {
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

    fn adjacent(&mut self, tree: &Tree<'s>, id: Id, head: Id, argument: Id) -> ReadResult<Value> {
        let at = tree.offset(id);
        if let Node::Array(links) = tree.node(argument) {
            let whole = self.evaluate(tree, head)?;
            let indices = self.evaluate_all(tree, links)?;
            return self.entry(whole, &indices, at);
        }
        let function = tree.text(head);
        match self.key_of(function).map(|key| self.values[&key].clone()) {
            Some(Value::Closure(index)) => {
                let mut arguments = Vec::new();
                self.evaluate_into(tree, argument, &mut arguments)?;
                return self.call_procedure(index, arguments, at);
            }
            Some(Value::Substitution(map)) => return self.image(&map, tree, argument),
            _ => {}
        }
        let is_skipped = self.session.mode == Mode::Skipping
            || (self.session.mode == Mode::Computing && function == "option");
        if let Some(query) = find_query(function).filter(|_| is_skipped) {
            return self.skip(tree, id).map(|()| self.session.skipped(query));
        } else if let Some(request) =
            find_word(RESOLUTIONS, function).or(find_word(BASES, function))
        {
            return self.request(request, tree, argument, at);
        } else if is_function(function) && self.named(&format!("{function}_1"), at)?.is_none() {
            return self.apply(function, tree, argument, at);
        }
        let (stem, arguments) = applications(tree, id);
        let Some(word) = tree.leaf(stem, Leaf::Name) else {
            return Err(self
                .session
                .error(at, "expected an operator such as `*` between two values"));
        };
        let names = self.indexed_names(tree, stem, &arguments);
        let mut values = Vec::new();
        for name in names
            .map_err(|error| if self.is_stem(word) { error } else { self.unsupported(word, at) })?
        {
            values.push(match self.named(&name, at)? {
                Some(value) => value,
                None if self.is_stem(word) => return Err(self.session.no_variable(&name, at)),
                None => return Err(self.unsupported(word, at)),
            });
        }
        if values.len() == 1 {
            Ok(values.remove(0))
        } else {
            self.session.list(Shape::Sequence, values, at)
        }
    }

    /// Whether a word with indices is a variable or a declared name, as the `x` of `x(1)` is.
    fn is_stem(&self, word: &str) -> bool {
        let variables =
            self.session.current_ring.iter().flat_map(|&id| &self.session.rings[id].variables);
        let mut names = self.values.keys().map(|key| &key.name).chain(variables);
        names.any(|name| {
            name.strip_prefix(word)
                .is_some_and(|rest| rest.starts_with('_') && names::split(name).0 == word)
        })
    }

    /// `x(1)(2)` as `x_(1,2)`. An `intvec` as an index gives a name for each of its entries.
    pub(super) fn indexed_names(
        &mut self,
        tree: &Tree<'s>,
        stem: Id,
        arguments: &[Id],
    ) -> ReadResult<Vec<String>> {
        let at = tree.offset(stem);
        let stem =
            tree.leaf(stem, Leaf::Name).ok_or_else(|| self.session.error(at, "expected a name"))?;
        let mut values = Vec::new();
        for &argument in arguments {
            self.evaluate_into(tree, argument, &mut values)?;
        }
        let mut tuples = vec![Vec::new()];
        for value in values {
            let indices = self.ints(&[value], at)?;
            self.session.budget.spend(
                tuples.len().saturating_mul(indices.len()).saturating_mul(arguments.len()),
                at,
            )?;
            tuples = tuples
                .iter()
                .flat_map(|tuple| indices.iter().map(move |&index| [tuple, &[index][..]].concat()))
                .collect();
        }
        Ok(tuples.iter().map(|tuple| names::indexed(stem, tuple)).collect())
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
    evaluator: &'a Evaluator<'s>,
    tree: &'a Tree<'s>,
}

impl<'s> Factors<'s> for Variables<'_, 's> {
    const HAS_FRACTIONS: bool = false;

    fn variable(&mut self, id: Id) -> Option<usize> {
        let tree = self.tree;
        if let Some(name) = tree.leaf(id, Leaf::Name) {
            return self.evaluator.variable(name);
        }
        let (stem, arguments) = applications(tree, id);
        let stem = tree.leaf(stem, Leaf::Name)?;
        let indices: Option<Vec<_>> =
            arguments.iter().map(|&index| tree.leaf(index, Leaf::Digits)).collect();
        self.evaluator.variable(&names::indexed(stem, &indices?))
    }

    fn other(&mut self, id: Id, term: &mut Product<'s>) -> Option<()> {
        let name = self.tree.leaf(id, Leaf::Name);
        let name = name.filter(|name| self.evaluator.key_of(name).is_none());
        self.evaluator.short_monomial(name.or(self.tree.leaf(id, Leaf::Monomial))?, term)
    }
}
