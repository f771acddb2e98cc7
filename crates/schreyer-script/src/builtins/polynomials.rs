//! The parts of a polynomial: its terms, coefficients and variables.

use std::collections::BTreeMap;

use schreyer_homological::{Error, FreeModule, Ideal, Matrix, Polynomial, PolynomialRing, Vector};
use schreyer_rings::{AnyElement, Ring};

use super::call::{Call, CallError, CallResult};
use crate::runtime::{RingId, Shape, Value};

/// The sole argument, if it is a polynomial.
pub(super) fn polynomial_argument(
    call: &mut Call,
    arguments: &[Value],
) -> Result<Option<(RingId, Polynomial)>, CallError> {
    let [value] = arguments else { return Ok(None) };
    let Some(ring) = value.ring().filter(|_| value.is_element()) else { return Ok(None) };
    Ok(Some((ring, call.polynomial(ring, value)?)))
}

pub(super) fn monomial(ring: &PolynomialRing, exponents: &[u32]) -> Result<Polynomial, Error> {
    ring.polynomial([(ring.coefficients().one(), exponents)])
}

/// A coefficient of a polynomial ring, as an element of its ring of numbers.
fn scalar_value(call: &mut Call, ring: RingId, scalar: AnyElement) -> CallResult {
    let scalars = call.session.rings[ring].coefficients.clone();
    let numbers = call.session.ring_of_numbers(&scalars, call.at)?;
    let constant = call.ring(numbers)?.ambient().constant(scalar);
    call.polynomial_value(numbers, constant)
}

pub(super) fn size(call: &mut Call, arguments: &[Value]) -> CallResult {
    Ok(polynomial_argument(call, arguments)?.map(|(_, f)| f.terms().len().into()))
}

/// In each coordinate it is the highest degree of a term.
pub(super) fn degree(call: &mut Call, arguments: &[Value]) -> CallResult {
    if let [Value::Variable(ring, variable), f] = arguments {
        let f = call.polynomial(*ring, f)?;
        let highest = f.terms().map(|term| i64::from(term.exponents[*variable])).max();
        return Ok(Some(highest.map_or(Value::Infinity { is_negative: true }, Value::from)));
    }
    let Some((ring, f)) = polynomial_argument(call, arguments)? else { return Ok(None) };
    let degrees =
        f.terms().map(|term| f.ring().grading().degree_of(term.exponents).collect::<Vec<_>>());
    Ok(Some(match degrees.reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| a.max(b)).collect()) {
        None => Value::Infinity { is_negative: true },
        Some(_) if call.session.is_ring_of_numbers(ring) => call.integers(Shape::Braces, &[])?,
        Some(degree) => call.integers(Shape::Braces, &degree)?,
    }))
}

pub(super) fn terms(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, f)) = polynomial_argument(call, arguments)? else { return Ok(None) };
    let terms = f.terms().map(|t| f.ring().polynomial([(t.coefficient.clone(), t.exponents)]));
    call.polynomial_list(ring, terms.collect::<Result<_, _>>()?)
}

pub(super) fn exponents(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((_, f)) = polynomial_argument(call, arguments)? else { return Ok(None) };
    let mut lists = Vec::new();
    for term in f.terms() {
        let exponents: Vec<_> = term.exponents.iter().copied().map(i64::from).collect();
        lists.push(call.integers(Shape::Braces, &exponents)?);
    }
    Ok(Some(call.list(Shape::Braces, lists)?))
}

pub(super) fn leading_monomial(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, f)) = polynomial_argument(call, arguments)? else { return Ok(None) };
    let lead = f.leading_term().map(|term| monomial(f.ring(), term.exponents)).transpose()?;
    call.polynomial_value(ring, lead.unwrap_or(f))
}

pub(super) fn leading_coefficient(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((ring, f)) = polynomial_argument(call, arguments)? else { return Ok(None) };
    let zero = f.ring().coefficients().zero();
    scalar_value(call, ring, f.leading_term().map_or(zero, |term| term.coefficient.clone()))
}

/// The coefficient of a monomial, which comes first, in a polynomial.
pub(super) fn coefficient(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [wanted, f] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let (wanted, f) = (call.polynomial(ring, wanted)?, call.polynomial(ring, f)?);
    let (Some(lead), 1) = (wanted.leading_term(), wanted.terms().len()) else {
        return Err(call.error("expected a monomial"));
    };
    let found = f.terms().find(|term| term.exponents == lead.exponents);
    let zero = f.ring().coefficients().zero();
    scalar_value(call, ring, found.map_or(zero, |term| term.coefficient.clone()))
}

/// The variables that occur in a polynomial, an ideal or a matrix.
pub(super) fn support(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let matrix = call.matrix(ring, value)?;
    let occurs =
        |&i: &usize| matrix.columns().iter().flat_map(Vector::terms).any(|t| t.exponents[i] > 0);
    let variables = (0..matrix.ring().variable_count()).filter(occurs);
    Ok(Some(call.list(Shape::Braces, variables.map(|i| Value::Variable(ring, i)).collect())?))
}

pub(super) fn index(_: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Variable(_, index)] = arguments else { return Ok(None) };
    Ok(Some((*index).into()))
}

/// The monomials of a polynomial or a row in descending order, and the matrix of their coefficients.
/// With `Variables => …`, the other variables belong to the coefficients.
pub(super) fn coefficients(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, options @ ..] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let row = call.matrix(ring, value)?;
    let ambient = row.ring();
    let mut is_chosen = vec![options.is_empty(); ambient.variable_count()];
    match options {
        [] => {}
        [option] if let Some(("Variables", listed)) = option.option() => {
            for variable in listed.spliced().unwrap_or_else(|| vec![listed]) {
                is_chosen[call.variable(ring, variable)?] = true;
            }
        }
        _ => return Ok(None),
    }
    if row.target().rank() != 1 {
        return Err(
            call.error("`coefficients` is supported for a polynomial or a matrix with one row")
        );
    }
    let part = |exponents: &[u32], chosen: bool| -> Vec<u32> {
        exponents
            .iter()
            .zip(&is_chosen)
            .map(|(&e, &own)| if own == chosen { e } else { 0 })
            .collect()
    };
    let all_terms = row.columns().iter().flat_map(Vector::terms);
    let mut listed: Vec<_> = all_terms.map(|term| part(term.exponents, true)).collect();
    listed.sort_by(|a, b| ambient.compare(b, a));
    listed.dedup();
    let position: BTreeMap<_, usize> = listed.iter().zip(0..).collect();
    let monomials = listed.iter().map(|exponents| monomial(ambient, exponents));
    let monomials = Matrix::from_generators(ambient, &monomials.collect::<Result<Vec<_>, _>>()?)?;
    let target = FreeModule::with_degrees(ambient, monomials.source().degrees())?;
    let columns = row.columns().iter().map(|column| {
        target.vector_from_terms(column.terms().map(|term| {
            let row = position[&part(term.exponents, true)];
            (term.coefficient.clone(), part(term.exponents, false), row)
        }))
    });
    let coefficients =
        Matrix::new(&target, columns.collect::<Result<_, _>>()?)?.with_source(row.source())?;
    let both = call
        .matrix_value(ring, &monomials)?
        .into_iter()
        .chain(call.matrix_value(ring, &coefficients)?);
    Ok(Some(call.list(Shape::Sequence, both.collect())?))
}

pub(super) fn monomials(call: &mut Call, arguments: &[Value]) -> CallResult {
    Ok(coefficients(call, arguments)?.map(|both| both.arguments()[0].clone()))
}

/// The greatest common divisor of two polynomials, or their least common multiple, from the intersection of
/// their ideals. It is scaled as an element of a Gröbner basis is.
pub(super) fn common(call: &mut Call, arguments: &[Value], is_multiple: bool) -> CallResult {
    let [f, g] = arguments else { return Ok(None) };
    let id = call.ring_of(arguments)?;
    let (ring, engine) = (call.ring(id)?, call.engine()?);
    let (f, g) = (call.polynomial(id, f)?, call.polynomial(id, g)?);
    if !ring.is_polynomial_ring() || !ring.ambient().coefficients().is_field() {
        return Err(call.error("`gcd` and `lcm` need integers, or a polynomial ring over a field"));
    }
    let principal = |f: &Polynomial| Ideal::new(&ring, std::slice::from_ref(f));
    let multiples = principal(&f)?.intersection(&principal(&g)?, engine)?;
    let ideal = match (is_multiple, f.is_zero() || g.is_zero()) {
        (true, _) => multiples,
        (false, true) => principal(&f.checked_add(&g)?)?,
        (false, false) => principal(&f.checked_mul(&g)?)?.colon(&multiples, engine)?,
    };
    let basis = call.groebner_basis(id, ideal.generators())?;
    let zero = ring.ambient().constant(ring.ambient().coefficients().zero());
    call.polynomial_value(id, basis.columns().first().map_or(zero, |column| column.component(0)))
}
