//! Adding rows to a sum that is kept free of fractions.

use schreyer_rings::Field;
use schreyer_rings::fraction_free::Scale;

use crate::Accumulator;

/// Adds `factor / denominator` times `entries` to `sum`. The factor must be at the scale of the sum.
/// Over Q, the sum and its scale grow as needed to keep all entries integers.
#[inline]
pub(super) fn add_multiple<'a, F: Field>(
    field: &F,
    sum: &mut Accumulator<F>,
    scale: &mut Scale<F>,
    entries: impl Iterator<Item = (u32, &'a F::Element)>,
    factor: F::Element,
    denominator: Option<&F::Element>,
) {
    let factor = denominator.and_then(|d| field.divide(&factor, d)).unwrap_or(factor);
    let factor = scale.admit(field, factor, |growth| sum.scale(growth));
    sum.add_entries(entries, &factor);
}
