//! What Singular reads from the leading monomials of a standard basis. Each variable has degree 1 here.

use schreyer_homological::{FreeModule, Matrix, Module, QuotientRing};
use schreyer_poly::Grading;

use super::bases::leading_terms;
use super::integers::int;
use crate::builtins::call::{Call, CallError, CallResult};
use crate::builtins::terms::sum;
use crate::runtime::{Exactness, RingId, Series, Shape, Value};

/// The free module modulo the leading terms.
fn initial_module(call: &mut Call, value: &Value) -> Result<(RingId, Module), CallError> {
    let (id, leading) = leading_terms(call, value)?;
    if !leading.ring().coefficients().is_field() {
        return Err(call.error("this invariant needs coefficients in a field"));
    }
    let ambient =
        leading.ring().with_grading(Grading::standard(leading.ring().variable_count()))?;
    let module = Module::cokernel(
        &QuotientRing::new(&ambient)?,
        &moved(&leading, &FreeModule::new(&ambient, leading.target().rank())?)?,
    )?;
    Ok((id, call.shared(module)))
}

/// The same columns over a ring with other degrees.
fn moved(matrix: &Matrix, target: &FreeModule) -> Result<Matrix, CallError> {
    let columns = matrix.columns().iter().map(|column| {
        target.vector_from_terms(
            column.terms().map(|t| (t.coefficient.clone(), t.exponents, t.position)),
        )
    });
    Ok(Matrix::new(target, columns.collect::<Result<_, _>>()?)?)
}

fn krull_dimension(call: &Call, module: &Module) -> Result<i64, CallError> {
    Ok(module.dimension(call.engine()?)?.map_or(-1, |dimension| dimension as i64))
}

pub(in crate::builtins) fn dimension(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (_, module) = initial_module(call, value)?;
    Ok(Some(int(krull_dimension(call, &module)?)))
}

pub(in crate::builtins) fn multiplicity(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    Ok(Some(int(initial_module(call, value)?.1.degree(call.engine()?)?)))
}

/// It is −1 if it is infinite.
pub(in crate::builtins) fn vector_space_dimension(
    call: &mut Call,
    arguments: &[Value],
) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (_, module) = initial_module(call, value)?;
    Ok(Some(if krull_dimension(call, &module)? > 0 {
        int(-1)
    } else {
        int(module.degree(call.engine()?)?)
    }))
}

fn dimension_and_degree(call: &Call, module: &Module) -> Result<String, CallError> {
    let degree = module.degree(call.engine()?)?;
    Ok(match krull_dimension(call, module)? {
        dimension @ 1.. => {
            format!("// dimension (proj.)  = {}\n// degree (proj.)   = {degree}", dimension - 1)
        }
        dimension => format!("// dimension (affine) = {dimension}\n// degree (affine)  = {degree}"),
    })
}

/// The result is a text.
pub(in crate::builtins) fn degree(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value] = arguments else { return Ok(None) };
    let (_, module) = initial_module(call, value)?;
    Ok(Some(Value::Text(dimension_and_degree(call, &module)?.into())))
}

/// `hilb(I, 1)` has the coefficients of the numerator and a final 0, and `hilb(I, 2)` those of the reduced
/// numerator. `hilb(I)` is a text with both.
pub(in crate::builtins) fn hilbert_series(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([value] | [value, _]) = arguments else { return Ok(None) };
    if let Value::Module(_) = value
        && super::graded_columns(call, value)?
            .1
            .target()
            .degrees()
            .flatten()
            .any(|&degree| degree != 0)
    {
        return Err(call.error(
            "`hilb` is not supported for a module whose components need different degrees",
        ));
    }
    let (_, module) = initial_module(call, value)?;
    let first = Series::new(&module.hilbert_series(call.engine()?)?);
    let second =
        first.clone().reduced().ok_or_else(|| call.error("the reduced series is too large"))?;
    let series = match arguments.get(1).map(Value::small::<u8>) {
        None => {
            let lines = [fraction(&first), fraction(&second), dimension_and_degree(call, &module)?];
            return Ok(Some(Value::Text(lines.join("\n").into())));
        }
        Some(Some(1)) => first,
        Some(Some(2)) => second,
        _ => return Ok(None),
    };
    let last = series.numerator.keys().next_back().map_or(0, |degree| degree[0]);
    call.spend(last as usize)?;
    let coefficients =
        (0..=last + 1).map(|degree| int(series.numerator.get(&vec![degree]).copied().unwrap_or(0)));
    Ok(Some(call.list(Shape::Array, coefficients.collect())?))
}

fn fraction(series: &Series) -> String {
    let terms = series.numerator.iter().rev().map(|(degree, &coefficient)| {
        let size = coefficient.unsigned_abs();
        let factor = if size == 1 && degree[0] > 0 { String::new() } else { size.to_string() };
        (
            coefficient < 0,
            match degree[0] {
                0 => factor,
                1 => factor + "t",
                exponent => format!("{factor}t{exponent}"),
            },
        )
    });
    let power: usize = series.denominator.iter().flat_map(|factors| factors.values()).sum();
    format!("({}) / (1-t)^{power}", sum(terms))
}

/// The monomials outside the leading terms, of all degrees or of one. If they are infinitely many, the
/// result is zero.
pub(in crate::builtins) fn monomial_basis(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([value] | [value, _]) = arguments else { return Ok(None) };
    if !value.is_ideal_or_module() {
        return Ok(None);
    }
    let degree = arguments.get(1).map(|degree| call.numbers::<i64>(degree)).transpose()?;
    let (id, module) = initial_module(call, value)?;
    let mut monomials = Vec::new();
    if degree.is_some() || krull_dimension(call, &module)? < 1 {
        monomials = module.vector_space_basis(degree.as_deref(), call.engine()?)?.into_columns();
    }
    monomials.sort_by_cached_key(|monomial| {
        let lead = monomial.leading_term();
        lead.map(|lead| {
            (lead.position, lead.exponents.iter().rev().map(|&e| u32::MAX - e).collect::<Vec<_>>())
        })
    });
    let target = FreeModule::new(call.ring(id)?.ambient(), module.ambient().rank())?;
    let basis = moved(&Matrix::new(module.ambient(), monomials)?, &target)?;
    Ok(call.value_like(id, value, &basis)?.map(|basis| basis.with_exactness(Exactness::Exact)))
}
