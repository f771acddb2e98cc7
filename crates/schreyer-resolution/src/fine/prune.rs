//! From any presentation to a minimal one.

use schreyer_control::Control;
use schreyer_groebner::fine::{Sweep, View};
use schreyer_poly::Error;
use schreyer_poly::fine::{GradedMatrix, Grades};
use schreyer_rings::Field;

/// A minimal presentation whose generators are chosen among those of a given one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pruned<F: Field> {
    /// The generators that remain, as ascending rows of the given presentation.
    pub generators: Vec<usize>,
    /// Minimal relations among them.
    pub presentation: GradedMatrix<F>,
    /// The grades of a Gröbner basis of the syzygies of the relations.
    pub(super) syzygy_grades: Option<Grades>,
}

/// Removes each generator that is a combination of those of lower grade, or of equal grade and
/// lower index, and each redundant relation (Grimpen, Orth and Stefanou, Lemma 5.2).
///
/// One sweep does both. With the rows ordered by grade, a relation has a constant entry exactly if
/// its pivot is one. That relation then reduces its generator wherever the generator is present,
/// so the other reduced relations do not mention it.
pub fn prune<F: Field>(
    presentation: &GradedMatrix<F>,
    control: &Control,
) -> Result<Pruned<F>, Error> {
    let target = presentation.target();
    let sweep = Sweep::suited_to(presentation.source(), control);
    let order = sweep.row_order(&target.clone().into());
    let minimal =
        sweep.minimal_generators(View::from(presentation.columns()).with_rows(&order)?)?;

    let mut is_cancelled = vec![false; target.len()];
    let mut relations = Vec::new();
    for (j, (grade, column)) in minimal.reduced.elements().enumerate() {
        match column.pivot().map(|(row, _)| order[row as usize] as usize) {
            Some(generator) if target.get(generator) == grade => is_cancelled[generator] = true,
            _ => relations.push(j),
        }
    }
    let generators: Vec<_> = (0..target.len()).filter(|&i| !is_cancelled[i]).collect();
    let mut new_rows = vec![None; target.len()];
    generators.iter().enumerate().for_each(|(row, &i)| new_rows[i] = Some(row as u32));

    let new_row = |row: u32| new_rows[order[row as usize] as usize];
    let columns = minimal.reduced.select(relations).map_rows(generators.len(), new_row)?;
    let presentation = GradedMatrix::new(target.select(generators.iter().copied()), columns)?;
    Ok(Pruned { generators, presentation, syzygy_grades: minimal.syzygy_grades })
}
