//! Elimination from small regions to the whole matrix.
//!
//! A row that only the columns of one region meet can be eliminated with no look at the others. If
//! neighbouring columns are near in space, most rows go while their region fits the cache, and regions
//! run in parallel. They are the same for any number of threads.

use std::sync::{Mutex, PoisonError};

use schreyer_control::Control;
use schreyer_linalg::{Accumulator, SparseMatrix, parallel};
use schreyer_poly::Error;
use schreyer_poly::fine::{GradedColumns, Grades};
use schreyer_rings::Ring;

use super::lines::Lines;
use super::region::{ColumnInfo, ELSEWHERE, Region, Task};

/// The approximate number of columns in each of the smallest regions.
pub(super) const REGION: usize = 1 << 14;

/// A matrix after the elimination of some rows.
pub(super) struct Eliminated<R: Ring> {
    ring: R,
    pub(super) infos: Vec<ColumnInfo>,
    pub(super) columns: Lines<R>,
    pub(super) coordinates: Option<Lines<R>>,
}

/// Eliminates rows up to a cost, unless the matrix fills in. `followed` are elements of the kernel.
pub(super) fn eliminate<R: Ring>(
    columns: &GradedColumns<R>,
    max_cost: usize,
    followed: Option<&GradedColumns<R>>,
    control: &Control,
) -> Result<Eliminated<R>, Error> {
    let ring = columns.ring();
    let phase = control.phase("elimination", Some(columns.rank()));
    let coordinates = followed.map(|kernel| kernel.scalars().transpose(ring, columns.len()));
    let count = (columns.len() / REGION).max(1).next_power_of_two();
    let mut regions = parallel::map(count, |index| {
        let range = columns.len() * index / count..columns.len() * (index + 1) / count;
        Region::new(columns, coordinates.as_ref(), range)
    });
    drop(coordinates);

    let sums = Mutex::new(Vec::new());
    let free_accumulators = || sums.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        let is_whole = regions.len() == 1;
        let (rows, row_indices) = private_rows(&regions, columns.rank());
        parallel::try_map_items(regions.iter_mut().zip(rows), |(region, rows)| {
            // An expensive row waits until the cheap ones on the border of its region have gone.
            let region_limit = if is_whole { usize::MAX } else { region.infos.len() / 32 };
            let max_cost = max_cost.min(region_limit);
            let task = Task { ring, rows, row_indices: &row_indices, max_cost };
            let reused = free_accumulators().pop();
            let mut sum =
                reused.unwrap_or_else(|| Accumulator::new(ring, followed.map_or(0, |f| f.len())));
            let result = region.eliminate(&task, &mut sum, &phase);
            free_accumulators().push(sum);
            result
        })?;
        if is_whole {
            let Region { infos, columns, coordinates, .. } = regions.swap_remove(0);
            return Ok(Eliminated { ring: ring.clone(), infos, columns, coordinates });
        }
        regions = merged(regions)?;
    }
}

/// For each region the rows that it alone meets, with their numbers of entries; and the index of
/// each row in such a list.
fn private_rows<R: Ring>(regions: &[Region<R>], rank: usize) -> (Vec<Vec<(u32, u32)>>, Vec<u32>) {
    // The last region to meet each row, and the number of entries there unless an earlier one has some.
    let mut last_region_and_count: Vec<(u32, u32)> = vec![(0, 0); rank];
    for (index, region) in (0..).zip(regions) {
        for column in 0..region.infos.len() as u32 {
            for &row in region.columns.indices(column) {
                let (last, count) = &mut last_region_and_count[row as usize];
                let is_shared = (*count > 0) & (*last != index);
                *count = if is_shared { ELSEWHERE } else { count.saturating_add(1) };
                *last = index;
            }
        }
    }
    let mut rows = vec![Vec::new(); regions.len()];
    let mut row_indices = vec![ELSEWHERE; rank];
    for (row, (region, count)) in last_region_and_count.into_iter().enumerate() {
        if (1..ELSEWHERE).contains(&count) {
            row_indices[row] = rows[region as usize].len() as u32;
            rows[region as usize].push((row as u32, count));
        }
    }
    (rows, row_indices)
}

/// Joins neighbours. The last regions are two, which keeps two threads at work for longest.
fn merged<R: Ring>(regions: Vec<Region<R>>) -> Result<Vec<Region<R>>, Error> {
    let size = (regions.len() / 2).clamp(2, 4);
    let mut groups: Vec<Vec<Region<R>>> = Vec::new();
    groups.resize_with(regions.len() / size, Vec::new);
    regions.into_iter().enumerate().for_each(|(index, region)| groups[index / size].push(region));
    parallel::try_map_items(groups, |mut group| {
        let mut first = group.remove(0);
        group.into_iter().for_each(|next| first.append(next));
        Ok(first)
    })
}

impl<R: Ring> Eliminated<R> {
    pub(super) fn is_zero(&self, column: u32) -> bool {
        self.columns.indices(column).is_empty()
    }

    /// Some of the columns, in a free module with `rank` rows.
    pub(super) fn select(&self, chosen: &[u32], rank: usize) -> Result<GradedColumns<R>, Error> {
        let mut grades = Grades::new(2);
        chosen.iter().for_each(|&column| grades.push(&self.infos[column as usize].grade));
        let scalars = SparseMatrix::from_blocks(chosen.len(), |block, scalars| {
            for &column in &chosen[block] {
                let entries = self.columns.entries(column);
                scalars.push_entries(&self.ring, entries.map(|(row, c)| (row, c.clone())));
            }
        });
        GradedColumns::from_parts(&self.ring, rank, scalars, grades.into())
    }
}
