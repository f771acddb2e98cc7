//! Arithmetic on integers, with bounds on their size.

use schreyer_poly::MAX_EXPONENT;
use schreyer_rings::{Integer, Integers, Ring};
use schreyer_source::parsing::integer_power;

use super::session::Session;
use super::value::Value;
use crate::text::ReadResult;

const TOO_LARGE: &str = "this product or power is too large to expand: it has too many bits";

impl Session<'_> {
    pub(crate) fn natural(&self, digits: &str, at: usize) -> ReadResult<Integer> {
        let number = Integers.natural(digits.as_bytes());
        number.ok_or_else(|| self.script.too_large(at, "the number has too many digits"))
    }

    /// Charges for a copy of an integer, so that a few words cannot stand for much arithmetic.
    pub(crate) fn spend_on_integer(&mut self, value: &Integer, at: usize) -> ReadResult<()> {
        self.budget.spend((Integers.bits(value) / 8) as usize, at)
    }

    pub(crate) fn integer_product(
        &mut self,
        a: &Integer,
        b: &Integer,
        at: usize,
    ) -> ReadResult<Integer> {
        if Integers.bits(a) + Integers.bits(b) > 1 << 22 {
            return Err(self.script.too_large(at, TOO_LARGE));
        }
        let product = Integers.mul(a, b);
        self.spend_on_integer(&product, at)?;
        Ok(product)
    }

    pub(crate) fn integer_power(
        &mut self,
        base: &Integer,
        power: u32,
        at: usize,
    ) -> ReadResult<Integer> {
        let power =
            integer_power(base, power).ok_or_else(|| self.script.too_large(at, TOO_LARGE))?;
        self.spend_on_integer(&power, at)?;
        Ok(power)
    }

    pub(crate) fn exponent(&self, value: &Value, at: usize) -> ReadResult<u32> {
        let Some(value) = value.integer().filter(|value| *value >= Integer::from(0)) else {
            return Err(self.error(at, "expected an exponent that is a natural number"));
        };
        let small = value.to_i64().and_then(|value| u32::try_from(value).ok());
        let small = small.filter(|&exponent| exponent <= MAX_EXPONENT);
        small.ok_or_else(|| self.error(at, schreyer_poly::Error::ExponentOverflow))
    }
}
