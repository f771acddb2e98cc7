//! A proof that a complex is a resolution, by Gröbner bases alone and with no probabilistic step.

use schreyer_groebner::{GroebnerBasis, minimal_generators, preimage};
use schreyer_poly::{Error, FreeComplex, FreeModule, HilbertSeries, Matrix};
use schreyer_rings::Field;

use crate::Options;

/// Proves that `complex` resolves (im A + im B) / im B, where A = `generators` has a column for
/// each basis vector of F₀ and B = `relations`, up to the length and the degree in `options`. If it
/// is graded, also proves that it is minimal. Otherwise fails with [`Error::Refuted`].
///
/// A graded image is the whole kernel if it has the kernel's Hilbert series. Without a grading the
/// kernel is computed.
pub fn verify<F: Field>(
    complex: &FreeComplex<F>,
    generators: &Matrix<F>,
    relations: &Matrix<F>,
    options: &Options,
) -> Result<(), Error> {
    let (bases, control) = (options.for_bases().with_certain(true), &options.control);
    let basis = |matrix: &Matrix<F>| {
        GroebnerBasis::new(&matrix.with_target(&matrix.target().with_reverse_lex_order()?)?, &bases)
    };
    let contains = |basis: &GroebnerBasis<F>, matrix: &Matrix<F>| {
        basis.contains(&matrix.with_target(basis.elements().target())?, control)
    };
    let mut before = (generators.clone().with_source(complex.generators())?, relations.clone());

    // The series of the cokernel that the next map must have.
    let mut expected = None;
    if before.0.concatenate(relations)?.check_graded().is_ok() {
        let whole = basis(&generators.concatenate(relations)?)?.hilbert_series(control)?;
        expected = Some(difference(basis(relations)?.hilbert_series(control)?, &whole)?);
    }
    for level in 0..options.length.unwrap_or(usize::MAX) {
        let zero = Matrix::new(complex.last(), Vec::new())?;
        let map = complex.differentials().get(level).unwrap_or(&zero);
        let composite = before.0.compose(map)?;
        let vanishes = composite.is_zero() || contains(&basis(&before.1)?, &composite)?;
        Error::require(vanishes, format!("the map into F{level} does not land in the kernel"))?;

        let is_exact = match &mut expected {
            None => contains(&basis(map)?, &preimage(&before.0, &before.1, &bases)?)?,
            Some(expected) => {
                let is_minimal = map.check_graded().is_ok()
                    && minimal_generators(map, &bases)?.len() == map.columns().len();
                Error::require(
                    is_minimal && !map.has_constant_entry(),
                    format!("the map into F{level} is not minimal"),
                )?;
                let cokernel = basis(map)?.hilbert_series(control)?;
                let image = difference(series_of(map.target())?, &cokernel)?;
                let is_beyond = |degree: &[i64]| {
                    options
                        .degree_limit
                        .as_ref()
                        .is_some_and(|limit| degree.iter().zip(limit).any(|(d, most)| d > most))
                };
                difference(std::mem::replace(expected, image), &cokernel)?
                    .numerator()
                    .all(|(degree, _)| is_beyond(degree))
            }
        };
        Error::require(is_exact, format!("the resolution is not exact at F{level}"))?;
        if level == complex.differentials().len() {
            break;
        }
        before = (map.clone(), map.select(&[])?);
    }
    Ok(())
}

fn series_of<F: Field>(module: &FreeModule<F>) -> Result<HilbertSeries, Error> {
    let table = FreeComplex::new(module).betti_table();
    HilbertSeries::from_betti_table(module.ring().grading(), &table)
}

fn difference(mut a: HilbertSeries, b: &HilbertSeries) -> Result<HilbertSeries, Error> {
    b.numerator().try_for_each(|(degree, coefficient)| a.add_term(degree, -coefficient))?;
    Ok(a)
}
