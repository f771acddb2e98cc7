//! Making a filtration of a list of simplices that is not one yet.

use std::collections::BTreeMap;

use schreyer_control::Control;

use crate::filtration::subsets;
use crate::simplices::{MAX_SIMPLICES, checked_vertices};
use crate::{Error, Filtration, Simplices};

/// The simplices of one dimension, each with its grades end to end.
type Level = BTreeMap<Vec<u32>, Vec<f64>>;

const TOO_MANY: Error = Error::Limit("a repaired complex has at most 2^25 simplices");

/// A builder of a filtered simplicial complex from simplices in any order, which need not have their
/// faces and may enter before them.
///
/// A missing face is added, and enters wherever a listed simplex that contains it does. Then each
/// simplex is delayed until all its faces have entered. A list that is a filtration stays as it is.
///
/// ```
/// use schreyer_filtrations::RepairedSimplices;
///
/// let mut simplices = RepairedSimplices::new(2)?;
/// simplices.push(&[0, 1], &[1.0, 1.0])?;
/// simplices.push(&[1], &[0.0, 2.0])?;
/// let filtration = simplices.finish(&Default::default())?;
/// assert!(filtration.cells(0).map(|cell| cell.0).eq([[1.0, 1.0], [0.0, 2.0]]));
/// assert!(filtration.cells(1).map(|cell| cell.0).eq([[1.0, 2.0]]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RepairedSimplices {
    complex: Simplices,
    parameters: usize,
    levels: Vec<Level>,
}

impl RepairedSimplices {
    /// An empty complex.
    pub fn new(parameters: usize) -> Result<Self, Error> {
        Ok(Self { complex: Simplices::new(parameters)?, parameters, levels: Vec::new() })
    }

    /// Adds a simplex, as [`Simplices::push`] does. One that is listed again enters at all its grades.
    pub fn push(&mut self, vertices: &[u32], grades: &[f64]) -> Result<(), Error> {
        let vertices = checked_vertices(vertices, grades, self.parameters)?;
        let faces = (1..=vertices.len().min(64)).map(|size| subsets(vertices.len(), size));
        if faces.fold(0, u64::saturating_add) > MAX_SIMPLICES as u64 {
            return Err(TOO_MANY);
        }
        self.levels.resize_with(self.levels.len().max(vertices.len()), Level::new);
        add_grades(
            self.levels[vertices.len() - 1].entry(vertices).or_default(),
            grades,
            self.parameters,
        );
        Ok(())
    }

    /// Returns the complex. Within a dimension, the simplices are in lexicographic order.
    pub fn finish(mut self, control: &Control) -> Result<Filtration, Error> {
        self.add_missing_faces(control)?;
        let mut faces = Level::new();
        for mut level in self.levels {
            for (simplex, grades) in &mut level {
                control.check()?;
                for facet in facets(simplex) {
                    *grades = intersection(grades, &faces[&facet], self.parameters);
                }
                self.complex.append(simplex, grades, true)?;
            }
            faces = level;
        }
        Ok(self.complex.finish())
    }

    fn add_missing_faces(&mut self, control: &Control) -> Result<(), Error> {
        let mut count = 0;
        // Where each simplex of the current dimension lies in a listed simplex, itself included.
        let mut covered = self.levels.last().cloned().unwrap_or_default();
        for level in self.levels.iter_mut().rev().skip(1) {
            count += covered.len();
            let mut below = level.clone();
            for (simplex, grades) in &covered {
                control.check()?;
                for facet in facets(simplex) {
                    add_grades(below.entry(facet).or_default(), grades, self.parameters);
                }
                if count + below.len() > MAX_SIMPLICES {
                    return Err(TOO_MANY);
                }
            }
            for (simplex, grades) in &below {
                level.entry(simplex.clone()).or_insert_with(|| grades.clone());
            }
            covered = below;
        }
        Ok(())
    }
}

fn facets(simplex: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    let count = if simplex.len() > 1 { simplex.len() } else { 0 };
    (0..count).map(|omitted| [&simplex[..omitted], &simplex[omitted + 1..]].concat())
}

/// Adds grades to an antichain, and keeps only the minimal ones.
fn add_grades(antichain: &mut Vec<f64>, grades: &[f64], parameters: usize) {
    let is_below = |low: &[f64], high: &[f64]| low.iter().zip(high).all(|(a, b)| a <= b);
    for grade in grades.chunks(parameters) {
        if !antichain.chunks(parameters).any(|old| is_below(old, grade)) {
            let kept = antichain.chunks(parameters).filter(|old| !is_below(grade, old));
            *antichain = kept.flatten().chain(grade).copied().collect();
        }
    }
}

/// The minimal grades that are above a grade of each of two antichains.
fn intersection(first: &[f64], second: &[f64], parameters: usize) -> Vec<f64> {
    let mut joins = Vec::new();
    for one in first.chunks(parameters) {
        for other in second.chunks(parameters) {
            let join: Vec<f64> = one.iter().zip(other).map(|(a, b)| a.max(*b)).collect();
            add_grades(&mut joins, &join, parameters);
        }
    }
    joins
}
