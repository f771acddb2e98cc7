//! Macaulay2's `MonomialIdeal`, which always has its minimal monic generators in a fixed order.

use schreyer_homological::{Ideal, Polynomial, monomials};

use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{Element, Exactness, Generators, RingId, Value};

fn monomial_value(ring: RingId, elements: Vec<Element>) -> Value {
    let generators = Generators::new(elements, Exactness::Exact);
    Value::Ideal(ring, Generators { are_monomial: true, ..generators })
}

/// The monomial ideal of the leading terms of some polynomials.
pub(super) fn minimal(
    call: &mut Call,
    ring: RingId,
    polynomials: &[Polynomial],
) -> Result<Value, CallError> {
    let minimal = monomials::minimal_leading(polynomials, call.engine()?.control())?;
    call.spend_on_vectors(minimal.len())?;
    let elements = minimal.into_iter().map(|f| call.element(f)).collect::<Result<_, _>>()?;
    Ok(monomial_value(ring, elements))
}

/// The monomial ideal of the leading terms of some generators. With no engine, they must be monomials
/// already, and are kept as they are.
pub(super) fn of_leading_terms(
    call: &mut Call,
    ring: RingId,
    generators: Generators,
) -> Result<Value, CallError> {
    if call.session.engine.is_none() {
        let checked = generators.iter().map(|f| {
            let f = call.session.formula(f);
            call.session.formulas.monomial(f, call.at).into()
        });
        return Ok(monomial_value(ring, checked.collect()));
    }
    let polynomials = call.ideal(ring, &Value::Ideal(ring, generators))?.polynomials();
    minimal(call, ring, &polynomials)
}

/// The initial ideal of an ideal, or of a submodule of the ring.
pub(super) fn initial(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (ring, ideal) = match arguments {
        [ideal] if ideal.is_monomial_ideal() => return Ok(Some(ideal.clone())),
        _ if call.session.engine.is_none() => return Ok(None),
        [ideal @ Value::Ideal(ring, _)] => (*ring, call.ideal(*ring, ideal)?),
        [Value::Module(module)] if module.kind == ModuleKind::Image => {
            let row = call.columns(module.ring, &module.columns)?;
            (module.ring, Ideal::of_row(&call.ring(module.ring)?, &row)?)
        }
        _ => return Ok(None),
    };
    minimal(call, ring, &ideal.initial(call.engine()?)?.polynomials()).map(Some)
}

/// The monomial ideal of the leading terms of the polynomials in lists and matrices.
pub(super) fn of_entries(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (ring, generators) = call.all_polynomials(arguments)?;
    of_leading_terms(call, ring, generators).map(Some)
}

/// The result of a colon, a saturation, an intersection or a trim. It is a monomial ideal if the first
/// operand is one, and monomials generate the others.
pub(super) fn result_value(
    call: &mut Call,
    ring: RingId,
    operands: &[Value],
    result: &Ideal,
) -> CallResult {
    let mut is_monomial = operands[0].is_monomial_ideal();
    for operand in &operands[1..] {
        is_monomial = is_monomial
            && call.ideal(ring, operand)?.polynomials().iter().all(|f| f.terms().len() <= 1);
    }
    if !is_monomial {
        return call.ideal_value(ring, result.polynomials());
    }
    // The generators that an operation gives need not be monomials, but those of a reduced basis are.
    minimal(call, ring, &result.initial(call.engine()?)?.polynomials()).map(Some)
}

/// Macaulay2 takes `f*K` for the monomial ideal of the leading terms of the products, which a user
/// may not expect. This makes a note if `a` has more than one term.
pub(super) fn note_lost_terms(call: &mut Call, a: &Value, b: &Value) -> Result<(), CallError> {
    if call.session.engine.is_some()
        && b.is_monomial_ideal()
        && matches!(a, Value::Polynomial(Some(_), _))
    {
        let ring = call.ring_of([a, b])?;
        if call.polynomial(ring, a)?.terms().len() > 1 {
            let note = "as in Macaulay2, a polynomial times a `monomialIdeal` keeps only the leading terms; write `ideal` around it for the whole product";
            call.session.notes.add(call.at, note);
        }
    }
    Ok(())
}
