//! The functions that take a function: `apply`, `select` and the like.

use super::scope::Evaluator;
use crate::runtime::{Shape, Value};
use crate::text::ReadResult;

impl Evaluator<'_> {
    /// Gives `None` if the name or the arguments are not those of such a function.
    pub(super) fn iterate(
        &mut self,
        name: &str,
        arguments: &[Value],
        at: usize,
    ) -> ReadResult<Option<Value>> {
        Ok(Some(match (name, arguments) {
            (
                "apply" | "scan" | "sum" | "product" | "all" | "any",
                [a @ Value::List(_), b @ Value::List(_), function],
            ) => {
                let pairs = self.zip(a, b, at)?;
                return self.iterate(name, &[pairs, function.clone()], at);
            }
            ("apply", [list, function]) => self.map_list(list, function, at)?,
            ("scan", [list, function]) => {
                let (_, items) = self.session.iterable(list, at)?;
                let result =
                    items.iter().try_for_each(|item| self.apply(function, item, at).map(drop));
                self.or_break(result.map(|()| Value::Null))?
            }
            ("sum" | "product", [list, function]) if is_callable(function) => {
                let operands = self.map_list(list, function, at)?;
                self.call(name, &[operands], at)?
            }
            ("table", [rows, columns, function]) => self.table(rows, columns, function, at)?,
            ("all" | "any", [list, test]) => {
                let is_any = name == "any";
                let (_, found) = self.matches(list, test, is_any, 1, at)?;
                Value::Boolean(found.is_empty() != is_any)
            }
            ("select", [list, test] | [Value::Integer(_), list, test]) => {
                let most = if let [most, _, _] = arguments {
                    self.session.number(most, at)?
                } else {
                    usize::MAX
                };
                let (shape, found) = self.matches(list, test, true, most, at)?;
                self.session.list(shape, found.into_iter().map(|(_, item)| item).collect(), at)?
            }
            ("number", [list, test]) => {
                self.matches(list, test, true, usize::MAX, at)?.1.len().into()
            }
            ("position", [list, test]) => self
                .matches(list, test, true, 1, at)?
                .1
                .first()
                .map_or(Value::Null, |found| found.0.into()),
            ("positions", [list, test]) => {
                let (_, found) = self.matches(list, test, true, usize::MAX, at)?;
                self.session.list(
                    Shape::Braces,
                    found.iter().map(|found| found.0.into()).collect(),
                    at,
                )?
            }
            ("fold", [function, start @ .., Value::List(list)])
                if start.len() < 2 && is_callable(function) =>
            {
                let mut items = start.iter().chain(&list.items).cloned();
                let first =
                    items.next().ok_or_else(|| self.session.error(at, "`fold` needs an item"))?;
                items
                    .try_fold(first, |whole, item| self.apply_to_pair(function, whole, item, at))?
            }
            ("fold", [Value::List(list), function]) => {
                let mut items = list.items.iter().rev().cloned();
                let last =
                    items.next().ok_or_else(|| self.session.error(at, "`fold` needs an item"))?;
                items.try_fold(last, |whole, item| self.apply_to_pair(function, item, whole, at))?
            }
            _ => return Ok(None),
        }))
    }

    /// The values of a function on the items of a list, or on the numbers below an integer.
    pub(super) fn map_list(
        &mut self,
        list: &Value,
        function: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let (shape, items) = self.session.iterable(list, at)?;
        let images: ReadResult<_> =
            items.iter().map(|item| self.apply(function, item, at)).collect();
        let result = images.and_then(|images| self.session.list(shape, images, at));
        self.or_break(result)
    }

    /// The shape of a list, and the first items on which a test gives `wanted`, with their positions.
    fn matches(
        &mut self,
        list: &Value,
        test: &Value,
        wanted: bool,
        most: usize,
        at: usize,
    ) -> ReadResult<(Shape, Vec<(usize, Value)>)> {
        let (shape, items) = self.session.iterable(list, at)?;
        let mut found = Vec::new();
        for (position, item) in items.into_iter().enumerate() {
            if found.len() == most {
                break;
            }
            match self.apply(test, &item, at)? {
                Value::Boolean(holds) => {
                    found.extend((holds == wanted).then_some((position, item)))
                }
                other => return Err(self.session.wrong_type(&other, at, "true or false")),
            }
        }
        Ok((shape, found))
    }

    fn apply_to_pair(
        &mut self,
        function: &Value,
        a: Value,
        b: Value,
        at: usize,
    ) -> ReadResult<Value> {
        let pair = self.session.list(Shape::Sequence, vec![a, b], at)?;
        self.apply(function, &pair, at)
    }

    /// The list of the pairs of corresponding items.
    fn zip(&mut self, a: &Value, b: &Value, at: usize) -> ReadResult<Value> {
        let (shape, a) = self.session.iterable(a, at)?;
        let (other_shape, b) = self.session.iterable(b, at)?;
        if a.len() != b.len() {
            return Err(self.session.error(at, "the lengths of the lists differ"));
        }
        let pairs =
            a.into_iter().zip(b).map(|(a, b)| self.session.list(Shape::Sequence, vec![a, b], at));
        let pairs = pairs.collect::<ReadResult<_>>()?;
        self.session.list(if shape == other_shape { shape } else { Shape::Braces }, pairs, at)
    }

    pub(super) fn table(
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
                entries.push(self.apply_to_pair(function, row.clone(), column.clone(), at)?);
            }
            table.push(self.session.list(inner, entries, at)?);
        }
        self.session.list(outer, table, at)
    }
}

/// Whether a value may be a function. A symbol may be the name of a built-in.
pub(super) fn is_callable(value: &Value) -> bool {
    matches!(
        value,
        Value::Closure(_) | Value::PartialCall(..) | Value::Symbol(..) | Value::RingMap(_)
    )
}
