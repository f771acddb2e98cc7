//! All endomorphisms of a module, straight from their definition.

use std::ops::Range;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::Accumulator;
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedMatrix, Grades};
use schreyer_rings::Field;

use super::algebra::Algebra;
use super::equations::{Equations, Forms, form_key};
use super::quotient::Quotient;

/// The endomorphisms modulo a nilpotent ideal, for a minimal presentation whose grades are in
/// lexicographic order. `None` if that takes more than `max_unknowns` unknowns.
///
/// Each generator goes to an unknown element of its own grade, and each relation must go to zero. Of
/// a solution only the constants are kept: the coefficients between generators of equal grade.
pub(super) fn endomorphisms<F: Field>(
    presentation: &GradedMatrix<F>,
    max_unknowns: usize,
    control: &Control,
) -> Result<Option<Algebra<F>>, Stopped> {
    let field = presentation.ring();
    let generators = presentation.target();
    let quotient = Quotient::of(presentation, control)?;
    let classes = equal_grades(generators);

    // For each generator, the pairs (unknown coefficient, generator) that make up its image. The
    // unknowns for constants are numbered first.
    let mut images = vec![Vec::new(); generators.len()];
    let mut unknowns = 0;
    for class in &classes {
        for source in class.clone() {
            images[source].extend((unknowns..).zip(class.start as u32..class.end as u32));
            unknowns += class.len() as u32;
            if unknowns as usize > max_unknowns {
                return Ok(None);
            }
        }
    }
    for class in &classes {
        control.check()?;
        let grade = generators.get(class.start);
        let is_basic = |&lower: &u32| {
            is_below(generators.get(lower as usize), grade) && quotient.is_standard(lower, grade)
        };
        let basis: Vec<_> = (0..class.start as u32).filter(is_basic).collect();
        for source in class.clone() {
            images[source].extend((unknowns..).zip(basis.iter().copied()));
            unknowns += basis.len() as u32;
            if unknowns as usize > max_unknowns {
                return Ok(None);
            }
        }
    }

    let mut equations = Equations::new(field);
    let mut forms = Forms::new();
    let mut sum = Accumulator::new(field, generators.len());
    let mut normal_form = Vec::new();
    for (grade, relation) in presentation.columns().elements() {
        for (source, factor) in relation.iter() {
            control.check()?;
            for &(unknown, target) in &images[source as usize] {
                sum.add_entry(target, factor);
                quotient.reduce(&mut sum, grade, &mut normal_form);
                for (generator, value) in normal_form.drain(..) {
                    forms.push(form_key(0, generator), unknown, value);
                }
            }
        }
        forms.impose(&mut equations, control)?;
    }
    let (size, positions) = faithful_part(&classes, &|unknown| equations.is_free(unknown));
    Ok(Some(Algebra::new(field, size, equations, positions)))
}

fn equal_grades(sorted: &Grades) -> Vec<Range<usize>> {
    let mut classes: Vec<Range<usize>> = Vec::new();
    for (index, grade) in sorted.iter().enumerate() {
        match classes.last_mut() {
            Some(class) if sorted.get(class.start) == grade => class.end += 1,
            _ => classes.push(index..index + 1),
        }
    }
    classes
}

/// The size of a block diagonal matrix, and the position of each constant in it. Only classes with
/// a free constant get a block, because the free constants determine the others.
fn faithful_part(
    classes: &[Range<usize>],
    is_free: &dyn Fn(usize) -> bool,
) -> (usize, Vec<Option<[usize; 2]>>) {
    let mut size = 0;
    let mut positions = Vec::new();
    for side in classes.iter().map(Range::len) {
        let is_kept = (positions.len()..positions.len() + side * side).any(is_free);
        let position = |entry: usize| is_kept.then_some([size + entry / side, size + entry % side]);
        positions.extend((0..side * side).map(position));
        size += if is_kept { side } else { 0 };
    }
    (size, positions)
}
