//! The elements of a view in the order of a sweep.
//!
//! That order is unrelated to the one in memory. So elements are copied in batches, in loops whose
//! cache misses overlap, and a second thread copies the next batch while the first reduces.

use std::ops::Range;

use schreyer_control::Phase;
use schreyer_linalg::{Column, parallel};
use schreyer_poly::Error;
use schreyer_rings::Ring;

use super::interface::{KnownGrades, NEVER};
use super::terms::Terms;
use crate::fine::View;

const BATCH: usize = 1 << 13;
/// The number of elements between two checks for cancellation.
const STRIDE: usize = 1 << 9;

pub(super) struct Schedule<'a, R: Ring> {
    view: &'a View<'a, R>,
    axes: &'a [usize],
    /// Added to every row.
    offset: u32,
    /// The corners to visit.
    order: Vec<u32>,
    /// The column of each corner; empty if each column has just one.
    column_of_corner: Vec<u32>,
}

/// Consecutive elements, with the axes of their grades in the order of the sweep.
pub(super) struct Batch<R: Ring> {
    parameters: usize,
    grades: Vec<i32>,
    corners: Vec<u32>,
    /// In two parameters, each element's earlier corner; see `Schedule::earlier_coordinate`.
    earlier_coordinates: Vec<i32>,
    starts: Vec<usize>,
    terms: Terms<R>,
}

/// One element of a [`Batch`].
pub(super) struct Element<'a, R: Ring> {
    pub(super) corner: usize,
    pub(super) grade: &'a [i32],
    earlier_coordinate: Option<i32>,
    terms: &'a Terms<R>,
    range: Range<usize>,
}

impl<'a, R: Ring> Element<'a, R> {
    #[inline]
    pub(super) fn terms(&self) -> impl Iterator<Item = (u32, &'a R::Element)> + use<'a, R> {
        self.terms.get(self.range.clone())
    }
}

impl<R: Ring> Batch<R> {
    pub(super) fn elements(&self) -> impl ExactSizeIterator<Item = Element<'_, R>> {
        self.grades.chunks_exact(self.parameters).enumerate().map(|(i, grade)| Element {
            corner: self.corners[i] as usize,
            grade,
            earlier_coordinate: self.earlier_coordinates.get(i).copied(),
            terms: &self.terms,
            range: self.starts[i]..self.starts[i + 1],
        })
    }
}

impl<'a, R: Ring> Schedule<'a, R> {
    pub(super) fn new(
        view: &'a View<'a, R>,
        axes: &'a [usize],
        offset: usize,
    ) -> Result<Self, Error> {
        let upsets = view.columns.upsets();
        if upsets.parameters() != axes.len() {
            return Err(Error::Mismatch("numbers of parameters of the sweep and of the columns"));
        }
        if (offset.saturating_add(view.rank) | upsets.corners().len() | upsets.len()) as u64 >> 32
            != 0
        {
            return Err(Error::Limit("a sweep takes fewer than 2^32 rows and elements"));
        }
        let mut column_of_corner = Vec::new();
        if !upsets.is_principal() {
            column_of_corner.reserve_exact(upsets.corners().len());
            (0..upsets.len())
                .for_each(|j| column_of_corner.extend(upsets.corner_range(j).map(|_| j as u32)));
        }
        let order = match view.redundant {
            Some(marks) if marks.contains(&true) => {
                let kept: Vec<u32> =
                    (0..marks.len() as u32).filter(|&i| !marks[i as usize]).collect();
                let mut order =
                    upsets.corners().select(kept.iter().map(|&i| i as usize)).order_by(axes);
                order.iter_mut().for_each(|i| *i = kept[*i as usize]);
                order
            }
            _ => upsets.corners().order_by(axes),
        };
        Ok(Self { view, axes, offset: offset as u32, order, column_of_corner })
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    #[inline]
    pub(super) fn column_of(&self, corner: usize) -> usize {
        self.column_of_corner.get(corner).map_or(corner, |&column| column as usize)
    }

    /// The grades, end to end and without the first axis, of the corners of the same column that
    /// the sweep has passed.
    pub(super) fn earlier_corners(&self, element: &Element<'_, R>) -> KnownGrades {
        if let Some(earlier_coordinate) = element.earlier_coordinate {
            return KnownGrades::from_elem(earlier_coordinate, 1);
        }
        let corners = self.view.columns.upsets().get(self.column_of(element.corner)).corners();
        let mut known = KnownGrades::new();
        for corner in corners {
            let in_order = self.axes.iter().map(|&axis| corner[axis]);
            if in_order.clone().lt(element.grade.iter().copied()) {
                known.extend(in_order.skip(1));
            }
        }
        known
    }

    /// In two parameters only the neighbour on the staircase matters, and it is needed so often
    /// that it is fetched with the batch.
    #[inline]
    fn earlier_coordinate(&self, corner: usize) -> i32 {
        let neighbour = if self.axes[0] == 0 { corner + 1 } else { corner.wrapping_sub(1) };
        match self.column_of_corner.get(neighbour) {
            Some(&column) if column == self.column_of_corner[corner] => {
                self.view.columns.upsets().corners().get(neighbour)[self.axes[1]]
            }
            _ => NEVER,
        }
    }

    /// All elements at once.
    pub(super) fn whole(&self) -> Result<Batch<R>, Error> {
        let mut batch = self.empty_batch();
        self.gather(&self.order, &mut batch)?;
        Ok(batch)
    }

    /// Visits each element in turn.
    pub(super) fn for_each(
        &self,
        phase: &Phase<'_>,
        mut visit: impl FnMut(Element<'_, R>) + Send,
    ) -> Result<(), Error> {
        let mut ready = self.empty_batch();
        let mut next = self.empty_batch();
        for corners in self.order.chunks(BATCH).chain([&[][..]]) {
            let visit_ready = || {
                let mut elements = ready.elements();
                while elements.len() > 0 {
                    let count = elements.len().min(STRIDE);
                    elements.by_ref().take(count).for_each(&mut visit);
                    phase.advance(count)?;
                }
                Ok::<_, Error>(())
            };
            let (visited, gathered) =
                parallel::join(visit_ready, || self.gather(corners, &mut next));
            visited.and(gathered)?;
            std::mem::swap(&mut ready, &mut next);
        }
        Ok(())
    }

    fn empty_batch(&self) -> Batch<R> {
        let (grades, corners, earlier_coordinates, starts) = Default::default();
        Batch {
            parameters: self.axes.len(),
            grades,
            corners,
            earlier_coordinates,
            starts,
            terms: Terms::new(),
        }
    }

    fn gather(&self, corners: &[u32], batch: &mut Batch<R>) -> Result<(), Error> {
        let n = self.axes.len();
        let columns = self.view.columns;
        corners.clone_into(&mut batch.corners);
        batch.grades.resize(corners.len() * n, 0);
        batch.earlier_coordinates.clear();
        if n == 2 {
            batch
                .earlier_coordinates
                .extend(corners.iter().map(|&corner| self.earlier_coordinate(corner as usize)));
        }
        batch.starts.clear();
        batch.starts.push(0);
        batch.terms.clear();
        let mut found: Vec<Column<'_, R>> = Vec::new();
        for (corners, grades) in corners.chunks(STRIDE).zip(batch.grades.chunks_mut(STRIDE * n)) {
            for (i, &axis) in self.axes.iter().enumerate() {
                for (grade, &corner) in grades.chunks_exact_mut(n).zip(corners) {
                    grade[i] = columns.upsets().corners().get(corner as usize)[axis];
                }
            }
            found.clear();
            found.extend(
                corners.iter().map(|&i| columns.scalars().column(self.column_of(i as usize))),
            );
            // Touching every column first lets their cache misses overlap.
            let touch = |column: &Column<'_, R>| {
                column
                    .pivot()
                    .is_some_and(|(row, value)| (row == 0) ^ columns.ring().is_zero(value))
            };
            std::hint::black_box(found.iter().filter(|column| touch(column)).count());
            for column in &found {
                for (row, value) in column.iter() {
                    if let Some(place) = self.view.place(row) {
                        batch.terms.push(place + self.offset, value.clone());
                    }
                }
                batch.starts.push(batch.terms.len());
            }
        }
        if batch.grades.contains(&NEVER) {
            return Err(Error::Limit("the coordinates of a grade must be below 2^31 − 1"));
        }
        Ok(())
    }
}
