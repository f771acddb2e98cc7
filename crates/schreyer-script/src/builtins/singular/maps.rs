//! Substitution, and maps between rings.

use schreyer_homological::{Polynomial, RingMap};

use crate::builtins::call::{Call, CallError, CallResult};
use crate::builtins::on_generators::columns;
use crate::builtins::ring_maps::evaluate;
use crate::runtime::{Exactness, RingId, Substitution, Value};

/// A variable with no image goes to zero.
fn images(call: &mut Call, map: &Substitution) -> Result<Vec<Polynomial>, CallError> {
    let mut images =
        call.ideal(map.target, &Value::Ideal(map.target, map.images.clone()))?.polynomials();
    images.resize(
        call.session.rings[map.source].variables.len(),
        call.polynomial(map.target, &Value::Int(0))?,
    );
    Ok(images)
}

/// The image of any value. A standard basis does not stay one.
fn image(
    call: &mut Call,
    value: &Value,
    rings: (RingId, RingId),
    images: &[Polynomial],
) -> Result<Value, CallError> {
    let found = match value {
        Value::List(list) => {
            let items = list
                .items
                .iter()
                .map(|item| image(call, item, rings, images))
                .collect::<Result<_, _>>()?;
            Some(call.list(list.shape, items)?)
        }
        Value::Vector(..) => {
            let (_, column) = columns(call, value)?;
            let matrix = call.matrix_value(rings.1, &column)?.unwrap_or(Value::Null);
            let matrix = image(call, &matrix, rings, images)?;
            let matrix = call.matrix(rings.0, &matrix)?;
            call.value_like(rings.0, value, &matrix)?
        }
        _ if value.ring().is_none() => Some(value.clone()),
        _ => evaluate(call, value, rings, images)?,
    };
    let exactness = match value.exactness() {
        Exactness::StandardBasis if call.session.check_exact(value, call.at).is_ok() => {
            Exactness::Exact
        }
        Exactness::StandardBasis => Exactness::SameSpan,
        other => other,
    };
    Ok(found.unwrap_or(Value::Null).with_exactness(exactness))
}

pub(in crate::builtins) fn apply(
    call: &mut Call,
    map: &Substitution,
    value: &Value,
) -> Result<Value, CallError> {
    let images = images(call, map)?;
    image(call, value, (map.target, map.source), &images)
}

pub(in crate::builtins) fn preimage(
    call: &mut Call,
    map: &Substitution,
    ideal: &Value,
) -> Result<Value, CallError> {
    let images = images(call, map)?;
    let ring_map =
        RingMap::new(&call.ring(map.target)?, &call.ring(map.source)?, &images, call.engine()?)?;
    let found = ring_map.preimage(&call.ideal(map.target, ideal)?, call.engine()?)?;
    Ok(call.ideal_value(map.source, found.polynomials())?.unwrap_or(Value::Null))
}

/// `subst(f, x, g, y, h, …)` replaces one variable after the other.
pub(in crate::builtins) fn substitute(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((value, (pairs @ [_, ..], []))) =
        arguments.split_first().map(|(first, rest)| (first, rest.as_chunks()))
    else {
        return Ok(None);
    };
    let ring = call.session.require_ring(call.at)?;
    let mut value = value.clone();
    for [variable, replacement] in pairs {
        let mut images = call.ring(ring)?.ambient().variables();
        let variable = call.polynomial(ring, variable)?;
        let index = images.iter().position(|own| *own == variable);
        images[index.ok_or_else(|| call.error("`subst` replaces a variable of the ring"))?] =
            call.polynomial(ring, replacement)?;
        value = image(call, &value, (ring, ring), &images)?;
    }
    Ok(Some(value))
}
