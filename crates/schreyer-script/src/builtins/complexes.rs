//! Resolutions and other complexes, and maps between them.

use std::collections::BTreeMap;
use std::ops::Range;

use schreyer_homological::{ChainComplex, ChainMap, FreeModule, Module, ModuleMap};

use super::betti;
use super::call::{Call, CallError, CallResult};
use crate::ScriptLimits;
use crate::runtime::{ComplexValue, PendingResolution, RingId, Shape, Value};

pub(super) fn value(ring: RingId, complex: ChainComplex) -> Value {
    Value::Complex(ring, ComplexValue::from(complex).into())
}

pub(super) fn resolution(
    call: &mut Call,
    subject: &Value,
    function: &'static str,
    limits: ScriptLimits,
    obstacle: Option<&'static str>,
) -> Result<Value, CallError> {
    let pending = PendingResolution {
        obstacle,
        ..PendingResolution::new(call.subject(subject)?, function, limits)
    };
    Ok(Value::Complex(call.ring_of([subject])?, ComplexValue::Resolution(pending).into()))
}

/// The complex with all its maps. Those of a resolution are computed here, once.
pub(super) fn maps(call: &mut Call, complex: &ComplexValue) -> Result<ChainComplex, CallError> {
    let pending = match complex {
        ComplexValue::Computed { complex, .. } => return Ok(complex.clone()),
        ComplexValue::Resolution(pending) => pending,
    };
    if let Some(maps) = pending.maps.get() {
        return Ok(maps.clone());
    } else if pending.limits.resolution_degree.is_some() {
        return Err(call.error("the maps of a resolution with `DegreeLimit` are not supported"));
    } else if !betti::is_minimal(&pending.module) {
        call.note("this module is not graded or not over a field, so its resolution is not minimal, and may have other ranks than in the script's own system");
    }
    let maps = pending.module.resolution(&call.engine()?.with_length(pending.limits.length))?;
    Ok(pending.maps.get_or_init(|| maps).clone())
}

/// A resolution whose modules follow from its Betti numbers.
fn minimal_resolution(complex: &ComplexValue) -> Option<&PendingResolution> {
    match complex {
        ComplexValue::Resolution(pending) if betti::is_minimal(&pending.module) => Some(pending),
        _ => None,
    }
}

/// The number of generators at each index where it is not zero.
pub(super) fn ranks(
    call: &mut Call,
    complex: &ComplexValue,
) -> Result<BTreeMap<i64, u64>, CallError> {
    let mut ranks = BTreeMap::new();
    if let Some(pending) = minimal_resolution(complex) {
        for ((index, _), count) in betti::of_resolution(call, pending)? {
            *ranks.entry(*index).or_default() += count;
        }
    } else {
        let complex = maps(call, complex)?;
        for index in complex.indices() {
            ranks.insert(index, complex.differential(index)?.columns().len() as u64);
        }
        ranks.retain(|_, rank| *rank > 0);
    }
    Ok(ranks)
}

/// The indices that are printed. Macaulay2's `res` has a zero module after the last, unless its length is
/// limited.
pub(super) fn shown(call: &mut Call, complex: &ComplexValue) -> Result<Range<i64>, CallError> {
    let pending = match complex {
        ComplexValue::Computed { shown, .. } => return Ok(shown.clone()),
        ComplexValue::Resolution(pending) => pending,
    };
    let last = ranks(call, complex)?.last_key_value().map_or(0, |(index, _)| *index);
    let limit =
        pending.limits.length.unwrap_or(pending.module.ring().ambient().variable_count() + 1);
    let has_zero = pending.function != "freeResolution" && (last as usize) < limit;
    Ok(0..last + 1 + i64::from(has_zero))
}

/// Fails if the script's own system has a resolution that depends on its algorithm.
fn check_no_obstacle(call: &mut Call, complex: &ComplexValue) -> Result<(), CallError> {
    match complex {
        ComplexValue::Resolution(PendingResolution { obstacle: Some(_), .. }) => {
            betti::of_complex(call, complex).map(drop)
        }
        _ => Ok(()),
    }
}

pub(super) fn length(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Complex(_, complex)] = arguments else { return Ok(None) };
    check_no_obstacle(call, complex)?;
    let ranks = ranks(call, complex)?;
    let ends = ranks.keys().next().zip(ranks.keys().next_back());
    Ok(Some(ends.map_or(0, |(first, last)| last - first).into()))
}

/// `min C` or `max C`.
pub(super) fn end(call: &mut Call, arguments: &[Value], is_last: bool) -> CallResult {
    let [Value::Complex(_, complex)] = arguments else { return Ok(None) };
    check_no_obstacle(call, complex)?;
    let shown = shown(call, complex)?;
    Ok(Some(if is_last { shown.end - 1 } else { shown.start }.into()))
}

/// The module at an index. For a minimal resolution the Betti numbers give it.
fn module(call: &mut Call, complex: &ComplexValue, index: i64) -> Result<Module, CallError> {
    check_no_obstacle(call, complex)?;
    let Some(pending) = minimal_resolution(complex) else {
        return Ok(maps(call, complex)?.module(index)?);
    };
    let (ring, generators) = (pending.module.ring(), pending.module.generators().source());
    let mut degrees = Vec::new();
    for ((_, degree), &count) in
        betti::of_resolution(call, pending)?.iter().filter(|b| b.0.0 == index)
    {
        call.spend(count as usize)?;
        degrees.extend(std::iter::repeat_n(degree, count as usize));
    }
    Ok(match index {
        0 if degrees.len() == generators.rank() => Module::free(ring, generators)?,
        0 => maps(call, complex)?.module(0)?,
        _ => Module::free(ring, &FreeModule::with_degrees(ring.ambient(), degrees)?)?,
    })
}

pub(super) fn differential(
    call: &mut Call,
    ring: RingId,
    complex: &ComplexValue,
    index: i64,
) -> CallResult {
    check_no_obstacle(call, complex)?;
    let complex = maps(call, complex)?;
    let matrix = complex.differential(index)?;
    if complex.is_free() {
        return call.matrix_value(ring, &matrix);
    }
    let map = ModuleMap::new(
        &complex.module(index - 1)?,
        &complex.module(index)?,
        &matrix,
        call.engine()?,
    )?;
    call.map_value(ring, map)
}

/// The complex of some matrices, of which the first goes from index 1 to index 0.
pub(super) fn of_matrices(call: &mut Call, arguments: &[Value]) -> CallResult {
    let all = if let [list] = arguments { list.as_list().unwrap_or(arguments) } else { arguments };
    match all {
        [complex @ Value::Complex(..)] => return Ok(Some(complex.clone())),
        _ if all.is_empty() || !all.iter().all(|map| matches!(map, Value::Matrix(..))) => {
            return Ok(None);
        }
        _ => {}
    }
    let ring = call.ring_of(all)?;
    let maps = all.iter().map(|map| call.matrix(ring, map)).collect::<Result<Vec<_>, _>>()?;
    Ok(Some(value(ring, ChainComplex::new(&call.ring(ring)?, &maps, call.engine()?)?)))
}

pub(super) fn koszul(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [row @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    let row = call.matrix(*ring, row)?;
    call.spend_on_vectors(1 << row.columns().len().min(30))?;
    Ok(Some(value(*ring, ChainComplex::koszul(&call.ring(*ring)?, &row)?)))
}

/// `dual C`, or `Hom(C, M)`.
pub(super) fn hom(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([Value::Complex(ring, own)] | [Value::Complex(ring, own), _]) = arguments else {
        return Ok(None);
    };
    check_no_obstacle(call, own)?;
    let mut complex = maps(call, own)?.dual()?;
    if let Some(module) = arguments.get(1) {
        complex = complex.tensor_module(&call.module(*ring, module)?)?;
    }
    let Range { start, end } = shown(call, own)?;
    Ok(Some(Value::Complex(
        *ring,
        ComplexValue::Computed { complex, shown: 1 - end..1 - start }.into(),
    )))
}

/// `HH_i C`, which is `homology(i, C)`; with `sign` −1 it is `HH^i C`.
pub(super) fn homology(call: &mut Call, arguments: &[Value], sign: i64) -> CallResult {
    let [index, Value::Complex(ring, complex)] = arguments else { return Ok(None) };
    let index = sign * i64::from(call.number::<i32>(index)?);
    let homology = maps(call, complex)?.homology(index, call.engine()?)?;
    call.module_value(*ring, &homology)
}

pub(super) fn identity(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Complex(ring, complex)] = arguments else { return Ok(None) };
    Ok(Some(Value::ChainMap(*ring, ChainMap::identity(&maps(call, complex)?)?.into())))
}

/// `extend(D, C, f)`: a map from C to D that is f at index 0.
pub(super) fn extend(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Complex(ring, target), Value::Complex(_, source), start] = arguments else {
        return Ok(None);
    };
    let (target, source) = (maps(call, target)?, maps(call, source)?);
    let map = ChainMap::extend(&target, &source, &call.matrix(*ring, start)?, call.engine()?)?;
    Ok(Some(Value::ChainMap(*ring, map.into())))
}

pub(super) fn cone(_: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::ChainMap(ring, map)] = arguments else { return Ok(None) };
    Ok(Some(value(*ring, map.cone()?)))
}

/// `C_i`, `C^i`, `C.dd_i`, `f_i`, `C[n]`, `**` and `++`.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let index = b.small::<i32>().map(i64::from);
    let (ring, result) = match (symbol, a, b) {
        ("_" | "^", Value::Complex(ring, complex), _) if let Some(index) = index => {
            let module = module(call, complex, if symbol == "_" { index } else { -index })?;
            return call.module_value(*ring, &module);
        }
        ("_", Value::Differential(ring, complex), _) if let Some(index) = index => {
            return differential(call, *ring, complex, index);
        }
        ("_", Value::ChainMap(ring, map), _) if let Some(index) = index => {
            return call.matrix_value(*ring, &map.matrix(index)?);
        }
        ("SPACE", Value::Complex(ring, own), _) if let Some([by]) = b.items(Shape::Array) => {
            let by = i64::from(call.number::<i32>(by)?);
            let (complex, shown) = (maps(call, own)?.shift(by)?, shown(call, own)?);
            let shifted =
                ComplexValue::Computed { complex, shown: shown.start - by..shown.end - by };
            return Ok(Some(Value::Complex(*ring, shifted.into())));
        }
        ("++", Value::Complex(ring, a), Value::Complex(_, b)) => {
            let complex = maps(call, a)?.direct_sum(&maps(call, b)?)?;
            let (a, b) = (shown(call, a)?, shown(call, b)?);
            let sum =
                ComplexValue::Computed { complex, shown: a.start.min(b.start)..a.end.max(b.end) };
            return Ok(Some(Value::Complex(*ring, sum.into())));
        }
        ("**", Value::Complex(ring, a), Value::Complex(_, b)) => {
            let (a, b) = (maps(call, a)?, maps(call, b)?);
            (*ring, a.tensor(&b, call.engine()?)?)
        }
        ("**", Value::Complex(own, complex), Value::Ring(ring)) => {
            call.session.check_within(*ring, *own, call.at)?;
            (*ring, maps(call, complex)?.over(&call.ring(*ring)?, call.engine()?)?)
        }
        ("**", Value::Complex(ring, complex), module @ Value::Module(_)) => {
            (*ring, maps(call, complex)?.tensor_module(&call.module(*ring, module)?)?)
        }
        _ => return Ok(None),
    };
    Ok(Some(value(ring, result)))
}

/// Each map and each complex has been checked when it was made.
pub(super) fn is_well_defined(_: &mut Call, arguments: &[Value]) -> CallResult {
    let is_checked = matches!(
        arguments,
        [Value::Complex(..) | Value::Matrix(..) | Value::ModuleMap(..) | Value::RingMap(_)]
    );
    Ok(is_checked.then_some(Value::Boolean(true)))
}
