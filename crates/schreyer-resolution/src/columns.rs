//! Resolves a presentation that is homogeneous in the fine grading by converting it to graded
//! columns.

use schreyer_groebner::Algorithm;
use schreyer_poly::fine::FineStructure;
use schreyer_poly::{Error, FreeComplex, Matrix};
use schreyer_rings::Field;

use crate::{Options, fine};

/// In more variables a staircase is a long list, and the frame is faster.
const MAX_VARIABLES: usize = 6;

/// The minimal resolution of a presentation with no unit entry, if it suits graded columns.
pub(crate) fn resolve<F: Field>(
    relations: &Matrix<F>,
    options: &Options,
) -> Result<Option<FreeComplex<F>>, Error> {
    let is_suitable = options.algorithm == Algorithm::Automatic
        && options.degree_limit.is_none()
        && relations.ring().variable_count() <= MAX_VARIABLES;
    if !is_suitable {
        return Ok(None);
    }
    let Some(structure) = FineStructure::find(relations) else { return Ok(None) };
    let resolution = fine::resolve(&structure.to_graded(relations)?, options)?;
    let mut complex = FreeComplex::new(relations.target());
    for (level, map) in resolution.complex().differentials().iter().enumerate() {
        complex.push(if level == 0 {
            structure.to_vectors(map.columns())?
        } else {
            structure.to_matrix(map, complex.last())?
        })?;
    }
    Ok(Some(complex))
}
