//! Ideals. Their sums, products and powers are in `arithmetic`.

use std::rc::Rc;

use schreyer_homological::{Ideal, Polynomial, QuotientRing, matrices};
use schreyer_rings::Rationals;
use schreyer_source::Coefficients;

use super::call::{Call, CallResult};
use super::matrices::on_generators;
use super::monomial_ideals::result_value;
use super::rings::quotient_ring;
use crate::runtime::{Exactness, Generators, MatrixValue, Mode, Shape, Value};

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
    let mut power = call.binary("^", &Value::Ideal(ring, generators), exponent)?;
    if let (Value::Ideal(_, generators), false) = (&mut power, call.session.mode == Mode::Skipping)
    {
        // Singular lists the variables from the first, and their products from the last.
        if exponent.small() != Some(1) {
            Rc::make_mut(&mut generators.elements).reverse();
        }
        generators.exactness = Exactness::Exact;
    }
    Ok(Some(power))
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
    let [Value::Ring(ring) | Value::Variety(ring)] = arguments else { return Ok(None) };
    let rings = &call.session.rings;
    let parent = rings[*ring].parent.unwrap_or(*ring);
    let own = &rings[*ring].relations[rings[parent].relations.len()..];
    let own: Vec<_> = own.iter().map(|&f| f.into()).collect();
    call.spend_on_vectors(own.len())?;
    Ok(Some(Value::Ideal(parent, Generators::new(own, Exactness::Exact))))
}

/// The relations of a quotient ring, in one row over the polynomial ring.
pub(super) fn presentation_of_ring(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    let row = MatrixValue::row(call.session.rings[ring].relations.iter().map(|&f| f.into()));
    Ok(Some(Value::Matrix(call.session.ambient_ring(ring), call.copy(&row)?.into())))
}

/// The ideal that a submodule of the ring is.
pub(super) fn of_module(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Module(module)] = arguments else { return Ok(None) };
    let own = call.module(module.ring, value)?;
    if !own.relations().is_zero() {
        return Err(call.error("only a submodule of the ring is an ideal"));
    }
    call.ideal_value(module.ring, Ideal::of_row(own.ring(), own.generators())?.polynomials())
}

/// The ideal of the entries of a map's matrix.
pub(super) fn of_map(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [map @ Value::ModuleMap(..)] = arguments else { return Ok(None) };
    let matrix = on_generators(call, map)?;
    generated_by(call, &[matrix])
}

/// The coordinate ring of the singular locus. That of a variety is a variety.
pub(super) fn singular_locus(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Ideal(id, _) | Value::Ring(id) | Value::Variety(id))] = arguments else {
        return Ok(None);
    };
    let ring = call.ring(*id)?;
    let ideal = if let Value::Ideal(..) = value {
        call.ideal(*id, value)?
    } else {
        Ideal::new(&ring, &[])?
    };
    let mut locus = ideal.singular_locus(call.engine()?)?;
    if let Value::Variety(_) = value {
        locus = locus.saturate(&Ideal::of_variables(&ring)?, call.engine()?)?;
    }
    // Macaulay2 forms the quotient from the polynomial ring, so `ideal` of it has all the equations.
    let own = ring.relations().columns().iter().map(|relation| relation.component(0));
    let ambient = call.session.ambient_ring(*id);
    let relations =
        call.ideal_value(ambient, own.chain(locus.polynomials()).collect())?.unwrap_or(Value::Null);
    Ok(Some(match (value, quotient_ring(call, ambient, &relations)?) {
        (Value::Variety(_), Value::Ring(quotient)) => Value::Variety(quotient),
        (_, quotient) => quotient,
    }))
}

pub(super) fn rees(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Ideal(id, _)] = arguments else { return Ok(None) };
    let rees = call.ideal(*id, value)?.trim(call.engine()?)?.rees(call.engine()?)?;
    call.note(
        "the ring of `reesIdeal` is flattened: it has the new variables, and then the old ones",
    );
    let ring = call.declare_ring(rees.ring())?;
    call.ideal_value(ring, rees.polynomials())
}

/// `toricIdeal(A, R)`, where the columns of an integer matrix are the exponents.
pub(super) fn toric(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [matrix @ Value::Matrix(own, _), Value::Ring(ring)] = arguments else { return Ok(None) };
    if call.session.rings[*own].coefficients != Coefficients::Integers {
        call.session.may_need_answers.set(true);
        return Err(call.error("the exponents of a toric ideal are a matrix of integers"));
    }
    let rows = matrices::entries(&call.matrix(*own, matrix)?.transpose()?)?;
    let exponent = |f: &Polynomial| f.to_string().parse::<i32>().ok();
    let lists: Option<Vec<Vec<_>>> =
        rows.iter().map(|row| row.iter().map(exponent).collect()).collect();
    let lists =
        lists.ok_or_else(|| call.error("an exponent must be an integer below 2^31 in size"))?;
    let ideal = Ideal::toric(&call.ring(*ring)?, &lists, call.engine()?)?;
    call.ideal_value(*ring, ideal.polynomials())
}

/// `Grassmannian(k, n)`, over ZZ unless `CoefficientRing => …` follows.
pub(super) fn grassmannian(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (k, n, scalars) = match arguments {
        [k, n] => (k, n, Coefficients::Integers),
        [k, n, option]
            if let Some(("CoefficientRing", Value::Coefficients(own))) = option.option() =>
        {
            (k, n, Coefficients::clone(own))
        }
        _ => return Ok(None),
    };
    // The relations have coefficients 1 and −1, and only over a field can they be trimmed.
    let target = scalars.ring().map_err(|error| call.error(error))?;
    let field = if target.is_field() { target.clone() } else { Rationals.into() };
    let ideal = Ideal::of_grassmannian(&field, call.number(k)?, call.number(n)?, call.engine()?)?;
    let row = matrices::with_coefficients(ideal.generators(), &target)?;
    let ring = call.declare_ring(&QuotientRing::new(row.ring())?)?;
    call.ideal_value(ring, row.columns().iter().map(|column| column.component(0)).collect())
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
    if let [ideal @ Value::Ideal(..), Value::List(list)] = arguments
        && list.shape == Shape::Braces
    {
        // Saturating by one ideal after another saturates by their product.
        let mut result = ideal.clone();
        for by in &list.items {
            let Some(next) = saturate(call, &[result, by.clone()])? else { return Ok(None) };
            result = next;
        }
        return Ok(Some(result));
    }
    let ([ideal @ Value::Ideal(..)] | [ideal @ Value::Ideal(..), _]) = arguments else {
        return Ok(None);
    };
    if arguments.iter().any(|argument| argument.option().is_some()) {
        return Ok(None);
    }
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
        ("^", Value::Ideal(ring, _), _) if let Some([exponent]) = b.items(Shape::Array) => {
            let exponent = call.session.exponent(exponent, call.at)?;
            let power = call.ideal(*ring, a)?.bracket_power(exponent, call.engine()?)?;
            result_value(call, *ring, std::slice::from_ref(a), &power)
        }
        ("_", Value::Ideal(ring, generators), Value::Integer(_)) => {
            let generator = b.small().and_then(|index: usize| generators.get(index));
            let generator = generator.ok_or_else(|| call.error("there is no such generator"))?;
            call.element_value(*ring, generator.clone()).map(Some)
        }
        _ => Ok(None),
    }
}

pub(super) fn is_member(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [f, ideal @ Value::Ideal(..)] = arguments else { return Ok(None) };
    let remainder = call.binary("%", f, ideal)?;
    Ok(Some(call.binary("==", &remainder, &Value::Integer(0.into()))?))
}
