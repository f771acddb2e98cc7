//! Macaulay2's `MonomialIdeal`, which always has its minimal monic generators in a fixed order.

use crate::ModuleKind;
use crate::evaluation::{RingId, Shape, Value};
use schreyer_homological::{Ideal, Polynomial, monomials};

use super::call::{Call, Outcome};

/// The monomial ideal of the leading terms of some polynomials.
fn give(call: &mut Call, ring: RingId, polynomials: &[Polynomial]) -> Outcome {
    let minimal = monomials::minimal_leading(polynomials, call.engine.control())?;
    let mut ideal = call.give_ideal(ring, minimal)?;
    if let Some(Value::Ideal(_, generators)) = &mut ideal {
        generators.are_monomial = true;
    }
    Ok(ideal)
}

/// That of an ideal is its initial ideal. That of a matrix or a list has the leading terms of the entries.
pub(crate) fn monomial_ideal(call: &mut Call, arguments: &[Value]) -> Outcome {
    let (ring, polynomials) = match arguments {
        [ideal] if ideal.is_monomial_ideal() => return Ok(Some(ideal.clone())),
        [ideal @ Value::Ideal(ring, _)] => {
            (*ring, call.ideal(*ring, ideal)?.initial(call.engine)?.polynomials())
        }
        [Value::Module(module)] if module.kind == ModuleKind::Image => {
            let row = call.columns(module.ring, &module.columns)?;
            let ideal = Ideal::of_row(&call.ring(module.ring)?, &row)?;
            (module.ring, ideal.initial(call.engine)?.polynomials())
        }
        _ => {
            let listed = call.list(Shape::Braces, arguments.to_vec())?;
            let function = Value::Symbol("ideal".into(), call.at);
            let ideal = call.scope.apply(&function, &listed, call.at)?;
            let ring = call.ring_of([&ideal])?;
            (ring, call.ideal(ring, &ideal)?.polynomials())
        }
    };
    give(call, ring, &polynomials)
}

/// The result of a colon, a saturation, an intersection or a trim. It is a monomial ideal if the first
/// operand is one, and monomials generate the others.
pub(crate) fn give_result(
    call: &mut Call,
    ring: RingId,
    operands: &[Value],
    result: &Ideal,
) -> Outcome {
    let mut is_monomial = operands[0].is_monomial_ideal();
    for operand in &operands[1..] {
        is_monomial = is_monomial
            && call.ideal(ring, operand)?.polynomials().iter().all(|f| f.terms().len() <= 1);
    }
    if !is_monomial {
        return call.give_ideal(ring, result.polynomials());
    }
    // The generators that an operation gives need not be monomials, but those of a reduced basis are.
    give(call, ring, &result.initial(call.engine)?.polynomials())
}

/// Macaulay2 takes `f*K` for the monomial ideal of the leading terms of the products, which a user
/// may not expect. This only makes a note, and leaves the product to the scope.
pub(crate) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> Outcome {
    if symbol == "*" && b.is_monomial_ideal() && matches!(a, Value::Polynomial(Some(_), _)) {
        let ring = call.ring_of([a, b])?;
        if call.polynomial(ring, a)?.terms().len() > 1 {
            let remark = "as in Macaulay2, a polynomial times a `monomialIdeal` keeps only the leading terms; write `ideal` around it for the whole product";
            call.scope.draft.note(call.at, remark);
        }
    }
    Ok(None)
}
