//! Modules.

use crate::ModuleKind;
use crate::evaluation::{RingId, Value};
use schreyer_homological::{Engine, Error, Ideal, Module};

use super::call::{Call, Fault, Outcome, is_element, items};

fn pair(call: &mut Call, a: &Value, b: &Value) -> Result<(RingId, Module, Module), Fault> {
    let ring = call.ring_of([a, b])?;
    Ok((ring, call.module(ring, a)?, call.module(ring, b)?))
}

/// Charges for the matrices of a functor in two modules, before they are made.
fn reserve_product(call: &mut Call, a: &Module, b: &Module) -> Result<(), Fault> {
    let rank = |module: &Module| module.generators().columns().len().max(module.ambient().rank());
    Ok(call.reserve(rank(a).saturating_mul(rank(b)))?)
}

pub(crate) fn kernel(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [matrix @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let kernel = Module::kernel(&call.ring(*ring)?, &call.matrix(*ring, matrix)?, call.engine)?;
    call.give_module(*ring, &kernel)
}

/// An operation that takes one module to another.
pub(crate) fn rewrite(
    call: &mut Call,
    arguments: &[Value],
    operation: fn(&Module, &Engine) -> Result<Module, Error>,
) -> Outcome {
    let [value @ Value::Module(module)] = arguments else { return Ok(None) };
    let result = operation(&call.module(module.ring, value)?, call.engine)?;
    call.give_module(module.ring, &result)
}

pub(crate) fn annihilator(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [value] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let module = match is_element(value) {
        true => call.ideal(ring, value)?.module()?,
        false => call.module(ring, value)?,
    };
    call.give_ideal(ring, module.annihilator(call.engine)?.polynomials())
}

/// That of an ideal or a ring is an ideal.
pub(crate) fn truncate(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [degree, value] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let degree = call.scope.numbers(degree, call.at)?;
    let truncation = call.module(ring, value)?.truncate(&degree, call.engine)?;
    if matches!(value, Value::Module(_)) {
        return call.give_module(ring, &truncation);
    }
    call.give_ideal(ring, Ideal::of_row(truncation.ring(), truncation.generators())?.polynomials())
}

pub(crate) fn hom(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [a, b] = arguments else { return Ok(None) };
    let (ring, a, b) = pair(call, a, b)?;
    reserve_product(call, &a, &b)?;
    call.give_module(ring, &a.hom(&b, call.engine)?)
}

/// The product with a free module, such as a twist, keeps its embedding, as in Macaulay2. Any other
/// product is a cokernel.
fn tensor(a: &Module, b: &Module, engine: &Engine) -> Result<Module, Error> {
    let is_free = |module: &Module| module.is_cokernel() && module.relations().is_zero();
    let relations = if is_free(b) {
        a.relations().tensor(b.generators())?
    } else if is_free(a) {
        a.generators().tensor(b.relations())?
    } else {
        return a.tensor(b, engine);
    };
    Module::subquotient(a.ring(), &a.generators().tensor(b.generators())?, &relations)
}

/// `Ext^0` has the embedding of `Hom`.
pub(crate) fn ext(a: &Module, index: usize, b: &Module, engine: &Engine) -> Result<Module, Error> {
    if index == 0 { a.hom(b, engine) } else { a.ext(index, b, engine) }
}

/// `Tor_0` has the embedding of `**`.
pub(crate) fn tor(a: &Module, index: usize, b: &Module, engine: &Engine) -> Result<Module, Error> {
    if index == 0 { tensor(a, b, engine) } else { a.tor(index, b, engine) }
}

/// `Ext^i` or `Tor_i`, whose index is the first argument.
pub(crate) fn derived(
    call: &mut Call,
    arguments: &[Value],
    functor: fn(&Module, usize, &Module, &Engine) -> Result<Module, Error>,
) -> Outcome {
    let [index, a, b] = arguments else { return Ok(None) };
    let index: u16 = call.number(index)?;
    let (ring, a, b) = pair(call, a, b)?;
    reserve_product(call, &a, &b)?;
    call.give_module(ring, &functor(&a, index.into(), &b, call.engine)?)
}

pub(crate) fn intersect(call: &mut Call, arguments: &[Value]) -> Outcome {
    let all = if let [list] = arguments { items(list).unwrap_or(arguments) } else { arguments };
    let [first @ Value::Module(module), others @ ..] = all else { return Ok(None) };
    let mut common = call.module(module.ring, first)?;
    for other in others {
        common = common.intersection(&call.module(module.ring, other)?, call.engine)?;
    }
    call.give_module(module.ring, &common)
}

/// By a module it is an ideal, and by an ideal a module.
pub(crate) fn colon(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [value @ Value::Module(given), by] = arguments else { return Ok(None) };
    let ring = given.ring;
    let module = call.module(ring, value)?;
    if matches!(by, Value::Module(_)) {
        let colon = module.colon(&call.module(ring, by)?, call.engine)?;
        return call.give_ideal(ring, colon.polynomials());
    }
    let colon = module.colon_by_ideal(&call.ideal(ring, by)?, call.engine)?;
    call.give_module(ring, &colon)
}

pub(crate) fn saturate(call: &mut Call, arguments: &[Value]) -> Outcome {
    let ([value @ Value::Module(given)] | [value @ Value::Module(given), _]) = arguments else {
        return Ok(None);
    };
    let by = call.ideal_or_variables(given.ring, arguments.get(1))?;
    let saturation = call.module(given.ring, value)?.saturate(&by, call.engine)?;
    call.give_module(given.ring, &saturation)
}

/// M/N, for any N in the free module around M.
fn quotient(module: &Module, by: &Module) -> Result<Module, Error> {
    if module.ambient() != by.ambient() {
        return Err(Error::Hypothesis("the two modules do not lie in one free module"));
    }
    let relations = by.generators().concatenate(module.relations())?;
    Module::subquotient(module.ring(), module.generators(), &relations)
}

pub(crate) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> Outcome {
    let (ring, result) = match (symbol, a, b) {
        (":", Value::Module(_), _) => return colon(call, &[a.clone(), b.clone()]),
        ("+" | "++" | "**" | "/", Value::Module(_), Value::Module(_))
        | ("/", Value::Ideal(..), Value::Ideal(..)) => {
            let (ring, a, b) = pair(call, a, b)?;
            let result = match symbol {
                "+" => a.sum(&b, call.engine),
                "++" => a.direct_sum(&b),
                "/" => quotient(&a, &b),
                _ => {
                    reserve_product(call, &a, &b)?;
                    tensor(&a, &b, call.engine)
                }
            };
            (ring, result?)
        }
        ("**", Value::Module(given), Value::Ring(ring)) if given.ring == *ring => {
            (*ring, call.module(*ring, a)?)
        }
        ("**", Value::Module(given), Value::Ring(ring)) => {
            call.scope.check_within(*ring, given.ring, call.at)?;
            let presentation = call.module(given.ring, a)?.presentation(call.engine)?;
            (*ring, Module::cokernel(&call.ring(*ring)?, &presentation)?)
        }
        // A free module modulo an ideal needs no library.
        ("/", Value::Module(given), _)
            if given.kind == ModuleKind::Cokernel && given.columns.columns.is_empty() =>
        {
            return Ok(None);
        }
        ("/", value @ Value::Module(given), by) | ("*", by, value @ Value::Module(given))
            if !matches!(by, Value::Matrix(..)) =>
        {
            let ring = given.ring;
            let module = call.module(ring, value)?;
            let by = Ideal::of_row(module.ring(), &call.matrix(ring, by)?)?;
            call.reserve(
                by.generators().columns().len().saturating_mul(module.generators().columns().len()),
            )?;
            let multiple = module.times(&by, call.engine)?;
            (ring, if symbol == "*" { multiple } else { quotient(&module, &multiple)? })
        }
        _ => return Ok(None),
    };
    call.give_module(ring, &result)
}
