//! Building lists, and taking values as numbers, as elements and as generators in a common ring.

use std::rc::Rc;

use schreyer_source::Coefficients;

use super::element::{Column, Element};
use super::session::{Mode, Session};
use super::value::{Exactness, Generators, List, RingId, Shape, Value};
use crate::text::ReadResult;

impl Session<'_> {
    pub(crate) fn list(&mut self, shape: Shape, items: Vec<Value>, at: usize) -> ReadResult<Value> {
        const MAX_DEPTH: usize = 64;
        let size = 1 + items.iter().map(Value::size).sum::<usize>();
        let depth = 1 + items.iter().map(Value::depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            let cause = format!("lists are nested more than {MAX_DEPTH} deep");
            return Err(self.script.too_large(at, cause));
        }
        self.budget.spend(size, at)?;
        Ok(Value::List(Rc::new(List { shape, items, size, depth })))
    }

    /// The items of a list or a sequence, or the natural numbers below an integer.
    pub(crate) fn iterable(&mut self, value: &Value, at: usize) -> ReadResult<(Shape, Vec<Value>)> {
        match value {
            Value::List(list) if list.shape != Shape::Option => {
                Ok((list.shape, list.items.clone()))
            }
            Value::Integer(_) => {
                let count: u32 = self.number(value, at)?;
                self.budget.spend(count as usize, at)?;
                let numbers = (0..count).map(|i| Value::Integer(i64::from(i).into()));
                Ok((Shape::Braces, numbers.collect()))
            }
            _ => Err(self.wrong_type(value, at, "a list")),
        }
    }

    pub(crate) fn text(&mut self, text: impl Into<Rc<str>>, at: usize) -> ReadResult<Value> {
        let text = text.into();
        self.budget.spend(text.len() / 8, at)?;
        Ok(Value::Text(text))
    }

    /// A number or a polynomial, as an element of a given ring.
    pub(crate) fn element_of(
        &mut self,
        ring: RingId,
        value: &Value,
        at: usize,
    ) -> ReadResult<Element> {
        let mut own = None;
        let element = self.element(value, &mut own, at)?;
        self.check_within(ring, own.unwrap_or(ring), at).map(|()| element)
    }

    /// A number or a polynomial, whose ring [joins](Self::join) `ring`.
    pub(crate) fn element(
        &mut self,
        value: &Value,
        ring: &mut Option<RingId>,
        at: usize,
    ) -> ReadResult<Element> {
        match *value {
            Value::Polynomial(None, ref element) if self.mode == Mode::Skipping => {
                Ok(element.clone())
            }
            Value::Polynomial(None, ref element) => {
                let fractions = self.ring_of_numbers(&Coefficients::Field(0), at)?;
                self.join(ring, fractions, at).map(|()| element.clone())
            }
            Value::Polynomial(Some(own), ref element) => {
                self.join(ring, own, at).map(|()| element.clone())
            }
            Value::Variable(own, index) => {
                self.join(ring, own, at)?;
                Ok(self.formulas.variable(index, at).into())
            }
            _ if let Some(number) = value.integer() => {
                self.spend_on_integer(&number, at)?;
                Ok(self.formulas.integer(&number.to_string(), at).into())
            }
            _ => Err(self.wrong_type(value, at, "a polynomial")),
        }
    }

    /// The entries of a vector. An element stands for its multiple of the first basis vector.
    pub(crate) fn vector(
        &mut self,
        value: &Value,
        ring: &mut Option<RingId>,
        at: usize,
    ) -> ReadResult<Column> {
        let Value::Vector(own, column) = value else {
            return Ok(vec![(0, self.element(value, ring, at)?)]);
        };
        own.map_or(Ok(()), |own| self.join(ring, own, at))?;
        Ok(column.to_vec())
    }

    /// The entry of a column in one row.
    pub(crate) fn entry(&mut self, column: &[(usize, Element)], row: usize, at: usize) -> Element {
        let in_row: Vec<_> = column.iter().filter(|entry| entry.0 == row).collect();
        match in_row[..] {
            [] => self.zero.clone(),
            [(_, only)] => only.clone(),
            _ => {
                let summands: Vec<_> =
                    in_row.iter().map(|(_, f)| (self.formula(f), false)).collect();
                self.formulas.signed_sum(&summands, at).into()
            }
        }
    }

    /// The entries of a column in each of its rows, with the zeros.
    pub(crate) fn entries(&mut self, column: &Column, height: usize, at: usize) -> Vec<Element> {
        let mut rows = vec![Column::new(); height];
        for entry in column {
            rows[entry.0].push(entry.clone());
        }
        rows.iter().enumerate().map(|(row, listed)| self.entry(listed, row, at)).collect()
    }

    /// The generators of an ideal, or an element alone.
    pub(crate) fn generators(
        &mut self,
        value: &Value,
        ring: &mut Option<RingId>,
        at: usize,
    ) -> ReadResult<Generators> {
        let Value::Ideal(own, generators) = value else {
            return Ok(Generators::new(vec![self.element(value, ring, at)?], Exactness::Exact));
        };
        self.join(ring, *own, at)?;
        self.budget.spend_on_vectors(generators.len(), at)?;
        Ok(generators.clone())
    }

    /// The generators of an ideal, or a sequence of elements and ideals, in a given ring.
    pub(crate) fn generators_in(
        &mut self,
        ring: RingId,
        value: &Value,
        at: usize,
    ) -> ReadResult<Vec<Element>> {
        let mut own = None;
        let mut generators = Vec::new();
        for part in value.arguments() {
            generators.extend_from_slice(&self.generators(part, &mut own, at)?);
        }
        self.check_within(ring, own.unwrap_or(ring), at).map(|()| generators)
    }

    /// Fails unless an ideal or a module has exactly the generators that the script's own system has.
    /// While questions are answered, other generators are used with a note.
    pub(crate) fn check_exact(&mut self, value: &Value, at: usize) -> ReadResult<()> {
        let cause = match value.exactness() {
            Exactness::Exact => return Ok(()),
            Exactness::StandardBasis if self.mode != Mode::Skipping => return Ok(()),
            Exactness::SameSpan if self.mode == Mode::Answering => {
                let note = "the generators of a computed ideal or module, and their number, may differ from Singular's";
                self.notes.add(at, note);
                return Ok(());
            }
            Exactness::StandardBasis => {
                self.may_need_answers.set(true);
                "using the single elements of a standard basis is not supported"
            }
            Exactness::SameSpan => {
                self.may_need_answers.set(true);
                "using the single generators of a computed ideal or module is not supported: they may differ from Singular's"
            }
        };
        Err(self.error(at, cause))
    }

    /// A list of integers of moderate size, or one alone.
    pub(crate) fn numbers<N: TryFrom<i64>>(&self, value: &Value, at: usize) -> ReadResult<Vec<N>> {
        let items = value.spliced().unwrap_or_else(|| vec![value]);
        if items.len() > 1 << 16 {
            let cause = "a degree or a list of weights has at most 65536 numbers";
            return Err(self.script.too_large(at, cause));
        }
        items.into_iter().map(|item| self.number(item, at)).collect()
    }

    pub(crate) fn number<N: TryFrom<i64>>(&self, value: &Value, at: usize) -> ReadResult<N> {
        value.small().ok_or_else(|| self.wrong_type(value, at, "an integer of moderate size"))
    }

    /// A position that is counted from 1, as an index from 0.
    pub(crate) fn index_from_one(&self, value: &Value, at: usize) -> ReadResult<usize> {
        const MAX_INDEX: i64 = 1 << 20;
        match self.number(value, at)? {
            index @ 1..=MAX_INDEX => Ok(index as usize - 1),
            _ => Err(self.error(at, format!("an index must be from 1 to {MAX_INDEX}"))),
        }
    }

    pub(crate) fn degrees<N: TryFrom<i64>>(
        &mut self,
        list: &Value,
        at: usize,
    ) -> ReadResult<Vec<Vec<N>>> {
        self.budget.spend(list.size(), at)?;
        let items = list.spliced().ok_or_else(|| self.wrong_type(list, at, "a list of degrees"))?;
        self.budget.spend_on_vectors(items.len(), at)?;
        items.into_iter().map(|degree| self.numbers(degree, at)).collect()
    }
}
