//! A run of columns, and the elimination of the rows that no other column meets.

use std::ops::Range;

use schreyer_control::Phase;
use schreyer_linalg::{Accumulator, SparseMatrix};
use schreyer_poly::Error;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;
use smallvec::SmallVec;

use super::lines::{Entries, Lines};
use super::staircase::{Member, Staircase};

/// The index of a row that is not to be eliminated now, because it is zero or several regions meet
/// it.
pub(super) const ELSEWHERE: u32 = u32::MAX;
/// The elimination gives up on fill-in once each entry has been read this often on average.
const MAX_READS: usize = 256;
/// The elimination also gives up once the number of entries has grown by this factor.
const MAX_GROWTH: usize = 8;

/// What has become of a column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// It has only been reduced at its own grade.
    Given,
    /// It was a step, and is now a combination of strictly lower columns.
    Raised,
    /// It was the root of a staircase, and has been dropped.
    Removed,
}

#[derive(Clone, Copy)]
pub(super) struct ColumnInfo {
    pub(super) grade: [i32; 2],
    pub(super) state: State,
    /// Set while it is listed as a member of a staircase.
    is_listed: bool,
}

pub(super) struct Region<R: Ring> {
    pub(super) infos: Vec<ColumnInfo>,
    pub(super) columns: Lines<R>,
    /// If some elements of the kernel are followed: for each column, its coefficient in each of them.
    pub(super) coordinates: Option<Lines<R>>,
    /// The number of entries at the start.
    size: usize,
    /// The number of entries read so far.
    reads: usize,
}

/// The rows that one region is to eliminate.
pub(super) struct Task<'a, R: Ring> {
    pub(super) ring: &'a R,
    /// Each row, with the number of its entries.
    pub(super) rows: Vec<(u32, u32)>,
    /// For each row of the matrix, its index in the `rows` of the task that has it.
    pub(super) row_indices: &'a [u32],
    /// Rows that cost more are left.
    pub(super) max_cost: usize,
}

/// The working state for the elimination in one region.
struct Worker<'a, R: Ring> {
    region: &'a mut Region<R>,
    task: &'a Task<'a, R>,
    /// For each row of the task, every column that has an entry in it, and perhaps some that had.
    columns_by_row: Vec<SmallVec<[u32; 4]>>,
    members: Vec<Member>,
    staircase: Staircase,
    line: Entries<R>,
}

impl<R: Ring> Region<R> {
    /// Each column must have one grade, in two parameters.
    pub(super) fn new(
        columns: &GradedColumns<R>,
        coordinates: Option<&SparseMatrix<R>>,
        range: Range<usize>,
    ) -> Self {
        let info = |column: usize| {
            let grade = columns.upsets().corners().get(column);
            ColumnInfo { grade: [grade[0], grade[1]], state: State::Given, is_listed: false }
        };
        let lines = Lines::of_columns(columns.scalars(), range.clone());
        Self {
            infos: range.clone().map(info).collect(),
            size: lines.entry_count(),
            reads: 0,
            columns: lines,
            coordinates: coordinates.map(|matrix| Lines::of_columns(matrix, range)),
        }
    }

    /// Takes over the columns of the next region.
    pub(super) fn append(&mut self, next: Self) {
        self.infos.extend(next.infos);
        self.columns.append(next.columns);
        if let (Some(own), Some(theirs)) = (&mut self.coordinates, next.coordinates) {
            own.append(theirs);
        }
        self.size += next.size;
        self.reads += next.reads;
    }

    /// Eliminates rows until the rest cost too much. `sum` has an entry for each element of the
    /// kernel that is followed.
    ///
    /// Each pass goes through the rows in their order, and allows four times the cost of the last.
    pub(super) fn eliminate(
        &mut self,
        task: &Task<'_, R>,
        sum: &mut Accumulator<R>,
        phase: &Phase<'_>,
    ) -> Result<(), Error> {
        // The threads share the counter of the phase.
        const BATCH: usize = 256;
        let mut worker = Worker::new(self, task);
        let mut eliminated = 0;
        // Each row that is left, with its cost when it was last seen.
        let mut left: Vec<_> =
            task.rows.iter().map(|&(row, count)| (row, count as usize)).collect();
        let mut cost_limit = 16;
        while !left.is_empty() && cost_limit <= task.max_cost {
            let mut deferred = Vec::new();
            for (row, cost) in left {
                if cost > 2 * cost_limit {
                    deferred.push((row, cost));
                    continue;
                } else if !worker.arrange(row) {
                    continue;
                }
                let (added, read) = worker.staircase.cost();
                let cost = added + read / 8;
                if cost > cost_limit {
                    deferred.push((row, cost));
                    continue;
                } else if !worker.steps_are_units(row) {
                    continue;
                } else if !worker.region.charge_budget(added, read) {
                    return Ok(());
                }
                worker.move_coordinates(row, sum);
                worker.clear(row);
                eliminated += 1;
                if eliminated % BATCH == 0 {
                    phase.advance(BATCH)?;
                }
            }
            phase.advance(std::mem::take(&mut eliminated) % BATCH)?;
            left = deferred;
            cost_limit *= 4;
        }
        Ok(())
    }

    /// Counts `read` more reads. Returns whether the reads, and `added` more entries, are within the
    /// limits on fill-in.
    fn charge_budget(&mut self, added: usize, read: usize) -> bool {
        self.reads += read;
        self.reads <= MAX_READS * self.size
            && self.columns.entry_count() + added <= MAX_GROWTH * self.size
    }
}

impl<'a, R: Ring> Worker<'a, R> {
    fn new(region: &'a mut Region<R>, task: &'a Task<'a, R>) -> Self {
        let with_room = |&(_, count): &(u32, u32)| SmallVec::with_capacity(count as usize);
        let mut columns_by_row: Vec<SmallVec<[u32; 4]>> = task.rows.iter().map(with_room).collect();
        for column in 0..region.infos.len() as u32 {
            for &row in region.columns.indices(column) {
                if let Some(columns) =
                    columns_by_row.get_mut(task.row_indices[row as usize] as usize)
                {
                    columns.push(column);
                }
            }
        }
        let staircase = Staircase::default();
        Self { region, task, columns_by_row, members: Vec::new(), staircase, line: Entries::new() }
    }

    /// Finds the staircase of a row, unless the row is zero.
    #[inline]
    fn arrange(&mut self, row: u32) -> bool {
        let Region { infos, columns, .. } = &mut *self.region;
        let columns_by_row = &mut self.columns_by_row[self.task.row_indices[row as usize] as usize];
        self.members.clear();
        for &column in columns_by_row.iter() {
            let rows = columns.indices(column);
            let info = &mut infos[column as usize];
            if !info.is_listed && rows.binary_search(&row).is_ok() {
                info.is_listed = true;
                let is_given = info.state == State::Given;
                let len = rows.len() as u32;
                self.members.push(Member { grade: info.grade, is_given, len, column });
            }
        }
        columns_by_row.truncate(self.members.len());
        for (listed, member) in columns_by_row.iter_mut().zip(&self.members) {
            infos[member.column as usize].is_listed = false;
            *listed = member.column;
        }
        if !self.members.is_empty() {
            self.staircase.arrange(&self.members);
        }
        !self.members.is_empty()
    }

    fn steps_are_units(&self, row: u32) -> bool {
        let ring = self.task.ring;
        let is_unit = |value: &R::Element| {
            ring.is_one(value)
                || ring.is_one(&ring.neg(value))
                || ring.divide(&ring.one(), value).is_some()
        };
        let entry = |step: &Member| self.region.columns.find(step.column, row);
        R::SOLE_NONZERO.is_some() || self.staircase.steps.iter().filter_map(entry).all(is_unit)
    }

    /// Replaces the columns of the staircase by a basis of their combinations that are zero in its row.
    fn clear(&mut self, row: u32) {
        let Self { region, task, columns_by_row, staircase, line, .. } = self;
        let Region { infos, columns, coordinates, .. } = &mut **region;
        let mut reduce = |target: u32, reducer: u32| {
            let factor = task.ring.neg(&ratio(task.ring, columns, row, [target, reducer]));
            columns.add(task.ring, [target, reducer], &factor, line, |gained| {
                if let Some(columns) =
                    columns_by_row.get_mut(task.row_indices[gained as usize] as usize)
                {
                    columns.push(target);
                }
            });
        };
        for (member, step) in staircase.reductions() {
            reduce(member.column, staircase.steps[step].column);
        }
        for (step, next) in staircase.links() {
            let step = staircase.steps[step];
            let next = staircase.steps[next];
            reduce(step.column, next.column);
            let info = &mut infos[step.column as usize];
            info.grade = [0, 1].map(|axis| step.grade[axis].max(next.grade[axis]));
            info.state = State::Raised;
        }
        let root = staircase.steps[staircase.root].column;
        infos[root as usize].state = State::Removed;
        columns.clear(root);
        if let Some(coordinates) = coordinates {
            coordinates.clear(root);
        }
        columns_by_row[task.row_indices[row as usize] as usize] = SmallVec::new();
    }

    /// Where λ times a step is taken from a column, λ times the coordinate of that column is added to
    /// the step's. That of the root becomes zero.
    fn move_coordinates(&mut self, row: u32, sum: &mut Accumulator<R>) {
        let Region { columns, coordinates: Some(coordinates), .. } = &mut *self.region else {
            return;
        };
        let mut previous: Option<(u32, usize)> = None;
        for (step, next) in self.staircase.links() {
            let own = self.staircase.steps[step].column;
            let reduced = self.staircase.reductions().filter(|reduction| reduction.1 == step);
            let linked = previous.filter(|link| link.1 == step).map(|link| link.0);
            for column in reduced.map(|(member, _)| member.column).chain(linked).chain([own]) {
                let factor = ratio(self.task.ring, columns, row, [column, own]);
                sum.add_entries(coordinates.entries(column), &factor);
            }
            self.line.clear();
            sum.drain(|element, value| self.line.push(element, &value));
            coordinates.set(own, &self.line);
            previous = Some((own, next));
        }
    }
}

/// The entry of one column in a row, over that of another.
#[inline]
fn ratio<R: Ring>(ring: &R, columns: &Lines<R>, row: u32, pair: [u32; 2]) -> R::Element {
    if let Some(one) = R::SOLE_NONZERO {
        return one.clone();
    }
    let [above, below] =
        pair.map(|column| columns.find(column, row).expect("the column has an entry in the row"));
    if ring.is_one(below) {
        above.clone()
    } else if ring.is_one(&ring.neg(below)) {
        ring.neg(above)
    } else {
        ring.divide(above, below).expect("a step is a unit")
    }
}
