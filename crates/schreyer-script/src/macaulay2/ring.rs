//! Macaulay2's polynomial rings: what stands in the square brackets.

use schreyer_poly::{Direction, Grading, MonomialOrder};

use super::scope::Evaluator;
use crate::builtins::{EXTERIOR_ALGEBRAS, LOCAL_ORDERS};
use crate::runtime::{Mode, Shape, Value};
use crate::text::ReadResult;
use crate::unexpanded::RingDeclaration;
use crate::unexpanded::order::Blocks;
use schreyer_source::parsing::KNOWN;
use schreyer_source::{Coefficients, ReadError};

#[derive(Default)]
struct Options<'v> {
    degrees: Option<&'v Value>,
    degree_rank: Option<u8>,
    heft: Option<&'v Value>,
    order: Option<&'v Value>,
    weights: Option<&'v Value>,
}

/// The weights that GRevLex gives to the variables.
struct Heft {
    weights: Vec<i32>,
    /// The linear form on degrees that gives them, if Macaulay2 may choose another.
    ambiguous_form: Option<Vec<i64>>,
    is_used: bool,
}

impl Evaluator<'_> {
    pub(super) fn ring(&mut self, base: &Value, items: &[Value], at: usize) -> ReadResult<Value> {
        let mut coefficients = self.coefficients(base, at)?;
        let mut leaves = Vec::new();
        for item in items {
            self.session.budget.spend(item.size(), at)?;
            item.leaves(&mut leaves);
        }
        let mut names = Vec::new();
        let mut options = Options::default();
        for leaf in leaves {
            match (self.name_of(leaf), leaf.option()) {
                (Some(name), _) => names.push(name.to_owned()),
                (_, Some(("Degrees", value))) => options.degrees = Some(value),
                (_, Some(("Heft", value))) => options.heft = Some(value),
                (_, Some(("MonomialOrder", value))) => options.order = Some(value),
                (_, Some(("Weights", value))) => options.weights = Some(value),
                (_, Some(("MonomialSize", _))) => {}
                (_, Some(("Variables", count @ Value::Integer(_)))) => {
                    let count: u16 = self.session.number(count, at)?;
                    names.extend((0..count).map(|index| format!("p_{index}")));
                }
                (_, Some(("DegreeRank", rank))) => {
                    options.degree_rank = Some(self.session.number(rank, at)?)
                }
                (_, Some(("SkewCommutative", _))) => {
                    return Err(self.missing(EXTERIOR_ALGEBRAS, at));
                }
                (_, Some(("WeylAlgebra", _))) => return Err(self.missing("Weyl algebras", at)),
                (_, Some(("Global", Value::Boolean(false)) | ("Local", Value::Boolean(true)))) => {
                    return Err(self.missing(LOCAL_ORDERS, at));
                }
                (_, Some((name, _))) => {
                    let cause = format!("the option `{name:.40}` is not supported");
                    return Err(self.session.error(at, cause));
                }
                _ => return Err(self.session.wrong_type(leaf, at, "a variable or an option")),
            }
        }
        // A variable hides the generator of a finite field, which is `a` unless it is named.
        while let Coefficients::Galois(_, generator) = &mut coefficients
            && names.contains(generator)
        {
            generator.push('\'');
        }
        let mut ring = RingDeclaration::new(self.session.script, at, coefficients, names)?;
        if let Some(degrees) = options.degrees {
            let degrees = self.session.degrees(degrees, at)?;
            ring.grade(self.session.script, &degrees)?;
        } else if let Some(rank @ 1..) = options.degree_rank.map(usize::from) {
            // The last coordinate takes all variables that are left.
            let degree =
                |i: usize| (0..rank).map(|axis| i32::from(axis == i.min(rank - 1))).collect();
            ring.grade(
                self.session.script,
                &(0..ring.variables.len()).map(degree).collect::<Vec<_>>(),
            )?;
        }
        if options.degree_rank.is_some_and(|rank| usize::from(rank) != ring.grading.rank()) {
            return Err(self
                .session
                .error(at, "`DegreeRank` must be positive, and the length of each degree"));
        }
        ring.heft = options.heft.map(|form| self.session.numbers(form, at)).transpose()?;
        self.order(&mut ring, &options, at)?;
        if self.session.mode == Mode::Answering
            && let Some(note) = &ring.note
        {
            self.session.notes.add(at, note.clone());
        }
        let ring = self.session.add_ring(ring)?;
        self.use_ring(ring, at)?;
        Ok(Value::Ring(ring))
    }

    fn missing(&self, subject: &str, at: usize) -> ReadError {
        self.session.error(at, format!("{subject} are not supported"))
    }

    /// `GF(q)` or `GF(p, n)`, perhaps with `Variable => a`.
    pub(super) fn galois_field(&mut self, arguments: &[Value], at: usize) -> ReadResult<Value> {
        let (numbers, generator) = match arguments.split_last() {
            Some((last, numbers)) if let Some(("Variable", name)) = last.option() => {
                (numbers, self.name_of(name).map(String::from))
            }
            _ => (arguments, Some("a".into())),
        };
        let order = match numbers {
            [Value::Integer(order)] => Some(order.clone()),
            [Value::Integer(p), n] => {
                Some(self.session.integer_power(p, self.session.number(n, at)?, at)?)
            }
            _ => None,
        };
        let is_plain = |name: &String| !name.contains(['(', '{', '$']);
        let (Some(order), Some(generator)) = (order, generator.filter(is_plain)) else {
            return Err(self.session.error(at, "expected `GF(q)` or `GF(q, Variable => a)`"));
        };
        let field = Coefficients::galois(order, &generator)
            .map_err(|cause| self.session.error(at, cause))?;
        if field.variable().is_some() {
            let formula = self.session.formulas.name(&generator, at);
            let is_skipping = self.session.mode == Mode::Skipping;
            let ring =
                (!is_skipping).then(|| self.session.ring_of_numbers(&field, at)).transpose()?;
            self.assign(&generator, Value::Polynomial(ring, formula.into()), at)?;
        }
        Ok(Value::Coefficients(field.into()))
    }

    fn coefficients(&mut self, base: &Value, at: usize) -> ReadResult<Coefficients> {
        match base {
            Value::Coefficients(coefficients) => Ok(Coefficients::clone(coefficients)),
            Value::Ring(ring) if self.session.rings[*ring].variables.len() == 1 => {
                let ring = &self.session.rings[*ring];
                let power = match ring.relations[..] {
                    [] => None,
                    [f] if let Some((_, power)) = self.session.formulas.as_power_of_variable(f) => {
                        Some(power as usize)
                    }
                    _ => return Err(self.session.error(at, KNOWN)),
                };
                let univariate = ring.coefficients.with_variable(&ring.variables[0], power);
                univariate.map_err(|cause| self.session.error(at, cause))
            }
            Value::Ring(_) => Err(self
                .session
                .error(at, format!("a ring over this polynomial ring is not supported: {KNOWN}"))),
            Value::Symbol(..) => Err(self.session.error(at, KNOWN)),
            _ => Err(self
                .session
                .error(at, format!("square brackets after {} are not supported", base.kind()))),
        }
    }

    fn order(
        &self,
        ring: &mut RingDeclaration,
        options: &Options<'_>,
        at: usize,
    ) -> ReadResult<()> {
        let mut heft = match options.heft {
            Some(form) => self.stated_heft(&ring.grading, &self.session.numbers(form, at)?, at)?,
            None => default_heft(&ring.grading),
        };
        let mut blocks = Blocks::new(ring.variables.len());
        if let Some(weights) = options.weights {
            blocks
                .push_weights(self.session.numbers(weights, at)?)
                .map_err(|cause| self.session.error(at, cause))?;
        }
        let mut parts = Vec::new();
        if let Some(order) = options.order {
            order.leaves(&mut parts);
        }
        let rest = Value::Symbol("GRevLex".into(), at);
        for part in parts.into_iter().chain([&rest]) {
            self.push_part(part, &mut blocks, &mut heft, at)?;
        }
        blocks.finish(ring);
        if let Some(form) =
            heft.ambiguous_form.filter(|_| heft.is_used || self.session.mode == Mode::Answering)
        {
            let form: Vec<_> = form.iter().map(i64::to_string).collect();
            ring.note = Some(format!(
                "GRevLex weighs degrees by `Heft => {{{}}}`; Macaulay2 may choose another unless the ring states it",
                form.join(", ")
            ));
        }
        Ok(())
    }

    /// One part of a `MonomialOrder`. A block with no size takes the variables that are left.
    fn push_part(
        &self,
        part: &Value,
        blocks: &mut Blocks,
        heft: &mut Heft,
        at: usize,
    ) -> ReadResult<()> {
        let (name, value) = match part {
            Value::Integer(_) => ("GRevLex", Some(part)),
            Value::Symbol(name, _) => (&**name, None),
            _ => {
                let option = part
                    .option()
                    .ok_or_else(|| self.session.error(at, "expected a monomial order"))?;
                (option.0, Some(option.1))
            }
        };
        let size =
            || value.map_or(Ok(blocks.left()), |size| self.session.number::<usize>(size, at));
        let pushed = match (name, value) {
            ("Lex", _) => blocks.push(size()?, MonomialOrder::lex()),
            ("GLex", _) => blocks.push(size()?, MonomialOrder::graded_lex()),
            ("GRevLex", Some(weights)) if weights.items(Shape::Braces).is_some() => {
                let weights = self.session.numbers(weights, at)?;
                blocks.push(weights.len(), MonomialOrder::weighted_reverse_lex(weights))
            }
            ("GRevLex", _) => {
                let size = size()?;
                heft.is_used |= size > 1;
                let weights = heft.weights[blocks.used()..].iter().copied().take(size).collect();
                blocks.push(size, MonomialOrder::weighted_reverse_lex(weights))
            }
            ("Weights", Some(weights)) => blocks.push_weights(self.session.numbers(weights, at)?),
            ("Position", Some(Value::Symbol(direction, _)))
                if matches!(&**direction, "Up" | "Down") =>
            {
                blocks.push_position(if &**direction == "Up" {
                    Direction::Up
                } else {
                    Direction::Down
                });
                Ok(())
            }
            ("MonomialSize", Some(_)) => Ok(()),
            _ => {
                let cause = format!("the monomial order `{name:.40}` is not supported");
                return Err(self.session.error(at, cause));
            }
        };
        pushed.map_err(|cause| self.session.error(at, cause))
    }

    fn stated_heft(&self, grading: &Grading, form: &[i32], at: usize) -> ReadResult<Heft> {
        let weight = |variable: usize| {
            let terms = grading.rows().iter().zip(form);
            let weight: i128 =
                terms.map(|(row, &c)| i128::from(row[variable]) * i128::from(c)).sum();
            i32::try_from(weight).ok().filter(|&weight| weight > 0)
        };
        let weights: Option<_> = (0..grading.rows()[0].len()).map(weight).collect();
        match weights.filter(|_| form.len() == grading.rank()) {
            Some(weights) => Ok(Heft { weights, ambiguous_form: None, is_used: false }),
            None => Err(self
                .session
                .error(at, "`Heft` must be positive on the degree of each variable")),
        }
    }
}

/// Macaulay2 takes the first coordinate if that has one sign, and otherwise the sum of the extreme
/// rays of the dual cone. If the degrees span the positive orthant, that is the total degree.
fn default_heft(grading: &Grading) -> Heft {
    let rows = grading.rows();
    let variables = rows[0].len();
    let unambiguous = |weights| Heft { weights, ambiguous_form: None, is_used: false };
    if rows[0].iter().all(|&d| d > 0) || rows[0].iter().all(|&d| d < 0) {
        return unambiguous(rows[0].iter().map(|d| d.abs()).collect());
    }
    let Some(weights) = grading.heft() else { return unambiguous(vec![1; variables]) };
    let mut has_ray = vec![false; rows.len()];
    for variable in 0..variables {
        let mut axes = rows.iter().enumerate().filter(|(_, row)| row[variable] != 0);
        if let (Some((axis, _)), None) = (axes.next(), axes.next()) {
            has_ray[axis] = true;
        }
    }
    if !has_ray.contains(&false) && rows.iter().flatten().all(|&d| d >= 0) {
        return unambiguous(weights.to_vec());
    }
    Heft {
        ambiguous_form: grading.heft_vector().map(<[i64]>::to_vec),
        ..unambiguous(weights.to_vec())
    }
}
