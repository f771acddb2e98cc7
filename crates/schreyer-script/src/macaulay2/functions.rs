//! Applying functions and operators.
//!
//! Most go to the shared built-ins. Those that bind names or call a script's own functions are here.

use super::request::REQUESTS;
use super::scope::Evaluator;
use super::skip::find_query;
use crate::builtins::Language;
use crate::runtime::{Shape, Value};
use crate::text::{ReadResult, find_word};

const OWN_FUNCTIONS: &str = "apply table toList use GF Eliminate";

/// Whether a name is that of a function that is understood.
pub(super) fn is_function(name: &str) -> bool {
    Language::Macaulay2.builtin(name).is_some()
        || [REQUESTS, OWN_FUNCTIONS].iter().any(|words| find_word(words, name).is_some())
        || find_query(name).is_some()
}

/// Whether a value is a function such as the `minors` of `minors_2`. With any other name, a subscript
/// makes a variable.
pub(super) fn takes_subscript(value: &Value) -> bool {
    matches!(value, Value::Symbol(name, _) if matches!(&**name, "minors" | "pfaffians" | "Tor"))
}

impl Evaluator<'_> {
    /// `function argument`.
    pub(super) fn apply(
        &mut self,
        function: &Value,
        argument: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        self.step(at)?;
        match function {
            Value::Symbol(name, _) => self.apply_named(name, argument, at),
            Value::Closure(index) => self.call_closure(*index, argument, at),
            Value::RingMap(map) => self.session.apply_map(map, argument, at),
            Value::PartialCall(name, first) => self.call(
                name,
                &[std::slice::from_ref(&**first), argument.arguments()].concat(),
                at,
            ),
            _ => Err(self.session.wrong_type(
                function,
                at,
                "an operator such as `*` between two values",
            )),
        }
    }

    /// Applies the built-in with this name.
    pub(super) fn call(&mut self, name: &str, arguments: &[Value], at: usize) -> ReadResult<Value> {
        match Language::Macaulay2.builtin(name) {
            Some(builtin) => self.session.call(builtin, name, arguments, at),
            None if !is_function(name) => Err(self.unsupported(at, name)),
            None => Err(self.session.no_overload(name, arguments, at)),
        }
    }

    fn apply_named(&mut self, name: &str, argument: &Value, at: usize) -> ReadResult<Value> {
        if let Some(query) = find_query(name) {
            self.session.has_skipped_question = true;
            return Ok(Value::Skipped(query));
        } else if let Some(request) = find_word(REQUESTS, name) {
            return self.request(request, argument, None, at);
        }
        let arguments = argument.arguments();
        match (name, arguments) {
            ("apply", [list, function]) => self.map_list(list, function, at),
            ("apply", [a @ Value::List(_), b @ Value::List(_), function]) => {
                let pairs = self.zip(a, b, at)?;
                self.map_list(&pairs, function, at)
            }
            ("sum" | "product", [_, _] | [Value::List(_), Value::List(_), _]) => {
                let operands = self.apply_named("apply", argument, at)?;
                self.call(name, &[operands], at)
            }
            ("table", [rows, columns, function]) => self.table(rows, columns, function, at),
            ("toList", _) if let Some(items) = argument.as_list() => {
                self.session.list(Shape::Braces, items.to_vec(), at)
            }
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
            ("ideal" | "monomialIdeal", &[Value::Text(start, length)]) => {
                let listed =
                    self.short_notation(&self.session.script.text()[start..][..length], at)?;
                self.call(name, &[listed], at)
            }
            (_, [Value::GroebnerBasis(basis)]) => {
                let value = self.call(name, arguments, at)?;
                self.cancel_request(&basis.subject);
                Ok(value)
            }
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
        match (symbol, a, b) {
            ("/", Value::List(_), function) => self.map_list(a, function, at),
            ("\\", function, Value::List(_)) => self.map_list(b, function, at),
            ("_", Value::Symbol(name, _), Value::Integer(_)) if takes_subscript(a) => {
                Ok(Value::PartialCall(name.clone(), b.clone().into()))
            }
            ("^", Value::Symbol(name, _), Value::Integer(_)) if &**name == "Ext" => {
                Ok(Value::PartialCall(name.clone(), b.clone().into()))
            }
            ("_", Value::Skipped(_), _) => Ok(a.clone()),
            ("_", Value::Symbol(name, _), _) => Err(self.unsupported(at, &format!("{name}_"))),
            ("..", ..) if let (Some(first), Some(last)) = (self.name_of(a), self.name_of(b)) => {
                let names = self.names_between(first, last, at)?;
                self.variable_range(names, at)
            }
            _ => self.session.binary(symbol, a, b, at),
        }
    }

    /// The values of a function on the items of a list, or on the numbers below an integer.
    fn map_list(&mut self, list: &Value, function: &Value, at: usize) -> ReadResult<Value> {
        let (shape, items) = self.session.iterable(list, at)?;
        let mut images = Vec::new();
        for item in items {
            images.push(self.apply(function, &item, at)?);
        }
        self.session.list(shape, images, at)
    }

    fn pair(&mut self, a: Value, b: Value, at: usize) -> ReadResult<Value> {
        self.session.list(Shape::Sequence, vec![a, b], at)
    }

    /// The list of the pairs of corresponding items.
    fn zip(&mut self, a: &Value, b: &Value, at: usize) -> ReadResult<Value> {
        let (shape, a) = self.session.iterable(a, at)?;
        let (other_shape, b) = self.session.iterable(b, at)?;
        if a.len() != b.len() {
            return Err(self.session.error(at, "the lengths of the lists differ"));
        }
        let pairs = a.into_iter().zip(b).map(|(a, b)| self.pair(a, b, at));
        let pairs = pairs.collect::<ReadResult<_>>()?;
        self.session.list(if shape == other_shape { shape } else { Shape::Braces }, pairs, at)
    }

    fn table(
        &mut self,
        rows: &Value,
        columns: &Value,
        function: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let (outer, rows) = self.session.iterable(rows, at)?;
        let (inner, columns) = self.session.iterable(columns, at)?;
        let mut table = Vec::new();
        for row in rows {
            let mut entries = Vec::new();
            for column in &columns {
                let pair = self.pair(row.clone(), column.clone(), at)?;
                entries.push(self.apply(function, &pair, at)?);
            }
            table.push(self.session.list(inner, entries, at)?);
        }
        self.session.list(outer, table, at)
    }
}
