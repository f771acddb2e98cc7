//! What running a script builds up, in any language.

use std::collections::BTreeSet;

use schreyer_poly::MAX_EXPONENT;
use schreyer_poly::parse::{Formula, Formulas};
use schreyer_rings::{Integer, Integers, Ring};

use super::budget::Budget;
use super::outline::{Generators, MatrixOutline, Outline, RingOutline};
use super::text::{Notes, Read, Script};
use crate::{ModuleKind, ScriptLimits};
use schreyer_source::ReadError;
use schreyer_source::parsing::integer_power;
use schreyer_source::parsing::quoted;

const TOO_LARGE: &str = "this product or power is too large to expand: it has too many bits";

/// The index of a ring in [`Draft::rings`].
pub(crate) type RingId = usize;

/// An ideal or a module that a script defines.
#[derive(Clone)]
pub(crate) struct Defined {
    pub ring: RingId,
    pub kind: ModuleKind,
    pub columns: MatrixOutline,
    pub relations: Option<MatrixOutline>,
}

impl Defined {
    pub(crate) fn new(ring: RingId, kind: ModuleKind, columns: MatrixOutline) -> Self {
        Self { ring, kind, columns, relations: None }
    }
}

pub(crate) struct Draft<'s> {
    pub script: &'s Script,
    pub formulas: Formulas,
    pub budget: Budget<'s>,
    pub(crate) notes: Notes,
    pub rings: Vec<RingOutline>,
    /// Where each question that is not answered starts.
    pub(crate) skipped_questions: BTreeSet<usize>,
    pub(crate) limits: ScriptLimits,
}

impl<'s> Draft<'s> {
    pub(crate) fn new(script: &'s Script) -> Self {
        Self {
            script,
            formulas: Formulas::default(),
            budget: Budget::new(script),
            notes: Notes::default(),
            rings: Vec::new(),
            skipped_questions: BTreeSet::new(),
            limits: ScriptLimits::default(),
        }
    }

    /// Tells the user of a choice that was made at a byte.
    pub(crate) fn note(&mut self, at: usize, remark: &str) {
        self.notes.add(at, remark);
    }

    pub(crate) fn add_ring(&mut self, ring: RingOutline) -> Read<RingId> {
        self.budget.expect_degrees(ring.grading.rank());
        self.budget.spend_on_vectors(ring.variables.len(), ring.offset)?;
        self.rings.push(ring);
        Ok(self.rings.len() - 1)
    }

    pub(crate) fn natural(&self, digits: &str, at: usize) -> Read<Integer> {
        let number = Integers.natural(digits.as_bytes());
        number.ok_or_else(|| self.script.too_large(at, "the number has too many digits"))
    }

    /// Charges for a copy of an integer, so that a few words cannot stand for much arithmetic.
    pub(crate) fn spend_on_integer(&mut self, value: &Integer, at: usize) -> Read<()> {
        self.budget.spend((Integers.bits(value) / 8) as usize, at)
    }

    pub(crate) fn integer_formula(&mut self, value: &Integer, at: usize) -> Read<Formula> {
        self.spend_on_integer(value, at)?;
        Ok(self.formulas.integer(&value.to_string(), at))
    }

    pub(crate) fn integer_product(&mut self, a: &Integer, b: &Integer, at: usize) -> Read<Integer> {
        if Integers.bits(a) + Integers.bits(b) > 1 << 22 {
            return Err(self.script.too_large(at, TOO_LARGE));
        }
        let product = Integers.mul(a, b);
        self.spend_on_integer(&product, at)?;
        Ok(product)
    }

    pub(crate) fn integer_power(&mut self, base: &Integer, power: u32, at: usize) -> Read<Integer> {
        let power =
            integer_power(base, power).ok_or_else(|| self.script.too_large(at, TOO_LARGE))?;
        self.spend_on_integer(&power, at)?;
        Ok(power)
    }

    pub(crate) fn exponent(&self, value: Option<&Integer>, at: usize) -> Read<u32> {
        let Some(value) = value.filter(|&value| *value >= Integer::from(0)) else {
            return Err(self.script.fault(at, "expected an exponent that is a natural number"));
        };
        let small = value.to_i64().and_then(|value| u32::try_from(value).ok());
        let small = small.filter(|&exponent| exponent <= MAX_EXPONENT);
        small.ok_or_else(|| self.script.fault(at, schreyer_poly::Error::ExponentOverflow))
    }

    /// Each generator of one ideal times each of another.
    pub(crate) fn product_of_ideals(
        &mut self,
        left: &[Formula],
        right: &[Formula],
        at: usize,
    ) -> Read<Generators> {
        self.budget.spend_on_vectors(left.len().saturating_mul(right.len()), at)?;
        let mut products = Vec::new();
        for &f in left {
            products.extend(right.iter().map(|&g| self.formulas.product(f, g, at)));
        }
        Ok(products.into())
    }

    /// The monomials of one degree in some generators, in lexicographic order.
    pub(crate) fn power_of_ideal(
        &mut self,
        generators: &[Formula],
        exponent: u32,
        at: usize,
    ) -> Read<Generators> {
        // Each product comes with the index of its last factor, at which the next one may start.
        let mut products = vec![(self.formulas.integer("1", at), 0)];
        for _ in 0..exponent {
            self.budget.spend(1, at)?;
            let mut longer = Vec::new();
            for (product, last) in products {
                self.budget.spend_on_vectors(generators.len() - last, at)?;
                for (index, &factor) in generators.iter().enumerate().skip(last) {
                    longer.push((self.formulas.product(product, factor, at), index));
                }
            }
            products = longer;
        }
        Ok(products.into_iter().map(|(product, _)| product).collect::<Vec<_>>().into())
    }

    pub(crate) fn inexact(&self, at: usize) -> ReadError {
        self.script.fault(at, "a coefficient must be exact: write a fraction in place of a decimal")
    }

    pub(crate) fn no_variable(&self, name: &str, at: usize) -> ReadError {
        self.script.fault(at, format!("`{name:.40}` is not a variable of the ring"))
    }

    pub(crate) fn no_input(&self) -> ReadError {
        match self.rings.last() {
            Some(ring) => {
                self.script.fault(ring.offset, "there is no ideal or module after the ring")
            }
            None => self.script.fault(0, "there is no polynomial ring"),
        }
    }

    /// Sets the limits on the input, which the script gives at a byte.
    pub(crate) fn limit(&mut self, limits: ScriptLimits, at: usize) {
        limits.notes().for_each(|note| self.notes.add(at, note));
        self.limits = limits;
    }

    fn note_skipped_questions(&mut self) {
        let Some(&first) = self.skipped_questions.first() else { return };
        let line = self.script.text()[first..].lines().next().unwrap_or("");
        let question = quoted(line.split(';').next().unwrap_or(line).trim_end().as_bytes());
        let subject = match self.skipped_questions.len() - 1 {
            0 => format!("the question {question} is"),
            later => format!("the question {question} and {later} more are"),
        };
        let remark = format!(
            "{subject} skipped: only the ideal or module is taken from a script. There is no `schreyer run` yet to answer a script's own questions, so run it in its own system for those"
        );
        self.notes.add(first, remark);
    }

    /// Makes one ideal or module, which is defined at `offset`, the input.
    pub(crate) fn finish(mut self, input: Defined, offset: usize) -> Outline {
        let ring = self.rings.swap_remove(input.ring);
        if let Some(remark) = &ring.remark {
            self.notes.add(ring.offset, remark);
        }
        self.note_skipped_questions();
        Outline {
            ring,
            kind: input.kind,
            columns: input.columns,
            relations: input.relations,
            formulas: self.formulas,
            offset,
            notes: self.notes.with_lines(self.script),
            limits: self.limits,
        }
    }
}
