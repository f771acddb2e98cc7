//! Standard matrices and ideals. Singular lists the subsets of a basis in lexicographic order.

use schreyer_homological::{FreeModule, Matrix, Module, matrices};

use crate::builtins::call::{Call, CallError, CallResult};
use crate::builtins::on_generators::columns;
use crate::runtime::{Exactness, Generators, MatrixValue, Value};
use crate::unexpanded::Basis;

fn subsets(call: &mut Call, count: usize, size: usize) -> Result<Vec<Vec<usize>>, CallError> {
    let mut all = vec![Vec::new()];
    for left in (0..size.min(count + 1)).rev() {
        call.spend(all.len().saturating_mul(count))?;
        let longer = |set: &Vec<usize>| {
            let next = set.last().map_or(0, |last| last + 1)..count.saturating_sub(left);
            next.map(|item| [set, &[item][..]].concat()).collect::<Vec<_>>()
        };
        all = all.iter().flat_map(longer).collect();
    }
    Ok(all)
}

/// `koszul(d, I)`, or `koszul(d, n)` for the first n variables: the d-th map of the Koszul complex.
pub(in crate::builtins) fn koszul(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [index, given] = arguments else { return Ok(None) };
    let (ring, index) =
        (call.session.require_ring(call.at)?, call.session.index_from_one(index, call.at)? + 1);
    call.session.check_exact(given, call.at)?;
    let entries: Vec<_> = match given {
        Value::Ideal(_, generators) => generators.iter().map(|f| call.session.formula(f)).collect(),
        _ if let Some(count) =
            given.small().filter(|&count| count <= call.session.rings[ring].variables.len()) =>
        {
            (0..count).map(|i| call.session.formulas.variable(i, call.at)).collect()
        }
        _ => return Ok(None),
    };
    if index > entries.len() {
        return Err(call.error("the Koszul complex has no map with this index"));
    }
    let (rows, sets) =
        (subsets(call, entries.len(), index - 1)?, subsets(call, entries.len(), index)?);
    call.spend_on_vectors(sets.len().saturating_mul(index))?;
    let mut columns = Vec::new();
    for set in sets {
        let entry = |k: usize| {
            let face = [&set[..k], &set[k + 1..]].concat();
            let signed =
                call.session.formulas.signed_sum(&[(entries[set[k]], k % 2 == 1)], call.at);
            (rows.partition_point(|row| *row < face), signed.into())
        };
        columns.push((0..index).map(entry).collect());
    }
    Ok(Some(Value::Matrix(ring, MatrixValue::new(Basis::Rank(rows.len()), columns).into())))
}

/// The matrix of the minors of one size. Singular gives them the signs of a chessboard.
pub(in crate::builtins) fn wedge(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [value, size] = arguments else { return Ok(None) };
    call.session.check_exact(value, call.at)?;
    let (size, (ring, matrix)) =
        (call.session.index_from_one(size, call.at)? + 1, columns(call, value)?);
    let (row_sets, column_sets) = (
        subsets(call, matrix.target().rank(), size)?,
        subsets(call, matrix.columns().len(), size)?,
    );
    if row_sets.is_empty() || column_sets.is_empty() {
        return Err(call.error("the matrix has no minor of this size"));
    }
    call.spend_on_vectors(row_sets.len().saturating_mul(column_sets.len()))?;
    let (target, mut rows) = (FreeModule::new(matrix.ring(), size)?, Vec::new());
    for (i, kept) in row_sets.iter().enumerate() {
        let band = matrix.map_rows(&target, |row| kept.binary_search(&row).ok())?;
        let mut row = Vec::new();
        for (j, chosen) in column_sets.iter().enumerate() {
            let minor = matrices::determinant(&band.select(chosen)?, call.engine()?.control())?;
            row.push(if (i + j) % 2 == 0 { minor } else { -&minor });
        }
        rows.push(row);
    }
    call.matrix_value(ring, &Matrix::from_rows(matrix.ring(), &rows)?)
}

pub(in crate::builtins) fn identity(call: &mut Call, arguments: &[Value]) -> CallResult {
    super::generators::free_module(call, arguments)?
        .map_or(Ok(None), |free| crate::builtins::on_generators::matrix(call, &[free]))
}

/// The equations of the cyclic n-th roots, in the first n variables.
pub(in crate::builtins) fn cyclic(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [count] = arguments else { return Ok(None) };
    let (ring, count) =
        (call.session.require_ring(call.at)?, call.session.index_from_one(count, call.at)? + 1);
    if count > call.session.rings[ring].variables.len() {
        return Err(call.error("the ring has too few variables"));
    }
    call.spend_on_vectors(count * count)?;
    let (formulas, at) = (&mut call.session.formulas, call.at);
    let variables: Vec<_> = (0..count).map(|i| formulas.variable(i, at)).collect();
    let (mut products, mut equations) = (variables.clone(), Vec::new());
    for length in 1..count {
        equations.push(
            formulas
                .signed_sum(&products.iter().map(|&f| (f, false)).collect::<Vec<_>>(), at)
                .into(),
        );
        for (start, product) in products.iter_mut().enumerate() {
            *product = formulas.product(*product, variables[(start + length) % count], at);
        }
    }
    let one = formulas.integer("1", at);
    equations.push(formulas.signed_sum(&[(products[0], false), (one, true)], at).into());
    Ok(Some(Value::Ideal(ring, Generators::new(equations, Exactness::Exact))))
}

/// `depth(M)` of the cokernel, at all variables.
pub(in crate::builtins) fn depth(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(module) = graded_cokernel(call, arguments)? else { return Ok(None) };
    let depth =
        module.depth(call.engine()?)?.ok_or_else(|| call.error("the zero module has no depth"))?;
    Ok(Some(depth.into()))
}

pub(in crate::builtins) fn is_cohen_macaulay(call: &mut Call, arguments: &[Value]) -> CallResult {
    let Some(module) = graded_cokernel(call, arguments)? else { return Ok(None) };
    Ok(Some(Value::Boolean(module.is_cohen_macaulay(call.engine()?)?)))
}

fn graded_cokernel(call: &mut Call, arguments: &[Value]) -> Result<Option<Module>, CallError> {
    let [value @ (Value::Ideal(..) | Value::Module(_) | Value::Matrix(..))] = arguments else {
        return Ok(None);
    };
    Ok(Some(super::cokernel(call, value)?.1))
}
