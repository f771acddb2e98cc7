//! Ranges of variables: `a..d`, `x_0..x_3` and `x_(1,1)..x_(2,3)`.

use super::scope::Evaluator;
use crate::runtime::{Shape, Value};
use crate::syntax::names;
use crate::text::ReadResult;

impl Evaluator<'_> {
    /// The sequence of the variables with these names. A name that is no variable gives a symbol.
    pub(super) fn variable_range(&mut self, names: Vec<String>, at: usize) -> ReadResult<Value> {
        let mut items = Vec::new();
        for name in names {
            let variable =
                self.globals.get(&name).filter(|value| self.name_of(value) == Some(&name));
            items.push(variable.cloned().unwrap_or_else(|| Value::Symbol(name.into(), at)));
        }
        self.session.budget.spend_on_vectors(items.len(), at)?;
        self.session.list(Shape::Sequence, items, at)
    }

    /// The names from `first` to `last`.
    pub(super) fn names_between(
        &self,
        first: &str,
        last: &str,
        at: usize,
    ) -> ReadResult<Vec<String>> {
        if let (&[a], &[b]) = (first.as_bytes(), last.as_bytes())
            && a <= b
            && a.is_ascii_lowercase() == b.is_ascii_lowercase()
        {
            return Ok((a..=b).map(|letter| char::from(letter).into()).collect());
        }
        let (stem, starts) = names::split(first);
        let (last_stem, ends) = names::split(last);
        if stem != last_stem || starts.len() != ends.len() {
            let cause =
                format!("there is no range of variables from `{first:.40}` to `{last:.40}`");
            return Err(self.session.error(at, cause));
        }
        let ranges: Vec<_> = starts.into_iter().zip(ends).collect();
        if ranges.iter().any(|(start, end)| start > end) {
            return Err(self.session.error(at, "a range of variables must ascend"));
        }
        names::in_ranges(self.session.script, at, stem, &ranges)
    }
}
