//! Matrices. Each keeps the degrees that Macaulay2 gives its rows and columns.

use crate::ModuleKind;
use crate::evaluation::{Basis, MatrixOutline, PendingBasis, RingId, Shape, Value};
use schreyer_homological::{Error, FreeModule, Matrix, Vector, matrices};
use schreyer_rings::Ring;

use super::call::{Call, Fault, Outcome, is_element, items};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symmetry {
    None,
    Symmetric,
    Skew,
}

/// A matrix of consecutive variables. They fill a plain one by columns, and any other by rows.
pub(crate) fn generic(call: &mut Call, arguments: &[Value], symmetry: Symmetry) -> Outcome {
    let (ring, mut next, sizes) = match arguments {
        [Value::Ring(ring), first @ Value::Variable(..), sizes @ ..] => {
            (*ring, call.variable(*ring, first)?, sizes)
        }
        [Value::Ring(ring), sizes @ ..] => (*ring, 0, sizes),
        _ => return Ok(None),
    };
    let [height, width]: [usize; 2] = match (sizes, symmetry == Symmetry::None) {
        ([height, width], true) => [call.number(height)?, call.number(width)?],
        ([size], false) => [call.number(size)?; 2],
        _ => return Ok(None),
    };
    call.reserve(height.max(1).saturating_mul(width.max(1)))?;
    let mut columns = vec![Vec::new(); width];
    for j in 0..width {
        let first_row = match symmetry {
            Symmetry::None => 0,
            Symmetry::Symmetric => j,
            Symmetry::Skew => j + 1,
        };
        for i in first_row..height {
            if next == call.scope.draft.rings[ring].variables.len() {
                return Err(call.fault("the ring has too few variables for this matrix"));
            }
            let formulas = &mut call.scope.draft.formulas;
            let variable = formulas.variable(next, call.at);
            next += 1;
            columns[j]
                .push((i, formulas.signed_sum(&[(variable, symmetry == Symmetry::Skew)], call.at)));
            if symmetry != Symmetry::None && i != j {
                columns[i].push((j, variable));
            }
        }
    }
    let matrix = MatrixOutline { target: Basis::Rank(height), source: None, columns };
    Ok(Some(Value::Matrix(ring, matrix.into())))
}

/// `matrix {{A, B}, {C, D}}`, of blocks.
pub(crate) fn of_blocks(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [rows] = arguments else { return Ok(None) };
    let rows: Option<Vec<_>> = items(rows).and_then(|rows| rows.iter().map(items).collect());
    let is_block = |value: &Value| matches!(value, Value::Matrix(..));
    let is_row = |row: &&[Value]| !row.is_empty() && row.iter().all(is_block);
    let Some(rows) = rows.filter(|rows| rows.iter().all(is_row)) else { return Ok(None) };
    let mut whole = None;
    for row in rows {
        let mut joined = row[0].clone();
        for block in &row[1..] {
            joined = call.binary("|", &joined, block)?;
        }
        whole = Some(match whole {
            Some(above) => call.binary("||", &above, &joined)?,
            None => joined,
        });
    }
    Ok(whole)
}

/// The sole argument, if it is a matrix.
fn sole(call: &mut Call, arguments: &[Value]) -> Result<Option<(RingId, Matrix)>, Fault> {
    let [value @ Value::Matrix(ring, _)] = arguments else { return Ok(None) };
    Ok(Some((*ring, call.matrix(*ring, value)?)))
}

pub(crate) fn transpose(call: &mut Call, arguments: &[Value]) -> Outcome {
    let Some((ring, matrix)) = sole(call, arguments)? else { return Ok(None) };
    call.give_matrix(ring, &matrix.transpose()?)
}

pub(crate) fn determinant(call: &mut Call, arguments: &[Value]) -> Outcome {
    let Some((ring, matrix)) = sole(call, arguments)? else { return Ok(None) };
    call.give_polynomial(ring, matrices::determinant(&matrix, call.engine.control())?)
}

pub(crate) fn syzygies(call: &mut Call, arguments: &[Value]) -> Outcome {
    let Some((ring, matrix)) = sole(call, arguments)? else { return Ok(None) };
    let syzygies = call.ring(ring)?.syzygies(&matrix, call.engine)?;
    call.give_matrix(ring, &syzygies)
}

/// All columns, from the top down, in one row.
pub(crate) fn flatten(call: &mut Call, arguments: &[Value]) -> Outcome {
    let Some((ring, matrix)) = sole(call, arguments)? else { return Ok(None) };
    let height = matrix.target().rank();
    call.reserve(height.saturating_mul(matrix.columns().len()))?;
    let entries =
        |column: &Vector| (0..height).map(|row| column.component(row)).collect::<Vec<_>>();
    let entries: Vec<_> = matrix.columns().iter().flat_map(entries).collect();
    let source = matrix.source().tensor(&matrix.target().dual()?)?;
    call.give_matrix(ring, &Matrix::from_generators(matrix.ring(), &entries)?.with_source(&source)?)
}

fn entry(call: &mut Call, ring: RingId, matrix: &MatrixOutline, [i, j]: [usize; 2]) -> Value {
    let in_row = matrix.columns[j].iter().filter(|entry| entry.0 == i);
    let summands: Vec<_> = in_row.map(|entry| (entry.1, false)).collect();
    Value::Polynomial(Some(ring), call.scope.draft.formulas.signed_sum(&summands, call.at))
}

pub(crate) fn entries(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [Value::Matrix(ring, matrix)] = arguments else { return Ok(None) };
    let height = matrix.target.rank();
    call.reserve(height.saturating_mul(matrix.columns.len()))?;
    let mut rows = Vec::new();
    for i in 0..height {
        let row = (0..matrix.columns.len()).map(|j| entry(call, *ring, matrix, [i, j])).collect();
        rows.push(call.list(Shape::Braces, row)?);
    }
    Ok(Some(call.list(Shape::Braces, rows)?))
}

/// Each entry of `operators` applied to each of `matrix`, laid out as a tensor product.
fn derivatives(call: &mut Call, operators: &Matrix, matrix: &Matrix) -> Result<Matrix, Fault> {
    call.reserve(places(operators).saturating_mul(places(matrix)))?;
    let target = operators.target().dual()?.tensor(matrix.target())?;
    let source = operators.source().dual()?.tensor(matrix.source())?;
    let mut columns = Vec::new();
    for left in operators.columns() {
        for right in matrix.columns() {
            let mut column = Vec::new();
            for i in 0..operators.target().rank() {
                call.engine.control().check().map_err(Error::from)?;
                for k in 0..matrix.target().rank() {
                    column.push(matrices::differentiate(&left.component(i), &right.component(k))?);
                }
            }
            columns.push(target.vector(&column)?);
        }
    }
    Ok(Matrix::new(&target, columns)?.with_source(&source)?)
}

fn is_element_or_matrix(value: &Value) -> bool {
    is_element(value) || matches!(value, Value::Matrix(..))
}

pub(crate) fn diff(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [by, value] = arguments else { return Ok(None) };
    if !is_element_or_matrix(by) || !is_element_or_matrix(value) {
        return Ok(None);
    }
    let ring = call.ring_of([by, value])?;
    let operators = call.matrix(ring, by)?;
    let matrix = call.matrix(ring, value)?;
    let result = derivatives(call, &operators, &matrix)?;
    call.give_like(ring, if is_element(by) { value } else { by }, &result)
}

pub(crate) fn jacobian(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [value] = arguments else { return Ok(None) };
    let ring = call.ring_of([value])?;
    let matrix = call.matrix(ring, value)?;
    let variables = Matrix::from_generators(matrix.ring(), &matrix.ring().variables())?;
    let result = derivatives(call, &variables.transpose()?, &matrix)?;
    call.give_matrix(ring, &result)
}

/// That of an ideal starts from its Gröbner basis.
pub(crate) fn homogenize(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [value, variable] = arguments else { return Ok(None) };
    let ring = call.ring_of([value, variable])?;
    let matrix = match value {
        Value::Ideal(..) => call.ideal(ring, value)?.groebner_basis(call.engine)?,
        _ => call.matrix(ring, value)?,
    };
    let result = matrices::homogenize(&matrix, call.variable(ring, variable)?)?;
    call.give_like(ring, value, &result)
}

fn check_order(call: &Call, ring: RingId, matrix: &Matrix) -> Result<(), Fault> {
    if call.scope.draft.rings[ring].has_position_between_blocks && matrix.target().rank() > 1 {
        return Err(call.fault("this needs an order with the position first or last"));
    }
    Ok(())
}

/// The elements of the `gb` of an ideal or a module.
fn basis(call: &mut Call, pending: &PendingBasis) -> Result<(RingId, Matrix), Fault> {
    let PendingBasis { subject, degree_limit, stop } = pending;
    if let Some(option) = stop {
        let cause = format!("using the elements of a `gb` with `{option}` is not supported");
        return Err(call.fault(cause));
    }
    let ring = call.ring_of([subject])?;
    let generators = match subject {
        Value::Module(module) if module.kind == ModuleKind::Image => {
            call.columns(ring, &module.columns)?
        }
        Value::Module(_) => {
            return Err(call.fault("the `gb` of a quotient module is not supported"));
        }
        _ => call.matrix(ring, subject)?,
    };
    check_order(call, ring, &generators)?;
    call.scope.withdraw_request(subject);
    let quotient = call.ring(ring)?;
    let basis = quotient.groebner_basis(&generators, call.engine)?;
    let Some(limit) = *degree_limit else { return Ok((ring, basis)) };
    let columns = Matrix::new(generators.target(), generators.columns().to_vec())?;
    if columns.check_graded().and(quotient.relations().check_graded()).is_err() {
        return Err(call.fault("`DegreeLimit` is supported only for homogeneous generators"));
    }
    let is_within = |&j: &usize| basis.source().degree(j)[0] <= limit;
    let within: Vec<_> = (0..basis.columns().len()).filter(is_within).collect();
    Ok((ring, basis.select(&within)?))
}

/// `gens gb`, and the generators of a cokernel.
pub(crate) fn generators(call: &mut Call, arguments: &[Value]) -> Outcome {
    let (ring, matrix) = match arguments {
        [Value::Basis(pending)] => basis(call, pending)?,
        [value @ Value::Module(module)] if module.kind == ModuleKind::Cokernel => {
            (module.ring, call.module(module.ring, value)?.generators().clone())
        }
        _ => return Ok(None),
    };
    call.give_matrix(ring, &matrix)
}

/// That of an ideal is the matrix of the leading terms of its Gröbner basis.
pub(crate) fn leading_term(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [value] = arguments else { return Ok(None) };
    let ring =
        call.ring_of([if let Value::Basis(pending) = value { &pending.subject } else { value }])?;
    let matrix = match value {
        Value::Basis(pending) => basis(call, pending)?.1,
        Value::Ideal(..) => call.ideal(ring, value)?.groebner_basis(call.engine)?,
        _ => call.matrix(ring, value)?,
    };
    check_order(call, ring, &matrix)?;
    let leading = matrices::leading_terms(&matrix)?;
    if is_element(value) {
        call.give_like(ring, value, &leading)
    } else {
        call.give_matrix(ring, &leading)
    }
}

pub(crate) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> Outcome {
    let is_matrix = |value: &Value| matches!(value, Value::Matrix(..));
    match (symbol, a, b) {
        ("_", Value::Matrix(ring, matrix), _) if b.items(Shape::Sequence).is_some() => {
            match call.scope.numbers::<usize>(b, call.at)?[..] {
                [i, j] if i < matrix.target.rank() && j < matrix.columns.len() => {
                    Ok(Some(entry(call, *ring, matrix, [i, j])))
                }
                _ => Err(call.fault("there is no such entry")),
            }
        }
        ("_" | "^", Value::Matrix(ring, _), _) if b.items(Shape::Braces).is_some() => {
            let matrix = call.matrix(*ring, a)?;
            let indices = call.scope.numbers(b, call.at)?;
            let selected = match symbol {
                "_" => select(call, &matrix, &indices)?,
                _ => select(call, &matrix.transpose()?, &indices)?.transpose()?,
            };
            call.give_matrix(*ring, &selected)
        }
        ("^", Value::Matrix(..), _) if let Some(exponent @ 1..) = b.small::<u32>() => {
            let mut power = a.clone();
            for _ in 1..exponent {
                call.reserve(1)?;
                power = call.binary("*", &power, a)?;
            }
            Ok(Some(power))
        }
        ("/", Value::Matrix(..), divisor) if is_element(divisor) => {
            let inverse = call.binary("/", &Value::Integer(1.into()), divisor)?;
            operator(call, "*", a, &inverse)
        }
        ("*", factor, matrix) | ("*", matrix, factor)
            if is_element(factor) && is_matrix(matrix) =>
        {
            let ring = call.ring_of([a, b])?;
            let matrix = call.matrix(ring, matrix)?;
            let factor = call.matrix(ring, factor)?;
            let product = tensor(call, &matrix, &factor)?.with_source(matrix.source())?;
            call.give_matrix(ring, &product)
        }
        ("+" | "-" | "*" | "**" | "++" | "|" | "||", ..) if is_matrix(a) || is_matrix(b) => {
            let ring = call.ring_of([a, b])?;
            let Some([a, b]) = operands(call, symbol, ring, [a, b])? else { return Ok(None) };
            let result = combine(call, symbol, &a, &b)?;
            call.give_matrix(ring, &result)
        }
        _ => Ok(None),
    }
}

/// Beside `+` and `-` an element stands for a multiple of the identity, and beside `**` a free module
/// for its identity.
fn operands(
    call: &mut Call,
    symbol: &str,
    ring: RingId,
    values: [&Value; 2],
) -> Result<Option<[Matrix; 2]>, Fault> {
    let mut operand = |own: &Value, other: &Value| -> Result<_, Fault> {
        Ok(match (symbol, own) {
            (_, Value::Matrix(..)) => Some(call.matrix(ring, own)?),
            ("+" | "-", _) if is_element(own) => {
                let identity = Matrix::identity(call.matrix(ring, other)?.target())?;
                let multiple = identity.tensor(&call.matrix(ring, own)?)?;
                Some(multiple.with_source(call.matrix(ring, other)?.target())?)
            }
            ("**", Value::Module(module))
                if module.kind == ModuleKind::Cokernel && module.columns.columns.is_empty() =>
            {
                Some(call.module(ring, own)?.generators().clone())
            }
            _ => None,
        })
    };
    let [a, b] = values;
    Ok(operand(a, b)?.zip(operand(b, a)?).map(<[_; 2]>::from))
}

fn combine(call: &mut Call, symbol: &str, a: &Matrix, b: &Matrix) -> Result<Matrix, Fault> {
    let size = |matrix: &Matrix| (matrix.target().rank(), matrix.source().rank());
    let (height, width) = size(a);
    let (other_height, other_width) = size(b);
    let fits = match symbol {
        "+" | "-" => size(a) == size(b),
        "*" => width == other_height,
        "|" => height == other_height,
        "||" => width == other_width,
        _ => true,
    };
    if !fits {
        return Err(call.fault(format!(
            "`{symbol}` does not fit matrices of sizes {height} x {width} and {other_height} x {other_width}"
        )));
    }
    Ok(match symbol {
        "+" => a.checked_add(&b.with_target(a.target())?)?.with_source(a.source())?,
        "-" => a.checked_sub(&b.with_target(a.target())?)?.with_source(a.source())?,
        "*" => {
            let terms = b.columns().iter().flat_map(Vector::terms);
            let pairs = terms.map(|term| a.columns()[term.position].terms().len()).sum();
            check_work(pairs, a, b)?;
            a.compose(&b.with_target(a.source())?)?.with_source(b.source())?
        }
        "**" => tensor(call, a, b)?,
        "++" => a.direct_sum(b)?,
        "|" => beside(a, b)?,
        _ => beside(&a.transpose()?, &b.transpose()?)?.transpose()?,
    })
}

fn beside(a: &Matrix, b: &Matrix) -> Result<Matrix, Error> {
    a.concatenate(&b.with_target(a.target())?)?.with_source(&a.source().direct_sum(b.source())?)
}

fn select(call: &Call, matrix: &Matrix, indices: &[usize]) -> Result<Matrix, Fault> {
    if indices.iter().any(|&index| index >= matrix.columns().len()) {
        return Err(call.fault("there is no such row or column"));
    }
    let degrees = indices.iter().map(|&index| matrix.source().degree(index));
    Ok(matrix.select(indices)?.with_source(&FreeModule::with_degrees(matrix.ring(), degrees)?)?)
}

fn tensor(call: &mut Call, a: &Matrix, b: &Matrix) -> Result<Matrix, Fault> {
    let terms = |matrix: &Matrix| matrix.columns().iter().flat_map(Vector::terms).count();
    call.reserve(a.target().rank().saturating_mul(b.target().rank()))?;
    call.reserve(a.source().rank().saturating_mul(b.source().rank()))?;
    check_work(terms(a).saturating_mul(terms(b)), a, b)?;
    Ok(a.tensor(b)?)
}

fn places(matrix: &Matrix) -> usize {
    matrix.target().rank().max(1).saturating_mul(matrix.source().rank().max(1))
}

/// Refuses a product of so many pairs of terms if it is past the bound for one of polynomials.
fn check_work(pairs: usize, a: &Matrix, b: &Matrix) -> Result<(), Error> {
    let bits = |matrix: &Matrix| {
        let terms = matrix.columns().iter().flat_map(Vector::terms);
        terms.map(|term| matrix.ring().coefficients().bits(term.coefficient)).max().unwrap_or(0)
    };
    let bits = (bits(a) + bits(b)) as usize;
    let words = a.ring().variable_count() + 8 + bits / 16;
    if bits > 1 << 22 || pairs.saturating_mul(words) > 1 << 28 {
        return Err(Error::Limit("this product is too large to expand"));
    }
    Ok(())
}
