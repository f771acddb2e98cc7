//! Recognizing interval modules.

use schreyer_control::{Control, Stopped};
use schreyer_linalg::Accumulator;
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::fine::grade::{is_below, join};
use schreyer_rings::Field;

use super::quotient::Quotient;

/// Whether an indecomposable module, with its grades in lexicographic order, is an interval module.
///
/// That holds if and only if the generators can be scaled so that any two agree at the join of
/// their grades. In two parameters the join of two generators lies above all generators between
/// them, so it is enough to compare neighbours.
pub(super) fn is_interval<F: Field>(
    presentation: &GradedMatrix<F>,
    control: &Control,
) -> Result<bool, Stopped> {
    let field = presentation.ring();
    let generators = presentation.target();
    let count = generators.len();
    let reach = if generators.parameters() == 2 { 1 } else { count };
    let pairs = || (0..count).flat_map(|b| (b.saturating_sub(reach)..b).map(move |a| (a, b)));
    if count == 1 || pairs().any(|(a, b)| is_below(generators.get(a), generators.get(b))) {
        return Ok(count == 1);
    }

    let quotient = Quotient::of(presentation, control)?;
    let mut sum = Accumulator::new(field, count);

    // Each equation on the scales has two terms. Solve them as the relations of a module in one
    // grade.
    let mut scales = Quotient::new(field, count);
    for (a, b) in pairs() {
        control.check()?;
        let grade = Vec::from_iter(join(generators.get(a), generators.get(b)));
        let images = [a, b].map(|generator| {
            let mut image = Vec::new();
            sum.add_entry(generator as u32, &field.one());
            quotient.reduce(&mut sum, &grade, &mut image);
            image
        });
        match (&images[0][..], &images[1][..]) {
            ([], []) => {}
            ([first], [second]) if first.0 == second.0 => {
                sum.add_entry(a as u32, &first.1);
                sum.add_entry(b as u32, &field.neg(&second.1));
                scales.add_relation(&mut sum, &[0]);
            }
            _ => return Ok(false),
        }
    }
    // They have a solution with no zero unless they force some scale to be zero.
    Ok((0..count as u32).all(|generator| {
        let mut scale = Vec::new();
        sum.add_entry(generator, &field.one());
        scales.reduce(&mut sum, &[0], &mut scale);
        !scale.is_empty()
    }))
}
