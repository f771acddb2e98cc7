//! Modules.

use std::cmp::Ordering;

use schreyer_homological::{Engine, Error, FreeModule, Ideal, Matrix, Module};

use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{MatrixValue, ModuleValue, RingId, Value};

/// The image or the cokernel of a matrix.
pub(super) fn of_matrix(call: &mut Call, arguments: &[Value], kind: ModuleKind) -> CallResult {
    let [Value::Matrix(ring, matrix)] = arguments else { return Ok(None) };
    Ok(Some(ModuleValue::new(*ring, kind, call.copy(matrix)?).into()))
}

/// The image or the cokernel of the generators of an ideal.
pub(super) fn of_ideal(call: &mut Call, arguments: &[Value], kind: ModuleKind) -> CallResult {
    let (ring, generators) = match arguments {
        [Value::Ideal(ring, generators)] => (ring, generators),
        [value @ (Value::Ring(ring) | Value::Sheaf(ring, ..))] if kind == ModuleKind::Image => {
            let module = call.module(*ring, value)?;
            return call.module_value(*ring, &module);
        }
        [module @ Value::Module(_)] if kind == ModuleKind::Image => {
            return Ok(Some(module.clone()));
        }
        _ => return Ok(None),
    };
    call.spend_on_vectors(generators.len() + 1)?;
    Ok(Some(ModuleValue::new(*ring, kind, generators.row()).into()))
}

pub(super) fn subquotient(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Matrix(ring, generators), Value::Matrix(other, relations)] = arguments else {
        return Ok(None);
    };
    call.session.check_within(*ring, *other, call.at)?;
    let module = ModuleValue::new(*ring, ModuleKind::Subquotient, call.copy(generators)?);
    Ok(Some(ModuleValue { relations: Some(call.copy(relations)?), ..module }.into()))
}

/// The free module that a module lies in.
pub(super) fn ambient(call: &mut Call, arguments: &[Value]) -> CallResult {
    unary(call, arguments, |module, _| Module::free(module.ring(), module.ambient()))
}

/// Whether a module is given as a free one.
pub(super) fn is_free(_: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    Ok(Some(Value::Boolean(matches!(value, Value::Module(module) if module.is_free()))))
}

/// A basis vector, counted from 1.
pub(super) fn basis_vector(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [index] = arguments else { return Ok(None) };
    let row = call.session.index_from_one(index, call.at)?;
    let one = call.session.formulas.integer("1", call.at).into();
    Ok(Some(Value::Vector(call.session.current_ring, vec![(row, one)].into())))
}

/// F/IF, for a free module F. Nothing is computed.
fn free_modulo_ideal(call: &mut Call, free: &ModuleValue, ideal: &Value) -> CallResult {
    let target = call.basis_of(free)?;
    let generators = call.session.generators_in(free.ring, ideal, call.at)?;
    call.spend_on_vectors(target.rank().saturating_mul(generators.len()))?;
    let mut columns = Vec::new();
    for f in generators {
        columns.extend((0..target.rank()).map(|row| vec![(row, f.clone())]));
    }
    let relations = MatrixValue::new(target, columns);
    Ok(Some(ModuleValue::new(free.ring, ModuleKind::Cokernel, relations).into()))
}

fn pair(call: &mut Call, a: &Value, b: &Value) -> Result<(RingId, Module, Module), CallError> {
    let ring = call.ring_of([a, b])?;
    Ok((ring, call.module(ring, a)?, call.module(ring, b)?))
}

/// Charges for the matrices of a functor in two modules, before they are made.
fn spend_on_product(call: &mut Call, a: &Module, b: &Module) -> Result<(), CallError> {
    let rank = |module: &Module| module.generators().columns().len().max(module.ambient().rank());
    Ok(call.spend_on_vectors(rank(a).saturating_mul(rank(b)))?)
}

pub(super) fn kernel(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [matrix @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let kernel = Module::kernel(&call.ring(*ring)?, &call.matrix(*ring, matrix)?, call.engine()?)?;
    call.module_value(*ring, &kernel)
}

/// An operation that takes one module to another.
pub(super) fn unary(
    call: &mut Call,
    arguments: &[Value],
    operation: fn(&Module, &Engine) -> Result<Module, Error>,
) -> CallResult {
    let [value @ Value::Module(module)] = arguments else { return Ok(None) };
    let result = operation(&call.module(module.ring, value)?, call.engine()?)?;
    call.module_value(module.ring, &result)
}

/// A module that depends on an index and a module, such as an exterior power.
pub(super) fn indexed(
    call: &mut Call,
    arguments: &[Value],
    operation: fn(&Module, usize, &Engine) -> Result<Module, Error>,
) -> CallResult {
    let [index, value @ Value::Module(module)] = arguments else { return Ok(None) };
    let result = operation(&call.module(module.ring, value)?, call.number(index)?, call.engine()?)?;
    call.module_value(module.ring, &result)
}

/// A matrix that belongs to a module. An ideal stands for itself as a module.
pub(super) fn matrix_of(
    call: &mut Call,
    arguments: &[Value],
    part: fn(&Module, &Engine) -> Result<Matrix, Error>,
) -> CallResult {
    let [value @ (Value::Module(_) | Value::Ideal(..))] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let matrix = part(&call.module(ring, value)?, call.engine()?)?;
    call.matrix_value(ring, &matrix)
}

/// The relations of a cokernel are kept as they are. Those that are computed are minimal.
pub(super) fn presentation(module: &Module, engine: &Engine) -> Result<Matrix, Error> {
    let all = module.presentation(engine)?;
    if module.is_cokernel() { Ok(all) } else { module.ring().trim(&all, &all.select(&[])?, engine) }
}

pub(super) fn minimal_generators(module: &Module, engine: &Engine) -> Result<Matrix, Error> {
    let found = module.ring().trim(module.generators(), module.relations(), engine)?;
    // Macaulay2 lists them by degree, and then by ascending leading monomial.
    let lead = |j: usize| found.columns()[j].leading_term();
    let mut order: Vec<_> = (0..found.columns().len()).collect();
    order.sort_by(|&i, &j| {
        let by_monomial =
            lead(i).zip(lead(j)).map(|(a, b)| found.ring().compare(a.exponents, b.exponents));
        found
            .source()
            .degree(i)
            .cmp(found.source().degree(j))
            .then(by_monomial.unwrap_or(Ordering::Equal))
    });
    found.select(&order)
}

/// The dual of a free module is free.
pub(super) fn dual(module: &Module, engine: &Engine) -> Result<Module, Error> {
    if module.is_free() {
        Module::free(module.ring(), &module.ambient().dual()?)
    } else {
        module.dual(engine)
    }
}

/// A binary operator, applied from left to right to the arguments or to the items of a list.
pub(super) fn fold(call: &mut Call, arguments: &[Value], symbol: &str) -> CallResult {
    let all = if let [list] = arguments { list.as_list().unwrap_or(arguments) } else { arguments };
    let Some((first, others)) = all.split_first() else { return Ok(None) };
    Ok(Some(
        others.iter().try_fold(first.clone(), |whole, next| call.binary(symbol, &whole, next))?,
    ))
}

pub(super) fn is_subset(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [part, whole] = arguments else { return Ok(None) };
    let (_, part, whole) = pair(call, part, whole)?;
    Ok(Some(Value::Boolean(whole.contains(&part, call.engine()?)?)))
}

pub(super) fn fitting_ideal(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [index, value @ Value::Module(module)] = arguments else { return Ok(None) };
    let ideal =
        call.module(module.ring, value)?.fitting_ideal(call.number(index)?, call.engine()?)?;
    call.ideal_value(module.ring, ideal.trim(call.engine()?)?.polynomials())
}

pub(super) fn annihilator(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let module = if value.is_element() {
        call.ideal(ring, value)?.module()?
    } else {
        call.module(ring, value)?
    };
    call.ideal_value(ring, module.annihilator(call.engine()?)?.polynomials())
}

/// The truncation of an ideal or a ring is an ideal.
pub(super) fn truncate(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [degree, value] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let degree = call.numbers(degree)?;
    let truncation = call.module(ring, value)?.truncate(&degree, call.engine()?)?;
    if matches!(value, Value::Module(_)) {
        return call.module_value(ring, &truncation);
    }
    call.ideal_value(ring, Ideal::of_row(truncation.ring(), truncation.generators())?.polynomials())
}

pub(super) fn hom(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [a, b] = arguments else { return Ok(None) };
    let (ring, a, b) = pair(call, a, b)?;
    spend_on_product(call, &a, &b)?;
    call.module_value(ring, &a.hom(&b, call.engine()?)?)
}

/// The product with a free module, such as a twist, keeps its embedding, as in Macaulay2. Any other
/// product is a cokernel.
fn tensor(a: &Module, b: &Module, engine: &Engine) -> Result<Module, Error> {
    let relations = if b.is_free() {
        a.relations().tensor(b.generators())?
    } else if a.is_free() {
        a.generators().tensor(b.relations())?
    } else {
        return a.tensor(b, engine);
    };
    Module::subquotient(a.ring(), &a.generators().tensor(b.generators())?, &relations)
}

/// `Ext^0` has the embedding of `Hom`.
pub(super) fn ext(a: &Module, index: usize, b: &Module, engine: &Engine) -> Result<Module, Error> {
    if index == 0 { a.hom(b, engine) } else { a.ext(index, b, engine) }
}

/// `Tor_0` has the embedding of `**`.
pub(super) fn tor(a: &Module, index: usize, b: &Module, engine: &Engine) -> Result<Module, Error> {
    if index == 0 { tensor(a, b, engine) } else { a.tor(index, b, engine) }
}

/// `Ext^i` or `Tor_i`, whose index is the first argument.
pub(super) fn derived(
    call: &mut Call,
    arguments: &[Value],
    functor: fn(&Module, usize, &Module, &Engine) -> Result<Module, Error>,
) -> CallResult {
    let [index, a, b] = arguments else { return Ok(None) };
    let index: u16 = call.number(index)?;
    let (ring, a, b) = pair(call, a, b)?;
    spend_on_product(call, &a, &b)?;
    call.module_value(ring, &functor(&a, index.into(), &b, call.engine()?)?)
}

pub(super) fn intersect(call: &mut Call, arguments: &[Value]) -> CallResult {
    let all = if let [list] = arguments { list.as_list().unwrap_or(arguments) } else { arguments };
    let [first @ Value::Module(module), others @ ..] = all else { return Ok(None) };
    let mut common = call.module(module.ring, first)?;
    for other in others {
        common = common.intersection(&call.module(module.ring, other)?, call.engine()?)?;
    }
    call.module_value(module.ring, &common)
}

/// The colon of a module by a module is an ideal, and the colon by an ideal is a module.
pub(super) fn colon(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Module(given), by] = arguments else { return Ok(None) };
    let ring = given.ring;
    let module = call.module(ring, value)?;
    if matches!(by, Value::Module(_)) {
        let colon = module.colon(&call.module(ring, by)?, call.engine()?)?;
        return call.ideal_value(ring, colon.polynomials());
    }
    let colon = module.colon_by_ideal(&call.ideal(ring, by)?, call.engine()?)?;
    call.module_value(ring, &colon)
}

pub(super) fn saturate(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([value @ Value::Module(given)] | [value @ Value::Module(given), _]) = arguments else {
        return Ok(None);
    };
    let by = call.ideal_or_variables(given.ring, arguments.get(1))?;
    let saturation = call.module(given.ring, value)?.saturate(&by, call.engine()?)?;
    call.module_value(given.ring, &saturation)
}

/// M/N, for any N in the free module around M.
fn quotient(module: &Module, by: &Module) -> Result<Module, Error> {
    if module.ambient() != by.ambient() {
        return Err(Error::Hypothesis("the two modules do not lie in one free module"));
    }
    let relations = by.generators().concatenate(module.relations())?;
    Module::subquotient(module.ring(), module.generators(), &relations)
}

pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let (ring, result) = match (symbol, a, b) {
        (":", Value::Module(_), _) => return colon(call, &[a.clone(), b.clone()]),
        ("+" | "++" | "**" | "/", Value::Module(_), Value::Module(_))
        | ("/", Value::Ideal(..), Value::Ideal(..)) => {
            let (ring, a, b) = pair(call, a, b)?;
            let result = match symbol {
                "+" => a.sum(&b, call.engine()?),
                "++" => a.direct_sum(&b),
                "/" => quotient(&a, &b),
                _ => {
                    spend_on_product(call, &a, &b)?;
                    tensor(&a, &b, call.engine()?)
                }
            };
            (ring, result?)
        }
        ("**", Value::Module(given), Value::Ring(ring)) if given.ring == *ring => {
            (*ring, call.module(*ring, a)?)
        }
        ("**", Value::Module(given), Value::Ring(ring)) => {
            call.session.check_within(*ring, given.ring, call.at)?;
            let presentation = call.module(given.ring, a)?.presentation(call.engine()?)?;
            (*ring, Module::cokernel(&call.ring(*ring)?, &presentation)?)
        }
        ("^", Value::Module(given), Value::Integer(_)) => {
            let module = call.module(given.ring, a)?;
            let copies = FreeModule::new(module.ring().ambient(), call.number::<u16>(b)?.into())?;
            let copies = Module::free(module.ring(), &copies)?;
            spend_on_product(call, &copies, &module)?;
            (given.ring, tensor(&copies, &module, call.engine()?)?)
        }
        ("/", Value::Module(free), _) if free.is_free() => return free_modulo_ideal(call, free, b),
        ("/", value @ Value::Module(given), by) | ("*", by, value @ Value::Module(given))
            if !matches!(by, Value::Matrix(..)) =>
        {
            let ring = given.ring;
            let module = call.module(ring, value)?;
            let by = Ideal::of_row(module.ring(), &call.matrix(ring, by)?)?;
            call.spend_on_vectors(
                by.generators().columns().len().saturating_mul(module.generators().columns().len()),
            )?;
            let multiple = module.times(&by, call.engine()?)?;
            (ring, if symbol == "*" { multiple } else { quotient(&module, &multiple)? })
        }
        _ => return Ok(None),
    };
    call.module_value(ring, &result)
}
