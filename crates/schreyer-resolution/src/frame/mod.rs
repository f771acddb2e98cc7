//! Schreyer frames, after La Scala and Stillman.
//!
//! The *frame* is the leading terms of a whole Schreyer resolution, which follow from those of the
//! Gröbner basis. To *fill* it is to find the other terms, with one triangular solve for each level
//! and degree. Betti numbers need no minimization, only the ranks of the blocks of constants.
//!
//! A basis vector is a *child* of the one that its leading term lies in, and *siblings* have one
//! parent. A *block* is the elements of a level that have one degree and one [class](classes). A
//! *batch* is a group of blocks that are filled together.

mod classes;
mod fill;
mod leads;
mod lifting;

use std::collections::BTreeMap;

use schreyer_groebner::internal::Degrees;
use schreyer_linalg::parallel;
use schreyer_poly::packed::Packing;
use schreyer_poly::{BettiTable, Error, FreeComplex, FreeModule, Matrix};
use schreyer_rings::Field;

use self::fill::{Batch, Filler};
use self::leads::{Frame, TailLocation};
use crate::Options;
use crate::packed::{LAST_POSITION, with_room_for_blocks};
use crate::prune::{PackedComplex, Pruned, Visitor};

/// The minimal resolution up to index `last`, with `generators` as F₀. The basis must be reduced and
/// have no constant entry, and its order must have no blocks and no shifts.
pub(crate) fn resolve<F: Field>(
    basis: &Matrix<F>,
    generators: &FreeModule<F>,
    last: usize,
    options: &Options,
) -> Result<FreeComplex<F>, Error> {
    if let Some(lifted) = lifting::resolve(basis, generators, last, options)? {
        return Ok(lifted);
    }
    Ok(fill_and_prune(basis, generators, last, options)?.resolution.complex)
}

fn fill_and_prune<F: Field>(
    basis: &Matrix<F>,
    generators: &FreeModule<F>,
    last: usize,
    options: &Options,
) -> Result<Pruned<F>, Error> {
    debug_assert!(
        basis.columns().iter().all(|column| !column.terms().any(|term| term.is_constant())),
        "the basis has no constant entry"
    );
    let field = basis.ring().coefficients();
    let control = &options.control;
    let degrees = Degrees::new(basis, options.degree_limit.as_deref())?;
    Packing::widening(&with_room_for_blocks(basis.target())?, LAST_POSITION, |packing| {
        let layout = &packing.layout;
        let frame = Frame::new(packing, basis, &degrees, last + 1, control)?;
        let phase = control.phase("filling the frame", Some(frame.size()));
        let mut batches = vec![Vec::new(), Batch::of_basis(packing, &frame, basis)?];
        let mut modules = vec![generators.clone()];
        for (level, elements) in frame.levels.iter().enumerate().skip(1) {
            if level > 1 {
                let filler = Filler {
                    field,
                    layout,
                    frame: &frame,
                    level,
                    below: &batches[level - 1],
                    absent_mask: None,
                    phase: &phase,
                    control,
                };
                let filled = parallel::try_map(elements.batches.len(), |batch| {
                    let (degree, members) = &elements.batches[batch];
                    Ok::<_, Error>(filler.fill(*degree, members)?.indexed(layout, elements))
                })?;
                batches.push(filled);
            }
            let degrees = (0..elements.len()).map(|j| elements.degree(layout, generators, j));
            modules.push(FreeModule::with_degrees(generators.ring(), degrees)?);
        }
        drop(phase);
        let column = |level: usize, j: usize, only_constants: bool, visit: Visitor<'_, F>| {
            let TailLocation { batch, row } = frame.levels[level].tail_location(j);
            batches[level][batch as usize].visit(layout, row as usize, only_constants, visit);
            visit(frame.levels[level].lead(j), &field.one());
            Ok(())
        };
        let complex = PackedComplex {
            layout,
            modules: &modules,
            bases: &|level| &frame.levels[level].leads,
            column: &column,
        };
        complex.prune(&options.clone().with_length(last))
    })
}

/// The Betti numbers up to index `last`, for a basis as in [`resolve`].
///
/// Only what can reach a constant entry is computed. An element is skipped if no block of
/// constants depends on its degree. A term is dropped once it has a variable that no leading term at its
/// level or above has, because no division can remove that variable again.
pub(crate) fn betti_table<F: Field>(
    basis: &Matrix<F>,
    last: usize,
    options: &Options,
) -> Result<BettiTable, Error> {
    if let Some(table) = lifting::betti_table_from_one_prime(basis, last, options)? {
        return Ok(table);
    }
    let module = basis.target();
    let control = &options.control;
    let field = basis.ring().coefficients();
    let degrees = Degrees::new(basis, options.degree_limit.as_deref())?;
    Packing::widening(module, LAST_POSITION, |packing| {
        let layout = &packing.layout;
        let frame = Frame::new(packing, basis, &degrees, last + 1, control)?;
        let absent_masks = frame.absent_variables(layout);
        let levels = &frame.levels;
        let phase = control.phase("filling the frame", Some(frame.size()));

        // For each level, the highest degree in which the next one is needed.
        let has_constants = |level: usize, element: u32| {
            levels[level - 1].has_block(levels[level].blocks[element as usize])
        };
        let mut needed_above = vec![None; levels.len()];
        for level in (2..levels.len()).rev() {
            let is_needed = |(degree, members): &&(i64, Vec<u32>)| {
                Some(*degree) < needed_above[level]
                    || members.iter().any(|&element| has_constants(level, element))
            };
            needed_above[level - 1] =
                levels[level].batches.iter().rfind(is_needed).map(|batch| batch.0);
        }

        let mut below = Batch::of_basis(packing, &frame, basis)?;
        if let Some(absent_mask) = absent_masks.get(1) {
            below.iter_mut().for_each(|batch| batch.drop_terms(layout, &levels[0], absent_mask));
        }
        let mut cancelled = Vec::new();
        for level in 2..levels.len() {
            let filler = Filler {
                field,
                layout,
                frame: &frame,
                level,
                below: &below,
                absent_mask: Some(&absent_masks[level]),
                phase: &phase,
                control,
            };
            let fill = |(degree, members): &(i64, Vec<u32>)| {
                let is_used_above = Some(*degree) < needed_above[level];
                let is_needed = |&element: &u32| is_used_above || has_constants(level, element);
                let members: Vec<_> = members.iter().copied().filter(is_needed).collect();
                if members.is_empty() {
                    return Ok((Batch::default(), Vec::new()));
                }
                let batch = filler.fill(*degree, &members)?;
                let rows = batch.independent_constants(field, control)?;
                let pivots = rows.into_iter().map(|row| members[row]).collect();
                if !is_used_above {
                    return Ok((Batch::default(), pivots));
                }
                Ok::<_, Error>((batch.indexed(layout, &levels[level]), pivots))
            };
            let results = parallel::try_map_items(&levels[level].batches, fill)?;
            let (filled, pivots): (Vec<_>, Vec<Vec<u32>>) = results.into_iter().unzip();
            cancelled.extend(pivots.into_iter().flatten().map(|element| (level, element as usize)));
            below = filled;
        }

        // Each independent column of constants cancels one generator of its level and one below.
        let degree = |level: usize, j: usize| levels[level].degree(layout, module, j);
        let count = |level: usize| {
            let mut counts = BTreeMap::<_, u64>::new();
            (0..levels[level].len())
                .for_each(|j| *counts.entry(degree(level, j)).or_default() += 1);
            for &(above, j) in
                cancelled.iter().filter(|entry| [level, level + 1].contains(&entry.0))
            {
                *counts.entry(degree(above, j)).or_default() -= 1;
            }
            counts.into_iter().map(move |(degree, count)| (level, degree.to_vec(), count))
        };
        let entries = parallel::map(levels.len().min(last + 1), count).into_iter().flatten();
        Ok(BettiTable::from_entries(module.ring().grading().rank(), entries))
    })
}
