//! Ideals. Their sums, products and powers need no library, and are made where they are read.

use crate::evaluation::Value;
use schreyer_homological::{Ideal, matrices};

use super::call::{Call, Outcome, items};
use super::monomial_ideals::give_result;

pub(crate) fn minors(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [size, matrix @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let matrix = call.matrix(*ring, matrix)?;
    call.give_ideal(*ring, matrices::minors(&matrix, call.number(size)?, call.engine.control())?)
}

pub(crate) fn pfaffians(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [size, matrix @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let matrix = call.matrix(*ring, matrix)?;
    call.give_ideal(*ring, matrices::pfaffians(&matrix, call.number(size)?, call.engine.control())?)
}

pub(crate) fn monomial_curve(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [Value::Ring(ring), exponents @ Value::List(_)] = arguments else { return Ok(None) };
    let exponents = call.scope.numbers(exponents, call.at)?;
    let curve = Ideal::of_monomial_curve(&call.ring(*ring)?, &exponents, call.engine)?;
    call.give_ideal(*ring, curve.polynomials())
}

/// `ideal R` has the relations of a quotient ring, in the ring that it was formed from.
pub(crate) fn of_ring(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [Value::Ring(ring)] = arguments else { return Ok(None) };
    let rings = &call.scope.draft.rings;
    let parent = rings[*ring].parent.unwrap_or(*ring);
    let own = rings[*ring].relations[rings[parent].relations.len()..].to_vec();
    call.reserve(own.len())?;
    Ok(Some(Value::Ideal(parent, own.into())))
}

pub(crate) fn trim(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [ideal @ Value::Ideal(ring, _)] = arguments else { return Ok(None) };
    let trimmed = call.ideal(*ring, ideal)?.trim(call.engine)?;
    give_result(call, *ring, arguments, &trimmed)
}

pub(crate) fn intersect(call: &mut Call, arguments: &[Value]) -> Outcome {
    let all = if let [list] = arguments { items(list).unwrap_or(arguments) } else { arguments };
    let [first @ Value::Ideal(..), others @ ..] = all else { return Ok(None) };
    let ring = call.ring_of(all)?;
    let mut common = call.ideal(ring, first)?;
    for other in others {
        common = common.intersection(&call.ideal(ring, other)?, call.engine)?;
    }
    give_result(call, ring, all, &common)
}

pub(crate) fn colon(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [ideal @ Value::Ideal(..), by] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let colon = call.ideal(ring, ideal)?.colon(&call.ideal(ring, by)?, call.engine)?;
    give_result(call, ring, arguments, &colon)
}

pub(crate) fn saturate(call: &mut Call, arguments: &[Value]) -> Outcome {
    let ([ideal @ Value::Ideal(..)] | [ideal @ Value::Ideal(..), _]) = arguments else {
        return Ok(None);
    };
    let ring = call.ring_of(arguments)?;
    let by = call.ideal_or_variables(ring, arguments.get(1))?;
    let saturation = call.ideal(ring, ideal)?.saturate(&by, call.engine)?;
    give_result(call, ring, arguments, &saturation)
}

pub(crate) fn eliminate(call: &mut Call, arguments: &[Value]) -> Outcome {
    let ([ideal @ Value::Ideal(ring, _), variables] | [variables, ideal @ Value::Ideal(ring, _)]) =
        arguments
    else {
        return Ok(None);
    };
    let variables = items(variables).unwrap_or(std::slice::from_ref(variables));
    let variables = variables.iter().flat_map(Value::arguments);
    let indices = variables.map(|variable| call.variable(*ring, variable));
    let indices = indices.collect::<Result<Vec<_>, _>>()?;
    let rest = call.ideal(*ring, ideal)?.eliminate(&indices, call.engine)?;
    call.give_ideal(*ring, rest.polynomials())
}

/// The generators, as a list.
pub(crate) fn generators(ideal: &Value) -> Option<Vec<Value>> {
    let Value::Ideal(ring, generators) = ideal else { return None };
    Some(generators.iter().map(|&f| Value::Polynomial(Some(*ring), f)).collect())
}

pub(crate) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> Outcome {
    match (symbol, a, b) {
        (":", Value::Ideal(..), _) => colon(call, &[a.clone(), b.clone()]),
        ("_", Value::Ideal(ring, generators), Value::Integer(_)) => {
            let generator = b.small().and_then(|index: usize| generators.get(index));
            let generator = generator.ok_or_else(|| call.fault("there is no such generator"))?;
            Ok(Some(Value::Polynomial(Some(*ring), *generator)))
        }
        _ => Ok(None),
    }
}
