//! The matrices of polynomials in the facade's results, as values over a ring chosen at run time.
//!
//! The facade stores a result over [`AnyRing`], or over [`Fp`] for a prime field. Asking it for any
//! other type would make it convert the result first.

use schreyer::homological::{Engine, Error, Matrix, QuotientRing, erased};
use schreyer::rings::{AnyRing, Fp};
use schreyer::{Polynomials, Resolution};

use crate::algebra;

const OTHER_RING: Error = Error::Mismatch("coefficient rings");

/// A Gröbner basis, with a column for each element.
pub(crate) fn basis(basis: &Polynomials) -> Result<Matrix, Error> {
    match basis.typed::<AnyRing>() {
        Some(matrix) => Ok(matrix.clone()),
        None => erased(basis.typed::<Fp>().ok_or(OTHER_RING)?),
    }
}

/// The differentials of a resolution, and its generators if it has them.
pub(crate) fn maps(
    resolution: &Resolution,
    engine: &Engine,
) -> Result<(Vec<algebra::Matrix>, Option<algebra::Matrix>), Error> {
    let (maps, generators) = match resolution.typed::<AnyRing>() {
        Some(complex) => (complex.differentials().to_vec(), resolution.typed_generators().cloned()),
        None => {
            let maps = resolution.typed::<Fp>().ok_or(OTHER_RING)?.differentials();
            let generators = resolution.typed_generators::<Fp>().map(erased).transpose()?;
            (maps.iter().map(erased).collect::<Result<_, _>>()?, generators)
        }
    };
    let Some(first) = maps.first().or(generators.as_ref()) else { return Ok((Vec::new(), None)) };
    let mut ring = QuotientRing::new(first.ring())?;
    if let Some(row) = resolution.ring_relations() {
        let relations: Vec<_> = row.columns().iter().map(|column| column.component(0)).collect();
        ring = ring.modulo(&relations, engine)?;
    }
    let wrap = |map| algebra::Matrix::new(&ring, map);
    Ok((maps.into_iter().map(wrap).collect(), generators.map(wrap)))
}
