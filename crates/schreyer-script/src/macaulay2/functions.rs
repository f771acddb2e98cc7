//! Applying functions and operators.
//!
//! Most go to the shared built-ins. Those that bind names, print, or call a script's own functions are here.

use super::iteration::is_callable;
use super::request::REQUESTS;
use super::scope::Evaluator;
use super::skip::find_query;
use crate::Language;
use crate::net::Net;
use crate::runtime::{Mode, Shape, Value};
use crate::syntax::names;
use crate::text::{ReadResult, find_word};

/// Functions that take their first argument as a subscript, as in `minors_2 A`. With any other name, a
/// subscript makes a variable.
const WITH_SUBSCRIPT: &str = "minors pfaffians Tor HH basis exteriorPower symmetricPower koszul \
    hilbertFunction homology random truncate fittingIdeal";

const WITH_STRATEGY: &str = "saturate quotient intersect minors det determinant exteriorPower trim mingens \
    syz ann annihilator Hom";

/// Whether a name is that of a function that is understood.
pub(super) fn is_function(name: &str) -> bool {
    Language::Macaulay2.builtin(name).is_some()
}

impl Evaluator<'_> {
    /// Whether a value is a function that takes a subscript.
    pub(super) fn takes_subscript(&self, value: &Value) -> bool {
        !self.is_declaring
            && matches!(value, Value::Symbol(name, _) if find_word(WITH_SUBSCRIPT, name).is_some())
    }

    /// `function argument`.
    pub(super) fn apply(
        &mut self,
        function: &Value,
        argument: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        self.session.step(at)?;
        match function {
            Value::Symbol(name, _) => self.apply_named(name, argument, at),
            Value::Closure(index) => self.call_closure(*index, argument, at),
            Value::RingMap(map) => self.session.apply_map(map, argument, at),
            Value::PartialCall(name, first) => self.call(
                name,
                &[std::slice::from_ref(&**first), argument.arguments()].concat(),
                at,
            ),
            Value::Skipped(_) if argument.items(Shape::Array).is_some() => Ok(function.clone()),
            _ => self.session.binary("SPACE", function, argument, at),
        }
    }

    /// Applies the built-in with this name.
    pub(super) fn call(&mut self, name: &str, arguments: &[Value], at: usize) -> ReadResult<Value> {
        match Language::Macaulay2.builtin(name) {
            Some(builtin) => self.session.call(builtin, name, arguments, at),
            None => Err(self.unsupported(at, name)),
        }
    }

    /// Takes off the last options if they only choose an algorithm or the generators of the result.
    fn without_strategy<'a>(
        &mut self,
        function: &str,
        mut arguments: &'a [Value],
        at: usize,
    ) -> &'a [Value] {
        while let [others @ .., last] = arguments
            && let Some((option @ ("Strategy" | "MinimalGenerators"), _)) = last.option()
            && find_word(WITH_STRATEGY, function).is_some()
        {
            self.session
                .notes
                .add(at, format!("the option `{option}` of `{function}` is not applied"));
            arguments = others;
        }
        arguments
    }

    fn apply_named(&mut self, name: &str, argument: &Value, at: usize) -> ReadResult<Value> {
        if let Some(query) = find_query(name, self.session.mode) {
            self.session.has_skipped_question = true;
            return Ok(self.session.skipped(query));
        } else if let Some(request) = find_word(REQUESTS, name) {
            return self.request(request, argument, None, at);
        }
        let arguments = self.without_strategy(name, argument.arguments(), at);
        if let Some(value) = self.iterate(name, arguments, at)? {
            return Ok(value);
        }
        match (name, arguments) {
            ("use", [Value::Ring(ring)]) => self.use_ring(*ring, at).map(|()| argument.clone()),
            ("GF", _) => self.galois_field(arguments, at),
            ("Eliminate", [count]) => {
                let ones = self.session.binary(":", count, &Value::Integer(1.into()), at)?;
                self.session.list(
                    Shape::Option,
                    vec![Value::Symbol("Weights".into(), at), ones],
                    at,
                )
            }
            ("print", _) => self.session.print_macaulay2(argument, None, at).map(|()| Value::Null),
            ("assert", [Value::Boolean(true)]) => Ok(Value::Null),
            ("assert", [Value::Boolean(false)]) => {
                Err(self.session.error(at, "the assertion fails"))
            }
            ("error", _) => {
                let parts = arguments.iter().map(|part| self.session.net(part, at));
                let message = Net::join(parts.collect::<ReadResult<Vec<_>>>()?, "").to_string();
                Err(self.session.error(
                    at,
                    format!("the script stops with an error: {:.200}", message.escape_debug()),
                ))
            }
            ("needsPackage" | "loadPackage", [Value::Text(package), ..]) => {
                Ok(Value::Net(Net::from(&**package).into()))
            }
            ("ideal" | "monomialIdeal", [Value::Text(text)]) => {
                let listed = self.short_notation(text, at)?;
                self.call(name, &[listed], at)
            }
            ("matrix", [Value::Text(text)]) => {
                let rows = text
                    .split(';')
                    .map(|row| self.short_notation(row, at))
                    .collect::<ReadResult<_>>()?;
                let rows = self.session.list(Shape::Braces, rows, at)?;
                self.call(name, &[rows], at)
            }
            ("map", [target @ Value::Module(_), source, function]) if is_callable(function) => {
                let height = self.call("numgens", std::slice::from_ref(target), at)?;
                let is_count = source.is_integer();
                let width = if is_count {
                    source.clone()
                } else {
                    self.call("numgens", std::slice::from_ref(source), at)?
                };
                let rows = self.table(&height, &width, function, at)?;
                self.call(name, &[target.clone(), source.clone(), rows], at)
            }
            (_, [Value::GroebnerBasis(basis)]) => {
                let value = self.call(name, arguments, at)?;
                self.cancel_request(&basis.subject);
                Ok(value)
            }
            // A sequence of one item is not that item.
            (
                "toList" | "toSequence" | "first" | "last" | "sum" | "product" | "length"
                | "reverse",
                _,
            ) => self.call(name, std::slice::from_ref(argument), at),
            _ => self.call(name, arguments, at),
        }
    }

    /// `a symbol b`.
    pub(super) fn binary(
        &mut self,
        symbol: &str,
        a: &Value,
        b: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let partial = |name: &str| Ok(Value::PartialCall(name.into(), b.clone().into()));
        let name = if let Value::Symbol(name, _) = a { &**name } else { "" };
        match (symbol, name, a, b) {
            ("/", _, Value::List(_), function) if is_callable(function) => {
                self.map_list(a, function, at)
            }
            ("\\", _, function, Value::List(_)) => self.map_list(b, function, at),
            ("//", _, _, function) if is_callable(function) => self.apply(function, a, at),
            ("_", "HH", ..) => partial("homology"),
            ("^", "HH", ..) => partial("cohomology"),
            ("^", "Ext", ..) => partial(name),
            ("_", ..) if self.takes_subscript(a) => partial(name),
            ("_", "id", _, Value::Ring(_)) => {
                let free = self.call("module", std::slice::from_ref(b), at)?;
                self.call(name, &[free], at)
            }
            ("_", "id" | "OO", ..) => self.call(name, std::slice::from_ref(b), at),
            ("^", "dd", _, Value::Complex(ring, complex)) => {
                Ok(Value::Differential(*ring, complex.clone()))
            }
            ("_", _, Value::Skipped(_), _) => Ok(a.clone()),
            ("_", _, Value::Symbol(..), _) => Err(self.unsupported(at, &format!("{name}_"))),
            ("..", ..) if let (Some(first), Some(last)) = (self.name_of(a), self.name_of(b)) => {
                let names = self.names_between(first, last, at)?;
                self.variable_range(names, at)
            }
            ("..<", ..) if let (Some(first), Some(last)) = (self.name_of(a), self.name_of(b)) => {
                let mut names = self.names_between(first, last, at)?;
                names
                    .pop_if(|_| names::split(last).1.len() < 2)
                    .ok_or_else(|| self.unsupported(at, symbol))?;
                self.variable_range(names, at)
            }
            ("%" | "//", _, _, Value::GroebnerBasis(basis))
                if self.session.mode != Mode::Answering =>
            {
                self.cancel_request(&basis.subject);
                self.session.binary(symbol, a, b, at)
            }
            _ => self.session.binary(symbol, a, b, at),
        }
    }

    /// `value.key`.
    pub(super) fn member(&mut self, value: Value, key: &str, at: usize) -> ReadResult<Value> {
        match (&value, key) {
            (Value::Skipped(_), _) => Ok(value),
            (Value::Complex(ring, complex), "dd") => {
                Ok(Value::Differential(*ring, complex.clone()))
            }
            (Value::RingMap(_), "matrix")
            | (Value::Module(_), "generators" | "relations")
            | (_, "ring" | "source" | "target") => self.call(key, &[value], at),
            _ => Err(self.unsupported(at, &format!(".{key}"))),
        }
    }
}
