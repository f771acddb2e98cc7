//! Changing the list of generators of an ideal or a module.

use schreyer_homological::{FreeModule, Matrix, Vector};
use schreyer_rings::Ring;

use super::bases::{lead_divides, monic};
use crate::builtins::call::{Call, CallError, CallResult, without_denominators};
use crate::builtins::on_generators::columns;
use crate::runtime::{Exactness, Value};

/// Sets to zero each vector whose key an earlier one has.
fn clear_repeated(vectors: &mut [Vector], key: fn(&Vector) -> String) {
    let mut seen = std::collections::HashSet::new();
    for vector in vectors.iter_mut().filter(|vector| !seen.insert(key(vector))) {
        *vector = vector.module().zero();
    }
}

/// The bits of the number ask to make each generator monic (1), to drop zeros (2), and to clear repetitions
/// (4), scalar multiples (8), equal leading monomials (16) and multiples of leading monomials (32).
pub(in crate::builtins) fn simplify(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, bits] = arguments else { return Ok(None) };
    let bits: u8 = call.number(bits)?;
    let (ring, given) = columns(call, value)?;
    let mut vectors = given.columns().to_vec();
    if bits & (16 | 32) != 0 {
        call.session.check_exact(value, call.at)?;
    }
    if bits & 32 != 0 {
        for j in (0..vectors.len()).rev() {
            call.spend(vectors.len() / 16)?;
            if (0..vectors.len()).any(|i| i != j && lead_divides(&vectors[i], &vectors[j])) {
                vectors[j] = given.target().zero();
            }
        }
    }
    if bits & 16 != 0 {
        clear_repeated(&mut vectors, |v| {
            format!("{:?}", v.leading_term().map(|t| (t.position, t.exponents)))
        });
    }
    if bits & 8 != 0 {
        clear_repeated(&mut vectors, |vector| monic(vector).to_string());
    } else if bits & 4 != 0 {
        clear_repeated(&mut vectors, Vector::to_string);
    }
    if bits & 2 != 0 && value.is_ideal_or_module() {
        vectors.retain(|vector| !vector.is_zero());
    }
    if bits & 1 != 0 {
        vectors = vectors.iter().map(monic).collect();
    }
    call.value_like(ring, value, &Matrix::new(given.target(), vectors)?)
}

/// What Singular does to a sum or a product of ideals or modules: it drops zeros and scalar multiples, and an
/// ideal with a unit among its generators becomes 1.
pub(in crate::builtins) fn compact(call: &mut Call, value: &Value) -> Result<Value, CallError> {
    let (ring, given) = columns(call, value)?;
    let is_unit = |vector: &Vector| {
        let lead = vector.leading_term().filter(|lead| lead.exponents.iter().all(|&e| e == 0));
        let scalars = given.ring().coefficients();
        lead.is_some_and(|lead| scalars.divide(&scalars.one(), lead.coefficient).is_some())
    };
    let found = if matches!(value, Value::Ideal(..)) && given.columns().iter().any(is_unit) {
        call.value_like(ring, value, &Matrix::identity(given.target())?)?
    } else {
        simplify(call, &[value.clone(), Value::Int(2 | 8)])?
    };
    Ok(found.unwrap_or(Value::Null))
}

pub(in crate::builtins) fn free_module(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [rank] = arguments else { return Ok(None) };
    let (ring, rank) = (call.session.require_ring(call.at)?, call.number(rank)?);
    call.spend_on_vectors(rank)?;
    let identity = Matrix::identity(&FreeModule::new(call.ring(ring)?.ambient(), rank)?)?;
    call.submodule_value(ring, &identity).map(Some)
}

/// Relations for the same cokernel, on the fewest generators.
pub(in crate::builtins) fn prune(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (ring, module) = super::cokernel(call, value)?;
    let pruned = module.prune(call.engine()?)?;
    Ok(Some(call.submodule_value(ring, pruned.relations())?.with_exactness(Exactness::SameSpan)))
}

/// The multiple with integer coefficients that have no common factor, or the monic one in characteristic p.
pub(in crate::builtins) fn clear_denominators(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Polynomial(..) | Value::Variable(..) | Value::Vector(..))] = arguments
    else {
        return Ok(None);
    };
    let (ring, given) = columns(call, value)?;
    let scaled = Matrix::new(given.target(), given.columns().iter().map(monic).collect())?;
    call.value_like(ring, value, &without_denominators(scaled)?)
}
