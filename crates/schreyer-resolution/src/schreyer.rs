//! Schreyer's resolution.

use schreyer_groebner::syzygies;
use schreyer_linalg::sorting::sorted_indices;
use schreyer_poly::{Error, FreeComplex, Matrix};
use schreyer_rings::Field;

use crate::Options;

/// The resolution that starts with a minimal Gröbner basis, perhaps reordered, and goes on with
/// Schreyer's syzygies. It needs no grading, and as a rule is not minimal.
///
/// Each map's columns are sorted so that one more variable is absent from the leading terms of the
/// next. The length is therefore at most the number of variables, or 1 if there are none.
pub fn iterate_syzygies<F: Field>(
    basis: &Matrix<F>,
    options: &Options,
) -> Result<FreeComplex<F>, Error> {
    let mut complex = FreeComplex::new(basis.target());
    let mut basis = basis.clone();
    let length = options.length.unwrap_or(usize::MAX);
    while !basis.columns().is_empty() && complex.differentials().len() < length {
        let backwards = |j: usize| {
            basis.columns()[j]
                .leading_term()
                .into_iter()
                .flat_map(|lead| lead.exponents.iter().rev())
        };
        let order = sorted_indices(basis.columns().len(), &|a, b| backwards(b).cmp(backwards(a)));
        let map = basis.select(&order)?.with_schreyer_source()?;
        if complex.differentials().len() + 1 < length {
            basis = syzygies(&map, &options.for_bases())?;
        }
        complex.push(map)?;
    }
    Ok(complex)
}
