//! `intvec` and `intmat`. The first is an array of `int`s, and the second an array of its rows.

use super::scope::Evaluator;
use crate::builtins::integer_rows;
use crate::runtime::{Shape, Value};
use crate::text::ReadResult;

impl Evaluator<'_> {
    /// The `int`s in some values, row by row.
    pub(super) fn ints(&mut self, values: &[Value], at: usize) -> ReadResult<Vec<i32>> {
        let mut leaves = Vec::new();
        values.iter().for_each(|value| value.leaves(&mut leaves));
        self.session.budget.spend(leaves.len(), at)?;
        leaves.into_iter().map(|leaf| self.int(leaf, at)).collect()
    }

    pub(super) fn intvec(
        &mut self,
        entries: impl IntoIterator<Item = i32>,
        at: usize,
    ) -> ReadResult<Value> {
        self.session.list(Shape::Array, entries.into_iter().map(Value::Int).collect(), at)
    }

    /// The entries are given row by row, and those that are missing are zero.
    pub(super) fn intmat(
        &mut self,
        [height, width]: [usize; 2],
        values: &[Value],
        at: usize,
    ) -> ReadResult<Value> {
        let mut entries = self.ints(values, at)?;
        if entries.len() > height * width {
            return Err(self.session.error(at, "there are more entries than the matrix has"));
        }
        self.session.budget.spend(height * width, at)?;
        entries.resize(height * width, 0);
        let rows = entries
            .chunks(width)
            .map(|row| self.intvec(row.iter().copied(), at))
            .collect::<ReadResult<_>>()?;
        self.session.list(Shape::Array, rows, at)
    }

    /// `a..b`, in either direction, or `a:n`, which has n copies of a.
    pub(super) fn range(
        &mut self,
        symbol: &str,
        a: &Value,
        b: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let (a, b) = (self.int(a, at)?, self.int(b, at)?);
        self.session
            .budget
            .spend(if symbol == ":" { b.unsigned_abs() } else { a.abs_diff(b) } as usize, at)?;
        match symbol {
            ":" => self.intvec((0..b).map(|_| a), at),
            _ if a <= b => self.intvec(a..=b, at),
            _ => self.intvec((b..=a).rev(), at),
        }
    }

    /// An operator of which one operand is an `intvec` or an `intmat`.
    pub(super) fn on_integers(
        &mut self,
        symbol: &'static str,
        a: &Value,
        b: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        let is_matrix = |value| integer_rows(value).is_some();
        let pairs: Vec<(&Value, &Value)> =
            match (symbol, a.items(Shape::Array), b.items(Shape::Array)) {
                ("*", Some(_), Some(_)) if let Some(rows) = integer_rows(a) => {
                    return self.product(&rows, b, at);
                }
                ("+" | "-", Some(a), Some(b)) if a.len() == b.len() => a.iter().zip(b).collect(),
                ("*", None, Some(entries)) => entries.iter().map(|entry| (a, entry)).collect(),
                // Singular adds a number only to the diagonal of a matrix.
                (_, Some(entries), None) if !(is_matrix(a) && matches!(symbol, "+" | "-")) => {
                    entries.iter().map(|entry| (entry, b)).collect()
                }
                _ => {
                    return Err(self.session.error(
                        at,
                        format!("`{symbol}` is not supported for these `intvec`s or `intmat`s"),
                    ));
                }
            };
        let mut entries = Vec::new();
        for (a, b) in pairs {
            let entry = match symbol {
                "+" | "-" => self.sum(vec![(a.clone(), false), (b.clone(), symbol == "-")], at)?,
                _ => self.binary(symbol, a.clone(), b.clone(), at)?,
            };
            if entry.as_list().is_none() {
                self.int(&entry, at)?;
            }
            entries.push(entry);
        }
        self.session.list(Shape::Array, entries, at)
    }

    /// The product of a matrix with a matrix or a column.
    fn product(&mut self, rows: &[&[Value]], other: &Value, at: usize) -> ReadResult<Value> {
        let width = integer_rows(other).map_or(1, |rows| rows[0].len());
        let right = self.ints(std::slice::from_ref(other), at)?;
        if right.len() != rows[0].len() * width {
            return Err(self.session.error(at, "`*` does not fit the sizes of these matrices"));
        }
        let mut entries = Vec::new();
        for row in rows {
            self.session.budget.spend(right.len(), at)?;
            let row = self.ints(row, at)?;
            for j in 0..width {
                let sum: i128 = row
                    .iter()
                    .zip(right[j..].iter().step_by(width))
                    .map(|(&a, &b)| i128::from(a) * i128::from(b))
                    .sum();
                entries.push(Value::Int(
                    sum.try_into().map_err(|_| {
                        self.session.error(at, "this overflows an `int` in Singular")
                    })?,
                ));
            }
        }
        match integer_rows(other) {
            Some(_) => self.intmat([rows.len(), width], &entries, at),
            None => self.session.list(Shape::Array, entries, at),
        }
    }
}
