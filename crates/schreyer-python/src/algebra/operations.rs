//! The operations of `schreyer::homological`, by their name and the kinds of their operands.

use schreyer::homological::{
    self as algebra, Engine, Error, FreeModule, QuotientRing, matrices, monomials,
};
use schreyer::rings::Ring as _;

use super::value::Value::{
    self, Ideal, List, Matrix, Module, ModuleMap, Number, Polynomial, Ring, RingMap, Text,
};

pub(super) enum Failure {
    Algebra(Error),
    Input(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Algebra(error)
    }
}

type Outcome<T = Value> = Result<T, Failure>;

/// Whether the operation is over before threads could be started for it.
pub(super) fn is_quick(name: &str, operands: &[Value]) -> bool {
    const FEW_TERMS: usize = 1 << 12;
    match (name, operands) {
        ("multiply", [Ring(ring), Polynomial(f), Polynomial(g)]) => {
            ring.is_polynomial_ring() && f.terms().len() * g.terms().len() < FEW_TERMS
        }
        ("power", [Ring(ring), Polynomial(f), Number(..100)]) => {
            ring.is_polynomial_ring() && f.terms().len() < 2
        }
        ("parse", [Ring(ring), Text(text)]) => {
            ring.is_polynomial_ring() && text.len() < 100 && !text.contains('^')
        }
        _ => ["add", "subtract", "same", "text", "terms", "names", "shape"].contains(&name),
    }
}

pub(super) fn apply(name: &str, operands: &[Value], engine: &Engine) -> Outcome {
    match operands {
        [Ring(ring), Matrix(matrix), rest @ ..] => on_matrix(name, ring, matrix, rest, engine),
        [Ring(ring), Polynomial(f), rest @ ..] => on_polynomial(name, ring, f, rest, engine),
        [Ring(ring), rest @ ..] => on_ring(name, ring, rest, engine),
        [Ideal(ideal), rest @ ..] => on_ideal(name, ideal, rest, engine),
        [Module(module), rest @ ..] => on_module(name, module, rest, engine),
        _ => on_map(name, operands, engine),
    }
}

fn unknown<T>(name: &str) -> Outcome<T> {
    Err(Failure::Input(format!("`{name}` does not take these arguments")))
}

fn each<T>(items: &[Value], convert: impl Fn(&Value) -> Option<T>) -> Outcome<Vec<T>> {
    items.iter().map(convert).collect::<Option<_>>().map_or_else(|| unknown("a list"), Ok)
}

fn polynomials(items: &[Value]) -> Outcome<Vec<algebra::Polynomial>> {
    each(items, |item| if let Polynomial(f) = item { Some(f.clone()) } else { None })
}

fn numbers(items: &[Value]) -> Outcome<Vec<i64>> {
    each(items, |item| if let Number(number) = item { Some(*number) } else { None })
}

fn lists<T>(items: &[Value], convert: fn(&[Value]) -> Outcome<T>) -> Outcome<Vec<T>> {
    each(items, |item| if let List(list) = item { convert(list).ok() } else { None })
}

fn natural<T: TryFrom<i64>>(number: i64) -> Outcome<T> {
    T::try_from(number).map_err(|_| Error::Limit("this number is too large").into())
}

fn degrees(module: &FreeModule) -> Value {
    module.degrees().map(<[i64]>::to_vec).collect()
}

fn on_ring(name: &str, ring: &QuotientRing, rest: &[Value], engine: &Engine) -> Outcome {
    let ambient = ring.ambient();
    let row = |list: &[algebra::Polynomial]| algebra::Matrix::from_generators(ambient, list);
    let entries = |row: &algebra::Matrix| row.columns().iter().map(|f| f.component(0)).collect();
    Ok(match (name, rest) {
        ("same", [Ring(other)]) => (ring == other).into(),
        ("text", []) => ring.to_string().into(),
        ("names", []) => ambient.names().to_vec().into(),
        ("variables", []) => entries(&ring.reduce(&row(&ambient.variables())?, engine)?),
        ("degrees", []) => degrees(row(&ambient.variables())?.source()),
        ("relations", []) => entries(ring.relations()),
        ("parse", [Text(text)]) => {
            let f = ambient.parse(text).map_err(|error| Failure::Input(error.to_string()))?;
            ring.normal_form(&f, engine)?.into()
        }
        ("modulo", [List(relations)]) => ring.modulo(&polynomials(relations)?, engine)?.into(),
        ("monomials", [List(degree)]) => {
            monomials::of_degree(ring, &numbers(degree)?, engine.control())?.into()
        }
        ("ideal", [List(generators)]) => {
            algebra::Ideal::new(ring, &polynomials(generators)?)?.into()
        }
        ("matrix", [List(columns), List(target), source @ ..]) => {
            let module = |degrees| -> Outcome<_> {
                Ok(FreeModule::with_degrees(ambient, lists(degrees, numbers)?)?)
            };
            let target = module(target)?;
            let columns = lists(columns, polynomials)?.into_iter().map(|c| target.vector(&c));
            let matrix = algebra::Matrix::new(&target, columns.collect::<Result<_, _>>()?)?;
            match source {
                [List(source)] => matrix.with_source(&module(source)?)?.into(),
                _ => matrix.into(),
            }
        }
        ("jacobian", [List(list)]) => {
            ring.reduce(&matrices::jacobian(ambient, &polynomials(list)?)?, engine)?.into()
        }
        ("map", [Ring(target), List(images)]) => {
            algebra::RingMap::new(target, ring, &polynomials(images)?, engine)?.into()
        }
        _ => return unknown(name),
    })
}

fn on_polynomial(
    name: &str,
    ring: &QuotientRing,
    f: &algebra::Polynomial,
    rest: &[Value],
    engine: &Engine,
) -> Outcome {
    let scalars = ring.ambient().coefficients();
    // Over a field, a sum of normal forms is one.
    let sum = |f| if scalars.is_field() { Ok(f) } else { ring.normal_form(&f, engine) };
    Ok(match (name, rest) {
        ("text", []) => f.to_string().into(),
        ("terms", []) => {
            let term = |term: schreyer::poly::Term<'_, _>| {
                let coefficient = scalars.display(term.coefficient).to_string();
                List(vec![term.exponents.to_vec().into(), coefficient.into()])
            };
            f.terms().map(term).collect()
        }
        ("same", [Polynomial(g)]) => (f == g).into(),
        ("normal form", []) => ring.normal_form(f, engine)?.into(),
        ("add", [Polynomial(g)]) => sum(f.checked_add(g)?)?.into(),
        ("subtract", [Polynomial(g)]) => sum(f.checked_sub(g)?)?.into(),
        ("multiply", [Polynomial(g)]) => ring.normal_form(&f.checked_mul(g)?, engine)?.into(),
        ("power", [Number(exponent)]) => ring.power(f, natural(*exponent)?, engine)?.into(),
        ("divide", [Polynomial(g)]) => {
            let row = |f| algebra::Matrix::from_generators(ring.ambient(), std::slice::from_ref(f));
            let quotient = ring.lift(&row(g)?, &row(f)?, engine)?;
            let quotient = quotient.ok_or(Error::Hypothesis("the division leaves a remainder"))?;
            quotient.columns()[0].component(0).into()
        }
        ("differentiate", [Polynomial(by)]) => {
            ring.normal_form(&matrices::differentiate(by, f)?, engine)?.into()
        }
        _ => return unknown(name),
    })
}

fn on_matrix(
    name: &str,
    ring: &QuotientRing,
    matrix: &algebra::Matrix,
    rest: &[Value],
    engine: &Engine,
) -> Outcome {
    let control = engine.control();
    // In normal form, and with the degrees of its own columns unless it is graded as it stands.
    let tidy = |matrix: algebra::Matrix| -> Outcome {
        let matrix = ring.reduce(&matrix, engine)?;
        if matrix.check_graded().is_ok() {
            return Ok(matrix.into());
        }
        Ok(algebra::Matrix::new(&matrix.target().clone(), matrix.into_columns())?.into())
    };
    let ideal = |generators: Vec<_>| -> Outcome {
        let row = algebra::Matrix::from_generators(ring.ambient(), &generators)?;
        Ok(algebra::Ideal::of_row(ring, &ring.reduce(&row, engine)?)?.into())
    };
    let beside = |other: &algebra::Matrix| match other.target().rank() == matrix.target().rank() {
        true => other.with_target(matrix.target()),
        false => Err(Error::Mismatch("numbers of rows")),
    };
    Ok(match (name, rest) {
        ("text", []) => matrix.to_string().into(),
        ("shape", []) => vec![degrees(matrix.target()), degrees(matrix.source())].into(),
        ("entries", []) => matrices::entries(matrix)?.into(),
        ("sum", [Matrix(other)]) => tidy(matrix.checked_add(&beside(other)?)?)?,
        ("scale", [Polynomial(f)]) => {
            let factor = algebra::Matrix::from_generators(ring.ambient(), std::slice::from_ref(f))?;
            tidy(matrix.tensor(&factor)?)?
        }
        ("compose", [Matrix(other)]) if matrix.columns().len() == other.target().rank() => {
            tidy(matrix.compose(other)?)?
        }
        ("compose", [Matrix(_)]) => return Err(Error::Mismatch("inner sizes of a product").into()),
        ("transpose", []) => matrix.transpose()?.into(),
        ("determinant", []) => {
            ring.normal_form(&matrices::determinant(matrix, control)?, engine)?.into()
        }
        ("minors", [Number(size)]) => ideal(matrices::minors(matrix, natural(*size)?, control)?)?,
        ("pfaffians", [Number(size)]) => {
            ideal(matrices::pfaffians(matrix, natural(*size)?, control)?)?
        }
        ("syzygies", []) => ring.syzygies(matrix, engine)?.into(),
        ("image", []) => algebra::Module::image(ring, matrix)?.into(),
        ("cokernel", []) => algebra::Module::cokernel(ring, matrix)?.into(),
        ("subquotient", [Matrix(relations)]) => {
            algebra::Module::subquotient(ring, matrix, &beside(relations)?)?.into()
        }
        _ => return unknown(name),
    })
}

fn on_ideal(name: &str, ideal: &algebra::Ideal, rest: &[Value], engine: &Engine) -> Outcome {
    Ok(match (name, rest) {
        ("generators", []) => ideal.polynomials().into(),
        ("module", []) => ideal.module()?.into(),
        ("comodule", []) => ideal.comodule()?.into(),
        ("basis", []) => algebra::Ideal::of_row(ideal.ring(), &ideal.groebner_basis(engine)?)?
            .polynomials()
            .into(),
        ("initial", []) => ideal.initial(engine)?.into(),
        ("trim", []) => ideal.trim(engine)?.into(),
        ("normal form", [Polynomial(f)]) => ideal.normal_form(f, engine)?.into(),
        ("contains", [Ideal(other)]) => ideal.contains_ideal(other, engine)?.into(),
        ("sum", [Ideal(other)]) => ideal.sum(other)?.into(),
        ("product", [Ideal(other)]) => ideal.product(other, engine)?.into(),
        ("power", [Number(exponent)]) => ideal.power(natural(*exponent)?, engine)?.into(),
        ("intersection", [Ideal(other)]) => ideal.intersection(other, engine)?.into(),
        ("colon", [Ideal(other)]) => ideal.colon(other, engine)?.into(),
        ("saturate", [Ideal(other)]) => ideal.saturate(other, engine)?.into(),
        ("eliminate", [List(indices)]) => {
            let indices = numbers(indices)?.into_iter().map(natural);
            ideal.eliminate(&indices.collect::<Outcome<Vec<_>>>()?, engine)?.into()
        }
        _ => return unknown(name),
    })
}

fn on_module(name: &str, module: &algebra::Module, rest: &[Value], engine: &Engine) -> Outcome {
    Ok(match (name, rest) {
        ("generators", []) => module.generators().clone().into(),
        ("relations", []) => module.relations().clone().into(),
        ("presentation", []) => module.presentation(engine)?.into(),
        ("is cokernel", []) => module.is_cokernel().into(),
        ("is zero", []) => module.is_zero(engine)?.into(),
        ("equals", [Module(other)]) => module.equals(other, engine)?.into(),
        ("contains", [Module(other)]) => module.contains(other, engine)?.into(),
        ("sum", [Module(other)]) => module.sum(other, engine)?.into(),
        ("intersection", [Module(other)]) => module.intersection(other, engine)?.into(),
        ("quotient", [Module(other)]) => module.quotient(other, engine)?.into(),
        ("direct sum", [Module(other)]) => module.direct_sum(other)?.into(),
        ("tensor", [Module(other)]) => module.tensor(other, engine)?.into(),
        ("hom", [Module(other)]) => module.hom(other, engine)?.into(),
        ("ext", [Number(i), Module(other)]) => module.ext(natural(*i)?, other, engine)?.into(),
        ("tor", [Number(i), Module(other)]) => module.tor(natural(*i)?, other, engine)?.into(),
        ("product", [Ideal(ideal)]) => module.times(ideal, engine)?.into(),
        ("colon", [Ideal(ideal)]) => module.colon_by_ideal(ideal, engine)?.into(),
        ("saturate", [Ideal(ideal)]) => module.saturate(ideal, engine)?.into(),
        ("annihilator", []) => module.annihilator(engine)?.into(),
        ("twist", [List(degree)]) => module.twist(&numbers(degree)?)?.into(),
        ("truncate", [List(degree)]) => module.truncate(&numbers(degree)?, engine)?.into(),
        ("trim", []) => module.trim(engine)?.into(),
        ("prune", []) => module.prune(engine)?.into(),
        ("dimension", []) => module.dimension(engine)?.map_or(-1, |d| d as i64).into(),
        ("degree", []) => module.degree(engine)?.to_string().into(),
        ("hilbert polynomial", []) => module.hilbert_polynomial(engine)?.into(),
        ("hilbert function", [List(degree)]) => {
            module.hilbert_series(engine)?.coefficient(&numbers(degree)?)?.into()
        }
        ("hilbert series", []) => {
            let series = module.hilbert_series(engine)?;
            let term = |(degree, c): (&[i64], i64)| List(vec![degree.to_vec().into(), c.into()]);
            List(vec![series.to_string().into(), series.numerator().map(term).collect()])
        }
        ("map", [Module(target), Matrix(matrix)]) => {
            algebra::ModuleMap::new(target, module, matrix, engine)?.into()
        }
        _ => return unknown(name),
    })
}

fn on_map(name: &str, operands: &[Value], engine: &Engine) -> Outcome {
    Ok(match (name, operands) {
        ("apply", [RingMap(map), Polynomial(f)]) => map.apply(f, engine)?.into(),
        ("kernel", [RingMap(map)]) => map.kernel(engine)?.into(),
        ("preimage", [RingMap(map), Ideal(ideal)]) => map.preimage(ideal, engine)?.into(),
        ("kernel", [ModuleMap(map)]) => map.kernel(engine)?.into(),
        ("image", [ModuleMap(map)]) => map.image(engine)?.into(),
        ("cokernel", [ModuleMap(map)]) => map.cokernel(engine)?.into(),
        _ => return unknown(name),
    })
}
