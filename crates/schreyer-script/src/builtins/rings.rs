//! Rings: their variables, monomials, quotients and maps.

use schreyer_homological::{FreeModule, Matrix, RingMap, monomials};
use schreyer_source::Coefficients;

use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{
    Exactness, Generators, MatrixValue, ModuleValue, RingId, RingMapValue, Shape, Value,
};
use crate::unexpanded::Basis;

const MAX_QUOTIENTS: usize = 64;

/// The variables, as a list.
pub(super) fn variable_list(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    let indices = 0..call.session.rings[ring].variables.len();
    Ok(Some(call.list(Shape::Braces, indices.map(|i| Value::Variable(ring, i)).collect())?))
}

/// The variables, as a matrix with one row.
pub(super) fn variable_row(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Ring(ring)] = *arguments else { return Ok(None) };
    let count = call.session.rings[ring].variables.len();
    call.spend_on_vectors(count)?;
    let variables = (0..count).map(|index| call.session.formulas.variable(index, call.at).into());
    Ok(Some(Value::Matrix(ring, MatrixValue::row(variables).into())))
}

/// A variable of the current ring, counted from 1.
pub(super) fn nth_variable(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [index] = arguments else { return Ok(None) };
    let index = call.session.index_from_one(index, call.at)?;
    let ring =
        call.session.current_ring.filter(|&id| index < call.session.rings[id].variables.len());
    Ok(Some(Value::Variable(ring.ok_or_else(|| call.error("there is no such variable"))?, index)))
}

/// `vars(0..3)` has the symbols a, b, c and d.
pub(super) fn letters(call: &mut Call, arguments: &[Value]) -> CallResult {
    if !arguments.iter().all(Value::is_integer) {
        return Ok(None);
    }
    let mut symbols = Vec::new();
    for index in arguments {
        let index: usize = call.number(index)?;
        let letter = ('a'..='z').chain('A'..='Z').nth(index);
        let name = letter.map_or_else(|| format!("x{}", index - 52), String::from);
        symbols.push(Value::Symbol(name.into(), call.at));
    }
    Ok(Some(call.list(Shape::Sequence, symbols)?))
}

pub(super) fn basis(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [degree, Value::Ring(id)] = arguments else { return Ok(None) };
    let ring = call.ring(*id)?;
    let degree = call.numbers(degree)?;
    let monomials = monomials::of_degree(&ring, &degree, call.engine()?.control())?;
    call.matrix_value(*id, &Matrix::from_generators(ring.ambient(), &monomials)?)
}

pub(super) fn map(call: &mut Call, arguments: &[Value]) -> CallResult {
    let &[Value::Ring(target), Value::Ring(source), ref given @ ..] = arguments else {
        return Ok(None);
    };
    let images = match given {
        [] => same_names(call, target, source),
        [row @ Value::Matrix(..)] => row.clone(),
        [list] if let Some(listed) = list.as_list() => {
            let spliced = listed.iter().flat_map(Value::arguments).cloned().collect();
            call.list(Shape::Sequence, spliced)?
        }
        _ => return Ok(None),
    };
    let images = call.matrix(target, &images)?;
    if images.target().rank() != 1 {
        return Err(call.error("the images of the variables are a matrix with one row"));
    }
    let images: Vec<_> = images.columns().iter().map(|column| column.component(0)).collect();
    let map = RingMap::new(&call.ring(target)?, &call.ring(source)?, &images, call.engine()?)?;
    Ok(Some(Value::RingMap(RingMapValue { target, source, map }.into())))
}

/// For each variable of the source, the one with its name in the target, or else 0.
fn same_names(call: &mut Call, target: RingId, source: RingId) -> Value {
    let session = &mut *call.session;
    let mut images = Vec::new();
    for name in &session.rings[source].variables {
        images.push(match session.rings[target].variables.get_index_of(name) {
            Some(index) => session.formulas.variable(index, call.at).into(),
            None => session.zero.clone(),
        });
    }
    Value::Ideal(target, Generators::new(images, Exactness::Exact))
}

/// The image of an element, an ideal or a matrix.
pub(super) fn apply_map(
    call: &mut Call,
    map: &RingMapValue,
    value: &Value,
) -> Result<Value, CallError> {
    const WANTED: &str = "a polynomial, an ideal or a matrix";
    if value.as_list().is_some() {
        return Err(call.wrong_type(value, WANTED));
    }
    let matrix = call.matrix(map.source, value)?;
    let mut image = map.map.apply_to_matrix(&matrix, call.engine()?)?;
    // Macaulay2 keeps the source too, if the degrees of both rings have one length.
    if image.ring().grading().rank() == matrix.ring().grading().rank() {
        let source = FreeModule::with_degrees(image.ring(), matrix.source().degrees())?;
        image = image.with_source(&source)?;
    }
    call.value_like(map.target, value, &image)?.ok_or_else(|| call.wrong_type(value, WANTED))
}

pub(super) fn kernel_of_map(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::RingMap(map)] = arguments else { return Ok(None) };
    call.ideal_value(map.source, map.map.kernel(call.engine()?)?.polynomials())
}

/// `ZZ/p`, `ZZ_(p)`, `R/I`, `R^n`, `R_i` and `1_R`.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    Ok(Some(match (symbol, a, b) {
        ("/" | "_", Value::Coefficients(k), Value::Integer(n)) if **k == Coefficients::Integers => {
            let k = match symbol {
                "/" => Coefficients::modulo(n.clone()),
                _ => Coefficients::prime("ZZ_", n.clone()).map(Coefficients::Localized),
            };
            Value::Coefficients(k.map_err(|cause| call.error(cause))?.into())
        }
        ("/", Value::Ring(ring), ideal) => quotient_ring(call, *ring, ideal)?,
        ("^", Value::Ring(ring), size) => free_module(call, *ring, size)?,
        ("_", Value::Ring(ring), Value::Integer(_)) => {
            let index =
                b.small().filter(|&i: &usize| i < call.session.rings[*ring].variables.len());
            Value::Variable(*ring, index.ok_or_else(|| call.error("there is no such entry"))?)
        }
        ("_", _, Value::Ring(ring)) => {
            Value::Polynomial(Some(*ring), call.session.element_of(*ring, a, call.at)?)
        }
        _ => return Ok(None),
    }))
}

fn quotient_ring(call: &mut Call, ring: RingId, ideal: &Value) -> Result<Value, CallError> {
    let Call { session, at } = call;
    let mut ancestors = std::iter::successors(Some(ring), |&id| session.rings[id].parent);
    if ancestors.nth(MAX_QUOTIENTS).is_some() {
        let cause = format!("quotient rings are nested more than {MAX_QUOTIENTS} deep");
        return Err(session.script.too_large(*at, cause).into());
    }
    let mut quotient = session.rings[ring].clone();
    for relation in session.generators_in(ring, ideal, *at)? {
        quotient.relations.push(session.formula(&relation));
    }
    quotient.parent = Some(ring);
    quotient.offset = *at;
    session.budget.spend(quotient.relations.len(), *at)?;
    Ok(Value::Ring(session.add_ring(quotient)?))
}

/// `R^3`, or `R^{0, -1}`, whose numbers are minus the degrees.
fn free_module(call: &mut Call, ring: RingId, size: &Value) -> Result<Value, CallError> {
    let basis = if size.items(Shape::Braces).is_some() {
        let mut degrees = call.session.degrees::<i64>(size, call.at)?;
        degrees.iter_mut().flatten().for_each(|twist| *twist = twist.saturating_neg());
        Basis::Degrees(degrees)
    } else {
        let rank = call.number(size)?;
        call.spend_on_vectors(rank)?;
        Basis::Rank(rank)
    };
    Ok(ModuleValue::new(ring, ModuleKind::Cokernel, MatrixValue::new(basis, Vec::new())).into())
}
