//! A Gröbner basis that grows by one column at a time.
//!
//! Columns come in order along one axis, so every earlier element is below the new one on that
//! axis, and divisibility depends on the other axes alone. Each column is a *signature*: it is
//! reduced only by what earlier columns left, at its own grade and then at each least grade where
//! its pivot meets a reducer. So it reaches zero exactly at the leading terms of the kernel.

use schreyer_rings::Field;

use super::interface::{KnownGrades, NormalForm};
use super::plane::Plane;
use super::reducer::Reducer;
use super::space::Space;

pub(super) struct Engine<F: Field> {
    reducer: Reducer<F>,
    leads: Shape<F>,
    /// Rows below this one are carried along and are never pivots.
    floor: u32,
}

enum Shape<F: Field> {
    Plane(Plane),
    Space(Space<F>),
}

impl<F: Field> Engine<F> {
    pub(super) fn new(field: &F, parameters: usize, rank: usize, floor: u32) -> Self {
        let (leads, reducers) = match parameters {
            ..=2 => (Shape::Plane(Plane::new(rank)), rank),
            _ => (Shape::Space(Space::new(parameters - 1, rank)), 0),
        };
        Self { reducer: Reducer::new(field, rank, reducers), leads, floor }
    }

    /// Adds a column at `grade`, which omits the axis of the sweep. `known` computes the grades
    /// above which the column is already in the module, and is called only if they are needed.
    #[inline]
    pub(super) fn insert<'a>(
        &mut self,
        grade: &[i32],
        column: impl Iterator<Item = (u32, &'a F::Element)>,
        known: impl Fn() -> KnownGrades,
        mut report: impl FnMut(NormalForm<'_, F>),
    ) {
        column.for_each(|(row, value)| self.reducer.sum.add_entry(row, value));
        match &mut self.leads {
            Shape::Plane(plane) => {
                plane.insert(&mut self.reducer, self.floor, grade, known, report)
            }
            Shape::Space(space) => {
                space.insert(&mut self.reducer, self.floor, grade, &known, &mut report)
            }
        }
    }
}
