//! From a coordinate of a grade back to the cell that determines it.
//!
//! Homology changes only where cells enter, so each coordinate of a Betti grade is that of a corner of a
//! cell or a coface, below the grade. A cell *needs* a coordinate of a grade if it is present there, and
//! absent once that coordinate is lowered. The *source* is a face of the cell that needs the coordinate of
//! the corner, and has no such face itself.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::fine::{Upset, Upsets};
use schreyer_rings::Ring;

use crate::error::check_grade_length;
use crate::{Cell, Error, FilteredComplex, Grid, Line};

const NOT_A_BETTI_GRADE: schreyer_poly::Error =
    schreyer_poly::Error::Hypothesis("only the Betti grades of the homology have sources");

/// The cell that determines one coordinate of a grade.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellSource {
    /// The axis of the coordinate.
    pub axis: usize,
    /// A cell that enters later on that axis than all its faces.
    pub cell: Cell,
    /// A grade with that coordinate, at which the cell enters.
    pub grade: Vec<f64>,
    /// Whether other cells of a one-critical complex also determine this value, so that one was chosen.
    pub is_one_of_several: bool,
}

/// The rows of the data that determine the time at which a bar starts or ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowSource {
    /// The axis on which the line has to wait until that time.
    pub axis: usize,
    /// The ascending rows that determine the coordinate on that axis.
    pub rows: Vec<u32>,
}

/// The source of the birth of a bar, and that of its death if it dies.
pub type BarSources = (RowSource, Option<RowSource>);

impl RowSource {
    /// The source with these rows.
    pub fn new(axis: usize, rows: Vec<u32>) -> Self {
        Self { axis, rows }
    }
}

/// The cells of a complex, without its ring.
trait Faces: Sync {
    fn grid(&self) -> &Grid;
    fn upsets(&self, degree: usize) -> Option<&Upsets>;
    fn facets(&self, cell: Cell) -> &[u32];
}

impl<R: Ring> Faces for FilteredComplex<R> {
    fn grid(&self) -> &Grid {
        &self.grid
    }

    fn upsets(&self, degree: usize) -> Option<&Upsets> {
        self.boundaries(degree).map(|level| level.upsets())
    }

    fn facets(&self, cell: Cell) -> &[u32] {
        self.boundaries[cell.degree].scalars().column(cell.index).rows()
    }
}

impl<R: Ring> FilteredComplex<R> {
    /// For each of some Betti grades of the homology in a degree, the source of each coordinate. Where
    /// several cells have a coordinate, one that enters at the grade itself or just below it is taken.
    pub fn sources(
        &self,
        degree: usize,
        grades: &[Vec<f64>],
        control: &Control,
    ) -> Result<Vec<Vec<CellSource>>, Error> {
        betti_sources(self, degree, grades, control)
    }

    /// The source of the time at which a cell enters on a line.
    pub(crate) fn source_on_line(&self, degree: usize, cell: u32, line: &Line) -> CellSource {
        let upset = self.boundaries[degree].upsets().get(cell as usize);
        let (corner, axis) = entry_on_line(upset, &self.grid, line);
        lowest_face(self, Cell { degree, index: cell as usize }, corner, axis)
    }
}

/// The corner that a line reaches first, and the axis on which it reaches that corner last.
fn entry_on_line<'a>(upset: Upset<'a>, grid: &Grid, line: &Line) -> (&'a [i32], usize) {
    let time = |corner: &[i32]| line.entry_time(grid.values(corner));
    let corner = upset.corners().min_by(|a, b| time(a).total_cmp(&time(b)));
    let corner = corner.expect("a cell on the line has a corner");
    let times =
        grid.values(corner).enumerate().map(|(axis, value)| (axis, line.time_on_axis(axis, value)));
    (corner, times.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(axis, _)| axis))
}

fn is_below(lower: &[i32], upper: &[i32]) -> bool {
    lower.iter().zip(upper).all(|(low, high)| low <= high)
}

/// For a cell that is present at `grade`.
fn needs(upset: Upset<'_>, grade: &[i32], axis: usize) -> bool {
    !upset.corners().any(|corner| corner[axis] < grade[axis] && is_below(corner, grade))
}

/// Descends from a cell with a corner, through the faces that need one coordinate of that corner.
fn lowest_face(complex: &dyn Faces, mut cell: Cell, corner: &[i32], axis: usize) -> CellSource {
    while let Some(faces) = cell.degree.checked_sub(1).and_then(|lower| complex.upsets(lower))
        && let Some(&face) =
            complex.facets(cell).iter().find(|&&face| needs(faces.get(face as usize), corner, axis))
    {
        cell = Cell { degree: cell.degree - 1, index: face as usize };
    }
    // The face may have entered earlier on the other axes, and only its own corner tells why it has this value.
    let own = complex.upsets(cell.degree).and_then(|upsets| {
        let mut corners = upsets.get(cell.index).corners();
        corners.find(|own| own[axis] == corner[axis] && is_below(own, corner))
    });
    let grade = complex.grid().values(own.unwrap_or(corner)).collect();
    CellSource { axis, cell, grade, is_one_of_several: false }
}

fn betti_sources(
    complex: &dyn Faces,
    degree: usize,
    grades: &[Vec<f64>],
    control: &Control,
) -> Result<Vec<Vec<CellSource>>, Error> {
    let grid = complex.grid();
    let positions = |grade: &Vec<f64>| -> Result<Vec<i32>, Error> {
        check_grade_length(grade.len(), grid.parameters())?;
        let position = |(axis, value): (usize, &f64)| {
            let found = grid.axis(axis).partition_point(|known| known < value);
            (grid.axis(axis).get(found) == Some(value)).then_some(found as i32)
        };
        Ok(grade
            .iter()
            .enumerate()
            .map(position)
            .collect::<Option<_>>()
            .ok_or(NOT_A_BETTI_GRADE)?)
    };
    let grades: Vec<Vec<i32>> = grades.iter().map(positions).collect::<Result<_, _>>()?;
    let phase = control.phase("sources", Some(grades.len() * grid.parameters()));
    let by_axis = parallel::try_map(grid.parameters(), |axis| {
        let owners = owners(complex, degree, axis);
        let owner_of = |grade: &[i32]| owners.as_ref().map(|owners| owners[grade[axis] as usize]);
        let shared = grades.iter().filter(|grade| !matches!(owner_of(grade), Some(Owner::One(_))));
        let corners = CornersByValue::new(
            complex,
            degree,
            axis,
            &Vec::from_iter(shared.map(|grade| grade[axis])),
        );
        let source = |grade: &Vec<i32>| {
            phase.advance(1)?;
            if let Some(Owner::One(cell)) = owner_of(grade) {
                return Ok(lowest_face(complex, cell, grade, axis));
            }
            let (corner, cell) = corners.below(grade).ok_or(NOT_A_BETTI_GRADE)?;
            Ok(CellSource {
                is_one_of_several: owners.is_some(),
                ..lowest_face(complex, cell, corner, axis)
            })
        };
        grades.iter().map(source).collect::<Result<Vec<_>, Error>>()
    })?;
    let mut sources = vec![Vec::new(); grades.len()];
    for on_axis in by_axis {
        sources.iter_mut().zip(on_axis).for_each(|(all, source)| all.push(source));
    }
    Ok(sources)
}

/// The cells that have a value on an axis while none of their faces has it.
#[derive(Clone, Copy)]
enum Owner {
    None,
    One(Cell),
    Several,
}

/// The owner of each value on an axis, among the cells up to the cofaces. `None` unless each cell has one
/// grade.
fn owners(complex: &dyn Faces, degree: usize, axis: usize) -> Option<Vec<Owner>> {
    let mut owners = vec![Owner::None; complex.grid().axis(axis).len()];
    let mut face_values: Vec<i32> = Vec::new();
    let levels =
        (0..=degree.saturating_add(1)).map_while(|degree| Some((degree, complex.upsets(degree)?)));
    for (degree, level) in levels {
        if !level.is_principal() {
            return None;
        }
        let values: Vec<i32> = level.corners().iter().map(|grade| grade[axis]).collect();
        for (index, &value) in values.iter().enumerate() {
            let cell = Cell { degree, index };
            if complex.facets(cell).iter().all(|&face| face_values[face as usize] != value) {
                let owner = &mut owners[value as usize];
                *owner =
                    if matches!(owner, Owner::None) { Owner::One(cell) } else { Owner::Several };
            }
        }
        face_values = values;
    }
    Some(owners)
}

/// The corners of the cells and the cofaces that have one of some values on an axis.
struct CornersByValue<'a> {
    axis: usize,
    /// Sorted by that coordinate, and then lexicographically.
    corners: Vec<(&'a [i32], Cell)>,
}

impl<'a> CornersByValue<'a> {
    fn new(complex: &'a dyn Faces, degree: usize, axis: usize, values: &[i32]) -> Self {
        let mut is_wanted = vec![false; complex.grid().axis(axis).len()];
        values.iter().for_each(|&value| is_wanted[value as usize] = true);
        let mut corners = Vec::new();
        for degree in [degree, degree.saturating_add(1)].into_iter().filter(|_| !values.is_empty())
        {
            for (index, upset) in
                complex.upsets(degree).into_iter().flat_map(Upsets::iter).enumerate()
            {
                let wanted = upset.corners().filter(|corner| is_wanted[corner[axis] as usize]);
                corners.extend(wanted.map(|corner| (corner, Cell { degree, index })));
            }
        }
        corners.sort_by_key(|&(corner, _)| (corner[axis], corner));
        Self { axis, corners }
    }

    /// The last corner that is below a grade and has its coordinate.
    fn below(&self, grade: &[i32]) -> Option<(&'a [i32], Cell)> {
        let axis = self.axis;
        let end = self
            .corners
            .partition_point(|&(corner, _)| (corner[axis], corner) <= (grade[axis], grade));
        let candidates =
            self.corners[..end].iter().rev().take_while(|(corner, _)| corner[axis] == grade[axis]);
        candidates.copied().find(|(corner, _)| is_below(corner, grade))
    }
}
