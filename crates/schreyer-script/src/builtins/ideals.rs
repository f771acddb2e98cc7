//! Ideals. Their sums, products and powers are in `arithmetic`.

use schreyer_homological::{Ideal, matrices};

use super::call::{Call, CallResult};
use super::monomial_ideals::result_value;
use crate::runtime::{Exactness, Generators, Shape, Value};

/// The ideal of the polynomials in lists, matrices and ideals.
pub(super) fn generated_by(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (ring, generators) = call.all_polynomials(arguments)?;
    Ok(Some(Value::Ideal(ring, generators)))
}

/// A power of the ideal of all variables of the current ring.
pub(super) fn power_of_variables(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [exponent] = arguments else { return Ok(None) };
    let ring = call.session.require_ring(call.at)?;
    let indices = 0..call.session.rings[ring].variables.len();
    let variables: Vec<_> = indices.map(|index| Value::Variable(ring, index)).collect();
    call.spend_on_vectors(variables.len())?;
    let (_, generators) = call.all_polynomials(&variables)?;
    Ok(Some(call.binary("^", &Value::Ideal(ring, generators), exponent)?))
}

pub(super) fn minors(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [size, matrix @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let matrix = call.matrix(*ring, matrix)?;
    call.ideal_value(
        *ring,
        matrices::minors(&matrix, call.number(size)?, call.engine()?.control())?,
    )
}

pub(super) fn pfaffians(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [size, matrix @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let matrix = call.matrix(*ring, matrix)?;
    call.ideal_value(
        *ring,
        matrices::pfaffians(&matrix, call.number(size)?, call.engine()?.control())?,
    )
}

pub(super) fn monomial_curve(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring), exponents @ Value::List(_)] = arguments else { return Ok(None) };
    let exponents = call.numbers(exponents)?;
    let curve = Ideal::of_monomial_curve(&call.ring(*ring)?, &exponents, call.engine()?)?;
    call.ideal_value(*ring, curve.polynomials())
}

/// `ideal R` has the relations of a quotient ring, in the ring that it was formed from.
pub(super) fn of_ring(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = arguments else { return Ok(None) };
    let rings = &call.session.rings;
    let parent = rings[*ring].parent.unwrap_or(*ring);
    let own = &rings[*ring].relations[rings[parent].relations.len()..];
    let own: Vec<_> = own.iter().map(|&f| f.into()).collect();
    call.spend_on_vectors(own.len())?;
    Ok(Some(Value::Ideal(parent, Generators::new(own, Exactness::Exact))))
}

pub(super) fn trim(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [ideal @ Value::Ideal(ring, _)] = arguments else { return Ok(None) };
    let trimmed = call.ideal(*ring, ideal)?.trim(call.engine()?)?;
    result_value(call, *ring, arguments, &trimmed)
}

pub(super) fn intersect(call: &mut Call, arguments: &[Value]) -> CallResult {
    let all = if let [list] = arguments { list.as_list().unwrap_or(arguments) } else { arguments };
    let [first @ Value::Ideal(..), others @ ..] = all else { return Ok(None) };
    let ring = call.ring_of(all)?;
    let mut common = call.ideal(ring, first)?;
    for other in others {
        common = common.intersection(&call.ideal(ring, other)?, call.engine()?)?;
    }
    result_value(call, ring, all, &common)
}

pub(super) fn colon(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [ideal @ Value::Ideal(..), by] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let colon = call.ideal(ring, ideal)?.colon(&call.ideal(ring, by)?, call.engine()?)?;
    result_value(call, ring, arguments, &colon)
}

pub(super) fn saturate(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([ideal @ Value::Ideal(..)] | [ideal @ Value::Ideal(..), _]) = arguments else {
        return Ok(None);
    };
    let ring = call.ring_of(arguments)?;
    let by = call.ideal_or_variables(ring, arguments.get(1))?;
    let saturation = call.ideal(ring, ideal)?.saturate(&by, call.engine()?)?;
    result_value(call, ring, arguments, &saturation)
}

pub(super) fn eliminate(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([ideal @ Value::Ideal(ring, _), variables] | [variables, ideal @ Value::Ideal(ring, _)]) =
        arguments
    else {
        return Ok(None);
    };
    let variables = variables.as_list().unwrap_or(std::slice::from_ref(variables));
    let variables = variables.iter().flat_map(Value::arguments);
    let indices = variables.map(|variable| call.variable(*ring, variable));
    let indices = indices.collect::<Result<Vec<_>, _>>()?;
    let rest = call.ideal(*ring, ideal)?.eliminate(&indices, call.engine()?)?;
    call.ideal_value(*ring, rest.polynomials())
}

/// Eliminates the variables that occur in a monomial.
pub(super) fn eliminate_product(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [ideal @ Value::Ideal(ring, _), product] = arguments else { return Ok(None) };
    let product = call.polynomial(*ring, product)?;
    let (Some(term), 1) = (product.leading_term(), product.terms().len()) else {
        return Err(call.error("expected a product of the variables to eliminate"));
    };
    let indices: Vec<_> = (0..term.exponents.len()).filter(|&i| term.exponents[i] > 0).collect();
    let rest = call.ideal(*ring, ideal)?.eliminate(&indices, call.engine()?)?;
    call.ideal_value(*ring, rest.polynomials())
}

/// The generators, as a list.
pub(super) fn generator_list(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ideal(ring, generators)] = arguments else { return Ok(None) };
    let items = generators.iter().map(|f| Value::Polynomial(Some(*ring), f.clone()));
    Ok(Some(call.list(Shape::Braces, items.collect())?))
}

pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    match (symbol, a, b) {
        (":", Value::Ideal(..), _) => colon(call, &[a.clone(), b.clone()]),
        ("_", Value::Ideal(ring, generators), Value::Integer(_)) => {
            let generator = b.small().and_then(|index: usize| generators.get(index));
            let generator = generator.ok_or_else(|| call.error("there is no such generator"))?;
            Ok(Some(Value::Polynomial(Some(*ring), generator.clone())))
        }
        _ => Ok(None),
    }
}
