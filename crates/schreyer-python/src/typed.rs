//! The matrices of polynomials in the facade's results, as values over a ring chosen at run time.

use schreyer::homological::{Engine, Error, Matrix, QuotientRing, erased};
use schreyer::rings::{AnyRing, DynamicRing, Fp, Integers, IntegersModulo, Rationals};
use schreyer::{Polynomials, Resolution};

use crate::algebra;

/// Evaluates `$get`, an optional list of matrices over `$R`, with each type that a result may
/// have its coefficients in. Gives the matrices for the one type that fits, over [`AnyRing`].
macro_rules! over_any_ring {
    ($R:ident => $get:expr) => {
        over_any_ring!($R, $get, Fp, Rationals, Integers, IntegersModulo, DynamicRing)
    };
    ($R:ident, $get:expr, $($ring:ty),*) => {
        None$(.or_else(|| {
            type $R = $ring;
            $get.map(|matrices| matrices.into_iter().map(erased).collect::<Result<Vec<_>, _>>())
        }))*
        .or_else(|| {
            type $R = AnyRing;
            $get.map(|matrices| Ok(matrices.into_iter().cloned().collect()))
        })
        .unwrap_or(Err(Error::Mismatch("coefficient rings")))
    };
}

/// A Gröbner basis, with a column for each element.
pub(crate) fn basis(basis: &Polynomials) -> Result<Matrix, Error> {
    Ok(over_any_ring!(R => basis.typed::<R>().map(|matrix| vec![matrix]))?.remove(0))
}

/// The differentials of a resolution, and its generators if it has them.
pub(crate) fn maps(
    resolution: &Resolution,
    engine: &Engine,
) -> Result<(Vec<algebra::Matrix>, Option<algebra::Matrix>), Error> {
    let maps = over_any_ring!(R => resolution.typed::<R>().map(|complex| complex.differentials()))?;
    let generators = over_any_ring!(
        R => resolution.typed::<R>().map(|_| resolution.typed_generators::<R>())
    )?;
    let Some(first) = maps.first().or(generators.first()) else { return Ok((Vec::new(), None)) };
    let mut ring = QuotientRing::new(first.ring())?;
    if let Some(row) = resolution.ring_relations() {
        let relations: Vec<_> = row.columns().iter().map(|column| column.component(0)).collect();
        ring = ring.modulo(&relations, engine)?;
    }
    let wrap = |map| algebra::Matrix::new(&ring, map);
    Ok((maps.into_iter().map(wrap).collect(), generators.into_iter().next().map(wrap)))
}
