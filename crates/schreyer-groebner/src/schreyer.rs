//! Schreyer's syzygies.

use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Matrix};
use schreyer_rings::Field;

use crate::Options;
use crate::division::Divisors;
use crate::engine::{Degrees, Divider, minimal_lcms};

/// The syzygies of a Gröbner basis, one for each S-pair that is needed (Schreyer's theorem). Fails
/// if the columns are not a basis.
///
/// The syzygies lie in the source of `basis`. They are a minimal Gröbner basis if the source has
/// the [Schreyer order](Matrix::with_schreyer_source).
pub fn syzygies<F: Field>(basis: &Matrix<F>, options: &Options) -> Result<Matrix<F>, Error> {
    syzygies_after(basis, &basis.select(&[])?, options)
}

/// Like [`syzygies`], for columns that complete the Gröbner basis `first` to a larger one, and
/// without the components that belong to `first`.
pub fn syzygies_after<F: Field>(
    basis: &Matrix<F>,
    first: &Matrix<F>,
    options: &Options,
) -> Result<Matrix<F>, Error> {
    const NOT_A_BASIS: Error = Error::Hypothesis("the columns are not a Gröbner basis");
    let field = basis.ring().coefficients();
    let degrees = Degrees::new(basis, options.degree_limit.as_deref())?;
    let division = Packing::widening(basis.target(), 0, |packing| {
        let layout = &packing.layout;
        let divisors = Divisors::new(packing, basis, first)?;
        let first_count = first.columns().len();
        let mut pairs = Vec::new();
        for (i, element) in divisors.elements.iter().enumerate().skip(first_count) {
            options.control.check()?;
            let (lead, _) = element.terms(layout).next_back().ok_or(NOT_A_BASIS)?;
            let bare = layout.bare(lead);
            let is_partner = |j: usize| j < first_count || j > i;
            let partners =
                divisors.leads.in_same_position(lead).filter(|&(_, j)| is_partner(j as usize));
            for (partner, lcm) in minimal_lcms(layout, &bare, partners) {
                let lcm = layout.multiple_with_exponents(lead, &lcm)?;
                if degrees.of(&packing.exponents(&lcm), packing.position(&lcm)).is_some() {
                    pairs.push((lcm, [i, partner as usize]));
                }
            }
        }
        // Zero is divided, starting with the steps −gᵢ + gⱼ. The quotient is then a syzygy.
        let load = |pair: usize, sum: &mut Divider<'_, F>| {
            let (lcm, elements) = &pairs[pair];
            let step = |(&i, sign): (&usize, i64)| {
                Ok((i, sum.cancel(lcm, &field.integer(sign), &divisors.elements[i])?))
            };
            elements.iter().zip([1, -1]).map(step).collect()
        };
        divisors.divide_each(pairs.len(), &load, &options.control)
    })?;
    if division.remainders.is_zero() { Ok(division.quotients) } else { Err(NOT_A_BASIS) }
}
