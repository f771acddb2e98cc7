//! The values that a program gets from a script.

use schreyer_poly::BettiTable;

use crate::AnswerValue;
use crate::builtins::betti;
use crate::builtins::call::{Call, CallError};
use crate::runtime::{Shape, Value};

pub(super) fn value(call: &mut Call, given: &Value) -> Result<Option<AnswerValue>, CallError> {
    Ok(Some(match given {
        _ if let Some(number) = given.integer() => AnswerValue::Integer(number),
        Value::Boolean(holds) => AnswerValue::Boolean(*holds),
        Value::Infinity { is_negative: false } => AnswerValue::Infinity,
        Value::Infinity { is_negative: true } => AnswerValue::NegativeInfinity,
        Value::Text(text) => AnswerValue::Text(text.to_string()),
        Value::List(list) if list.shape != Shape::Option => {
            let items = list.items.iter().map(|item| value(call, item));
            return Ok(items.collect::<Result<Option<_>, _>>()?.map(AnswerValue::List));
        }
        Value::Betti(table) => {
            let tally = betti::tally(call, table)?;
            let first_index = tally.keys().map(|(index, _)| *index).fold(0, i64::min);
            let rank = tally.keys().next().map_or(1, |(_, degree)| degree.len());
            let entries = tally
                .into_iter()
                .map(|((i, degree), count)| ((i - first_index) as usize, degree, count));
            AnswerValue::Betti { table: BettiTable::from_entries(rank, entries), first_index }
        }
        Value::Polynomial(..) | Value::Variable(..) => {
            let ring = call.ring_of([given])?;
            match call.rational(given)?.filter(|_| call.session.is_ring_of_numbers(ring)) {
                Some(number) if number.denominator() == 1.into() => {
                    AnswerValue::Integer(number.numerator())
                }
                Some(number) => AnswerValue::Fraction(number),
                None => AnswerValue::Polynomial(call.ring(ring)?, call.polynomial(ring, given)?),
            }
        }
        Value::Matrix(ring, _) => {
            AnswerValue::Matrix(call.ring(*ring)?, call.matrix(*ring, given)?)
        }
        Value::Ideal(ring, _) => AnswerValue::Ideal(call.ideal(*ring, given)?),
        Value::Module(module) => AnswerValue::Module(call.module(module.ring, given)?),
        _ => return Ok(None),
    }))
}
