//! Maps between modules that need not be free. A map between free modules is a matrix.

use schreyer_homological::{Engine, Error, Matrix, Module, ModuleMap};

use super::call::{Call, CallError, CallResult};
use super::matrices::on_generators;
use super::{complexes, matrix_constructors};
use crate::runtime::{RingId, Value};

/// A matrix or a map of modules, as a map.
pub(super) fn as_map(
    call: &mut Call,
    value: &Value,
) -> Result<Option<(RingId, ModuleMap)>, CallError> {
    Ok(match value {
        Value::ModuleMap(ring, map) => Some((*ring, ModuleMap::clone(map))),
        Value::Matrix(id, _) => {
            let (ring, matrix) = (call.ring(*id)?, call.matrix(*id, value)?);
            let target = Module::free(&ring, matrix.target())?;
            let source = Module::free(&ring, matrix.source())?;
            Some((*id, ModuleMap::new(&target, &source, &matrix, call.engine()?)?))
        }
        _ => None,
    })
}

/// The free module on the generators of a module.
fn cover_of(call: &mut Call, ring: RingId, module: &Module) -> Result<Value, CallError> {
    let cover = Module::free(module.ring(), module.generators().source())?;
    Ok(call.module_value(ring, &cover)?.unwrap_or(Value::Null))
}

/// `map(M, N, entries)`, where a module is not free. The entries are those of a map between the covers.
pub(super) fn map(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [target @ Value::Module(own), source, entries] = arguments else { return Ok(None) };
    let is_free = |value: &Value| !matches!(value, Value::Module(module) if !module.is_free());
    if is_free(target) && is_free(source) && !matches!(entries, Value::ModuleMap(..)) {
        return Ok(None);
    }
    let ring = own.ring;
    let target = call.module(ring, target)?;
    let stated =
        matches!(source, Value::Module(_)).then(|| call.module(ring, source)).transpose()?;
    if entries.is_element()
        && entries.small() != Some(0)
        && stated.as_ref().is_none_or(|source| source.generators() != target.generators())
    {
        return Err(
            call.error("a polynomial is a map only between modules with the same generators")
        );
    }
    let columns = match &stated {
        Some(module) => cover_of(call, ring, module)?,
        None => source.clone(),
    };
    let covers = [cover_of(call, ring, &target)?, columns, on_generators(call, entries)?];
    let Some(matrix) = matrix_constructors::map(call, &covers)? else { return Ok(None) };
    let matrix = call.matrix(ring, &matrix)?;
    let source = stated.map_or_else(|| Module::free(target.ring(), matrix.source()), Ok)?;
    let map = ModuleMap::new(&target, &source, &matrix, call.engine()?)?;
    call.map_value(ring, map)
}

/// `id_M`, of a module or a complex.
pub(super) fn identity(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Module(own)] = arguments else {
        return complexes::identity(call, arguments);
    };
    let module = call.module(own.ring, value)?;
    let matrix = Matrix::identity(module.generators().source())?;
    let map = ModuleMap::new(&module, &module, &matrix, call.engine()?)?;
    call.map_value(own.ring, map)
}

pub(super) fn induced(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [target @ Value::Module(own), source @ Value::Module(_)] = arguments else {
        return Ok(None);
    };
    let (target, source) = (call.module(own.ring, target)?, call.module(own.ring, source)?);
    let map = ModuleMap::induced(&target, &source, call.engine()?)?;
    call.map_value(own.ring, map)
}

/// A module that belongs to a map, such as its kernel.
pub(super) fn module_of(
    call: &mut Call,
    arguments: &[Value],
    part: fn(&ModuleMap, &Engine) -> Result<Module, Error>,
) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let Some((ring, map)) = as_map(call, value)? else { return Ok(None) };
    call.module_value(ring, &part(&map, call.engine()?)?)
}

/// Whether the kernel or the cokernel is zero.
pub(super) fn vanishes(
    call: &mut Call,
    arguments: &[Value],
    part: fn(&ModuleMap, &Engine) -> Result<Module, Error>,
) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let Some((_, map)) = as_map(call, value)? else { return Ok(None) };
    Ok(Some(Value::Boolean(part(&map, call.engine()?)?.is_zero(call.engine()?)?)))
}

/// The source or the target of a map of any kind.
pub(super) fn end(call: &mut Call, arguments: &[Value], is_source: bool) -> CallResult {
    Ok(Some(match arguments {
        [Value::RingMap(map)] => {
            call.session.ring_value(if is_source { map.source } else { map.target })
        }
        [Value::ChainMap(ring, map)] => {
            complexes::value(*ring, if is_source { map.source() } else { map.target() }.clone())
        }
        [Value::Differential(ring, complex)] => Value::Complex(*ring, complex.clone()),
        _ if is_source => return module_of(call, arguments, |map, _| Ok(map.source().clone())),
        _ => return module_of(call, arguments, |map, _| Ok(map.target().clone())),
    }))
}

pub(super) fn cover(call: &mut Call, arguments: &[Value]) -> CallResult {
    match arguments {
        [value @ Value::Module(own)] => {
            let module = call.module(own.ring, value)?;
            cover_of(call, own.ring, &module).map(Some)
        }
        [map @ (Value::Matrix(..) | Value::ModuleMap(..))] => on_generators(call, map).map(Some),
        _ => Ok(None),
    }
}

/// `super`: the ambient module modulo the relations, or a map followed by the inclusion into that.
pub(super) fn enlarged(call: &mut Call, arguments: &[Value]) -> CallResult {
    let whole = |module: &Module| Module::cokernel(module.ring(), module.relations());
    let [value] = arguments else { return Ok(None) };
    if let Value::Module(own) = value {
        let module = whole(&call.module(own.ring, value)?)?;
        return call.module_value(own.ring, &module);
    }
    let Some((ring, map)) = as_map(call, value)? else { return Ok(None) };
    let images = map.target().generators().compose(map.matrix())?;
    let images = map.target().ring().reduce(&images, call.engine()?)?;
    let map = ModuleMap::new(&whole(map.target())?, map.source(), &images, call.engine()?)?;
    call.map_value(ring, map)
}

/// `basis(d, M)`, `basis(low, high, M)` or `basis M`: a map onto a basis over the coefficients.
pub(super) fn basis(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some((value @ (Value::Ring(_) | Value::Ideal(..) | Value::Module(_)), bounds)) =
        arguments.split_last()
    else {
        return Ok(None);
    };
    let degrees: Vec<Option<Vec<i64>>> = match bounds {
        [] => vec![None],
        [degree] => vec![Some(call.numbers(degree)?)],
        [low, high] => {
            let range = call.number::<i16>(low)?..=call.number(high)?;
            range.map(|degree| Some(vec![degree.into()])).collect()
        }
        _ => return Ok(None),
    };
    let ring = call.ring_of([value])?;
    let module = call.module(ring, value)?;
    let mut columns = Vec::new();
    for degree in degrees {
        columns
            .extend(module.vector_space_basis(degree.as_deref(), call.engine()?)?.into_columns());
        call.spend(columns.len())?;
    }
    // Macaulay2 lists the multiples of each generator as words in the variables, in alphabetical order.
    columns.sort_by_cached_key(|column| {
        column.leading_term().map(|lead| {
            let last = lead.exponents.iter().rposition(|&e| e > 0).map_or(0, |i| i + 1);
            let runs = lead.exponents[..last].iter().enumerate().filter(|(_, e)| **e > 0);
            // Of two words with a run of one variable, one that ends there comes first, and then the
            // one with the longer run.
            let runs =
                runs.map(|(i, &e)| (i, i + 1 < last, if i + 1 < last { u32::MAX - e } else { e }));
            (lead.position, runs.collect::<Vec<_>>())
        })
    });
    let matrix = Matrix::new(module.generators().source(), columns)?;
    let source = Module::free(module.ring(), matrix.source())?;
    let map = ModuleMap::new(&module, &source, &matrix, call.engine()?)?;
    call.map_value(ring, map)
}

/// The kernel of the first map modulo the image of the second.
pub(super) fn homology(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [second, first] = arguments else { return Ok(None) };
    let (Some((ring, second)), Some((_, first))) = (as_map(call, second)?, as_map(call, first)?)
    else {
        return Ok(None);
    };
    call.module_value(ring, &second.homology(&first, call.engine()?)?)
}

/// The composite of two maps, of which one is not a matrix.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    if !matches!((symbol, a, b), ("*", Value::ModuleMap(..), _) | ("*", _, Value::ModuleMap(..))) {
        return Ok(None);
    }
    let (Some((ring, second)), Some((_, first))) = (as_map(call, a)?, as_map(call, b)?) else {
        return Ok(None);
    };
    let composite = second.compose(&first, call.engine()?)?;
    call.map_value(ring, composite)
}

/// The map between the resolutions of the source and the target.
pub(super) fn resolution(call: &mut Call, value: &Value, length: Option<usize>) -> CallResult {
    let Some((ring, map)) = as_map(call, value)? else { return Ok(None) };
    Ok(Some(Value::ChainMap(ring, map.resolution(&call.engine()?.with_length(length))?.into())))
}
