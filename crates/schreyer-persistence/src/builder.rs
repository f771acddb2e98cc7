//! Building a filtered complex from cells with real grades.

use std::ops::Range;

use rayon::prelude::*;
use schreyer_linalg::SparseMatrix;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades, Upsets};
use schreyer_rings::Ring;

use crate::labels::Labels;
use crate::{Cell, Error, FilteredComplex, Grid, orient};

const MAX_PARAMETERS: usize = 1 << 16;

pub(crate) fn check_parameters(given: usize) -> Result<(), Error> {
    check_parameters_up_to(given, MAX_PARAMETERS)
}

pub(crate) fn check_parameters_up_to(given: usize, limit: usize) -> Result<(), Error> {
    if (1..=limit).contains(&given) { Ok(()) } else { Err(Error::Parameters { given, limit }) }
}

/// A batch of cells for [`FilteredComplexBuilder::extend`]. Each thread can fill its own batch.
#[derive(Clone, Debug)]
pub struct Cells<R: Ring> {
    ring: R,
    parameters: usize,
    level: Level<R, f64>,
}

/// Cells of one degree, with coordinates of type `C`.
#[derive(Clone, Debug)]
struct Level<R: Ring, C> {
    coordinates: Vec<C>,
    /// The offset of each cell's first grade, followed by the number of grades. Empty while each
    /// cell has exactly one grade.
    starts: Vec<usize>,
    boundaries: SparseMatrix<R>,
}

impl<R: Ring, C> Level<R, C> {
    fn new() -> Self {
        Self { coordinates: Vec::new(), starts: Vec::new(), boundaries: SparseMatrix::new() }
    }

    fn start(&self, cell: usize) -> usize {
        self.starts.get(cell).copied().unwrap_or(cell)
    }

    fn materialize_starts(&mut self) {
        if self.starts.is_empty() {
            self.starts.extend(0..=self.boundaries.len());
        }
    }
}

impl<R: Ring> Cells<R> {
    /// Appends a cell, as [`FilteredComplexBuilder::push`] does.
    #[inline(always)]
    pub fn push(
        &mut self,
        grades: &[f64],
        boundary: impl IntoIterator<Item = (u32, R::Element)>,
    ) -> Result<(), Error> {
        let n = self.parameters;
        let level = &mut self.level;
        let before = level.coordinates.len();
        if grades.len() != n && !grades.len().is_multiple_of(n) {
            return Err(Error::GradeCount { numbers: grades.len(), parameters: n });
        }
        if let &[x, y] = grades
            && x.is_finite()
            && y.is_finite()
        {
            // Fast path for one grade in two parameters: the copy has a constant length.
            level.coordinates.extend([x, y]);
        } else if grades.iter().all(|value| value.is_finite()) {
            level.coordinates.extend(grades.iter().copied());
        } else {
            let finite = grades.chunks(n).filter(|grade| !grade.contains(&f64::INFINITY));
            if grades.iter().any(|value| value.is_nan()) {
                return Err(Error::NotANumber);
            } else if finite.clone().any(|grade| grade.contains(&f64::NEG_INFINITY)) {
                return Err(Error::MinusInfinity);
            }
            level.coordinates.extend(finite.flatten());
        }
        if level.coordinates.len() != before + n || !level.starts.is_empty() {
            level.materialize_starts();
            level.starts.push(level.coordinates.len() / n);
        }
        level.boundaries.push_entries(&self.ring, boundary);
        Ok(())
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.level.boundaries.len()
    }

    /// Whether there are no cells.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Removes all cells, and keeps the memory.
    pub fn clear(&mut self) {
        self.level.coordinates.clear();
        self.level.starts.clear();
        self.level.boundaries.clear();
    }
}

/// Collects the cells of a [`FilteredComplex`], with the degrees in any order.
#[derive(Clone, Debug)]
pub struct FilteredComplexBuilder<R: Ring> {
    ring: R,
    labels: Vec<Labels>,
    levels: Vec<Level<R, i32>>,
    ungraded_vertices: Option<usize>,
    orient: bool,
}

impl<R: Ring> FilteredComplexBuilder<R> {
    pub(crate) fn new(ring: &R, parameters: usize) -> Result<Self, Error> {
        check_parameters(parameters)?;
        let ring = ring.clone();
        let labels = vec![Labels::default(); parameters];
        Ok(Self { ring, labels, levels: Vec::new(), ungraded_vertices: None, orient: false })
    }

    /// Appends a cell to those of its degree.
    ///
    /// `grades` has the coordinates of each grade at which the cell enters, concatenated. Redundant
    /// grades are dropped, and so are grades with a coordinate +∞. `boundary` has indices into the
    /// degree below, with coefficients, in any order.
    pub fn push(
        &mut self,
        degree: usize,
        grades: &[f64],
        boundary: impl IntoIterator<Item = (u32, R::Element)>,
    ) -> Result<(), Error> {
        let mut cells = self.cells();
        cells.push(grades, boundary)?;
        self.extend(degree, &cells, 0..1)
    }

    /// An empty batch of cells for this complex.
    pub fn cells(&self) -> Cells<R> {
        Cells { ring: self.ring.clone(), parameters: self.labels.len(), level: Level::new() }
    }

    /// Appends a range of a batch to the cells of one degree.
    pub fn extend(
        &mut self,
        degree: usize,
        cells: &Cells<R>,
        range: Range<usize>,
    ) -> Result<(), Error> {
        let n = self.labels.len();
        let from = &cells.level;
        let in_range = range.start <= range.end && range.end <= cells.len();
        if cells.parameters != n || cells.ring != self.ring || !in_range {
            return Err(schreyer_poly::Error::Mismatch("batch of cells and the complex").into());
        }
        let first = from.start(range.start);
        let end = from.start(range.end);
        let size = |level: &Level<R, i32>| level.boundaries.len().max(level.coordinates.len() / n);
        let total = self.levels.iter().map(size).sum::<usize>() + range.len().max(end - first);
        if total >= 1 << 31 {
            return Err(Error::TooLarge);
        }
        self.levels.resize_with(self.levels.len().max(degree + 1), Level::new);
        let level = &mut self.levels[degree];
        if !from.starts.is_empty() || !level.starts.is_empty() {
            level.materialize_starts();
            let base = level.coordinates.len() / n;
            level.starts.extend(range.clone().map(|cell| from.start(cell + 1) - first + base));
        }
        let values = &from.coordinates[first * n..end * n];
        let at = level.coordinates.len();
        level.coordinates.resize(at + values.len(), 0);
        for (axis, labels) in self.labels.iter_mut().enumerate() {
            let slots = level.coordinates[at..].iter_mut().skip(axis).step_by(n);
            let reals = values.iter().skip(axis).step_by(n);
            slots.zip(reals).for_each(|(slot, &real)| *slot = labels.label(real));
        }
        level.boundaries.extend_from(&from.boundaries, range);
        Ok(())
    }

    /// Reserves memory for `count` more cells of one degree. Their size is estimated from the cells
    /// so far.
    pub fn reserve(&mut self, degree: usize, count: usize) {
        if let Some(level) = self.levels.get_mut(degree) {
            let scale = count as f64 / level.boundaries.len().max(1) as f64;
            // Reserve an eighth more than the estimate. Memory that is never touched costs nothing.
            let extra = |len: usize| (len as f64 * scale * 1.125) as usize;
            let _ = level.coordinates.try_reserve_exact(extra(level.coordinates.len()));
            let _ = level.starts.try_reserve_exact(extra(level.starts.len()));
            level.boundaries.reserve(count, extra(level.boundaries.entry_count()));
        }
    }

    /// Replaces the cells of degree 0 by `count` cells whose grades are unknown. Homology in degree
    /// 0 is then unavailable, and the complex keeps only the vertices that are faces.
    pub fn ungraded_vertices(&mut self, count: usize) {
        self.ungraded_vertices = Some(count);
    }

    /// Declares the boundaries to be those of simplices with their signs left out.
    /// [`build`](Self::build) puts the signs in, and fails if a cell is not a simplex.
    pub fn orient_simplices(&mut self) {
        self.orient = true;
    }

    /// Builds the complex. Fails if a face is missing or enters after its cell, or if ∂∂ ≠ 0.
    pub fn build(mut self) -> Result<FilteredComplex<R>, Error> {
        let _span = tracing::info_span!("build the complex").entered();
        self.levels.resize_with(self.levels.len().max(2), Level::new);
        self.check_faces_exist()?;
        let n = self.labels.len();
        let ring = &self.ring;
        let (grid, positions) = Grid::from_labels(self.labels);
        for level in &mut self.levels {
            labels_to_positions(&mut level.coordinates, &positions);
        }
        if self.ungraded_vertices.is_some() {
            self.levels[0] = vertices_of(ring, n, &mut self.levels[1].boundaries);
        }
        if self.orient {
            orient::simplices(ring, self.levels.iter_mut().map(|level| &mut level.boundaries))?;
        }
        let mut boundaries: Vec<GradedColumns<R>> = Vec::new();
        for Level { coordinates, starts, boundaries: scalars } in self.levels {
            let grades = Grades::from_coordinates(n, coordinates)?;
            let upsets =
                if starts.is_empty() { grades.into() } else { Upsets::from_runs(grades, starts)? };
            let rank = boundaries.last().map_or(0, GradedColumns::len);
            boundaries.push(GradedColumns::from_parts(ring, rank, scalars, upsets)?);
        }
        FilteredComplex::new(grid, boundaries, self.ungraded_vertices.is_none())
    }

    fn check_faces_exist(&self) -> Result<(), Error> {
        for (degree, level) in self.levels.iter().enumerate().rev() {
            let faces = match (degree, self.ungraded_vertices) {
                (0, _) => 0,
                (1, Some(count)) => count,
                _ => self.levels[degree - 1].boundaries.len(),
            };
            if level.boundaries.row_bound() > faces {
                for (index, boundary) in level.boundaries.columns().enumerate() {
                    if let Some(&face) =
                        boundary.rows().last().filter(|&&row| row as usize >= faces)
                    {
                        let cell = Cell { degree, index };
                        let face = face as usize;
                        return Err(Error::NoSuchFace { cell, face, faces });
                    }
                }
            }
        }
        Ok(())
    }
}

/// `positions` has, for each axis, the position on the grid of each label.
fn labels_to_positions(coordinates: &mut [i32], positions: &[Vec<i32>]) {
    let n = positions.len();
    coordinates.par_chunks_mut(n << 12).for_each(|coordinates| {
        for (axis, positions) in positions.iter().enumerate() {
            let grades = coordinates.chunks_exact_mut(n);
            grades.for_each(|grade| grade[axis] = positions[grade[axis] as usize]);
        }
    });
}

fn sort_and_dedup(faces: &mut Vec<u32>) {
    faces.par_sort_unstable();
    faces.dedup();
}

/// Renumbers the faces of `edges` without gaps, and gives them as cells present from the start.
fn vertices_of<R: Ring>(ring: &R, n: usize, edges: &mut SparseMatrix<R>) -> Level<R, i32> {
    let mut faces: Vec<u32> = edges.columns().flat_map(|edge| edge.rows()).copied().collect();
    sort_and_dedup(&mut faces);
    *edges = edges.map_rows(ring, |face| faces.binary_search(&face).ok().map(|i| i as u32));
    let mut level = Level { coordinates: vec![0; faces.len() * n], ..Level::new() };
    faces.iter().for_each(|_| level.boundaries.push_entries(ring, []));
    level
}

impl<R: Ring> FilteredComplex<R> {
    /// Starts a complex with coefficients in `ring`.
    pub fn builder(ring: &R, parameters: usize) -> Result<FilteredComplexBuilder<R>, Error> {
        FilteredComplexBuilder::new(ring, parameters)
    }

    /// The complex whose homology in degree 0 is the cokernel. The grid has the integers that occur.
    pub fn of_presentation(presentation: &GradedMatrix<R>) -> Result<Self, Error> {
        let integers = |axis: usize| {
            let grades = presentation.target().iter().chain(presentation.source().iter());
            let mut values: Vec<i32> = grades.map(|grade| grade[axis]).collect();
            values.sort_unstable();
            values.dedup();
            values
        };
        check_parameters(presentation.target().parameters())?;
        let axes: Vec<Vec<i32>> = (0..presentation.target().parameters()).map(integers).collect();
        let positions = |grades: &Grades| {
            grades.map(|axis, value| axes[axis].partition_point(|&other| other < value) as i32)
        };
        let grades = [presentation.target(), presentation.source()].map(positions);
        let reals = axes.iter().map(|axis| axis.iter().copied().map(f64::from).collect());
        Self::of_regraded(presentation, grades, Grid::new(reals.collect())?)
    }

    /// Like [`of_presentation`](Self::of_presentation), for grades that are positions on `grid`.
    /// The new grid has only the values that occur.
    ///
    /// # Panics
    /// If the grades are not on the grid.
    pub fn of_presentation_on(presentation: &GradedMatrix<R>, grid: &Grid) -> Result<Self, Error> {
        check_parameters(presentation.target().parameters())?;
        let grades = [presentation.target(), presentation.source()];
        let own = grid.restricted_to(&grades);
        Self::of_regraded(presentation, grades.map(|grades| grid.move_to(&own, grades)), own)
    }

    /// The complex of a presentation, with new grades on `grid` for its generators and its relations.
    fn of_regraded(
        presentation: &GradedMatrix<R>,
        [generators, relations]: [Grades; 2],
        grid: Grid,
    ) -> Result<Self, Error> {
        let (ring, rank) = (presentation.ring(), generators.len());
        let mut no_boundaries = SparseMatrix::new();
        (0..rank).for_each(|_| no_boundaries.push_entries(ring, []));
        let boundaries = vec![
            GradedColumns::from_parts(ring, 0, no_boundaries, generators.into())?,
            GradedColumns::from_parts(
                ring,
                rank,
                presentation.scalars().clone(),
                relations.into(),
            )?,
        ];
        Self::new(grid, boundaries, true)
    }
}
