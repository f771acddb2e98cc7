//! What Macaulay2's operators do to values.

use schreyer_poly::parse::Formula;
use schreyer_rings::{BezoutRing, Integer, Integers, Ring};

use super::scope::Scope;
use super::value::{Shape, Value};
use crate::ModuleKind;
use crate::script::draft::{Defined, RingId};
use crate::script::names;
use crate::script::outline::{Basis, Generators, MatrixOutline};
use crate::script::text::Read;
use schreyer_source::Coefficients;

const MAX_LIST: usize = 1 << 24;
const MOST_QUOTIENTS: usize = 64;

impl Scope<'_> {
    /// A sum from left to right. Each summand comes with whether it is subtracted.
    pub(crate) fn sum(&mut self, summands: &[(Value, bool)], at: usize) -> Read<Value> {
        let is_compound = |(value, _): &(Value, bool)| {
            matches!(value, Value::List(_) | Value::Matrix(..) | Value::Module(_))
        };
        if summands.iter().any(is_compound) {
            return self.sum_by_extension(summands, at);
        }
        let monomial = summands.iter().take_while(|(value, _)| value.is_monomial_ideal()).count();
        if (2..summands.len()).contains(&monomial) {
            // The monomial ideals at the start are minimised before the rest is added.
            let first = (self.sum(&summands[..monomial], at)?, false);
            return self.sum(&[&[first], &summands[monomial..]].concat(), at);
        } else if let Some(first) =
            summands.iter().position(|(value, _)| matches!(value, Value::Ideal(..)))
        {
            return self.sum_of_ideals(&summands[..first], &summands[first..], at);
        }
        let total = summands.iter().try_fold(Integers.zero(), |total, (value, is_subtracted)| {
            let value = value.integer()?;
            Some(if *is_subtracted {
                Integers.sub(&total, value)
            } else {
                Integers.add(&total, value)
            })
        });
        if let Some(total) = total {
            return Ok(Value::Integer(total));
        }
        let mut ring = None;
        let mut formulas = Vec::new();
        for (value, is_subtracted) in summands {
            formulas.push((self.element(value, &mut ring, at)?, *is_subtracted));
        }
        Ok(Value::Polynomial(ring, self.draft.formulas.signed_sum(&formulas, at)))
    }

    fn sum_by_extension(&mut self, summands: &[(Value, bool)], at: usize) -> Read<Value> {
        let mut total = match &summands[0] {
            (first, true) => self.binary("*", &Value::Integer((-1).into()), first, at)?,
            (first, false) => first.clone(),
        };
        for (value, is_subtracted) in &summands[1..] {
            total = self.binary(if *is_subtracted { "-" } else { "+" }, &total, value, at)?;
        }
        Ok(total)
    }

    /// The elements `before` the first ideal add up to one generator. Each later one is its own.
    fn sum_of_ideals(
        &mut self,
        before: &[(Value, bool)],
        later: &[(Value, bool)],
        at: usize,
    ) -> Read<Value> {
        let mut ring = None;
        let mut generators = Vec::new();
        if !before.is_empty() {
            let first = self.sum(before, at)?;
            generators.push(self.element(&first, &mut ring, at)?);
        }
        for (value, is_subtracted) in later {
            if *is_subtracted {
                return Err(
                    self.fault(at, "there is no `-` for ideals: put the polynomial in brackets")
                );
            }
            generators.extend(self.generators(value, &mut ring, at)?.iter());
        }
        let ring = self.ring_or_current(ring, at)?;
        let is_monomial =
            before.is_empty() && later.iter().all(|(value, _)| value.is_monomial_ideal());
        self.ideal_of(ring, generators.into(), is_monomial, at)
    }

    /// Those of an ideal, or an element alone.
    pub(super) fn generators(
        &mut self,
        value: &Value,
        ring: &mut Option<RingId>,
        at: usize,
    ) -> Read<Generators> {
        let Value::Ideal(own, generators) = value else {
            return Ok(vec![self.element(value, ring, at)?].into());
        };
        self.join(ring, *own, at)?;
        self.draft.budget.spend_on_vectors(generators.len(), at)?;
        Ok(generators.clone())
    }

    /// `a symbol b`.
    pub(crate) fn binary(&mut self, symbol: &str, a: &Value, b: &Value, at: usize) -> Read<Value> {
        if let Some(extension) = self.extension.clone()
            && let Some(value) = extension.binary(self, symbol, [a, b], at)?
        {
            return Ok(value);
        }
        let is_plain =
            |value: &Value| !matches!(value, Value::List(_) | Value::Matrix(..) | Value::Module(_));
        match (symbol, a, b) {
            ("+" | "-", ..) if is_plain(a) && is_plain(b) => {
                self.sum(&[(a.clone(), false), (b.clone(), symbol == "-")], at)
            }
            ("*", ..) => self.product(a, b, at),
            ("/", ..) => self.quotient(a, b, at),
            ("^", ..) => self.power(a, b, at),
            ("_", ..) => self.subscript(a, b, at),
            ("..", ..) => self.range(a, b, at),
            (":", Value::Integer(_), _) => self.copies(self.number(a, at)?, b, at),
            ("//" | "%", Value::Integer(a), Value::Integer(b)) => {
                let (quotient, remainder) = euclidean_division(a, b);
                Ok(Value::Integer(if symbol == "%" { remainder } else { quotient }))
            }
            ("**", _, Value::Integer(_)) => Err(self.fault(
                at,
                "`**` is Macaulay2's tensor product, which takes no number: write `^` for a power",
            )),
            (_, value @ Value::Skipped(_), _) | (_, _, value @ Value::Skipped(_)) => {
                Err(self.misfit(value, at, ""))
            }
            _ => Err(self.fault(at, format!("`{symbol}` is not supported for these values"))),
        }
    }

    fn product(&mut self, a: &Value, b: &Value, at: usize) -> Read<Value> {
        let mut ring = None;
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) => {
                self.draft.integer_product(a, b, at).map(Value::Integer)
            }
            (Value::Ideal(own, _), _) | (_, Value::Ideal(own, _)) => {
                let left = self.generators(a, &mut ring, at)?;
                let right = self.generators(b, &mut ring, at)?;
                let products = self.draft.product_of_ideals(&left, &right, at)?;
                // In Macaulay2 `f*K` is a monomial ideal if `K` is, but `K*f` is not.
                let is_monomial = b.is_monomial_ideal()
                    && (a.is_monomial_ideal() || !matches!(a, Value::Ideal(..)));
                self.ideal_of(ring.unwrap_or(*own), products, is_monomial, at)
            }
            _ => {
                let f = self.element(a, &mut ring, at)?;
                let g = self.element(b, &mut ring, at)?;
                Ok(Value::Polynomial(ring, self.draft.formulas.product(f, g, at)))
            }
        }
    }

    fn quotient(&mut self, a: &Value, b: &Value, at: usize) -> Read<Value> {
        match (a, b) {
            (Value::Coefficients(k), Value::Integer(n)) if **k == Coefficients::Integers => {
                let k = Coefficients::modulo(n.clone()).map_err(|cause| self.fault(at, cause))?;
                Ok(Value::Coefficients(k.into()))
            }
            (Value::Ring(ring), _) => self.quotient_ring(*ring, b, at),
            (Value::Module(module), _) => self.modulo_ideal(module, b, at),
            _ => {
                let mut ring = None;
                let dividend = self.element(a, &mut ring, at)?;
                let divisor = self.element(b, &mut ring, at)?;
                let inverse = self.draft.formulas.inverse(divisor, at);
                Ok(Value::Polynomial(ring, self.draft.formulas.product(dividend, inverse, at)))
            }
        }
    }

    /// The generators of an ideal, or some elements, in a given ring.
    pub(crate) fn generators_in(
        &mut self,
        ring: RingId,
        value: &Value,
        at: usize,
    ) -> Read<Vec<Formula>> {
        let mut own = None;
        let mut generators = Vec::new();
        for part in value.arguments() {
            generators.extend(self.generators(part, &mut own, at)?.iter());
        }
        self.check_within(ring, own.unwrap_or(ring), at).map(|()| generators)
    }

    /// Its variables get their names only once it is assigned or used, as in Macaulay2.
    fn quotient_ring(&mut self, ring: RingId, ideal: &Value, at: usize) -> Read<Value> {
        let mut ancestors = std::iter::successors(Some(ring), |&id| self.draft.rings[id].parent);
        if ancestors.nth(MOST_QUOTIENTS).is_some() {
            let cause = format!("quotient rings are nested more than {MOST_QUOTIENTS} deep");
            return Err(self.draft.script.too_large(at, cause));
        }
        let mut quotient = self.draft.rings[ring].clone();
        quotient.relations.extend(self.generators_in(ring, ideal, at)?);
        quotient.parent = Some(ring);
        quotient.offset = at;
        self.draft.budget.spend(quotient.relations.len(), at)?;
        self.draft.add_ring(quotient).map(Value::Ring)
    }

    /// F/IF, for a free module F.
    fn modulo_ideal(&mut self, module: &Defined, ideal: &Value, at: usize) -> Read<Value> {
        let target = self.basis_of(module, at)?;
        let generators = self.generators_in(module.ring, ideal, at)?;
        self.draft.budget.spend_on_vectors(target.rank().saturating_mul(generators.len()), at)?;
        let mut columns = Vec::new();
        for f in generators {
            columns.extend((0..target.rank()).map(|row| vec![(row, f)]));
        }
        let relations = MatrixOutline::new(target, columns);
        Ok(Value::Module(Defined::new(module.ring, ModuleKind::Cokernel, relations).into()))
    }

    pub(super) fn basis_of(&mut self, module: &Defined, at: usize) -> Read<Basis> {
        if module.kind != ModuleKind::Cokernel || !module.columns.columns.is_empty() {
            return Err(self.fault(at, "expected a free module such as `R^1`"));
        }
        self.draft.budget.spend_on_vectors(module.columns.target.rank(), at)?;
        Ok(module.columns.target.clone())
    }

    fn power(&mut self, base: &Value, exponent: &Value, at: usize) -> Read<Value> {
        if let Value::Ring(ring) = base {
            return self.free(*ring, exponent, at);
        }
        let is_number = matches!(base, Value::Integer(_) | Value::Polynomial(None, _));
        if let Some(negative) = exponent.integer().filter(|&e| is_number && *e < Integer::from(0)) {
            let divisor = self.power(base, &Value::Integer(Integers.neg(negative)), at)?;
            return self.quotient(&Value::Integer(1.into()), &divisor, at);
        }
        let exponent = self.draft.exponent(exponent.integer(), at)?;
        match base {
            Value::Integer(base) => {
                self.draft.integer_power(base, exponent, at).map(Value::Integer)
            }
            Value::Ideal(ring, generators) => {
                let products = self.draft.power_of_ideal(generators, exponent, at)?;
                self.ideal_of(*ring, products, generators.are_monomial, at)
            }
            Value::List(_) => Err(self.fault(
                at,
                "a list has no powers: `^` binds before a function, so write `(ideal(x, y))^2`",
            )),
            _ => {
                let mut ring = None;
                let base = self.element(base, &mut ring, at)?;
                Ok(Value::Polynomial(ring, self.draft.formulas.power(base, exponent, at)))
            }
        }
    }

    /// `R^3`, or `R^{0, -1}`, whose numbers are minus the degrees.
    fn free(&mut self, ring: RingId, size: &Value, at: usize) -> Read<Value> {
        let basis = if size.items(Shape::Braces).is_some() {
            let mut degrees = self.degrees::<i64>(size, at)?;
            degrees.iter_mut().flatten().for_each(|twist| *twist = twist.saturating_neg());
            Basis::Degrees(degrees)
        } else {
            let rank = self.number(size, at)?;
            self.draft.budget.spend_on_vectors(rank, at)?;
            Basis::Rank(rank)
        };
        let relations = MatrixOutline::new(basis, Vec::new());
        Ok(Value::Module(Defined::new(ring, ModuleKind::Cokernel, relations).into()))
    }

    /// Any `a_b` but a name with an index.
    fn subscript(&mut self, a: &Value, b: &Value, at: usize) -> Read<Value> {
        let missing = |scope: &Self| scope.fault(at, "there is no such entry");
        match (a, b) {
            (Value::Skipped(_), _) => Ok(a.clone()),
            (Value::Symbol(name, _), _) => Err(self.unsupported(at, &format!("{name}_"))),
            (Value::Coefficients(k), Value::Integer(p)) if **k == Coefficients::Integers => {
                let p =
                    Coefficients::prime("ZZ_", p.clone()).map_err(|cause| self.fault(at, cause))?;
                Ok(Value::Coefficients(Coefficients::Localized(p).into()))
            }
            (Value::Ring(ring), Value::Integer(_)) => {
                let index =
                    b.small().filter(|&i: &usize| i < self.draft.rings[*ring].variables.len());
                Ok(Value::Variable(*ring, index.ok_or_else(|| missing(self))?))
            }
            (Value::List(list), Value::Integer(_)) => b
                .small()
                .and_then(|i: usize| list.items.get(i).cloned())
                .ok_or_else(|| missing(self)),
            (_, Value::Ring(ring)) => {
                Ok(Value::Polynomial(Some(*ring), self.element_of(*ring, a, at)?))
            }
            _ => Err(self.fault(at, "this use of `_` is not supported")),
        }
    }

    fn check_length(&self, length: usize, at: usize) -> Read<()> {
        if length > MAX_LIST {
            return Err(self.draft.script.too_large(at, "a list has more than 2^24 numbers"));
        }
        Ok(())
    }

    /// `count:item`.
    fn copies(&mut self, count: usize, item: &Value, at: usize) -> Read<Value> {
        self.check_length(count.saturating_mul(item.size()), at)?;
        let bytes = item.integer().map_or(0, |number| Integers.bits(number) / 8);
        self.draft.budget.spend(count.saturating_mul(1 + bytes as usize), at)?;
        self.list(Shape::Sequence, vec![item.clone(); count], at)
    }

    /// `1..4`, `a..d`, `x_0..x_3` or `x_(1,1)..x_(2,3)`.
    fn range(&mut self, first: &Value, last: &Value, at: usize) -> Read<Value> {
        if let (Some(first), Some(last)) = (first.small::<i32>(), last.small::<i32>()) {
            self.draft.budget.spend(last.abs_diff(first) as usize, at)?;
            let numbers = (first..=last).map(|number| Value::Integer(i64::from(number).into()));
            return self.list(Shape::Sequence, numbers.collect(), at);
        }
        let (Some(first), Some(last)) = (self.name_of(first), self.name_of(last)) else {
            return Err(self.fault(at, "a range is of integers or of variables"));
        };
        let mut items = Vec::new();
        for name in self.names_between(first, last, at)? {
            let variable =
                self.values.get(&name).filter(|value| self.name_of(value) == Some(&name));
            items.push(variable.cloned().unwrap_or_else(|| Value::Symbol(name.into(), at)));
        }
        self.draft.budget.spend_on_vectors(items.len(), at)?;
        self.list(Shape::Sequence, items, at)
    }

    fn names_between(&self, first: &str, last: &str, at: usize) -> Read<Vec<String>> {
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
            return Err(self.fault(at, cause));
        }
        let ranges: Vec<_> = starts.into_iter().zip(ends).collect();
        if ranges.iter().any(|(start, end)| start > end) {
            return Err(self.fault(at, "a range of variables must ascend"));
        }
        names::in_ranges(self.draft.script, at, stem, &ranges)
    }
}

/// The remainder is not negative. Division by zero leaves all of `a`, as in Macaulay2.
fn euclidean_division(a: &Integer, b: &Integer) -> (Integer, Integer) {
    let (quotient, remainder) = Integers.divide_with_remainder(a, b);
    if Integers.is_zero(b) || remainder >= Integers.zero() {
        return (quotient, remainder);
    }
    let sign = Integers.normalizer(b);
    (Integers.sub(&quotient, &sign), Integers.add(&remainder, &Integers.mul(&sign, b)))
}
