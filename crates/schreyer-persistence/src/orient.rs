//! Signs for the boundaries of simplices.

use schreyer_linalg::{SparseMatrix, parallel};
use schreyer_rings::Ring;

use crate::{Cell, Error};

/// Gives the face that omits the i-th smallest vertex the sign (−1)^i, in each degree from 0 up.
pub(crate) fn simplices<'a, R: Ring>(
    ring: &R,
    levels: impl ExactSizeIterator<Item = &'a mut SparseMatrix<R>>,
) -> Result<(), Error> {
    let top = levels.len().saturating_sub(1);
    // The ascending vertices of each cell one degree down, end to end.
    let mut below: Vec<u32> = Vec::new();
    for (degree, boundaries) in levels.enumerate() {
        if degree == 0 {
            below.extend(0..boundaries.len() as u32);
            continue;
        }
        let width = degree + 1;
        let signs_of = |vertices: &mut [u32], index: usize| {
            let boundary = boundaries.column(index);
            let unsigned = boundary.iter().all(|(_, value)| ring.is_one(value));
            signs(boundary.rows(), &below, vertices).filter(|_| unsigned).unwrap_or(NOT_A_SIMPLEX)
        };
        let count = boundaries.len();
        let not_a_simplex = |index| Error::NotASimplex(Cell { degree, index });
        if let Some(index) = boundaries.columns().position(|boundary| boundary.len() != width) {
            return Err(not_a_simplex(index));
        }
        let blocks = parallel::map_blocks(count, 1 << 12, |block| {
            let mut cell_vertices = vec![0; width];
            // The vertices of the cells of the top degree are not needed.
            let mut vertices =
                Vec::with_capacity(if degree < top { block.len() * width } else { 0 });
            let negated = block.map(|index| {
                let signs = signs_of(&mut cell_vertices, index);
                if degree < top {
                    vertices.extend_from_slice(&cell_vertices);
                }
                signs
            });
            (negated.collect::<Vec<u32>>(), vertices)
        });
        let (negated, vertices): (Vec<_>, Vec<_>) = blocks.into_iter().unzip();
        let negated = negated.concat();
        if let Some(index) = negated.iter().position(|&signs| signs == NOT_A_SIMPLEX) {
            return Err(not_a_simplex(index));
        }
        boundaries.negate_where(ring, |cell, face| negated[cell] >> face & 1 == 1);
        below = vertices.concat();
    }
    Ok(())
}

const NOT_A_SIMPLEX: u32 = u32::MAX;

/// Finds the vertices of a cell from its faces, and sets a bit for each face that is negated.
#[inline]
fn signs(faces: &[u32], below: &[u32], vertices: &mut [u32]) -> Option<u32> {
    let degree = faces.len() - 1;
    if degree >= 31 {
        return None;
    }
    let of = |face: u32| &below[face as usize * degree..][..degree];
    let first = of(faces[0]);
    let apex = *of(faces[1]).iter().find(|vertex| first.iter().all(|known| known != *vertex))?;
    let apex_index = first.iter().filter(|&&vertex| vertex < apex).count();
    for (i, &vertex) in first.iter().enumerate() {
        vertices[i + usize::from(i >= apex_index)] = vertex;
    }
    vertices[apex_index] = apex;

    let mut negated = 0;
    let mut omitted = 0u32;
    for (position, &face) in faces.iter().enumerate() {
        let face = of(face);
        let missing = face.iter().zip(&*vertices).filter(|(a, b)| a == b).count();
        let fits =
            face.iter().enumerate().all(|(i, &v)| vertices[i + usize::from(i >= missing)] == v);
        omitted |= u32::from(fits) << missing;
        negated |= (missing as u32 & 1) << position;
    }
    (omitted.count_ones() as usize == faces.len()).then_some(negated)
}
