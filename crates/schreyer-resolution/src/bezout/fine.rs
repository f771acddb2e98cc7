//! Resolutions on graded columns over the integers.
//!
//! This module serves the other Schreyer crates, and is not part of the stable interface.

use schreyer_control::Control;
use schreyer_groebner::internal::bezout_sweep::{Entries, Grade, combine, sweep};
use schreyer_poly::Error;
use schreyer_rings::{BezoutRing, Integer, Integers, Ring};

/// Columns, each with its grade.
pub type Columns = Vec<(Grade, Entries<Integers>)>;

const Z: Integers = Integers;

/// Generators of the combinations of `map`, with rows below `rank`, that lie in the span of `modulo`.
pub fn preimage(
    map: &Columns,
    modulo: Columns,
    rank: usize,
    control: &Control,
) -> Result<Columns, Error> {
    let first = u32::try_from(map.len() + rank)
        .map(|_| map.len() as u32)
        .map_err(|_| Error::Limit("a sweep takes fewer than 2^32 rows"))?;
    let raised = |(row, value): (u32, Integer)| (row + first, value);
    let modulo = modulo
        .into_iter()
        .map(|(grade, entries)| (grade, entries.into_iter().map(raised).collect()));
    let tracked = (0..).zip(map).map(|(j, (grade, entries))| {
        (
            grade.clone(),
            [(j, Z.one())].into_iter().chain(entries.iter().cloned().map(raised)).collect(),
        )
    });
    Ok(sweep(&Z, modulo.chain(tracked).collect(), first, map.len() + rank, control)?.kernel)
}

/// A resolution of the module with these generators and relations, up to the map at `length`: the
/// generators that are left, and then the maps.
///
/// The constants of each map are brought to diagonal form and their units cancelled. So a free module
/// gets a basis, and the length is at most one more than the number of parameters.
pub fn resolve(
    generators: Columns,
    mut relations: Columns,
    length: usize,
    control: &Control,
) -> Result<Vec<Columns>, Error> {
    let mut levels = vec![generators];
    while let Some(mut last) = levels.pop() {
        relations.sort_by(|a, b| a.0.cmp(&b.0));
        cancel_units(&mut last, &mut relations, control)?;
        while diagonalize(&mut last, &mut relations, control)? {
            cancel_units(&mut last, &mut relations, control)?;
        }
        let rank = last.len();
        levels.push(last);
        if relations.is_empty() || levels.len() > length {
            break;
        }
        let chosen = sweep(&Z, relations.clone(), 0, rank, control)?.chosen;
        let map: Columns = chosen.into_iter().map(|j| std::mem::take(&mut relations[j])).collect();
        relations = if levels.len() < length {
            preimage(&map, Vec::new(), rank, control)?
        } else {
            Vec::new()
        };
        levels.push(map);
    }
    Ok(levels)
}

fn is_unit(value: &Integer) -> bool {
    matches!(value.to_i64(), Some(1 | -1))
}

/// Drops each generator that a relation of its own grade expresses by the others.
fn cancel_units(
    generators: &mut Columns,
    relations: &mut Columns,
    control: &Control,
) -> Result<(), Error> {
    // A pivot has no row that was cancelled before it, so the earliest is substituted first.
    let mut pivot_of_row = vec![None; generators.len()];
    let mut pivots = Vec::<(Integer, Entries<Integers>)>::new();
    loop {
        let known = pivots.len();
        for (grade, entries) in relations.iter_mut() {
            control.check()?;
            while let Some((pivot_index, value)) = entries
                .iter()
                .filter_map(|(row, value)| Some((pivot_of_row[*row as usize]?, value)))
                .min_by_key(|entry| entry.0)
            {
                let (unit, pivot): &(Integer, Entries<Integers>) = &pivots[pivot_index];
                *entries = combine(&Z, &Z.one(), entries, &Z.neg(&Z.mul(value, unit)), pivot);
            }
            if let Some((row, unit)) = entries
                .iter()
                .rfind(|(row, value)| is_unit(value) && generators[*row as usize].0 == *grade)
            {
                pivot_of_row[*row as usize] = Some(pivots.len());
                pivots.push((unit.clone(), std::mem::take(entries)));
            }
        }
        relations.retain(|(_, entries)| !entries.is_empty());
        if pivots.len() == known {
            break;
        }
    }
    let mut new_rows = Vec::with_capacity(pivot_of_row.len());
    let mut kept_count = 0;
    for pivot_index in &pivot_of_row {
        new_rows.push(kept_count);
        kept_count += u32::from(pivot_index.is_none());
    }
    relations
        .iter_mut()
        .flat_map(|(_, entries)| entries)
        .for_each(|(row, _)| *row = new_rows[*row as usize]);
    let mut pivot_of_row = pivot_of_row.iter();
    generators.retain(|_| pivot_of_row.next() == Some(&None));
    Ok(())
}

/// Diagonalizes the constant entries by changes of basis within each grade. Returns whether a unit
/// appeared on the diagonal.
fn diagonalize(
    generators: &mut Columns,
    relations: &mut Columns,
    control: &Control,
) -> Result<bool, Error> {
    let entry = |entries: &Entries<Integers>, row: u32| {
        entries
            .binary_search_by_key(&row, |entry| entry.0)
            .map_or(Z.zero(), |at| entries[at].1.clone())
    };
    // If `a` divides `b`, the first of the two vectors stays as it is.
    let transform = |a: &Integer, b: &Integer| {
        let identity = Z.bezout(b, a);
        let ([b, a], [v, u]) = (identity.cofactors, identity.coefficients);
        [[u, v], [Z.neg(&b), a]]
    };
    let mut has_unit = false;
    for j in 0..relations.len() {
        let grade = relations[j].0.clone();
        let constant = |entries: &Entries<Integers>, generators: &Columns, except: Option<u32>| {
            entries
                .iter()
                .map(|entry| entry.0)
                .find(|&row| Some(row) != except && generators[row as usize].0 == grade)
        };
        let Some(row) = constant(&relations[j].1, generators, None) else { continue };
        loop {
            control.check()?;
            let pivot = entry(&relations[j].1, row);
            let mut same_grade = (j + 1..relations.len()).take_while(|&k| relations[k].0 == grade);
            if let Some(k) = same_grade.find(|&k| !Z.is_zero(&entry(&relations[k].1, row))) {
                let matrix = transform(&pivot, &entry(&relations[k].1, row));
                [relations[j].1, relations[k].1] =
                    matrix.map(|[x, y]| combine(&Z, &x, &relations[j].1, &y, &relations[k].1));
            } else if let Some(other) = constant(&relations[j].1, generators, Some(row)) {
                let [[a, b], [c, d]] = transform(&pivot, &entry(&relations[j].1, other));
                for (_, entries) in relations.iter_mut() {
                    let (x, y) = (entry(entries, row), entry(entries, other));
                    entries.retain(|entry| entry.0 != row && entry.0 != other);
                    let new = [(row, &a, &b), (other, &c, &d)]
                        .map(|(row, p, q)| (row, Z.add(&Z.mul(p, &x), &Z.mul(q, &y))));
                    for (row, value) in new.into_iter().filter(|entry| !Z.is_zero(&entry.1)) {
                        entries
                            .insert(entries.partition_point(|entry| entry.0 < row), (row, value));
                    }
                }
                // The generators change by the inverse matrix.
                let row = row as usize;
                let other = other as usize;
                [generators[row].1, generators[other].1] = [[d, Z.neg(&c)], [Z.neg(&b), a]]
                    .map(|[x, y]| combine(&Z, &x, &generators[row].1, &y, &generators[other].1));
            } else {
                has_unit |= is_unit(&pivot);
                break;
            }
        }
    }
    relations.retain(|(_, entries)| !entries.is_empty());
    Ok(has_unit)
}
