//! How endomorphisms of a sum of blocks can act on the new relations of one grade.

use schreyer_control::{Control, Stopped};
use schreyer_linalg::editable::Sparse;
use schreyer_rings::Field;

use super::blocks::BlockSum;
use super::homomorphisms::{Query, Search};
use crate::decomposition::algebra::Algebra;
use crate::decomposition::equations::{Equations, Forms, form_key};

/// The matrices by which endomorphisms that preserve the span of `relations` act on it.
///
/// Of the maps from a block to itself it takes only scalars and those that pass through another
/// block, so no large block is ever solved for as a whole. That loses no idempotent e: its diagonal
/// entry has eᵢᵢ(1 − eᵢᵢ) = Σⱼ eᵢⱼeⱼᵢ over the other blocks, and since the block's own ring is local,
/// one of the two factors is a unit.
pub(super) fn stabilizer<F: Field>(
    field: &F,
    module: &BlockSum<F>,
    relations: &[Sparse<F>],
    blocks: &[u32],
    grade: &[i32],
    search: &mut Search<F>,
    control: &Control,
) -> Result<Algebra<F>, Stopped> {
    let size = relations.len();
    let mut images = |vectors: &[Sparse<F>], source: u32, target: u32| {
        let is_source = &|block| block == source;
        search.images(&Query { module, vectors, grade, target, is_source })
    };
    let mut parts = Vec::new();
    for &block in blocks {
        let mut part = relations.to_vec();
        for vector in &mut part {
            vector.retain(|entry| module.blocks.of(entry.0) == block);
        }
        parts.push(part);
    }

    // For each block, a spanning set for the components in that block of the images of the
    // relations.
    let mut reachable: Vec<_> = parts.iter().map(|part| vec![part.clone()]).collect();
    for (from, &source) in blocks.iter().enumerate() {
        for (to, &target) in blocks.iter().enumerate().filter(|&(to, _)| to != from) {
            for image in images(&parts[from], source, target)? {
                reachable[from].extend(images(&image, target, source)?);
                reachable[to].push(image);
            }
        }
    }

    // The first unknowns are the entries of the matrix. Then comes one coefficient for each element
    // of `reachable`.
    let mut equations = Equations::new(field);
    let mut forms = Forms::new();
    let mut unknown = size * size;
    for (part, reachable) in parts.iter().zip(&reachable) {
        for column in 0..size {
            for (row, vector) in part.iter().enumerate() {
                for (generator, value) in vector {
                    let entry = (column * size + row) as u32;
                    forms.push(form_key(column, *generator), entry, field.neg(value));
                }
            }
        }
        for image in reachable {
            for (column, vector) in image.iter().enumerate() {
                for (generator, value) in vector {
                    forms.push(form_key(column, *generator), unknown as u32, value.clone());
                }
            }
            unknown += 1;
        }
        forms.impose(&mut equations, control)?;
    }
    let positions = (0..size * size).map(|entry| Some([entry / size, entry % size])).collect();
    Ok(Algebra::new(field, size, equations, positions))
}
