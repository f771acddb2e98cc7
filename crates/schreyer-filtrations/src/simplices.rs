//! Complexes that are given simplex by simplex.

use std::collections::BTreeSet;

use ahash::AHashMap;

use crate::error::check_finite;
use crate::filtration::subsets;
use crate::{Error, Filtration};

/// The limit for a complex whose faces are generated.
pub(crate) const MAX_SIMPLICES: usize = 1 << 25;

/// A builder of a filtered simplicial complex. Each simplex must be added after its faces.
///
/// ```
/// use schreyer_filtrations::Simplices;
///
/// // Two vertices, and an edge that enters at (1, 0) and at (0, 1).
/// let mut simplices = Simplices::new(2)?;
/// simplices.push(&[0], &[0.0, 0.0])?;
/// simplices.push(&[1], &[0.0, 0.0])?;
/// simplices.push(&[0, 1], &[1.0, 0.0, 0.0, 1.0])?;
/// assert_eq!(simplices.finish().cells(1).len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simplices {
    filtration: Filtration,
    indices: AHashMap<Box<[u32]>, u32>,
}

impl Simplices {
    /// An empty complex.
    pub fn new(parameters: usize) -> Result<Self, Error> {
        match parameters {
            0 => Err(Error::Invalid("there must be at least one parameter")),
            _ => Ok(Self { filtration: Filtration::new(parameters), indices: AHashMap::new() }),
        }
    }

    /// Appends a simplex. `vertices` may be in any order. `grades` has the coordinates of each
    /// grade at which the simplex enters, concatenated.
    pub fn push(&mut self, vertices: &[u32], grades: &[f64]) -> Result<(), Error> {
        let vertices = checked_vertices(vertices, grades, self.filtration.parameters())?;
        if self.indices.contains_key(&vertices[..]) {
            return Err(Error::Invalid("this simplex is listed twice"));
        }
        for (omitted, facet) in self.facets(&vertices)?.into_iter().enumerate() {
            if !self.filtration.is_present(vertices.len() - 2, facet as usize, grades) {
                return Err(Error::BeforeItsFace(
                    [&vertices[..omitted], &vertices[omitted + 1..]].concat(),
                ));
            }
        }
        self.append(&vertices, grades, true)
    }

    fn facets(&self, vertices: &[u32]) -> Result<Vec<u32>, Error> {
        let mut face = vertices[1..].to_vec();
        let find = |omitted: usize| {
            if omitted > 0 {
                face[omitted - 1] = vertices[omitted - 1];
            }
            self.indices.get(&face[..]).copied().ok_or_else(|| Error::MissingFace(face.clone()))
        };
        (0..vertices.len()).filter(|_| vertices.len() > 1).map(find).collect()
    }

    /// Like [`push`](Self::push) for ascending vertices, with no check of the grades.
    pub(crate) fn append(
        &mut self,
        vertices: &[u32],
        grades: &[f64],
        may_be_a_face: bool,
    ) -> Result<(), Error> {
        let index = self.filtration.push_simplex(grades, &self.facets(vertices)?)?;
        if let [vertex] = *vertices {
            self.filtration.rows.push(vertex);
        }
        if may_be_a_face {
            self.indices.insert(vertices.into(), index);
        }
        Ok(())
    }

    /// Returns the complex. Within a dimension, the simplices are in insertion order.
    pub fn finish(self) -> Filtration {
        self.filtration
    }
}

/// The vertices of a simplex in ascending order, if they and its grades are valid.
pub(crate) fn checked_vertices(
    vertices: &[u32],
    grades: &[f64],
    parameters: usize,
) -> Result<Vec<u32>, Error> {
    let mut vertices = vertices.to_vec();
    vertices.sort_unstable();
    check_finite(grades)?;
    if vertices.is_empty() || !vertices.is_sorted_by(|a, b| a < b) {
        Err(Error::Invalid("a simplex needs one or more distinct vertices"))
    } else if grades.is_empty() || !grades.len().is_multiple_of(parameters) {
        Err(Error::Invalid(
            "a simplex needs one or more grades, each with a number for each parameter",
        ))
    } else {
        Ok(vertices)
    }
}

/// The lower-star filtration of a graph or a complex, up to a dimension: a simplex enters at the join
/// of its vertices' values.
///
/// `values` has `parameters` numbers for each vertex in turn. All faces of `simplices` are included.
pub fn lower_star(
    simplices: &[Vec<u32>],
    parameters: usize,
    values: &[f64],
    dimension: usize,
) -> Result<Filtration, Error> {
    let mut complex = Simplices::new(parameters)?;
    (0..)
        .zip(values.chunks(parameters))
        .try_for_each(|(vertex, grade)| complex.push(&[vertex], grade))?;
    let sorted: Vec<Vec<u32>> = simplices
        .iter()
        .map(|simplex| BTreeSet::from_iter(simplex).into_iter().copied().collect())
        .collect();
    if let Some(&vertex) =
        sorted.iter().flatten().find(|&&vertex| vertex as usize >= values.len() / parameters)
    {
        return Err(Error::MissingFace(vec![vertex]));
    }
    const TOO_MANY: Error = Error::Limit("a lower-star complex has at most 2^25 simplices");
    let largest = sorted.iter().map(Vec::len).max().unwrap_or(0);
    let counts = (1..=largest.min(dimension.saturating_add(1))).map(|size| subsets(largest, size));
    if counts.fold(0, u64::saturating_add) > MAX_SIMPLICES as u64 {
        return Err(TOO_MANY);
    }
    for simplex in &sorted {
        // Each face, with the index in the simplex of the first vertex that may be appended to it.
        let mut faces: Vec<_> =
            (1..).zip(simplex).map(|(next, &vertex)| (vec![vertex], next)).collect();
        while faces.first().is_some_and(|(face, _)| face.len() <= dimension) {
            if faces.iter().map(|(_, next)| simplex.len() - next).sum::<usize>()
                + complex.indices.len()
                > MAX_SIMPLICES
            {
                return Err(TOO_MANY);
            }
            let grown = faces.iter().flat_map(|(face, next)| {
                (*next..simplex.len()).map(move |at| ([face, &simplex[at..=at]].concat(), at + 1))
            });
            faces = grown.collect();
            for (face, _) in &faces {
                if !complex.indices.contains_key(&face[..]) {
                    let highest = |axis: usize| {
                        face.iter()
                            .map(|&vertex| values[vertex as usize * parameters + axis])
                            .fold(f64::MIN, f64::max)
                    };
                    let grade: Vec<f64> = (0..parameters).map(highest).collect();
                    complex.append(face, &grade, true)?;
                }
            }
        }
    }
    Ok(complex.finish())
}
