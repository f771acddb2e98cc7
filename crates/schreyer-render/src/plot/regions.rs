//! The region that a summand covers, at the resolution of a picture.

use schreyer_invariants::decomposition::Outline;

use super::axes::Axis;

/// The rectangles between the pixels at which a summand changes.
pub(super) struct Cells {
    /// Their edges on each axis, in pixels from its start.
    edges: [Vec<i32>; 2],
    /// A value of the summand's grid, or an end of the axis, that falls on each edge.
    values: [Vec<f64>; 2],
    /// The dimension in each, by column.
    dimensions: Vec<Vec<i64>>,
}

impl Cells {
    /// The cells on axes of `side` pixels, up to `limits`.
    pub(super) fn new(outline: &Outline, axes: &[Axis; 2], limits: [f64; 2], side: i32) -> Self {
        let mut values = [Vec::new(), Vec::new()];
        let mut edges = [Vec::new(), Vec::new()];
        // For each value of the grid, the edge that it falls on.
        let mut places = [Vec::new(), Vec::new()];
        for axis in 0..2 {
            for &value in outline.grid().axis(axis).iter().chain(&[f64::INFINITY]) {
                let value = axes[axis].clamp(value.min(limits[axis]));
                let pixel = axes[axis].offset(value, side);
                if edges[axis].last() != Some(&pixel) {
                    edges[axis].push(pixel);
                    values[axis].push(value);
                }
                places[axis].push(edges[axis].len() - 1);
            }
        }

        let mut dimensions = vec![vec![0; edges[1].len()]; edges[0].len()];
        for number in outline.betti_table().iter() {
            let [x, y] = [0, 1].map(|axis| places[axis][number.degree[axis] as usize]);
            dimensions[x][y] += number.count as i64 * if number.index % 2 == 0 { 1 } else { -1 };
        }
        // No cell lies past the last edge.
        dimensions.pop();
        let mut previous = vec![0; edges[1].len() - 1];
        for column in &mut dimensions {
            column.pop();
            let mut below = 0;
            for (dimension, left) in column.iter_mut().zip(&previous) {
                below += *dimension;
                *dimension = left + below;
            }
            previous.clone_from(column);
        }
        Self { edges, values, dimensions }
    }

    pub(super) fn highest(&self) -> i64 {
        self.dimensions.iter().flatten().copied().max().unwrap_or(0)
    }

    /// The corners of the closed paths around the cells of at least some dimension. Each path has
    /// those cells on its left.
    pub(super) fn border(&self, least: i64) -> Vec<Vec<[f64; 2]>> {
        let is_inside = |x: usize, y: usize| self.dimension(x, y) >= least;
        // The border turns where an odd number of four cells are inside. On any line of the grid it
        // runs from the first such corner to the second, from the third to the fourth, and so on.
        let mut corners = Vec::new();
        for x in 0..self.edges[0].len() {
            for y in 0..self.edges[1].len() {
                let changes = |y: usize| is_inside(x, y) != is_inside(x.wrapping_sub(1), y);
                if changes(y) != changes(y.wrapping_sub(1)) {
                    corners.push([x, y]);
                }
            }
        }
        let mut by_row = Vec::from_iter(0..corners.len());
        by_row.sort_by_key(|&corner| corners[corner][1]);
        let mut across = vec![0; corners.len()];
        for pair in by_row.chunks_exact(2) {
            across[pair[0]] = pair[1];
            across[pair[1]] = pair[0];
        }

        let mut is_passed = vec![false; corners.len()];
        let mut rings = Vec::new();
        for mut corner in 0..corners.len() {
            let mut ring = Vec::new();
            // A new path starts upwards from its lowest corner on the left.
            let has_cells_on_right = is_inside(corners[corner][0], corners[corner][1]);
            while !is_passed[corner] {
                for end in [corner, corner ^ 1] {
                    is_passed[end] = true;
                    ring.push([0, 1].map(|axis| self.values[axis][corners[end][axis]]));
                }
                corner = across[corner ^ 1];
            }
            if has_cells_on_right {
                ring.reverse();
            }
            rings.extend((!ring.is_empty()).then_some(ring));
        }
        rings
    }

    /// The middle and the area of each column of cells in which the summand is not zero.
    pub(super) fn middles(&self) -> Vec<([i32; 2], i32)> {
        let [xs, ys] = &self.edges;
        let mut middles = Vec::new();
        for (x, column) in self.dimensions.iter().enumerate() {
            let mut start = 0;
            for run in column.chunk_by(|a, b| (*a > 0) == (*b > 0)) {
                let end = start + run.len();
                if run[0] > 0 {
                    let place = [xs[x].midpoint(xs[x + 1]), ys[start].midpoint(ys[end])];
                    middles.push((place, (xs[x + 1] - xs[x]) * (ys[end] - ys[start])));
                }
                start = end;
            }
        }
        middles
    }

    /// Whether the summand is not zero at a pixel.
    pub(super) fn covers(&self, [x, y]: [i32; 2]) -> bool {
        let column = self.edges[0].partition_point(|&edge| edge <= x).wrapping_sub(1);
        let row = self.edges[1].partition_point(|&edge| edge <= y).wrapping_sub(1);
        self.dimension(column, row) > 0
    }

    /// It is zero outside the cells.
    fn dimension(&self, x: usize, y: usize) -> i64 {
        self.dimensions.get(x).and_then(|column| column.get(y)).copied().unwrap_or(0)
    }
}
