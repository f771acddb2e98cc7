//! Matrices from their entries, from blocks and from variables.

use std::collections::BTreeMap;

use schreyer_homological::Matrix;

use super::call::{Call, CallError, CallResult};
use super::matrices::on_generators;
use crate::runtime::{Column, MatrixValue, RingId, Shape, Value};
use crate::unexpanded::Basis;

/// `matrix {{a, b}, {c, d}}`.
pub(super) fn of_rows(call: &mut Call, arguments: &[Value]) -> CallResult {
    match arguments {
        [matrix @ (Value::Matrix(..) | Value::ModuleMap(..))] => {
            on_generators(call, matrix).map(Some)
        }
        [Value::RingMap(map)] => {
            let row = Matrix::from_generators(map.map.target().ambient(), map.map.images())?;
            call.matrix_value(map.target, &row)
        }
        [element] if element.is_element() => {
            let ring = call.ring_of(arguments)?;
            let matrix = call.matrix(ring, element)?;
            call.matrix_value(ring, &matrix)
        }
        [base, listed @ Value::List(_)]
            if let Some(id) = call.session.as_ring(base, call.at)? =>
        {
            let mut ring = None;
            let matrix = rows(call, listed, &mut ring)?;
            call.session.check_within(id, ring.unwrap_or(id), call.at)?;
            Ok(Some(Value::Matrix(id, matrix.into())))
        }
        [listed @ Value::List(_)] => {
            let mut ring = None;
            let matrix = rows(call, listed, &mut ring)?;
            Ok(Some(Value::Matrix(call.session.ring_or_default(ring, call.at)?, matrix.into())))
        }
        _ => Ok(None),
    }
}

/// A list of rows.
fn rows(
    call: &mut Call,
    rows: &Value,
    ring: &mut Option<RingId>,
) -> Result<MatrixValue, CallError> {
    const WANTED: &str = "a matrix, as a list of lists of polynomials";
    call.spend(rows.size())?;
    let rows = rows.spliced().ok_or_else(|| call.wrong_type(rows, WANTED))?;
    let mut columns: Vec<Column> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let entries = row.spliced().ok_or_else(|| call.wrong_type(row, WANTED))?;
        if index == 0 {
            columns.resize(entries.len(), Vec::new());
        } else if entries.len() != columns.len() {
            return Err(call.error("the lengths of the rows differ"));
        }
        for (column, entry) in columns.iter_mut().zip(entries) {
            if entry.small() != Some(0) {
                column.push((index, call.session.element(entry, ring, call.at)?));
            }
        }
    }
    Ok(MatrixValue::new(Basis::Rank(rows.len()), columns))
}

/// `map(F, G, entries)`. The source may be left out, or be a number of columns. The entries are rows, a
/// matrix, a list of `(i, j) => f`, or a multiple of the identity.
pub(super) fn map(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::Module(target), source, entries] = arguments else { return Ok(None) };
    let mut ring = Some(target.ring);
    let basis = call.basis_of(target)?;
    let stated_width = source.small::<usize>();
    let source = match source {
        Value::Integer(_) if entries.is_element() => {
            Some(Basis::Rank(call.number::<u16>(source)?.into()))
        }
        Value::Null | Value::Integer(_) => None,
        Value::Module(source) => {
            call.session.join(&mut ring, source.ring, call.at)?;
            Some(call.basis_of(source)?)
        }
        _ => return Err(call.wrong_type(source, "a free module such as `R^1`")),
    };
    let height = basis.rank();
    let listed = entries.items(Shape::Braces).unwrap_or_default();
    let is_sparse = listed.first().is_some_and(|first| first.items(Shape::Option).is_some());
    let matrix = match (entries, &source) {
        (_, Some(source)) if is_sparse || entries.small() == Some(0) => {
            sparse(call, listed, (height, source.rank()), target.ring)?
        }
        (_, Some(source)) if entries.is_element() && source.rank() == height => {
            let scalar = call.session.element(entries, &mut ring, call.at)?;
            MatrixValue::new(
                Basis::Rank(height),
                (0..height).map(|i| vec![(i, scalar.clone())]).collect(),
            )
        }
        (Value::Matrix(own, matrix), _) => {
            call.session.join(&mut ring, *own, call.at)?;
            call.copy(matrix)?
        }
        _ => rows(call, entries, &mut ring)?,
    };
    call.session.check_within(target.ring, ring.unwrap_or(target.ring), call.at)?;
    let rows = matrix.target.rank();
    if rows != height {
        let cause = format!("the matrix has {rows} rows, but its target has rank {height}");
        return Err(call.error(cause));
    }
    let width = matrix.columns.len();
    if let Some(rank) =
        source.as_ref().map(Basis::rank).or(stated_width).filter(|&rank| rank != width)
    {
        let cause = format!("the matrix has {width} columns, but its source has rank {rank}");
        return Err(call.error(cause));
    }
    let matrix = MatrixValue { target: basis, source, columns: matrix.columns };
    Ok(Some(Value::Matrix(target.ring, matrix.into())))
}

/// The square matrix with the items of a list, or the entries of a matrix, on its diagonal.
pub(super) fn diagonal(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [Value::List(_) | Value::Matrix(..)] = arguments else { return Ok(None) };
    let (ring, entries) = call.all_polynomials(arguments)?;
    let columns = entries.iter().enumerate().map(|(i, f)| vec![(i, f.clone())]).collect();
    Ok(Some(Value::Matrix(ring, MatrixValue::new(Basis::Rank(entries.len()), columns).into())))
}

/// A matrix from a list of `(i, j) => f`. If a position is listed twice, the later entry wins.
fn sparse(
    call: &mut Call,
    listed: &[Value],
    (height, width): (usize, usize),
    ring: RingId,
) -> Result<MatrixValue, CallError> {
    call.spend(listed.len())?;
    let mut columns = vec![BTreeMap::new(); width];
    for item in listed {
        let Some([position, entry]) = item.items(Shape::Option) else {
            return Err(call.wrong_type(item, "an entry such as `(0, 1) => x`"));
        };
        match call.numbers::<usize>(position)?[..] {
            [row, column] if row < height && column < width => {
                columns[column].insert(row, call.session.element_of(ring, entry, call.at)?);
            }
            _ => return Err(call.error("there is no such entry")),
        }
    }
    let columns = columns.into_iter().map(Vec::from_iter).collect();
    Ok(MatrixValue::new(Basis::Rank(height), columns))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    None,
    Symmetric,
    Skew,
}

/// A matrix of consecutive variables. They fill a plain one by columns, and any other by rows.
pub(super) fn generic(call: &mut Call, arguments: &[Value], symmetry: Symmetry) -> CallResult {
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
    call.spend_on_vectors(height.max(1).saturating_mul(width.max(1)))?;
    let mut columns = vec![Vec::new(); width];
    for j in 0..width {
        let first_row = match symmetry {
            Symmetry::None => 0,
            Symmetry::Symmetric => j,
            Symmetry::Skew => j + 1,
        };
        for i in first_row..height {
            if next == call.session.rings[ring].variables.len() {
                return Err(call.error("the ring has too few variables for this matrix"));
            }
            let formulas = &mut call.session.formulas;
            let variable = formulas.variable(next, call.at);
            next += 1;
            columns[j].push((
                i,
                formulas.signed_sum(&[(variable, symmetry == Symmetry::Skew)], call.at).into(),
            ));
            if symmetry != Symmetry::None && i != j {
                columns[i].push((j, variable.into()));
            }
        }
    }
    let matrix = MatrixValue { target: Basis::Rank(height), source: None, columns };
    Ok(Some(Value::Matrix(ring, matrix.into())))
}

/// `matrix {{A, B}, {C, D}}`, of blocks.
pub(super) fn of_blocks(call: &mut Call, arguments: &[Value]) -> CallResult {
    let [rows] = arguments else { return Ok(None) };
    let rows: Option<Vec<_>> =
        rows.as_list().and_then(|rows| rows.iter().map(Value::as_list).collect());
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
