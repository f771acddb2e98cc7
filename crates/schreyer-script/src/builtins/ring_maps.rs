//! Maps between rings, and substitution.

use schreyer_homological::{
    ChainComplex, FreeModule, Matrix, Module, Polynomial, QuotientRing, RingMap, matrices,
};

use schreyer_source::Coefficients;

use super::call::{Call, CallError, CallResult};
use super::complexes;
use crate::ModuleKind;
use crate::runtime::{RingId, RingMapValue, Shape, Value};

/// For each variable of the source, the one with its name in the target, or else 0.
pub(super) fn same_names(
    call: &mut Call,
    target: RingId,
    source: RingId,
) -> Result<Vec<Polynomial>, CallError> {
    let ambient = call.ring(target)?.ambient().clone();
    let (variables, zero) =
        (ambient.variables(), FreeModule::new(&ambient, 1)?.zero().component(0));
    let names = &call.session.rings[source].variables;
    call.session.budget.spend_on_vectors(names.len(), call.at)?;
    Ok(names
        .iter()
        .map(|name| ambient.index_of(name).map_or(&zero, |i| &variables[i]).clone())
        .collect())
}

/// The pairs of a list such as `{x => 1, y => z}`, or of one such option.
fn replacements(listed: &Value) -> Option<Vec<&[Value]>> {
    let items = listed.spliced().unwrap_or_else(|| vec![listed]);
    items.into_iter().map(|item| item.items(Shape::Option)).collect()
}

/// The images of the variables that a matrix, a list or some replacements give. A variable that is not
/// replaced goes to the one with its name.
fn images(
    call: &mut Call,
    target: RingId,
    source: RingId,
    given: &Value,
) -> Result<Vec<Polynomial>, CallError> {
    if let Some(pairs) = replacements(given).filter(|pairs| !pairs.is_empty()) {
        let mut images = same_names(call, target, source)?;
        for pair in pairs {
            let names = &call.session.rings[source].variables;
            let variable = match &pair[0] {
                Value::Symbol(name, _) => names.get_index_of(&**name),
                Value::Variable(own, i) => {
                    names.get_index_of(&call.session.rings[*own].variables[*i])
                }
                _ => None,
            };
            let variable =
                variable.ok_or_else(|| call.wrong_type(&pair[0], "a variable before `=>`"))?;
            images[variable] = call.polynomial(target, &pair[1])?;
        }
        return Ok(images);
    }
    let row = match given.spliced() {
        Some(items) => call.list(Shape::Sequence, items.into_iter().cloned().collect())?,
        None => given.clone(),
    };
    let row = call.matrix(target, &row)?;
    if row.target().rank() != 1 {
        return Err(call.error("the images of the variables are a matrix with one row"));
    }
    Ok(row.columns().iter().map(|column| column.component(0)).collect())
}

/// `map(S, R)`, perhaps with the images.
pub(super) fn map(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [target, Value::Ring(source), given @ ..] = arguments else { return Ok(None) };
    let Some(target) = call.session.as_ring(target, call.at)? else { return Ok(None) };
    let images = match given {
        [] => same_names(call, target, *source)?,
        [given @ (Value::Matrix(..) | Value::List(_))] if given.option().is_none() => {
            images(call, target, *source, given)?
        }
        _ => return Ok(None),
    };
    let map = RingMap::new(&call.ring(target)?, &call.ring(*source)?, &images, call.engine()?)?;
    Ok(Some(Value::RingMap(RingMapValue { target, source: *source, map }.into())))
}

/// The matrix of the images of the entries. As in Macaulay2, the source keeps its degrees too, if those of
/// both rings have one length.
fn image_of_matrix(call: &mut Call, map: &RingMap, matrix: &Matrix) -> Result<Matrix, CallError> {
    let matrix = matrices::with_coefficients(matrix, map.source().ambient().coefficients())?;
    let image = map.apply_to_matrix(&matrix, call.engine()?)?;
    if image.ring().grading().rank() != matrix.ring().grading().rank() {
        return Ok(image);
    }
    let source = FreeModule::with_degrees(image.ring(), matrix.source().degrees())?;
    Ok(image.with_source(&source)?)
}

/// The image of an element, an ideal, a matrix, a module or a complex.
pub(super) fn apply(call: &mut Call, map: &RingMapValue, value: &Value) -> CallResult {
    const WANTED: &str = "a polynomial, an ideal, a matrix, a module or a complex";
    let RingMapValue { target, source, ref map } = *map;
    match value {
        Value::List(_) | Value::Ring(_) => Err(call.wrong_type(value, WANTED)),
        Value::Module(module) => {
            call.session.check_within(source, module.ring, call.at)?;
            let columns = call.columns(source, &module.columns)?;
            let columns = image_of_matrix(call, map, &columns)?;
            let image = match (module.kind, &module.relations) {
                (ModuleKind::Image, _) => {
                    let image = call.submodule_value(target, &columns)?;
                    return Ok(Some(image.with_exactness(module.exactness)));
                }
                (_, None) => Module::cokernel(map.target(), &columns)?,
                (_, Some(relations)) => {
                    let relations = call.columns(source, relations)?;
                    Module::subquotient(
                        map.target(),
                        &columns,
                        &image_of_matrix(call, map, &relations)?,
                    )?
                }
            };
            call.module_value(target, &image)
        }
        Value::Complex(ring, complex) => {
            call.session.check_within(source, *ring, call.at)?;
            let complex = complexes::maps(call, complex)?;
            if !complex.is_free() {
                return Err(call.error("a ring map needs a complex of free modules"));
            }
            let (first, mut images) = (complex.indices().start, Vec::new());
            for index in first + 1..=complex.indices().end {
                images.push(image_of_matrix(call, map, &complex.differential(index)?)?);
            }
            // Each shift changes the sign of the differentials, so an odd one is made up for.
            let images: Vec<_> =
                images.into_iter().map(|d| if first % 2 == 0 { d } else { -&d }).collect();
            let image = ChainComplex::new(map.target(), &images, call.engine()?)?.shift(-first)?;
            Ok(Some(complexes::value(target, image)))
        }
        _ => {
            let matrix = call.matrix(source, value)?;
            let image = image_of_matrix(call, map, &matrix)?;
            call.value_like(target, value, &image)
        }
    }
}

/// Puts the images in place of the variables, whether or not they satisfy the relations of the source.
/// The coefficients go to those of the target.
pub(super) fn evaluate(
    call: &mut Call,
    value: &Value,
    (target, source): (RingId, RingId),
    images: &[Polynomial],
) -> CallResult {
    let mut ring = call.ring(target)?;
    if !call.session.reduces_elements {
        ring = QuotientRing::new(ring.ambient())?;
    }
    let ambient = call.ring(source)?.ambient().with_coefficients(ring.ambient().coefficients());
    let map = RingMap::new(&ring, &QuotientRing::new(&ambient)?, images, call.engine()?)?;
    apply(call, &RingMapValue { target, source, map }, value)
}

/// `sub(x, R)`, `sub(x, A)` with the images in a matrix, or `sub(x, {y => f, …})`.
pub(super) fn substitute(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, given] = arguments else { return Ok(None) };
    let source = call.ring_of([value])?;
    if let Some(target) = call.session.as_ring(given, call.at)? {
        let images = same_names(call, target, source)?;
        return evaluate(call, value, (target, source), &images);
    }
    let scalars = call.session.rings[source].coefficients.clone();
    let numbers = call.session.ring_of_numbers(&scalars, call.at)?;
    let mut target = None;
    match (given, replacements(given)) {
        (Value::Matrix(own, _), _) => {
            if call.session.rings[*own].coefficients == Coefficients::Integers
                && !matches!(scalars, Coefficients::Integers | Coefficients::Field(0))
            {
                return Err(call.error("with a matrix of integers Macaulay2 computes in ZZ: write `matrix(k, …)` for a point over k"));
            }
            target = Some(*own);
        }
        (_, Some(pairs)) => {
            if pairs.len() < call.session.rings[source].variables.len() {
                target = Some(source);
            }
            for pair in pairs {
                call.session.element(&pair[1], &mut target, call.at)?;
            }
        }
        _ => return Ok(None),
    }
    // Numbers alone are taken as coefficients, if they can be.
    let is_contained = |id: RingId| call.session.descends(numbers, id);
    let target = target.filter(|&id| !is_contained(id)).unwrap_or(numbers);
    let images = images(call, target, source, given)?;
    evaluate(call, value, (target, source), &images)
}

/// `promote(x, R)`, into a quotient of the ring of x or a ring that contains its numbers.
pub(super) fn promote(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, ring] = arguments else { return Ok(None) };
    let Some(target) = call.session.as_ring(ring, call.at)? else { return Ok(None) };
    let source = call.ring_of([value])?;
    call.session.check_within(target, source, call.at)?;
    substitute(call, arguments)
}

/// `lift(x, R)`, from a quotient of R. A polynomial that goes to a ring of numbers must be constant.
pub(super) fn lift(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, ring] = arguments else { return Ok(None) };
    let Some(target) = call.session.as_ring(ring, call.at)? else { return Ok(None) };
    let source = call.ring_of([value])?;
    call.session.check_within(source, target, call.at)?;
    let matrix = call.matrix(source, value)?;
    let mut terms = matrix.columns().iter().flat_map(|column| column.terms());
    if call.session.is_ring_of_numbers(target) && terms.any(|t| t.exponents.iter().any(|&e| e > 0))
    {
        return Err(call.error("only a constant can be lifted to the coefficients"));
    }
    let lifted = substitute(call, arguments)?;
    let (Some(ideal @ Value::Ideal(..)), false) =
        (&lifted, call.session.is_ring_of_numbers(target))
    else {
        return Ok(lifted);
    };
    // The lift of an ideal is its whole preimage.
    let relations =
        call.ring(source)?.relations().columns().iter().map(|c| c.component(0)).collect();
    let relations = call.ideal_value(target, relations)?.unwrap_or(Value::Null);
    Ok(Some(call.binary("+", ideal, &relations)?))
}

pub(super) fn kernel(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::RingMap(map)] = arguments else { return Ok(None) };
    call.ideal_value(map.source, map.map.kernel(call.engine()?)?.polynomials())
}

pub(super) fn preimage(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::RingMap(map), ideal] = arguments else { return Ok(None) };
    let preimage = map.map.preimage(&call.ideal(map.target, ideal)?, call.engine()?)?;
    call.ideal_value(map.source, preimage.polynomials())
}

/// `f * g`; `f ** M`; and a matrix `**` a ring.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    match (symbol, a, b) {
        ("*", Value::RingMap(second), Value::RingMap(first)) => {
            let map = second.map.compose(&first.map, call.engine()?)?;
            Ok(Some(Value::RingMap(
                RingMapValue { target: second.target, source: first.source, map }.into(),
            )))
        }
        ("**", Value::RingMap(map), Value::Module(_)) => {
            let presentation = call.module(map.source, b)?.presentation(call.engine()?)?;
            let image = image_of_matrix(call, &map.map, &presentation)?;
            call.module_value(map.target, &Module::cokernel(map.map.target(), &image)?)
        }
        ("**", Value::Matrix(..), Value::Ring(_) | Value::Coefficients(_)) => {
            promote(call, &[a.clone(), b.clone()])
        }
        ("**", Value::ModuleMap(own, _), Value::Ring(ring)) if own == ring => Ok(Some(a.clone())),
        _ => Ok(None),
    }
}

pub(super) fn is_injective(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(kernel) = kernel(call, arguments)? else { return Ok(None) };
    Ok(Some(call.binary("==", &kernel, &Value::Integer(0.into()))?))
}
