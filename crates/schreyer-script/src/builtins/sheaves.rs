//! Projective varieties, coherent sheaves, and cohomology.

use schreyer_homological::{Matrix, Module, matrices};

use super::call::{Call, CallError, CallResult};
use super::rings::quotient_ring;
use crate::ModuleKind;
use crate::runtime::{MatrixValue, ModuleValue, RingId, Shape, Value};
use crate::unexpanded::Basis;

/// `Proj R`, or `variety I`.
pub(super) fn variety(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ring = match arguments {
        [ideal @ Value::Ideal(ring, _)] => quotient_ring(call, *ring, ideal)?.ring(),
        [value @ (Value::Ring(_) | Value::Sheaf(..))] => value.ring(),
        _ => None,
    };
    let Some(ring) = ring else { return Ok(None) };
    sheaf(call, &[Value::Ring(ring)])?;
    Ok(Some(Value::Variety(ring)))
}

fn sheaf_value(call: &mut Call, ring: RingId, module: Module) -> CallResult {
    if module.check_graded().is_err() || module.ring().ambient().grading().rank() != 1 {
        return Err(call.error("a sheaf needs a graded module whose degrees are single numbers"));
    }
    Ok(Some(Value::Sheaf(ring, call.shared(module), 0)))
}

/// The sheaf of a module, an ideal or a ring, perhaps after its variety. `OO_X` is that of the variety.
pub(super) fn sheaf(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([value] | [Value::Variety(_), value]) = arguments else { return Ok(None) };
    let ring = call.ring_of(arguments)?;
    let module = call.module(ring, value)?;
    sheaf_value(call, ring, module)
}

/// The sheaf of differentials, or an exterior power of it: the kernel of the row of variables, modulo the
/// derivatives of the equations.
pub(super) fn cotangent(call: &mut Call, arguments: &[Value]) -> CallResult {
    let ([Value::Variety(id)] | [_, Value::Variety(id)]) = arguments else { return Ok(None) };
    let (ring, engine) = (call.ring(*id)?, call.engine()?);
    let variables = Matrix::from_generators(ring.ambient(), &ring.ambient().variables())?;
    if variables.source().degrees().any(|degree| degree != [1]) {
        return Err(call.error("`cotangentSheaf` needs variables of degree 1"));
    }
    let equations: Vec<_> = ring.relations().columns().iter().map(|f| f.component(0)).collect();
    let jacobian = ring.reduce(&matrices::jacobian(ring.ambient(), &equations)?, engine)?;
    let mut module = Module::subquotient(&ring, &ring.syzygies(&variables, engine)?, &jacobian)?
        .prune(engine)?;
    if let [exponent, _] = arguments {
        module = module.exterior_power(call.number(exponent)?, engine)?;
    }
    sheaf_value(call, *id, module)
}

fn vector_space(call: &mut Call, ring: RingId, dimension: i64) -> Result<Value, CallError> {
    let scalars = call.session.rings[ring].coefficients.clone();
    let field = call.session.ring_of_numbers(&scalars, call.at)?;
    let basis = Basis::Rank(call.number(&dimension.into())?);
    Ok(ModuleValue::new(field, ModuleKind::Cokernel, MatrixValue::new(basis, Vec::new())).into())
}

/// `HH^i F` is a vector space. `HH^i M` is the local cohomology, which is cut off below degree 0, or below
/// `Degree => d`, if its length is infinite.
pub(super) fn cohomology(call: &mut Call, arguments: &[Value]) -> CallResult {
    let (index, value, lowest) = match arguments {
        [index, Value::Sheaf(ring, module, twist)] => {
            let dimension = match usize::try_from(call.number::<i64>(index)?) {
                Ok(index) => {
                    module.local_cohomology(call.engine()?)?.sheaf_dimension(index, *twist)?
                }
                Err(_) => 0,
            };
            return vector_space(call, *ring, dimension).map(Some);
        }
        [index, value @ Value::Module(_)] => (index, value, 0),
        [index, value @ Value::Module(_), option]
            if let Some(("Degree", lowest)) = option.option() =>
        {
            (index, value, call.number::<i32>(lowest)?.into())
        }
        _ => return Ok(None),
    };
    let ring = call.ring_of([value])?;
    let module = call.module(ring, value)?;
    let found = module.local_cohomology_module(call.number(index)?, lowest, call.engine()?)?;
    let found = Module::cokernel(module.ring(), found.relations())?.prune(call.engine()?)?;
    call.module_value(ring, &found)
}

/// `F(k)`, `F^n`, `F ** G` and `F ++ G`.
pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    let Value::Sheaf(ring, module, twist) = a else { return Ok(None) };
    let result = match (symbol, b) {
        ("SPACE", Value::Integer(_)) => {
            let twist = twist.saturating_add(call.number::<i32>(b)?.into());
            return Ok(Some(Value::Sheaf(*ring, module.clone(), twist)));
        }
        ("^", Value::Integer(_) | Value::List(_)) if b.items(Shape::Sequence).is_none() => {
            let free = call.binary("^", &Value::Ring(*ring), b)?;
            call.module(*ring, a)?.tensor(&call.module(*ring, &free)?, call.engine()?)?
        }
        ("**", Value::Sheaf(..)) => {
            call.module(*ring, a)?.tensor(&call.module(*ring, b)?, call.engine()?)?
        }
        ("++", Value::Sheaf(..)) => call.module(*ring, a)?.direct_sum(&call.module(*ring, b)?)?,
        _ => return Ok(None),
    };
    sheaf_value(call, *ring, result)
}
