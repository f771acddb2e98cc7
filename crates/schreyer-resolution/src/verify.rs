//! A proof that a complex is a resolution, by Gröbner bases alone and with no probabilistic step.

use schreyer_groebner::{GroebnerBasis, minimal_generators, preimage};
use schreyer_poly::{Error, FreeComplex, Matrix};
use schreyer_rings::Field;

use crate::Options;

/// Proves that `complex` resolves (im A + im B) / im B, where A = `generators` has a column for
/// each basis vector of F₀ and B = `relations`, up to the length and the degree in `options`. If it
/// is graded, also proves that it is minimal. Otherwise fails with [`Error::Refuted`].
pub fn verify<F: Field>(
    complex: &FreeComplex<F>,
    generators: &Matrix<F>,
    relations: &Matrix<F>,
    options: &Options,
) -> Result<(), Error> {
    let require = |holds: bool, otherwise: String| {
        if holds { Ok(()) } else { Err(Error::Refuted(otherwise)) }
    };
    let (bases, control) = (options.for_bases().with_certain(true), &options.control);
    let is_graded = generators.check_graded().is_ok() && relations.check_graded().is_ok();
    let mut before = (generators.clone().with_source(complex.generators())?, relations.clone());
    for level in 0..options.length.unwrap_or(usize::MAX) {
        let kernel = preimage(&before.0, &before.1, &bases)?;
        let Some(map) = complex.differentials().get(level) else {
            return require(kernel.is_zero(), format!("the resolution ends too soon, at F{level}"));
        };
        let composite = before.0.compose(map)?;
        let vanishes = composite.is_zero()
            || GroebnerBasis::new(&before.1, &bases)?.contains(&composite, control)?;
        require(vanishes, format!("the map into F{level} does not land in the kernel"))?;
        let ordered = map.target().with_reverse_lex_order()?;
        let image = GroebnerBasis::new(&map.with_target(&ordered)?, &bases)?;
        require(
            image.contains(&kernel.with_target(&ordered)?, control)?,
            format!("the resolution is not exact at F{level}"),
        )?;
        if is_graded {
            let is_minimal = map.check_graded().is_ok()
                && minimal_generators(map, &bases)?.len() == map.columns().len();
            require(
                is_minimal && !map.has_constant_entry(),
                format!("the map into F{level} is not minimal"),
            )?;
        }
        before = (map.clone(), map.select(&[])?);
    }
    Ok(())
}
