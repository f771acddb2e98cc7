//! A filtered cell complex, as lists.

use std::ops::Range;

use crate::Error;

/// Cells by dimension, each with its boundary and with the grades at which it enters.
///
/// [`Simplices`](crate::Simplices) builds one of simplices, and [`Cells`](crate::Cells) one of any cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Filtration {
    parameters: usize,
    levels: Vec<Level>,
    size: usize,
    pub(crate) rows: Vec<u32>,
}

/// The cells of one dimension, end to end.
#[derive(Clone, Debug, Default, PartialEq)]
struct Level {
    grades: Vec<f64>,
    grade_ends: Vec<u32>,
    facets: Vec<u32>,
    /// This and `coefficients` are empty for simplices, whose dimension determines both.
    facet_ends: Vec<u32>,
    coefficients: Vec<i32>,
}

pub(crate) const MAX_NUMBERS: usize = 1 << 29;
pub(crate) const TOO_LARGE: Error = Error::Limit(
    "the complex has more than 2^29 coordinates and faces: lower the degree, the largest scale or the number of points",
);

fn span(ends: &[u32], index: usize) -> Range<usize> {
    let start = if index == 0 { 0 } else { ends[index - 1] };
    start as usize..ends[index] as usize
}

impl Level {
    #[inline]
    fn facet_span(&self, dimension: usize, index: usize) -> Range<usize> {
        if !self.facet_ends.is_empty() {
            return span(&self.facet_ends, index);
        }
        let count = if dimension == 0 { 0 } else { dimension + 1 };
        index * count..(index + 1) * count
    }
}

impl Filtration {
    pub(crate) fn new(parameters: usize) -> Self {
        Self { parameters, levels: Vec::new(), size: 0, rows: Vec::new() }
    }

    /// Appends a simplex, and gives its index among those of its dimension. The facet without the
    /// i-th vertex comes i-th. A filtration is built with this or with `push_cell`, never both.
    pub(crate) fn push_simplex(&mut self, grades: &[f64], facets: &[u32]) -> Result<u32, Error> {
        let level = self.start_cell(facets.len().saturating_sub(1), grades, facets.len())?;
        level.facets.extend_from_slice(facets);
        Ok(level.grade_ends.len() as u32 - 1)
    }

    /// Appends any cell, and gives its index among those of its dimension.
    pub(crate) fn push_cell(
        &mut self,
        dimension: usize,
        grades: &[f64],
        boundary: &[(u32, i32)],
    ) -> Result<u32, Error> {
        let level = self.start_cell(dimension, grades, boundary.len())?;
        for &(facet, coefficient) in boundary {
            level.facets.push(facet);
            level.coefficients.push(coefficient);
        }
        level.facet_ends.push(level.facets.len() as u32);
        Ok(level.grade_ends.len() as u32 - 1)
    }

    fn start_cell(
        &mut self,
        dimension: usize,
        grades: &[f64],
        facet_count: usize,
    ) -> Result<&mut Level, Error> {
        self.size += grades.len() + facet_count;
        if self.size > MAX_NUMBERS {
            return Err(TOO_LARGE);
        }
        if self.levels.len() <= dimension {
            self.levels.resize_with(dimension + 1, Level::default);
        }
        let level = &mut self.levels[dimension];
        level.grades.extend_from_slice(grades);
        level.grade_ends.push(level.grades.len() as u32);
        Ok(level)
    }

    pub(crate) fn count(&self, dimension: usize) -> usize {
        self.levels.get(dimension).map_or(0, |level| level.grade_ends.len())
    }

    #[inline]
    pub(crate) fn grades(&self, dimension: usize, index: usize) -> &[f64] {
        let level = &self.levels[dimension];
        &level.grades[span(&level.grade_ends, index)]
    }

    /// Whether a cell is present at each of some grades.
    pub(crate) fn is_present(&self, dimension: usize, index: usize, grades: &[f64]) -> bool {
        let births = self.grades(dimension, index).chunks(self.parameters);
        grades.chunks(self.parameters).all(|grade| {
            births.clone().any(|birth| birth.iter().zip(grade).all(|(low, high)| low <= high))
        })
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.parameters
    }

    /// For each vertex, the row of the data that it stands for: the index of a point, the flat index of
    /// a pixel, or the number under which the vertex was given.
    pub fn rows(&self) -> &[u32] {
        &self.rows
    }

    /// Replaces each of the [`rows`](Self::rows) by its image.
    pub fn map_rows(&mut self, image: impl Fn(u32) -> u32) {
        self.rows.iter_mut().for_each(|row| *row = image(*row));
    }

    /// One more than the highest dimension of a cell.
    pub fn levels(&self) -> usize {
        self.levels.len()
    }

    /// For each cell of a dimension, its concatenated grades, and its facets as indices one
    /// dimension down. The facets of a simplex have the signs +, −, +, and so on;
    /// [`boundary`](Self::boundary) gives the signs for any cell.
    pub fn cells(&self, dimension: usize) -> impl ExactSizeIterator<Item = (&[f64], &[u32])> {
        (0..self.count(dimension)).map(move |index| {
            let level = &self.levels[dimension];
            (self.grades(dimension, index), &level.facets[level.facet_span(dimension, index)])
        })
    }

    /// The facets of one cell, each with its coefficient.
    ///
    /// # Panics
    /// May panic if there is no such cell.
    #[inline]
    pub fn boundary(
        &self,
        dimension: usize,
        index: usize,
    ) -> impl ExactSizeIterator<Item = (u32, i32)> {
        let level = &self.levels[dimension];
        let span = level.facet_span(dimension, index);
        let coefficients = level.coefficients.get(span.clone()).unwrap_or_default();
        level.facets[span].iter().enumerate().map(move |(position, &facet)| {
            let alternating = if position % 2 == 0 { 1 } else { -1 };
            (facet, coefficients.get(position).copied().unwrap_or(alternating))
        })
    }

    /// All coordinates on one axis, with repeats.
    pub fn values(&self, axis: usize) -> impl Iterator<Item = f64> {
        self.levels.iter().flat_map(move |level| {
            level.grades.chunks(self.parameters).filter_map(move |grade| grade.get(axis).copied())
        })
    }

    /// Rounds each coordinate on an axis up to the next value in `edges`, which must ascend.
    pub fn round_up(&mut self, axis: usize, edges: &[f64]) {
        let grades =
            self.levels.iter_mut().flat_map(|level| level.grades.chunks_mut(self.parameters));
        for value in grades.filter_map(|grade| grade.get_mut(axis)) {
            if let Some(&edge) = edges.get(edges.partition_point(|edge| edge < value)) {
                *value = edge;
            }
        }
    }
}

/// The binomial coefficient, roughly, and at most 2⁶⁴ − 1.
pub(crate) fn subsets(count: usize, size: usize) -> u64 {
    (0..size).map(|i| count.saturating_sub(i) as f64 / (i + 1) as f64).product::<f64>().round()
        as u64
}
