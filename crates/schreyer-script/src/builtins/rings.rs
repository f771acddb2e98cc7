//! Rings: their variables, coefficients, quotients and free modules.

use schreyer_source::Coefficients;

use super::call::{Call, CallError, CallResult};
use super::polynomials::monomial;
use crate::ModuleKind;
use crate::runtime::{MatrixValue, ModuleValue, RingId, Shape, Value};
use crate::unexpanded::Basis;

const MAX_QUOTIENTS: usize = 64;

/// The variables, as a list.
pub(super) fn variable_list(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    let indices = 0..call.session.rings[ring].variables.len();
    Ok(Some(call.list(Shape::Braces, indices.map(|i| Value::Variable(ring, i)).collect())?))
}

/// The variables, as a matrix with one row.
pub(super) fn variable_row(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    let count = call.session.rings[ring].variables.len();
    call.spend_on_vectors(count)?;
    let variables = (0..count).map(|index| call.session.formulas.variable(index, call.at).into());
    Ok(Some(Value::Matrix(ring, MatrixValue::row(variables).into())))
}

/// A variable of the current ring, counted from 1.
pub(super) fn nth_variable(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [index] = arguments else { return Ok(None) };
    let index = call.session.index_from_one(index, call.at)?;
    let ring =
        call.session.current_ring.filter(|&id| index < call.session.rings[id].variables.len());
    Ok(Some(Value::Variable(ring.ok_or_else(|| call.error("there is no such variable"))?, index)))
}

/// `vars(0..3)` has the symbols a, b, c and d.
pub(super) fn letters(call: &mut Call, arguments: &[Value]) -> CallResult {
    if !arguments.iter().all(Value::is_integer) {
        return Ok(None);
    }
    let mut symbols = Vec::new();
    for index in arguments {
        let index: usize = call.number(index)?;
        let letter = ('a'..='z').chain('A'..='Z').nth(index);
        let name = letter.map_or_else(|| format!("x{}", index - 52), String::from);
        symbols.push(Value::Symbol(name.into(), call.at));
    }
    Ok(Some(call.list(Shape::Sequence, symbols)?))
}

pub(super) fn ring(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [_] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    Ok(Some(call.session.ring_value(ring)))
}

pub(super) fn coefficient_ring(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    Ok(Some(Value::Coefficients(call.session.rings[ring].coefficients.clone().into())))
}

/// The ring that a quotient ring was formed from.
pub(super) fn ambient(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    Ok(Some(call.session.ring_value(call.session.rings[ring].parent.unwrap_or(ring))))
}

pub(super) fn characteristic(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(_) | Value::Coefficients(_)] = arguments else { return Ok(None) };
    let id = call.ring_of(arguments)?;
    let ring = call.ring(id)?;
    Ok(
        match (
            ring.ambient().coefficients().field_characteristic(),
            &call.session.rings[id].coefficients,
        ) {
            (Some(p), _) => Some((p as i64).into()),
            (_, Coefficients::Integers) if ring.is_polynomial_ring() => Some(0_i64.into()),
            (_, Coefficients::Modulo(n)) if ring.is_polynomial_ring() => {
                Some(Value::Integer(n.clone()))
            }
            _ => None,
        },
    )
}

/// The linear form on degrees that is positive on each variable.
pub(super) fn heft_vector(call: &Call, ring: RingId) -> Option<Vec<i64>> {
    let ring = &call.session.rings[ring];
    ring.heft.clone().or_else(|| ring.grading.heft_vector().map(<[i64]>::to_vec))
}

pub(super) fn heft(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    Ok(Some(
        heft_vector(call, ring)
            .map_or(Ok(Value::Null), |form| call.integers(Shape::Braces, &form))?,
    ))
}

/// `ZZ/p`, `ZZ_(p)`, `R/I`, `R^n`, `R_i` and `1_R`.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    Ok(Some(match (symbol, a, b) {
        ("/" | "_", Value::Coefficients(k), Value::Integer(n)) if **k == Coefficients::Integers => {
            let k = match symbol {
                "/" => Coefficients::modulo(n.clone()),
                _ => Coefficients::prime("ZZ_", n.clone()).map(Coefficients::Localized),
            };
            Value::Coefficients(k.map_err(|cause| call.error(cause))?.into())
        }
        ("/", Value::Ring(ring), ideal) => quotient_ring(call, *ring, ideal)?,
        ("^", base, size) if let Some(ring) = call.session.as_ring(base, call.at)? => {
            free_module(call, ring, size)?
        }
        ("_", Value::Ring(ring), Value::List(list)) if list.shape == Shape::Braces => {
            let exponents = call.numbers(b)?;
            let ambient = call.ring(*ring)?.ambient().clone();
            let mut padded = vec![0; ambient.variable_count().max(exponents.len())];
            padded[..exponents.len()].copy_from_slice(&exponents);
            return call.polynomial_value(*ring, monomial(&ambient, &padded)?);
        }
        ("_", Value::Ring(ring), Value::Integer(_)) => {
            let index =
                b.small().filter(|&i: &usize| i < call.session.rings[*ring].variables.len());
            Value::Variable(*ring, index.ok_or_else(|| call.error("there is no such entry"))?)
        }
        ("_", _, base) if let Some(ring) = call.session.as_ring(base, call.at)? => {
            let element = call.session.element_of(ring, a, call.at)?;
            call.element_value(ring, element)?
        }
        _ => return Ok(None),
    }))
}

pub(super) fn quotient_ring(
    call: &mut Call,
    ring: RingId,
    ideal: &Value,
) -> Result<Value, CallError> {
    let Call { session, at } = call;
    let mut ancestors = std::iter::successors(Some(ring), |&id| session.rings[id].parent);
    if ancestors.nth(MAX_QUOTIENTS).is_some() {
        let cause = format!("quotient rings are nested more than {MAX_QUOTIENTS} deep");
        return Err(session.script.too_large(*at, cause).into());
    }
    let mut quotient = session.rings[ring].clone();
    for relation in session.generators_in(ring, ideal, *at)? {
        quotient.relations.push(session.formula(&relation));
    }
    quotient.parent = Some(ring);
    quotient.offset = *at;
    quotient.name = None;
    session.budget.spend(quotient.relations.len(), *at)?;
    Ok(Value::Ring(session.add_ring(quotient)?))
}

/// `R^3`, or `R^{0, -1}`, whose numbers are minus the degrees.
fn free_module(call: &mut Call, ring: RingId, size: &Value) -> Result<Value, CallError> {
    let basis = if size.items(Shape::Braces).is_some() {
        let mut degrees = call.session.degrees::<i64>(size, call.at)?;
        if call.session.is_ring_of_numbers(ring) {
            return free_module(call, ring, &degrees.len().into());
        }
        degrees.iter_mut().flatten().for_each(|twist| *twist = twist.saturating_neg());
        Basis::Degrees(degrees)
    } else {
        let rank = call.number(size)?;
        call.spend_on_vectors(rank)?;
        Basis::Rank(rank)
    };
    Ok(ModuleValue::new(ring, ModuleKind::Cokernel, MatrixValue::new(basis, Vec::new())).into())
}
