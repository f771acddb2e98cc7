//! A filtered simplicial complex, as lists.

use crate::Error;

/// Simplices by dimension, each with its facets and with the grades at which it enters.
#[derive(Clone, Debug, PartialEq)]
pub struct Filtration {
    parameters: usize,
    levels: Vec<Level>,
    size: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Level {
    grades: Vec<f64>,
    /// Where each simplex's grades end.
    ends: Vec<u32>,
    facets: Vec<u32>,
}

pub(crate) const MOST_NUMBERS: usize = 1 << 29;
pub(crate) const TOO_LARGE: Error = Error::Limit(
    "the complex has more than 2^29 coordinates and faces: lower the degree, the largest scale or the number of points",
);

impl Filtration {
    pub(crate) fn new(parameters: usize) -> Self {
        Self { parameters, levels: Vec::new(), size: 0 }
    }

    /// Appends a simplex, and gives its index among those of its dimension.
    pub(crate) fn push(&mut self, grades: &[f64], facets: &[u32]) -> Result<u32, Error> {
        self.size += grades.len() + facets.len();
        if self.size > MOST_NUMBERS {
            return Err(TOO_LARGE);
        }
        self.levels.resize_with(self.levels.len().max(facets.len()).max(1), Level::default);
        let level = &mut self.levels[facets.len().saturating_sub(1)];
        level.grades.extend_from_slice(grades);
        level.ends.push(level.grades.len() as u32);
        level.facets.extend_from_slice(facets);
        Ok(level.ends.len() as u32 - 1)
    }

    pub(crate) fn grades(&self, dimension: usize, index: usize) -> &[f64] {
        let level = &self.levels[dimension];
        &level.grades[index.checked_sub(1).map_or(0, |before| level.ends[before] as usize)
            ..level.ends[index] as usize]
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.parameters
    }

    /// One more than the highest dimension of a simplex.
    pub fn levels(&self) -> usize {
        self.levels.len()
    }

    /// For each simplex of a dimension, its grades end to end, and its facets as indices one
    /// dimension down. The facets have the signs +, −, +, and so on.
    pub fn cells(&self, dimension: usize) -> impl ExactSizeIterator<Item = (&[f64], &[u32])> {
        let count = if dimension == 0 { 0 } else { dimension.saturating_add(1) };
        (0..self.levels.get(dimension).map_or(0, |level| level.ends.len())).map(move |index| {
            (
                self.grades(dimension, index),
                &self.levels[dimension].facets[index * count..][..count],
            )
        })
    }

    /// All coordinates on one axis, with repeats.
    pub fn values(&self, axis: usize) -> impl Iterator<Item = f64> {
        self.levels.iter().flat_map(move |level| {
            level.grades.chunks(self.parameters).filter_map(move |grade| grade.get(axis).copied())
        })
    }

    /// Raises each coordinate on an axis to the first of the ascending `edges` that is no lower.
    pub fn round_up(&mut self, axis: usize, edges: &[f64]) {
        let grades =
            self.levels.iter_mut().flat_map(|level| level.grades.chunks_mut(self.parameters));
        for value in grades.filter_map(|grade| grade.get_mut(axis)) {
            *value =
                edges.get(edges.partition_point(|edge| edge < value)).copied().unwrap_or(*value);
        }
    }
}

/// The upper ends of `count` equal bins from the least of some values to the greatest. As in RIVET,
/// there are none if `count` is 0 or is no less than the number of distinct values.
pub fn bin_edges(values: impl IntoIterator<Item = f64>, count: usize) -> Vec<f64> {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    let &[low, .., high] = &values[..] else { return Vec::new() };
    let edge = |i: usize| {
        if i == count { high } else { (low + (high - low) * i as f64 / count as f64).min(high) }
    };
    (1..=count).take_while(|_| count < values.len()).map(edge).collect()
}
