//! Seeded random values. They are the same in each run, but not those of the script's own system.

use schreyer_homological::{FreeModule, Random};

use super::call::{Call, CallResult};
use crate::runtime::{Mode, Value};

pub(super) fn set_seed(call: &mut Call, arguments: &[Value]) -> CallResult {
    let text = match arguments {
        [] => String::new(),
        [Value::Text(text)] => text.to_string(),
        [seed] if let Some(seed) = seed.integer() => seed.to_string(),
        _ => return Ok(None),
    };
    let seed =
        text.bytes().fold(0, |hash: u64, byte| hash.wrapping_mul(257).wrapping_add(byte.into()));
    call.session.random = Random::new(seed);
    let is_shown = call.session.mode == Mode::Answering;
    Ok(Some(
        arguments
            .first()
            .filter(|seed| is_shown && seed.is_integer())
            .cloned()
            .unwrap_or(Value::Null),
    ))
}

/// An integer below one bound, or between two.
pub(super) fn integer(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (low, high) = match arguments {
        [bound] if bound.is_integer() => (0, call.number::<i64>(bound)?.saturating_sub(1)),
        [low, high] if high.is_integer() => (call.number(low)?, call.number(high)?),
        _ => return Ok(None),
    };
    Ok(Some(call.session.random.integer(low, high)?.into()))
}

pub(super) fn shuffle(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(list)] = arguments else { return Ok(None) };
    let mut items = list.items.clone();
    for last in 1..items.len() {
        items.swap(last, call.session.random.integer(0, last as i64)? as usize);
    }
    Ok(Some(call.list(list.shape, items)?))
}

/// A number, a form of some degree in a ring or an ideal, or a map between two free modules.
pub(super) fn element(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(last) = arguments.last().filter(|last| last.option().is_none()) else {
        return Ok(None);
    };
    let id = call.ring_of([last])?;
    let (ring, control) = (call.ring(id)?, call.engine()?.control());
    match arguments {
        [Value::Coefficients(_)] => {
            let scalar = call.session.random.scalar(ring.ambient().coefficients());
            call.polynomial_value(id, ring.ambient().constant(scalar))
        }
        [degree, Value::Ring(_)] => {
            let degree = call.numbers(degree)?;
            let form = call.session.random.form(&ring, &degree, control)?;
            call.polynomial_value(id, form)
        }
        [degree, Value::Ideal(..)] => {
            let generators = call.matrix(id, last)?;
            let source = FreeModule::with_degrees(ring.ambient(), [call.numbers(degree)?])?;
            let factors =
                call.session.random.matrix(&ring, generators.source(), &source, control)?;
            call.polynomial_value(id, generators.apply(&factors.columns()[0])?.component(0))
        }
        [Value::Module(target), Value::Module(source)] if target.ring == source.ring => {
            let (target, source) = (call.basis_of(target)?, call.basis_of(source)?);
            call.spend_on_vectors(target.rank().saturating_mul(source.rank()))?;
            let (target, source) = (call.free_module(id, &target)?, call.free_module(id, &source)?);
            let matrix = call.session.random.matrix(&ring, &target, &source, control)?;
            call.matrix_value(id, &matrix)
        }
        _ => Ok(None),
    }
}
