//! Recognising a file of cells that is a minimal free resolution. Its module is the homology of its
//! lowest block, and the homology in the usual default degree is zero.

use schreyer_control::Control;
use schreyer_persistence::FilteredComplex;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;

use crate::error::Fault;
use crate::jobs::persistence::{Given, PersistenceJobs};
use crate::options::Options;

/// The degree of the lowest block, if the complex has three or more blocks, is minimal, and is exact
/// between its lowest and its highest block. The ring must be a field.
pub(super) fn resolved_degree<R: Ring>(
    complex: &FilteredComplex<R>,
    control: &Control,
) -> Result<Option<usize>, Fault>
where
    Given<R>: PersistenceJobs,
{
    let levels: Vec<&GradedColumns<R>> = (0..).map_while(|d| complex.boundaries(d)).collect();
    let lowest = levels.iter().position(|level| !level.is_empty()).unwrap_or(0);
    let top = levels.iter().rposition(|level| !level.is_empty()).unwrap_or(0);
    let is_minimal =
        |degree: usize| could_be_minimal(levels[degree], levels[degree - 1], degree > lowest + 1);
    if top < lowest + 2
        || !levels.iter().all(|level| level.upsets().is_principal())
        || !(lowest + 1..=top).rev().all(is_minimal)
    {
        return Ok(None);
    }
    let jobs = Given::of_complex(complex.clone(), lowest);
    for degree in lowest + 1..top {
        let options = Options::new().with_control(control).with_degree(degree).with_length(0);
        if jobs.betti(&options)?.iter().next().is_some() {
            return Ok(None);
        }
    }
    Ok(Some(lowest))
}

/// A quick test that almost every filtration fails. In a minimal resolution no entry joins equal
/// grades, and a syzygy lies at the least upper bound of the grades that it combines.
fn could_be_minimal<R: Ring>(
    cells: &GradedColumns<R>,
    faces: &GradedColumns<R>,
    are_syzygies: bool,
) -> bool {
    cells.elements().all(|(grade, column)| {
        let below = || column.iter().map(|(row, _)| faces.upsets().corners().get(row as usize));
        let is_attained = |axis: usize| below().any(|face| face[axis] == grade[axis]);
        below().all(|face| face != grade) && (!are_syzygies || (0..grade.len()).all(is_attained))
    })
}
