//! A filtered complex of simplices or cubes whose grades are positions on a grid.

use crate::{Error, Filtration};

/// A complex of simplices or cubes, with each coordinate replaced by its rank on its axis.
///
/// This is the form in which homology is computed. It takes half the memory of a [`Filtration`].
#[derive(Clone, Debug, PartialEq)]
pub struct RankedFiltration {
    pub(crate) axes: Vec<Vec<f64>>,
    pub(crate) levels: Vec<RankedCells>,
    pub(crate) rows: Vec<u32>,
}

/// The cells of one dimension of a [`RankedFiltration`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RankedCells {
    /// The number of cells.
    pub count: usize,
    /// The grades, end to end.
    pub grades: Vec<i32>,
    /// The offset of each cell's first grade, followed by the total number of grades. Empty if each
    /// cell has exactly one grade.
    pub starts: Vec<usize>,
    /// The facets of each cell in turn. All cells have the same number of facets, with the signs +,
    /// −, +, and so on.
    pub facets: Vec<u32>,
}

impl RankedCells {
    /// The facets of one cell.
    ///
    /// # Panics
    /// If there is no such cell.
    #[inline]
    pub fn facets_of(&self, cell: usize) -> &[u32] {
        let width = self.facets.len() / self.count;
        &self.facets[cell * width..][..width]
    }

    fn start(&self, cell: usize) -> usize {
        self.starts.get(cell).copied().unwrap_or(cell)
    }
}

impl RankedFiltration {
    /// The number of cells of a dimension.
    pub fn count(&self, dimension: usize) -> usize {
        self.levels.get(dimension).map_or(0, |level| level.count)
    }

    /// For each vertex, the index of its point or the flat index of its pixel. Where pixels are top cells,
    /// it is the flat index of a corner: see [`Cubical::pixels_of`](crate::Cubical::pixels_of).
    pub fn rows(&self) -> &[u32] {
        &self.rows
    }

    /// The ascending values of each axis, and the cells by dimension.
    pub fn into_parts(self) -> (Vec<Vec<f64>>, Vec<RankedCells>) {
        (self.axes, self.levels)
    }

    /// The same cells in the same order, with their real grades.
    pub fn to_filtration(&self) -> Result<Filtration, Error> {
        let parameters = self.axes.len();
        let mut filtration = Filtration::new(parameters);
        let mut grades = Vec::new();
        let mut boundary = Vec::new();
        for (dimension, level) in self.levels.iter().enumerate() {
            for cell in 0..level.count {
                let span = level.start(cell) * parameters..level.start(cell + 1) * parameters;
                let ranks = level.grades[span].iter().zip(self.axes.iter().cycle());
                grades.clear();
                grades.extend(ranks.map(|(&rank, axis)| axis[rank as usize]));
                boundary.clear();
                boundary
                    .extend(level.facets_of(cell).iter().copied().zip([1, -1].into_iter().cycle()));
                filtration.push_cell(dimension, &grades, &boundary)?;
            }
        }
        filtration.rows.clone_from(&self.rows);
        Ok(filtration)
    }

    /// Merges each run of values on an axis in which neighbours differ by at most a relative
    /// `tolerance`. A run takes its greatest value.
    pub fn merge_close_values(&mut self, axis: usize, tolerance: f64) {
        let values = self.axes.get(axis).map_or(&[][..], Vec::as_slice);
        let runs = values.chunk_by(|low, high| high - low <= tolerance * high.abs());
        let ends: Vec<f64> = runs.filter_map(|run| run.last().copied()).collect();
        self.round_up(axis, &ends);
    }

    /// Removes the cells that enter at infinity. Each cell must have one grade.
    pub(crate) fn remove_cells_at_infinity(&mut self) {
        let mut has_infinity = false;
        for axis in &mut self.axes {
            has_infinity |= axis.pop_if(|value| *value == f64::INFINITY).is_some();
        }
        if !has_infinity {
            return;
        }
        let mut facet_indices: Vec<u32> = Vec::new();
        let axes = &self.axes;
        let is_finite = |grade: &[i32]| {
            grade.iter().zip(axes).all(|(&rank, axis)| (rank as usize) < axis.len())
        };
        let mut vertices = self.levels[0].grades.chunks(axes.len());
        self.rows.retain(|_| vertices.next().is_some_and(is_finite));
        for level in &mut self.levels {
            let mut kept = RankedCells::default();
            let mut indices = Vec::with_capacity(level.count);
            for (cell, grade) in level.grades.chunks(self.axes.len()).enumerate() {
                indices.push(kept.count as u32);
                if is_finite(grade) {
                    let facets = level.facets_of(cell).iter();
                    kept.facets.extend(facets.map(|&facet| facet_indices[facet as usize]));
                    kept.grades.extend_from_slice(grade);
                    kept.count += 1;
                }
            }
            *level = kept;
            facet_indices = indices;
        }
    }

    /// Raises each value of an axis to the first of the ascending `edges` that is no lower.
    pub(crate) fn round_up(&mut self, axis: usize, edges: &[f64]) {
        if edges.is_empty() {
            return;
        }
        let (values, ranks) = ranked(&rounded_up(&self.axes[axis], edges));
        let parameters = self.axes.len();
        for level in &mut self.levels {
            for rank in level.grades.iter_mut().skip(axis).step_by(parameters) {
                *rank = ranks[*rank as usize];
            }
        }
        self.axes[axis] = values;
    }
}

/// Each value, raised to the first of the ascending `edges` that is no lower, if there is one.
pub(crate) fn rounded_up(values: &[f64], edges: &[f64]) -> Vec<f64> {
    let raise = |&value: &f64| {
        edges.get(edges.partition_point(|&edge| edge < value)).copied().unwrap_or(value)
    };
    values.iter().map(raise).collect()
}

/// The distinct values in ascending order, and the position of each given value among them.
pub(crate) fn ranked(values: &[f64]) -> (Vec<f64>, Vec<i32>) {
    if let Some(counted) = ranked_by_counting(values) {
        return counted;
    }
    // Adding zero turns −0 into 0.
    let mut sorted: Vec<(f64, usize)> = values.iter().map(|value| value + 0.0).zip(0..).collect();
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut distinct = Vec::new();
    let mut ranks = vec![0; values.len()];
    for (value, index) in sorted {
        if distinct.last() != Some(&value) {
            distinct.push(value);
        }
        ranks[index] = distinct.len() as i32 - 1;
    }
    (distinct, ranks)
}

/// Like [`ranked`], by a counting sort, if the values are integers in a short range, as most pixels
/// are.
fn ranked_by_counting(values: &[f64]) -> Option<(Vec<f64>, Vec<i32>)> {
    let mut ranks: Vec<i32> = values.iter().map(|&value| value as i32).collect();
    let low = *ranks.iter().min()?;
    let range = ranks.iter().max()?.abs_diff(low) as usize;
    if range >= 1 << 16 || ranks.iter().zip(values).any(|(&rank, &value)| f64::from(rank) != value)
    {
        return None;
    }
    let mut rank_of = vec![0; range + 1];
    ranks.iter().for_each(|&integer| rank_of[(integer - low) as usize] = 1);
    let mut distinct = Vec::new();
    for (offset, slot) in rank_of.iter_mut().enumerate() {
        if std::mem::replace(slot, distinct.len() as i32) == 1 {
            distinct.push(f64::from(low + offset as i32));
        }
    }
    ranks.iter_mut().for_each(|integer| *integer = rank_of[(*integer - low) as usize]);
    Some((distinct, ranks))
}
