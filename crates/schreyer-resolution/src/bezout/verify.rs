//! The proof of a resolution over a Bézout ring.

use schreyer_control::Control;
use schreyer_groebner::internal::proof::Prover;
use schreyer_poly::{Error, FreeComplex, Matrix};
use schreyer_rings::BezoutRing;

use crate::verify::{
    as_map_from_first_module, exact_by_certificates, maps_of, require_listed_degrees,
};

/// Proves that `complex` resolves (im A + im B) / im B, where A = `generators` has a column for each
/// basis vector of F₀ and B = `relations`. It is exact at its last module too if `is_whole`. If A and B
/// are graded, a homogeneous column must have the degree that it is listed with. Otherwise fails with
/// [`Error::Refuted`].
///
/// Each kernel comes from a basis whose cofactors are multiplied out and whose S-pairs are divided, by
/// a division that no engine uses.
pub fn verify<R: BezoutRing>(
    complex: &FreeComplex<R>,
    generators: &Matrix<R>,
    relations: &Matrix<R>,
    is_whole: bool,
    control: &Control,
) -> Result<(), Error> {
    let maps = maps_of(complex, is_whole)?;
    let is_graded = generators.concatenate(relations)?.check_graded().is_ok();
    let generators = as_map_from_first_module(complex, generators)?;
    if is_graded {
        require_listed_degrees(&generators, 0)?;
        for (level, map) in (1..).zip(&maps) {
            require_listed_degrees(map, level)?;
        }
    }
    exact_by_certificates(&generators, relations, &maps, &Prover::over_ring(control))
}
