//! Macaulay2's `toString`, which writes a value as it could be typed.

use schreyer_homological::{Matrix, matrices};

use super::macaulay2::net;
use crate::builtins::call::{Call, CallError};
use crate::builtins::terms;
use crate::runtime::{RingId, Shape, Value};

fn matrix(matrix: &Matrix) -> Result<String, CallError> {
    let row = |row: &Vec<_>| {
        format!("{{{}}}", row.iter().map(terms::one_line).collect::<Vec<_>>().join(", "))
    };
    Ok(format!(
        "matrix {{{}}}",
        matrices::entries(matrix)?.iter().map(row).collect::<Vec<_>>().join(", ")
    ))
}

fn ring(call: &mut Call, id: RingId) -> Result<String, CallError> {
    let declared = &call.session.rings[id];
    Ok(match (&declared.name, declared.parent) {
        (Some(name), _) => name.clone(),
        _ if call.session.is_ring_of_numbers(id) => declared.coefficients.to_string(),
        (None, None) => {
            let names: Vec<_> = declared.variables.iter().map(String::as_str).collect();
            format!("{}[{}]", declared.coefficients, names.join(", "))
        }
        (None, Some(parent)) => {
            let relations = call.named("ideal", &[Value::Ring(id)])?;
            let relations: Vec<_> =
                call.ideal(parent, &relations)?.polynomials().iter().map(terms::one_line).collect();
            format!("{}/({})", ring(call, parent)?, relations.join(","))
        }
    })
}

pub(in crate::builtins) fn one_line(call: &mut Call, value: &Value) -> Result<String, CallError> {
    Ok(match value {
        Value::List(list) => {
            let items = list
                .items
                .iter()
                .map(|item| one_line(call, item))
                .collect::<Result<Vec<_>, _>>()?;
            match list.shape {
                Shape::Braces => format!("{{{}}}", items.join(", ")),
                Shape::Array => format!("[{}]", items.join(", ")),
                Shape::Sequence if items.len() == 1 => format!("1 : ({})", items[0]),
                Shape::Sequence => format!("({})", items.join(",")),
                Shape::Option => items.join(" => "),
            }
        }
        Value::Polynomial(..) | Value::Variable(..) => {
            let ring = call.ring_of([value])?;
            terms::one_line(&call.polynomial(ring, value)?)
        }
        Value::Ideal(ring, _) => {
            let name = if value.is_monomial_ideal() { "monomialIdeal" } else { "ideal" };
            let generators = call.ideal(*ring, value)?.polynomials();
            match &generators[..] {
                [only] if only.terms().len() < 2 => format!("{name} {}", terms::one_line(only)),
                _ => format!(
                    "{name}({})",
                    generators.iter().map(terms::one_line).collect::<Vec<_>>().join(",")
                ),
            }
        }
        Value::Matrix(ring, _) => matrix(&call.matrix(*ring, value)?)?,
        Value::Module(own) => {
            let module = call.module(own.ring, value)?;
            let (generators, relations) = (module.generators(), module.relations());
            match (module.is_cokernel(), relations.columns().is_empty()) {
                (true, true) => format!("{}^{}", ring(call, own.ring)?, module.ambient().rank()),
                (true, false) => format!("cokernel {}", matrix(relations)?),
                (false, true) => format!("image {}", matrix(generators)?),
                (false, false) => {
                    format!("subquotient({},{})", matrix(generators)?, matrix(relations)?)
                }
            }
        }
        Value::Ring(id) => ring(call, *id)?,
        Value::Coefficients(scalars) => scalars.to_string(),
        Value::Null => "null".into(),
        Value::Symbol(text, _) | Value::Text(text) => text.to_string(),
        Value::Boolean(_) | Value::Integer(_) | Value::Infinity { .. } | Value::Net(_) => {
            net(call, value)?.to_string()
        }
        _ => {
            return Err(call.wrong_type(
                value,
                "a number, a list, a polynomial, a matrix, an ideal, a module or a ring",
            ));
        }
    })
}
