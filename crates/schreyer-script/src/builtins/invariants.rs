//! Macaulay2's numerical invariants of rings, ideals and modules. Unless a function says otherwise, an
//! ideal I stands for R/I.

use schreyer_homological::{Engine, Error, Matrix, Module, Vector};

use super::betti;
use super::call::{Call, CallError, CallResult};
use super::modules;
use crate::ModuleKind;
use crate::runtime::{BettiSource, Shape, Tally, Value};

/// The module of the sole argument, if that is a ring, an ideal, a module, a variety or a sheaf.
fn subject(call: &mut Call, arguments: &[Value]) -> Result<Option<Module>, CallError> {
    match arguments {
        [
            value @ (Value::Ring(_) | Value::Coefficients(_) | Value::Ideal(..) | Value::Module(_)),
        ]
        | [value @ (Value::Variety(_) | Value::Sheaf(..))] => call.subject(value).map(Some),
        _ => Ok(None),
    }
}

/// The zero module has the dimension −1. A projective variety has one less than its ring.
pub(super) fn dimension(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(module) = subject(call, arguments)? else { return Ok(None) };
    let dimension = module.dimension(call.engine()?)?.map_or(-1, |dimension| dimension as i64);
    let is_projective = matches!(arguments, [Value::Variety(_) | Value::Sheaf(..)]);
    Ok(Some((dimension - i64::from(is_projective)).max(-1).into()))
}

/// That of a quotient ring or a variety is in the polynomial ring.
pub(super) fn codimension(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(module) = subject(call, arguments)? else { return Ok(None) };
    let Some(dimension) = module.dimension(call.engine()?)? else {
        return Ok(Some(Value::Infinity { is_negative: false }));
    };
    let whole = match arguments {
        [Value::Ring(_) | Value::Variety(_)] => module.ring().ambient().variable_count(),
        _ => {
            let ring = call.ring_of(arguments)?;
            call.subject(&Value::Ring(ring))?.dimension(call.engine()?)?.unwrap_or(0)
        }
    };
    Ok(Some((whole - dimension).into()))
}

pub(super) fn degree(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(module) = subject(call, arguments)? else { return Ok(None) };
    Ok(Some(Value::Integer(module.degree(call.engine()?)?)))
}

/// The length of a module. For a weighted grading it is not the degree.
pub(super) fn length(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Module(_)] = arguments else { return Ok(None) };
    let module = call.subject(value)?;
    if module.dimension(call.engine()?)? > Some(0) {
        return Ok(Some(Value::Infinity { is_negative: false }));
    }
    Ok(Some(module.vector_space_basis(None, call.engine()?)?.columns().len().into()))
}

fn degree_list<D: AsRef<[i64]>>(
    call: &mut Call,
    degrees: impl Iterator<Item = D>,
) -> Result<Value, CallError> {
    let items = degrees.map(|degree| call.integers(Shape::Braces, degree.as_ref()));
    let items = items.collect::<Result<_, _>>()?;
    Ok(call.list(Shape::Braces, items)?)
}

/// The degrees of the variables or the generators. A matrix has those of its target and of its source.
pub(super) fn degrees(call: &mut Call, arguments: &[Value]) -> CallResult {
    Ok(Some(match arguments {
        [Value::Ring(ring)] => {
            let grading = call.session.rings[*ring].grading.clone();
            degree_list(
                call,
                grading.degrees().map(|d| d.into_iter().map(i64::from).collect::<Vec<_>>()),
            )?
        }
        [value @ (Value::Ideal(..) | Value::Module(_))] => {
            let ring = call.ring_of(arguments)?;
            let module = call.module(ring, value)?;
            degree_list(call, module.generators().source().degrees())?
        }
        [value @ Value::Matrix(ring, _)] => {
            let matrix = call.matrix(*ring, value)?;
            let both = vec![
                degree_list(call, matrix.target().degrees())?,
                degree_list(call, matrix.source().degrees())?,
            ];
            call.list(Shape::Braces, both)?
        }
        _ => return Ok(None),
    }))
}

pub(super) fn generator_count(call: &mut Call, arguments: &[Value]) -> CallResult {
    Ok(Some(Value::from(match arguments {
        [Value::Ring(ring)] => call.session.rings[*ring].variables.len(),
        [Value::Ideal(_, generators)] => generators.len(),
        [Value::Module(module)] if module.kind == ModuleKind::Cokernel => {
            module.columns.target.rank()
        }
        [Value::Module(module)] => module.columns.columns.len(),
        _ => return Ok(None),
    })))
}

pub(super) fn rank(call: &mut Call, arguments: &[Value]) -> CallResult {
    let module = match arguments {
        [Value::Module(module)] if module.is_free() => {
            return Ok(Some(module.columns.target.rank().into()));
        }
        [value @ (Value::Module(_) | Value::Sheaf(..))] => call.subject(value)?,
        [Value::ModuleMap(_, map)] => map.image(call.engine()?)?,
        [value @ Value::Matrix(ring, _)] => {
            Module::image(&call.ring(*ring)?, &call.matrix(*ring, value)?)?
        }
        _ => return Ok(None),
    };
    Ok(Some(module.rank(call.engine()?)?.into()))
}

/// The regularity of an ideal is that of the ideal as a module, one more than that of R/I.
pub(super) fn regularity(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ (Value::Ideal(..) | Value::Module(_))] = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let table = call.subject(value)?.finite_betti_table(call.engine()?)?;
    let is_ideal = matches!(value, Value::Ideal(..));
    if is_ideal && table.iter().len() == 0 {
        return Ok(Some(0_i64.into()));
    }
    let first = usize::from(is_ideal);
    let numbers = table.iter().filter(|number| number.index >= first);
    let tally: Tally =
        numbers.map(|b| (((b.index - first) as i64, b.degree.to_vec()), b.count)).collect();
    let betti = betti::value(call, ring, BettiSource::Known(Tally::new()));
    betti::last_row(call, &betti, &tally).map(Some)
}

pub(super) fn projective_dimension(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value @ Value::Module(_)] = arguments else { return Ok(None) };
    let table = call.subject(value)?.finite_betti_table(call.engine()?)?;
    Ok(Some(table.projective_dimension().unwrap_or(0).into()))
}

/// The depth of a ring or a module at all variables, or at an ideal that comes first.
pub(super) fn depth(call: &mut Call, arguments: &[Value]) -> CallResult {
    let engine = call.engine()?;
    let depth = match arguments {
        [value @ (Value::Ring(_) | Value::Module(_))] => call.subject(value)?.depth(engine)?,
        [ideal @ Value::Ideal(ring, generators), value] => {
            // It is the least i with Extⁱ(R/I, M) ≠ 0, which is at most the number of generators of I.
            let (quotient, module) = (call.subject(ideal)?, call.module(*ring, value)?);
            let mut found = None;
            for index in 0..=generators.len().min(module.ring().ambient().variable_count() + 1) {
                if !modules::ext(&quotient, index, &module, engine)?.is_zero(engine)? {
                    found = Some(index);
                    break;
                }
            }
            found
        }
        _ => return Ok(None),
    };
    Ok(Some(depth.map_or(Value::Infinity { is_negative: false }, Value::from)))
}

pub(super) fn property(
    call: &mut Call,
    arguments: &[Value],
    holds: fn(&Module, &Engine) -> Result<bool, Error>,
) -> CallResult {
    let [value @ (Value::Ring(_) | Value::Ideal(..) | Value::Module(_))] = arguments else {
        return Ok(None);
    };
    Ok(Some(Value::Boolean(holds(&call.subject(value)?, call.engine()?)?)))
}

/// Whether each column has one degree.
pub(super) fn has_homogeneous_columns(matrix: &Matrix) -> bool {
    matrix
        .columns()
        .iter()
        .all(|column| column.degree().is_none_or(|degree| column.has_degree(&degree)))
}

pub(super) fn is_homogeneous(call: &mut Call, arguments: &[Value]) -> CallResult {
    if let [Value::RingMap(map)] = arguments {
        let (source, images) = (map.map.source(), map.map.images());
        let row = Matrix::from_generators(map.map.target().ambient(), images)?;
        let degrees = source.ambient().grading().degrees();
        let mut pairs = row.columns().iter().zip(degrees);
        let keeps = pairs
            .all(|(image, d)| image.has_degree(&d.into_iter().map(i64::from).collect::<Vec<_>>()));
        let rings =
            [source, map.map.target()].map(|ring| has_homogeneous_columns(ring.relations()));
        return Ok(Some(Value::Boolean(keeps && rings == [true; 2])));
    }
    let [value] = arguments else { return Ok(None) };
    let id = call.ring_of(arguments)?;
    let holds = match value {
        Value::Ring(_) | Value::Ideal(..) | Value::Module(_) => {
            let module = call.module(id, value)?;
            has_homogeneous_columns(module.generators())
                && has_homogeneous_columns(module.relations())
        }
        Value::Matrix(..) => {
            let matrix = call.matrix(id, value)?;
            let shift = |(column, own): (&Vector, &[i64])| {
                Some(column.degree()?.iter().zip(own).map(|(a, b)| a - b).collect::<Vec<_>>())
            };
            let mut shifts: Vec<_> =
                matrix.columns().iter().zip(matrix.source().degrees()).filter_map(shift).collect();
            shifts.dedup();
            let holds = has_homogeneous_columns(&matrix) && shifts.len() < 2;
            if holds && shifts.iter().flatten().any(|&shift| shift != 0) {
                return Err(call
                    .error("`isHomogeneous` is not supported for a map whose degree is not zero"));
            }
            holds
        }
        _ if value.is_element() => has_homogeneous_columns(&call.matrix(id, value)?),
        _ => return Ok(None),
    };
    Ok(Some(Value::Boolean(holds && has_homogeneous_columns(call.ring(id)?.relations()))))
}
