//! A complex on a coarser grid, and a module on a stretched one.

use schreyer_control::Control;
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Upsets};
use schreyer_rings::{Field, Ring};

use crate::{Error, FilteredComplex, Grid, Module};

impl<R: Ring> FilteredComplex<R> {
    /// The complex with each coordinate rounded up to the next bin edge on its axis. The edges must
    /// ascend. A coordinate above all edges is unchanged, and so is an axis with no edges.
    pub fn rounded_up(&self, edges: &[Vec<f64>]) -> Result<Self, Error> {
        let (grid, positions) = coarsened(self.grid(), edges)?;
        let mut levels = Vec::new();
        while let Some(cells) = self.boundaries(levels.len()) {
            let upsets = regraded(cells.upsets(), &positions)?;
            let scalars = cells.scalars().clone();
            levels.push(GradedColumns::from_parts(self.ring(), cells.rank(), scalars, upsets)?);
        }
        Self::new(grid, levels, self.vertices_have_grades)
    }
}

impl<F: Field> Module<F> {
    /// The module with each axis multiplied by its factor, which must be positive.
    pub fn scaled(&self, factors: &[f64], control: &Control) -> Result<Self, Error> {
        let (grid, positions) = stretched(self.grid(), factors)?;
        let old = self.presentation();
        let target = old.target().map(|axis, position| positions[axis][position as usize]);
        let source = regraded(old.columns().upsets(), &positions)?;
        let scalars = old.scalars().clone();
        let columns = GradedColumns::from_parts(self.field(), target.len(), scalars, source)?;
        let presentation = GradedMatrix::new(target, columns)?;
        // Two values may round to the same product, and then the presentation may not stay minimal.
        if (0..grid.parameters()).all(|axis| grid.axis(axis).len() == positions[axis].len()) {
            Self::of_minimal(&presentation, &grid)
        } else {
            Self::new(&presentation, &grid, control)
        }
    }
}

/// A grid, and for each axis the new position of each old one.
type Regridding = (Grid, Vec<Vec<i32>>);

fn coarsened(grid: &Grid, edges: &[Vec<f64>]) -> Result<Regridding, Error> {
    if edges.len() != grid.parameters() {
        return Err(Algebra::Mismatch("numbers of axes and of lists of edges").into());
    }
    map_grid(grid, &|axis, value| {
        let edges = &edges[axis];
        edges.get(edges.partition_point(|&edge| edge < value)).copied().unwrap_or(value)
    })
}

fn stretched(grid: &Grid, factors: &[f64]) -> Result<Regridding, Error> {
    if factors.len() != grid.parameters() || !factors.iter().all(|&c| c > 0.0 && c.is_finite()) {
        return Err(Algebra::Hypothesis("a scale needs one positive factor for each axis").into());
    }
    map_grid(grid, &|axis, value| value * factors[axis] + 0.0)
}

/// Applies a map to the values of a grid. The map must be monotone on each axis.
fn map_grid(grid: &Grid, map: &dyn Fn(usize, f64) -> f64) -> Result<Regridding, Error> {
    let mut axes = vec![Vec::new(); grid.parameters()];
    let mut positions = vec![Vec::new(); grid.parameters()];
    for (axis, (values, positions)) in axes.iter_mut().zip(&mut positions).enumerate() {
        for &old in grid.axis(axis) {
            let new = map(axis, old);
            if values.last() != Some(&new) {
                values.push(new);
            }
            positions.push(values.len() as i32 - 1);
        }
    }
    Ok((Grid::new(axes)?, positions))
}

/// Moves upsets to the new grid. Positions off the grid, which only ungraded vertices have, are
/// unchanged.
fn regraded(upsets: &Upsets, positions: &[Vec<i32>]) -> Result<Upsets, Error> {
    let new_position =
        |axis: usize, old: i32| positions[axis].get(old as usize).copied().unwrap_or(old);
    let corners = upsets.corners().map(new_position);
    if upsets.is_principal() {
        return Ok(corners.into());
    }
    let starts = (0..upsets.len()).map(|cell| upsets.corner_range(cell).start);
    let starts = starts.chain([corners.len()]).collect();
    Ok(Upsets::from_runs(corners, starts)?)
}
